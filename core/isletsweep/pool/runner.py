"""Claim, simulate, commit: the one path that local and Celery workers both take."""

import logging
import os
import queue
import secrets
import socket
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from typing import Self, TypeVar

from isletsweep.errors import ConflictError, IsletsweepError, UnavailableError
from isletsweep.pool import threads
from isletsweep.pool.cores import Cores
from isletsweep.pool.health import WorkerHealth
from isletsweep.pool.process import (
    CannotStart,
    Job,
    Objection,
    SolverProcess,
    Threads,
    set_environment,
)
from isletsweep.pool.reporting import Reporter, Route
from isletsweep.pool.sharing import LONGEST_BATCH_SECONDS
from isletsweep.runtime.logs import Complaint
from isletsweep.runtime.settings import Settings
from isletsweep.store import blobs, claims, simulations, workers
from isletsweep.store.claims import Claim
from isletsweep.store.database import Database, LastingError
from isletsweep.sweeps.tasks.cell_model import objection, repeatable
from isletsweep.sweeps.tasks.inputs import Blobs, digests
from isletsweep.sweeps.tasks.outcome import Failure, Outcome

log = logging.getLogger(__name__)
T = TypeVar("T")

_RENEWAL_SECONDS = 2.0
"""Also how soon a cancellation is noticed."""
_REPORT_SECONDS = 5.0
_NEWS_SECONDS = 0.5
"""The shortest time between two reports."""
_YIELD_SECONDS = 0.25
"""After a message that gave it no task, so that another worker gets one that it passed on."""
_SLOW_BATCH_SECONDS = 1.5 * LONGEST_BATCH_SECONDS
"""Past this, the rest of a batch is handed back, for idle cores to share."""


