"""Rewrite formulas so that a removable 0/0 gives its limit.

Rate formulas and the GHK current divide by exp(x) - 1 something that vanishes with x. Near x = 0,
float32 has no digits left of either. So exp(x) - 1 is written as x / B(x), where the Bernoulli
function B is smooth, and the numerator is divided by x as a polynomial: N / x = Q + R / x.

That holds for any values of the constants. If R is 0 for all of them, it is dropped. If it is 0
only for some, as in (V - a) / (exp(V - b) - 1), R / x stays, and is switched off where R is 0.
"""

import math
from collections.abc import Sequence
from functools import cache

from isletsweep.compiler.algebra import (
    ONE,
    Call,
    Coefficient,
    Factor,
    Folded,
    Formula,
    Ratio,
    Variable,
    combine,
    formula,
    term,
    total,
)
from isletsweep.compiler.nodes import Node, walk
from isletsweep.compiler.operations import LOG2_E, ROUNDING, call, exp2m1, perform, where

DEPTH = 4
"""How many brackets deep a numerator is searched for its zero."""
_ARITHMETIC = ("add", "multiply", "divide", "residue")


def with_limits(formulas: Sequence[Formula]) -> list[Formula]:
    """The same formulas, but for their 0/0. One that has none comes back unchanged."""
    new: dict[Node, Formula] = {}
    for node in walk(formulas, lambda node: not node.variables):
        changed = any(part in new for part in node.parts)
        if isinstance(node, Call) and changed:
            new[node] = call(node.function, *(new.get(x, x) for x in node.operands))
        elif isinstance(node, Formula) and changed:
            new[node] = total(term(c) * new.get(r, term(1.0, r)) for c, r in node.terms)
        elif isinstance(node, Ratio):
            ratio = Ratio(*([new.get(f, f) for f in side] for side in (node.above, node.below)))
            if (limit := _limit(ratio) or _term_by_term(ratio)) or changed:
                new[node] = limit or term(1.0, ratio)
    return [new.get(each, each) for each in formulas]


def _is(function: str, factor: Node) -> bool:
    return isinstance(factor, Call) and factor.function == function


def _limit(ratio: Ratio) -> Formula | None:
    """The ratio with its 0/0 removed, or None if it has none."""
    scale, valid = formula(1), formula(1)
    sides: tuple[list[Factor], list[Factor]] = [], []
    for side, factors in enumerate((ratio.above, ratio.below)):
        for factor in factors:
            found = _as_product(factor)
            if found is None or (side == 0 and found[1] != formula(1)):
                sides[side].append(factor)
                continue
            (coefficient, product), valid = found[0].as_term(), valid * found[1]
            scale = scale / term(coefficient) if side else scale * term(coefficient)
            sides[side].extend(product.above)
            sides[1 - side].extend(product.below)
    cancelled = _cancelled(Ratio(*sides))
    return cancelled and where(valid, scale * cancelled, term(1.0, ratio))


def _term_by_term(ratio: Ratio) -> Formula | None:
    """For a zero that stands outside a sum of poles, as in V * (a / (1 - e) - b / (1 - 1 / e))."""
    for i, factor in enumerate(ratio.above):
        others = ratio.above[:i] + ratio.above[i + 1 :]
        if others and isinstance(factor, Formula) and any(_has_pole(r) for _, r in factor.terms):
            products = [Ratio(others + r.above, ratio.below + r.below) for _, r in factor.terms]
            if any(limits := [_limit(product) for product in products]):
                parts = zip(factor.terms, products, limits, strict=True)
                return total(term(c) * (limit or term(1.0, r)) for (c, _), r, limit in parts)
    return None


def _has_pole(ratio: Ratio) -> bool:
    return any(_as_product(factor) or factor in _zeros(ratio) for factor in ratio.below)


def _zeros(ratio: Ratio) -> set[Factor]:
    """The factors of each x whose B(x) is in the ratio."""
    calls = [factor for factor in ratio.parts if _is("bernoulli", factor)]
    return {
        f for each in calls if isinstance(each, Call) for f in each.operands[0].as_term()[1].above
    }


def _as_product(factor: Factor) -> tuple[Formula, Formula] | None:
    """A difference of exponentials, as a multiple of exp(x) - 1, and the condition for that."""
    if isinstance(factor, Call) and factor.function == "tanh":
        x, exponential = factor.operands
        return exp2m1(x * (2 * LOG2_E)) / (exponential + 1), formula(1)
    if not isinstance(factor, Formula) or len(factor.terms) != 2:
        return None
    (a, p), (b, q) = sorted(factor.terms, key=lambda each: each[1] == ONE)
    (u, rest), (v, other_rest) = _exponent(p), _exponent(q)
    if rest != other_rest or not (u - v).variables:
        return None
    weight = -term(a) / term(b)
    if (sure := _value_if_fixed(weight.as_term()[0])) is not None:
        if not sure > 0:
            return None
        weight = formula(1.0 if abs(sure - 1) <= ROUNDING else sure)
    product = -term(b, q) * exp2m1(u - v + call("log", weight) * LOG2_E)
    return product, call("above_0", weight)


