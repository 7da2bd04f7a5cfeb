"""A sweep's results as one table: what analysis, figures and exports work on."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from isletsweep.regimes import Thresholds

if TYPE_CHECKING:
    import pandas as pd

Value = int | float | str
"""A coordinate on an axis. Text is a direction, or "converged" among the swaps."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Table:
    """One row per point, with the shape of the sweep that made them."""

    frame: pd.DataFrame
    """The result rows: axes, then `cells, edges, sortedness, clusters, P, P1, P2, R, R1, R2,
    regime, status, error, simulation`. All but the axes and `status` are missing until `status`
    is "done". A point that is not planned yet has no row."""
    axes: Mapping[str, Sequence[Value]]
    """The crossed axes with all their values, in the spec's order. A hypercube has the axis
    `sample`, and a boundary search lists only the coarse values of its refined axis."""
    sampled: Sequence[str] = ()
    """A hypercube's columns that vary with `sample`, including `realisation` and `ic`."""
    refined: str | None = None
    """The axis along which a boundary search adds points between those in `axes`."""
    thresholds: Thresholds = field(default_factory=Thresholds)
    """The regime thresholds, with `peaks` already scaled to this sweep's window."""
    units: Mapping[str, str] = field(default_factory=dict)
    """The unit of each column that has one."""
    name: str = ""
