"""Noise, as a kick to each cell in the middle of each step of a fixed length.

Between kicks the equations are deterministic, and either method follows them to its tolerance. So
no step is unstable. This is Strang's splitting, which has weak order 2 where the noise does not
depend on the state, and 1 where it does. A kick's size is taken before it, as Itô's integral is.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from isletsweep.compiler import draws
from isletsweep.compiler.jit import kernel
from isletsweep.compiler.lanes import Lanes, Scalar
from isletsweep.simulation.solver.control import Clock
from isletsweep.simulation.solver.equations import LAPLACIAN
from isletsweep.simulation.solver.system import System, SystemCode, cell_loop
from isletsweep.simulation.solver.variants import CARRY, NEXT_CARRY, STATE


class Kicks(NamedTuple):
    step: float
    """Between two kicks. Infinite if there is no noise."""
    origin: float
    """Where kick 0's step starts. Samples then lie midway between kicks."""
    halved: bool
    """Whether two kicks share out the draw that one would get at twice the step."""
    key: NDArray[np.uint32]
    numbers: NDArray[np.uint32]
    """The public number of the cell in each place."""


@kernel(inline="always")
def time_of(kicks: Kicks, number: int) -> float:
    """A hair late and early in turn, so that samples which fall on kicks see both sides alike."""
    return kicks.origin + (number + (0.4999 if number % 2 else 0.5001)) * kicks.step


@kernel(inline="always")
def kick(system: System, kicks: Kicks, clock: Clock) -> None:
    """Give the one that is due."""
    draw, angle = clock.kicks, 0.0
    if kicks.halved:
        draw, angle = draw // 2, math.pi / 4 if draw % 2 else -math.pi / 4
    root = math.sqrt(kicks.step)
    _kick(system, kicks.key, kicks.numbers, draw, angle, root, clock.t - clock.origin)
    clock.kicks += 1
    clock.next_kick = time_of(kicks, clock.kicks)


@cell_loop
def _kick(
    code: SystemCode,
    key: Scalar,
    numbers: Scalar,
    draw: Scalar,
    angle: Lanes,
    root: Lanes,
    t: Lanes,
) -> None:
    first, second = (draws.words(code, code.read(code.at(key, k))) for k in range(2))
    for block in code.blocks():
        if not (terms := block.equations.noise):
            continue
        cells = code.read(code.at(numbers, block.index, code.target.width), first.type)
        normals = {}
        for source in dict.fromkeys(each.source for each in terms):
            own = first, code.builder.add(second, draws.words(code, source))
            normals[source] = draws.normal(code, own, (cells, draws.words(code, draw)), angle)
        state = [block[STATE, i] for i in block.variables]
        sizes = block.evaluate([each.size for each in terms], state, {LAPLACIAN: code.lanes(0)}, t)
        changes = {each.variable: code.lanes(0) for each in terms}
        for each, size in zip(terms, sizes, strict=True):
            changes[each.variable] += size * root * normals[each.source]
        for i, change in changes.items():
            block[STATE, i] = block.after_step(i, block.moving(i, change))
            block[CARRY, i] = block[NEXT_CARRY, i]
