"""Formulas as vector code. Each part is worked out once, however many formulas share it."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import reduce
from operator import mul

from isletsweep.compiler.algebra import ONE, Call, Formula, Ratio
from isletsweep.compiler.lanes import Code, Lanes
from isletsweep.compiler.nodes import Node, is_gate, walk
from isletsweep.compiler.operations import OPERATIONS

Input = Lanes | Callable[[], Lanes]
"""A function is called as late as can be. Its loads then overlap the long chains before it."""

SIDE_BY_SIDE = 6
"""Exponentials that are written together. More would not fit in the registers."""


def is_coefficient(node: Node) -> bool:
    return not node.variables and not isinstance(node, Formula | Ratio | Call)


def coefficients_in(formulas: Iterable[Formula]) -> list[Node]:
    """Those that `emit` will ask for. Plain numbers are compiled in."""
    nodes = walk(formulas, is_coefficient)
    return list(dict.fromkeys(p for node in nodes for p in node.parts if is_coefficient(p)))


def size(formulas: Iterable[Formula]) -> int:
    """How many parts `emit` will work out."""
    return len(walk(formulas, is_coefficient))


def emit(
    code: Code,
    formulas: Sequence[Formula],
    inputs: Mapping[Node, Input],
    coefficient: Callable[[Node], Lanes],
    *,
    finite: bool = False,
) -> list[Lanes]:
    """`finite` caps exponentials: a steep sigmoid's slope would be infinity / infinity."""
    known = {node: each for node, each in inputs.items() if not callable(each)}
    nodes = walk(formulas, is_coefficient)
    divisors = Counter(node.below for node in nodes if isinstance(node, Ratio))
    reciprocals: dict[tuple[Node, ...], Lanes] = {}

    def value(part: Node | float) -> Lanes:
        if not isinstance(part, Node):
            return code.lanes(part)
        return coefficient(part) if is_coefficient(part) else known[part]

    def product(factors: Iterable[Node | float]) -> Lanes:
        return reduce(mul, map(value, factors), code.lanes(1.0))

    def gated(result: Lanes, factors: Iterable[Node | float]) -> Lanes:
        for gate in filter(is_gate, factors):  # 0 times infinity would be NaN
            result = code.lanes(0.0).where(value(gate).equals(0), result)
        return result

    def of_ratio(ratio: Ratio) -> Lanes:
        result, below = product(ratio.above), ratio.below
        if below and divisors[below] > 1:
            if below not in reciprocals:
                reciprocals[below] = 1 / product(below)
            result *= reciprocals[below]
        elif below:
            result /= product(below)
        return gated(result, ratio.above) if len(ratio.parts) > 1 else result

    def work_out(roots: Iterable[Node]) -> None:
        for node in walk(roots, lambda node: node in known or is_coefficient(node)):
            if callable(late := inputs.get(node)):
                known[node] = late()
            elif isinstance(node, Ratio):
                known[node] = of_ratio(node)
            elif isinstance(node, Call):
                vector = OPERATIONS[node.function].vector
                assert vector, node.function
                known[node] = vector(*map(value, node.operands))
            elif isinstance(node, Formula):
                # The constant term goes first, so that every other is one multiply-add.
                terms = sorted(node.terms, key=lambda term: term[1] != ONE)
                products = (gated(value(c) * value(ratio), (c, ratio)) for c, ratio in terms)
                known[node] = sum(products, code.lanes(0.0))

    for group in _exponentials(nodes):
        work_out(each.operands[0] for each in group)
        exponents = [known[each.operands[0]] for each in group]
        capped = [exponent.at_most(100.0) if finite else exponent for exponent in exponents]
        known.update(zip(group, code.exp2(capped), strict=True))
    work_out(formulas)
    return [known[formula] for formula in formulas]


def _exponentials(nodes: Sequence[Node]) -> list[list[Call]]:
    """In groups, none of which needs an exponential of its own or of a later group."""
    depth: dict[Node, int] = {}
    levels: dict[int, list[Call]] = {}
    for node in nodes:
        depth[node] = max((depth.get(part, 0) for part in node.parts), default=0)
        if isinstance(node, Call) and node.function == "exp2":
            depth[node] += 1
            levels.setdefault(depth[node], []).append(node)
    return [
        level[first : first + SIDE_BY_SIDE]
        for _, level in sorted(levels.items())
        for first in range(0, len(level), SIDE_BY_SIDE)
    ]
