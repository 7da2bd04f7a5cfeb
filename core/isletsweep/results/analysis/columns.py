"""Which metrics a table has, and what each says about activity and synchrony."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.errors import InputError, unknown
from isletsweep.metrics.regimes import Thresholds, bursts_slowly, judged
from isletsweep.metrics.registry import Column, declared
from isletsweep.results.analysis.plane import MEASURES
from isletsweep.results.table import Shape, Table


def column(table: Table, name: str) -> Floats:
    """A numeric column, with NaN where it is missing."""
    if name not in table.frame:
        return np.full(len(table.frame), np.nan)
    return table.frame[name].to_numpy(dtype=float, na_value=np.nan)


def measured(shape: Shape) -> dict[str, Column]:
    """The columns that hold a metric, in their order."""
    names = [*shape.columns, *map(str, shape.frame.columns if isinstance(shape, Table) else ())]
    # A table that is built by hand may name no column until it has rows.
    names = names or ["P", "P1", "P2", "R", "R1", "R2"]
    found = {name: declared(name) for name in names if name not in (*shape.axes, *shape.sampled)}
    return {name: each for name, each in found.items() if each}


def populations(shape: Shape) -> int:
    return max([2, *(each.population or 0 for each in measured(shape).values())])


def metrics(table: Table) -> list[str]:
    """Everything that a grid of this table can show."""
    return [*measured(table), *MEASURES, "regime"]


def check_metric(table: Table, name: str, field: str = "metric") -> None:
    """Any metric that new sweeps all have is accepted. An older sweep has it as null."""
    if name in metrics(table):
        return
    found = declared(name)
    if not found or (found.population or 0) > populations(table):
        raise InputError(unknown("metric", name, metrics(table)), field)
    if request := found.metric.request:
        remedy = "a [silence] section" if request == "silence" else f'metrics = ["{request}"]'
        raise InputError(f"this sweep did not measure {name}. Run it with {remedy}.", field)


def title_of(shape: Shape, name: str) -> str:
    """A metric's column in words, such as "P1, peaks per cell in population 1", with its unit."""
    found = declared(name)
    assert found
    text = found.metric.label + (f" in population {found.population}" if found.population else "")
    unit = f" ({shape.units[name]})" if shape.units.get(name) else ""
    spelt_out = found.metric.name.replace("_", " ") in found.metric.label
    return (text if spelt_out else f"{name}, {text}") + unit


def usual_level(name: str, thresholds: Thresholds) -> float | None:
    """The regime threshold that goes with a metric's column, if one does."""
    found = declared(name)
    threshold = found and found.metric.threshold
    return getattr(thresholds, threshold) if threshold else None


@dataclass(frozen=True)
class Judge:
    """Reads runs as regimes, boundaries and searches do: by the cells that are not silenced."""

    read: Callable[[str], Floats]
    """A column's value in each run, with NaN for null."""
    columns: Collection[str]
    populations: int
    peaks: float

    @classmethod
    def of(cls, shape: Shape, read: Callable[[str], Floats]) -> Self:
        return cls(read, measured(shape), populations(shape), shape.thresholds.peaks)

    def values(self, name: str) -> Floats:
        """The free cells' values, in the runs that silence any."""
        if (free := judged(name, self.columns)) == name:
            return self.read(name)
        silences = ~np.isnan(self.read(judged("R", self.columns)))
        return np.where(silences, self.read(free), self.read(name))

    def peaks_of(self, population: int | None) -> Floats:
        """A peak count that reaches the threshold just where a population, or any, oscillates.

        For all cells it is P itself wherever that will do, so that it crosses the threshold on L+.
        """
        if population:
            return np.nan_to_num(self._credited(population))
        each = [self._credited(k) for k in range(1, self.populations + 1)]
        P, most = np.nan_to_num(self.values("P")), np.fmax.reduce(each)
        return np.where((P < self.peaks) & (most >= self.peaks), most, P)  # noqa: SIM300

    def _credited(self, population: int) -> Floats:
        """A population's P, raised past the threshold where its bursts are few for being long."""
        P = self.values(f"P{population}")
        if f"activity{population}" not in self.columns:
            return P
        slow = bursts_slowly(P, self.values(f"activity{population}"))
        return np.where(slow, np.fmax(P, 2 * self.peaks), P)

    def oscillating(self, population: int | None) -> NDArray[np.bool_]:
        return self.peaks_of(population) >= self.peaks

    def by_chance(self, name: str, level: float) -> NDArray[np.bool_]:
        """The runs whose cells reach a level of synchrony with nothing to couple them.

        Like cells that start alike stay in step by themselves.
        """
        uncoupled = (self.read("g_coup") == 0) | (self.read("edges") == 0)
        return np.asarray(uncoupled & (self.values(name) >= level))
