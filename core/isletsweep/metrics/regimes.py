"""Name a simulation's collective behaviour from its peak counts, synchrony and activity."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, reduce
from operator import and_, or_
from typing import Any, Literal, Self, get_args

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.metrics.registry import declared
from isletsweep.models import TRANSIENT_SHARE

Regime = Literal[
    "quiescent",
    "population_1_only",
    "resonant",
    "synchronised",
    "incoherent",
    "tonic",
    "unresolved",
]
REGIMES: tuple[Regime, ...] = get_args(Regime)

FREE = "_free"
"""Ends the name of a metric that leaves out the silenced cells."""
_TONIC = ((1, 0.5), (5, 0.9))
"""A population is tonic with fewer peaks than the first of a pair, and at least the second's
activity. More bursts than that could fill every part of the window, however long their pauses."""
_LONG_BURSTS = 1 / 3
"""The activity from which a few bursts make a population active."""


@dataclass(frozen=True, kw_only=True)
class Thresholds:
    """Where one regime ends and the next begins."""

    peaks: float = 5.0
    """A population with fewer peaks per cell in the analysed window is inactive."""
    synchrony: float = 0.9
    ratio_low: float = 1.5
    """Resonance is P1 / P2 between `ratio_low` and `ratio_high`."""
    ratio_high: float = 2.5

    def for_window(self, window: float, default_t_max: float) -> Self:
        """Scale `peaks` from a model's default window to `window`."""
        usual = (1 - TRANSIENT_SHARE) * default_t_max
        return replace(self, peaks=self.peaks * float(window) / usual)


def resolves(window: float, rhythm: float | None) -> bool:
    """Whether a window is long enough to show a regime, given the model's slowest rhythm."""
    return rhythm is None or window >= rhythm


def bursts_slowly(P: Any, activity: Any) -> Any:
    """Whether a population has few bursts only because they are long."""
    (one, _), (few, unpaused) = _TONIC
    return (one <= P) & (few > P) & (activity >= _LONG_BURSTS) & (activity < unpaused)


def _rules(
    P_k: Sequence[Any], R2: Any, R: Any, activity_k: Sequence[Any], thresholds: Thresholds
) -> Iterator[tuple[Regime, Any]]:
    """Each regime and where it holds. An empty population (NaN) takes no part in any rule."""
    peakless, tonic = [], np.False_
    for P, activity in zip(P_k, activity_k, strict=True):
        few = np.isnan(P) | ((thresholds.peaks > P) & ~bursts_slowly(P, activity))
        peakless.append(few)
        for peaks, least in _TONIC:
            tonic = tonic | (few & (peaks > P) & (activity >= least))
    quiet = reduce(and_, peakless)
    yield "tonic", quiet & tonic
    yield "quiescent", quiet

    P1, P2 = P_k[:2]
    ratio = P1 / (P2 + (P2 == 0))
    two_to_one = (thresholds.ratio_low <= ratio) & (ratio <= thresholds.ratio_high)
    yield "resonant", (P1 > 0) & (P2 > 0) & two_to_one & (thresholds.synchrony <= R2)

    only_first = reduce(and_, peakless[1:]) & reduce(or_, [P >= 0 for P in P_k[1:]])
    yield "tonic", only_first & tonic
    yield "population_1_only", only_first
    yield "synchronised", thresholds.synchrony <= R


def judged(column: str, columns: Collection[str]) -> str:
    """The column that stands for `column` in regimes and boundaries, among a sweep's `columns`."""
    if found := declared(column):
        free = f"{found.metric.name}{FREE}{found.population or ''}"
        return free if free in columns else column
    return column


@cache
def _read(populations: int, ending: str = "") -> tuple[str, ...]:
    """R, R2, each population's P, and each one's activity."""
    numbers = range(1, populations + 1)
    own = (f"{name}{ending}{k}" for name in ("P", "activity") for k in numbers)
    return f"R{ending}", f"R{ending}2", *own


def evidence(columns: Collection[str], populations: int) -> list[str]:
    """Those of a sweep's columns that regimes rest on. The first is known in every done row."""
    return [name for name in (*_read(populations), *_read(populations, FREE)) if name in columns]


def regime_of(
    values: Mapping[str, float | None],
    populations: int,
    thresholds: Thresholds,
    resolved: bool = True,
) -> Regime:
    """The regime of one run."""
    arrays = {name: np.array(value, float) for name, value in values.items() if declared(name)}
    return REGIMES[int(regime_codes(arrays, populations, thresholds, resolved))]


def regime_codes(
    values: Mapping[str, Floats], populations: int, thresholds: Thresholds, resolved: bool = True
) -> NDArray[np.intp]:
    """Each run's first rule that holds, as an index into REGIMES.

    `values` has the metrics by column, with NaN for null. The free cells' count, where a run has
    them. `resolved` says that the window is as long as the model's slowest rhythm.
    """
    null = np.full(np.shape(values["R"]), np.nan)
    if not resolved:
        return np.full(null.shape, REGIMES.index("unresolved"))
    has_free = ~np.isnan(values.get(f"R{FREE}", null))
    R, R2, *each = (
        np.where(has_free, values.get(free, null), values.get(whole, null))
        for whole, free in zip(_read(populations), _read(populations, FREE), strict=True)
    )
    names, holds = zip(
        *_rules(each[:populations], R2, R, each[populations:], thresholds), strict=True
    )
    return np.select(holds, list(map(REGIMES.index, names)), REGIMES.index("incoherent"))
