"""A network's edges, laid out so that a block of cells can fetch its neighbours together.

Gathering neighbours one by one costs more than the cell's equations. But in a good cell order, a
block's neighbours lie in a few short runs of cells. Each block gets a list of *windows* on the
cells, and a window has *picks*, each of which hands every cell of the block a neighbour, or none.

- `permuted`, with AVX-512: a window is a run of two vectors, and a pick is a permutation of it.
- `shifted`, on other CPUs: a pick is a run of one vector, which serves the cells whose neighbour
  lies that far from them.
- `gathered`, for a graph too scattered for either: a window is the whole array, with one pick.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from isletsweep.arrays import Indices
from isletsweep.compiler.lanes import Target
from isletsweep.compiler.vectors import aligned

if TYPE_CHECKING:  # so that an edit there does not renew the compiled code
    from isletsweep.networks.network import Network

PERMUTATIONS = 3
"""Picks in a window. On the hcp lattice, a cell's 12 neighbours lie three each in four windows."""
SHIFTS = 4
"""Picks in a window. On the hcp lattice, a block of 8 cells needs about 15."""

Way = Literal["permuted", "shifted", "gathered"]


class Windows(NamedTuple):
    """In compiled code, each field is the address of its array."""

    first: Indices
    """Block b has the windows from first[b] up to first[b + 1]."""
    starts: NDArray[np.integer]
    """Each window's first cell. If shifted, (window, pick): each pick's."""
    picks: NDArray[np.integer]
    """(window, lane): a byte for each pick, holding a place in the window. The window's last place
    reads as zero, and stands for no neighbour. A gather's pick is a cell, or -1 for a zero. Empty
    if shifted."""
    weights: NDArray[np.floating]
    """(window, pick, lane), and 0 for no neighbour. Only shifts need them if all weights are 1."""
    degrees: NDArray[np.floating]
    """Each cell's sum of weights."""


class Style(NamedTuple):
    """What the compiled sum must know in advance."""

    weighted: bool
    way: Way


@dataclass(frozen=True, eq=False)
class Tiling:
    order: Indices
    """The public number of the cell in each place. -1 is padding, which ends each group."""
    windows: tuple[Windows, ...]
    """For each graph."""
    styles: tuple[Style, ...]

    @property
    def cost(self) -> int:
        """Of one sum over each graph, in permuted windows. Either other kind takes four."""
        count = sum(len(each.starts) for each in self.windows)
        return count * (1 if self.styles[0].way == "permuted" else 4)


_packed: WeakKeyDictionary["Network", dict[Target, Tiling]] = WeakKeyDictionary()


def conductances(network: "Network") -> csr_array:
    """The junctions' weights, as a symmetric matrix."""
    i, j = network.edges.T
    weights = np.ones(len(i)) if network.weights is None else network.weights
    both_ways = (np.tile(weights, 2), (np.concatenate([i, j]), np.concatenate([j, i])))
    return csr_array(both_ways, shape=(network.cells, network.cells))


def tile(networks: Sequence["Network"], target: Target, groups: Sequence[Indices] = ()) -> Tiling:
    """Pack several graphs of the same cells, in whichever of a few ways is the cheapest to sum."""
    is_plain = len(networks) == 1 and len(groups) < 2
    known = _packed.setdefault(networks[0], {}) if is_plain else {}
    if target not in known:
        graphs, given = [*map(conductances, networks)], np.arange(networks[0].cells)
        banded = reverse_cuthill_mckee(sum(graphs[1:], graphs[0]), symmetric_mode=True)
        in_runs: Way = "permuted" if target.avx512 else "shifted"
        ways: list[tuple[Any, Way]] = [(given, in_runs), (banded, in_runs), (given, "gathered")]
        packings = []
        for order, way in ways:
            runs = [order[np.isin(order, each)] for each in groups or [given]]
            padded = [np.pad(x, (0, -len(x) % target.width), constant_values=-1) for x in runs]
            order = np.concatenate(padded).astype(np.int64)
            styles = tuple(Style(each.weights is not None, way) for each in networks)
            pairs = zip(graphs, styles, strict=True)
            windows = tuple(_pack(graph, order, style, target) for graph, style in pairs)
            packings.append(Tiling(order, windows, styles))
        known[target] = min(packings, key=lambda tiling: tiling.cost)
    return known[target]


