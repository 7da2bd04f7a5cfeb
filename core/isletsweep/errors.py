"""The errors that isletsweep raises on purpose. Each message names a cause and a remedy."""

from collections.abc import Iterable
from difflib import get_close_matches


class IsletsweepError(Exception):
    """Base of every error whose message is written for the user."""


class InputError(IsletsweepError, ValueError):
    """A spec, file or argument is wrong. `field` names it, where there is one."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(f"{field}: {message}" if field else message)
        self.message = message
        self.field = field


class SolverError(IsletsweepError):
    """A simulation could not be finished. The message starts with the failure's name."""


class NotFoundError(IsletsweepError):
    """No sweep or simulation has the given id."""


class ConflictError(IsletsweepError):
    """The request is valid, but does not fit what is stored."""


class UnavailableError(IsletsweepError):
    """The database, broker or server cannot be used now. Trying again later may succeed."""


def unknown(what: str, name: str, known: Iterable[str]) -> str:
    """Say that `name` is no known `what`, suggest the nearest one, and list those that exist."""
    names = list(known)
    by_lower_case = {candidate.lower(): candidate for candidate in names}
    nearest = get_close_matches(name[:80].lower(), by_lower_case, n=1)
    hint = f" Did you mean {by_lower_case[nearest[0]]!r}?" if nearest else ""
    return f"unknown {what} {name[:80]!r}.{hint} Choose from: {', '.join(names)}."
