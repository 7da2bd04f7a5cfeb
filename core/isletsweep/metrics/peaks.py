"""P, the paper's measure of activity."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from isletsweep.metrics.inputs import as_prominence, as_signal
from isletsweep.metrics.metric import CellMetric, Metric, Signals


def counts(signals: Signals) -> NDArray[np.int32] | None:
    from isletsweep.metrics.kernels.prominence import count_peaks

    if not signals.prominence:
        return None
    if not signals.moving.any():
        return np.zeros(len(signals.layout), np.int32)
    return count_peaks(signals.signal, signals.prominence)


def peaks(signal: ArrayLike, prominence: float) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The sample and the cell of each peak that P counts, cell by cell."""
    from isletsweep.metrics.kernels.prominence import place_peaks

    return place_peaks(as_signal(signal), as_prominence(prominence))


METRICS = [
    Metric(
        name="P",
        label="peaks per cell",
        definition="The mean over cells of the number of prominent peaks in the window.",
        compute=lambda signals: signals.means(signals.once(counts)),
        decimals=1,
        threshold="peaks",
    )
]
PER_CELL = [
    CellMetric(
        name="peaks", label="peaks", kind="count", compute=lambda signals: signals.once(counts)
    )
]
