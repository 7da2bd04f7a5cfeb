"""The runs behind one place of a map."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from fastapi import APIRouter, Query
from numpy.typing import NDArray
from pydantic import Field

from isletsweep.results.analysis.placing import Side, axis_of, matching
from isletsweep.results.analysis.surface import RESOLUTION
from isletsweep.results.plane import MEASURES, Plane, choose_plane
from isletsweep.results.table import ResultRow, Table, Value
from isletsweep.store import frames, sweeps
from isletsweep_api import queries
from isletsweep_api.service import Here, SweepId

router = APIRouter()

MOST_RUNS = 1000


class Placing(queries.Viewing):
    at: list[str] = Field([])
    """The place's value across and, unless the map is a curve, up."""


@dataclass(frozen=True)
class RunsAtPlace:
    rows: list[ResultRow]
    place: dict[str, Value] | None
    """Where the map has them. None if they are not placed yet."""


@router.get("/page/sweeps/{id}/runs")
def sweep_runs(service: Here, id: SweepId, options: Annotated[Placing, Query()]) -> RunsAtPlace:
    """Between simulated points, the nearest ones. At a gap, the runs that have no result yet."""
    table = frames.table(service.database, id, options.where)
    plane = choose_plane(table, options.x, options.y, options.where)
    place = dict(zip((plane.x, plane.y), options.at, strict=False))
    rows, found = _runs_at(table, plane, place)
    frame = table.frame.iloc[np.flatnonzero(rows)[:MOST_RUNS]]
    records = frame.astype(object).where(frame.notna(), None).to_dict("records")
    return RunsAtPlace(
        [{str(name): value for name, value in row.items()} for row in records], found
    )


def _runs_at(
    table: Table, plane: Plane, place: dict[str, str]
) -> tuple[NDArray[np.bool_], dict[str, Value] | None]:
    rows, gaps = matching(table, plane.where), np.zeros(len(table.frame))
    sides = {name: axis_of(table, plane, name, RESOLUTION) for name in place}
    for name, (axis, at) in sides.items():
        target = _position(axis, place[name])
        if axis.scattered or axis.refined or axis.shifting:
            gaps += ((at - target) / (np.ptp(axis.positions) or 1)) ** 2
        elif name in MEASURES:  # known only once a run is done, so a gap keeps its rows
            gaps[at != target] = np.nan
        else:
            rows &= at == target
    placed = np.flatnonzero(rows & ~np.isnan(gaps))
    if not placed.size:
        return rows & (table.frame["status"] != "done").to_numpy(bool), None

    nearest = placed[np.argmin(gaps[placed])]
    found: dict[str, Value] = {}
    for name, (axis, at) in sides.items():
        rows &= at == at[nearest]
        found[name] = float(at[nearest]) if axis.numeric else axis.values[int(at[nearest])]
    return rows, found


def _position(axis: Side, text: str) -> float:
    """A column's mean moves while its runs come in, so a number means the nearest column."""
    try:
        number = float(text)
    except ValueError:
        return axis.values.index(text) if text in axis.values else np.nan
    if not axis.numeric:
        return axis.values.index(number) if number in axis.values else np.nan
    if axis.scattered or not axis.values:
        return number
    return float(axis.positions[np.argmin(abs(axis.positions - number))])


@router.get("/page/owners")
def owners(service: Here) -> list[str]:
    return sweeps.owners(service.database)
