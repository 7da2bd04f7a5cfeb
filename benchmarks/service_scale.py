"""One huge sweep, from submission to deletion.

It is really planned, but not solved: SQL fills in all but its last results. Autovacuum is off, and
the statistics date from before the sweep, which is the worst case for the query planner.
"""

import statistics
import time
from contextlib import closing

import psycopg

from benchmarks.service_costs import peak_mb
from isletsweep.pool.dispatcher import Dispatcher
from isletsweep.runtime.settings import Settings
from isletsweep.store import claims, workers
from isletsweep.sweeps.tasks.inputs import NUMERICS
from isletsweep.sweeps.tasks.outcome import Result
from isletsweep_worker.broker import QUEUE, RedisQueue
from tests.harness.cluster import Cluster
from tests.harness.processes import wait_for
from tests.harness.site import tiny_spec

CORES, TASK_SECONDS, LEFT = 1000, 0.2, 70_000

_FILL = """
    WITH filled AS (
        UPDATE tasks SET state = 'done', lease_until = NULL
        WHERE sweep_id = %(sweep)s AND position < %(count)s RETURNING key)
    INSERT INTO results (key, cells, edges, sortedness, clusters, metrics, swaps, method, steps,
        rejected, evaluations, seconds, version, numerics, cpu, worker, finished_at)
    SELECT key, 1018, 5000, random(), 9,
        json_build_object('P', random() * 12, 'P1', 1.25, 'P2', 2.5,
            'R', random(), 'R1', 0.5, 'R2', 0.25),
        0, 'explicit', 1, 1, 1, 0.1, '', 1, '', '', 0
    FROM filled ORDER BY key"""
_COUNT = """
    UPDATE tallies SET done = %(count)s, seconds = %(seconds)s
    WHERE sweep_id = %(sweep)s AND shard = 0"""


def _timed(action):
    began = time.perf_counter()
    value = action()
    return time.perf_counter() - began, value


def _latency(samples):
    return f"{statistics.median(samples) * 1e3:.0f}, {max(samples) * 1e3:.0f}"


