"""Solve in a child process, which holds the dispatcher and the runner that every worker uses.

So the solver processes, which start by importing their parent's main module, never run a user's
script again, which thus needs no `__main__` guard.

The child reads its orders as a line of JSON, and stops at the next line or when its input closes.
It answers `null` once it works, and [an error's class, its message] if it cannot go on.
"""

import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from typing import IO

from isletsweep import errors
from isletsweep.pool import solving as served
from isletsweep.runtime.settings import Settings
from isletsweep.store.database import Database

# -P: a file in the user's folder, such as signal.py, must not stand in for a module.
_COMMAND = ("-P", "-m", served.__name__)
_STOP_SECONDS = 30


@contextmanager
def solving(
    database: Database, settings: Settings, cores: int, only: Collection[str]
) -> Iterator[Callable[[], str | None]]:
    """Work on traces and `only` these sweeps. Gives a function like the pool's `check`.

    The child takes its other settings from the environment, as `settings` did.
    """
    url = database.url.render_as_string(hide_password=False)
    child = subprocess.Popen(
        [sys.executable, *_COMMAND],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=os.environ | {"PYTHONIOENCODING": "utf-8"},
        encoding="utf-8",
        errors="replace",
        # A terminal and Jupyter interrupt the whole group. This process decides what stops.
        start_new_session=True,
    )
    orders, answers = child.stdin, child.stdout
    assert orders is not None
    assert answers is not None
    reasons = [""]
    relay = threading.Thread(target=_relay, args=(child.stderr, reasons), daemon=True)
    relay.start()

    def check() -> str | None:
        if child.poll() is not None:
            raise _failure(answers.readline(), child.returncode)
        return reasons[-1] or None

    try:
        with suppress(OSError):
            orders.write(json.dumps({"database": url, "cores": cores, "only": [*only]}) + "\n")
            orders.flush()
        if (answer := answers.readline()) != "null\n":
            raise _failure(answer, child.wait())
        yield check
    finally:
        # A line, since a process that the user has forked meanwhile would hold the pipe open.
        with suppress(OSError), orders:
            orders.write("\n")
        try:
            with suppress(subprocess.TimeoutExpired):
                child.wait(_STOP_SECONDS)
        finally:
            child.kill()
            child.wait()
            answers.close()
        relay.join(1)


def _relay(remarks: IO[str], reasons: list[str]) -> None:
    """A notebook shows what goes to `sys.stderr`, and not what a child writes to its own."""
    with remarks:
        for line in remarks:
            if line.startswith(served.REASON):
                reasons.append(line[1:-1])
            else:
                sys.stderr.write(line)


def _failure(answer: str, code: int) -> errors.IsletsweepError:
    with suppress(ValueError, TypeError):
        kind, message = json.loads(answer)
        return getattr(errors, kind, errors.IsletsweepError)(message)
    return errors.UnavailableError(
        f"the process that solves ended with code {code}. The results so far are kept, "
        "and the same call carries on."
    )