def places_of(order: Indices) -> Indices:
    """Each cell's."""
    return np.argsort(order, kind="stable")[np.count_nonzero(order < 0) :]


def _pack(graph: csr_array, order: Indices, style: Style, target: Target) -> Windows:
    edges, places = graph.tocoo(), places_of(order)
    ends = places[edges.row], places[edges.col]
    moved = csr_array((edges.data, ends), shape=(len(order), len(order)))
    return _shift(moved, target) if style.way == "shifted" else _fill(moved, style, target)


def _fill(graph: csr_array, style: Style, target: Target) -> Windows:
    """Give each block a window at its lowest neighbour not yet served, until none is left."""
    graph.sort_indices()
    places, width = int(graph.shape[0]), target.width
    blocks = places // width
    gathered = style.way == "gathered"
    count, nobody = (1, places) if gathered else (PERMUTATIONS, 2 * width - 1)
    bounds = graph.indptr
    cursor, stop = bounds[:-1].reshape(blocks, width).copy(), bounds[1:].reshape(blocks, width)
    neighbours, strengths = np.append(graph.indices, 0), np.append(graph.data, 0)

    def waiting(block: Indices) -> Indices:
        return np.where(cursor[block] < stop[block], neighbours[cursor[block]], places + nobody)

    rounds = []
    block = np.arange(blocks)
    while True:
        block = block[(cursor[block] < stop[block]).any(axis=1)]
        start = waiting(block).min(axis=1) * (not gathered)
        picks = np.zeros((len(block), width), f"i{target.bits // 8}")
        weights = np.zeros((len(block), count, width), target.precision)
        for k in range(count):
            place = np.minimum(waiting(block) - start[:, None], nobody)
            picks += np.where(place < nobody, place, -1) if gathered else place << 8 * k
            weights[:, k] = strengths[cursor[block]] * (place < nobody)
            cursor[block] += place < nobody
        rounds.append((block, start, picks, weights))
        if not len(block):
            break

    owner, start, picks, weights = map(np.concatenate, zip(*rounds, strict=True))
    by_block = np.argsort(owner, kind="stable")
    return Windows(
        first=np.searchsorted(owner[by_block], np.arange(blocks + 1)),
        starts=start[by_block].astype(np.int64),
        picks=aligned(picks[by_block]),
        weights=aligned(weights[by_block if style.weighted else by_block[:0]]),
        degrees=_degrees(graph, target),
    )


def _shift(graph: csr_array, target: Target) -> Windows:
    """Give each block a pick for each distance at which any of its cells has a neighbour."""
    edges, width = graph.tocoo(), target.width
    blocks = int(graph.shape[0]) // width
    block, lane = np.divmod(edges.row.astype(np.int64), width)
    start = edges.col - lane
    key = block * (blocks + 1) * width + start
    _, example, pick = np.unique(key, return_index=True, return_inverse=True)
    owner = block[example]

    # Spare picks in a block's last window keep a start and weights of 0.
    first = np.append(0, np.cumsum(-(-np.bincount(owner, minlength=blocks) // SHIFTS)))
    place = SHIFTS * first[owner] + np.arange(len(owner)) - np.searchsorted(owner, owner)
    window, k = np.divmod(place[pick], SHIFTS)
    starts = np.zeros((first[-1], SHIFTS), np.int32)
    weights = np.zeros((first[-1], SHIFTS, width), target.precision)
    starts[window, k], weights[window, k, lane] = start, edges.data
    no_picks = np.zeros((0, width), np.int32)
    return Windows(first, starts, no_picks, aligned(weights), _degrees(graph, target))


def _degrees(graph: csr_array, target: Target) -> NDArray[np.floating]:
    return aligned(graph.sum(axis=1).astype(target.precision))
