"""Each fault strikes while the workers are in the middle of a task."""

import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import httpx
import psycopg
import pytest

from isletsweep.store.claims import MOST_CRASHES
from isletsweep.store.tables import REVISION
from isletsweep.sweeps.tasks.inputs import NUMERICS
from isletsweep_worker.broker import TASK, RedisQueue, celery_app
from tests.harness.processes import has_ended, wait_for
from tests.harness.soak import soak
from tests.worker.specs import SMALL, stuck

ORIGINS = "SELECT key || worker || finished_at FROM results ORDER BY key"
NEXT_VERSION = """
import isletsweep.sweeps.tasks.inputs
isletsweep.sweeps.tasks.inputs.NUMERICS += 1
from isletsweep_cli.main import main
main()
"""


def losses(cluster):
    return sum(cluster.query("SELECT losses FROM tasks"))


def refusals(cluster):
    listed = cluster.server.get("/v1/workers")["workers"]
    return [each["refusal"] for each in listed if each["alive"] and each["refusal"]]


def readiness(cluster):
    answer = cluster.server.http.get("/readyz")
    return answer.json()["detail"] if answer.status_code == 503 else ""


def test_the_work_of_a_killed_worker_is_redone_elsewhere(cluster):
    sweep = cluster.hold(SMALL)
    killed, _ = cluster.workers
    killed.kill()
    cluster.release()
    assert cluster.finish(sweep) == cluster.calm
    assert losses(cluster) >= 1
    wait_for(lambda: not cluster.is_alive(killed))


def test_a_worker_frozen_past_its_lease_adds_no_second_result(cluster):
    sweep = cluster.hold(SMALL)
    frozen, other = cluster.workers
    frozen.send(signal.SIGSTOP)
    cluster.release(other)
    assert cluster.finish(sweep) == cluster.calm
    origins = cluster.query(ORIGINS)

    frozen.send(signal.SIGCONT)
    cluster.hold(SMALL | {"seed": 1})  # It has dealt with the old task once it takes a new one.
    assert set(origins) <= set(cluster.query(ORIGINS))
    assert cluster.finish(sweep) == cluster.calm


def test_sigterm_hands_the_work_back_without_waiting_for_a_lease(cluster):
    leaving = cluster.site.worker(lease_seconds=86_400)
    sweep = cluster.hold(SMALL, [*cluster.workers, leaving])
    (solver,) = leaving.solvers()
    os.kill(leaving.popen.pid, signal.SIGTERM)
    assert leaving.popen.wait(120) == 0
    assert has_ended(solver)
    assert not cluster.is_alive(leaving)
    assert "Traceback" not in leaving.log
    cluster.release()
    assert cluster.finish(sweep) == cluster.calm


def test_messages_that_redis_forgets_are_sent_again(cluster):
    sweep = cluster.hold(SMALL)
    with cluster.redis.client() as client:
        wait_for(lambda: client.keys("isletsweep.*"))
        client.flushall()
    cluster.release()
    assert cluster.finish(sweep) == cluster.calm


def test_redis_killed_and_restarted_empty(cluster):
    sweep = cluster.hold(SMALL)
    cluster.redis.stop()
    cluster.release()
    wait_for(lambda: not any(map(cluster.tasks_held, cluster.workers)))
    assert "broker" in readiness(cluster)
    later = cluster.server.submit(SMALL | {"name": "accepted meanwhile"})
    cluster.redis.start()
    assert cluster.finish(sweep) == cluster.finish(later) == cluster.calm
    cluster.hold(SMALL | {"seed": 1})  # Both workers consume again.


def test_postgres_crashes_while_results_wait_to_be_committed(cluster):
    sweep = cluster.hold(SMALL)
    logged = [len(worker.log) for worker in cluster.workers]
    cluster.postgres.stop()
    cluster.release()
    assert "database" in readiness(cluster)
    assert cluster.server.http.get("/healthz").is_success
    refused = cluster.server.http.get(f"/v1/sweeps/{sweep}")
    assert (refused.status_code, cluster.postgres.password in refused.text) == (503, False)
    for worker, before in zip(cluster.workers, logged, strict=True):
        worker.until(lambda worker=worker, at=before: "missed a heartbeat" in worker.log[at:])
    cluster.postgres.start()
    assert cluster.finish(sweep) == cluster.calm
    assert all(process.running for process in (*cluster.workers, cluster.server))


def test_an_api_killed_during_a_submit_stores_nothing_and_the_retry_stores_one_sweep(cluster):
    def post():
        return cluster.server.http.post("/v1/sweeps", json=SMALL, headers={"Idempotency-Key": "a"})

    stalled = "SELECT pid FROM pg_locks WHERE NOT granted AND relation = 'tallies'::regclass"
    url = cluster.site.settings["database_url"]
    with ThreadPoolExecutor() as pool, psycopg.connect(url) as blocker:
        # The request then stops with its sweep inserted, and not yet committed.
        blocker.execute("LOCK tallies IN SHARE MODE")
        answer = pool.submit(post)
        wait_for(lambda: cluster.query(stalled))
        cluster.server.kill()
        with pytest.raises(httpx.TransportError):
            answer.result()
    cluster.server.start()
    assert cluster.query("SELECT id FROM sweeps") == []
    (sweep,) = {post().json()["id"] for _ in range(2)}
    assert cluster.finish(sweep) == cluster.calm


