"""The explicit method: Tsitouras's Runge-Kutta pair of orders 5 and 4.

Ch. Tsitouras, Computers & Mathematics with Applications 62 (2011) 770-775.
"""

import numpy as np

from isletsweep.solver.lanes import Lanes, Total, dot
from isletsweep.solver.system import PROPOSAL, STAGES, STATE, Block, Method, Sweep, System, sweep

# fmt: off
A = (
    (0.161,),
    (-0.008480655492356989, 0.335480655492357),
    (2.8971530571054935, -6.359448489975075, 4.3622954328695815),
    (5.325864828439257, -11.748883564062828, 7.4955393428898365, -0.09249506636175525),
    (5.86145544294642, -12.92096931784711, 8.159367898576159, -0.071584973281401,
     -0.028269050394068383),
    (0.09646076681806523, 0.01, 0.4798896504144996, 1.379008574103742, -3.290069515436081,
     2.324710524099774),
)
ERROR = (-0.00178001105222577714, -0.0008164344596567469, 0.007880878010261995,
         -0.1447110071732629, 0.5823571654525552, -0.45808210592918697, 1 / 66)
DENSE = np.array([
    (1.0, -2.763706197274826, 2.9132554618219126, -1.0530884977290216),
    (0.0, 0.13169999999999998, -0.2234, 0.1017),
    (0.0, 3.9302962368947516, -5.941033872131505, 2.490627285651253),
    (0.0, -12.411077166933676, 30.33818863028232, -16.548102889244902),
    (0.0, 37.50931341651104, -88.1789048947664, 47.37952196281928),
    (0.0, -27.896526289197286, 65.09189467479366, -34.87065786149661),
    (0.0, 1.5, -4.0, 2.5),
])
# fmt: on


def _stages(block: Block, variable: int, count: int) -> list[Lanes]:
    return [block[STAGES + s, variable] for s in range(count)]


@sweep
def _first_stage(code: Sweep) -> None:
    with code.blocks() as block:
        block.put(0, block[STATE, 0])
    with code.blocks() as block:
        state = [block[STATE, i] for i in code.variables]
        for i, rate in enumerate(block.rates(state, block.laplacian(0))):
            block[STAGES, i] = rate


@sweep
def _other_stages(code: Sweep, h: Lanes) -> Total:
    """One pass over the cells per stage. Neighbours need a stage's voltage before its pass begins,
    so the pass before leaves it in a field. The other variables never leave the registers."""
    squares = code.total()
    with code.blocks() as block:
        block.put(0, block[STATE, 0] + h * A[0][0] * block[STAGES, 0])

    for s, row in enumerate(A, start=1):
        with code.blocks() as block:
            coupling = block.laplacian((s - 1) % 2)
            stages = [_stages(block, i, s) for i in code.variables]
            start = [block[STATE, i] for i in code.variables]
            state = [block.get((s - 1) % 2)]
            state += [start[i] + h * dot(row, stages[i]) for i in code.variables[1:]]
            for i, rate in enumerate(block.rates(state, coupling)):
                block[STAGES + s, i] = rate
                stages[i].append(rate)
            if s < len(A):
                block.put(s % 2, start[0] + h * dot(A[s], stages[0]))
            else:
                for i in code.variables:
                    block[PROPOSAL, i] = state[i]
                    squares.add(block.squared_error(h * dot(ERROR, stages[i]), start[i], state[i]))
    return squares


def _attempt(system: System, h: float, fresh: bool) -> tuple[float, int, int]:
    if fresh:
        _first_stage(system)
    return _other_stages(system, h), len(A) + fresh, len(A)


TSIT5 = Method("explicit", _attempt, error_order=5, dense=DENSE, first_same_as_last=True)
