"""The step loop: choose a step, try it, and record the samples that it passes."""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import overload
from numpy.typing import NDArray

from isletsweep.jit import kernel
from isletsweep.solver.lanes import Lanes, Scalar, dot
from isletsweep.solver.system import PROPOSAL, STAGES, STATE, Sweep, System, sweep, variant_of
from isletsweep.solver.tsit5 import TSIT5

METHODS = {method.name: method for method in (TSIT5,)}

CLOCK = np.dtype(
    [(name, np.float64) for name in ("t", "h", "last_error", "checked_at")]
    + [(name, np.int64) for name in ("steps", "rejected", "evaluations", "fresh", "retrying")]
)
"""All that the loop remembers, so that where a slice ends makes no difference."""

RUNNING, ARRIVED, DIVERGED, COLLAPSED = range(4)

SAFETY, MOST_SHRINK, MOST_GROWTH = 0.9, 0.2, 5.0
CHECK_EVERY = 20_000
"""Attempts between two checks that the run is getting somewhere."""


class Rules(NamedTuple):
    dense: NDArray[np.float64]
    first_same_as_last: bool
    gain: float
    memory: float
    max_step: float
    least_mean_step: float
    t_max: float


class Probe(NamedTuple):
    """Samples of some variables of some cells."""

    times: NDArray[np.float64]
    variables: NDArray[np.int64]
    places: NDArray[np.uint32]
    values: NDArray[np.floating]
    """(variable, time, cell)"""
    taken: NDArray[np.int64]
    """One number: how many of `times` are done."""


def attempt(system: System, h: float, fresh: bool) -> tuple[float, int, int]:
    """Stands, in compiled code, for the `Method.attempt` of the system's variant."""
    raise NotImplementedError


@overload(attempt, strict=False, jit_options={"_nrt": False, "error_model": "numpy"})  # type: ignore[untyped-decorator]
def _choose_attempt(system: Any, h: Any, fresh: Any) -> Any:
    return variant_of(system).method.attempt


@sweep
def _interpolate(code: Sweep, variable: Scalar, dense: Scalar, h: Lanes, theta: Lanes) -> None:
    """Leave one variable, a share `theta` of the way through the step, in field 0."""
    powers = [h * theta]
    while len(powers) < code.variant.method.dense.shape[1]:
        powers.append(powers[-1] * theta)
    weights = [dot(row, powers) for row in code.variant.method.dense.tolist()]
    with code.blocks() as block:
        stages = [block[STAGES + s, variable] for s in range(len(weights))]
        block.put(0, block[STATE, variable] + dot(weights, stages))


@kernel(_nrt=False)
def advance(
    system: System, rules: Rules, clocks: Any, probes: tuple[Probe, Probe], stop: float, sweeps: int
) -> int:
    """Step towards the time `stop`, pausing after about `sweeps` passes over the cells."""
    clock, places = clocks[0], system.places
    unknowns = system.cells * system.slots.shape[2]
    while sweeps > 0:
        t = clock.t
        h = min(clock.h, stop - t)
        squares, evaluations, passes = attempt(system, h, clock.fresh != 0)
        error = np.sqrt(squares / unknowns)
        clock.fresh = 0
        clock.evaluations += evaluations
        sweeps -= passes

        if error <= 1:
            clock.t = stop if h == stop - t else t + h
            for probe in probes:
                for k in range(probe.taken[0], len(probe.times)):
                    if probe.times[k] >= clock.t and clock.t < rules.t_max:
                        break
                    for i in range(len(probe.variables)):
                        _interpolate(
                            system, probe.variables[i], rules.dense, h, (probe.times[k] - t) / h
                        )
                        for j in range(len(probe.places)):
                            probe.values[i, k, j] = system.fields[0, probe.places[j]]
                        sweeps -= 1
                    probe.taken[0] = k + 1

            places[STATE], places[PROPOSAL] = places[PROPOSAL], places[STATE]
            if rules.first_same_as_last:
                last = STAGES + len(rules.dense) - 1
                places[STAGES], places[last] = places[last], places[STAGES]
            error = max(error, 1e-4)
            factor = SAFETY * error**-rules.gain * clock.last_error**rules.memory
            factor = min(factor, 1.0 if clock.retrying else MOST_GROWTH)
            clock.last_error = error
            clock.retrying = 0
            clock.steps += 1
        else:
            factor = SAFETY * error**-rules.gain if error < np.inf else 0.0
            clock.retrying = 1
            clock.rejected += 1
        clock.h = min(h * max(factor, MOST_SHRINK), rules.max_step)

        if clock.t == stop:
            return ARRIVED
        if clock.h < 1e-15 * max(clock.t, 1e-9 * rules.max_step):
            return COLLAPSED if error < np.inf else DIVERGED
        if (clock.steps + clock.rejected) % CHECK_EVERY == 0:
            if clock.t - clock.checked_at < CHECK_EVERY * rules.least_mean_step:
                return COLLAPSED
            clock.checked_at = clock.t
    return RUNNING