def test_two_replicas_serve_one_sweep_and_either_finishes_the_other_s(cluster):
    replica = cluster.site.serve()
    shared = replica.submit(SMALL)
    assert cluster.finish(shared) == cluster.calm
    assert replica.rows(shared) == cluster.server.rows(shared) == cluster.calm
    cluster.delete(shared)
    for worker in cluster.workers:
        worker.send(signal.SIGSTOP)
    sweep = replica.submit(SMALL)
    replica.kill()
    cluster.mend()
    assert cluster.finish(sweep) == cluster.calm


def test_messages_that_are_repeated_or_are_not_json_do_no_harm(cluster):
    sweep, url = cluster.hold(SMALL), cluster.redis.url
    ids = cluster.query("SELECT id FROM tasks")
    with celery_app(url) as app:
        app.send_task(TASK, args=[ids], serializer="pickle")
        app.send_task(TASK, args=["no ids"])
    with closing(RedisQueue(url)) as queue:
        queue.send([ids, ids, *([each] for each in ids)])
        cluster.release()
        assert cluster.finish(sweep) == cluster.calm
        wait_for(lambda: not queue.backlog())
    assert cluster.finish(sweep) == cluster.calm
    wait_for(lambda: any("x-python-serialize" in worker.log for worker in cluster.workers))
    assert all(worker.running for worker in cluster.workers)


def test_a_task_that_kills_its_process_fails_after_three_attempts_and_can_be_resumed(cluster):
    def crash():
        for worker in cluster.workers:
            if cluster.tasks_held(worker):
                worker.signal_solvers(signal.SIGKILL)
        return cluster.status(sweep).ended

    sweep = cluster.server.submit(stuck())
    wait_for(crash)
    (row,) = cluster.finish(sweep)
    assert row["error"].startswith("crashed: the solver's process was ended by SIGKILL.")
    assert cluster.query("SELECT crashes FROM tasks") == [MOST_CRASHES]
    assert cluster.server.http.post(f"/v1/sweeps/{sweep}/resume").json()["counts"]["failed"] == 0
    wait_for(lambda: cluster.status(sweep).counts.running)


def test_a_point_past_its_time_limit_fails_while_the_rest_go_on(cluster):
    slow = cluster.server.submit(stuck(time_limit=0.1))
    assert cluster.finish(cluster.server.submit(SMALL)) == cluster.calm
    (row,) = cluster.finish(slow)
    assert row["error"] == (
        "time_limit: not finished in 0.1 s. Raise time_limit. Gave up after 3 attempts."
    )


@pytest.mark.parametrize(("method", "path"), [("POST", "/cancel"), ("DELETE", "")])
def test_cancelling_or_deleting_ends_the_running_solver(cluster, method, path):
    sweep = cluster.hold(stuck(ic=[0, 1]))
    cluster.release()
    solvers = [solver for worker in cluster.workers for solver in worker.solvers()]
    assert cluster.server.http.request(method, f"/v1/sweeps/{sweep}{path}").is_success
    wait_for(lambda: all(map(has_ended, solvers)), 60)
    assert len(solvers) == 2
    assert not any(map(cluster.tasks_held, cluster.workers))


def test_a_worker_of_another_numerics_version_refuses_and_says_why(cluster):
    newer = cluster.site.start("worker", command=[sys.executable, "-c", NEXT_VERSION])
    sweep = cluster.hold(SMALL)
    (refusal,) = newer.until(lambda: refusals(cluster))
    assert f"needs numerics version {NUMERICS}, and this worker has version" in refusal
    assert refusal in newer.log
    cluster.release()
    assert cluster.finish(sweep) == cluster.calm
    assert not newer.solvers()
    assert newer.stop() == 0


def test_workers_refuse_a_newer_schema_and_say_why(cluster):
    change = "UPDATE alembic_version SET version_num = :to RETURNING 1"
    sweep = cluster.hold(SMALL)
    cluster.query(change, to="9999")
    try:
        wait_for(lambda: len(refusals(cluster)) == 2)
        assert "has the newer 9999. Upgrade isletsweep." in refusals(cluster)[0]
        assert "database" in readiness(cluster)
        assert "has the newer 9999" in cluster.site.call("worker", code=1).stderr
        with closing(RedisQueue(cluster.redis.url)) as queue:
            queue.send([cluster.query("SELECT id FROM tasks")] * 9)
            cluster.release()
            wait_for(lambda: not any(map(cluster.tasks_held, cluster.workers)))
            assert queue.backlog() >= 7
        assert cluster.status(sweep).counts.done < 12
    finally:
        cluster.query(change, to=REVISION)
    assert cluster.finish(sweep) == cluster.calm


@pytest.mark.slow
def test_a_short_soak_gives_the_rows_of_a_calm_run(cluster):
    calm, disturbed, struck = soak(cluster, seed=1, tasks=300, faults=5)
    assert struck
    assert [row["status"] for row in calm] == ["done"] * 300
    assert disturbed == calm
