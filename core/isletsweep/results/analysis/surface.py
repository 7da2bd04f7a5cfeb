"""Lay the rows of a table out on a plane, as arrays."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from isletsweep.arrays import Floats, Indices
from isletsweep.errors import InputError, unknown
from isletsweep.results.analysis.interpolation import along_line, nearest_index, over_plane
from isletsweep.results.analysis.placing import Side, axis_of, matching
from isletsweep.results.analysis.reductions import REDUCTIONS, Runs
from isletsweep.results.columns import column
from isletsweep.results.plane import Plane
from isletsweep.results.table import Table, flags_of

if TYPE_CHECKING:
    import pandas as pd

RESOLUTION = 60
MAX_RESOLUTION = 1000
MAX_CELLS = MAX_RESOLUTION**2
MAX_FILLED = 5 * MAX_CELLS

Reducer = Callable[[Runs, Sequence[Floats]], Sequence[Floats]]
"""Turns quantities, each with a number per run, into layers, each with a number per point."""


@dataclass(frozen=True, eq=False)
class Surface:
    """Some layers of numbers over a plane."""

    x: Side
    y: Side
    layers: Floats
    """Indexed by (layer, y, x), with NaN where missing."""
    n: Indices
    """The runs with a value for the first quantity, at each point or nearest to it."""
    interpolated: bool
    runs: Floats
    """The (x, y) position of each run that is done."""
    done: Indices
    """As `n`, with or without a value."""
    flagged: Indices


def check_reduction(reduce: str) -> None:
    if reduce not in REDUCTIONS:
        raise InputError(unknown("reduction", reduce, REDUCTIONS), "reduce")


def surface(
    table: Table,
    plane: Plane,
    quantities: Sequence[Floats],
    summary: Reducer,
    layers: int,
    *,
    resolution: int = RESOLUTION,
    nearest: bool = False,
) -> Surface:
    """Summarise `quantities`, each with a number per row, at each point of the plane."""
    if not 2 <= resolution <= MAX_RESOLUTION:
        raise InputError(f"must be from 2 to {MAX_RESOLUTION}, not {resolution}.", "resolution")
    plane.require_closed()
    (x, at_x), (y, at_y) = (axis_of(table, plane, name, resolution) for name in (plane.x, plane.y))
    _check_size(len(x.values) * len(y.values), MAX_CELLS)

    runs = _distinct_runs(table, plane, at_x, at_y, quantities)
    shape, points = (len(y.values), len(x.values)), runs[["x", "y"]].to_numpy()
    values, (n, *counts) = np.full((*shape, layers), np.nan), np.zeros((3, *shape), np.intp)
    flagged = runs.pop("flagged")
    if runs.empty:
        return Surface(
            x, y, np.moveaxis(values, -1, 0), n, x.scattered or y.scattered, points, *counts
        )
    for count, counted in zip((n, *counts), (runs["q0"].notna(), True, flagged), strict=True):
        np.add.at(count, _cells(x, y, points), np.asarray(counted, np.intp))

    axes = {"x": x, "y": y}
    searched = next((side for side, axis in axes.items() if axis.refined), None)
    if searched:
        runs = _fill_search(table, runs, searched, axes[searched], nearest)
    places, reduced = _summarise(runs, len(quantities), summary)
    ragged = [side for side, axis in axes.items() if axis.scattered or axis.shifting]
    if len(ragged) == 2:
        values = over_plane(places, reduced, x.positions, y.positions, nearest=nearest)
    elif ragged:
        across = int(ragged == ["x"])
        lines, other, along = (values, y, x) if across else (values.swapaxes(0, 1), x, y)
        line_of, targets = nearest_index(other.positions, places[:, across]), along.positions
        for line in np.unique(line_of):
            on = line_of == line
            lines[line] = along_line(places[on, 1 - across], reduced[on], targets, nearest=nearest)
    else:
        values[_cells(x, y, places)] = reduced
    filled_in = bool(np.any((n == 0) & ~np.isnan(values[..., 0])))
    interpolated = x.scattered or y.scattered or filled_in
    return Surface(x, y, np.moveaxis(values, -1, 0), n, interpolated, points, *counts)


def _distinct_runs(
    table: Table, plane: Plane, at_x: Floats, at_y: Floats, quantities: Sequence[Floats]
) -> pd.DataFrame:
    """The plane's finished runs, each once. One whose metric is null stays, and makes a hole."""
    import pandas as pd

    P = column(table, "P")
    done = ~(np.isnan(P) & np.isnan(quantities[0]))
    rows = np.flatnonzero(matching(table, plane.where) & ~np.isnan(at_x + at_y) & done)

    def codes(*names: str) -> Indices:
        """Equal numbers for the rows that are equal in these columns."""
        found = np.zeros(len(rows), dtype=np.intp)
        for name in filter(table.frame.__contains__, names):
            own, distinct = table.frame[name].take(rows).factorize(use_na_sentinel=False)
            found = pd.factorize(found * len(distinct) + own)[0] if found.any() else own
        return found

    # Swaps past convergence, and both directions at no swaps, repeat a layout. Each swap changes
    # sortedness, so within one run of the sorting algorithm sortedness identifies the layout.
    layout = ["sortedness"] if "clusters" in (plane.x, plane.y) else []
    runs = pd.DataFrame(
        {
            "x": at_x[rows],
            "y": at_y[rows],
            "network": codes("realisation" if "realisation" in plane.reduced else "sample"),
            "ic": codes("ic"),
            "flagged": flags_of(table).ne("").to_numpy()[rows],
            "replicate": codes("ic", "realisation", "sample", "layout", *layout),
            **{f"q{i}": each[rows] for i, each in enumerate(quantities)},
        }
    )
    repeated = runs.duplicated(["x", "y", "replicate"]).to_numpy()
    if "simulation" in table.frame and runs["replicate"].any():
        # Where nothing is drawn at random, every realisation is one and the same simulation.
        ids, distinct = table.frame["simulation"].take(rows).factorize()
        if len(distinct) < len(rows):
            same = runs[["x", "y", "q0"]].assign(id=ids, P=P[rows]).duplicated().to_numpy()
            repeated = repeated | (same & (ids >= 0))
    return runs[~repeated]


