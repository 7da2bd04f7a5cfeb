"""Grids and regime boundaries from a sweep's table, whether or not the sweep has finished."""

from isletsweep.results.analysis.boundary_lines import Boundary, boundaries
from isletsweep.results.analysis.grids import Grid, grid
from isletsweep.results.columns import metrics
from isletsweep.results.filters import select