class Runner:
    """One machine's worker: a solver process per core, and one heartbeat for them all."""

    def __init__(
        self, database: Database, settings: Settings, cores: int, route: Route | None = None
    ) -> None:
        self.id = f"{socket.gethostname()}-{os.getpid()}-{secrets.token_hex(2)}"
        self.cores = cores
        self._database, self._lease = database, settings.lease_seconds
        self._report_seconds = min(_REPORT_SECONDS, self._lease / 5)
        self.health = WorkerHealth(first_pause_seconds=self._report_seconds)
        self._reporter = Reporter(database, settings, self.id, cores, self.health, route)
        self._processes = [SolverProcess(settings.task_memory_mb) for _ in range(cores)]
        self._cores = Cores(cores)
        self._idle: queue.LifoQueue[SolverProcess] = queue.LifoQueue()
        self._held: dict[Claim, float] = {}
        """When each was claimed."""
        self._lock = threading.Lock()
        self._stopping = threading.Event()
        self._threads: list[threading.Thread] = []
        self._done, self._last_busy = 0, time.monotonic()
        self._accepted: deque[str] = deque(maxlen=100)
        """The latest sweeps to which it has found no objection."""
        self._outage, self._idle_core = Complaint(log), Complaint(log)
        self._blobs = lru_cache(maxsize=32)(self._read_blobs)

    def __enter__(self) -> Self:
        self._reporter.report(self._done)
        set_environment()
        for process in self._processes:
            self._idle.put(process)
        try:
            # Apart, so that a broker that is slow to answer the report costs no lease.
            self._threads.append(threads.started(self._keep_leases, "leases"))
            self._threads.append(threads.started(self._keep_reporting, "reports"))
        except UnavailableError:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        for _process in self._processes:
            self._idle.get().stop()
        for thread in self._threads:
            thread.join()
        with suppress(UnavailableError):
            workers.leave(self._database, self.id)

    @property
    def stopping(self) -> bool:
        return self._stopping.is_set()

    @property
    def compiling(self) -> str | None:
        """What to tell someone who waits for a solver."""
        seconds = max(filter(None, (each.compiling for each in self._processes)), default=0)
        return (
            f"compiling the solver, for about {seconds:.0f} s. It is kept for next time."
            if seconds
            else None
        )

    def wait_until_idle(self, seconds: float) -> bool:
        """Until it has held no task for so long. False if it is stopped first."""
        while not self._stopping.wait(min(seconds / 4, 1)):
            with self._lock:
                if not self._held and time.monotonic() > self._last_busy + seconds:
                    return True
        return False

    def stop(self) -> None:
        """Make every batch hand back its unfinished tasks. Safe in a signal handler."""
        if not self.stopping:
            self._stopping.set()
            self.health.news.set()

    def execute(self, task_ids: Sequence[int]) -> None:
        """Work through a batch. Call it from up to `cores` threads at once."""
        self._sit_out(task_ids)
        if self.stopping:
            return
        process = self._idle.get()
        try:
            declined = self.health.declined()
            with self._cores.one() as allowed:
                batch = self._persist(
                    lambda: claims.claim(self._database, task_ids, self.id, self._lease, declined)
                )
                if batch:
                    self._work(process, batch, allowed)
            if not batch:
                self._stopping.wait(_YIELD_SECONDS)
        except Exception as error:
            self._break_down(error)
        finally:
            self._idle.put(process)

    def _sit_out(self, task_ids: Sequence[int]) -> None:
        """Holding this one message keeps a worker that cannot work from draining the queue."""
        if self.health.paused and not self._reporter.wrong_database:
            with suppress(UnavailableError):  # They are then sent again when their lease ends.
                claims.pass_on(self._database, task_ids)
        while self.health.paused or self._reporter.wrong_database:
            if self._stopping.wait(0.25):
                return

    def _break_down(self, error: Exception) -> None:
        """For a fault of this worker's, and not of some task's."""
        expected = isinstance(error, IsletsweepError)
        reason = str(error) if expected else f"{type(error).__name__}: {error!s:.300}"
        if self.stopping or not expected:
            log.error("left tasks to their leases: %s", reason, exc_info=not expected)
        self.health.failed(reason)
        if isinstance(error, CannotStart) and any(each.is_alive for each in self._processes):
            self._idle_core.make(f"a core stays idle: {reason}")
            self._stopping.wait(self._lease)
        else:
            self.health.pause(reason)

    def _work(self, process: SolverProcess, batch: list[Claim], allowed: Threads) -> None:
        outcomes: dict[Claim, Outcome | None] = dict.fromkeys(batch)
        began = time.monotonic()
        with self._lock:
            self._held |= dict.fromkeys(batch, began)
        try:
            for claim in batch:
                outcomes[claim] = self._attempt(process, claim, allowed)
                if self.health.paused or time.monotonic() - began > _SLOW_BATCH_SECONDS:
                    break
        finally:
            self._commit(outcomes)

    def _commit(self, outcomes: dict[Claim, Outcome | None]) -> None:
        try:
            finished = self._persist(lambda: claims.commit(self._database, outcomes, self.id))
        finally:
            self._let_go(list(outcomes))
        with self._lock:
            self._done += finished
        if finished:
            self.health.succeeded()

    def _let_go(self, batch: list[Claim]) -> None:
        with self._lock:
            for claim in batch:
                self._held.pop(claim, None)
            self._last_busy = time.monotonic()

    def _attempt(self, process: SolverProcess, claim: Claim, allowed: Threads) -> Outcome | None:
        """None hands the task back, at no cost to its attempts."""
        try:
            outcome = self._compute(process, claim, allowed)
        except Objection as error:
            if claim.sweep_id is None:
                # Someone waits for a trace, so it goes to other workers and then fails.
                return Failure(str(error), crashed=True)
            self.health.decline(claim.sweep_id, claim.key, str(error))
            return None
        if isinstance(outcome, Failure):
            about = {"sweep": claim.sweep_id, "task": claim.task_id}
            log.warning("a task failed: %s", outcome.reason, extra=about)
            # A trace's key has a result already, which would count as another worker's success.
            suspect = claim.key if outcome.crashed and claim.sweep_id else None
            self.health.failed(outcome.reason, suspect)
            if suspect and self.health.sickness:
                return None
        return outcome

    def _compute(self, process: SolverProcess, claim: Claim, allowed: Threads) -> Outcome | None:
        def wanted() -> bool:
            return claim in self._held and not self.stopping

        if not wanted() or claim.sweep_id in self.health.declined():
            return None
        try:
            job = self._persist(lambda: self._job(claim))
        except ConflictError as error:
            return Failure(f"lost_file: {error}")
        if job is None:
            return None
        self._vet(claim.sweep_id, job)
        return process.run(job, claim.time_limit, wanted, allowed)

    def _vet(self, sweep_id: str | None, job: Job) -> None:
        """Once for a sweep, since it takes a millisecond that all of the cores would queue for."""
        with self._lock:
            if sweep_id in self._accepted:
                return
        if reason := objection(job.inputs, job.blobs):
            raise Objection(reason)
        if sweep_id:
            with self._lock:
                self._accepted.append(sweep_id)

    def _job(self, claim: Claim) -> Job | None:
        """None for a trace that was deleted since the claim."""
        contents = self._blobs(frozenset(digests(claim.inputs)))
        if claim.trace_id is None:
            return Job(claim.inputs, contents)
        with self._database.read() as connection:
            request = simulations.trace_request(connection, claim.trace_id)
        return Job(repeatable(claim.inputs, request[1]), contents, request) if request else None

    def _read_blobs(self, needed: frozenset[str]) -> Blobs:
        with self._database.read() as connection:
            return blobs.read(connection, needed)

    def _persist(self, action: Callable[[], T]) -> T:
        """Wait out a database that is away, rather than throw finished work away."""
        while True:
            try:
                result = action()
            except LastingError:
                raise
            except UnavailableError as error:
                self._outage.make(f"a batch waits for the database: {error}")
                if self._stopping.wait(0.5):
                    raise
            else:
                self._outage.withdraw("the batch carries on")
                return result

    def _keep_leases(self) -> None:
        interval = min(_RENEWAL_SECONDS, self._lease / 6)
        while not self._stopping.wait(interval):
            # Most batches end before their lease needs a thought.
            with self._lock:
                held = [each for each, at in self._held.items() if at < time.monotonic() - interval]
            if held:
                self._beat(partial(self._renew, held))

    def _renew(self, held: list[Claim]) -> None:
        self._let_go(claims.renew(self._database, held, self._lease))

    def _keep_reporting(self) -> None:
        shortest = min(_NEWS_SECONDS, self._report_seconds)
        while not self._stopping.wait(shortest):
            self.health.news.wait(self._report_seconds - shortest)
            self.health.news.clear()
            if not self.stopping:
                self._beat(lambda: self._reporter.report(self._done))

    def _beat(self, action: Callable[[], None]) -> None:
        try:
            action()
        except Exception as error:
            expected = isinstance(error, UnavailableError | OSError)
            log.warning("missed a heartbeat: %s", error, exc_info=not expected)
