"""The embedded pool: a dispatcher and a worker in this process, with a queue in memory."""

import queue
import socket
import threading
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import psutil

from isletsweep.errors import UnavailableError
from isletsweep.pool import threads
from isletsweep.pool.dispatcher import Dispatcher
from isletsweep.pool.runner import Runner
from isletsweep.runtime.settings import Settings
from isletsweep.store import queueing, workers
from isletsweep.store.database import Database


class MemoryQueue(queue.SimpleQueue[Sequence[int] | None]):
    address = None

    def send(self, batches: Sequence[Sequence[int]]) -> None:
        for batch in batches:
            self.put(batch)

    def backlog(self) -> int:
        return self.qsize()

    def sign(self, sender: str, seconds: float) -> None:
        """Its one reader is in this process."""


@dataclass(frozen=True)
class Pool:
    dispatcher: Dispatcher
    runner: Runner

    def check(self) -> str | None:
        """For a command that waits on the pool: why it must, if there is a passing reason.

        Raises if it would wait for ever. Its work is kept.
        """
        health = self.runner.health
        for reason in (self.dispatcher.stuck, health.sickness, *health.declined().values()):
            if reason:
                raise UnavailableError(reason)
        return self.runner.compiling


@contextmanager
def local_pool(
    database: Database, settings: Settings, cores: int, only: Collection[str] | None = None
) -> Iterator[Pool]:
    """Work on sweeps, or on `only` some, until the block ends. Unfinished tasks are handed back."""
    _take_over(database)
    batches = MemoryQueue()
    with Runner(database, settings, cores) as runner:
        dispatcher = Dispatcher(database, settings, batches, only)

        def consume() -> None:
            while (batch := batches.get()) is not None:
                runner.execute(batch)
                if batches.empty():
                    dispatcher.wake()

        consumers: list[threading.Thread] = []
        try:
            for _ in range(cores):
                consumers.append(threads.started(consume, "consumer"))
            dispatcher.announce()  # So that the first look at a status does not find it waiting.
            with dispatcher:
                yield Pool(dispatcher, runner)
        finally:
            runner.stop()
            for _ in consumers:
                batches.put(None)
            for thread in consumers:
                thread.join()


def _take_over(database: Database) -> None:
    """Do not wait out the leases of an earlier pool that was killed on this machine."""
    here = [each for each in workers.listing(database) if each.host == socket.gethostname()]
    dead = [each.id for each in here if not _is_running(each.pid)]
    queueing.reap(database, dead_workers=dead, all_queued=True)
    for worker_id in dead:
        workers.leave(database, worker_id)


def _is_running(pid: int) -> bool:
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
