"""What each cell does, by its voltage and signal: it rests, spikes without pause, or oscillates.

Regimes are named from these metrics. None of them knows the model's usual rhythm or unit of time.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.metrics import synchrony
from isletsweep.metrics.activity import UNPAUSED, spiking
from isletsweep.metrics.cycles import cycles
from isletsweep.metrics.metric import Metric, Signals
from isletsweep.metrics.peaks import counts

MOST = 0.5
"""A population does what this share of its cells do."""
ENOUGH = 0.25
"""A stretch with no stimulus can be judged if it is this share of the window."""


class Behaviour(NamedTuple):
    """For each cell."""

    bursts: Floats
    """The peaks of its signal or, if those are too small to count, its runs of spikes."""
    oscillates: NDArray[np.bool_]
    active: NDArray[np.bool_]


def calm(signals: Signals) -> Signals:
    """The stretch that a run is judged by: the last one that is long enough and has no stimulus.

    If there is none, it is the later half of the window, less each cell's trend.
    """
    if not signals.changes:
        return signals
    t, start, found = signals.t, signals.t[0], None
    for begin, end in (*sorted(signals.changes), (t[-1], t[-1])):
        if begin - start >= ENOUGH * (t[-1] - t[0]):
            found = start, begin
        start = max(start, end)
    first, last = found or ((t[0] + t[-1]) / 2, t[-1])
    kept = slice(np.searchsorted(t, first), np.searchsorted(t, last, "right"))
    signal = signals.signal[kept]
    if not found and len(signal) > 2:
        from scipy.signal import detrend

        signal = np.ascontiguousarray(detrend(signal, axis=0) + signal.mean(axis=0), signal.dtype)
    during = (first <= signals.voltage_t) & (signals.voltage_t <= last)
    return replace(
        signals,
        t=t[kept],
        signal=signal,
        spikes=None if signals.spikes is None else signals.spikes[kept],
        voltage=None if signals.voltage is None else signals.voltage[during],
        voltage_t=signals.voltage_t[during],
        courses=[each[during] for each in signals.courses],
        changes=(),
    )


def behaviour(signals: Signals) -> Behaviour:
    voltage, found = signals.once(spiking), signals.once(counts)
    peaks = 0 * voltage.bursts if found is None else found
    bursts = np.where(peaks > 1, peaks, np.maximum(peaks, voltage.bursts))
    unpaused = voltage.activity >= UNPAUSED
    oscillates = bursts > unpaused  # one peak may be the overshoot of a cell that starts to spike
    return Behaviour(bursts, oscillates, oscillates | unpaused)


def _behaviour(signals: Signals) -> Behaviour:
    return signals.once(calm).once(behaviour)


METRICS = [
    Metric(
        name="mean_signal",
        label="mean signal",
        unit="{signal}",
        definition="The signal's mean over the window and the free cells.",
        compute=lambda signals: signals.judged_means(signals.signal[0] + signals.levels.rise),
    ),
    Metric(
        name="active_share",
        label="share of cells that are active",
        definition="The share of free cells that oscillate, or spike without pause.",
        compute=lambda signals: signals.judged_means(_behaviour(signals).active),
        greatest=1.0,
        decimals=2,
        threshold="share",
    ),
    Metric(
        name="oscillating_share",
        label="share of cells that oscillate",
        definition="The share of free cells whose signal has peaks, or whose voltage bursts.",
        compute=lambda signals: signals.judged_means(_behaviour(signals).oscillates),
        greatest=1.0,
        decimals=2,
        threshold="share",
    ),
    Metric(
        name="bursts",
        label="bursts per cell",
        definition="The mean over free cells of the peaks or, if those are too small to count, of "
        "the runs of spikes.",
        compute=lambda signals: signals.judged_means(_behaviour(signals).bursts),
        decimals=1,
    ),
    Metric(
        name="irregularity",
        label="irregularity of the cycles",
        definition="The standard deviation of a cell's cycle lengths over their mean, averaged "
        "over the cells with a period.",
        compute=lambda signals: signals.means(signals.once(cycles).irregularity),
        decimals=2,
    ),
    replace(
        synchrony.METRICS[0],
        name="R_after",
        label="synchrony after the stimulus",
        definition="As R, over the free cells and the stretch that follows the last stimulus.",
        compute=lambda signals: (
            signals.once(calm).once(synchrony.among_judged).once(synchrony.synchrony)
        ),
        request="stimulus",
    ),
]
