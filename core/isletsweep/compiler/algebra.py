"""Formulas, and their arithmetic.

A formula is a sum of coefficient * (product of factors) / (product of factors). Whatever depends
on constants alone collects in the coefficients, which NumPy works out in float64, outside the step
loop. So `exp((V_m - V) / S_m)` costs one multiply-add before the exponential, and a product of
sigmoids costs one division.
"""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np

from isletsweep.compiler.nodes import Node, is_gate

Coefficient: TypeAlias = "float | Given | Folded | Switch"
Factor: TypeAlias = "Variable | Call | Formula"
Term: TypeAlias = "tuple[Coefficient, Ratio]"

MOST_FACTORS, MOST_TERMS = 8, 32
"""Longer products and sums are not merged into others. That bounds the size of a formula, and
keeps products within the range of float32."""
GATES = {"above_0", "at_least_0", "is_0", "residue"}


class Given(Node):
    """A constant."""

    def __init__(self, name: str) -> None:
        super().__init__(name)


class Folded(Node):
    """A function of coefficients."""

    def __init__(self, function: str, *operands: Coefficient) -> None:
        gate = function in GATES or any(map(is_gate, operands))
        super().__init__((function, operands), operands, gate)
        self.function, self.operands = function, operands


class Switch(Node):
    """A comparison with 0, or the floor, of a formula in time alone. The solver stops wherever
    one changes, so to the compiled code it is a constant."""

    def __init__(self, function: str, argument: "Formula") -> None:
        super().__init__((function, argument), [argument], function in GATES)
        self.function, self.argument, self.variables = function, argument, frozenset()


class Variable(Node):
    """Something that changes from step to step."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.variables = frozenset([self])


class Call(Node):
    """One of the few operations that have vector code. The others are written in them."""

    def __init__(self, function: str, *operands: "Formula") -> None:
        super().__init__((function, operands), operands, function in GATES)
        self.function, self.operands = function, operands


class Ratio(Node):
    def __init__(self, above: Iterable[Factor] = (), below: Iterable[Factor] = ()) -> None:
        self.above, self.below = tuple(above), tuple(below)
        gate = any(map(is_gate, self.above))
        super().__init__((self.above, self.below), self.above + self.below, gate)


ONE = Ratio()
TIME = Variable("time since the origin")


class Formula(Node):
    def __init__(self, terms: Iterable[Term] = ()) -> None:
        self.terms = tuple(term for term in terms if term[0] != 0.0)
        gates = [is_gate(c) or ratio.gate for c, ratio in self.terms if ratio != ONE or is_gate(c)]
        parts = (part for term in self.terms for part in term)
        super().__init__(self.terms, parts, bool(gates) and all(gates))

    def __add__(self, other: "Formula | float") -> "Formula":
        return total([self, formula(other)])

    def __mul__(self, other: "Formula | float") -> "Formula":
        other = formula(other)
        if not self.terms or not other.terms:
            return Formula()
        for a, b in (self, other), (other, self):
            if (scale := a.as_constant()) is not None:
                return Formula((combine("multiply", scale, c), ratio) for c, ratio in b.terms)
        (c, p), (d, q) = self.as_term(), other.as_term()
        if max(len(p.above + q.above), len(p.below + q.below)) > MOST_FACTORS:
            return term(1.0, Ratio((self, other)))
        return term(combine("multiply", c, d), Ratio(p.above + q.above, p.below + q.below))

    def __rtruediv__(self, other: "Formula | float") -> "Formula":
        coefficient, ratio = self.as_term()
        return term(combine("divide", 1.0, coefficient), Ratio(ratio.below, ratio.above)) * other

    def __truediv__(self, other: "Formula | float") -> "Formula":
        return formula(other).__rtruediv__(self)

    def __neg__(self) -> "Formula":
        return self * -1.0

    def __sub__(self, other: "Formula | float") -> "Formula":
        return self + -other

    def __rsub__(self, other: float) -> "Formula":
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__

    def as_constant(self) -> "Coefficient | None":
        """The formula's value, or None if it changes from step to step."""
        if any(ratio != ONE for _, ratio in self.terms):
            return None
        return self.terms[0][0] if self.terms else 0.0

    def as_term(self) -> Term:
        if not self.terms:
            return 0.0, ONE
        return self.terms[0] if len(self.terms) == 1 else (1.0, Ratio((self,)))


ZERO = Formula()


def term(coefficient: Coefficient, ratio: Ratio = ONE) -> Formula:
    return Formula([(coefficient, ratio)])


def formula(value: "Factor | Coefficient") -> Formula:
    if isinstance(value, Formula):
        return value
    if isinstance(value, Variable | Call):
        return term(1.0, Ratio((value,)))
    return term(value if isinstance(value, Node) else float(value))


def total(formulas: Iterable[Formula]) -> Formula:
    sums: dict[Ratio, Coefficient] = {}
    for each in formulas:
        for coefficient, ratio in each.terms if len(each.terms) <= MOST_TERMS else [each.as_term()]:
            sums[ratio] = combine("add", sums.get(ratio, 0.0), coefficient)
    return Formula((coefficient, ratio) for ratio, coefficient in sums.items())


def combine(function: str, a: Coefficient, b: Coefficient) -> Coefficient:
    """Add, multiply or divide."""
    if isinstance(a, float) and isinstance(b, float):
        with np.errstate(all="ignore"):
            return float(getattr(np, function)(a, b))
    neutral = 0.0 if function == "add" else 1.0
    if b == neutral:
        return a
    return b if a == neutral and function != "divide" else Folded(function, a, b)
