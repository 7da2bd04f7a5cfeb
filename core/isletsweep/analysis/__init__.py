"""Grids and regime boundaries from a sweep's table, whether or not the sweep has finished."""

from isletsweep.analysis.contours import Boundary, boundaries
from isletsweep.analysis.filters import select
from isletsweep.analysis.grids import Grid, grid, metrics

__all__ = ["Boundary", "Grid", "boundaries", "grid", "metrics", "select"]
