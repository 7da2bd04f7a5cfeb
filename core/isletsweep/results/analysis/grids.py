"""One metric over two axes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.errors import InputError
from isletsweep.metrics.regimes import is_regime, reader
from isletsweep.metrics.registry import declared
from isletsweep.metrics.thresholds import REGIMES
from isletsweep.results.analysis.reductions import SPREADS, Runs, central
from isletsweep.results.analysis.surface import RESOLUTION, Surface, check_reduction, surface
from isletsweep.results.columns import check_metric, column, judge_of
from isletsweep.results.exports.frames import Rows, as_table
from isletsweep.results.plane import Plane, choose_plane
from isletsweep.results.table import Table, Value


@dataclass(frozen=True, repr=False)
class Grid:
    """One metric over two axes: `values[iy][ix]` belongs to `x[ix]` and `y[iy]`."""

    metric: str
    x_name: str
    y_name: str
    reduce: str
    where: dict[str, Value]
    """The filters, as the exact values that they matched."""
    x: list[Value]
    y: list[Value]
    values: list[list[float | str | None]]
    """Numbers, or names for the metric "regime". None where nothing is known."""
    n: list[list[int]]
    """How many runs each value reduces. In a hypercube, how many samples are nearest to it."""
    interpolated: bool
    low: list[list[float | None]] | None = None
    """With `high`, each value's 95% interval. An entry is None with under 6 independent runs.
    A regime grid has `agreement` instead."""
    high: list[list[float | None]] | None = None
    agreement: list[list[float | None]] | None = None
    """In a regime grid, the share of each point's runs that have its label."""
    resting: list[list[bool]] | None = None
    """For a metric that needs a rhythm, as R does: true where too few cells oscillate, so that the
    value is only that of noise."""
    runs: list[list[int]] | None = None
    """As `n`, counting also the runs that have no value for this metric."""
    flagged: list[list[int]] | None = None
    """How many of those runs have `flags`."""

    def __repr__(self) -> str:
        fixed = "".join(f", {name} = {value}" for name, value in self.where.items())
        sides = f"{len(self.x):,} {self.x_name} x {len(self.y):,} {self.y_name}"
        return f"<Grid of {self.metric} ({self.reduce}): {sides}{fixed}>"


@dataclass(frozen=True, eq=False)
class Map:
    """A grid as arrays, indexed by (y, x), with NaN where missing."""

    surface: Surface
    values: Floats
    """A regime is its index in REGIMES."""
    low: Floats | None = None
    high: Floats | None = None
    agreement: Floats | None = None
    resting: NDArray[np.bool_] | None = None


def grid(
    table: Rows,
    metric: str = "P",
    x: str | None = None,
    y: str | None = None,
    *,
    where: Mapping[str, Value] | None = None,
    reduce: str = "median",
    resolution: int = RESOLUTION,
) -> Grid:
    """`metric` over the axes `x` and `y`, reduced over initial conditions and realisations.

    "sortedness" and "clusters" stand in for the axes that choose a layout. Any other axis with
    several values needs a filter in `where`, and y="none" gives one row.
    A hypercube is interpolated to `resolution` values
    a side: linearly on its Delaunay triangles, or for regimes from the nearest sample.
    """
    plane = choose_plane(table := as_table(table), x, y, where)
    found = map_of(table, plane, metric, reduce, resolution)
    return Grid(
        metric=metric,
        x_name=plane.x,
        y_name=plane.y,
        reduce=reduce,
        where=plane.where,
        x=found.surface.x.values,
        y=found.surface.y.values,
        values=_lists(found.values, REGIMES if is_regime(metric) else ()),
        n=found.surface.n.tolist(),
        interpolated=found.surface.interpolated,
        low=_lists(found.low),
        high=_lists(found.high),
        agreement=_lists(found.agreement),
        resting=None if found.resting is None else found.resting.tolist(),
        runs=found.surface.done.tolist(),
        flagged=found.surface.flagged.tolist(),
    )


def map_of(
    table: Table, plane: Plane, metric: str, reduce: str, resolution: int = RESOLUTION
) -> Map:
    check_metric(table, metric)
    check_reduction(reduce)
    if is_regime(metric):
        return _regimes(table, plane, int(metric.removeprefix("regime") or 0), reduce, resolution)
    if (found := declared(metric)) and found.metric.needs_rhythm:
        return _rhythmic(table, plane, metric, found.population, reduce, resolution)

    def summary(runs: Runs, each: Sequence[Floats]) -> Sequence[Floats]:
        return runs.estimate(each[0], reduce)

    laid = surface(table, plane, [column(table, metric)], summary, 3, resolution=resolution)
    return Map(laid, *laid.layers)


def _rhythmic(
    table: Table, plane: Plane, metric: str, population: int | None, reduce: str, resolution: int
) -> Map:
    """A metric that is only noise where too few cells oscillate."""
    judge = judge_of(table)
    quantities = [column(table, metric), judge.rhythm(population)]

    def summary(runs: Runs, each: Sequence[Floats]) -> list[Floats]:
        estimate, rhythm = runs.estimate(each[0], reduce), runs.reduce(each[1], central(reduce))
        weight = (rhythm >= judge.rhythm_level).astype(float)
        return [*estimate, *(weight * layer for layer in estimate), weight, rhythm]

    laid = surface(table, plane, quantities, summary, 8, resolution=resolution)
    plain, weighted, (weight, rhythm) = np.split(laid.layers, [3, 6])
    resting = (rhythm < judge.rhythm_level) & ~np.isnan(plain[0])
    # Between simulated points, a value that is not marked as noise must have none blended in.
    values, low, high = np.divide(weighted, weight, out=plain.copy(), where=~resting & (weight > 0))
    return Map(laid, values, low, high, resting=resting)


def _regimes(table: Table, plane: Plane, population: int, reduce: str, resolution: int) -> Map:
    if reduce in SPREADS:
        raise InputError(f"a regime has no {reduce}. Use median, mean, min or max.", "reduce")
    judge = judge_of(table).of_type(population)
    read = {name: judge.read(name) for name in judge.evidence}
    known = {name: each for name, each in read.items() if name == "R" or not np.isnan(each).all()}

    def codes(quantities: Sequence[Floats]) -> Floats:
        values = dict(zip(known, quantities, strict=True))
        return replace(judge, read=reader(values)).codes().astype(float)

    def summary(runs: Runs, each: Sequence[Floats]) -> list[Floats]:
        label = codes([runs.reduce(values, reduce) for values in each])
        return [label, runs.share(codes(each), label)]

    quantities = list(known.values())
    # Blending a quiescent point with a synchronised one would invent an incoherent band.
    laid = surface(table, plane, quantities, summary, 2, resolution=resolution, nearest=True)
    return Map(laid, laid.layers[0], agreement=laid.layers[1])


def _lists(numbers: Floats | None, names: Sequence[str] = ()) -> Any:
    """Nested lists with None for NaN. With `names`, each number is the index of one."""
    if numbers is None:
        return None
    known = ~np.isnan(numbers)
    values = np.full(numbers.shape, None, dtype=object)
    values[known] = np.array(names, object)[numbers[known].astype(int)] if names else numbers[known]
    return values.tolist()
