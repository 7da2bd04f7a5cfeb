"""How far one type's rhythm lags another's."""

from dataclasses import replace

import numpy as np

from isletsweep.metrics.cycles import cycles
from isletsweep.metrics.metric import Metric, Signals, Values

LOCKED = 0.8
"""The length of the mean of the cycles' lags, as arrows. Below it, they drift."""
FAINT = 0.01
"""Of a type's peak prominence. A smaller swing of its mean signal is no rhythm."""


def _mean(own: Signals) -> Signals:
    mean = own.signal.mean(axis=1, where=own.judged, keepdims=True, dtype=float)
    mean = (mean - mean[0]).astype(own.signal.dtype)  # which is compiled for
    return Signals(t=own.t, signal=mean, layout=own.layout[:1], populations=2, prominence=0.0)


def _swings(own: Signals, period: float) -> np.ndarray:
    """In each cycle, the mean signal's sine wave of that period, as a complex amplitude."""
    count = int((own.t[-1] - own.t[0]) / period)
    turn = np.linspace(0, 1, max(round(period / own.interval), 8), endpoint=False)
    times = own.t[0] + period * (np.arange(count)[:, None] + turn)
    # What a cycle fails to come back by is drift, which would pass for a wave.
    signal = own.once(_mean).signal[:, 0]
    values, ends = np.interp(times, own.t, signal), np.interp(times[:, :1] + period, own.t, signal)
    drift = (ends[-1] - values[0, 0]) / count
    return np.asarray(2 * ((values - drift * turn) * np.exp(-2j * np.pi * turn)).mean(axis=1))


def phases(signals: Signals) -> Values:
    lead, _ = signals.of_type()
    period = replace(lead.once(_mean), prominence=lead.prominence / 2).once(cycles).period[0]
    if not lead.t[-1] - lead.t[0] >= 2 * period:
        return Values(None, (None,) * signals.populations)
    beat = _swings(lead, period)

    def lag(own: Signals | None) -> float | None:
        if own is None or abs(swings := _swings(own, period)).mean() < FAINT * own.prominence:
            return None
        arrows = beat * swings.conj()
        is_locked = abs(arrows.sum()) >= LOCKED * abs(arrows).sum()
        return round(float(np.angle(arrows.sum()) / (2 * np.pi)), 9) % 1 if is_locked else None

    return Values(0.0, tuple(map(lag, signals.types)))


METRICS = [
    Metric(
        name="phase",
        label="lag, in cycles",
        definition="How far a type's mean signal lags that of the type with the most cells, as a "
        "share of that one's cycle.",
        compute=phases,
        request="types",
        colours="cividis",
        greatest=1.0,
        decimals=2,
    )
]
