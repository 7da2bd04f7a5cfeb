"""Keep a small window of task ids in the queue, and the database in order.

It remembers nothing that matters, so it can be killed at any moment, and several can run at once.
"""

import itertools
import logging
import threading
import time
from collections.abc import Collection, Sequence
from typing import Protocol, Self

from sqlalchemy import Connection

from isletsweep import limits
from isletsweep.errors import NotFoundError, UnavailableError
from isletsweep.settings import Settings
from isletsweep.store import expanding, migrating, purging, queueing, simulations, workers
from isletsweep.store.database import AnyRow, Database
from isletsweep.store.progress import remaining, seconds_per_task
from isletsweep_worker.sharing import Demand, share

log = logging.getLogger(__name__)

_TICK_SECONDS = 0.25
_TIDY_SECONDS = 2.0
_RETRY_SECONDS = 1.0


class Queue(Protocol):
    """Carries batches of task ids to workers. It may lose them, or deliver them twice."""

    def send(self, batch: Sequence[int]) -> None: ...

    def backlog(self) -> int:
        """How many batches are waiting."""


class Dispatcher:
    """Runs in a thread while entered. With `only`, it serves traces and those sweeps alone."""

    def __init__(
        self,
        database: Database,
        settings: Settings,
        queue: Queue,
        only: Collection[str] | None = None,
    ) -> None:
        self._database, self._settings, self._queue, self._only = database, settings, queue, only
        self._woken, self._stopping = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._run, name="dispatcher", daemon=True)
        self._turns = itertools.count(1)
        self._last_served: dict[str, int] = {}
        self._next_tidy = 0.0
        self._purging = False
        self._trouble: str | None = None

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stopping.set()
        self.wake()
        self._thread.join(10)

    def wake(self) -> None:
        """Look for work now, rather than at the next tick."""
        self._woken.set()

    def check(self) -> None:
        """Raise UnavailableError if the last round failed."""
        if self._trouble:
            raise UnavailableError(self._trouble)

    def tick(self) -> bool:
        """One round. Returns whether more is left to do at once."""
        if time.monotonic() >= self._next_tidy:
            self._tidy()
        with self._database.read() as connection:
            active = queueing.active_sweeps(connection, self._only)
        advanced = [self._advance(sweep) for sweep in active]
        self._purging = self._purging and purging.purge(self._database)
        self._fill_window()
        return any(advanced) or self._purging

    def _run(self) -> None:
        while not self._stopping.is_set():
            self._woken.clear()
            try:
                busy = self.tick()
            except Exception as error:
                if str(error) != self._trouble:
                    expected = isinstance(error, UnavailableError)
                    log.error("the dispatcher will try again: %s", error, exc_info=not expected)
                self._trouble = str(error)
                self._stopping.wait(_RETRY_SECONDS)
            else:
                self._trouble = None
                self._woken.wait(0.005 if busy else _TICK_SECONDS)

    def _tidy(self) -> None:
        with self._database.scheduling() as connection:
            if problem := migrating.mismatch(migrating.revision(connection)):
                raise UnavailableError(problem)
            workers.forget_the_dead(connection)
            simulations.evict_traces(connection, self._settings.trace_cache_mb * limits.MB)
        if lost := queueing.reap(self._database):
            log.warning("took back %d tasks from silent workers", lost)
        self._purging = True
        self._next_tidy = time.monotonic() + min(_TIDY_SECONDS, self._settings.lease_seconds / 4)

    def _advance(self, sweep: AnyRow) -> bool:
        """Plan more of a sweep, or conclude it. A fault in one sweep must not stop the others."""
        try:
            if sweep.planned < sweep.total:
                expanding.expand(self._database, sweep)
            elif not remaining(sweep):
                expanding.conclude(self._database, sweep)
            else:
                return False
        except NotFoundError:
            pass
        except UnavailableError:
            raise
        except Exception as error:
            log.exception("could not plan a sweep", extra={"sweep": sweep.id})
            expanding.abandon(self._database, sweep.id, f"planning failed: {error!s:.300}")
        return True

    def _fill_window(self) -> None:
        # Marked first and sent after. If the sending fails, the queued lease runs out.
        backlog = self._queue.backlog()
        with self._database.scheduling() as connection:
            batches = self._choose(connection, backlog)
        for batch in batches:
            self._queue.send(batch)

    def _choose(self, connection: Connection, backlog: int) -> list[list[int]]:
        cores = workers.live_cores(connection)
        room = cores + 1 - backlog
        if room <= 0:
            return []
        seconds = self._settings.lease_seconds / 2
        # Someone is looking at the screen for a trace, so traces go first.
        batches = [[each] for each in queueing.queue_traces(connection, room, seconds)]
        demands = [self._demand(each) for each in queueing.active_sweeps(connection, self._only)]
        self._last_served = {each.sweep_id: each.last_served for each in demands}
        while granted := share(demands, room - len(batches), cores):
            for demand, count in granted.items():
                size = demand.batch_size(cores)
                ids = queueing.queue_points(connection, demand.sweep_id, count * size, seconds)
                batches += [ids[start : start + size] for start in range(0, len(ids), size)]
                self._last_served[demand.sweep_id] = next(self._turns)
            # A sweep whose next points are busy elsewhere leaves its room to the others.
            demands = [demand for demand in demands if demand not in granted]
        return batches

    def _demand(self, sweep: AnyRow) -> Demand:
        in_flight = sweep.queued + sweep.running
        return Demand(
            sweep_id=sweep.id,
            priority=sweep.priority,
            pending=remaining(sweep) - in_flight - (sweep.total - sweep.planned),
            in_flight=in_flight,
            seconds_per_task=seconds_per_task(sweep),
            last_served=self._last_served.get(sweep.id, 0),
        )
