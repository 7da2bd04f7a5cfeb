"""Derivatives of formulas, which give the stiff method its Jacobian."""

from collections.abc import Callable, Iterator, Sequence

from isletsweep.compiler.algebra import (
    ZERO,
    Call,
    Formula,
    Ratio,
    Variable,
    combine,
    formula,
    term,
    total,
)
from isletsweep.compiler.nodes import Node, walk
from isletsweep.compiler.operations import OPERATIONS


def derivatives(formulas: Sequence[Formula], by: Variable) -> list[Formula]:
    """Each formula's slope. That of a comparison or a floor is 0."""
    slopes: dict[Node, Formula] = {by: formula(1)}

    def slope(node: Node) -> Formula:
        return slopes.get(node, ZERO)

    for node in walk(formulas, lambda node: by not in node.variables):
        if isinstance(node, Formula):
            slopes[node] = total(_of_terms(node, slope))
        elif isinstance(node, Call):
            operation = OPERATIONS[node.function]
            assert operation.slope, node.function
            operands = node.operands[: operation.operands]
            slopes[node] = operation.slope(formula(node), *operands, *map(slope, operands))
    return [slope(each) for each in formulas]


def _of_terms(whole: Formula, slope: Callable[[Node], Formula]) -> Iterator[Formula]:
    for coefficient, ratio in whole.terms:
        above, below = ratio.above, ratio.below
        for i, factor in enumerate(above):
            if slope(factor).terms:
                yield term(coefficient, Ratio(above[:i] + above[i + 1 :], below)) * slope(factor)
        for factor in below:
            # Kept apart as (f' / f) * term, since f * f overflows long before f does.
            if slope(factor).terms:
                scale, inner = slope(factor).as_term()
                relative = term(1.0, Ratio(inner.above, (*inner.below, factor)))
                product = Ratio((relative, term(1.0, ratio)))
                yield -term(combine("multiply", coefficient, scale), product)
