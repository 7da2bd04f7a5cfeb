"""Run a sweep calmly, then again under random faults, and compare the two row by row.

The seed fixes the sweep, the faults, their victims and their lengths, but not the scheduler.
"""

import random
import signal
import time
from collections import Counter

from tests.harness.faults import FAULTS
from tests.harness.processes import wait_for
from tests.harness.site import tiny_spec

LEASE_SECONDS = 3


def soak(cluster, seed, tasks, faults, say=print):
    """Returns the calm rows, the disturbed rows, and the faults that struck unfinished work."""
    chance = random.Random(seed)
    spec = tiny_spec(
        seed=seed,
        samples=tasks,
        parameters={"G": {"low": 0.5, "high": 1.0}, "g_coup": {"low": 0.5, "high": 4.0}},
        simulation={"t_max": 200_000},
    )
    patience = 300 + tasks
    calm = cluster.run(spec, patience)
    say(f"The calm run has {len(calm):,} rows.")

    # Dealt from shuffled decks, so that every kind comes up.
    deck = [each for _ in range(faults) for each in chance.sample(FAULTS, len(FAULTS))][:faults]
    sweep, struck, dealt = cluster.server.submit(spec), Counter(), 0
    while dealt < faults:
        due = 0.8 * tasks * dealt / faults
        wait_for(lambda due=due: _reached(cluster.status(sweep), due), patience)
        together = deck[dealt : dealt + chance.choice([1, 1, 2])]
        victims = chance.sample(cluster.workers, 2)
        time.sleep(chance.uniform(0, 0.3))
        status = cluster.status(sweep)
        for fault, victim in zip(together, victims, strict=False):
            say(f"{status.counts.done:7,} done: {fault.__name__.replace('_', ' ')}")
            fault(cluster, victim, sweep)
            struck[fault.__name__] += not status.ended
        # The others pause too, or they would finish the sweep during the first few outages.
        for worker in cluster.workers:
            worker.signal_solvers(signal.SIGSTOP)
        time.sleep(chance.uniform(0, 1.5 * LEASE_SECONDS))
        cluster.mend()
        dealt += len(together)

    disturbed = cluster.finish(sweep, patience)
    attempts, losses, crashes = (
        sum(cluster.query(f"SELECT {name} FROM tasks"))
        for name in ("attempts", "losses", "crashes")
    )
    say(f"{attempts:,} claims, {losses:,} leases lost and {crashes:,} solvers crashed.")
    return calm, disturbed, +struck


def _reached(status, due):
    return status.ended or (status.counts.running and status.counts.done >= due)
