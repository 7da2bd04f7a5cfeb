"""The slow variables of a split block.

The slow parts stand in for them, so no stage needs their values. Once the other variables' stages
are known, a slow variable's step is just an integral of its rate.
"""

from isletsweep.compiler.lanes import Lanes, Scalar
from isletsweep.simulation.solver.gaits import SPLIT
from isletsweep.simulation.solver.stages import LAST, Step
from isletsweep.simulation.solver.system import Sum, SystemCode, cell_loop
from isletsweep.simulation.solver.tableaus import BOGACKI_SHAMPINE
from isletsweep.simulation.solver.variants import PROPOSAL, STAGES, STATE

_NODES = [s for s in range(1, LAST) if BOGACKI_SHAMPINE.weights[-2:, s].any()]
"""The stages that count in the step or its error. Only this tableau's steps have gaits."""


@cell_loop
def integrate(code: SystemCode, t: Lanes, h: Lanes, back: Lanes, weights: Scalar) -> Sum:
    """Leave them in PROPOSAL. Returns the sum of squares of their errors."""
    squares, step = code.sum(), Step(t, h, back, weights)
    # The last two stages share a time, so here they count as one.
    whole, error = step.rows[LAST], [*step.error[:-2], step.error[-2] + step.error[-1]]
    for block in code.blocks(SPLIT):
        split, parts = block.split, step.parts_ahead(block, h * 0.5)
        unused = [code.lanes(0)] * len(block.variables)
        means = block.rates_from_parts(split.straight, unused, {}, t, parts)
        for i, mean in zip(split.straight, means, strict=True):
            block[PROPOSAL, i] = block.after_step(i, block.moving(i, h * mean))

        changes = {i: whole[0] * block[STAGES, i] for i in split.driven}
        errors = {i: error[0] * block[STAGES, i] for i in split.driven}
        for s in _NODES:
            state, parts = step.state(block, s), step.parts_ahead(block, step.times[s])
            rates = block.rates_from_parts(split.driven, state, {}, t + step.times[s], parts)
            for i, rate in zip(split.driven, rates, strict=True):
                changes[i] += whole[s] * rate
                errors[i] += error[s] * rate
        for i in split.driven:
            block[PROPOSAL, i] = end = block.after_step(i, block.moving(i, changes[i]))
            squares.add_square(
                block.moving(i, errors[i]) / block.tolerance(i, block[STATE, i], end)
            )
    return squares
