"""Electrical activity, read from the voltage. Cells that never pause have no peaks of calcium."""

from typing import NamedTuple

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.metrics.metric import CellMetric, Metric, Signals, Values

UNPAUSED = 0.85
"""The activity from which a cell spikes without pause. One that skips a few beats still does."""
REPOLARISED = 0.5
"""In spike heights: how much lower the voltage lies in a true pause."""


class Spiking(NamedTuple):
    """For each cell."""

    spikes: Floats
    later: Floats
    """Its spikes in the later half of the window."""
    bursts: Floats
    """Runs of spikes, with pauses between them."""
    activity: Floats


def spiking(signals: Signals) -> Spiking:
    from isletsweep.metrics.kernels.spikes import find_pauses

    if signals.spikes is None:
        return Spiking(*np.zeros((4, len(signals.layout))))
    *found, pausing = find_pauses(signals.spikes, np.searchsorted(signals.t, signals.voltage_t))
    spikes, later, bursts, paused = np.array(found, float)
    if signals.voltage is not None and paused.any():
        # Cells that spike out of step fall silent now and then, but stay on their plateau.
        voltage, looks = signals.voltage, pausing.sum(axis=0)
        low = (voltage * pausing).sum(axis=0, dtype=float)
        high = (voltage.sum(axis=0, dtype=float) - low) / np.maximum(len(voltage) - looks, 1)
        is_seen = (looks > 0) & (looks < len(voltage))
        paused[is_seen & (high - low / np.maximum(looks, 1) < REPOLARISED)] = 0
    activity = np.where(spikes > 1, 1 - paused / max(len(signals.t) - 1, 1), 0)
    return Spiking(spikes, later, bursts * ((spikes > 1) & (activity < UNPAUSED)), activity)


def shares(signals: Signals) -> Floats | None:
    return None if signals.spikes is None else signals.once(spiking).activity


def activity(signals: Signals) -> Values:
    return signals.means(shares(signals))


METRICS = [
    Metric(
        name="activity",
        label="spiking",
        definition="The mean over cells of the share of the window that is spent spiking: 0 at "
        "rest, and 1 for cells that never pause.",
        compute=activity,
        greatest=1.0,
        decimals=2,
    )
]
PER_CELL = [CellMetric(name="activity", label="spiking", compute=shares)]
