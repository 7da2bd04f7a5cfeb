"""Graphs of cells: built, or read from files."""

from isletsweep.networks.contacts import from_coordinates
from isletsweep.networks.lattice import hcp, sheet
from isletsweep.networks.network import Description, Network, describe, from_edges
from isletsweep.networks.random_graphs import barabasi_albert, watts_strogatz

__all__ = [
    "Description",
    "Network",
    "barabasi_albert",
    "describe",
    "from_coordinates",
    "from_edges",
    "hcp",
    "sheet",
    "watts_strogatz",
]
