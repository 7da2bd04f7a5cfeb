"""The graph that every other part of the package works on."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Network:
    """Cells, and the gap junctions between them."""

    cells: int
    edges: NDArray[np.int32]
    """One row (i, j) per junction, with i < j, sorted and without repeats."""
    weights: NDArray[np.float64] | None = None
    """Each junction's conductance as a multiple of g_coup. None means that all are 1."""
    positions: NDArray[np.float64] | None = None
    """One row (x, y, z) per cell, where the network has a geometry."""
    coordination: int | None = None
    """An interior cell's neighbour count, on the hcp lattice alone. It turns on the boundary
    correction of sortedness and the radial weights of sorting."""
