"""Count triangles and paths in a graph that is held as one bit for each pair of cells.

A simulated islet's functional network is often almost complete. On 1,000 such cells networkx takes
minutes and scipy.sparse.csgraph takes seconds, where 64 pairs to a word take milliseconds.
"""

from typing import Any

import numpy as np
from numba.extending import intrinsic
from numpy.typing import NDArray

from isletsweep.arrays import Floats, Indices
from isletsweep.compiler.jit import kernel

Bits = NDArray[np.uint64]
"""Bit j % 64 of word j // 64 of a row says whether that cell is linked to cell j."""


@intrinsic  # type: ignore[untyped-decorator]
def _ones(_: Any, word: Any) -> Any:
    return word(word), lambda context, builder, signature, values: builder.ctpop(*values)


@kernel(no_cpython_wrapper=True, _nrt=False)
def _members(row: Bits, into: NDArray[np.intp]) -> int:
    count, one = 0, np.uint64(1)
    for index in range(len(row)):
        word = row[index]
        while word:
            into[count] = 64 * index + np.intp(_ones(~word & (word - one)))
            word, count = word & (word - one), count + 1
    return count


def clustering(links: Bits, most: int) -> NDArray[np.float64]:
    """For each cell, the share of its neighbours' pairs that are linked; 0 with under two.

    Of more than `most` neighbours, that many, evenly spread, stand for the rest.
    """
    _cluster(links, most, found := np.zeros(len(links)), np.empty(len(links), np.intp))
    return found


@kernel(_nrt=False)
def _cluster(links: Bits, most: int, found: Floats, neighbours: Indices) -> None:
    for cell in range(len(links)):
        own = links[cell]
        degree = _members(own, neighbours)
        asked, shared = min(degree, most), np.intp(0)
        for k in range(asked):
            other = links[neighbours[k * degree // asked]]
            for index in range(len(own)):
                shared += np.intp(_ones(own[index] & other[index]))
        if degree > 1:
            found[cell] = shared / (asked * (degree - 1))


def nearness(links: Bits, sources: NDArray[np.intp]) -> NDArray[np.float64]:
    """For each source, the sum over the other cells of 1 / (links on the shortest path there)."""
    found, rows = np.zeros(len(sources)), np.zeros((2, links.shape[1]), np.uint64)
    _spread(links, sources, found, np.empty(len(links), np.intp), *rows)
    return found


@kernel(_nrt=False)
def _spread(
    links: Bits, sources: Indices, found: Floats, front: Indices, seen: Bits, reached: Bits
) -> None:
    cells, words = links.shape
    for k in range(len(sources)):
        source = sources[k]
        for index in range(words):
            seen[index] = reached[index] = 0
        seen[source // 64] = np.uint64(1) << np.uint64(source % 64)
        front[0], count, total, distance = source, 1, 1, 0
        while count and total < cells:
            for at in range(count):
                for index in range(words):
                    reached[index] |= links[front[at], index]
            for index in range(words):
                reached[index] &= ~seen[index]
                seen[index] |= reached[index]
            count, distance = _members(reached, front), distance + 1
            found[k] += count / distance
            total += count
