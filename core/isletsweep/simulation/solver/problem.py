"""What is to be solved, and what is to be recorded of it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats, Indices
from isletsweep.compiler.expressions import Expression
from isletsweep.compiler.numeric import work_out
from isletsweep.models import Model
from isletsweep.models.model import tree_of
from isletsweep.models.noise import noise_terms
from isletsweep.networks.network import Network
from isletsweep.simulation.protocols import Schedule
from isletsweep.simulation.solver.equations import VOLTAGES, Equations, Exchange, equations_of
from isletsweep.simulation.solver.spikes import SpikeHeights
from isletsweep.simulation.solver.timeline import Timeline
from isletsweep.simulation.states import Resets

LEAST, MOST = 1e-30, 1e30
"""Sizes of a coefficient beyond which its products could leave the range of float32."""
HOPELESS = 1e154
"""From here on they could leave that of float64 too, so there is no point in changing to it."""


class Period(NamedTuple):
    """A part of the run, in which the cells `silenced` are clamped at `voltage`."""

    stop: float
    silenced: Indices = np.arange(0)
    voltage: float | Floats = 0.0


class Sampling(NamedTuple):
    """What to record."""

    times: Floats
    variables: Sequence[int]
    cells: Indices
    is_mean: bool = False


class Noise(NamedTuple):
    key: NDArray[np.uint32] = np.zeros(2, np.uint32)
    step: float = math.inf
    halved: bool = False
    """Whether the run takes half of that step, along the same path of the noise."""
    interval: float | None = None
    """If the run is to choose its step: the time between samples, which the step divides."""


@dataclass(frozen=True, eq=False)
class Group:
    """Cells of one model. Its arrays have an entry for each of them, and for no other cell."""

    model: Model
    cells: Indices
    schedule: Schedule
    state: Floats
    """(variable, cell)"""
    spike_heights: SpikeHeights
    readouts: tuple[Expression, ...] = ()
    exchanges: tuple[Exchange, ...] = VOLTAGES
    scales: Mapping[str, float] = field(default_factory=dict)
    """The typical sizes that the model itself cannot know."""

    @cached_property
    def equations(self) -> Equations:
        tree, schedule = tree_of(self.model, *self.readouts), self.schedule
        terms = noise_terms(self.model, schedule.nonzero)
        return equations_of(tree, schedule.ramped, terms, self.exchanges)

    @property
    def sizes(self) -> Floats:
        """Each variable's typical size."""
        scales = {**self.model.scales, **self.scales}
        return np.array([scales.get(name, 1.0) for name in self.model.variables], float)

    @cached_property
    def resets(self) -> Resets:
        return Resets(self.model, self.schedule)


@dataclass(frozen=True, eq=False)
class InitialValueProblem:
    networks: Sequence[Network | None]
    """The edges of each exchange, by its number. A well-mixed one has none."""
    groups: Sequence[Group]
    periods: Sequence[Period]
    requests: Sequence[Sampling]
    """Spikes are counted up to each time of the first."""
    precision: str
    rtol: float
    atol: float
    start: float = 0.0
    removed: Indices = field(default_factory=lambda: np.arange(0))
    """These cells stand still, as the padding does."""
    noise: Noise = field(default_factory=Noise)
    threads: Callable[[], int] = lambda: 1
    """How many it may use just now."""

    @property
    def t_max(self) -> float:
        return self.periods[-1].stop

    @property
    def max_step(self) -> float:
        return float(min(group.model.max_step for group in self.groups))

    @property
    def is_noisy(self) -> bool:
        return any(group.equations.noise for group in self.groups)

    @cached_property
    def timelines(self) -> dict[Group, Timeline]:
        return {
            group: Timeline(group.equations, group.schedule, self.t_max, self.max_step)
            for group in self.groups
        }

    def fits_float32(self) -> bool:
        coefficients = [
            np.ravel(each)
            for group, timeline in self.timelines.items()
            for each in work_out(
                group.equations.coefficients, timeline.piece(self.start, self.t_max).known
            )
        ]
        sizes = np.abs(np.concatenate([[0.0], *coefficients]))
        sizes = sizes[(sizes > 0) & (sizes < HOPELESS)]
        return bool(np.all((sizes >= LEAST) & (sizes <= MOST)))
