"""The level sets that separate regimes, and those of any other metric."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.errors import InputError, unknown
from isletsweep.metrics.regimes import Judge, usual_level
from isletsweep.metrics.registry import declared
from isletsweep.results.analysis.contours import Polyline, Region, band_between, lines_round
from isletsweep.results.analysis.reductions import Runs, central
from isletsweep.results.analysis.surface import Surface, check_reduction, surface
from isletsweep.results.columns import (
    check_metric,
    column,
    judge_of,
    judged_in,
    measured,
    populations,
)
from isletsweep.results.exports.frames import Rows, as_table
from isletsweep.results.plane import Plane, choose_plane
from isletsweep.results.table import Table, Value


@dataclass(frozen=True, repr=False)
class Boundary:
    """Where `metric` crosses `level`."""

    name: str
    metric: str
    level: float
    lines: list[Polyline]
    """One polyline of (x, y) per branch, longest first. Empty if the level is never crossed."""
    band: list[Polyline] = field(default_factory=list)
    """Where the metric's 95% interval holds the level, as closed rings to fill by the even-odd
    rule. In a sweep along one axis, each ring is a stretch of it. Empty with too few runs."""
    column: str = ""
    """The column that was traced. With silencing it is the free cells', such as P_free."""

    def __repr__(self) -> str:
        lines = f"{len(self.lines):,} line{'' if len(self.lines) == 1 else 's'}"
        band = ", with a band" if self.band else ""
        return (
            f"<Boundary {self.name} ({self.column or self.metric} = {self.level:g}): {lines}{band}>"
        )


def boundaries(
    table: Rows,
    x: str | None = None,
    y: str | None = None,
    *,
    where: Mapping[str, Value] | None = None,
    reduce: str = "median",
    levels: Mapping[str, float] | None = None,
    names: Sequence[str] | None = None,
) -> list[Boundary]:
    """The onsets of activity (L+, and L1+, L2+, ... per population) and of synchrony (L*).

    The plane is chosen as for `grid`. `levels` and `names` take a boundary's name or its metric.
    The onsets are the paper's contours of P on its own kind of sweep, and at a level that is given.
    Elsewhere they lie where half of the cells are active, which is where the regime changes.
    A level of any other metric, such as {"period": 35000}, adds a boundary of that name.
    A spread has no regimes, so "std" and "range" give the boundaries of the median.
    Samples that also differ in other parameters have no boundaries in this plane.
    """
    table = as_table(table)
    laid, found = trace_boundaries(table, choose_plane(table, x, y, where), reduce, levels, names)
    for side, axis in (("x", laid.x), ("y", laid.y)):
        if not axis.numeric:
            raise InputError(
                f"a boundary needs numeric axes, but {axis.name} has the value "
                f"{axis.values[-1]!r}. Use another axis, such as sortedness.",
                side,
            )
    return found


def trace_boundaries(
    table: Table,
    plane: Plane,
    reduce: str,
    levels: Mapping[str, float] | None,
    names: Sequence[str] | None = None,
) -> tuple[Surface, list[Boundary]]:
    """The boundaries, in the positions of the surface that they were traced on."""
    check_reduction(reduce)
    wanted, asked = _wanted(table, levels or {}, names)
    judge = judge_of(table)
    if table.onsets == "P":  # L* then ends at the paper's onsets too
        judge = replace(judge, rule="peaks")
    own = [_quantities(judge, boundary) for boundary in wanted]
    quantities = [column(table, "P"), *(each for some in own for each in some)]

    def summary(runs: Runs, each: Sequence[Floats]) -> list[Floats]:
        return [layer for values in each[1:] for layer in runs.estimate(values, central(reduce))]

    laid = surface(table, plane, quantities, summary, 3 * (len(quantities) - 1))
    estimates = iter(laid.layers.reshape(len(quantities) - 1, 3, *laid.n.shape))
    found = []
    for boundary, some in zip(wanted, own, strict=True):
        region, inner, outer = _regions(
            boundary, [next(estimates) for _ in some], judge.rhythm_level
        )
        # The regimes' own levels mean nothing in a window that is too short to show a regime.
        if (table.resolved or boundary.name in asked) and not plane.mixed:
            band = band_between(inner, outer, laid.x, laid.y)
            boundary = replace(boundary, lines=lines_round(region, laid.x, laid.y), band=band)
        found.append(boundary)
    return laid, found


