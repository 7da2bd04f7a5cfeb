"""Loading the libraries is most of a short command's time."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def importing() -> Iterator[None]:
    """What imports make lives as long as the process, so looking for garbage in it only takes time:
    a fifth of theirs, and more at the exit. For our own processes, and never a user's."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
