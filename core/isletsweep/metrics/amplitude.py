"""How far the signal swings."""

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.metrics.metric import CellMetric, Metric, Signals


def ranges(signals: Signals) -> Floats:
    low, high = signals.extremes
    return np.subtract(high, low)


METRICS = [
    Metric(
        name="amplitude",
        label="range of the signal",
        unit="{signal}",
        definition="The mean over cells of the signal's range in the window.",
        compute=lambda signals: signals.means(ranges(signals)),
    )
]
PER_CELL = [CellMetric(name="amplitude", label="amplitude", unit="{signal}", compute=ranges)]
