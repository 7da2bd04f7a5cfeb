"""Waves: how far each cell lags behind the islet's mean, and how fast that lag travels.

A lag is the shift that best correlates a cell with the mean, as in the phase analysis of
jenniferkbriggs/Islet_Heterogeneity.
"""

from dataclasses import replace

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.metrics.cycles import cycles
from isletsweep.metrics.metric import CellMetric, Metric, Signals, Values
from isletsweep.metrics.ranks import earliest_tenth, early_shares

LEAST_CORRELATION = 0.5
"""A cell that no shift makes this like the mean takes no part in the wave."""
_NEIGHBOURHOODS = (32, 128, 512)
_CENTRES = 500


def lags(signals: Signals) -> Floats:
    """Positive is later. NaN for a cell that rests, is silenced, or does not follow the mean."""
    from scipy.ndimage import gaussian_filter1d

    samples, found = len(signals.t), np.full(len(signals.layout), np.nan)
    smoothing = signals.once(cycles).smoothing
    taking_part = signals.free & ~np.isnan(smoothing)
    if not taking_part.any():
        return found
    # A cell's own noise is in the mean too, and would pull its lag towards 0.
    blur = min(float(np.median(smoothing[taking_part])), samples / 32)

    def smoothed(traces: Floats) -> Floats:
        edge = round(2 * blur)
        traces = gaussian_filter1d(traces, blur) if blur else traces
        return traces[:, edge : samples - edge]

    mean = signals.signal.mean(axis=1, where=signals.free, dtype=float)
    column = (mean - mean[0])[:, None].astype(signals.signal.dtype)  # which is compiled for
    alone = replace(signals, signal=column, layout=signals.layout[:1], prominence=0.0)
    # Beyond half a period, a cell that is late for one wave is early for the next.
    reach = int(np.fmin(cycles(alone).period[0] / signals.interval / 2, samples / 4)) + 2
    reference = smoothed(mean[None])[0]
    for cells, traces in signals.blocks(taking_part):
        found[cells] = _summits(_correlations(smoothed(traces), reference, reach)) - reach
    return np.asarray(found * signals.interval)


def _correlations(traces: Floats, reference: Floats, reach: int) -> Floats:
    """Pearson's r of trace[t + k] and reference[t], over their overlap, for |k| <= reach.

    A plain cross-covariance shrinks with the overlap, which would pull every lag towards 0.
    """
    from scipy.fft import irfft, next_fast_len, rfft

    samples, shifts = len(reference), np.arange(-reach, reach + 1)
    x, y = traces - traces.mean(axis=1, keepdims=True), reference - reference.mean()
    length, overlap = next_fast_len(samples + reach, real=True), samples - abs(shifts)
    products = irfft(rfft(x, length) * rfft(y, length).conj(), length)[:, shifts]

    def sums(values: Floats) -> Floats:
        """Of what overlaps at each shift: all but the last -k values, or the first k."""
        total = values.sum(axis=-1, keepdims=True)
        head, tail = values[..., :reach].cumsum(-1), values[..., : -reach - 1 : -1].cumsum(-1)
        return np.concatenate([total - tail[..., ::-1], total, total - head], axis=-1)

    sum_x, sum_y = sums(x), sums(y)[::-1]
    spread = (sums(x * x) - sum_x**2 / overlap) * (sums(y * y)[::-1] - sum_y**2 / overlap)
    size = np.sqrt(np.where(spread > 1e-12 * spread[:, [reach]], spread, np.inf))
    return np.asarray((products - sum_x * sum_y / overlap) / size)


def _summits(curves: Floats) -> Floats:
    """Where each row is highest, by the parabola through its best three points."""
    best = curves[:, 1:-1].argmax(axis=1) + 1
    before, top, after = (curves[np.arange(len(curves)), best + k] for k in (-1, 0, 1))
    bend = 2 * top - before - after
    found = (top >= np.maximum(before, after)) & (bend > 0) & (top >= LEAST_CORRELATION)
    return np.asarray(best + (after - before) / np.where(found, 2 * bend, np.nan))


def speed(signals: Signals) -> float | None:
    """1 / the root mean square of the lags' gradient, which serves a wave of any shape.

    Each gradient is that of a plane, fitted to the cells around one cell. Scatter in the lags adds
    to its square, so that part is subtracted, and while it is large the neighbourhoods grow.
    """
    from scipy.spatial import KDTree

    known = ~np.isnan(lag := signals.once(lags))
    if signals.positions is None or known.sum() < 3:
        return None
    lag, places = lag[known], signals.positions[known]
    tree, centres = KDTree(places), places[:: -(-len(places) // _CENTRES)]
    for size in sorted({min(size, len(lag)) for size in _NEIGHBOURHOODS}):
        _, near = tree.query(centres, size)
        offsets = places[near] - places[near].mean(axis=1, keepdims=True)
        delays = (lag[near] - lag[near].mean(axis=1, keepdims=True))[..., None]
        inverse = np.linalg.pinv(offsets, rcond=1e-6)
        gradients = inverse @ delays
        spare = size - 1 - np.einsum("nij,nji->n", inverse, offsets).round()
        if spare.min() < 1:
            continue
        scatter = ((delays - offsets @ gradients) ** 2).sum(axis=(1, 2)) / spare
        noise = (scatter * (inverse**2).sum(axis=(1, 2))).mean()
        square = (gradients**2).sum(axis=(1, 2)).mean() - noise
        crossing = np.sqrt(max(square, 0)) * np.ptp(places, axis=0).max()
        if square > 3 * noise and crossing > 1e-6 * signals.interval:
            return float(square**-0.5)
    return None


METRICS = [
    Metric(
        name="lag",
        label="lag behind the islet's mean",
        unit="{t}",
        definition="The mean of the cells' lags behind the islet's mean signal. Positive is later.",
        compute=lambda signals: signals.means(signals.once(lags)),
        request="waves",
        colours="cividis",
        needs_rhythm=True,
    ),
    Metric(
        name="lag_spread",
        label="spread of the lags",
        unit="{t}",
        definition="The standard deviation of the cells' lags.",
        compute=lambda signals: signals.spreads(signals.once(lags)),
        request="waves",
        needs_rhythm=True,
    ),
    Metric(
        name="wave_speed",
        label="speed of the wave",
        unit="length/{t}",
        definition="1 / the root mean square gradient of the lags, in the positions' unit.",
        compute=lambda signals: Values(speed(signals)),
        per_population=False,
        request="waves",
        needs_rhythm=True,
    ),
    Metric(
        name="initiator_share",
        label="share of cells that are initiators",
        definition="The share of cells that are among the islet's earliest tenth by lag.",
        compute=lambda signals: early_shares(signals, signals.once(lags)),
        request="waves",
        greatest=1.0,
        decimals=2,
        needs_rhythm=True,
    ),
]
PER_CELL = [
    CellMetric(name="lag", label="lag", unit="{t}", compute=lambda signals: signals.once(lags)),
    CellMetric(
        name="initiator",
        label="wave initiator",
        compute=lambda signals: earliest_tenth(signals.once(lags)),
        kind="flag",
    ),
]
