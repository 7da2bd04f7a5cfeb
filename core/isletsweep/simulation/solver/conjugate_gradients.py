"""Conjugate gradients for (D + L) x = r, where D is positive and diagonal and L is the Laplacian.

Strong coupling puts most of the answer in one mode, in which all cells move together. That is also
the mode that converges worst. So it is solved for exactly, and kept out of the iteration (Saad,
Yeung, Erhel and Guyomarc'h's deflated method). A well-mixed variable has no other mode, and so no
iteration. The preconditioner is the diagonal.

Each exchange has its own such system and fields. Padding and silenced cells have zeros in every
field, and keep them.
"""

from isletsweep.compiler.jit import kernel
from isletsweep.compiler.lanes import Lanes, Scalar
from isletsweep.simulation.solver.system import (
    FREE,
    REAL,
    Block,
    Sum,
    System,
    SystemCode,
    cell_loop,
)

# The fields, after fields 0 and 1, which are the caller's.
DIAGONAL = 2  # D
INVERSE = 3  # 1 / (the diagonal of D + L)
SOLUTION = 4  # x
RESIDUAL = 5  # r - (D + L) x
DIRECTION, PRODUCT = 6, 7  # p, and (D + L) p
ONES, ONES_PRODUCT = 8, 9
FIELDS = 10

ALLOWANCE, TOGETHER = range(2)
"""An exchange's notes: the energy that its error may have, and the inverse of its matrix in the
mode of all ones."""
MOST_ITERATIONS = 200


@kernel(inline="always")
def prepare(system: System, k: int) -> None:
    """Once the D of exchange `k` is set."""
    curvature: float = _multiply(system, k, ONES, ONES_PRODUCT)
    system.notes[k, TOGETHER] = 1 / curvature if curvature > 0 else 0.0


@kernel(inline="always")
def solve(system: System, k: int, total: float, is_first: bool) -> tuple[int, bool]:
    """Improve SOLUTION until its error is within the allowance. `total` is the sum of RESIDUAL.

    Returns the iterations, and whether it was within that already.
    """
    allowance, together = system.notes[k, ALLOWANCE], system.notes[k, TOGETHER]
    energy, overlap = _descend(system, k, ONES, ONES_PRODUCT, total * together)
    was_solved = not energy + total * total * together > allowance
    # At least one iteration: under weak coupling it all but finishes the job. But where all cells
    # are alike, or there is only one, rounding is all that is left, and there is no way to descend.
    negligible = max(1e-9 * allowance, min(allowance, 1e-12 * total * total * together))
    memory = 0.0
    for iteration in range(MOST_ITERATIONS):
        if not energy > (negligible if is_first and not iteration else allowance):
            return iteration, was_solved
        _turn(system, k, memory, overlap * together)
        last, length = energy, energy / _multiply(system, k, DIRECTION, PRODUCT)
        energy, overlap = _descend(system, k, DIRECTION, PRODUCT, length)
        memory = energy / last
    return MOST_ITERATIONS, False


def _moving(block: Block, k: int, lanes: Lanes) -> Lanes:
    return lanes.where(block.mask(REAL if k else FREE))


@cell_loop
def _turn(code: SystemCode, exchange: Scalar, memory: Lanes, shift: Lanes) -> None:
    for k in code.exchange(exchange):
        for block in code.blocks(exchange=k):
            # A failed step may have left NaN in the old direction, and 0 * NaN is NaN.
            old = (memory * block.get(DIRECTION, k)).where(memory > 0)
            new = block.get(RESIDUAL, k) * block.get(INVERSE, k) - shift
            block.put(DIRECTION, _moving(block, k, old + new), k)


@cell_loop
def _multiply(code: SystemCode, exchange: Scalar, direction: Scalar, product: Scalar) -> Sum:
    curvature = code.sum()
    for k in code.exchange(exchange):
        for block in code.blocks(exchange=k):
            p = block.get(direction, k)
            q = block.get(DIAGONAL, k) * p + block.laplacian(direction, k)
            block.put(product, _moving(block, k, q), k)
            curvature.add(p * q)
    return curvature


@cell_loop
def _descend(
    code: SystemCode, exchange: Scalar, direction: Scalar, product: Scalar, length: Lanes
) -> tuple[Sum, Sum]:
    energy, overlap = code.sum(), code.sum()
    for k in code.exchange(exchange):
        for block in code.blocks(exchange=k):
            residual = block.get(RESIDUAL, k) - length * block.get(product, k)
            block.put(RESIDUAL, residual, k)
            block.put(SOLUTION, block.get(SOLUTION, k) + length * block.get(direction, k), k)
            preconditioned = residual * block.get(INVERSE, k)
            energy.add(preconditioned * residual)
            overlap.add(preconditioned * block.get(ONES_PRODUCT, k))
    return energy, overlap