def _wanted(
    table: Table, levels: Mapping[str, float], names: Sequence[str] | None
) -> tuple[list[Boundary], set[str]]:
    """The boundaries to trace, without lines, and the names of those whose level was given."""
    each = {f"L{k}+": f"P{k}" for k in range(1, populations(table) + 1)}
    usual, columns = {"L+": "P", **each, "L*": "R"}, measured(table)

    def name_of(key: str, field: str) -> str:
        for name, metric in usual.items():
            if key in (name, metric, judged_in(table, metric)):
                return name
        if not declared(key):
            raise InputError(unknown("boundary", key, [*usual, *columns]), field)
        check_metric(table, key, field)
        return key

    given: dict[str, float] = {}
    for key, level in levels.items():
        name = name_of(key, "levels")
        _check_level(name, usual.get(name, name), level)
        if given.setdefault(name, float(level)) != level:
            raise InputError(f"{name} and {usual[name]} set the same level. Give one.", "levels")
    sought, sought_level = table.sought or ("", None)
    if sought_level is not None and declared(sought) and name_of(sought, "levels") not in usual:
        given.setdefault(sought, sought_level)

    wanted = []
    shown = [name for name in usual if not (table.alike and name in each)]
    chosen = [*shown, *given] if names is None else [name_of(name, "names") for name in names]
    for name in dict.fromkeys(chosen):
        metric = usual.get(name, name)
        if name.endswith("+") and name not in given:
            metric = metric.replace("P", table.onsets)
        if (at := given.get(name, usual_level(metric, table.thresholds))) is None:
            raise InputError(f"{name} has no usual level. Give one to draw it at.", "levels")
        wanted.append(Boundary(name, metric, at, [], column=judged_in(table, metric)))
    return wanted, set(given)


def _check_level(name: str, metric: str, level: float) -> None:
    found = declared(metric)
    assert found
    least, top, allowed = -math.inf, math.inf, "a finite number"
    if found.metric.greatest:
        least, top, allowed = 0, found.metric.greatest, f"between 0 and {found.metric.greatest:g}"
    elif found.metric.threshold:
        least, allowed = 0, "a number above 0"
    if not (isinstance(level, int | float) and least < level < top):
        what = f"the level of {name}" if name == metric else f"{name} is a level of {metric}, so it"
        raise InputError(f"{what} must be {allowed}, not {level!r}.", "levels")


def _quantities(judge: Judge, boundary: Boundary) -> list[Floats]:
    """What to reduce and interpolate for a boundary: its metric, and for synchrony two more."""
    found, values = declared(boundary.metric), judge.values(boundary.metric)
    assert found
    if not found.metric.needs_rhythm:
        return [values]
    oscillating = judge.oscillating(found.population)
    if found.metric.threshold != "synchrony":
        return [np.where(oscillating, values, np.nan)]
    # Resting runs get no weight. Counting them as 0 would move the line towards the active ones.
    weight = np.where(judge.by_chance(boundary.metric, boundary.level) & oscillating, np.nan, 1.0)
    weight *= oscillating
    return [np.where(oscillating, values, 0) * weight, weight, judge.rhythm(found.population)]


def _regions(boundary: Boundary, estimates: Sequence[Floats], rhythm: float) -> list[Region]:
    """Where the level is reached by the reduced value, by its interval's low end, and its high."""
    if len(estimates) == 1:
        return [Region(values, boundary.level) for values in estimates[0]]
    weighted, weights, counts = estimates
    value, low, high = weighted / np.where(weights == 0, 1, weights)
    ends = value, np.minimum(low, value), np.maximum(high, value)
    return [
        Region(synchrony, boundary.level, within=Region(count, rhythm))
        for synchrony, count in zip(ends, counts, strict=True)
    ]
