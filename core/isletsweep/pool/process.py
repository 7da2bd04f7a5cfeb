"""Compute in a child process, so that no task can take its worker down.

Compiled code obeys no signal or soft time limit, and memory that a task exhausts is best returned
by ending its process. The child holds no connection, and imports neither SQLAlchemy nor Celery.
"""

import atexit
import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from multiprocessing import resource_tracker
from multiprocessing.process import BaseProcess
from pathlib import Path

import psutil

from isletsweep import limits
from isletsweep.errors import ConflictError, IsletsweepError, UnavailableError
from isletsweep.runtime.imports import importing
from isletsweep.sweeps.tasks.inputs import Blobs, Inputs
from isletsweep.sweeps.tasks.outcome import Failure, Outcome, Result

if sys.platform == "win32":
    from multiprocessing.connection import PipeConnection as Connection
else:
    from multiprocessing.connection import Connection

_WATCH_SECONDS = 0.25
_LENDER_SECONDS = 0.1
"""How often a task that has borrowed cores is asked for them. A slice of the solver takes less."""
_MOST_EARLY = 4
_STARTED, _READY = "started", "ready"
_LESS_MEMORY = "Raise sample_interval, use fewer cells, or give the workers more memory."


class CannotStart(UnavailableError):
    """The machine's fault, and no task's."""


class Objection(ConflictError):
    """This worker lacks what a task needs, such as its model. Another may have it."""


Threads = Callable[[], int]
"""How many a task may run just now."""


@dataclass(frozen=True)
class Job:
    inputs: Inputs
    blobs: Blobs
    trace: tuple[Sequence[int], Result] | None = None
    """For a trace: the cells to watch, and the stored result."""


@dataclass(frozen=True)
class _Compiling:
    seconds: float


Child = tuple[BaseProcess, Connection]
_early: list[Child] = []


def start_early(cores: int, *, for_one_task: bool = False) -> None:
    """Let some children load their libraries while this process loads its own."""
    if cores < 2:
        return  # they would only take turns
    set_environment()
    atexit.register(lambda: [*map(_end, _early)])
    with suppress(CannotStart):  # it will be met again, and reported
        _early.extend(_spawned() for _ in range(1 if for_one_task else min(cores, _MOST_EARLY)))


def set_environment() -> None:
    """For the children. The numerical libraries must not start threads of their own, and glibc
    should keep a usual task's memory for the next: taking it anew costs some milliseconds."""
    os.environ.setdefault("MALLOC_MMAP_THRESHOLD_", str(32 * 2**20))
    os.environ.setdefault("MALLOC_TRIM_THRESHOLD_", str(64 * 2**20))
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")


def _spawned() -> Child:
    context = multiprocessing.get_context("spawn")
    try:
        ours, theirs = context.Pipe()
        with theirs, _interrupts_blocked():
            process = context.Process(target=_serve, args=(theirs,), daemon=True)
            process.start()
    except OSError as error:
        raise _cannot_start(error) from None
    return process, ours


def _end(child: Child) -> None:
    child[0].kill()
    child[0].join()
    child[1].close()


