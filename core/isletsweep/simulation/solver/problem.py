"""What is to be solved, and what is to be recorded of it."""

import math
from collections.abc import Sequence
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
from isletsweep.simulation.solver.equations import Equations, equations_of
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
    voltage: float = 0.0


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
class InitialValueProblem:
    network: Network
    model: Model
    schedule: Schedule
    state: Floats
    """(variable, cell)"""
    periods: Sequence[Period]
    requests: Sequence[Sampling]
    precision: str
    rtol: float
    atol: float
    spike_heights: SpikeHeights
    """Spikes are counted up to each time of the first request."""
    start: float = 0.0
    readouts: tuple[Expression, ...] = ()
    removed: Indices = field(default_factory=lambda: np.arange(0))
    """These cells stand still, as the padding does."""
    noise: Noise = field(default_factory=Noise)

    @property
    def t_max(self) -> float:
        return self.periods[-1].stop

    @property
    def signal(self) -> int:
        return self.requests[0].variables[0]

    @cached_property
    def equations(self) -> Equations:
        terms = noise_terms(self.model, self.schedule.nonzero)
        return equations_of(tree_of(self.model, *self.readouts), self.schedule.ramped, terms)

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.equations, self.schedule, self.t_max, float(self.model.max_step))

    @cached_property
    def resets(self) -> Resets:
        return Resets(self.model, self.schedule)

    def fits_float32(self) -> bool:
        known = self.timeline.piece(self.start, self.t_max).known
        coefficients = work_out(self.equations.coefficients, known)
        sizes = np.abs(np.concatenate([np.ravel(each) for each in (0.0, *coefficients)]))
        sizes = sizes[(sizes > 0) & (sizes < HOPELESS)]
        return bool(np.all((sizes >= LEAST) & (sizes <= MOST)))
