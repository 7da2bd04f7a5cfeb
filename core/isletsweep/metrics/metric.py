"""What a metric is: its declaration, what it is measured on, and what it gives."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.metrics.hub_settings import HubSettings

if TYPE_CHECKING:
    from isletsweep.metrics.kernels.levels import Levels

T = TypeVar("T")
_BLOCK_VALUES = 250_000


class Values(NamedTuple):
    """One metric of one run. None stands for what the run cannot tell."""

    overall: float | None
    populations: tuple[float | None, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Signals:
    """What metrics are measured on: a simulation's window, or a laboratory's recording."""

    t: Floats
    signal: NDArray[np.floating[Any]]
    """(sample, cell), evenly sampled."""
    layout: NDArray[np.int8]
    """Each cell's population, from 1."""
    populations: int
    prominence: float
    """How far a peak must stand out. 0 if that is not known, and then no peaks are counted."""
    hubs: HubSettings | None = field(default_factory=HubSettings)
    """None leaves out the functional network, whose work grows with the square of the cells."""
    silenced: NDArray[np.bool_] | None = None
    """For each cell, whether it was silenced at some time in the window."""
    spikes: NDArray[np.uint8] | None = None
    """(sample, cell): a running count, modulo 256."""
    voltage: NDArray[np.floating[Any]] | None = None
    """(sample, cell), in spike heights, at the irregular times `voltage_t`."""
    voltage_t: Floats = field(default_factory=lambda: np.empty(0))
    courses: Sequence[Floats] = ()
    """For each population, (sample of `voltage_t`, variable), in typical sizes."""
    changes: Sequence[tuple[float, float]] = ()
    """The start and the end of each ramp or step of a stimulus, within the window."""
    positions: Floats | None = None
    """(cell, axis)."""
    step: tuple[float, float] | None = None
    """When a stimulus was stepped, and when it next changed or the window ended."""
    readouts: Mapping[str, Floats] = field(default_factory=dict)
    """Each one's mean over the cells, at the times `t`."""
    doubts: Sequence[str] = ()
    """The flags that the solver raised."""
    rhythms: "Signals | None" = None
    """What cycles are timed on, if that is not `signal`. A cell that is flat there has none."""
    types: Sequence["Signals | None"] = ()
    """In a mixed islet, each population by itself, if it has cells. Metrics go by these alone."""
    lead: int = 0
    """Which of `types` has the most cells, and so stands for the islet."""
    _known: dict[Callable[..., Any], Any] = field(default_factory=dict, init=False, repr=False)

    def of_type(self, population: int | None = None) -> tuple["Signals", NDArray[np.intp]]:
        """A type's signals, by default the leading one's, and which cells those are. An islet of
        one model is its own only type."""
        k = self.lead if population is None else population - 1
        if own := self.types and self.types[k]:
            return own, np.flatnonzero(self.layout == k + 1)
        return self, np.arange(len(self.layout))

    @cached_property
    def free(self) -> NDArray[np.bool_]:
        """For each cell, whether it is not silenced."""
        return np.ones(len(self.layout), bool) if self.silenced is None else ~self.silenced

    @cached_property
    def judged(self) -> NDArray[np.bool_]:
        """The cells that verdicts rest on: the free ones, or all if none is free."""
        return self.free if self.free.any() else ~self.free

    @cached_property
    def levels(self) -> "Levels":
        from isletsweep.metrics.kernels.levels import levels_of

        return levels_of(self.signal)

    @property
    def extremes(self) -> tuple[Floats, Floats]:
        """Each cell's least and greatest value."""
        return self.levels.low, self.levels.high

    @cached_property
    def moving(self) -> NDArray[np.bool_]:
        """For each cell, whether its range is enough for a peak."""
        low, high = self.extremes
        return (high - low >= self.prominence) & (high > low)

    @property
    def interval(self) -> float:
        """The time between samples."""
        return float(self.t[-1] - self.t[0]) / max(len(self.t) - 1, 1)

    def blocks(self, chosen: NDArray[np.bool_]) -> Iterator[tuple[NDArray[np.intp], Floats]]:
        """The chosen cells, a few megabytes at a time: their numbers, and traces[cell, sample]."""
        cells, size = np.flatnonzero(chosen), max(1, _BLOCK_VALUES // len(self.t))
        for first in range(0, len(cells), size):
            block = cells[first : first + size]
            yield block, np.ascontiguousarray(self.signal[:, block].T, float)

    def once(self, work: Callable[["Signals"], T]) -> T:
        """`work(self)`, which is done only for the first metric that needs it."""
        if work not in self._known:
            if (found := work(self)) is self:
                return found  # To keep it would make a cycle, which holds the signal's memory.
            self._known[work] = found
        return cast(T, self._known[work])

    def means(self, per_cell: NDArray[Any] | None) -> Values:
        """The mean over all cells, and over each population. A cell with NaN takes no part."""
        return self._summarised(per_cell, np.mean)

    def free_means(self, per_cell: NDArray[Any] | None) -> Values:
        """`means`, without the silenced cells."""
        return self.means(None if per_cell is None else np.where(self.free, per_cell, np.nan))

    def judged_means(self, per_cell: NDArray[Any]) -> Values:
        return self.means(np.where(self.judged, per_cell, np.nan))

    def spreads(self, per_cell: NDArray[Any] | None) -> Values:
        """As `means`, for the standard deviation."""
        return self._summarised(per_cell, np.std)

    def _summarised(self, per_cell: NDArray[Any] | None, how: Callable[..., Any]) -> Values:
        if per_cell is None:
            return Values(None, (None,) * self.populations)

        def summary(values: NDArray[Any]) -> float | None:
            known = values[~np.isnan(values)]
            return float(how(known, dtype=float)) if known.size else None

        members = (self.layout == k for k in range(1, self.populations + 1))
        return Values(summary(per_cell), tuple(summary(per_cell[own]) for own in members))


@dataclass(frozen=True, kw_only=True)
class Quantity:
    """What a metric of a run and a metric of a cell both declare."""

    name: str
    """Its column. A population's column adds that population's number, as in P1."""
    label: str
    """A few words, for an axis or a menu."""
    unit: str = ""
    """{signal} and {t} stand for the model's units."""

    def unit_in(self, units: Mapping[str, str]) -> str:
        """Its unit, given a model's units of "signal" and "t". Empty if one of them is unknown."""
        known = {name: units.get(name, "") for name in ("signal", "t")}
        lacking = any(f"{{{name}}}" in self.unit and not unit for name, unit in known.items())
        return "" if lacking else self.unit.format_map(known)


@dataclass(frozen=True, kw_only=True)
class CellMetric(Quantity):
    """A number that is measured on each cell. A metric's file lists these as `PER_CELL`."""

    compute: Callable[[Signals], NDArray[Any] | None]
    """A value for each cell, NaN where the cell cannot tell. None if the signals lack something
    that it needs, such as a protocol's step."""
    kind: Literal["number", "count", "flag"] = "number"


@dataclass(frozen=True, kw_only=True)
class Metric(Quantity):
    """A number that is measured on a run. Everything else learns of it from this declaration."""

    definition: str
    compute: Callable[[Signals], Values]
    per_population: bool = True
    request: str | None = None
    """The word in a spec's `metrics` that asks for it. None: every row has it."""
    colours: Literal["viridis", "magma", "cividis"] = "viridis"
    greatest: float | None = None
    """The top of a range that starts at 0, if it has one. Its colours then span that range."""
    decimals: int | None = None
    """In a printed grid. None: three significant digits."""
    threshold: Literal["peaks", "synchrony", "share"] | None = None
    """The regime threshold that is its usual level, for boundaries and searches."""
    needs_rhythm: bool = False
    """Where too few cells oscillate it has a value, but only that of noise."""
    readout: str = ""
    """The read-out that it is of, whose unit {signal} then stands for."""
    words: tuple[str, ...] = ()
    """If its column is text: the words that the bits of its number stand for."""
