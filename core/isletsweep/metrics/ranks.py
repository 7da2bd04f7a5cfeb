"""Put cells in order, and take the first tenth."""

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.metrics.metric import Signals, Values

Cells = NDArray[np.intp]


def earliest_first(times: Floats) -> Cells:
    """The cells that have a time, in its order."""
    return np.argsort(times, kind="stable")[: np.count_nonzero(~np.isnan(times))]


def first_tenth(order: Cells, cells: int) -> NDArray[np.bool_]:
    """For each cell, whether it is in the first tenth of `order`, which has at least one cell."""
    chosen = np.zeros(cells, bool)
    chosen[order[: max(1, round(len(order) / 10))]] = True
    return chosen


def earliest_tenth(times: Floats) -> NDArray[np.bool_]:
    """Where all times are the same, no cell is early."""
    latest = np.fmax.reduce(times)
    return first_tenth(earliest_first(times), len(times)) & (times < float(latest))


def early_shares(signals: Signals, times: Floats | None) -> Values:
    """The share of the free cells that are in the earliest tenth. Null if no cell has a time."""
    if times is None or np.isnan(times).all():
        return signals.means(None)
    return signals.free_means(earliest_tenth(times))
