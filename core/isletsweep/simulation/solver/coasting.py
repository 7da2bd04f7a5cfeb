"""The gait of a block at rest, which takes one evaluation a step.

Adams and Bashforth's formula of order 2 predicts the state. The rates there give its error, and
taking that error off makes it Adams and Moulton's formula of order 3.
"""

from isletsweep.compiler.lanes import Lanes, Scalar
from isletsweep.simulation.solver.gaits import COASTING, SPLIT
from isletsweep.simulation.solver.stages import END, LAST, Step, keep
from isletsweep.simulation.solver.system import Block, SystemCode, cell_loop
from isletsweep.simulation.solver.variants import PROPOSAL, STATE


def _changes(block: Block, step: Step, time: Lanes) -> list[Lanes]:
    return [time * rate for rate in step.rates_ahead(block, time * 0.5)]


def _states(block: Block, changes: list[Lanes]) -> list[Lanes]:
    return [block[STATE, i] + change for i, change in enumerate(changes)]


@cell_loop
def predict(code: SystemCode, t: Lanes, h: Lanes, back: Lanes, weights: Scalar) -> None:
    """Give the neighbours this block's exchanged variables at each stage."""
    step = Step(t, h, back, weights)
    for block in code.blocks(COASTING):
        states = [_states(block, _changes(block, step, time)) for time in step.times[1:]]
        for field, state in enumerate(states):
            block.offer(field, state.__getitem__)


@cell_loop
def finish(code: SystemCode, t: Lanes, h: Lanes, back: Lanes, weights: Scalar) -> None:
    """The step's last pass, so it also sums up what every block has reported."""
    step = Step(t, h, back, weights)
    sums_of = code.sums(LAST - 1)
    for block in code.blocks(COASTING):
        sums, changes = sums_of(block), _changes(block, step, h)
        state = _states(block, changes)
        rates, parts = block.rates_and_parts(state, sums, t + h)
        misses = step.misses(rates, step.rates_ahead(block, h))
        block.report(COASTING, misses, block.scales(state))
        keep(block, END, rates, parts)
        for i in block.variables:
            block[PROPOSAL, i] = block.after_step(i, changes[i] + misses[i])
    for block in code.blocks():
        for gait in (SPLIT, COASTING) if block.split.parts else (COASTING,):
            block.sum_report(gait)
