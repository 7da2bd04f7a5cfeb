"""Name an islet's regime from what its cells do. Labels are worked out on reading, never stored."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.metrics import peaks_rule
from isletsweep.metrics.behaviour import MOST
from isletsweep.metrics.flags import ENOUGH_BURSTS
from isletsweep.metrics.registry import declared, spelt
from isletsweep.metrics.thresholds import REGIMES, Regime, Rule, Thresholds

_EVIDENCE = {"cells": ("active_share", "oscillating_share", "bursts"), "peaks": peaks_rule.EVIDENCE}
_ENDINGS = {"cells": ("_after", "_free"), "peaks": ("_free",)}
"""Of the metrics that stand in for another in the runs that have them, the best first."""


def is_regime(column: str) -> bool:
    """The islet's, or one type's."""
    return column.rstrip("123456789") == "regime" and len(column) <= len("regime1")


def resolves(window: float, rhythm: float | None) -> bool:
    """Whether a window is long enough to tell rest from a pause, given the slowest rhythm."""
    return rhythm is None or window >= rhythm


def _stand_ins(column: str, rule: Rule) -> list[str]:
    if not (found := declared(column)):
        return []
    names = (f"{found.metric.name}{ending}{found.population or ''}" for ending in _ENDINGS[rule])
    return [name for name in names if declared(name)]


def judged(column: str, columns: Collection[str], rule: Rule = "peaks") -> str:
    """The column that stands for `column` in regimes and boundaries, among a sweep's `columns`."""
    names = (spelt(name, columns) for name in _stand_ins(column, rule))
    return next((name for name in names if name in columns), spelt(column, columns))


@dataclass(frozen=True)
class Judge:
    """Reads runs as regimes, boundaries and searches do: by the cells that are not silenced."""

    read: Callable[[str], Floats]
    """A metric's value in each run, with NaN for null or for a column that is absent."""
    populations: int
    thresholds: Thresholds
    rule: Rule
    resolved: bool = True
    """Whether the window is as long as the model's slowest rhythm."""
    alike: bool = False
    """Whether the populations are the same in all but their numbers, and so count as one."""
    typed: bool = False
    """Whether they are types of cell. The islet's regime is then that of the leading type."""

    def of_type(self, population: int | None) -> "Judge":
        """Of one type's cells, as if they were an islet."""
        if not (self.typed and population):
            return self

        def read(name: str) -> Floats:
            column = declared(name)
            return self.read(f"{name}{population}" if column and not column.population else name)

        return replace(self, read=read)

    @property
    def _is_one(self) -> bool:
        return self.alike or self.typed

    @property
    def evidence(self) -> list[str]:
        """The metrics that `codes` rests on. The first is known in every done row."""
        each = (f"{name}{k + 1}" for name in _EVIDENCE[self.rule] for k in range(self.populations))
        names = ["R", "R2", *each, *(_EVIDENCE[self.rule] if self._is_one else ())]
        return [*names, *(other for name in names for other in _stand_ins(name, self.rule))]

    def values(self, name: str) -> Floats:
        """In each run, the value of the best stand-in that it has."""
        values = self.read(name)
        for ending in reversed(_ENDINGS[self.rule]):
            for other in (each for each in _stand_ins(name, self.rule) if ending in each):
                values = np.where(np.isnan(self.read(f"R{ending}")), values, self.read(other))
        return values

    def codes(self) -> NDArray[np.intp]:
        """Each run's first rule that holds, as an index into REGIMES."""
        if self.rule == "cells":
            rules = list(self._by_cells())
        else:
            rules = [("unresolved", np.full(self.read("R").shape, not self.resolved))]
            rules += peaks_rule.rules(self.values, self.populations, self.thresholds)
        names, holds = zip(*rules, strict=True)
        return np.select(holds, list(map(REGIMES.index, names)), REGIMES.index("incoherent"))

    def _each(self, name: str) -> Floats:
        if self._is_one:
            return np.array([values := self.values(name), values * np.nan])
        return np.array([self.values(f"{name}{k + 1}") for k in range(self.populations)])

    def _by_cells(self) -> Iterator[tuple[Regime, Any]]:
        """An empty population (NaN) takes no part in any rule."""
        shares, rhythms, bursts = map(self._each, _EVIDENCE["cells"])
        has_others, at = ~np.isnan(shares[1:]).all(axis=0), self.thresholds
        active, oscillating = shares >= MOST, rhythms >= MOST
        plain = (oscillating & (bursts >= ENOUGH_BURSTS)) | np.isnan(bursts)
        yield (
            "unresolved",
            (~plain.all(axis=0) & (not self.resolved)) | np.isnan(bursts).all(axis=0),
        )
        yield "quiescent", ~active.any(axis=0)
        yield "population_1_only", oscillating[0] & has_others & ~active[1:].any(axis=0)
        yield "tonic", np.where(has_others, ~oscillating[1:].any(axis=0), ~oscillating[0])
        ratio = bursts[0] / np.where(oscillating[:2].all(axis=0), bursts[1], np.nan)
        two_to_one = (at.ratio_low <= ratio) & (ratio <= at.ratio_high)
        yield "resonant", two_to_one & (self.values("R2") >= at.synchrony)
        yield "synchronised", self.values("R") >= at.synchrony

    @property
    def rhythm_level(self) -> float:
        return MOST if self.rule == "cells" else self.thresholds.peaks

    def rhythm(self, population: int | None) -> Floats:
        """A number that reaches `rhythm_level` just where a population, or any, oscillates."""
        if self.rule == "peaks":
            count, peaks = self.populations, self.thresholds.peaks
            return peaks_rule.credited_peaks(self.values, population, count, peaks)
        each = np.nan_to_num(self.of_type(population)._each("oscillating_share"))
        return np.asarray(
            each[population - 1] if population and not self._is_one else each.max(axis=0)
        )

    def oscillating(self, population: int | None) -> NDArray[np.bool_]:
        return self.rhythm(population) >= self.rhythm_level

    def by_chance(self, name: str, level: float) -> NDArray[np.bool_]:
        """The runs whose cells reach a level of synchrony with nothing to couple them.

        Like cells that start alike stay in step by themselves.
        """
        uncoupled = (self.read("g_coup") == 0) | (self.read("edges") == 0)
        return np.asarray(uncoupled & (self.values(name) >= level))


def reader(values: Mapping[str, Any]) -> Callable[[str], Floats]:
    """For metrics by name: arrays of one shape, or one run's numbers with None for null."""
    null = np.full(np.shape(values["R"]), np.nan)
    return lambda name: np.asarray(values.get(name, null), float)


def regime_of(
    values: Mapping[str, Any],
    populations: int,
    thresholds: Thresholds,
    resolved: bool = True,
    rule: Rule = "peaks",
) -> Regime:
    return REGIMES[int(Judge(reader(values), populations, thresholds, rule, resolved).codes())]


def usual_level(name: str, thresholds: Thresholds) -> float | None:
    """The regime threshold that goes with a metric's column, if one does."""
    found = declared(name)
    levels = {"peaks": thresholds.peaks, "synchrony": thresholds.synchrony, "share": MOST}
    return levels.get(found.metric.threshold or "") if found else None
