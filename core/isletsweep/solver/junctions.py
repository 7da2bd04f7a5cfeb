"""The sum over each cell's neighbours, a block of cells at a time.

Gathering neighbours one by one costs more than the cell's equations. But in a good cell order, a
block's neighbours lie in a few short runs of cells. With AVX-512, one *window* of two vectors holds
such a run, and one permutation hands every cell of the block a neighbour from it. So the edges are
packed into windows, of `PICKS` permutations each. Any graph can be packed, but a scattered one
needs many windows. There, and on other CPUs, neighbours are gathered after all: a "window" is then
the whole array, with one pick.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from llvmlite import ir
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from isletsweep.networks.network import Network
from isletsweep.solver.lanes import INT32, Code, Lanes, Scalar, Target

PICKS = 3
"""On the hcp lattice, a cell's 12 neighbours lie three each in four windows."""

Indices = NDArray[np.int64]


class Windows(NamedTuple):
    """In compiled code, each field is the address of its array."""

    first: Indices
    """Block b has the windows from first[b] up to first[b + 1]."""
    starts: Indices
    """Each window's first cell."""
    picks: NDArray[np.integer]
    """(window, lane): a byte for each pick, holding a place in the window. The window's last place
    reads as zero, and stands for no neighbour. A gather's pick is a cell, or -1 for a zero."""
    weights: NDArray[np.floating]
    """(window, pick, lane). Empty if the network has no weights."""
    degrees: NDArray[np.floating]
    """Each cell's sum of weights."""


class Style(NamedTuple):
    """What the compiled sum must know in advance."""

    weighted: bool
    gathered: bool


@dataclass(frozen=True, eq=False)
class Packing:
    order: Indices
    """The public number of the cell in each place."""
    windows: Windows
    style: Style

    @property
    def cost(self) -> int:
        """Of one sum, in windows. A gather takes as long as four."""
        return len(self.windows.starts) * (4 if self.style.gathered else 1)


_packed: WeakKeyDictionary[Network, dict[Target, Packing]] = WeakKeyDictionary()


def pack(network: Network, target: Target) -> Packing:
    """Pack the edges, in whichever of a few ways is the cheapest to sum."""
    known = _packed.setdefault(network, {})
    if target not in known:
        i, j = network.edges.T
        weights = np.ones(len(i)) if network.weights is None else network.weights
        both_ways = (np.tile(weights, 2), (np.concatenate([i, j]), np.concatenate([j, i])))
        graph = csr_array(both_ways, shape=(network.cells, network.cells))
        orders = [np.arange(network.cells), reverse_cuthill_mckee(graph, symmetric_mode=True)]
        ways = [(order, False) for order in orders if target.avx512]
        ways.append((orders[0], True))
        packings = []
        for order, gathered in ways:
            style = Style(network.weights is not None, gathered)
            windows = _fill(graph[order][:, order], style, target)
            packings.append(Packing(order.astype(np.int64), windows, style))
        known[target] = min(packings, key=lambda packing: packing.cost)
    return known[target]


def _fill(graph: csr_array, style: Style, target: Target) -> Windows:
    """Give each block a window at its lowest neighbour not yet served, until none is left."""
    graph.sort_indices()
    cells, width = int(graph.shape[0]), target.width
    blocks = -(-cells // width)
    places = blocks * width
    count, nobody = (1, places) if style.gathered else (PICKS, 2 * width - 1)
    bounds = np.pad(graph.indptr, (0, places - cells), "edge")
    cursor, stop = bounds[:-1].reshape(blocks, width).copy(), bounds[1:].reshape(blocks, width)
    neighbours, strengths = np.append(graph.indices, 0), np.append(graph.data, 0)

    def waiting(block: Indices) -> Indices:
        return np.where(cursor[block] < stop[block], neighbours[cursor[block]], places + nobody)

    rounds = []
    block = np.arange(blocks)
    while True:
        block = block[(cursor[block] < stop[block]).any(axis=1)]
        start = waiting(block).min(axis=1) * (not style.gathered)
        picks = np.zeros((len(block), width), f"i{target.bits // 8}")
        weights = np.zeros((len(block), count, width), target.precision)
        for k in range(count):
            place = np.minimum(waiting(block) - start[:, None], nobody)
            picks += np.where(place < nobody, place, -1) if style.gathered else place << 8 * k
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
        degrees=aligned(np.pad(graph.sum(axis=1), (0, places - cells)).astype(target.precision)),
    )


def aligned(array: NDArray[Any]) -> NDArray[Any]:
    """A copy that starts on a cache line, so that no vector in it straddles two."""
    memory = np.empty(array.nbytes + 64, np.uint8)
    skip = -memory.ctypes.data % 64
    copy = memory[skip : skip + array.nbytes].view(array.dtype).reshape(array.shape)
    copy[...] = array
    return copy


def laplacian(
    code: Code, windows: Windows, style: Style, block: Scalar, field: Scalar, *, exact: bool
) -> Lanes:
    """sum_j w_ij (x_i - x_j) for the cells of `block`, where `field` is the address of x.

    `field` must have a vector of zeros before it, and two after. Unless `exact`, an unweighted sum
    is taken as degree * x_i - sum_j x_j. That is quicker, but has the rounding error of x, not of a
    difference, which a very strong coupling would magnify.
    """
    width, weighted = code.target.width, style.weighted
    own = code.load(code.at(field, block, width))
    degree = code.load(code.at(windows.degrees, block, width))
    total = code.total(0.0 if weighted or exact else own * degree)
    first = code.at(windows.first, block)
    with code.loop(code.read(first), code.read(code.at(first, 1))) as window:
        neighbours = (_gather if style.gathered else _permute)(code, windows, window, field)
        weights = code.at(windows.weights, window, len(neighbours) * width)
        terms = []
        for k, (other, present) in enumerate(neighbours):
            if weighted:
                terms.append((own - other) * code.load(code.at(weights, k * width)))
            else:
                terms.append((own - other).where(present) if exact else other)
        part = sum(terms[1:], terms[0])
        total.add(part if weighted or exact else 0.0 - part)
    return total.lanes()


Picked = list[tuple[Lanes, Scalar]]
"""For each pick of a window: the neighbours' values, and a mask of the cells that have one."""


def _gather(code: Code, windows: Windows, window: Scalar, field: Scalar) -> Picked:
    builder, picks = code.builder, code.at(windows.picks, window, code.target.width)
    value = code.vector(None)
    for lane in range(code.target.width):
        other = code.read(builder.gep(field, [code.read(code.at(picks, lane))]))
        value = builder.insert_element(value, other, INT32(lane))
    present = builder.icmp_signed(">=", code.read(picks, code.integers), code.integers(None))
    return [(Lanes(code, value), present)]


def _permute(code: Code, windows: Windows, window: Scalar, field: Scalar) -> Picked:
    builder, width = code.builder, code.target.width
    picks = code.read(code.at(windows.picks, window, width), code.integers)

    def each(number: int) -> Scalar:
        return ir.Constant(code.integers, [number] * width)

    start = code.at(field, code.read(code.at(windows.starts, window)))
    all_but_last = ir.Constant(ir.VectorType(ir.IntType(1), width), [1] * (width - 1) + [0])
    low, high = code.load(start), code.load(code.at(start, width)).where(all_but_last)
    found = []
    for k in range(PICKS):
        place = builder.lshr(picks, each(8 * k))  # the permutation reads only the low bits
        present = builder.icmp_unsigned("!=", builder.and_(place, each(255)), each(2 * width - 1))
        found.append((code.avx512("vpermi2var", low.value, place, high.value), present))
    return found
