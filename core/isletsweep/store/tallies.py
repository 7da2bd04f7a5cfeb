"""Running counts of a sweep's finished points, so that its status never scans them."""

import random
from typing import Any

from sqlalchemy import Connection, Label, bindparam, func, select, update

from isletsweep.store.dialects import insert_new, now
from isletsweep.store.tables import TALLY_SHARDS, sweeps, tallies

_COUNTS = ("done", "failed", "reused", "seconds")
_ADD = (
    update(tallies)
    .where(tallies.c.sweep_id == bindparam("sweep"), tallies.c.shard == bindparam("at"))
    .values({name: tallies.c[name] + bindparam(f"more_{name}") for name in _COUNTS})
    .values(updated_at=now())
)


def start(connection: Connection, sweep_id: str) -> None:
    empty = dict.fromkeys((*_COUNTS, "updated_at"), 0) | {"sweep_id": sweep_id}
    insert_new(connection, tallies, [empty | {"shard": at} for at in range(TALLY_SHARDS)])


def add(connection: Connection, sweep_id: str | None, **amounts: float) -> None:
    """Add to done, failed, reused or seconds. A trace has no sweep, and is not counted."""
    if sweep_id and any(amounts.values()):
        more = {f"more_{name}": amounts.get(name, 0) for name in _COUNTS}
        connection.execute(_ADD, {"sweep": sweep_id, "at": random.randrange(TALLY_SHARDS), **more})


def totals() -> list[Label[Any]]:
    """Columns to select beside `sweeps`: done, failed, reused, seconds and updated_at."""
    sums = {name: func.sum(tallies.c[name]) for name in _COUNTS}
    columns = {**sums, "updated_at": func.max(tallies.c.updated_at)}
    own = tallies.c.sweep_id == sweeps.c.id
    return [select(each).where(own).scalar_subquery().label(name) for name, each in columns.items()]
