from collections import Counter
from dataclasses import replace

import pytest

from isletsweep.pool.local import MemoryQueue
from isletsweep.pool.sharing import LARGEST_BATCH, Demand, share
from isletsweep.store import expanding, frames, progress, queueing, rows, sweeps, tables, workers
from isletsweep.sweeps.tasks.inputs import NUMERICS
from isletsweep.sweeps.tasks.outcome import Failure
from tests.store.desk import EXPIRED, LONG, at_once, plan, points, result

SEARCH = {"G": [0, 0.5, 1], "refine": {"resolution": 0.01, "level": 0.3}}


@pytest.fixture
def small_chunks(monkeypatch):
    monkeypatch.setattr(expanding, "CHUNK", 7)


def join(desk, cores, name="worker", lease=LONG, **changes):
    facts = {"host": "a", "pid": 1, "cpu": "any", "version": "1", "numerics": NUMERICS}
    idle = {"tasks_done": 0, "tasks_per_second": 0, "refusal": None}
    report = workers.Report(id=name, cores=cores, **facts | idle | changes)
    workers.report(desk.database, report, lease)


def dispatch(desk):
    """The claims of each batch that one round sends to an empty queue."""
    desk.dispatcher(queue := MemoryQueue()).tick()
    return [desk.claim(queue.get()) for _ in range(queue.backlog())]


def owners(batches):
    return Counter(batch[0].sweep_id for batch in batches)


def active(desk):
    with desk.database.read() as connection:
        (sweep,) = queueing.active_sweeps(connection)
    return sweep


def test_planning_carries_on_after_each_restart(desk, small_chunks):
    sweep = sweeps.submit(desk.database, plan(points(21)))
    for planned in (7, 14, 21):
        desk.dispatcher().tick()
        assert (desk.stored(tables.tasks), desk.counts(sweep)) == (planned, {"pending": 21})
    assert desk.column(sweep, "G") == pytest.approx([step / 20 for step in range(21)])


def test_replicas_plan_each_point_once(desk, small_chunks):
    sweep = sweeps.submit(desk.database, plan(points(51)))
    stale = active(desk)
    at_once(desk.settle, desk.settle, desk.settle)
    expanding.expand(desk.database, stale)
    assert desk.column(sweep, "G") == pytest.approx([step / 50 for step in range(51)])


def test_a_sweep_that_cannot_be_planned_says_why_and_stops_no_other(desk):
    broken, sound = (sweeps.submit(desk.database, plan(seed=seed)) for seed in (1, 2))
    with desk.database.write() as connection:
        connection.execute(tables.sweeps.update().filter_by(id=broken).values(facts={}))
    desk.settle()
    assert desk.status(broken).state == "failed"
    assert desk.status(broken).error.startswith("planning failed: ")
    assert desk.status(desk.finish(sound)).state == "done"


def test_pages_and_filtered_tables_hold_the_same_rows(desk, monkeypatch):
    monkeypatch.setattr(rows, "PAGE", 4)
    sweep = desk.finish(desk.submit(points(5), parameters={"g_coup": [1, 2, 10]}))
    paged, after = rows.page(desk.database, sweep, None, 5)
    while after is not None:
        more, after = rows.page(desk.database, sweep, after, 5)
        paged += more
    assert (len(paged), paged) == (15, desk.rows(sweep))
    filtered = frames.table(desk.database, sweep, {"g_coup": 2}).frame
    assert list(filtered.simulation) == [row["simulation"] for row in paged if row["g_coup"] == 2]


def test_a_search_takes_the_same_rounds_with_restarts_and_replicas(desk):
    sweep = desk.submit(**SEARCH)
    while claimed := desk.take(sweep):
        desk.commit(claimed)
        assert desk.status(sweep).state == "running"
        stale = active(desk)
        at_once(desk.settle, desk.settle)
        expanding.conclude(desk.database, stale)
    assert desk.status(sweep).state == "done"
    found = desk.column(sweep, "G")
    assert min(G for G in found if G >= 0.3) - max(G for G in found if G < 0.3) <= 0.01
    again = desk.submit(**SEARCH)
    assert desk.column(again, "G") == found
    assert desk.counts(again) == {"done": len(found), "reused": len(found)}


