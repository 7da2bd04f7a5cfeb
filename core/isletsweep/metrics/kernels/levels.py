"""Each cell's range and mean levels, in one pass over its signal."""

from typing import NamedTuple

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.compiler.jit import kernel
from isletsweep.compiler.vectors import Signal


class Levels(NamedTuple):
    rise: Floats
    """The mean, less the first sample. So a resting cell's last few bits survive."""
    earlier: Floats
    """A half's mean is weighted by a bell, so a cycle that is cut hardly moves it."""
    later: Floats
    low: Floats
    high: Floats


def levels_of(signal: Signal) -> Levels:
    half, found = len(signal) // 2, np.zeros((3, signal.shape[1]))
    low, high = signal[0].copy(), signal[0].copy()
    for row, part in enumerate((signal[:half], signal[half:]), 1):
        weights = np.hanning(len(part) + 2)[1:-1]
        _add(part, signal[0], weights / (weights.sum() or 1), found[0], found[row], low, high)
    return Levels(found[0] / len(signal), found[1], found[2], low.astype(float), high.astype(float))


@kernel(_nrt=False)
def _add(
    signal: Signal,
    first: Signal,
    weights: Floats,
    plain: Floats,
    weighted: Floats,
    low: Signal,
    high: Signal,
) -> None:
    for t in range(len(signal)):
        row, weight = signal[t], weights[t]
        for i in range(len(row)):
            plain[i] += np.float64(row[i]) - first[i]
            weighted[i] += row[i] * weight
        for i in range(len(row)):  # a condition here would become a masked store, which is slow
            low[i], high[i] = np.minimum(low[i], row[i]), np.maximum(high[i], row[i])
