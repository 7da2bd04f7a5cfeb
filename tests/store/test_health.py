"""Which worker gets a task, and what a sweep says when none does."""

import logging

from isletsweep.pool.health import OUTDONE, WorkerHealth
from isletsweep.store import claims, dispatchers, queueing, workers
from isletsweep.sweeps.tasks.outcome import Failure
from tests.store.desk import EXPIRED, LONG, points
from tests.store.test_dispatching import dispatch, join, owners

CRASH = Failure("crashed: it died.", crashed=True)


def enlist(desk, name, host="a", **state):
    join(desk, 1, name, host=host, broker="redis:6379/0", **state)


def takers(desk, sweep, *names):
    """Offer the task to each in turn. The first to take it crashes."""
    for name in names:
        if claimed := claims.claim(desk.database, desk.queue(sweep), name, LONG):
            claims.commit(desk.database, dict.fromkeys(claimed, CRASH), name)
            return name
        assert desk.counts(sweep) == {"pending": 1}
    return None


def test_a_point_that_crashed_goes_to_another_machine_and_then_to_another_worker(desk):
    sweep = desk.submit([0.4])
    for name in ("a1", "a2", "b1"):
        enlist(desk, name, host=name[0])
    assert [takers(desk, sweep, "a1", "a2", "b1") for _ in range(3)] == ["a1", "b1", "a2"]
    assert desk.counts(sweep) == {"failed": 1}


def test_a_retry_goes_to_a_worker_that_has_been_succeeding(desk):
    sweep = desk.submit([0.4])
    enlist(desk, "first")
    enlist(desk, "failing", "b", tasks_failed=2)
    enlist(desk, "sound", "c", tasks_failed=2, tasks_done=50)
    assert [takers(desk, sweep, "first", "failing", "sound") for _ in range(2)] == [
        "first",
        "sound",
    ]


def test_a_retry_waits_for_no_worker_that_would_never_take_it(desk):
    sweep = desk.submit([0.4])
    enlist(desk, "only")
    enlist(desk, "sick", "b", healthy=False)
    enlist(desk, "declining", "c", declined={sweep: "it has no such model."})
    enlist(desk, "silent", "d", lease=EXPIRED)
    join(desk, 1, "inside another run", host="e")
    assert [takers(desk, sweep, "only") for _ in range(3)] == ["only"] * 3


def test_a_sweep_that_few_workers_can_take_does_not_crowd_out_the_others(desk):
    special, plain = desk.submit(points(30), priority=1), desk.submit(points(30), seed=1)
    join(desk, 7, "older", declined={special: "it has no such model."})
    assert owners(dispatch(desk)) == {plain: 8}
    join(desk, 1, "newer")
    assert owners(dispatch(desk)) == {special: 3, plain: 6}


def test_a_declined_sweep_s_tasks_are_pending_again_at_once(desk):
    sweep = desk.submit()
    assert claims.claim(desk.database, desk.queue(sweep), "worker", LONG, [sweep]) == []
    assert desk.counts(sweep) == {"pending": 2}


def test_a_waiting_sweep_says_why(desk):
    def waiting():
        return desk.status(sweep).waiting

    def serve(**changes):
        about = {"broker": "redis:6379/0", "serves": None, "trouble": None} | changes
        dispatchers.report(desk.database, str(about["serves"]), **about, lease_seconds=LONG)

    sweep, urgent = desk.submit(), desk.submit(seed=1, priority=1)
    serve(serves=[urgent])
    assert waiting().startswith("Nothing is handing out its points.")
    serve(trouble="cannot use the broker.")
    assert waiting() == "The server cannot hand out work: cannot use the broker."
    serve()
    assert waiting() == "No worker is running. Start one with `isletsweep worker`."
    enlist(desk, "w", healthy=False, refusal="its password is wrong.")
    assert waiting() == "No worker can take it. Worker w says: its password is wrong."
    enlist(desk, "w", declined={sweep: "it has no such model."})
    assert waiting() == "No worker can take it. Worker w says: it has no such model."
    assert desk.status(urgent).waiting is None
    enlist(desk, "w")
    desk.take(urgent, 1)
    assert waiting() == "The workers are busy with a sweep of higher priority."
    claimed = desk.take(sweep)
    assert waiting() is None
    desk.commit(claimed)
    workers.leave(desk.database, "w")
    assert (desk.status(sweep).state, waiting()) == ("done", None)


def test_the_log_names_the_worker_that_lost_its_lease_and_the_sweep_that_finished(desk, caplog):
    caplog.set_level(logging.INFO, "isletsweep.pool")
    sweep = desk.submit()
    desk.take(sweep, lease=EXPIRED)
    queueing.reap(desk.database)
    desk.finish(sweep)
    lost, finished = caplog.records
    assert ("lost its lease" in lost.message, lost.worker, lost.tasks) == (True, "worker", 2)
    assert (finished.message, finished.sweep, finished.done) == ("sweep finished", sweep, 2)


def test_a_worker_rests_only_for_failures_that_others_made_good():
    health, keys = WorkerHealth(first_pause_seconds=LONG), [*map(str, range(2 * OUTDONE))]
    for key in keys:
        health.failed("out_of_memory: too little.", key)
    health.judge(keys[: OUTDONE - 1])
    assert (health.paused, health.sickness) == (False, None)
    health.judge(keys[:OUTDONE])
    assert health.paused
    assert health.sickness.endswith("Its error: out_of_memory: too little.")
    health.succeeded()
    health.judge(keys)
    assert (health.paused, health.sickness, health.failures) == (False, None, len(keys))
