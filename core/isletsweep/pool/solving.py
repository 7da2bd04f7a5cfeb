"""Solve in this process: for the commands, and as the child that `isletsweep.run` starts.

Each solver process of that child imports this module again, so its imports are late.
"""

import json
import logging
import os
import signal
import sys
import threading
from collections.abc import Callable, Collection, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from isletsweep.errors import InputError, IsletsweepError
from isletsweep.runtime.imports import importing

if TYPE_CHECKING:
    from isletsweep.runtime.settings import Settings
    from isletsweep.store.database import Database

REASON = "\x1e"
"""Starts a line of the child's remarks that holds a passing reason to wait."""
_CHECK_SECONDS = 0.5


@contextmanager
def solving(
    database: "Database", settings: "Settings", cores: int, only: Collection[str]
) -> Iterator[Callable[[], str | None]]:
    """Work on traces and `only` these sweeps. Gives the pool's `check`."""
    from isletsweep.pool.local import local_pool

    # Failed points are reported at the end. Anything worse still reaches the terminal.
    logging.basicConfig(level=logging.ERROR, format="%(message)s")
    with local_pool(database, settings, cores, only) as pool:
        yield pool.check


def _serve_parent() -> None:
    """The other side of `isletsweep.client.child`, which describes what the two say."""
    if not (line := sys.stdin.readline().strip()):
        return
    orders = json.loads(line)
    # On Windows, a blocked read of the standard input hangs whatever else touches it, as NumPy's
    # libraries do when a solver process loads them. So the pipe moves to a private descriptor.
    pipe = os.dup(0)
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    from isletsweep.pool.process import start_early

    start_early(orders["cores"], for_one_task=not orders["only"])
    with importing():
        from isletsweep.pool import local  # noqa: F401
        from isletsweep.runtime.settings import load_settings
        from isletsweep.store.database import Database

    # Unbuffered, since Python aborts at its exit if another thread holds a buffer's lock.
    listener = threading.Thread(target=os.read, args=(pipe, 1), daemon=True)
    with closing(Database(orders["database"])) as database:
        _check_models(database, orders["only"])
        with solving(database, load_settings(), orders["cores"], orders["only"]) as check:
            print("null", flush=True)
            listener.start()
            told = None
            while listener.is_alive():
                if told != (told := check()):
                    print(f"{REASON}{told or ''}", file=sys.stderr, flush=True)
                listener.join(_CHECK_SECONDS)


def _check_models(database: "Database", sweep_ids: Collection[str]) -> None:
    """The parent may have added a model to `MODELS`, or changed one, for itself alone."""
    from isletsweep.store.sweeps import plan_of

    for sweep_id in sweep_ids:
        try:
            plan = plan_of(database, sweep_id)
        except ValueError:
            plan = None
        if plan is None or (
            len(plan.spec.model_files) < len(plan.model.members)
            and plan.facts.equations not in (None, plan.model.digest)
        ):
            raise InputError(
                "this model was added or changed in the running process, where the solver's "
                "processes cannot see it. Write it as a model file, and name that in the spec.",
                "model",
            )


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with suppress(KeyboardInterrupt):
            _serve_parent()
    except IsletsweepError as error:
        print(json.dumps([type(error).__name__, str(error)]), flush=True)
        sys.exit(1)
