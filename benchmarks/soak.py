"""A long soak: a sweep under random faults must give the rows of a calm run."""

import argparse
import sys

from tests.harness.cluster import Cluster
from tests.harness.faults import FAULTS
from tests.harness.soak import LEASE_SECONDS, soak


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--tasks", type=int, default=3000)
    parser.add_argument("--faults", type=int, default=3 * len(FAULTS))
    options = parser.parse_args()
    with Cluster(lease_seconds=LEASE_SECONDS) as cluster:
        calm, disturbed, struck = soak(cluster, options.seed, options.tasks, options.faults)
        leaks = cluster.leaks()
    differing = [pair for pair in zip(calm, disturbed, strict=True) if pair[0] != pair[1]]
    for pair in differing[:5]:
        print(*pair, sep="\n")
    print(f"{struck.total()} faults of {len(struck)} kinds struck the unfinished sweep.")
    print(f"{len(differing)} of {len(calm):,} rows differ, and {len(leaks)} secrets were logged.")
    sys.exit(1 if differing or leaks else 0)


if __name__ == "__main__":
    main()
