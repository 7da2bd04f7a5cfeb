"""Each cell's mean signal, over the window and over each of its halves."""

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.compiler.jit import kernel
from isletsweep.compiler.vectors import Signal


def levels_of(signal: Signal) -> Floats:
    """Three rows. A half's mean is weighted by a bell, so a cycle that is cut hardly moves it."""
    half, found = len(signal) // 2, np.zeros((3, signal.shape[1]))
    for row, part in enumerate((signal[:half], signal[half:]), 1):
        weights = np.hanning(len(part) + 2)[1:-1]
        _add(part, weights / (weights.sum() or 1), found[0], found[row])
    found[0] /= len(signal)
    return found


@kernel()
def _add(signal: Signal, weights: Floats, plain: Floats, weighted: Floats) -> None:
    for t in range(len(signal)):
        row, weight = signal[t], weights[t]
        for i in range(len(row)):
            plain[i] += row[i]
            weighted[i] += row[i] * weight
