"""The graph that every other part of the package works on."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from isletsweep.errors import InputError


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

    @cached_property
    def degrees(self) -> NDArray[np.int64]:
        """Each cell's number of neighbours."""
        return np.bincount(self.edges.ravel(), minlength=self.cells)

    @cached_property
    def adjacency(self) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
        """(starts, neighbours): cell i's are `neighbours[starts[i] : starts[i + 1]]`, ascending."""
        low, high = self.edges.T
        order = np.argsort(np.concatenate([high, low]), kind="stable")
        return np.concatenate([[0], np.cumsum(self.degrees)]), np.concatenate([low, high])[order]


@dataclass(frozen=True, kw_only=True)
class Description:
    """The counts that show whether a network is the one that was meant."""

    cells: int
    edges: int
    min_degree: int
    mean_degree: float
    max_degree: int
    isolated: int
    components: int
    largest_component: int


def describe(network: Network) -> Description:
    """Count a network's cells, edges, neighbours and connected components."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    starts, neighbours = network.adjacency
    graph = csr_array((np.ones(len(neighbours)), neighbours, starts), shape=(network.cells,) * 2)
    components, labels = connected_components(graph, directed=False)
    degrees = network.degrees
    return Description(
        cells=network.cells,
        edges=len(network.edges),
        min_degree=int(degrees.min()),
        mean_degree=float(degrees.mean()),
        max_degree=int(degrees.max()),
        isolated=int(np.count_nonzero(degrees == 0)),
        components=int(components),
        largest_component=int(np.bincount(labels).max()),
    )


def from_edges(
    edges: ArrayLike,
    *,
    cells: int,
    weights: ArrayLike | None = None,
    positions: ArrayLike | None = None,
) -> Network:
    """A network from pairs of zero-based cell numbers, in any order. Repeats count once."""
    cells = whole_number(cells, "cells", at_least=1)
    pairs = _numbers(edges, "edges")
    if pairs.size == 0:
        pairs = pairs.reshape(0, 2)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise InputError(f"give one pair of cells per edge, not shape {pairs.shape}.", "edges")
    if len(wrong := pairs[(pairs < 0) | (pairs >= cells) | (pairs != np.round(pairs))]):
        raise InputError(
            f"there is no cell {wrong[0]:.15g}. Number the cells from 0 to {cells - 1}.", "edges"
        )
    low, high = np.sort(pairs.astype(np.int64), axis=1).T
    if len(loops := low[low == high]):
        raise InputError(f"cell {loops[0]} is joined to itself. Remove that edge.", "edges")
    _, first, group = np.unique(low * cells + high, return_index=True, return_inverse=True)

    if weights is not None:
        weights = _numbers(weights, "weights")
        if weights.shape != low.shape or (weights < 0).any():
            raise InputError(f"give {len(low)} numbers, one per edge, none negative.", "weights")
        if len(clash := np.flatnonzero(weights != weights[first][group])):
            raise InputError(
                f"cells {low[clash[0]]} and {high[clash[0]]} are joined twice, with different "
                "weights. Keep one.",
                "weights",
            )
        weights = None if (weights == 1).all() else weights[first]
    if positions is not None:
        positions = as_positions(positions)
        if len(positions) != cells:
            raise InputError(
                f"there are {len(positions)} positions for {cells} cells. Give one per cell.",
                "positions",
            )
    return Network(cells, np.column_stack([low, high])[first].astype(np.int32), weights, positions)


def as_positions(positions: ArrayLike) -> NDArray[np.float64]:
    """Checked rows of (x, y, z). Planar positions get z = 0."""
    points = _numbers(positions, "positions")
    if points.ndim != 2 or points.shape[1] not in (2, 3) or not len(points):
        raise InputError(
            f"give one row (x, y, z) or (x, y) per cell, not shape {points.shape}.", "positions"
        )
    return np.pad(points, [(0, 0), (0, 3 - points.shape[1])])


def whole_number(value: float, field: str, *, at_least: int) -> int:
    """`value` as an int. A swept range gives 12.0 for 12."""
    value = one_number(value, field)
    if not (at_least <= value < 2**31 and value == int(value)):
        raise InputError(
            f"give a whole number from {at_least} to 2^31 - 1, not {value:.15g}.", field
        )
    return int(value)


def positive_number(value: float, field: str, what: str) -> float:
    if not 0 < (number := one_number(value, field)) < math.inf:
        raise InputError(f"give a positive {what}, not {value}.", field)
    return number


def one_number(value: Any, field: str) -> float:
    """`value` as the float that its user typed: numpy.float32(0.7) is 0.7, not 0.69999999."""
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.ravel()[0]
    if not isinstance(value, Real | Decimal):
        several = isinstance(value, list | tuple | range | dict | np.ndarray)
        remedy = " Only a spec sweeps: call this once for each value." if several else ""
        raise InputError(f"give one number, not {repr(value)[:60]}.{remedy}", field)
    try:
        return float(str(value) if isinstance(value, np.floating) else value)
    except OverflowError:
        return math.inf


def _numbers(values: ArrayLike, field: str) -> NDArray[np.float64]:
    try:
        array = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError("give numbers only, in rows of equal length.", field) from None
    if not np.isfinite(array).all():
        raise InputError("give finite numbers, not NaN or infinity.", field)
    return array


def coupled(network: Network, coupling: float | NDArray[np.float64]) -> Network:
    """With each junction's weight multiplied by the mean of its two cells' `coupling`."""
    if np.all(coupling == 1):
        return network
    factors = np.broadcast_to(coupling, network.cells)[network.edges].mean(axis=1)
    return replace(network, weights=factors * (1 if network.weights is None else network.weights))


def with_junctions(network: Network, kept: Any) -> Network:
    weights = None if network.weights is None else network.weights[kept]
    return replace(network, edges=network.edges[kept], weights=weights)


def among(network: Network, kept: NDArray[np.bool_]) -> Network:
    """Of some cells alone, which are numbered again in their order."""
    inner = with_junctions(network, kept[network.edges].all(axis=1))
    edges = (np.cumsum(kept) - 1)[inner.edges].astype(np.int32)
    positions = None if network.positions is None else network.positions[kept]
    return Network(int(kept.sum()), edges, inner.weights, positions)
