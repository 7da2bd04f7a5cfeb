"""A random packing of equal spheres in a ball.

It uses only arithmetic that every CPU rounds alike, so every worker gets the same islet.
"""

import numpy as np

from isletsweep.arrays import Floats, Indices
from isletsweep.errors import InputError
from isletsweep.networks.network import Network, from_edges, one_number, whole_number
from isletsweep.networks.random_graphs import Seed

DENSITY = 0.58
"""The share of the ball that the spheres fill: near that of a poured heap, and short of jamming."""
MOST_NEIGHBOURS = 14
_TOUCHING, _SKIN = 0.985, 0.3
"""Spheres are pushed this far apart, and then all is scaled. Pairs are listed with this margin."""


def packed(cells: int = 1000, neighbours: float = 5.3, *, seed: Seed | None = 0) -> Network:
    """Spheres of diameter 1. The closest pairs are joined, to a mean of `neighbours` a cell.

    Each cell's nearest neighbour comes first, so from 2 neighbours on, none is isolated.
    """
    cells, neighbours = (
        whole_number(cells, "cells", at_least=2),
        one_number(neighbours, "neighbours"),
    )
    if not 0 < neighbours <= (most := min(MOST_NEIGHBOURS, cells - 1)):
        raise InputError(f"give a number above 0, and at most {most}.", "neighbours")
    points, wanted = _relaxed(cells, np.random.default_rng(seed)), round(cells * neighbours / 2)
    reach = 1.3
    while len(pairs := _pairs(points, reach)) < wanted or len(np.unique(pairs)) < cells:
        reach *= 1.2
    gaps = _gaps(points, pairs)[1]
    nearest = np.full(cells, np.inf)
    np.minimum.at(nearest, pairs.ravel(), np.repeat(gaps, 2))
    first = np.lexsort((gaps, gaps > nearest[pairs].max(axis=1)))[:wanted]
    return from_edges(pairs[first], cells=cells, positions=points / gaps.min() * (1 + 1e-12))


def _relaxed(cells: int, draws: np.random.Generator) -> Floats:
    """Points at random, pushed apart wherever their spheres overlap."""
    radius = round((cells / DENSITY) ** (1 / 3) / 2, 6)
    cube = draws.uniform(-radius, radius, (3 * cells + 100, 3))
    points = cube[_lengths(cube) <= radius][:cells]
    speeds, listed = np.zeros_like(points), points + 1
    for _ in range(1000):  # about 50 are needed
        if _lengths(points - listed).max() > _SKIN / 2:
            pairs, listed = _pairs(points, 1 + _SKIN), points
        apart, gaps = _gaps(points, pairs)
        if gaps.min(initial=1) > _TOUCHING:
            break
        push = np.maximum(1 / np.maximum(gaps, 1e-9) - 1, 0)
        ends = ([np.bincount(end, push * along, cells) for along in apart] for end in pairs.T)
        moved = points + 0.85 * speeds + 0.3 * (np.array(next(ends)) - next(ends)).T
        moved /= np.maximum(_lengths(moved) / radius, 1)[:, None]
        speeds, points = moved - points, moved
    return np.asarray(points)


def _pairs(points: Floats, reach: float) -> Indices:
    from scipy.spatial import KDTree

    found = KDTree(points).query_pairs(reach, output_type="ndarray")
    return np.array(np.divmod(np.sort(found[:, 0] * len(points) + found[:, 1]), len(points))).T


def _gaps(points: Floats, pairs: Indices) -> tuple[list[Floats], Floats]:
    x, y, z = (each[pairs[:, 0]] - each[pairs[:, 1]] for each in np.ascontiguousarray(points.T))
    return [x, y, z], np.sqrt(x * x + y * y + z * z)


def _lengths(points: Floats) -> Floats:
    x, y, z = points.T
    return np.asarray(np.sqrt(x * x + y * y + z * z))
