"""How soon each cell answers a step of the stimulus.

First responders are the first to reach half of their rise, as in
jenniferkbriggs/Islet_Heterogeneity.
"""

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.metrics.metric import CellMetric, Metric, Signals
from isletsweep.metrics.ranks import earliest_tenth, early_shares

_NOISE_LEFT = 0.015
"""Noisy traces are averaged until their noise is this share of their rise."""
_ABOVE_NOISE = 6
"""A rise is this many times the noise that is left."""


def responses(signals: Signals) -> tuple[Floats, Floats] | None:
    """Each cell's time from the step to half of its rise, and that rise. A cell that does not rise
    has no time, and a size of 0."""
    from scipy.ndimage import uniform_filter1d

    if signals.step is None:
        return None
    t, found = signals.t, np.full(len(signals.layout), np.nan)
    sizes = np.where(signals.free, 0, np.nan)
    first, stop = np.searchsorted(t, signals.step, side="right")
    taking_part = signals.free & signals.moving
    if stop - first < 2 or not taking_part.any():
        return found, sizes

    noise, ranges = np.zeros((2, len(found)))
    for cells, traces in signals.blocks(taking_part):
        # White noise has a second difference of sqrt(6) times its size, and a median of 0.6745.
        noise[cells] = np.median(abs(np.diff(traces, 2)), axis=1) / (0.6745 * np.sqrt(6))
        ranges[cells] = np.ptp(traces[:, first - 1 : stop], axis=1)
    rises = np.maximum(ranges - 5 * noise, noise)[taking_part & (ranges > 0)]
    if not len(rises):
        return found, sizes
    # All cells are smoothed alike, so that smoothing cannot change their order. Noise lifts a
    # maximum, so the rise is read from a wider average than the time is.
    needed = (np.quantile(noise[taking_part & (ranges > 0)] / rises, 0.75) / _NOISE_LEFT) ** 2
    narrow, wide = (int(min(k * needed, (stop - first) / 20)) // 2 * 2 + 1 for k in (1, 4))

    times = t[first - 1 : stop]
    for cells, traces in signals.blocks(taking_part):
        baseline = traces[:, max(0, first - (2 * wide - 1)) : first].mean(axis=1, keepdims=True)
        after, level = (
            uniform_filter1d(traces[:, :stop], width)[:, first - 1 :] - baseline
            for width in (narrow, wide)
        )
        rise = np.minimum(level.max(axis=1), after.max(axis=1))
        risen = (rise >= signals.prominence) & (rise > _ABOVE_NOISE * noise[cells] / narrow**0.5)
        sizes[cells[risen]] = rise[risen]
        for cell, course, height in zip(cells[risen], after[risen], rise[risen], strict=True):
            passed = int(np.argmax(course >= height / 2))
            around = slice(max(passed - 1, 0), passed + 1)
            found[cell] = np.interp(height / 2, course[around], times[around])
    return np.asarray(np.maximum(found - signals.step[0], 0)), sizes


def response_times(signals: Signals) -> Floats | None:
    return found[0] if (found := signals.once(responses)) else None


def _sizes(signals: Signals) -> Floats | None:
    return found[1] if (found := signals.once(responses)) else None


def _first_responders(signals: Signals) -> NDArray[np.bool_] | None:
    times = signals.once(response_times)
    return None if times is None else earliest_tenth(times)


METRICS = [
    Metric(
        name="response_time",
        label="time to half of the rise",
        unit="{t}",
        definition="The mean time from the protocol's step to half of a cell's rise.",
        compute=lambda signals: signals.means(signals.once(response_times)),
        request="response",
        colours="cividis",
    ),
    Metric(
        name="response_spread",
        label="spread of the response times",
        unit="{t}",
        definition="The standard deviation of the cells' response times.",
        compute=lambda signals: signals.spreads(signals.once(response_times)),
        request="response",
    ),
    Metric(
        name="first_responder_share",
        label="share of cells that are first responders",
        definition="The share of cells that are among the islet's earliest tenth to respond.",
        compute=lambda signals: early_shares(signals, signals.once(response_times)),
        request="response",
        greatest=1.0,
        decimals=2,
    ),
    Metric(
        name="response_size",
        label="size of the rise",
        unit="{signal}",
        definition="The mean over free cells of the signal's rise after the protocol's step.",
        compute=lambda signals: signals.means(_sizes(signals)),
        request="response",
    ),
]
PER_CELL = [
    CellMetric(
        name="response_time",
        label="response time",
        unit="{t}",
        compute=lambda signals: signals.once(response_times),
    ),
    CellMetric(
        name="first_responder", label="first responder", compute=_first_responders, kind="flag"
    ),
]
