"""Single simulations, and their traces: made by a worker on request, and kept in a cache."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, fields
from datetime import datetime
from typing import Any

from sqlalchemy import Connection, delete, func, select, update

from isletsweep import limits
from isletsweep.errors import ConflictError, InputError, NotFoundError, UnavailableError
from isletsweep.store.database import AnyRow, Database, moment
from isletsweep.store.dialects import now
from isletsweep.store.tables import results, sweeps, tasks, traces
from isletsweep.sweeps.tasks.inputs import canonical, digest
from isletsweep.sweeps.tasks.outcome import Result

_FRESH_SECONDS = 5
"""A new trace is safe from eviction for this long, so that whoever asked for it can collect it."""


@dataclass(frozen=True, kw_only=True)
class Simulation(Result):
    """A stored result, with the inputs that it came from."""

    id: str
    worker: str
    finished_at: datetime
    inputs: dict[str, Any]
    P: float
    R: float
    P_k: list[float | None]
    """P of population 1, 2, ...; None for an empty one."""
    R_k: list[float | None]


def simulation(database: Database, key: str) -> Simulation:
    with database.read() as connection:
        row = _find(connection, key)
    inputs, metrics = json.loads(row.inputs), row.metrics
    populations = range(1, inputs["populations"] + 1)
    return Simulation(
        **_result_fields(row),
        id=key,
        worker=row.worker,
        finished_at=moment(row.finished_at),
        inputs=inputs,
        P=metrics["P"],
        R=metrics["R"],
        P_k=[metrics.get(f"P{k}") for k in populations],
        R_k=[metrics.get(f"R{k}") for k in populations],
    )


def request_trace(database: Database, key: str, cells: Sequence[int] = ()) -> bytes | None:
    """The trace as gzipped JSON. If it is not there yet, ask a worker for it and return None."""
    cells = sorted(set(cells))
    limits.check("cells", len(cells), limits.WATCHED_CELLS, "Ask for fewer at a time.", "cells")
    with database.scheduling() as connection:
        stored = _find(connection, key)
        units = json.loads(stored.inputs).get("units")
        labels = f":{digest(canonical(units).encode())}" if units else ""
        trace_id = f"{key}:{','.join(map(str, cells))}{labels}"
        this = traces.c.id == trace_id
        if cells and not 0 <= cells[0] <= cells[-1] < stored.cells:
            raise InputError(f"this network's cells are 0 to {stored.cells - 1}.", "cells")
        found = connection.execute(
            select(traces.c.content, tasks.c.state, tasks.c.error).join(tasks).where(this)
        ).first()
        if found is None:
            _ask(connection, trace_id, stored, cells)
            return None
        if found.state != "failed":
            if found.content is not None:
                connection.execute(update(traces).where(this).values(used_at=now()))
            return None if found.content is None else bytes(found.content)
        # Forgotten once it is reported, so that the next request tries again.
        connection.execute(delete(traces).where(this))
    raise ConflictError(f"the trace could not be computed: {found.error}")


def trace_request(connection: Connection, trace_id: str) -> tuple[list[int], Result] | None:
    """The cells to watch, and the result to compare with. None if it was deleted meanwhile."""
    query = select(traces.c.cells.label("watch"), results).join(results)
    row = connection.execute(query.where(traces.c.id == trace_id)).first()
    return None if row is None else (row.watch, Result(**_result_fields(row)))


def evict_traces(connection: Connection, limit_bytes: float) -> None:
    """Drop the traces that were used longest ago, until the rest fit."""
    newer = func.sum(traces.c.size).over(order_by=traces.c.used_at.desc())
    ranked = select(traces.c.id, traces.c.size, traces.c.used_at, newer.label("kept")).subquery()
    excess = select(ranked.c.id).where(
        ranked.c.kept > limit_bytes, ranked.c.size > 0, ranked.c.used_at < now() - _FRESH_SECONDS
    )
    connection.execute(delete(traces).where(traces.c.id.in_(excess)))


def _result_fields(row: AnyRow) -> dict[str, Any]:
    return {field.name: getattr(row, field.name) for field in fields(Result)}


def _find(connection: Connection, key: str) -> AnyRow:
    query = (
        select(results, tasks.c.inputs)
        .join(tasks, tasks.c.key == results.c.key)
        .join(sweeps)
        .where(results.c.key == key, ~sweeps.c.deleted)
        .order_by(sweeps.c.number.desc())  # the latest has the units that are wanted now
        .limit(1)
    )
    row = connection.execute(query).first() if re.fullmatch(r"[0-9a-f]{32}", key) else None
    if row is None:
        raise NotFoundError(
            f"there is no simulation {key[:40]!r}. Take the id from a result row's `simulation`."
        )
    return row


def _ask(connection: Connection, trace_id: str, stored: AnyRow, cells: list[int]) -> None:
    waiting = (tasks.c.sweep_id.is_(None), tasks.c.state.in_(["pending", "queued", "running"]))
    if (connection.scalar(select(func.count()).where(*waiting)) or 0) >= limits.WAITING_TRACES:
        raise UnavailableError("too many traces are waiting for a worker. Try again shortly.")
    connection.execute(
        traces.insert().values(id=trace_id, key=stored.key, cells=cells, size=0, used_at=now())
    )
    connection.execute(
        tasks.insert().values(
            trace_id=trace_id, key=stored.key, inputs=stored.inputs, state="pending"
        )
    )