def measure(rows):
    G, g_coup = {"start": 0.3, "stop": 0.55, "num": 100}, {"start": 1, "stop": 10, "num": 100}
    spec = {"parameters": {"G": G, "g_coup": g_coup, "ic": [*range(rows // 10_000)]}}
    with Cluster(1, durable=True) as cluster:
        cluster.finish(cluster.server.submit(tiny_spec()))
        cluster.workers.pop().stop()
        url = cluster.site.settings["database_url"]
        with psycopg.connect(url, autocommit=True) as connection:
            connection.execute("ALTER SYSTEM SET autovacuum = off")
            connection.execute("ALTER SYSTEM SET max_wal_size = '4GB'")
            connection.execute("SELECT pg_reload_conf()")
            connection.execute("ANALYZE")
            accepted, sweep = _timed(lambda: cluster.server.submit(spec))
            found = {"Accepted, s": f"{accepted:.2f}"} | _plan(cluster, sweep, rows)
            filled = {"sweep": sweep, "count": rows - LEFT, "seconds": (rows - LEFT) * TASK_SECONDS}
            connection.execute(_FILL, filled)
            connection.execute(_COUNT, filled)
        return found | _read(cluster, sweep, rows) | _dispatch(cluster) | _delete(cluster, sweep)


def _plan(cluster, sweep, rows):
    def planned():
        samples.append(_timed(lambda: cluster.server.status(sweep))[0])
        return cluster.query("SELECT planned FROM sweeps WHERE id = :id", id=sweep)[0]

    samples, began = [], time.perf_counter()
    wait_for(lambda: planned() > rows // 3, 3600, every=0.25)
    cluster.server.kill()
    cluster.server.start()
    wait_for(lambda: planned() == rows, 3600, every=0.25)
    seconds = time.perf_counter() - began
    assert cluster.query("SELECT count(*) FROM tasks WHERE sweep_id = :id", id=sweep) == [rows]
    with cluster.redis.client() as client:
        messages = client.llen(QUEUE)
    return {
        "Planned, with the server killed and restarted on the way, s": f"{seconds:.0f}",
        "Status while planning (median, worst), ms": _latency(samples),
        "The server's peak memory while planning, MB": f"{peak_mb(cluster.server.popen.pid):.0f}",
        "Messages in Redis, with no worker": str(messages),
    }


def _read(cluster, sweep, rows):
    server, path = cluster.server, f"/v1/sweeps/{sweep}"

    def repeated(below, times, **params):
        return [_timed(lambda: server.get(path + below, **params))[0] for _ in range(times)]

    status = repeated("", 20)
    page = repeated("/results", 5, after=rows - LEFT - 2000, limit=1000)
    grid = repeated("/grid", 3, metric="P", x="g_coup", y="G", ic=3)
    began = time.perf_counter()
    with server.http.stream("GET", f"{path}/results", params={"format": "csv"}) as answer:
        lines = sum(chunk.count(b"\n") for chunk in answer.iter_bytes())
    exported = time.perf_counter() - began
    assert lines == rows + 1
    return {
        "Status once planned (median, worst), ms": _latency(status),
        "A late page of 1,000 rows, ms": f"{statistics.median(page) * 1e3:.0f}",
        "A filtered grid of 100 x 100, ms": f"{statistics.median(grid) * 1e3:.0f}",
        "Streamed as CSV, s": f"{exported:.1f}",
        "The server's peak memory after these, MB": f"{peak_mb(server.popen.pid):.0f}",
    }


def _dispatch(cluster):
    """Rounds for a fleet that only claims to have its cores, and one batch's two transactions."""
    cluster.server.stop()
    about = {"id": "large", "host": "", "pid": 0, "cpu": "", "version": "", "numerics": NUMERICS}
    idle = {"tasks_done": 0, "tasks_per_second": 0, "refusal": None}
    workers.report(cluster.database, workers.Report(cores=CORES, **about, **idle), 3600)
    rounds = []
    with closing(RedisQueue(cluster.redis.url)) as queue, cluster.redis.client() as client:
        dispatcher = Dispatcher(cluster.database, Settings(), queue)
        for _ in range(2):
            client.delete(QUEUE)
            rounds.append(_timed(dispatcher.tick)[0])
            assert queue.backlog() == CORES + 1
    ids = cluster.query("SELECT id FROM tasks WHERE state = 'queued'")
    size = round(len(ids) / 2 / CORES)
    (stored,) = cluster.query("SELECT row_to_json(results) FROM results LIMIT 1")
    result = Result(**{name: stored[name] for name in Result.__dataclass_fields__})

    def carry(batch):
        claimed = claims.claim(cluster.database, batch, "large", 3600)
        assert claims.commit(cluster.database, dict.fromkeys(claimed, result), "large") == size

    batches = [_timed(lambda at=at: carry(ids[at * size :][:size]))[0] for at in range(100)]
    workers.leave(cluster.database, "large")
    cluster.server.start()
    return {
        f"Sending {CORES:,} cores a batch of {size} each, ms": f"{min(rounds) * 1e3:.0f}",
        "Claim and commit of such a batch, ms": f"{statistics.median(batches) * 1e3:.1f}",
    }


def _delete(cluster, sweep):
    began = time.perf_counter()
    answered, _ = _timed(lambda: cluster.server.http.delete(f"/v1/sweeps/{sweep}"))
    stored = "SELECT id FROM sweeps WHERE id = :id"
    wait_for(lambda: not cluster.query(stored, id=sweep), 3600, every=0.25)
    return {
        "DELETE answered, ms": f"{answered * 1e3:.0f}",
        "Its rows removed, in the background, s": f"{time.perf_counter() - began:.0f}",
    }
