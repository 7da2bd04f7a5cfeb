"""The regime rule "peaks", which counts peaks against a threshold that suits the paper's cell.

Sweeps that were stored with it must keep their labels, so it never changes.
"""

from collections.abc import Callable, Iterator
from functools import reduce
from operator import and_, or_
from typing import Any

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.metrics.thresholds import Regime, Thresholds

EVIDENCE = ("P", "activity")
_TONIC = ((1, 0.5), (5, 0.9))
"""A population is tonic with fewer peaks than the first of a pair, and at least the second's
activity. More bursts than that could fill every part of the window, however long their pauses."""
_LONG_BURSTS = 1 / 3
"""The activity from which a few bursts make a population active."""


def _bursts_slowly(P: Floats, activity: Floats) -> Any:
    """Whether a population has few bursts only because they are long."""
    (one, _), (few, unpaused) = _TONIC
    return (one <= P) & (few > P) & (activity >= _LONG_BURSTS) & (activity < unpaused)


def rules(
    read: Callable[[str], Floats], populations: int, thresholds: Thresholds
) -> Iterator[tuple[Regime, Any]]:
    P_k, activity_k = ([read(f"{name}{k + 1}") for k in range(populations)] for name in EVIDENCE)
    R, R2 = read("R"), read("R2")
    peakless, tonic = [], np.False_
    for P, activity in zip(P_k, activity_k, strict=True):
        few = np.isnan(P) | ((thresholds.peaks > P) & ~_bursts_slowly(P, activity))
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


def credited_peaks(
    read: Callable[[str], Floats], population: int | None, populations: int, peaks: float
) -> Floats:
    """A count that reaches `peaks` just where a population, or any, oscillates.

    For all cells it is P itself wherever that will do, so that it crosses the threshold on L+.
    """

    def credited(k: int) -> Floats:
        P = read(f"P{k}")
        return np.where(_bursts_slowly(P, read(f"activity{k}")), np.fmax(P, 2 * peaks), P)

    if population:
        return np.nan_to_num(credited(population))
    P, most = (
        np.nan_to_num(read("P")),
        np.fmax.reduce([credited(k + 1) for k in range(populations)]),
    )
    return np.where((peaks > P) & (most >= peaks), most, P)