def _exponent(ratio: Ratio) -> tuple[Formula, Ratio]:
    """The ratio as 2**w * rest."""
    w = total(
        factor.operands[0] * sign
        for sign, side in ((1.0, ratio.above), (-1.0, ratio.below))
        for factor in side
        if isinstance(factor, Call) and factor.function == "exp2"
    )
    return w, Ratio(
        *([f for f in side if not _is("exp2", f)] for side in (ratio.above, ratio.below))
    )


def _cancelled(ratio: Ratio) -> Formula | None:
    """Divide the numerator by any factor of the denominator that vanishes with it."""
    if not (zeros := _zeros(ratio)):
        return None
    for i, factor in enumerate(ratio.below):
        divisor = formula(factor)
        quotient, remainder = _divide(Ratio(ratio.above), divisor)
        if quotient.terms and (not remainder.terms or factor in zeros):
            scale, top = quotient.as_term()
            others = ratio.below[:i] + ratio.below[i + 1 :]
            rest = Ratio(top.above, top.below + others)
            again = _cancelled(rest) if len(rest.below) < len(ratio.below) else None
            pole = remainder * term(1.0, Ratio((), ratio.below))
            return term(scale) * (again or term(1.0, rest)) + pole
    return None


def _divide(numerator: Ratio, divisor: Formula) -> tuple[Formula, Formula]:
    """Q and R such that numerator = Q * divisor + R. One term of the divisor, a bare variable if
    there is one, is taken out of R as far as sums and products allow."""
    changing = [each for each in divisor.terms if each[1] != ONE]
    if not changing:
        return Formula(), term(1.0, numerator)
    scale, pivot = min(changing, key=lambda each: not _is_bare(each[1]))
    root = -Formula(each for each in divisor.terms if each[1] != pivot) / term(scale)

    @cache
    def divide(node: "Ratio | Factor", depth: int) -> tuple[Formula, Formula]:
        whole = term(1.0, node) if isinstance(node, Ratio) else formula(node)
        if whole == term(1.0, pivot):
            return 1 / term(scale), root
        if depth > DEPTH or not pivot.variables <= node.variables:
            return Formula(), whole
        if isinstance(node, Formula):
            parts = [(term(c), *divide(r, depth + 1)) for c, r in node.terms]
            quotient = total(c * q for c, q, _ in parts)
            remainder = _residue([c * r for c, _, r in parts])
        elif isinstance(node, Ratio):
            quotient, remainder = Formula(), term(1.0, Ratio((), node.below))
            for factor in node.above:
                q, r = divide(factor, depth)
                quotient, remainder = quotient * formula(factor) + remainder * q, remainder * r
        else:
            return Formula(), whole
        return quotient, remainder if quotient.terms else whole

    return divide(numerator, 0)


def _is_bare(ratio: Ratio) -> bool:
    return len(ratio.parts) == 1 and not ratio.below and isinstance(ratio.above[0], Variable)


def _residue(formulas: Sequence[Formula]) -> Formula:
    """Their sum, in which coefficients that cancel give exactly 0, and not their rounding error."""
    sums: dict[Ratio, Coefficient] = {}
    for b, ratio in (each for whole in formulas for each in whole.terms):
        a = sums.get(ratio, 0.0)
        if isinstance(a, float) and isinstance(b, float):
            sums[ratio] = float(perform("residue", a, b))
        elif abs((_value_if_fixed(combine("divide", a, b)) or 0.0) + 1) <= ROUNDING:
            sums[ratio] = 0.0
        else:
            sums[ratio] = Folded("residue", a, b)
    return Formula((coefficient, ratio) for ratio, coefficient in sums.items())


def _value_if_fixed(coefficient: Coefficient) -> float | None:
    """The coefficient's value, if its constants cancel out of it, as in k / k.

    It is tried at two arbitrary points. All but sums, products and quotients count as constants.
    """
    if not isinstance(coefficient, Node):
        return coefficient

    def at(digits: slice) -> float:
        values: dict[object, float] = {}
        for node in walk([coefficient]):
            if isinstance(node, Folded) and node.function in _ARITHMETIC:
                a, b = (values[x] if isinstance(x, Node) else x for x in node.operands)
                value = combine(node.function.replace("residue", "add"), a, b)
                values[node] = value if isinstance(value, float) else math.nan
            else:
                values[node] = 1 + int(node.digest[digits], 16) / 16**12
        return values[coefficient]

    first, second = at(slice(12)), at(slice(12, 24))
    return first if abs(first - second) <= ROUNDING * abs(first) else None
