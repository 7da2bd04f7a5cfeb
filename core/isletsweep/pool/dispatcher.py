"""Keep a small window of task ids in the queue, and the database in order.

It remembers nothing that matters, so it can be killed at any moment, and several can run at once.
"""

import itertools
import logging
import math
import secrets
import threading
import time
from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import Protocol, Self

from sqlalchemy import Connection

from isletsweep import limits
from isletsweep.errors import IsletsweepError, NotFoundError, UnavailableError
from isletsweep.pool import threads
from isletsweep.pool.sharing import Demand, share
from isletsweep.runtime.logs import Complaint
from isletsweep.runtime.settings import Settings
from isletsweep.store import (
    dispatchers,
    expanding,
    migrating,
    purging,
    queueing,
    simulations,
    workers,
)
from isletsweep.store.database import AnyRow, Database, LastingError
from isletsweep.store.progress import remaining, seconds_per_task

log = logging.getLogger(__name__)

_SHORTEST_PAUSE, _LONGEST_PAUSE = 0.005, 0.25
_PLANNING_SECONDS = 0.1
"""In one round, so that the queue is topped up however many sweeps wait to be planned."""
_TIDY_SECONDS = 5.0
_RETRY_SECONDS = 1.0
_HUNG_SECONDS = 60.0


