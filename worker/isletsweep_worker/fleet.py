"""A Celery worker: one machine of a fleet."""

import logging
import os
import signal
from contextlib import closing
from functools import partial

from celery import signals
from celery.exceptions import Reject
from celery.worker.consumer import Consumer

from isletsweep.pool import threads
from isletsweep.pool.runner import Runner
from isletsweep.runtime.settings import Settings
from isletsweep.store.database import Database
from isletsweep_worker.broker import TASK, RedisQueue, celery_app
from isletsweep_worker.route import BrokerRoute

log = logging.getLogger(__name__)


def connections(cores: int) -> int:
    """For the whole machine: its cores take turns, and hold none while they solve."""
    return max(2, cores // 16)


def run_worker(
    database: Database,
    settings: Settings,
    broker_url: str,
    cores: int,
    idle_seconds: float | None = None,
) -> int:
    """Consume until SIGTERM, Ctrl-C or so many seconds with no work, and return the exit code.

    Celery's pool is threads, each of which only waits for one of the Runner's processes.
    """
    app = celery_app(broker_url)
    with (
        closing(RedisQueue(broker_url)) as queue,
        Runner(database, settings, cores, route := BrokerRoute(database, queue)) as runner,
    ):

        @app.task(name=TASK, shared=False)  # type: ignore[untyped-decorator]
        def execute(task_ids: list[int]) -> None:
            runner.execute(task_ids)
            if runner.stopping:
                raise Reject("the worker is stopping", requeue=True)

        class Watched(Consumer):  # type: ignore[misc]
            def on_connection_error_after_connected(self, error: BaseException) -> None:
                route.consumer_failed(error)
                super().on_connection_error_after_connected(error)

        # Celery logs each rejection with a traceback, as if it were a fault.
        logging.getLogger("celery.app.trace").addFilter(lambda _: not runner.stopping)
        # Celery would wait for running tasks, which a pre-empted machine has no time for.
        signals.worker_shutting_down.connect(lambda **_: runner.stop(), weak=False)
        signals.setup_logging.connect(lambda **_: None, weak=False)
        worker = app.Worker(
            hostname=runner.id,
            consumer_cls=Watched,
            pool="threads",
            concurrency=cores,
            quiet=True,
            without_gossip=True,
            without_mingle=True,
            without_heartbeat=True,
        )
        about = {"worker": runner.id, "cores": cores, "broker": queue.address}
        log.info("worker started", extra=about)
        if idle_seconds:
            threads.started(partial(_leave_when_idle, runner, idle_seconds), "idling")
        worker.start()
    log.info("worker stopped", extra={"worker": runner.id})
    return int(worker.exitcode or 0)


def _leave_when_idle(runner: Runner, seconds: float) -> None:
    if runner.wait_until_idle(seconds):
        log.info("leaving, after %g s with no work", seconds, extra={"worker": runner.id})
        os.kill(os.getpid(), signal.SIGTERM)  # so that a task that has just come is handed back
