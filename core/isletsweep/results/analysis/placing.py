"""The two sides of a plane, and where each row of a table lies on them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.axes import LAYOUT_AXES, axes_for
from isletsweep.results.columns import numbers
from isletsweep.results.plane import MEASURES, NO_AXIS, Plane, ascending, values_of
from isletsweep.results.table import Table, Value

_NEUTRAL = (*axes_for("physics"), "ic")
"""These never change a layout, so a row that is done at any of their values places it."""


@dataclass(frozen=True, eq=False)
class Side:
    """One side of a surface."""

    name: str
    values: list[Value]
    scattered: bool = False
    """The runs lie anywhere between the values, as a hypercube's do."""
    refined: bool = False
    """A boundary search has given each line along this axis its own points."""
    shifting: bool = False
    """It is a measure that the other axis changes, as `fraction` changes sortedness."""

    @cached_property
    def numeric(self) -> bool:
        return not any(isinstance(value, str) for value in self.values)

    @cached_property
    def positions(self) -> Floats:
        """Where each value lies: at itself, or at 0, 1, ... on an axis with text."""
        return np.array(self.values if self.numeric else range(len(self.values)), dtype=float)


def matching(
    table: Table, where: Mapping[str, Value], ignore: Collection[str] = ()
) -> NDArray[np.bool_]:
    rows = np.ones(len(table.frame), dtype=bool)
    for name, value in where.items():
        if name not in ignore and len(rows):
            rows &= table.frame[name].isin([value]).to_numpy()
    return rows


def axis_of(table: Table, plane: Plane, name: str, resolution: int) -> tuple[Side, Floats]:
    """An axis of the plane, and each row's position on it."""
    if name == NO_AXIS and name not in table.frame:
        return Side(name, [0]), np.zeros(len(table.frame))
    if name in MEASURES:
        axis, at = _measure(table, plane, name)
        scattered = bool(table.sampled) and "layout" not in table.axes
    else:
        fixed = name in plane.where
        axis = Side(name, [plane.where[name]] if fixed else ascending(values_of(table, name)))
        at = _lookup(table, name, dict(zip(axis.values, axis.positions.tolist(), strict=True)))
        scattered = name in table.sampled and axis.numeric
    if scattered and len(axis.values) > 1:
        nodes = np.linspace(float(axis.values[0]), float(axis.values[-1]), resolution)
        axis = Side(name, nodes.tolist(), scattered=True)
    return replace(axis, refined=name == table.refined), at


def _lookup(table: Table, name: str, positions: Mapping[Value, float]) -> Floats:
    if table.frame.empty:
        return np.empty(0)
    codes, distinct = table.frame[name].factorize(use_na_sentinel=False)
    values: list[Any] = distinct.tolist()
    return np.array([positions.get(value, np.nan) for value in values], dtype=float).take(codes)


def _measure(table: Table, plane: Plane, name: str) -> tuple[Side, Floats]:
    """Sortedness or clusters as an axis. Realisations that are reduced stand at their mean."""
    at, other = numbers(table, name), plane.y if name == plane.x else plane.x
    known = matching(table, plane.where, ignore=_NEUTRAL) & ~np.isnan(at)
    if not known.any():
        return Side(name, []), at
    keys = [each for each in (*LAYOUT_AXES, "sample") if each in table.axes and each != other]
    pooled = ["realisation"] if "realisation" in plane.reduced else []
    changes = False
    if other in table.axes and other not in _NEUTRAL and (keys or pooled):
        each_layout = table.frame.loc[known, [*keys, *pooled, name]].groupby(
            keys + pooled, sort=False
        )
        changes = bool(each_layout[name].nunique().max() > 1)
    shifting = changes and bool(keys) and not table.sampled
    if pooled:
        at = _means(table, known, at, [*keys, other] if changes else keys)
    distinct = np.unique(at[known])
    whole = name == "clusters" and not np.any(distinct % 1)
    return Side(name, (distinct.astype(int) if whole else distinct).tolist(), shifting=shifting), at


def _means(table: Table, known: NDArray[np.bool_], at: Floats, keys: list[str]) -> Floats:
    """For each known row, the mean of `at` over the realisations that are alike in `keys`."""
    rows = table.frame.loc[known, [*keys, "realisation"]]
    group = rows.groupby(keys, sort=False).ngroup().to_numpy() if keys else np.zeros(len(rows), int)
    # Each realisation counts once, and in the same order, so that equal layouts get equal means.
    realisation, distinct = rows["realisation"].factorize(sort=True)
    _, once = np.unique(group * len(distinct) + realisation, return_index=True)
    own, values = group[once], at[known][once]
    first = values[np.unique(own, return_index=True)[1]]
    means = np.full(len(at), np.nan)
    means[known] = (first + np.bincount(own, values - first[own]) / np.bincount(own))[group]
    return means
