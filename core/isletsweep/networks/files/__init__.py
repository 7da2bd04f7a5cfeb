"""Read measured networks from the bytes of a file. The formats are in docs/networks.md."""

from isletsweep.networks.files.cells import Measured, read_cells, read_coordinates
from isletsweep.networks.files.graphs import read_edges, read_matrix, read_neighbours

__all__ = [
    "Measured",
    "read_cells",
    "read_coordinates",
    "read_edges",
    "read_matrix",
    "read_neighbours",
]
