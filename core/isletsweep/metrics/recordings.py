"""What goes wrong in a laboratory's recording: columns that are no cells, bleaching, and noise."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.metrics.cycles import cycles
from isletsweep.metrics.metric import Signals

Signal = NDArray[np.floating[Any]]
"""(sample, cell)"""
CEILINGS = (255, 1023, 4095, 16383, 65535)
"""The greatest values of detectors."""
DRIFTING = 0.5
"""A trend matters if it spans this share of what is left without it."""
DOMINANT = 0.25
"""A shared drift dominates if it explains this share of the cells' variance."""
_CLOCK = re.compile(r"\W*(t\b|time|frame|slice|sample|index|unnamed|sec|min|ms\b)", re.IGNORECASE)


def clocks(values: Signal, names: Iterable[object]) -> NDArray[np.bool_]:
    """The columns that count time or frames: they rise in a straight line, or are so named."""
    line = np.linspace(values[0], values[-1], len(values))
    margins = [0.05 if _CLOCK.match(str(name)) else 1e-3 for name in names]
    straight = abs(values - line).max(axis=0) < margins * (values[-1] - values[0])
    return np.asarray(straight & (np.diff(values, axis=0) >= 0).all(axis=0) & (len(values) > 4))


def stuck(values: Signal) -> NDArray[np.bool_]:
    """The regions that never change, end with a long run of zeros, or mostly saturate."""
    lost = (values[-len(values) // 4 :] == 0).all(axis=0)
    top = values.max(axis=0)
    saturated = np.isin(top, CEILINGS) & ((values == top).mean(axis=0) > 0.5)
    # Where a rest is 0, as in a model or after a baseline is taken off, zeros mean nothing.
    lost &= (np.sign(values[:-1]) >= np.sign(values[1:])).all(axis=0) & (lost.mean() < 0.5)
    return np.asarray((np.ptp(values, axis=0) == 0) | lost | saturated)


def _polynomials(values: Signal, degree: int) -> Floats:
    basis = np.polynomial.legendre.legvander(np.linspace(-1, 1, len(values)), degree)
    orthogonal = np.linalg.qr(basis)[0]
    return np.asarray(orthogonal @ (orthogonal.T @ values))


def trends(signals: Signals) -> Floats:
    """Each cell's slow course: a polynomial, too stiff to follow its cycles."""
    values = signals.signal.astype(float)
    first = replace(signals, signal=values - _polynomials(values, 2), prominence=0.0)
    periods = first.once(cycles).period
    if np.isnan(periods).all():
        return _polynomials(values, 2)
    count = (signals.t[-1] - signals.t[0]) / np.nanquantile(periods, 0.9)
    return _polynomials(values, int(np.clip(count / 3, 1, 6)))


def flattened(values: Signal, trend: Floats) -> Floats:
    """Bleaching dims the swings with the baseline, so a trend far above 0 is divided out."""
    level, rest = trend.mean(axis=0), values - trend
    is_light = trend.min(axis=0) > np.maximum(2 * rest.std(axis=0), level / 10)
    return np.asarray(level + rest * np.where(is_light, level / np.where(is_light, trend, 1), 1))


def drifting(values: Signal, trend: Floats) -> NDArray[np.bool_]:
    return np.asarray(np.ptp(trend, axis=0) > DRIFTING * np.ptp(values - trend, axis=0))


def shared_drift(values: Signal, trend: Floats) -> float:
    """The share of the cells' variance that their common trend explains."""
    spreads = values.std(axis=0)
    return float((trend / np.where(spreads > 0, spreads, 1)).mean(axis=1).var())


def like_noise(signals: Signals) -> NDArray[np.bool_]:
    """The cells whose cycles could be those of smoothed noise.

    Such noise is Gaussian, looks the same backwards, forgets its past within a cycle, and is not
    shared with other cells.
    """
    from scipy.signal import fftconvolve

    timing, samples = signals.once(cycles), len(signals.t)
    found = np.zeros(len(timing.period), bool)
    scores = signals.signal - signals.signal.mean(axis=0)
    scores = scores / np.maximum(scores.std(axis=0), 1e-300)
    total = scores.sum(axis=1)
    for cell in np.flatnonzero(timing.irregularity > 0.05):
        z, length = scores[:, cell], timing.period[cell] / signals.interval
        memory = fftconvolve(z, z[::-1])[samples - 1 :] / np.arange(samples, 0, -1)
        chance = np.sqrt(length / samples)
        rebound = memory[round(length * 0.8) : round(length * 1.2) + 1].max()
        rebound -= memory[: round(length) + 1].min()
        # By this much its kurtosis lies above that of a trace with two levels. A Gaussian's is 2.
        skew, room = np.mean(z**3), np.mean(z**4) - np.mean(z**3) ** 2 - 1
        others = total - z
        shared = np.arctanh(np.clip(np.mean(z * others) / (others.std() or 1), 0, 0.9999))
        lean = np.mean((np.diff(z) / np.diff(z).std()) ** 3)  # a burst's calcium rises the quicker
        evidence = rebound / 2.6, abs(skew) / 3.5, np.log(2 / max(room, 1e-9)) / 2.8, shared / 1.6
        found[cell] = max(*evidence, abs(lean) / 3.5) < chance
    if len(sure := timing.period[~found & ~np.isnan(timing.period)]) > len(found) / 2:
        found &= (
            abs(timing.period / np.median(sure) - 1) > 0.1
        )  # the islet's own period is no chance
    return found
