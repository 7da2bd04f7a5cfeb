"""Conjugate gradients for (D + L) x = r, where D is positive and diagonal and L is the Laplacian.

Strong coupling puts most of the answer in one mode, in which all cells move together. That is also
the mode that converges worst. So it is solved for exactly, and kept out of the iteration (Saad,
Yeung, Erhel and Guyomarc'h's deflated method). The preconditioner is the diagonal. Padding and
silenced cells have zeros in every field, and keep them.
"""

from isletsweep.compiler.jit import kernel
from isletsweep.compiler.lanes import Lanes, Scalar, Total
from isletsweep.simulation.solver.system import FREE, System, SystemCode, cell_loop

# The fields, after field 0, which is the caller's.
DIAGONAL = 1  # D
INVERSE = 2  # 1 / (the diagonal of D + L)
SOLUTION = 3  # x
RESIDUAL = 4  # r - (D + L) x
DIRECTION, PRODUCT = 5, 6  # p, and (D + L) p
ONES, ONES_PRODUCT = 7, 8
FIELDS = 9

MOST_ITERATIONS = 200


@kernel(inline="always")
def prepare(system: System) -> float:
    """Once D is set: the inverse of the matrix in the mode of all ones."""
    curvature: float = _multiply(system, ONES, ONES_PRODUCT)
    return 1 / curvature if curvature > 0 else 0.0


@kernel(inline="always")
def solve(system: System, total: float, together: float, allowance: float) -> int:
    """Improve SOLUTION until its error's energy is about `allowance`. Returns the iterations.

    `total` is the sum of RESIDUAL, and `together` is what `prepare` gave.
    """
    energy, overlap = _descend(system, ONES, ONES_PRODUCT, total * together)
    # At least one iteration: under weak coupling it all but finishes the job. But where all cells
    # are alike, or there is only one, rounding is all that is left, and there is no way to descend.
    negligible = max(1e-9 * allowance, min(allowance, 1e-12 * total * total * together))
    memory = 0.0
    for iteration in range(MOST_ITERATIONS):
        if not energy > (allowance if iteration else negligible):
            return iteration
        _turn(system, memory, overlap * together)
        last, length = energy, energy / _multiply(system, DIRECTION, PRODUCT)
        energy, overlap = _descend(system, DIRECTION, PRODUCT, length)
        memory = energy / last
    return MOST_ITERATIONS


@cell_loop
def _turn(code: SystemCode, memory: Lanes, shift: Lanes) -> None:
    with code.blocks() as block:
        # A failed step may have left NaN in the old direction, and 0 * NaN is NaN.
        old = (memory * block.get(DIRECTION)).where(memory > 0)
        new = block.get(RESIDUAL) * block.get(INVERSE) - shift
        block.put(DIRECTION, (old + new).where(block.mask(FREE)))


@cell_loop
def _multiply(code: SystemCode, direction: Scalar, product: Scalar) -> Total:
    curvature = code.total()
    with code.blocks() as block:
        p = block.get(direction)
        q = block.get(DIAGONAL) * p + block.laplacian(direction)
        block.put(product, q.where(block.mask(FREE)))
        curvature.add(p * q)
    return curvature


@cell_loop
def _descend(
    code: SystemCode, direction: Scalar, product: Scalar, length: Lanes
) -> tuple[Total, Total]:
    energy, overlap = code.total(), code.total()
    with code.blocks() as block:
        residual = block.get(RESIDUAL) - length * block.get(product)
        block.put(RESIDUAL, residual)
        block.put(SOLUTION, block.get(SOLUTION) + length * block.get(direction))
        preconditioned = residual * block.get(INVERSE)
        energy.add(preconditioned * residual)
        overlap.add(preconditioned * block.get(ONES_PRODUCT))
    return energy, overlap
