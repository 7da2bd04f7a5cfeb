"""Wait for a sweep, showing its progress and the time remaining."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from isletsweep.sweeps.status import Status

_LOG_SECONDS = 15
_BAR = 30


def watch(
    look: Callable[[], Status], *, progress: bool, timeout: float | None = None, every: float = 0.5
) -> Status:
    """Call `look` until the sweep has ended. Raises TimeoutError after `timeout` seconds."""
    began = time.monotonic()
    with _display(progress) as show:
        while True:
            status = look()
            show(status)
            waited = time.monotonic() - began
            if status.ended:
                return status
            if timeout is not None and waited > timeout:
                raise TimeoutError(f"sweep {status.id} is still {status.state}: {describe(status)}")
            time.sleep(min(every, 0.03 + waited / 100))


def warn(warnings: Iterable[str]) -> None:
    """Printed beside the progress. They are about a spec, and not about a line of a program."""
    for each in warnings:
        print(f"warning: {each}", file=sys.stderr)


def duration(seconds: float) -> str:
    """Work that takes any time is never said to take 0 s."""
    return f"{max(seconds, 1):.0f} s" if seconds < 99.5 else str(timedelta(seconds=round(seconds)))


def describe(status: Status) -> str:
    counts = status.counts
    parts = [f"{counts.done + counts.failed:,} of {counts.total:,} points"]
    parts += [f"{counts.reused:,} reused"] if counts.reused else []
    parts += [f"{counts.failed:,} failed"] if counts.failed else []
    if status.seconds_remaining is not None:
        parts.append(f"{duration(status.seconds_remaining)} remaining")
    elif not status.ended and counts.done == counts.reused:
        begun = f"{counts.running:,} running" if counts.running else "starting the solver"
        parts.append("waiting" if status.waiting or status.error else begun)
    return ", ".join(parts)


def stopped(status: Status) -> str:
    return f"Stopped at {status.counts.done:,} of {status.counts.total:,} points."


@contextmanager
def _display(progress: bool) -> Iterator[Callable[[Status], None]]:
    if not progress:
        yield lambda _: None
        return
    console = Console(stderr=True)
    style = _notebook() if console.is_jupyter else _bar(console) if console.is_terminal else _log()
    explained: set[str] = set()
    with style as draw:

        def show(status: Status) -> None:
            reason = None if status.ended else status.error or status.waiting
            if reason and reason not in explained:
                explained.add(reason)
                print("\r" * console.is_jupyter + f"waiting: {reason}", file=sys.stderr)
            draw(status)

        yield show


@contextmanager
def _bar(console: Console) -> Iterator[Callable[[Status], None]]:
    columns = BarColumn(bar_width=_BAR), TimeElapsedColumn(), TextColumn("{task.description}")
    with Progress(*columns, console=console, refresh_per_second=4) as bar:
        task = bar.add_task("")
        yield lambda status: bar.update(
            task,
            total=status.counts.total,
            completed=status.counts.done + status.counts.failed,
            description=describe(status),
        )


@contextmanager
def _notebook() -> Iterator[Callable[[Status], None]]:
    """One line that is written over. Without ipywidgets, Rich's bar shows nothing there."""
    shown = ""

    def draw(status: Status) -> None:
        nonlocal shown
        counts = status.counts
        filled = _BAR * (counts.done + counts.failed) // max(counts.total, 1)
        line = f"{'█' * filled:░<{_BAR}} {describe(status)}".ljust(len(shown))
        if line != shown:
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        shown = line

    try:
        yield draw
    finally:
        print(file=sys.stderr)


@contextmanager
def _log() -> Iterator[Callable[[Status], None]]:
    logged = -float("inf")

    def draw(status: Status) -> None:
        nonlocal logged
        if status.ended or time.monotonic() > logged + _LOG_SECONDS:
            print(describe(status), file=sys.stderr)
            logged = time.monotonic()

    yield draw