class Queue(Protocol):
    """Carries batches of task ids to workers. It may lose them, or deliver them twice."""

    @property
    def address(self) -> str | None:
        """Of the broker, if there is one."""

    def send(self, batches: Sequence[Sequence[int]]) -> None: ...

    def backlog(self) -> int:
        """How many batches are waiting."""

    def sign(self, sender: str, seconds: float) -> None:
        """Let its readers see, for so long, who sends to it."""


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
        self._id = secrets.token_hex(8)
        self._entered = False
        self._turns = itertools.count(1)
        self._last_served: dict[str, int] = {}
        self._next_tidy = self._next_reap = time.monotonic()
        self._pause = _LONGEST_PAUSE
        self._enough = 0
        """With this many batches waiting, a look at the database would change nothing."""
        self._purging = False
        self._trouble: str | None = None
        self.stuck: str | None = None
        """The trouble, if it is of a kind that will not pass by itself."""

    def __enter__(self) -> Self:
        self._entered = True
        self._thread = threads.started(self._run, "dispatcher")
        return self

    def __exit__(self, *_: object) -> None:
        self._stopping.set()
        self.wake()
        self._thread.join(10)
        with suppress(UnavailableError):
            dispatchers.leave(self._database, self._id)

    def wake(self) -> None:
        """Look for work now, rather than at the next tick."""
        self._woken.set()

    def check(self) -> None:
        """Raise UnavailableError if the last round failed, or this one hangs."""
        if time.monotonic() > self._next_tidy + _HUNG_SECONDS:
            raise UnavailableError(self._trouble or "the dispatcher hangs.")
        if self._trouble:
            raise UnavailableError(self._trouble)

    def announce(self) -> None:
        """Tell the queue and then the database that it is here. `route` relies on that order."""
        lease, trouble = self._settings.lease_seconds, self._trouble
        try:
            self._queue.sign(self._id, 2 * lease)
        except UnavailableError as error:
            trouble = str(error)
        dispatchers.report(
            self._database,
            self._id,
            broker=self._queue.address,
            serves=self._only,
            trouble=trouble,
            lease_seconds=lease,
        )

    def tick(self) -> bool:
        """One round. Returns whether more is left to do at once."""
        if time.monotonic() >= self._next_tidy:
            self._tidy()
        # Marked first and sent after. If the sending fails, the queued lease runs out.
        backlog = self._queue.backlog()
        with self._database.scheduling() as connection:
            active = queueing.active_sweeps(connection, self._only)
            cores = workers.live_cores(connection)
            batches = self._choose(connection, active, cores + 1 - backlog, cores)
        self._queue.send(batches)
        self._enough = cores + 1 if active else 0
        # Quicker while the workers empty the queue between two rounds.
        pause = self._pause * (0.5 if batches and not backlog else 1.1)
        self._pause = min(max(pause, _SHORTEST_PAUSE), _LONGEST_PAUSE)
        self._purging = self._purging and purging.purge(self._database)
        return self._plan(active) or self._purging

    def _run(self) -> None:
        busy, complaint = True, Complaint(log)
        while not self._stopping.is_set():
            try:
                if busy or self._woken.is_set() or self._is_due():
                    self._woken.clear()
                    busy = self.tick()
            except Exception as error:
                expected = isinstance(error, UnavailableError)
                passing = expected and not isinstance(error, LastingError)
                self._trouble, busy = str(error), True
                self.stuck = None if passing else self._trouble
                plan = "will try again" if passing else "waits for this to be mended"
                complaint.make(f"the dispatcher {plan}: {error}", traceback=not expected)
                self._stopping.wait(_RETRY_SECONDS if passing else self._settings.lease_seconds / 2)
                # After an outage every lease has run out, through no fault of its worker.
                self._next_reap = time.monotonic() + self._settings.lease_seconds / 4
            else:
                self._trouble = self.stuck = None
                complaint.withdraw("the dispatcher works again")
                self._woken.wait(_SHORTEST_PAUSE if busy else self._pause)

    def _is_due(self) -> bool:
        return time.monotonic() >= self._next_tidy or self._queue.backlog() < self._enough

    def _tidy(self) -> None:
        with self._database.scheduling() as connection:
            if problem := migrating.mismatch(migrating.revision(connection)):
                raise LastingError(problem)
            workers.forget_the_dead(connection)
            dispatchers.forget_the_dead(connection)
            simulations.evict_traces(connection, self._settings.trace_cache_mb * limits.MB)
        if self._entered:  # A single round promises no more.
            self.announce()
        if time.monotonic() >= self._next_reap:
            queueing.reap(self._database)
        self._purging = True
        self._next_tidy = time.monotonic() + min(_TIDY_SECONDS, self._settings.lease_seconds / 4)

    def _plan(self, active: Sequence[AnyRow]) -> bool:
        """Serve the sweeps that have fewest tasks ready. Returns whether any needed it."""
        waiting = [each for each in active if each.planned < each.total or not remaining(each)]
        deadline = time.monotonic() + _PLANNING_SECONDS
        for sweep in sorted(waiting, key=lambda each: each.planned - each.done - each.failed):
            self._advance(sweep)
            if time.monotonic() > deadline:
                break
        return bool(waiting)

    def _advance(self, sweep: AnyRow) -> None:
        """Plan more of a sweep, or conclude it. A fault in one sweep must not stop the others."""
        try:
            if sweep.planned < sweep.total:
                expanding.expand(self._database, sweep)
            elif expanding.conclude(self._database, sweep):
                about = {"sweep": sweep.id, "done": sweep.done, "failed": sweep.failed}
                log.info("sweep finished", extra=about | {"core_seconds": round(sweep.seconds, 1)})
        except NotFoundError:
            pass
        except UnavailableError:
            raise
        except Exception as error:
            unexpected, about = not isinstance(error, IsletsweepError), {"sweep": sweep.id}
            log.error("could not plan a sweep: %s", error, exc_info=unexpected, extra=about)
            expanding.abandon(self._database, sweep.id, f"planning failed: {error!s:.300}")

    def _choose(
        self, connection: Connection, active: Sequence[AnyRow], room: int, cores: int
    ) -> list[list[int]]:
        if room <= 0:
            return []
        seconds = self._settings.lease_seconds / 2
        # Someone is looking at the screen for a trace, so traces go first.
        batches = [[each] for each in queueing.queue_traces(connection, room, seconds)]
        live = workers.live(connection) if workers.any_declines(connection) else []
        demands = [self._demand(each, live) for each in active]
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

    def _demand(self, sweep: AnyRow, live: Sequence[AnyRow]) -> Demand:
        in_flight = sweep.queued + sweep.running
        return Demand(
            sweep_id=sweep.id,
            priority=sweep.priority,
            owner=sweep.owner,
            pending=remaining(sweep) - in_flight - (sweep.total - sweep.planned),
            in_flight=in_flight,
            seconds_per_task=seconds_per_task(sweep),
            last_served=self._last_served.get(sweep.id, 0),
            most_batches=_most_batches(sweep.id, live),
        )


def _most_batches(sweep_id: str, live: Sequence[AnyRow]) -> float:
    willing = [each for each in live if sweep_id not in (each.declined or ())]
    if len(willing) == len(live):
        return math.inf
    # One at work on each core and one waiting for it, and one for a paused worker to try.
    return 2 * sum(each.cores for each in workers.able(willing, sweep_id)) + bool(willing)
