"""Find the peaks of `scipy.signal.find_peaks(x, prominence=p)` in one pass, for all cells at once.

A maximum is prominent when, on each side, the signal falls by p before it exceeds the maximum.
So a cell alternates between two states. Falling, it tracks its lowest value until it has risen p
above that. Rising, it tracks its highest value until it has fallen p below that, which confirms
the peak. Maxima of exactly equal height do not hide each other, so each of them counts.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from isletsweep.jit import kernel

Signal = NDArray[np.floating[Any]]


@kernel()
def count_peaks(signal: Signal, prominence: float) -> NDArray[np.int64]:
    """Each cell's number of peaks. The cell loop has no branches, so that it vectorises."""
    samples, cells = signal.shape
    extreme = np.full(cells, np.inf)
    summits = np.zeros(cells, np.int64)  # maxima at the height `extreme`; 0 while falling
    counts = np.zeros(cells, np.int64)
    for t in range(samples):
        row, previous = signal[t], signal[max(t - 1, 0)]
        for i in range(cells):
            # SciPy subtracts in float64, whatever the signal's type.
            x, level, pending = np.float64(row[i]), extreme[i], summits[i]
            rising = pending > 0
            turns = (level - x if rising else x - level) >= prominence
            exceeds = x > level if rising else x < level
            returns = rising & (x == level) & (row[i] != previous[i])
            counts[i] += pending if turns else 0
            summits[i] = (not rising) if turns else (rising if exceeds else pending + returns)
            extreme[i] = x if turns | exceeds else level
    return counts
