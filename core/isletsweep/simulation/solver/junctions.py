"""The sum over each cell's neighbours, a block of cells at a time, from the packed edges."""

from llvmlite import ir

from isletsweep.compiler.lanes import INDEX, INT32, Code, Lanes, Scalar
from isletsweep.simulation.solver.tiling import PERMUTATIONS, SHIFTS, Style, Windows


def laplacian(
    code: Code, windows: Windows, style: Style, block: Scalar, field: Scalar, *, exact: bool
) -> Lanes:
    """sum_j w_ij (x_i - x_j) for the cells of `block`, where `field` is the address of x.

    `field` must have a vector of zeros before it, and two after. Unless `exact`, an unweighted sum
    is taken as degree * x_i - sum_j x_j. That is quicker, but has the rounding error of x, not of a
    difference, which a very strong coupling would magnify.
    """
    width, weighted = code.target.width, style.weighted
    own = code.load(code.at(field, block, width))
    degree = code.load(code.at(windows.degrees, block, width))
    total = code.total(0.0 if weighted or exact else own * degree)
    first = code.at(windows.first, block)
    span = code.read(first), code.read(code.at(first, 1))

    if style.way == "shifted":
        # A sum for each pick, so that no multiply-add waits for the one before.
        totals = [total, *(code.total() for _ in range(1, SHIFTS))]
        with code.loop(*span) as window:
            starts = code.at(windows.starts, window, SHIFTS)
            weights = code.at(windows.weights, window, SHIFTS * width)
            for k, each in enumerate(totals):
                start = code.builder.sext(code.read(code.at(starts, k)), INDEX)
                other = code.load(code.at(field, start))
                difference = (own if weighted or exact else 0.0) - other
                each.add(difference * code.load(code.at(weights, k * width)))
        return sum((each.lanes() for each in totals[1:]), total.lanes())

    fetch = _gather if style.way == "gathered" else _permute
    with code.loop(*span) as window:
        neighbours = fetch(code, windows, window, field)
        weights = code.at(windows.weights, window, len(neighbours) * width)
        terms = []
        for k, (other, present) in enumerate(neighbours):
            if weighted:
                terms.append((own - other) * code.load(code.at(weights, k * width)))
            else:
                terms.append((own - other).where(present) if exact else other)
        part = sum(terms[1:], terms[0])
        total.add(part if weighted or exact else 0.0 - part)
    return total.lanes()


Picked = list[tuple[Lanes, Scalar]]
"""For each pick of a window: the neighbours' values, and a mask of the cells that have one."""


def _gather(code: Code, windows: Windows, window: Scalar, field: Scalar) -> Picked:
    builder, picks = code.builder, code.at(windows.picks, window, code.target.width)
    value = code.vector(None)
    for lane in range(code.target.width):
        other = code.read(builder.gep(field, [code.read(code.at(picks, lane))]))
        value = builder.insert_element(value, other, INT32(lane))
    present = builder.icmp_signed(">=", code.read(picks, code.integers), code.integers(None))
    return [(Lanes(code, value), present)]


def _permute(code: Code, windows: Windows, window: Scalar, field: Scalar) -> Picked:
    builder, width = code.builder, code.target.width
    picks = code.read(code.at(windows.picks, window, width), code.integers)

    def each(number: int) -> Scalar:
        return ir.Constant(code.integers, [number] * width)

    start = code.at(field, code.read(code.at(windows.starts, window)))
    all_but_last = ir.Constant(ir.VectorType(ir.IntType(1), width), [1] * (width - 1) + [0])
    low, high = code.load(start), code.load(code.at(start, width)).where(all_but_last)
    found = []
    for k in range(PERMUTATIONS):
        place = builder.lshr(picks, each(8 * k))  # the permutation reads only the low bits
        present = builder.icmp_unsigned("!=", builder.and_(place, each(255)), each(2 * width - 1))
        found.append((code.avx512("vpermi2var", low.value, place, high.value), present))
    return found
