"""Start a thread, or say which limit forbids it."""

import threading
from collections.abc import Callable

from isletsweep.errors import UnavailableError


def started(target: Callable[[], object], name: str) -> threading.Thread:
    thread = threading.Thread(target=target, name=name, daemon=True)
    try:
        thread.start()
    except RuntimeError:
        raise UnavailableError(
            "cannot start a thread. Raise `ulimit -u`, or use fewer solver processes."
        ) from None
    return thread
