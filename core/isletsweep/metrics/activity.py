"""Electrical activity, read from the voltage. Cells that never pause have no peaks of calcium."""

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.metrics.metric import CellMetric, Metric, Signals, Values

PARTS = 32


def shares(signals: Signals) -> Floats | None:
    """For each cell, the share of the window's parts in which it spikes.

    To spike, the voltage must both rise and fall by `spike_height` within the part. A drift goes
    one way, and a ripple is too small. Samples at irregular times catch spikes of any period.
    """
    if signals.voltage is None:
        return None
    samples, cells = signals.voltage.shape
    parts = signals.voltage[: samples - samples % PARTS].reshape(PARTS, -1, cells)
    low, high = parts[:, 0].copy(), parts[:, 0].copy()
    rose, fell = np.zeros((2, PARTS, cells), bool)
    for voltage in parts.swapaxes(0, 1)[1:]:
        rose |= voltage - low >= signals.spike_height
        fell |= high - voltage >= signals.spike_height
        np.minimum(low, voltage, out=low)
        np.maximum(high, voltage, out=high)
    return np.asarray((rose & fell).mean(axis=0))


def activity(signals: Signals) -> Values:
    return signals.means(signals.once(shares))


METRICS = [
    Metric(
        name="activity",
        label="spiking",
        definition=f"The mean over cells of the share of the window's {PARTS} parts in which the "
        "voltage spikes: 0 at rest, and 1 for cells that never pause.",
        compute=activity,
        greatest=1.0,
        decimals=2,
    )
]
PER_CELL = [
    CellMetric(name="activity", label="spiking", compute=lambda signals: signals.once(shares))
]
