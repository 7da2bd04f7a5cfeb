"""The largest input that is accepted. Each limit is checked before the memory is allocated."""

from collections.abc import Callable
from contextvars import ContextVar

from isletsweep.errors import InputError

MB = 2**20

BODY_BYTES = 32 * MB
SLOW_SYNTAX_BYTES = 2 * MB
"""For TOML and YAML, which parse some fifty times more slowly than JSON."""
FILE_BYTES = 128 * MB
NESTING = 16
VALUES = 2_000_000
CONTAINERS = 100_000
YAML_ALIASES = 100

POINTS = 10_000_000
SAMPLES = 2_000_000
SEARCH_POINTS = 100_000
CELLS = 50_000
RADIUS = 20.0
"""A lattice of this radius has about 47,400 cells."""
EDGES = 2_000_000
HORMONES = 8
POPULATIONS = 9
CELL_SAMPLES = 250_000_000
"""Cells x samples: the recording that one task holds, 1 GB in float32."""
SORTED_CELLS = 1_100_000
"""Cells x sorting runs that are made at submission, to find where "converged" ranges end."""

LEAST_RTOL = {"float32": 1e-7, "float64": 1e-13}
"""Below these, rounding swamps the estimate of the error."""

WATCHED_CELLS = 8
WAITING_TRACES = 100


def check(what: str, amount: float, limit: int, remedy: str, field: str | None = None) -> None:
    """Refuse an `amount` above its `limit`."""
    if amount > limit:
        shown = f"{amount:,.0f}" if amount < 1e15 else "too many"
        raise InputError(f"{shown} {what}, but the limit is {limit:,}. {remedy}", field)


is_abandoned: ContextVar[Callable[[], bool]] = ContextVar("is_abandoned", default=bool)
"""A server sets it for each request, to tell whether the client has left."""


class Abandoned(BaseException):
    """Not an Exception, so that nothing takes it for a fault of the input."""


def check_wanted() -> None:
    """Work that a request can prolong calls this often."""
    if is_abandoned.get()():
        raise Abandoned
