"""Decide which two-dimensional slice of a sweep a request means."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from isletsweep.axes import AXES, LAYOUT_AXES, axes_for
from isletsweep.errors import InputError, unknown
from isletsweep.results.filters import listing, match
from isletsweep.results.table import Table, Value

MEASURES = ("sortedness", "clusters")
"""Properties of a layout. Each can stand in for the axes that choose the layout."""
LABELS = {name: each.label for name, each in AXES.items() if each.label}
LABELS["clusters"] = "clusters of population 1"
NO_AXIS = "none"
"""As y, it makes a plane of one line."""
REPLICATES = axes_for("repeat", "sample")
"""The axes that a grid reduces over."""


@dataclass(frozen=True)
class Plane:
    """Two axes to look along, and the exact values at which others are fixed."""

    x: str
    y: str
    where: dict[str, Value]
    open_axes: dict[str, Sequence[Value]]
    """Axes with several values that are neither shown, fixed nor reduced."""
    reduced: tuple[str, ...] = ()
    """Which of `ic` and `realisation` have several values at each point of the plane."""
    mixed: tuple[str, ...] = ()
    """The sampled parameters that differ, and are neither shown nor fixed."""

    def require_closed(self) -> None:
        for name, values in self.open_axes.items():
            others = [other for other in self.open_axes if other != name]
            raise InputError(
                f"this axis has several values: {listing(values)}. Filter on one of them, or make "
                f"it x or y.{' The same goes for ' + ', '.join(others) + '.' if others else ''}",
                name,
            )


def choose_plane(
    table: Table,
    x: str | None,
    y: str | None,
    where: Mapping[str, Value] | None,
    *,
    curve: bool = False,
) -> Plane:
    """Check the axes and filters of a request, and fill in the axes that it leaves out.

    With `curve`, one parameter alone gives a line over its repeats, and no map against them.
    """
    fixed = {name: _resolve(table, name, typed) for name, typed in (where or {}).items()}
    choices = [name for name in (*table.axes, *table.sampled, *MEASURES) if name != "sample"]
    for field, name in (("x", x), ("y", y)):
        if name is not None and name not in choices and (field, name) != ("y", NO_AXIS):
            raise InputError(unknown("axis", name, dict.fromkeys(choices)), field)

    crossed = [
        name
        for name, values in table.axes.items()
        if (len(values) > 1 or name == table.refined) and name not in (*fixed, "sample")
    ]
    sampled = [name for name in table.sampled if name not in (*fixed, *REPLICATES)]
    # A table of points may have a column with one value.
    alike = [name for name in sampled if name in table.frame and table.frame[name].nunique() == 1]
    differing = [name for name in sampled if name not in alike]

    def plane_over(candidates: Iterable[str]) -> Plane:
        across, up = _defaults(table, x, y, [*differing, *candidates, *alike], choices)
        shown = {across, up, *(LAYOUT_AXES if {across, up} & {*MEASURES} else ())}
        rest = [name for name in crossed if name not in shown]
        open_axes = {name: table.axes[name] for name in rest if name not in REPLICATES}
        reduced = tuple(name for name in rest if name in REPLICATES)
        return Plane(
            across, up, fixed, open_axes, reduced, tuple(n for n in differing if n not in shown)
        )

    # Realisations are laid out along a side only if no parameter needs that side.
    plane = plane_over(name for name in crossed if name != "ic")
    parameters = [name for name in crossed if name not in REPLICATES]
    if plane.open_axes or (curve and (parameters or sampled)):
        plane = plane_over(parameters)
    if (
        curve
        and y is None
        and plane.y in (*REPLICATES, *MEASURES)
        and not {*parameters, *sampled} & {*LAYOUT_AXES}
    ):
        y = NO_AXIS if parameters or sampled else y
        plane = plane_over(parameters)
    return plane


def _defaults(
    table: Table, x: str | None, y: str | None, varying: Sequence[str], choices: Sequence[str]
) -> tuple[str, str]:
    varying = ["sortedness" if name in LAYOUT_AXES else name for name in varying]
    # The paper's view first; an axis with a single value only where nothing else is left.
    ranked = sorted(
        varying, key=lambda name: (name != "sortedness", name not in ("G", table.refined))
    )
    ranked += [name for name in ("G", "g_coup", *choices) if name in choices]
    if y is None and x != "G" and "G" in (varying or ranked):
        y = "G"
    x = x or _partner(y, ranked)
    y = y or _partner(x, ranked)
    if x == y:
        raise InputError(f"x and y are both {x}. Choose two different axes.", "y")
    if _clash(x, y):
        other = _partner(x, ranked)
        raise InputError(
            f"{x} and {y} both describe the layout. Choose another, such as {other}.", "y"
        )
    return x, y


def _clash(a: str, b: str) -> bool:
    return a == b or {a, b} <= {*MEASURES, "swaps", "layout"}


def _partner(taken: str | None, ranked: Sequence[str]) -> str:
    return next((name for name in ranked if not (taken and _clash(name, taken))), ranked[0])


def choose_lines(
    table: Table, x: str | None, by: str | None, where: Mapping[str, Value] | None
) -> Plane:
    """Its y is `by`. By default x has the most values, and `by` is the next axis that varies."""
    plane = choose_plane(table, x, by or NO_AXIS, where, curve=True)
    if x is None and by is None and plane.open_axes:
        longest = max(plane.open_axes, key=lambda name: len(table.axes[name]))
        if len(table.axes[longest]) > len(table.axes.get(plane.x, table.axes[longest])):
            plane = choose_plane(table, longest, NO_AXIS, where)
    if by is None and plane.open_axes:
        return choose_plane(table, plane.x, next(iter(plane.open_axes)), where)
    return plane


def ascending(values: Iterable[Value]) -> list[Value]:
    """Distinct values: numbers in order, then our own words, so that "converged" ends the swaps.
    A user's, such as picks, keep their order."""
    distinct, ours = dict.fromkeys(values), {word for each in AXES.values() for word in each.words}
    theirs = [value for value in distinct if isinstance(value, str) and value not in ours]
    return [*sorted(distinct.keys() - theirs, key=lambda x: (isinstance(x, str), x)), *theirs]


def values_of(table: Table, name: str) -> Sequence[Value]:
    """Every value of an axis, with those that sampling or a boundary search has given it."""
    listed = table.axes.get(name, ())
    if (name in table.axes and name != table.refined) or name not in table.frame:
        return listed
    return ascending([*listed, *table.frame[name].dropna().unique().tolist()])


def _resolve(table: Table, name: str, typed: Value) -> Value:
    if name not in table.axes and name not in table.sampled:
        raise InputError(unknown("axis", name, [*table.axes, *table.sampled]), name[:80])
    values = values_of(table, name)
    # Until a hypercube is planned, nothing is known of its sampled values.
    return match(name, typed, values) if values else typed