def test_a_search_that_a_failure_ended_goes_on_when_resumed(desk):
    sweep = desk.submit(**SEARCH)
    desk.commit(desk.take(sweep))
    desk.settle()
    desk.finish(sweep, Failure("time_limit: too slow."))
    assert desk.status(sweep).ended
    sweeps.resume(desk.database, sweep)
    found = desk.column(desk.finish(sweep), "G")
    assert desk.counts(sweep) == {"done": len(found)}
    assert min(G for G in found if G >= 0.3) - max(G for G in found if G < 0.3) <= 0.01


def test_a_resume_just_before_the_end_keeps_the_sweep_open(desk):
    sweep = desk.submit([0.4])
    desk.commit(desk.take(sweep), Failure("diverged: no."))
    stale = active(desk)
    sweeps.resume(desk.database, sweep)
    expanding.conclude(desk.database, stale)
    assert len(dispatch(desk)) == 1


def test_the_queue_holds_one_batch_more_than_there_are_live_cores(desk):
    sweep = desk.submit(points(50))
    join(desk, 3)
    join(desk, 8, "gone", EXPIRED)
    dispatcher = desk.dispatcher(queue := MemoryQueue())
    dispatcher.tick()
    dispatcher.tick()
    assert (queue.backlog(), desk.counts(sweep)["queued"]) == (4, 4)


def test_batches_hold_about_a_second_of_work_and_the_estimate_follows_the_cores(desk):
    sweep = desk.submit(points(101))
    assert desk.status(sweep).seconds_remaining is None
    desk.commit(desk.take(sweep, 1), result(seconds=0.25))
    join(desk, 2)
    assert desk.status(sweep).seconds_remaining == 100 * 0.25 / 2
    assert list(map(len, dispatch(desk))) == [4, 4, 4]


@pytest.mark.parametrize("count", [1, 3])
def test_estimates_of_time_count_a_run_once_however_many_windows_it_has(desk, count):
    windows = {f"part{k}": [1000 * k, 1000 * (k + 1)] for k in range(count)}
    sweep = desk.submit(points(101), windows=windows)
    desk.commit(desk.take(sweep, 1), result(seconds=0.25))
    join(desk, 2)
    assert desk.status(sweep).seconds_remaining == 100 * 0.25 / 2
    assert progress.backlog_seconds(desk.database) == 100 * 0.25
    another = progress.preview(desk.database, plan(points(40), windows=windows), [])
    assert (another.core_seconds, another.seconds) == (10, 5)


def test_sweeps_share_the_workers_unless_one_has_priority(desk):
    join(desk, 3)
    huge = desk.submit(points(200))
    assert owners(dispatch(desk)) == {huge: 4}
    small = desk.submit(points(20), seed=1)
    assert owners(dispatch(desk)) == {small: 4}
    assert owners(dispatch(desk)) == {huge: 2, small: 2}
    urgent = desk.submit(points(5), seed=2, priority=1)
    assert owners(dispatch(desk)) == {urgent: 4}
    assert owners(dispatch(desk))[urgent] == 1


def test_more_sweeps_than_cores_take_turns(desk):
    waiting = [desk.submit(points(9), seed=seed) for seed in range(3)]
    dispatcher, served = desk.dispatcher(queue := MemoryQueue()), []
    for _ in range(6):
        dispatcher.tick()
        desk.commit(claimed := desk.claim(queue.get()))
        served.append(claimed[0].sweep_id)
    assert served == waiting * 2


def test_batches_grow_with_the_fleet_and_shrink_towards_the_end():
    def demand(pending):
        return Demand(sweep_id="a", priority=0, pending=pending, in_flight=0, seconds_per_task=1e-4)

    sizes = [demand(pending).batch_size(10) for pending in (10**6, 200, 19)]
    assert sizes == [LARGEST_BATCH, 10, 1]
    slow = replace(demand(10**6), seconds_per_task=0.2)
    assert [slow.batch_size(cores) for cores in (1, 200, 400, 1000)] == [5, 5, 10, 15]
    assert share([demand(3), demand(0)], 11, 10) == {demand(3): 3}
