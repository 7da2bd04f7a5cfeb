"""Chromium drops its waiting requests, even to loopback, when this machine's addresses change."""

import fcntl
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def addresses(*, changing):
    """Keeps tests that add or remove network interfaces apart from those with a browser."""
    with Path(__file__).open() as lock:
        fcntl.flock(lock, fcntl.LOCK_EX if changing else fcntl.LOCK_SH)
        yield
