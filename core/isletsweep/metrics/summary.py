"""A recording's features and regime, for use without a sweep."""

from dataclasses import asdict, dataclass, field
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike

from isletsweep.errors import unknown
from isletsweep.metrics.flags import in_words
from isletsweep.metrics.inputs import as_signal, signals_from, signals_of
from isletsweep.metrics.metric import Signals
from isletsweep.metrics.readouts import metrics_of
from isletsweep.metrics.regimes import regime_of, resolves
from isletsweep.metrics.registry import METRICS, MetricValues, chosen, measure
from isletsweep.metrics.thresholds import Regime, Thresholds, rule_for
from isletsweep.simulation import Recording
from isletsweep.simulation.measuring import measure_lone_cell


@dataclass(frozen=True)
class Features:
    """P and R of the network, and of each population. An empty population has None."""

    P: float
    R: float
    P_k: tuple[float | None, ...]
    R_k: tuple[float | None, ...]

    @property
    def P1(self) -> float | None:
        return self.P_k[0]

    @property
    def P2(self) -> float | None:
        return self.P_k[1]

    @property
    def R1(self) -> float | None:
        return self.R_k[0]

    @property
    def R2(self) -> float | None:
        return self.R_k[1]


@dataclass(frozen=True)
class Summary(Features):
    regime: Regime
    metrics: MetricValues = field(default_factory=dict, compare=False, repr=False)
    """By column, as in a sweep's row. Each is an attribute too: `summary.period1`."""
    flags: str = field(default="", compare=False)
    """Doubts about the run, as in a sweep's row."""

    def __getattr__(self, column: str) -> float | None:
        known: MetricValues = vars(self).get("metrics", {})
        if column not in known:
            raise AttributeError(unknown("metric", column, known))
        return known[column]


def features_of(
    signal: ArrayLike, layout: ArrayLike, *, prominence: float, populations: int | None = None
) -> Features:
    """The features of evenly sampled traces, with shape (samples, cells)."""
    t = np.arange(len(signal := as_signal(signal)))
    return _features(signals_of(t, signal, layout, prominence=prominence, populations=populations))


def features(
    recording: Recording, *, prominence: float | None = None, thresholds: Thresholds | None = None
) -> Summary:
    """The metrics that a sweep's row has, the free cells' among them, and the regime.

    A `thresholds.peaks` other than 5 asks for the rule "peaks". It belongs to the model's default
    window, and is scaled to the recording's.
    """
    model = measure_lone_cell(recording.cell_model)
    prominence = recording.peak_prominence if prominence is None else prominence
    signals = signals_from(recording, prominence=prominence)
    names = chosen(["silence", *["stimulus"] * bool(signals.changes)])
    found = measure(signals, chain(names, *map(metrics_of, recording.readouts)))
    window, thresholds = recording.window, thresholds or Thresholds()
    scaled, resolved = thresholds.for_window(window, model.full_run), resolves(window, model.rhythm)
    regime = regime_of(found, signals.populations, scaled, resolved, rule_for(thresholds.peaks))
    flags = in_words(found.pop("flags") or 0)
    return Summary(**asdict(_features(signals)), regime=regime, metrics=found, flags=flags)


def _features(signals: Signals) -> Features:
    (P, P_k), (R, R_k) = (METRICS[name].compute(signals) for name in "PR")
    assert P is not None
    assert R is not None
    return Features(P, R, P_k, R_k)
