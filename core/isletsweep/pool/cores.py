"""Share a machine's cores among its tasks. A long task borrows idle cores, for its threads."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

IDLE_SECONDS = 0.2
"""A core that has been free for less is only between two batches."""


class Cores:
    def __init__(self, count: int) -> None:
        self._free, self._waiting, self._busy, self._freed_at = count, 0, 0, -IDLE_SECONDS
        self._changed = threading.Condition()

    @contextmanager
    def one(self) -> Iterator[Callable[[], int]]:
        """Hold a core. Gives a function, to be called now and then, of the threads that may run.

        A core that is no longer counted is given back at the next call, when its thread has ended.
        """
        with self._changed:
            self._waiting += 1
            self._changed.wait_for(lambda: self._free)
            self._waiting, self._free, self._busy = (
                self._waiting - 1,
                self._free - 1,
                self._busy + 1,
            )
        held = used = 1

        def threads() -> int:
            nonlocal held, used
            with self._changed:
                self._give(held - used)
                held = used
                if self._waiting:
                    used = 1
                elif time.monotonic() > self._freed_at + IDLE_SECONDS:
                    more = -(-self._free // self._busy)
                    self._free, held, used = self._free - more, held + more, held + more
            return used

        try:
            yield threads
        finally:
            with self._changed:
                self._busy -= 1
                self._give(held)

    def _give(self, count: int) -> None:
        if count:
            self._free, self._freed_at = self._free + count, time.monotonic()
            self._changed.notify_all()
