"""Read a sweep's results: as columns, or as a page or a stream of rows."""

import io
import itertools
from collections.abc import Iterator, Mapping, Sequence
from json import dumps, loads
from typing import Any

import numpy as np
from sqlalchemy import ColumnElement, Text, and_, cast, select

from isletsweep.metrics.flags import in_words
from isletsweep.metrics.regimes import Judge, reader
from isletsweep.metrics.thresholds import REGIMES
from isletsweep.results.table import NETWORK_COLUMNS, ResultRow, Value
from isletsweep.store.database import AnyRow, Database
from isletsweep.store.dialects import among
from isletsweep.store.sweeps import plan_of
from isletsweep.store.tables import results, tasks
from isletsweep.sweeps.planning.plan import Plan
from isletsweep.sweeps.tasks.inputs import in_window

PAGE = 5000

OUTCOMES = (
    select(
        *tasks.c["position", "state", "error"],
        results.c.key,
        cast(results.c.metrics, Text),
        *results.c[NETWORK_COLUMNS],
    )
    .select_from(tasks)
    .outerjoin(results, and_(results.c.key == tasks.c.key, tasks.c.state == "done"))
    .order_by(tasks.c.position)
)


def page(
    database: Database,
    sweep_id: str,
    after: int | None = None,
    limit: int = PAGE,
    where: Mapping[str, Value] | None = None,
) -> tuple[list[ResultRow], int | None]:
    """Rows in the sweep's order, and the `after` of the next page.

    `where` holds crossed axes, other than a refined one, at exact values.
    """
    first = 0 if after is None else after + 1
    if where:
        positions = _positions(database, sweep_id, where, first, limit + 1)
        found = _read(database, sweep_id, at(positions))
        return found[:limit], positions[limit - 1] if len(found) > limit else None
    # Positions have no gaps, so a page is a range of them, whatever the planner's statistics say.
    found = _read(database, sweep_id, tasks.c.position.between(first, first + limit))
    return found[:limit], first + limit - 1 if len(found) > limit else None


def pages(database: Database, sweep_id: str) -> Iterator[list[ResultRow]]:
    """Every page, with no connection held in between."""
    after: int | None = -1
    while after is not None:
        found, after = page(database, sweep_id, after)
        yield found


def all_rows(database: Database, sweep_id: str) -> Iterator[ResultRow]:
    return itertools.chain.from_iterable(pages(database, sweep_id))


def at(positions: list[int]) -> ColumnElement[bool]:
    # The range is for a planner that takes the sweep to be small, and would read all of it.
    span = tasks.c.position.between(min(positions, default=0), max(positions, default=0))
    unbroken = bool(positions) and positions[-1] - positions[0] == len(positions) - 1
    return span if unbroken else and_(span, among(tasks.c.position, positions))


def _positions(
    database: Database, sweep_id: str, where: Mapping[str, Value], first: int, count: int
) -> list[int]:
    plan = plan_of(database, sweep_id)
    if plan.is_grid:
        positions = plan.space.positions(where)
        return list(positions[positions >= first][:count].tolist())
    # A boundary search's points, and a shard's, are in no fixed places, but never very many.
    query = select(*tasks.c["position", "point"]).where(
        tasks.c.sweep_id == sweep_id, tasks.c.position >= first
    )
    with database.read() as connection:
        points = connection.execute(query).all()
    return sorted(place for place, point in points if where.items() <= point.items())[:count]


def outcomes(plan: Plan, found: Sequence[AnyRow]) -> dict[str, Sequence[Any] | np.ndarray]:
    """All columns but the axes, from one or more rows of OUTCOMES. A null metric is NaN."""
    import pyarrow as pa
    from pyarrow import json

    position, state, error, key, stored, *network = zip(*found, strict=True)
    texts, columns = [text or "{}" for text in stored], plan.columns
    if plan.spec.windows:
        texts = [_of_window(plan, row, text) for row, text in zip(found, texts, strict=True)]
    wanted = pa.schema(dict.fromkeys(columns.metrics, pa.float64()))
    parsed = json.read_json(
        io.BytesIO("\n".join(texts).encode()),
        json.ReadOptions(use_threads=False),
        json.ParseOptions(wanted, unexpected_field_behavior="ignore"),
    )
    metrics = {name: parsed[name].to_numpy() for name in columns.metrics}
    for name, (source, factor) in columns.unsilenced.items():
        lacking = [f'"{name}"' not in text for text in texts]
        metrics[name] = np.where(lacking, factor * metrics[source], metrics[name])
    count, resolved = plan.facts.populations, plan.facts.resolved
    kinds = plan.facts.alike, bool(plan.spec.types)
    judge = Judge(reader(metrics), count, columns.thresholds, columns.rule, resolved, *kinds)
    regimes = {}
    for name, population in columns.regimes.items():
        own = judge.of_type(population)
        codes = np.where(np.isnan(own.read("R")), -1, own.codes())
        regimes[name] = np.array([*REGIMES, None], object)[codes]
    bits, places = np.unique(metrics["flags"], return_inverse=True)
    metrics["flags"] = np.array([in_words(x) if x == x else None for x in bits], object)[places]
    return {
        "position": position,
        **dict(zip(NETWORK_COLUMNS, network, strict=False)),
        **{column: metrics[name] for name, column in columns.spellings.items()},
        **regimes,
        "status": state,
        "error": error,
        "simulation": key,
    }


def _of_window(plan: Plan, row: AnyRow, stored: str) -> str:
    point = getattr(row, "point", None) or plan.point(row.position)
    prefix = in_window([*(plan.spec.windows or ())].index(str(point[plan.spec.window_axis])))
    own = loads(stored).items()
    return dumps({name.removeprefix(prefix): x for name, x in own if name.startswith(prefix)})


def _read(database: Database, sweep_id: str, which: ColumnElement[bool]) -> list[ResultRow]:
    plan = plan_of(database, sweep_id)
    query = OUTCOMES.add_columns(tasks.c.point).where(tasks.c.sweep_id == sweep_id, which)
    with database.read() as connection:
        if not (found := connection.execute(query).all()):
            return []
    columns = {
        name: [x if x == x else None for x in each.tolist()]
        if isinstance(each, np.ndarray)
        else each
        for name, each in outcomes(plan, found).items()
    }
    names = plan.columns.names
    cells = zip(*(columns.get(name, [None] * len(found)) for name in names), strict=True)
    return [
        dict(zip(names, row, strict=True)) | task.point
        for row, task in zip(cells, found, strict=True)
    ]
