"""The functional network, which links the cells whose signals are well correlated.

Correlations are taken in float64, a tile of pairs at a time, and a link is kept as one bit. So
50,000 cells need 310 MB for their links, however many there are.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.errors import InputError
from isletsweep.metrics.hub_settings import CORRELATION
from isletsweep.metrics.metric import Signals

MOST_CELLS = 100_000
MOST_RANKED = 10_000_000
"""Links that a mean degree may ask for. Each is held with its correlation until all are known."""
STRONGEST = 3000
"""Links that are listed, for drawing."""
_TILE_VALUES = 4_000_000


@dataclass(frozen=True, eq=False, kw_only=True)
class Functional:
    links: NDArray[np.uint64]
    """A row of bits for each cell."""
    degree: NDArray[np.int64]
    correlation: Floats
    """Each cell's mean correlation with the others. NaN if it is constant or silenced."""
    threshold: float | None
    """Linked cells have a correlation above this. None if a mean degree took every pair."""
    strongest: NDArray[np.int64]
    """The best correlated links as rows (i, j), in falling order."""


class _Best:
    """The `count` greatest correlations so far, and their pairs as i * cells + j."""

    def __init__(self, count: int, floor: float) -> None:
        self.count, self.floor = count, floor
        self.values, self.pairs = np.empty(0), np.empty(0, np.int64)

    def offer(self, tile: Floats, top: int, left: int, cells: int) -> None:
        places = np.flatnonzero(tile > self.floor)
        values = np.concatenate([self.values, tile.ravel()[places]])
        rows, columns = np.divmod(places, tile.shape[1])
        pairs = np.concatenate([self.pairs, (top + rows) * cells + left + columns])
        if len(values) > self.count:
            kept = np.argpartition(values, -self.count)[-self.count :]
            values, pairs, self.floor = values[kept], pairs[kept], values[kept].min()
        self.values, self.pairs = values, pairs


def functional(signals: Signals) -> Functional | None:
    if (settings := signals.hubs) is None:
        return None
    cells = len(signals.layout)
    if cells > MOST_CELLS:
        raise InputError(f"can be found among {MOST_CELLS:,} cells at most, not {cells:,}.", "hubs")
    threshold: float | None = CORRELATION if settings.correlation is None else settings.correlation
    wanted = round(min(settings.mean_degree or 0, cells) * np.count_nonzero(signals.free) / 2)
    if wanted > MOST_RANKED:
        message = f"asks for over {MOST_RANKED:,} links. Lower it, or give a correlation."
        raise InputError(message, "mean_degree")
    if settings.mean_degree is not None:
        threshold = None

    low, high = signals.extremes
    usable = signals.free & (high > low)
    bits, totals = np.zeros((cells, -(-cells // 64) * 8), np.uint8), np.zeros(cells)
    best = _Best(STRONGEST, threshold) if threshold is not None else _Best(wanted + 1, -np.inf)
    for top, left, tile in _tiles(signals, usable):
        totals[top : top + tile.shape[0]] += tile.sum(axis=1)
        totals[left : left + tile.shape[1]] += tile.sum(axis=0)
        if top == left:
            tile[np.tri(len(tile), dtype=bool)] = -np.inf
        tile[~usable[top : top + tile.shape[0]]] = -np.inf
        tile[:, ~usable[left : left + tile.shape[1]]] = -np.inf
        best.offer(tile, top, left, cells)
        if threshold is not None:
            linked = tile > threshold
            _set(bits, top, left, linked)
            _set(bits, left, top, linked.T)

    order = np.lexsort((best.pairs, -best.values))
    values, pairs = best.values[order], np.column_stack(np.divmod(best.pairs[order], cells))
    if settings.mean_degree is not None:
        if len(values) > wanted:  # pairs that tie with the first one left out are left out too
            threshold = float(values[wanted])
            pairs = pairs[values > threshold]
        for i, j in pairs.T, pairs.T[::-1]:
            np.bitwise_or.at(bits, (i, j // 8), (1 << j % 8).astype(np.uint8))
    links, others = bits.view("<u8"), int(usable.sum()) - 1
    return Functional(
        links=links,
        degree=np.bitwise_count(links).sum(axis=1, dtype=np.int64),
        correlation=np.where(usable & (others > 0), totals / max(others, 1), np.nan),
        threshold=threshold,
        strongest=pairs[:STRONGEST],
    )


def _tiles(signals: Signals, usable: NDArray[np.bool_]) -> Iterator[tuple[int, int, Floats]]:
    """(first row, first column, correlations). Only pairs of usable cells i < j are not 0."""
    samples, cells = signals.signal.shape
    side = int(np.clip(_TILE_VALUES // samples // 64 * 64, 64, 1024))

    def standard(first: int) -> Floats:
        own = slice(first, first + side)
        traces = signals.signal[:, own].astype(float)
        traces -= traces.mean(axis=0)
        length = np.sqrt(np.einsum("ti,ti->i", traces, traces))
        traces *= np.divide(1, length, out=np.zeros_like(length), where=usable[own] & (length > 0))
        return traces

    for top in range(0, cells, side):
        rows = standard(top)
        yield top, top, np.triu(rows.T @ rows, 1)
        for left in range(top + side, cells, side):
            yield top, left, rows.T @ standard(left)


def _set(bits: NDArray[np.uint8], top: int, left: int, linked: NDArray[np.bool_]) -> None:
    packed = np.packbits(linked, axis=1, bitorder="little")
    bits[top : top + len(packed), left // 8 : left // 8 + packed.shape[1]] |= packed
