"""The explicit method between kicks: Merson's formula of order 4, with five evaluations.

Kicks keep steps short, and spoil the last stage that the usual formulas carry over. Their eight
evaluations would then buy nothing.
"""

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.compiler.lanes import Lanes, dot
from isletsweep.simulation.solver.control import Clock
from isletsweep.simulation.solver.system import Sum, System, SystemCode, cell_loop
from isletsweep.simulation.solver.tableaus import Tableau, square
from isletsweep.simulation.solver.variants import PROPOSAL, STAGES, STATE, Attempt, Method

_ROWS = square(
    (1 / 3,),
    (1 / 6, 1 / 6),
    (1 / 8, 0, 3 / 8),
    (1 / 2, 0, -3 / 2, 2),
    (1 / 6, 0, 0, 2 / 3, 1 / 6),
)
_ERROR = np.array([2, 0, -9, 8, -1]) / 30
_TIMES = np.append(0, _ROWS[:-1].sum(axis=1))
_LAST = len(_ROWS) - 1


def _dense() -> Floats:
    """A cubic that meets the conditions for order 3, and ends where the step does."""
    trees = [_TIMES**0, _TIMES, _TIMES**2, np.append(0, _ROWS[:-1] @ _TIMES)]
    lower = np.linalg.lstsq(trees, np.eye(4, 2) / [1, 2], rcond=None)[0]
    return np.column_stack([lower, _ROWS[-1] - lower.sum(axis=1)])


@cell_loop
def _stages(code: SystemCode, t: Lanes, h: Lanes) -> Sum:
    """Stage s has its exchanged variables in field s % 2. Returns the sum of squared errors."""
    squares = code.sum()
    *rows, error = ([h * weight if weight else 0.0 for weight in row] for row in (*_ROWS, _ERROR))
    for block in code.blocks():
        block.offer_state(0)
    for s, time in enumerate(_TIMES):
        sums_of = code.sums(s % 2)
        for block in code.blocks():
            before = [[block[STAGES + k, i] for k in range(s)] for i in block.variables]
            own = [dot(rows[s - 1], before[i], block[STATE, i]) for i in block.variables]
            rates = block.rates(block.offered(s % 2, own.__getitem__), sums_of(block), t + h * time)
            for i, rate in enumerate(rates):
                block[STAGES + s, i], stages = rate, [*before[i], rate]
                if s == _LAST:
                    block[PROPOSAL, i] = end = block.after_step(i, dot(rows[s], stages))
                    squares.add_square(
                        dot(error, stages) / block.tolerance(i, block[STATE, i], end)
                    )
                elif i in block.exchanges:
                    block.put(1 - s % 2, dot(rows[s], stages, block[STATE, i]), block.exchanges[i])
    return squares


def _attempt(system: System, weights: Floats, clock: Clock, h: float) -> Attempt:
    return _stages(system, clock.t - clock.origin, h), 0.0, _LAST + 1.0, _LAST + 1.0


MERSON = Method("explicit", _attempt, (Tableau(_ROWS, _dense(), 5),), lambda _: 0, fields=2)
