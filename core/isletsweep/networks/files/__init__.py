"""Read measured networks from the bytes of a file. The formats are in docs/networks.md.

Every reader of a graph takes `positions`, the bytes of a file with x, y and z for each cell. With
`symmetrise`, a junction counts even if only one of its two cells lists it.
"""

from collections.abc import Callable

from isletsweep.networks.files.cells import Measured, read_cells, read_coordinates
from isletsweep.networks.files.edges import read_edges
from isletsweep.networks.files.matrices import read_matrix
from isletsweep.networks.files.neighbours import read_neighbours
from isletsweep.networks.files.typed import with_types

READERS: dict[str, Callable[..., Measured]] = {
    "coordinates": read_coordinates,
    "edges": with_types(read_edges),
    "neighbours": with_types(read_neighbours),
    "matrix": with_types(read_matrix),
}
