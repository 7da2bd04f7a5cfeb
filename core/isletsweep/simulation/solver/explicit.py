"""The explicit method: one Runge-Kutta step, with the tableau given at run time.

There is one pass over the cells for each stage, and each block takes part as its gait says.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.compiler.lanes import Lanes, Scalar, dot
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
from isletsweep.simulation.solver.system import Block, Inputs, Sum, System, SystemCode, cell_loop
from isletsweep.simulation.solver.tableaus import BOGACKI_SHAMPINE, CHEBYSHEV
from isletsweep.simulation.solver.variants import PROPOSAL, STAGES, STATE, Attempt, Method

STABLE = 2.0
"""Blocks rest only while h times the fastest decay rate is below this. Nearer to the usual
tableau's limit of 4, they would upset the ringing by which `control` notices that limit."""


def _staged(block: Block, gait: int) -> Sequence[int]:
    """The variables that a gait takes through the stages."""
    return block.split.fast if gait == SPLIT else block.variables


def _split_rates(
    block: Block, step: Step, s: int, variables: Sequence[int], state: list[Lanes], sums: Inputs
) -> list[Lanes]:
    parts = step.parts_ahead(block, step.times[s])
    rates = block.rates_from_parts(variables, state, sums, step.t + step.times[s], parts)
    return list(map(block.moving, variables, rates))


@cell_loop
def _first_stage(code: SystemCode, t: Lanes) -> None:
    for block in code.blocks():
        block.offer_state(0)
    sums_of = code.sums(0)
    for block in code.blocks():
        state = [block[STATE, i] for i in block.variables]
        values = block.rates_and_parts(state, sums_of(block), t)
        for when in EARLIER, START:
            keep(block, when, *values)


@cell_loop
def _inner_stages(code: SystemCode, t: Lanes, h: Lanes, back: Lanes, weights: Scalar) -> None:
    step = Step(t, h, back, weights)
    for block in code.blocks(FULL, SPLIT):
        block.offer(0, partial(step.moved, block, stage=1))

    for s in range(1, LAST):
        sums_of = code.sums(s - 1)
        for gait in FULL, SPLIT:
            for block in code.blocks(gait):
                sums, state, staged = sums_of(block), step.state(block, s), _staged(block, gait)
                if gait == SPLIT:
                    rates = _split_rates(block, step, s, staged, state, sums)
                else:
                    rates = block.rates(state, sums, t + step.times[s])
                for i, exchange in block.exchanges.items():
                    stages = [*rates_before(block, i, s), rates[staged.index(i)]]
                    block.put(s, step.move(block, i, s + 1, stages), exchange)
                for i, rate in zip(staged, rates, strict=True):
                    block[STAGES + s, i] = rate
                    if s == LAST - 1:
                        block[PROPOSAL, i] = state[i]


@cell_loop
def _last_stage(
    code: SystemCode, t: Lanes, h: Lanes, back: Lanes, weights: Scalar
) -> tuple[Sum, Sum, Sum]:
    """The sums of squares of the error, and of how the last two stages differ in rate and state."""
    squares, rate_change, state_change = code.sum(), code.sum(), code.sum()
    step = Step(t, h, back, weights)
    sums_of = code.sums(LAST - 1)
    for gait in FULL, SPLIT:
        for block in code.blocks(gait):
            sums, staged, exchanges = sums_of(block), _staged(block, gait), block.exchanges
            state, errors = [block[PROPOSAL, i] for i in block.variables], {}
            for i in staged:
                before = rates_before(block, i, LAST)
                if i in exchanges:
                    state[i] = block.get(LAST - 1, exchanges[i])
                else:
                    state[i] = step.move(block, i, LAST, before)
                errors[i] = dot(step.error, before)
            rates, parts = block.rates_and_parts(state, sums, t + h)
            scales = block.scales(state)
            for i in staged:
                squares.add_square(scales[i] * (errors[i] + step.error[LAST] * rates[i]))
                rate_change.add_square(scales[i] * (rates[i] - block[STAGES + LAST - 1, i]))
                state_change.add_square(scales[i] * (state[i] - block[PROPOSAL, i]))
                block[PROPOSAL, i] = state[i]
            keep(block, END, rates, parts)
            block.report(COASTING, step.misses(rates, step.rates_ahead(block, h)), scales)
            if parts:
                guesses = _split_rates(block, step, LAST, block.variables, state, sums)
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
    load, cheap_squares = gaits.tally(plan)
    evaluations = clock.fresh + (LAST - 1) * load + 1
    return squares + slow_squares + cheap_squares, fastest, evaluations, evaluations


EXPLICIT = Method(
    "explicit", _attempt, (BOGACKI_SHAMPINE, CHEBYSHEV), scratch, LAST, handovers, gaits=True
)
