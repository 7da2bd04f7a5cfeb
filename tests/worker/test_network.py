import os
import shutil
import subprocess
from contextlib import ExitStack

import pytest

from tests.harness.cluster import Cluster
from tests.harness.namespaces import Namespace
from tests.harness.processes import wait_for
from tests.harness.site import COMMAND
from tests.worker.specs import SMALL


@pytest.fixture
def namespace():
    if os.geteuid() != 0 or not shutil.which("ip"):
        pytest.skip("a network namespace needs root and iproute2's `ip`")
    with ExitStack() as stack:
        try:
            made = stack.enter_context(Namespace())
        except subprocess.CalledProcessError as error:
            pytest.skip(f"no network namespace can be made here: {error.stderr.strip()}")
        yield made


@pytest.mark.slow
def test_a_worker_whose_link_is_cut_is_replaced_and_works_again_when_it_is_restored(namespace):
    with Cluster(1, namespace.gateway, lease_seconds=3) as cluster:
        far = cluster.site.start("worker", "--concurrency", 1, command=[*namespace.prefix, COMMAND])
        calm = cluster.run(SMALL)
        cluster.workers.append(far)
        sweep = cluster.hold(SMALL)
        namespace.link("down")
        cluster.release()
        assert cluster.finish(sweep) == calm
        assert sum(cluster.query("SELECT losses FROM tasks")) >= 1
        wait_for(lambda: not cluster.is_alive(far))

        namespace.link("up")
        far.until(lambda: cluster.is_alive(far))
        assert cluster.finish(sweep) == calm
        cluster.workers[0].stop()
        cluster.delete(sweep)
        assert cluster.run(SMALL) == calm
