"""Packed edges, unpacked again in NumPy, so that every CPU checks every other's layout."""

from dataclasses import replace

import numpy as np
import pytest

from isletsweep.compiler.lanes import Target
from isletsweep.networks import hcp, watts_strogatz
from isletsweep.simulation.solver.tiling import PERMUTATIONS, tile


def unpacked(tiling, width):
    """{(cell, neighbour): weight}, in the public order."""
    windows, way, found = tiling.windows[0], tiling.styles[0].way, {}
    owners = np.repeat(np.arange(len(windows.first) - 1), np.diff(windows.first))
    lanes = np.arange(width)
    for window, block in enumerate(owners):
        if way == "shifted":
            others = windows.starts[window][:, None] + lanes
            present = windows.weights[window] != 0
            assert -width < others.min() <= others.max() < len(windows.degrees) + width
        elif way == "permuted":
            places = windows.picks[window] >> 8 * np.arange(PERMUTATIONS)[:, None] & 255
            others, present = windows.starts[window] + places, places != 2 * width - 1
        else:
            others = windows.picks[window][None]
            present = others >= 0
        for k, lane in np.argwhere(present):
            edge = (tiling.order[block * width + lane], tiling.order[others[k, lane]])
            assert edge not in found
            found[edge] = windows.weights[window, k, lane]
    return found


@pytest.mark.parametrize(
    ("network", "target", "way"),
    [
        (hcp(), Target("float32", 512), "permuted"),
        (hcp(), Target("float64", 512), "permuted"),
        (hcp(), Target("float32", 256), "shifted"),
        (hcp(), Target("float64", 256), "shifted"),
        (watts_strogatz(1001, 12, 1.0, seed=0), Target("float32", 256), "gathered"),
    ],
)
def test_each_edge_is_packed_once_in_each_direction_with_its_weight(network, target, way):
    weights = np.arange(1.0, len(network.edges) + 1)
    tiling = tile([replace(network, weights=weights)], target)
    assert tiling.styles[0].way == way
    both_ways = map(tuple, np.vstack([network.edges, network.edges[:, ::-1]]))
    assert unpacked(tiling, target.width) == dict(zip(both_ways, np.tile(weights, 2), strict=True))
