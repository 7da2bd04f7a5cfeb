"""Drive the store step by step, in the parts of dispatcher and worker."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from sqlalchemy import func, select

from isletsweep.pool.dispatcher import Dispatcher
from isletsweep.pool.local import MemoryQueue
from isletsweep.runtime.settings import Settings
from isletsweep.store import claims, progress, queueing, rows, sweeps
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks.inputs import NUMERICS
from isletsweep.sweeps.tasks.outcome import Result
from tests.harness.audit import audit
from tests.harness.site import tiny_spec

LONG, EXPIRED = 3600, -1


def plan(G=(0.4, 0.9), **changes):
    changes["parameters"] = {"G": G if isinstance(G, dict) else list(G)} | changes.get(
        "parameters", {}
    )
    spec = tiny_spec(**changes)
    if "file" in spec["network"]:
        del spec["network"]["radius"]
    return survey(validate_spec(spec))[0]


def points(count):
    return {"start": 0, "stop": 1, "num": count}


def result(P=1.0, seconds=0.25):
    """The store keeps whatever a worker reports, so nothing need be solved."""
    network = {"cells": 49, "edges": 144, "sortedness": 0.1, "clusters": 2, "swaps": 0}
    work = {"method": "explicit", "steps": 9, "rejected": 1, "evaluations": 30, "seconds": seconds}
    origin = {"version": "1", "numerics": NUMERICS, "cpu": "any"}
    return Result(metrics={"P": P, "P1": P, "R": 0.5, "R1": 0.5}, **network, **work, **origin)


def at_once(*actions):
    """Call each in a thread of its own, all starting together. Returns what they return."""
    start = Barrier(len(actions))

    def call(action):
        start.wait()
        return action()

    with ThreadPoolExecutor(len(actions)) as pool:
        return list(pool.map(call, actions))


class Desk:
    def __init__(self, database):
        self.database = database

    def dispatcher(self, queue=None):
        """A fresh one, as after a restart. By default its queue is full, so it only plans."""
        if queue is None:
            (queue := MemoryQueue()).send([[]] * 1000)
        return Dispatcher(self.database, Settings(), queue)

    def settle(self):
        """Plan, conclude and purge all that can be."""
        while self.dispatcher().tick():
            pass

    def submit(self, *arguments, **changes):
        sweep = sweeps.submit(self.database, plan(*arguments, **changes))
        self.settle()
        return sweep

    def queue(self, sweep, count=10_000, lease=LONG):
        with self.database.scheduling() as connection:
            return queueing.queue_points(connection, sweep, count, lease)

    def claim(self, ids, lease=LONG):
        return claims.claim(self.database, ids, "worker", lease)

    def take(self, sweep, count=10_000, lease=LONG):
        return self.claim(self.queue(sweep, count), lease)

    def commit(self, claimed, outcome=lambda claim: result(claim.inputs["G"])):
        """By default P is G, so that a result in the wrong row shows."""
        outcomes = {each: outcome(each) if callable(outcome) else outcome for each in claimed}
        return claims.commit(self.database, outcomes, "worker")

    def finish(self, sweep, *outcome):
        while claimed := self.take(sweep):
            self.commit(claimed, *outcome)
            self.settle()
        self.settle()
        return sweep

    def status(self, sweep):
        return progress.status(self.database, sweep)

    def counts(self, sweep):
        """Those that are not zero, without the total."""
        counts = vars(self.status(sweep).counts)
        return {name: count for name, count in counts.items() if count and name != "total"}

    def rows(self, sweep):
        return list(rows.all_rows(self.database, sweep))

    def column(self, sweep, name):
        return [row[name] for row in self.rows(sweep)]

    def stored(self, table):
        with self.database.read() as connection:
            return connection.scalar(select(func.count()).select_from(table))

    def audit(self):
        audit(self.database)
