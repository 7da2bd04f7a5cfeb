"""What checking a person's token adds to a status request: python -m benchmarks.tokens"""

import statistics
import tempfile
import time
from contextlib import ExitStack

import httpx

from benchmarks.markdown import show
from tests.harness.servers import Postgres
from tests.harness.site import Site, tiny_spec


def main():
    with ExitStack() as stack:
        postgres, asks = stack.enter_context(Postgres()), {}
        for kind in "no tokens", "a member's token":
            folder = stack.enter_context(tempfile.TemporaryDirectory())
            site = stack.enter_context(Site(folder, database_url=postgres.new_database()))
            server = site.serve("--workers", 0)
            url, headers = f"{server.url}/v1/sweeps/{server.submit(tiny_spec())}", {}
            if kind != "no tokens":
                token = site.call("token", "add", "ana").stdout.strip()
                headers = {"Authorization": f"Bearer {token}"}
            asks[kind] = stack.enter_context(httpx.Client(headers=headers)), url, []
        time.sleep(2)
        for _ in range(2000):  # in turns, since a shared machine's speed drifts
            for client, url, times in asks.values():
                times.append(client.get(url).raise_for_status().elapsed.total_seconds())
    means = {kind: statistics.mean(times) for kind, (*_, times) in asks.items()}
    rows = [(kind, f"{1e3 * x:.2f}", f"{x / means['no tokens']:.3f}x") for kind, x in means.items()]
    show(["Server", "Mean status request, ms", "Ratio"], rows)


if __name__ == "__main__":
    main()
