"""A recording's features and regime, for use without a sweep."""

from dataclasses import asdict, dataclass, field
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from isletsweep.errors import unknown
from isletsweep.metrics.flags import in_words
from isletsweep.metrics.inputs import as_signal, signals_from, signals_of
from isletsweep.metrics.metric import Signals
from isletsweep.metrics.readouts import metrics_of
from isletsweep.metrics.regimes import Judge, reader, resolves
from isletsweep.metrics.registry import MetricValues, chosen, measure
from isletsweep.metrics.thresholds import REGIMES, Regime, Thresholds, rule_for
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
    regimes: tuple[Regime | None, ...] = field(default=(), repr=False)
    """In a mixed islet, each type's. They are also the attributes `regime1` and so on."""

    def __getattr__(self, column: str) -> Any:
        own = enumerate(vars(self).get("regimes", ()), 1)
        known = vars(self).get("metrics", {}) | {f"regime{k}": regime for k, regime in own}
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
    signals = signals_from(recording, prominence=prominence)
    implied = {"silence": True, "stimulus": signals.of_type()[0].changes, "types": signals.types}
    names = chosen([word for word, applies in implied.items() if applies])
    found = measure(signals, chain(names, *map(metrics_of, recording.readouts)))
    window, thresholds = recording.window, thresholds or Thresholds()
    scaled, resolved = thresholds.for_window(window, model.full_run), resolves(window, model.rhythm)
    rule = "cells" if signals.types else rule_for(thresholds.peaks)
    judge = Judge(
        reader(found), signals.populations, scaled, rule, resolved, typed=bool(signals.types)
    )
    regimes = [
        REGIMES[int(judge.of_type(k + 1).codes())] if x else None
        for k, x in enumerate(signals.types)
    ]
    return Summary(
        **asdict(_features(signals)),
        regime=REGIMES[int(judge.codes())],
        flags=in_words(found.pop("flags") or 0),
        metrics=found,
        regimes=tuple(regimes),
    )


def _features(signals: Signals) -> Features:
    (P, *P_k), (R, *R_k) = (measure(signals, name).values() for name in "PR")
    assert P is not None
    assert R is not None
    return Features(P, R, tuple(P_k), tuple(R_k))