class SolverProcess:
    """One core's child. It is replaced whenever it dies or has to be stopped."""

    def __init__(self, memory_mb: int | None) -> None:
        self._memory_mb = memory_mb
        self._child: Child | None = None
        self._started = False
        self.compiling: float | None = None
        """While its task compiles a solver, about how many seconds that takes."""

    @property
    def is_alive(self) -> bool:
        return self._child is not None

    def start(self) -> Child:
        if self._child and not self._child[0].is_alive():
            self.stop()
        if self._child is None:
            try:
                self._child = _early.pop()
            except IndexError:
                self._child = _spawned()
            self._started = False
        return self._child

    def stop(self) -> None:
        if child := self._child:
            self._child = self.compiling = None
            _end(child)

    def run(
        self, job: Job, time_limit: float, wanted: Callable[[], bool], threads: Threads = lambda: 1
    ) -> Outcome | None:
        """Compute `job`. Gives up, returning None, as soon as it is no longer `wanted`.

        Raises CannotStart or Objection where the fault is this worker's.
        """
        process, pipe = self.start()
        failure, deadline, count = None, None, 1
        try:
            if self._started:
                pipe.send(job)
            while failure is None and wanted():
                began = time.monotonic()
                has_spoken = pipe.poll(_WATCH_SECONDS if count == 1 else _LENDER_SECONDS)
                if deadline and self.compiling:
                    deadline += time.monotonic() - began
                if has_spoken:
                    outcome: Outcome | str | _Compiling | CannotStart | Objection = pipe.recv()
                    if isinstance(outcome, _Compiling):
                        # Until the task begins, the metrics' kernels follow the solver's.
                        if outcome.seconds or deadline:
                            self.compiling = outcome.seconds
                        continue
                    self.compiling = None
                    if isinstance(outcome, CannotStart):
                        self.stop()
                    if isinstance(outcome, Exception):
                        raise outcome
                    if outcome == _STARTED:
                        self._started = True
                        pipe.send(job)
                        continue
                    if isinstance(outcome, str):
                        # Starting and compiling do not count against the task's time.
                        deadline = time.monotonic() + time_limit
                        failure = self._over_memory(process)
                        continue
                    if not (isinstance(outcome, Failure) and outcome.crashed):
                        return outcome
                    failure = outcome.reason
                elif deadline and time.monotonic() > deadline:
                    failure = f"time_limit: not finished in {time_limit:g} s. Raise time_limit."
                else:
                    failure = self._over_memory(process)
                    if deadline and count != (count := threads()):
                        pipe.send(count)
        except (EOFError, OSError):
            process.join(5)
            failure = _death(process.exitcode)
            if not self._started and (process.exitcode or 0) > 0:
                self.stop()
                raise CannotStart(
                    f"a solver process cannot start: it ended with code {process.exitcode}. "
                    "What it printed has the cause."
                ) from None
        self.stop()
        return Failure(failure, crashed=True) if failure else None

    def _over_memory(self, process: BaseProcess) -> str | None:
        with suppress(psutil.Error):
            if self._memory_mb and (
                psutil.Process(process.pid).memory_info().rss > self._memory_mb * limits.MB
            ):
                return (
                    f"out_of_memory: used more than ISLETSWEEP_TASK_MEMORY_MB ({self._memory_mb}). "
                    + _LESS_MEMORY
                )
        return None


@contextmanager
def _interrupts_blocked() -> Iterator[None]:
    """A child inherits this mask, so a Ctrl-C during its imports prints no traceback."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # It would lift the mask when it starts.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _cannot_start(error: Exception) -> CannotStart:
    if isinstance(error, OSError | RuntimeError | MemoryError):
        remedy = "Check `ulimit -n`, `ulimit -u` and the free memory."
    else:
        remedy = "Check the installation."
    cause = f"{error!s:.300}".rstrip(".") or type(error).__name__
    return CannotStart(f"a solver process cannot start: {cause}. {remedy}")


def _death(code: int | None) -> str:
    if code is None or code >= 0:
        return f"crashed: the solver's process ended with code {code}. See the worker's log."
    name = signal.Signals(-code).name
    hint = f" If memory ran out: {_LESS_MEMORY}" if name == "SIGKILL" else ""
    return f"crashed: the solver's process was ended by {name}.{hint}"


def _serve(pipe: Connection) -> None:
    # Ctrl-C and systemd signal the whole group. The parent decides, and hands the work back.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    with suppress(OSError):
        # When memory runs out, Linux should end this process rather than the worker.
        Path("/proc/self/oom_score_adj").write_text("800")
    try:
        threading.Thread(target=_end_with_parent, daemon=True).start()
        with importing():
            from isletsweep.sweeps.tasks import compute, warming

            warming.start(lambda seconds: pipe.send(_Compiling(seconds)))
    except Exception as error:
        pipe.send(_cannot_start(error))
        return

    with suppress(EOFError, OSError):
        pipe.send(_STARTED)
        while True:
            if not isinstance(job := pipe.recv(), Job):
                continue  # a number of threads, for a task that has ended
            threads = _last_told(pipe)
            outcome: Outcome | Objection
            try:
                warming.prepare(job.inputs, job.blobs)
                pipe.send(_READY)
                if job.trace:
                    outcome = compute.compute_trace(job.inputs, job.blobs, *job.trace, threads)
                else:
                    outcome = compute.compute_result(job.inputs, job.blobs, threads)
            except ConflictError as error:
                # The parent had no objection, but the code on disk has changed since it started.
                outcome = Objection(str(error))
            except IsletsweepError as error:
                outcome = Failure(str(error))
            except MemoryError:
                outcome = Failure(f"out_of_memory: {_LESS_MEMORY}", crashed=True)
            except Exception as error:
                traceback.print_exc()
                outcome = Failure(f"crashed: {type(error).__name__}: {error!s:.300}", crashed=True)
            pipe.send(outcome)


def _last_told(pipe: Connection) -> Threads:
    count = 1

    def threads() -> int:
        nonlocal count
        while pipe.poll():
            count = pipe.recv()
        return count

    return threads


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
