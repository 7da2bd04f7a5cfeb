"""The slow parts of a model's rates, found from its formulas.

A variable counts as slow if neither the voltage nor another cell enters its rate. A *slow part* is
a piece of a formula that only slow variables enter. Within a step it is nearly a straight line in
time, so it need be worked out only once a step. The guess costs no accuracy where it is wrong: see
`gaits`.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import starmap
from typing import Any, NamedTuple

from isletsweep.compiler.algebra import (
    ONE,
    TIME,
    Call,
    Formula,
    Ratio,
    Term,
    Variable,
    formula,
    term,
)
from isletsweep.compiler.emitting import is_coefficient, size
from isletsweep.compiler.nodes import Node, walk

WORTH = 0.6
"""The rest must be under this share of the whole, or keeping the parts costs what it saves."""


class Split(NamedTuple):
    parts: tuple[Formula, ...] = ()
    rest: tuple[Formula, ...] = ()
    """The rates, with `stand_in(k)` in the place of part k."""
    share: float = 1.0
    """The size of the rest, over that of the rates."""
    fast: Sequence[int] = ()
    """The variables that are not slow, by number."""
    straight: Sequence[int] = ()
    """The slow variables whose whole rate is a slow part."""
    driven: Sequence[int] = ()
    """The other slow variables."""


def stand_in(number: int) -> Variable:
    return Variable(f"slow part {number}")


def split(
    rates: Sequence[Formula], variables: Sequence[Variable], exchanged: Sequence[int] = ()
) -> Split:
    """With no parts, if there is too little to gain."""
    calm = {*variables[1:], TIME}
    fast = [i for i, rate in enumerate(rates) if i in (0, *exchanged) or rate.variables - calm]
    numbers = [i for i in range(len(rates)) if i not in fast]
    slow = {variables[i] for i in numbers}
    parts: dict[Formula, Variable] = {}
    rewritten: dict[Node, Any] = {}

    def is_slow(node: Node) -> bool:
        return bool(node.variables) and node.variables <= slow

    def stand_in_for(part: Formula) -> Variable:
        return parts.setdefault(part, stand_in(len(parts)))

    def whole(each: Formula) -> Formula:
        return formula(stand_in_for(each)) if is_slow(each) else rewritten[each]

    def regrouped(terms: Sequence[Term]) -> Formula:
        """Terms with the same fast factors share one part."""
        groups: dict[Ratio, list[Term]] = defaultdict(list)
        for coefficient, ratio in terms:
            sides = (ratio.above, ratio.below)
            factors = Ratio(*([rewritten[x] for x in side if not is_slow(x)] for side in sides))
            groups[factors].append((coefficient, Ratio(*(filter(is_slow, side) for side in sides))))
        return Formula(starmap(joined, groups.items()))

    def joined(factors: Ratio, group: Sequence[Term]) -> Term:
        # A lone term's coefficient stays outside, so that other rates can share its part.
        coefficient, ratio = group[0] if len(group) == 1 else (1.0, Ratio([Formula(group)]))
        above = factors.above if ratio == ONE else (stand_in_for(term(1.0, ratio)), *factors.above)
        return coefficient, Ratio(above, factors.below)

    for node in walk(rates, lambda node: is_slow(node) or is_coefficient(node)):
        if isinstance(node, Formula):
            rewritten[node] = regrouped(node.terms)
        elif isinstance(node, Call):
            rewritten[node] = Call(node.function, *map(whole, node.operands))
        else:
            rewritten[node] = node
    rest = tuple(map(whole, rates))
    if size(rest) >= WORTH * size(rates):
        return Split()
    straight = [i for i in numbers if rates[i].variables <= slow]
    driven = [i for i in numbers if i not in straight]
    return Split(tuple(parts), rest, size(rest) / size(rates), fast, straight, driven)
