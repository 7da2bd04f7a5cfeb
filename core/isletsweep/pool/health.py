"""What a worker knows of its own fitness: its failures, what it declines, and when it pauses."""

import threading
import time
from collections import deque
from collections.abc import Collection

from isletsweep.store.claims import storable

OUTDONE = 3
"""It is at fault once others have finished this many of the points that it failed in a row."""
_LONGEST_PAUSE = 60
"""As a multiple of the first."""


class WorkerHealth:
    """A sick worker pauses, then tries one batch, and is well again as soon as a task succeeds."""

    def __init__(self, first_pause_seconds: float) -> None:
        self.news = threading.Event()
        """Set when there is something to report."""
        self.failures = 0
        self.last_error: str | None = None
        self.last_error_at: float | None = None
        self.sickness: str | None = None
        self._lock = threading.RLock()
        self._first_pause = self._next_pause = first_pause_seconds
        self._paused_until = 0.0
        self._crashed: deque[str] = deque(maxlen=1000)
        self._outdone = False
        self._declined: dict[str, tuple[str, str]] = {}
        """By sweep: the key of the task that showed it, and the reason."""

    @property
    def paused(self) -> bool:
        return time.monotonic() < self._paused_until

    def succeeded(self) -> None:
        with self._lock:
            self._crashed.clear()
            self._outdone = False
            if self.sickness:
                self.sickness, self._paused_until, self._next_pause = None, 0.0, self._first_pause
                self.news.set()

    def failed(self, reason: str, crashed_key: str | None = None) -> None:
        with self._lock:
            self.failures += 1
            self.last_error, self.last_error_at = storable(reason), time.time()
            if crashed_key:
                self._crashed.append(crashed_key)
                if self._outdone:
                    self._rest_as_outdone()
                else:
                    # Whatever kept it from trying has passed, so it may be the point's fault.
                    self.sickness = None
            self.news.set()

    def crashes(self) -> list[str]:
        """The keys of the points that it has crashed on since its last success."""
        with self._lock:
            return list(self._crashed)

    def judge(self, finished_elsewhere: Collection[str]) -> None:
        with self._lock:
            if not self._outdone and len({*finished_elsewhere} & {*self._crashed}) >= OUTDONE:
                self._outdone = True
                self._rest_as_outdone()

    def _rest_as_outdone(self) -> None:
        self.pause(
            "it keeps failing points that other workers then finish, so it pauses, and tries a "
            f"point now and then. Its error: {self.last_error}"
        )

    def pause(self, sickness: str) -> None:
        """For twice as long as the last time."""
        with self._lock:
            self.sickness = storable(sickness)
            if not self.paused:
                self._paused_until = time.monotonic() + self._next_pause
                self._next_pause = min(2 * self._next_pause, _LONGEST_PAUSE * self._first_pause)
            self.news.set()

    def decline(self, sweep_id: str, key: str, reason: str) -> None:
        with self._lock:
            self._declined[sweep_id] = key, storable(reason)
            self.news.set()

    def declined(self) -> dict[str, str]:
        """The reason, by sweep."""
        with self._lock:
            return {sweep_id: reason for sweep_id, (_, reason) in self._declined.items()}

    def declined_keys(self) -> dict[str, str]:
        with self._lock:
            return {sweep_id: key for sweep_id, (key, _) in self._declined.items()}

    def forget(self, sweep_ids: Collection[str]) -> None:
        with self._lock:
            for sweep_id in sweep_ids:
                self._declined.pop(sweep_id, None)
