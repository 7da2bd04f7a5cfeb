"""The gait of a block at rest, which takes one evaluation a step.

Adams and Bashforth's formula of order 2 predicts the state. The rates there give its error, and
taking that error off makes it Adams and Moulton's formula of order 3.
"""

from isletsweep.compiler.lanes import Lanes, Scalar
from isletsweep.simulation.solver.gaits import COASTING
from isletsweep.simulation.solver.stages import END, LAST, Step, keep
from isletsweep.simulation.solver.system import Block, SystemCode, cell_loop
from isletsweep.simulation.solver.variants import PROPOSAL, STATE


def _changes(block: Block, step: Step, time: Lanes) -> list[Lanes]:
    return [time * rate for rate in step.rates_ahead(block, time * 0.5)]


@cell_loop
def predict(code: SystemCode, t: Lanes, h: Lanes, back: Lanes, weights: Scalar) -> None:
    """Give the neighbours this block's voltages at each stage."""
    step = Step(t, h, back, weights)
    with code.blocks(COASTING) as block:
        voltages = [block[STATE, 0] + _changes(block, step, time)[0] for time in step.times[1:]]
        for field, voltage in enumerate(voltages):
            block.put(field, voltage)


@cell_loop
def finish(code: SystemCode, t: Lanes, h: Lanes, back: Lanes, weights: Scalar) -> None:
    step = Step(t, h, back, weights)
    with code.blocks(COASTING) as block:
        coupling = block.laplacian(LAST - 1)
        changes = _changes(block, step, h)
        state = [block[STATE, i] + changes[i] for i in code.variables]
        rates, parts = block.rates_and_parts(state, coupling, t + h)
        misses = step.misses(rates, step.rates_ahead(block, h))
        block.report(COASTING, misses, block.scales(state))
        keep(block, END, rates, parts)
        for i in code.variables:
            block[PROPOSAL, i] = block.after_step(i, changes[i] + misses[i])
