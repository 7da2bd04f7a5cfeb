"""A sweep's progress, as the store reports it and the client reads it."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

ADMIN = "admin"
"""Owns what is submitted with ISLETSWEEP_API_TOKEN, or with no token."""

State = Literal["queued", "running", "done", "failed", "cancelled"]


@dataclass(frozen=True, kw_only=True)
class Counts:
    """A sweep's points. Done, failed, running, queued and pending add up to the total."""

    total: int
    """Grows while a boundary search runs."""
    done: int
    failed: int
    running: int
    queued: int
    pending: int
    reused: int
    """The done points whose result had been computed already."""


@dataclass(frozen=True, kw_only=True)
class Status:
    """A sweep is done when each point is done or failed, and failed when none succeeded."""

    id: str
    name: str
    state: State
    counts: Counts
    priority: int
    created_at: datetime
    finished_at: datetime | None
    core_seconds: float
    """The computing time spent so far."""
    seconds_remaining: float | None
    """An estimate, once a point has been computed and while a worker is alive."""
    error: str | None
    """Why the sweep as a whole cannot go on."""
    waiting: str | None = None
    """Why no worker is computing it, although it is unfinished."""
    warnings: list[str] = field(default_factory=list)
    """What is legal in its spec, but probably wrong."""
    note: str | None = None
    """Says so if it was finished by a later numerics version than it began with."""
    owner: str = ADMIN
    """The name of the token that submitted it."""

    @property
    def ended(self) -> bool:
        return self.state not in ("queued", "running")


def is_verification(status: Status) -> bool:
    """Whether `verify` made this sweep."""
    return bool(re.fullmatch("verify [0-9a-f]{12}", status.name))
