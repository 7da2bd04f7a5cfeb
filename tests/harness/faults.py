"""Ways to break a Cluster. Whatever one stops or freezes, `Cluster.mend` brings back."""

import signal
from contextlib import closing

import psutil

from isletsweep_worker.broker import RedisQueue


def kill_worker(cluster, worker, sweep):
    worker.kill()


def freeze_worker(cluster, worker, sweep):
    worker.send(signal.SIGSTOP)


def terminate_worker(cluster, worker, sweep):
    assert worker.stop() == 0, worker.log


def kill_solver(cluster, worker, sweep):
    worker.signal_solvers(signal.SIGKILL)


def kill_redis(cluster, worker, sweep):
    cluster.redis.stop()


def flush_redis(cluster, worker, sweep):
    if cluster.redis.process.running:
        with cluster.redis.client() as client:
            client.flushall()


def repeat_messages(cluster, worker, sweep):
    if cluster.redis.process.running and cluster.postgres.process.running:
        ids = cluster.query("SELECT id FROM tasks WHERE attempts > 0 OR state = 'queued'")
        with closing(RedisQueue(cluster.redis.url)) as queue:
            queue.send([ids, ids[::-1]])


def crash_postgres(cluster, worker, sweep):
    cluster.postgres.stop()


def kill_server(cluster, worker, sweep):
    cluster.server.kill()


def freeze_server(cluster, worker, sweep):
    cluster.server.send(signal.SIGSTOP)


def cancel_and_resume(cluster, worker, sweep):
    server = cluster.server
    if server.running and psutil.Process(server.popen.pid).status() != psutil.STATUS_STOPPED:
        for action in ("cancel", "resume"):
            server.http.post(f"/v1/sweeps/{sweep}/{action}")


FAULTS = (
    kill_worker,
    freeze_worker,
    terminate_worker,
    kill_solver,
    kill_redis,
    flush_redis,
    repeat_messages,
    crash_postgres,
    kill_server,
    freeze_server,
    cancel_and_resume,
)
