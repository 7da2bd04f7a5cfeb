"""The period of each cell's main rhythm, and the share of it that the signal is high."""

from typing import NamedTuple

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.metrics.activity import spiking
from isletsweep.metrics.metric import CellMetric, Metric, Signals
from isletsweep.metrics.peaks import counts


class Cycles(NamedTuple):
    """For each cell. NaN where it has too few cycles."""

    period: Floats
    duty_cycle: Floats
    smoothing: Floats
    """How many samples on each side were averaged, to remove noise and spikes."""
    irregularity: Floats
    trend: Floats
    """By what share the cycles lengthen across the window. 0 if that may be chance."""
    wait: Floats
    """The time before the first cycle or after the last, in longest cycles."""


def cycles(signals: Signals) -> Cycles:
    from isletsweep.metrics.kernels.cycles import time_cycles

    if signals.rhythms:
        return signals.rhythms.once(cycles)
    low, high = signals.extremes
    # Where the voltage bursts, the signal's cycles are real however small they are.
    bursting = signals.once(spiking).bursts > 1
    ranges = (high - low) * (signals.moving | bursting)
    peaks = signals.once(counts)
    small = bursting if peaks is None else bursting & (peaks < 2)
    period, *rest = time_cycles(signals.signal, ranges, np.where(small, 0.0, signals.prominence)).T
    return Cycles(period * signals.interval, *rest)


def _period(signals: Signals) -> Floats:
    return signals.once(cycles).period


def _duty_cycle(signals: Signals) -> Floats:
    return signals.once(cycles).duty_cycle


METRICS = [
    Metric(
        name="period",
        label="period",
        unit="{t}",
        definition="The mean length of a cycle, over the cells that show two whole cycles.",
        compute=lambda signals: signals.means(_period(signals)),
        colours="cividis",
    ),
    Metric(
        name="duty_cycle",
        label="share of a cycle above half range",
        definition="The share of a cycle that the signal spends above half of its range, over the "
        "cells that show two whole cycles.",
        compute=lambda signals: signals.means(_duty_cycle(signals)),
        greatest=1.0,
        decimals=2,
    ),
]
PER_CELL = [
    CellMetric(name="period", label="period", unit="{t}", compute=_period),
    CellMetric(name="duty_cycle", label="duty cycle", compute=_duty_cycle),
]
