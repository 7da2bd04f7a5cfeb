"""Redis as clouds offer it, and workers that cost money."""

import pytest

from tests.harness.processes import free_port, wait_for
from tests.harness.servers import Redis
from tests.harness.site import Site, tiny_spec


def node():
    return Redis(options=["--cluster-enabled", "yes", "--cluster-port", free_port()])


def serve_slots(server, first, last):
    with server.client() as client:
        client.execute_command("CLUSTER", "ADDSLOTSRANGE", first, last)


def await_cluster(server):
    with server.client() as client:
        wait_for(lambda: b"cluster_state:ok" in client.execute_command("CLUSTER", "INFO"))


def test_a_fleet_works_on_a_cluster_of_one_shard_and_an_idle_worker_leaves(postgres, tmp_path):
    with (
        node() as broker,
        Site(tmp_path, database_url=postgres.new_database(), broker_url=broker.url) as site,
    ):
        serve_slots(broker, 0, 16383)
        await_cluster(broker)
        server = site.serve()
        sweep = server.submit(tiny_spec())
        worker = site.start("worker", "--concurrency", 1, "--exit-when-idle", "4s")
        assert worker.popen.wait(300) == 0
        assert server.status(sweep)["counts"]["done"] == 2
        assert server.get("/v1/workers")["workers"] == []


def test_several_shards_are_refused_at_once(postgres, tmp_path):
    with (
        node() as broker,
        node() as other,
        Site(tmp_path, database_url=postgres.new_database(), broker_url=broker.url) as site,
    ):
        serve_slots(broker, 0, 0)
        serve_slots(other, 1, 16383)
        with broker.client() as client:
            client.execute_command("CLUSTER", "MEET", other.host, other.port, other.options[-1])
        await_cluster(broker)
        for command in ["worker"], ["serve", "--port", 0]:
            assert "Use a Redis with one shard" in site.call(*command, code=2).stderr


def test_a_worker_whose_consumer_keeps_failing_is_sick(postgres, tmp_path):
    urls = {"database_url": postgres.new_database(), "lease_seconds": 4}
    with Redis() as broker, Site(tmp_path, broker_url=broker.url, **urls) as site:
        with broker.client() as client:
            client.execute_command("ACL", "SETUSER", "default", "-brpop")
        server, worker = site.serve(), site.worker()
        (sick,) = worker.until(
            lambda: [each for each in server.get("/v1/workers")["workers"] if not each["healthy"]]
        )
        assert "keeps failing to read the broker" in sick["refusal"]


@pytest.mark.parametrize("given", ["10", "soon", "0s"])
def test_an_idle_time_needs_a_unit(site, given):
    assert "such as 10m" in site.call("worker", "--exit-when-idle", given, code=2).stderr
