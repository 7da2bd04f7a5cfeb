"""Read measured networks from the bytes of a file. The formats are in docs/networks.md."""

from collections.abc import Callable

from isletsweep.networks.files.cells import Measured, read_cells, read_coordinates
from isletsweep.networks.files.graphs import read_edges, read_matrix, read_neighbours

READERS: dict[str, Callable[..., Measured]] = {
    "coordinates": read_coordinates,
    "edges": read_edges,
    "neighbours": read_neighbours,
    "matrix": read_matrix,
}

__all__ = [
    "READERS",
    "Measured",
    "read_cells",
    "read_coordinates",
    "read_edges",
    "read_matrix",
    "read_neighbours",
]
