"""A worker's heartbeat: find out whether it can work, and tell the database."""

import logging
import os
import socket
import time
from collections import deque
from typing import Protocol

from isletsweep import __version__
from isletsweep.pool.health import OUTDONE, WorkerHealth
from isletsweep.runtime.machine import cpu_name
from isletsweep.runtime.settings import Settings
from isletsweep.store import claims, migrating, workers
from isletsweep.store.database import Database, moment
from isletsweep.sweeps.tasks.inputs import NUMERICS

log = logging.getLogger(__name__)

_THROUGHPUT_SECONDS = 60.0


class Route(Protocol):
    """The way by which work comes to a fleet's worker."""

    address: str
    is_foreign: bool
    """What arrives on it is meant for another database."""

    def obstacle(self) -> str | None:
        """Why no work can come."""


class Reporter:
    def __init__(
        self,
        database: Database,
        settings: Settings,
        worker_id: str,
        cores: int,
        health: WorkerHealth,
        route: Route | None,
    ) -> None:
        self._database, self._settings, self._health = database, settings, health
        self._id, self._cores, self._route = worker_id, cores, route
        self._history: deque[tuple[float, int]] = deque([(time.monotonic(), 0)])
        self._wrong_schema: str | None = None
        self._refusal: str | None = None

    @property
    def wrong_database(self) -> bool:
        """The ids in a message would mean nothing there, or could not be claimed."""
        return bool(self._wrong_schema or (self._route and self._route.is_foreign))

    def report(self, tasks_done: int) -> None:
        health = self._health
        newer = self._look()
        obstacle = self._wrong_schema or (self._route.obstacle() if self._route else None)
        sickness, declined = obstacle or health.sickness, health.declined()
        left = [f"it leaves sweep {each} to others: {why}" for each, why in declined.items()]
        refusal = sickness or newer or next(iter(left), None)
        if refusal and refusal != self._refusal:
            # A command ends with this as its error, and would otherwise print it twice.
            level = logging.ERROR if self._route else logging.WARNING
            log.log(level, "refusing work: %s", refusal, extra={"worker": self._id})
        elif self._refusal and not refusal:
            log.info("taking all work again", extra={"worker": self._id})
        self._refusal = refusal
        report = workers.Report(
            id=self._id,
            host=socket.gethostname(),
            pid=os.getpid(),
            cpu=cpu_name(),
            cores=self._cores,
            version=__version__,
            numerics=NUMERICS,
            broker=self._route.address if self._route else None,
            tasks_done=tasks_done,
            tasks_per_second=self._throughput(tasks_done),
            tasks_failed=health.failures,
            last_error=health.last_error,
            last_error_at=moment(health.last_error_at) if health.last_error_at else None,
            healthy=not sickness,
            refusal=refusal,
            declined=declined,
        )
        workers.report(self._database, report, self._settings.lease_seconds)
        if self._settings.heartbeat_file and report.healthy:
            self._settings.heartbeat_file.touch()

    def _look(self) -> str | None:
        """Update what it knows from the database. Returns its refusal of a later version's work."""
        health = self._health
        with self._database.read() as connection:
            self._wrong_schema = migrating.mismatch(migrating.revision(connection))
            if self._wrong_schema:
                return None
            if len(crashes := health.crashes()) >= OUTDONE:
                health.judge(claims.finished(connection, crashes))
            if declined := health.declined_keys():
                health.forget(declined.keys() - claims.wanting(connection, [*declined.values()]))
            if other := claims.foreign_numerics(connection):
                return (
                    f"a sweep needs numerics version {other}, and this worker has version "
                    f"{NUMERICS}. Install the server's version of isletsweep here."
                )
        return None

    def _throughput(self, done: int) -> float:
        now, history = time.monotonic(), self._history
        while len(history) > 1 and history[0][0] < now - _THROUGHPUT_SECONDS:
            history.popleft()
        then, done_then = history[0]
        history.append((now, done))
        return round((done - done_then) / max(now - then, 1e-3), 3)
