"""Seconds from a fault to the end of a sweep with almost no work in it, at default settings."""

import os
import shutil
import time

from tests.harness import faults
from tests.harness.cluster import Cluster
from tests.harness.namespaces import Namespace
from tests.harness.processes import has_ended, wait_for
from tests.harness.site import COMMAND
from tests.worker.specs import SMALL, stuck

_OF_A_WORKER = (
    faults.kill_worker,
    faults.freeze_worker,
    faults.terminate_worker,
    faults.kill_solver,
)
_OF_A_SERVER = (faults.flush_redis, faults.kill_redis, faults.crash_postgres, faults.kill_server)


def _since(began):
    return f"{time.perf_counter() - began:.1f}"


def _warm(cluster):
    """Returns the calm rows."""
    cluster.mend()
    sweep = cluster.hold(SMALL)
    cluster.release()
    rows = cluster.finish(sweep)
    cluster.delete(sweep)
    return rows


def _strike(cluster, fault):
    """The last worker is the victim, and stays away. A server is started again at once."""
    calm, sweep = _warm(cluster), cluster.hold(SMALL)
    time.sleep(0.5)  # The queue fills up.
    began = time.perf_counter()
    fault(cluster, cluster.workers[-1], sweep)
    cluster.mend() if fault in _OF_A_SERVER else cluster.release(cluster.workers[0])
    assert cluster.finish(sweep) == calm
    seconds = _since(began)
    return sweep, [fault.__name__.replace("_", " "), seconds]


def measure():
    with Cluster(durable=True) as cluster:
        for fault in (*_OF_A_WORKER, *_OF_A_SERVER):
            sweep, line = _strike(cluster, fault)
            cluster.delete(sweep)
            yield line
        sweep = cluster.hold(stuck(ic=[0, 1]))
        cluster.release()
        solvers = [solver for worker in cluster.workers for solver in worker.solvers()]
        began = time.perf_counter()
        cluster.server.http.post(f"/v1/sweeps/{sweep}/cancel")
        wait_for(lambda: all(map(has_ended, solvers)))
        yield ["cancel, until the solvers have ended", _since(began)]
    if os.geteuid() == 0 and shutil.which("ip"):
        yield from _cut_link()


def _cut_link():
    def cut_link(*_):
        namespace.link("down")

    with Namespace() as namespace, Cluster(1, namespace.gateway, durable=True) as cluster:
        far = cluster.site.start("worker", "--concurrency", 1, command=[*namespace.prefix, COMMAND])
        cluster.workers.append(far)
        sweep, line = _strike(cluster, cut_link)
        yield line
        cluster.delete(sweep)
        cluster.workers[0].stop()
        cluster.release(far)
        namespace.link("up")
        began = time.perf_counter()
        cluster.finish(cluster.server.submit(SMALL))
        yield ["link restored, until that worker has done a sweep", _since(began)]
