import json
import logging
import socket
import ssl
import sys
import time

import pytest
from prometheus_client.parser import text_string_to_metric_families

from isletsweep.errors import InputError
from isletsweep.runtime.logs import Formatter
from isletsweep.runtime.settings import Settings, load_settings
from isletsweep.store.database import Database
from isletsweep_worker.broker import QUEUE, celery_app
from tests.harness.processes import wait_for
from tests.harness.site import tiny_spec
from tests.worker.specs import SMALL

HUGE = tiny_spec(parameters={"G": {"start": 0, "stop": 0.4, "num": 1000}, "ic": [*range(1000)]})


def gauges(cluster):
    families = text_string_to_metric_families(cluster.server.http.get("/metrics").text)
    return {each.name.removeprefix("isletsweep_"): each.samples[0].value for each in families}


def test_a_small_sweep_overtakes_a_million_points_of_which_redis_holds_a_window(cluster):
    huge = cluster.server.submit(HUGE)
    wait_for(lambda: cluster.status(huge).counts.done)
    small = cluster.server.submit(SMALL)
    with cluster.redis.client() as client:
        while not cluster.status(small).ended:
            assert wait_for(lambda: client.llen(QUEUE)) <= 3  # One more than there are cores.
            time.sleep(0.02)
    status = cluster.server.status(huge)
    assert (status["state"], status["counts"]["total"]) == ("running", 1_000_000)
    cluster.server.http.post(f"/v1/sweeps/{huge}/cancel")
    assert cluster.finish(small) == cluster.calm


def test_metrics_and_the_list_of_workers_follow_the_work(cluster):
    sweep = cluster.hold(SMALL)
    busy = {"backlog_tasks": 12, "running_tasks": 2, "active_sweeps": 1, "worker_cores": 2}
    wait_for(lambda: gauges(cluster).items() >= busy.items())
    cluster.release()
    cluster.finish(sweep)
    idle = {"backlog_tasks": 0, "backlog_core_seconds": 0, "active_sweeps": 0, "workers": 2}
    wait_for(lambda: gauges(cluster).items() >= idle.items())
    listed = cluster.server.get("/v1/workers")["workers"]
    assert {(each["host"], each["pid"], each["cores"]) for each in listed} == {
        (socket.gethostname(), worker.popen.pid, 1) for worker in cluster.workers
    }
    wait_for(lambda: gauges(cluster)["tasks_per_second"] > 0)


def test_a_server_with_no_cores_lists_no_worker(site):
    server = site.serve("--workers", 0)
    sweep = server.submit(SMALL)
    wait_for(lambda: server.status(sweep)["counts"]["queued"])
    assert server.get("/v1/workers") == {"workers": []}


def test_each_line_of_a_log_is_a_json_event(cluster):
    for process, first in ((cluster.server, "serving at"), (cluster.workers[0], "worker started")):
        events = [json.loads(line) for line in process.log.splitlines()]
        assert all(event.keys() >= {"time", "level", "logger", "message"} for event in events)
        assert any(event["message"].startswith(first) for event in events)


def test_a_wrong_password_is_reported_and_never_shown(cluster):
    def wrong(url, server):
        return url.replace(server.password, "not-the-password")

    url = wrong(cluster.site.settings["database_url"], cluster.postgres)
    error = cluster.site.call("migrate", code=1, database_url=url).stderr
    worker = cluster.site.worker(broker_url=wrong(cluster.redis.url, cluster.redis))
    worker.until(lambda: "invalid username-password pair" in worker.log)
    assert worker.stop() == 0
    assert "password authentication failed" in error
    assert "not-the-password" not in error + worker.log


@pytest.mark.parametrize("as_json", [True, False])
def test_logs_blank_secrets_in_messages_details_and_tracebacks(as_json):
    settings = Settings(
        database_url="postgresql://me:first%2Fsecret@db/x?password=second-secret",
        broker_url="redis://:third-secret@broker/0",
        api_token="fourth-secret",
    )
    try:
        raise ValueError("third" + "-secret")
    except ValueError:
        record = logging.makeLogRecord(
            {
                "msg": "first/secret, second-secret and amqp://you:fifth-secret@there failed",
                "levelname": "ERROR",
                "header": "Bearer fourth-secret",
                "exc_info": sys.exc_info(),
            }
        )
    line = Formatter(settings, as_json).format(record)
    assert "***, *** and amqp://you:***@there failed" in line
    assert "Bearer ***" in line
    assert "ValueError: ***" in line


@pytest.mark.parametrize(
    ("opener", "url"),
    [
        (Database, "postgresql://me:hidden@words@127.0.0.1/x"),
        (Database, "postgresql://me:hidden/words@127.0.0.1:port/x"),
        (Database, "mysql://me:hidden@127.0.0.1/x"),
        (celery_app, "redis://:hidden/words@127.0.0.1/0"),
        (celery_app, "redis://hidden#words@127.0.0.1/0"),
        (celery_app, "redis://:123?hidden@127.0.0.1/0"),
        (celery_app, "redis://:hidden@127.0.0.1/words"),
        (celery_app, "amqp://me:hidden@127.0.0.1//"),
    ],
)
def test_a_url_that_cannot_be_read_is_refused_without_being_quoted(opener, url):
    with pytest.raises(InputError, match="Percent-encode") as refusal:
        opener(url)
    assert "hidden" not in str(refusal.value)


def test_celery_keeps_to_our_broker_and_checks_its_certificate(monkeypatch):
    monkeypatch.setenv("CELERY_BROKER_URL", "memory://")
    with celery_app("rediss://127.0.0.1:1/0") as app:
        for connection in (app.connection_for_read(), app.connection_for_write()):
            assert (connection.port, connection.ssl["ssl_cert_reqs"]) == (1, ssl.CERT_REQUIRED)


@pytest.mark.parametrize(
    ("name", "value", "blamed"),
    [
        ("LEASE_SECONDS", "0", "LEASE_SECONDS"),
        ("LEASE_SECONDS", "nan", "LEASE_SECONDS"),
        ("LOG_FORMAT", "xml", "LOG_FORMAT"),
        ("BROKER_URL", "redis://127.0.0.1:1", "DATABASE_URL"),
    ],
)
def test_a_bad_setting_is_named(monkeypatch, name, value, blamed):
    monkeypatch.setenv(f"ISLETSWEEP_{name}", value)
    with pytest.raises(InputError, match=f"^ISLETSWEEP_{blamed}: "):
        load_settings()


@pytest.mark.parametrize(
    ("url", "shown"),
    [
        ("postgresql://db:5432/islets", "postgresql://db:5432/islets"),
        ("postgresql://me:hunter22@db:5432/islets", "postgresql://me:***@db:5432/islets"),
        (
            "postgresql://db:5432/islets?password=hunter22",
            "postgresql://db:5432/islets?password=***",
        ),
    ],
)
def test_a_log_blanks_the_password_and_nothing_else(url, shown):
    formatter = Formatter(Settings(database_url=url), as_json=True)
    assert json.loads(formatter.format(logging.makeLogRecord({"msg": url})))["message"] == shown
