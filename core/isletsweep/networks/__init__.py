"""Graphs of cells: built, or read from files."""

from isletsweep.networks.contacts import from_coordinates
from isletsweep.networks.lattice import hcp, sheet
from isletsweep.networks.network import Description, Network, describe, from_edges
from isletsweep.networks.packing import packed
from isletsweep.networks.random_graphs import barabasi_albert, watts_strogatz