def _check_size(points: int, limit: int) -> None:
    if points > limit:
        raise InputError(
            f"this grid needs {points:,} points, which is over the limit of {limit:,}. "
            "Add a filter, or export the results instead.",
            "x",
        )


def _cells(x: Side, y: Side, points: Floats) -> tuple[Indices, Indices]:
    return nearest_index(y.positions, points[:, 1]), nearest_index(x.positions, points[:, 0])


def _summarise(runs: pd.DataFrame, quantities: int, summary: Reducer) -> tuple[Floats, Floats]:
    """The distinct (x, y) of the runs, in order, and the layers at each."""
    (x, _), (y, ys) = (runs[side].factorize(sort=True) for side in "xy")
    grouped = Runs(x * len(ys) + y, runs["network"].to_numpy(np.intp), runs["ic"].to_numpy(np.intp))
    layers = summary(grouped, [runs[f"q{i}"].to_numpy() for i in range(quantities)])
    return runs[["x", "y"]].to_numpy()[grouped.firsts], np.column_stack(layers)


def _fill_search(
    table: Table, runs: pd.DataFrame, side: str, axis: Side, nearest: bool
) -> pd.DataFrame:
    """Give each line of a boundary search a row at every value that any line has.

    This comes before the reduction, since each initial condition is refined at its own boundary.
    """
    import pandas as pd

    targets, coarse = axis.positions, np.array(table.axes[axis.name], dtype=float)
    rows, along = runs.to_numpy(dtype=float), list(runs.columns).index(side)
    lines = runs.groupby(["y" if side == "x" else "x", "replicate"]).indices
    _check_size(len(lines) * len(targets), MAX_FILLED)
    filled = []
    for members in lines.values():
        line = rows[members]
        # A coarse point that is not done stays a hole: nothing is known of what lies around it.
        holes = np.setdiff1d(coarse, line[:, along])
        knots = np.concatenate([line[:, along], holes])
        padded = np.concatenate([line, np.full((len(holes), rows.shape[1]), np.nan)])
        order = np.argsort(knots)
        block = along_line(knots[order], padded[order], targets, nearest=nearest)
        block[:, along] = targets
        filled.append(block)
    return pd.DataFrame(np.concatenate(filled), columns=runs.columns).dropna(subset="replicate")
