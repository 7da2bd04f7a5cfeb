"""Find the peaks of `scipy.signal.find_peaks(x, prominence=p)` in one pass, for all cells at once.

A maximum is prominent when, on each side, the signal falls by p before it exceeds the maximum.
So a cell alternates between two states. Falling, it tracks its lowest value until it has risen p
above that. Rising, it tracks its highest value until it has fallen p below that, which confirms
the peak. Maxima of exactly equal height do not hide each other, so each of them counts.
"""

import numpy as np
from numpy.typing import NDArray

from isletsweep.compiler.jit import kernel
from isletsweep.compiler.vectors import Signal


def count_peaks(signal: Signal, prominence: float) -> NDArray[np.int32]:
    """Each cell's number of peaks."""
    summits, counts = np.zeros((2, signal.shape[1]), np.int32)
    _scan(signal, prominence, signal[0].copy(), summits, counts)
    return counts


def place_peaks(signal: Signal, prominence: float) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Each peak's sample and cell, cell by cell. SciPy takes longer to import than this to run."""
    summits, counts, first, last = np.zeros((4, signal.shape[1]), np.int32)
    extreme, tied, found = signal[0].copy(), summits > 0, [np.zeros((2, 0), np.intp)]
    for t in range(1, len(signal)):
        level, counts[:] = extreme.copy(), 0
        _scan(signal[t - 1 : t + 1], prominence, extreme, summits, counts)
        if len(cells := np.flatnonzero(counts)):
            found.append(np.array([(first[cells] + last[cells]) // 2, cells]))
            tied |= counts > 1
        first[extreme != level], last[signal[t] == extreme] = t, t
    found = [each[:, ~tied[each[1]]] for each in found]
    for cell in np.flatnonzero(tied):  # two of its peaks have the very same height
        from scipy.signal import find_peaks

        found.append(
            np.array(
                np.broadcast_arrays(find_peaks(signal[:, cell], prominence=prominence)[0], cell)
            )
        )
    samples, cells = np.hstack(found)
    return samples[order := np.lexsort((samples, cells))], cells[order]


@kernel(_nrt=False)
def _scan(
    signal: Signal,
    prominence: float,
    extreme: Signal,
    summits: NDArray[np.int32],
    counts: NDArray[np.int32],
) -> None:
    """`summits` counts the maxima at the height `extreme`, and is 0 while a cell is falling."""
    for t in range(1, signal.shape[0]):
        for i in range(signal.shape[1]):  # arithmetic in place of branches, so that it vectorises
            x, level, pending = signal[t, i], extreme[i], summits[i]
            rising = pending > 0
            exceeds = (rising & (x > level)) | (~rising & (x < level))
            # SciPy subtracts in float64, whatever the signal's type.
            turns = ~exceeds & (abs(np.float64(x) - np.float64(level)) >= prominence)
            returns = rising & (x == level) & (x != signal[t - 1, i])
            moves = turns | exceeds
            counts[i] += pending * turns
            summits[i] = (moves & (rising ^ turns)) + ~moves * (pending + returns)
            extreme[i] = x if moves else level
