"""The explicit method: one Runge-Kutta step, with the tableau given at run time.

There is one pass over the cells for each stage, and each block takes part as its gait says.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.compiler.lanes import Lanes, Scalar, Total, dot
from isletsweep.simulation.solver import coasting, gaits, slow_steps
from isletsweep.simulation.solver.control import USUAL, Clock
from isletsweep.simulation.solver.gaits import COASTING, FULL, SPLIT
from isletsweep.simulation.solver.stages import (
    EARLIER,
    END,
    LAST,
    START,
    Step,
    handovers,
    keep,
    rates_before,
    scratch,
)
from isletsweep.simulation.solver.system import Block, System, SystemCode, cell_loop
from isletsweep.simulation.solver.tableaus import BOGACKI_SHAMPINE, CHEBYSHEV
from isletsweep.simulation.solver.variants import PROPOSAL, STAGES, STATE, Attempt, Method

STABLE = 2.0
"""Blocks rest only while h times the fastest decay rate is below this. Nearer to the usual
tableau's limit of 4, they would upset the ringing by which `control` notices that limit."""


def _staged(code: SystemCode) -> Iterator[tuple[int, Sequence[int]]]:
    """Each gait that takes the stages, and the variables that it takes through them."""
    yield FULL, code.variables
    if code.variant.split.parts:
        yield SPLIT, code.variant.split.fast


def _split_rates(
    block: Block, step: Step, s: int, variables: Sequence[int], state: list[Lanes], coupling: Lanes
) -> list[Lanes]:
    parts = step.parts_ahead(block, step.times[s])
    rates = block.rates_from_parts(variables, state, coupling, step.t + step.times[s], parts)
    return list(map(block.moving, variables, rates))


@cell_loop
def _first_stage(code: SystemCode, t: Lanes) -> None:
    with code.blocks() as block:
        block.put(0, block[STATE, 0])
    with code.blocks() as block:
        state = [block[STATE, i] for i in code.variables]
        values = block.rates_and_parts(state, block.laplacian(0), t)
        for when in EARLIER, START:
            keep(block, when, *values)


@cell_loop
def _inner_stages(code: SystemCode, t: Lanes, h: Lanes, back: Lanes, weights: Scalar) -> None:
    step = Step(t, h, back, weights)
    with code.blocks(FULL, SPLIT) as block:
        block.put(0, step.move(block, 0, 1, [block[STAGES, 0]]))

    for s in range(1, LAST):
        for gait, staged in _staged(code):
            with code.blocks(gait) as block:
                coupling, state = block.laplacian(s - 1), step.state(block, s)
                if gait == SPLIT:
                    rates = _split_rates(block, step, s, staged, state, coupling)
                else:
                    rates = block.rates(state, coupling, t + step.times[s])
                block.put(s, step.move(block, 0, s + 1, [*rates_before(block, 0, s), rates[0]]))
                for i, rate in zip(staged, rates, strict=True):
                    block[STAGES + s, i] = rate
                    if s == LAST - 1:
                        block[PROPOSAL, i] = state[i]


@cell_loop
def _last_stage(
    code: SystemCode, t: Lanes, h: Lanes, back: Lanes, weights: Scalar
) -> tuple[Total, Total, Total]:
    """The sums of squares of the error, and of how the last two stages differ in rate and state."""
    squares, rate_change, state_change = code.total(), code.total(), code.total()
    step = Step(t, h, back, weights)
    for gait, staged in _staged(code):
        with code.blocks(gait) as block:
            coupling = block.laplacian(LAST - 1)
            state, errors = [block[PROPOSAL, i] for i in code.variables], {}
            for i in staged:
                before = rates_before(block, i, LAST)
                state[i] = step.move(block, i, LAST, before) if i else block.get(LAST - 1)
                errors[i] = dot(step.error, before)
            rates, parts = block.rates_and_parts(state, coupling, t + h)
            scales = block.scales(state)
            for i in staged:
                squares.add_square(scales[i] * (errors[i] + step.error[LAST] * rates[i]))
                rate_change.add_square(scales[i] * (rates[i] - block[STAGES + LAST - 1, i]))
                state_change.add_square(scales[i] * (state[i] - block[PROPOSAL, i]))
                block[PROPOSAL, i] = state[i]
            keep(block, END, rates, parts)
            block.report(COASTING, step.misses(rates, step.rates_ahead(block, h)), scales)
            if parts:
                guesses = _split_rates(block, step, LAST, code.variables, state, coupling)
                block.report(SPLIT, step.misses(rates, guesses), scales)
    return squares, rate_change, state_change


def _attempt(system: System, weights: Floats, clock: Clock, h: float) -> Attempt:
    t, back, plan = clock.t - clock.origin, 1 / clock.last_h, system.gaits
    if clock.fresh:
        _first_stage(system, t)
    may_split = clock.tableau == USUAL and clock.last_h < np.inf
    gaits.choose(plan, h / clock.tried_h, may_split, may_split and h * clock.fastest < STABLE)
    coasting.predict(system, t, h, back, weights)
    _inner_stages(system, t, h, back, weights)
    slow_squares = slow_steps.integrate(system, t, h, back, weights)
    squares, rate_change, state_change = _last_stage(system, t, h, back, weights)
    coasting.finish(system, t, h, back, weights)
    # The usual tableau's last two stages share a time, so they differ mostly in the fastest mode.
    fastest = (rate_change / state_change) ** 0.5 if state_change > 0 else 0.0
    evaluations = clock.fresh + (LAST - 1) * gaits.load(plan) + 1
    return squares + slow_squares + gaits.squared_errors(plan), fastest, evaluations, evaluations


EXPLICIT = Method(
    "explicit", _attempt, (BOGACKI_SHAMPINE, CHEBYSHEV), scratch, LAST, handovers, gaits=True
)
