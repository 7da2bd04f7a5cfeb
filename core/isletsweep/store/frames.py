"""Read a sweep's results as a Table, column by column, and keep the latest ones in memory."""

import threading
from collections import OrderedDict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from isletsweep import limits
from isletsweep.results.table import NETWORK_COLUMNS, Shape, Table, Value
from isletsweep.store import rows
from isletsweep.store.database import Database
from isletsweep.store.progress import PROGRESS
from isletsweep.store.sweeps import named, plan_of
from isletsweep.store.tables import tasks
from isletsweep.sweeps.planning.plan import Plan

if TYPE_CHECKING:
    import pandas as pd

CHUNK = 20_000
KEPT_BYTES = 256 * limits.MB
"""For all the tables that are kept: about 700,000 rows."""

_kept: OrderedDict[Hashable, tuple[Hashable, Table, int]] = OrderedDict()
"""By sweep and filters, the latest last: the sweep's progress when read, the table and its size."""
_keeping = threading.Lock()
_READING = [threading.Lock() for _ in range(16)]
"""Of several requests for one table, the first reads it while the others wait."""


def table(database: Database, sweep_id: str, where: Mapping[str, Value] | None = None) -> Table:
    """The sweep as a Table, which is shared: never change it. `where` may leave rows unread."""
    from isletsweep.results.analysis import select as resolve

    plan = plan_of(database, sweep_id)
    shape = plan.columns.shape()
    narrowed = plan.is_grid and plan.size > rows.PAGE
    fixed = resolve(shape.axes, where or {}) if narrowed else {}
    name = (database.url, sweep_id, frozenset(fixed.items()))
    with _READING[hash(name) % len(_READING)]:
        with database.read() as connection:
            progress = tuple(connection.execute(PROGRESS.where(named(sweep_id))).first() or ())
        then, found, size = _kept.get(name, (None, None, 0))
        if found is None or then != progress:
            found = read(database, sweep_id, plan, shape, fixed)
            size = int(found.frame.memory_usage().sum())
        _keep(name, (progress, found, size))
    return found


def _keep(name: Hashable, entry: tuple[Any, Table, int]) -> None:
    with _keeping:
        _kept.pop(name, None)
        if entry[2] <= KEPT_BYTES:
            _kept[name] = entry
        while len(_kept) > 64 or sum(size for _, _, size in _kept.values()) > KEPT_BYTES:
            _kept.popitem(last=False)


def read(
    database: Database, sweep_id: str, plan: Plan, shape: Shape, fixed: Mapping[str, Value]
) -> Table:
    import pandas as pd

    if not plan.is_grid:
        return shape.filled(rows.pages(database, sweep_id))
    parts = [_outcomes(plan, found) for found in _chunks(database, sweep_id, plan, fixed) if found]
    if not parts:
        return shape.filled([])
    frame = pd.concat(parts, ignore_index=True)
    frame = frame.assign(**_coordinates(plan, shape, frame["position"].to_numpy()))
    return shape.holding(frame[list(shape.columns)])


def _chunks(
    database: Database, sweep_id: str, plan: Plan, fixed: Mapping[str, Value]
) -> Iterator[Sequence[Any]]:
    positions = plan.space.positions(fixed)
    for start in range(0, len(positions), CHUNK):
        which = rows.at(positions[start : start + CHUNK].tolist())
        with database.read() as connection:
            yield connection.execute(rows.OUTCOMES.where(tasks.c.sweep_id == sweep_id, which)).all()


def _outcomes(plan: Plan, found: Sequence[Any]) -> "pd.DataFrame":
    import pandas as pd

    columns = rows.outcomes(plan, found)
    numbers = {name: np.array(columns[name], float) for name in NETWORK_COLUMNS}
    return pd.DataFrame(columns | numbers | {"position": np.array(columns["position"])})


def _coordinates(plan: Plan, shape: Shape, positions: np.ndarray) -> dict[str, Any]:
    import pandas as pd

    indices = np.unravel_index(positions, [len(values) for values in shape.axes.values()])
    columns = {
        name: pd.Series(values).array[index]
        for (name, values), index in zip(shape.axes.items(), indices, strict=True)
    }
    if shape.sampled:
        # `sample` varies fastest, so the first positions are the samples themselves.
        samples, index = np.unique(indices[-1], return_inverse=True)
        drawn = pd.DataFrame([dict(plan.space.point(sample)) for sample in samples.tolist()])
        columns |= {name: drawn[name].array[index] for name in shape.sampled}
    return columns
