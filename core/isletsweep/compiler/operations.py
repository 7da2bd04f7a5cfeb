"""Every operation that equations may use, in one table. Importing this does not import numba.

A few operations have vector code and a derivative of their own. Each of the others is written in
those, and so has both. To add an operation, add its row.
"""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from isletsweep.compiler import elementary
from isletsweep.compiler.algebra import (
    GATES,
    ONE,
    TIME,
    ZERO,
    Call,
    Folded,
    Formula,
    Ratio,
    Switch,
    formula,
    term,
)

LOG2_E, LN_2 = math.log2(math.e), math.log(2)
MOST_MULTIPLICATIONS = 64
ROUNDING = 1e-13
"""A sum this much smaller than its terms is taken for 0, where it matters whether it is."""


@dataclass(frozen=True)
class Operation:
    operands: int
    numpy: Callable[..., Any]
    """On numbers and arrays."""
    written: Callable[..., Formula] | None = None
    """As a formula of its operands. None: a `Call` of itself."""
    exact: bool = False
    """Whether `written` adds no rounding. If it does, NumPy works out what is constant."""
    slope: Callable[..., Formula] | None = None
    """Of a `Call`: (its value, *operands, *the operands' slopes) -> its slope."""
    vector: Callable[..., Any] | None = None
    """Of a `Call`. Any further operands are parts of the work, which other formulas can share."""
    scalar: Callable[..., Any] | None = None
    """On single numbers, where numba lacks `numpy` or makes slow code of it."""
    internal: bool = False
    """Only the compiler writes it."""


def perform(name: str, *operands: Any) -> Any:
    """On numbers or arrays. A comparison gives 0 or 1, since NumPy's True + True is True."""
    known = OPERATIONS.get(name)
    result = known.numpy(*operands[: known.operands]) if known else getattr(np, name)(*operands)
    is_flag = isinstance(result, np.ndarray | np.generic) and result.dtype.kind == "b"
    return result.astype(np.float64) if is_flag else result


def write(name: str, *operands: Formula | float) -> Formula:
    """On formulas. Any of NumPy's ufuncs may be applied to constants alone."""
    known, formulas = OPERATIONS.get(name), [formula(operand) for operand in operands]
    if known and known.written and known.exact:
        return known.written(*formulas)
    is_ufunc = isinstance(getattr(np, name, None), np.ufunc)
    if (known or is_ufunc) and (folded := _folded(name, *formulas)) is not None:
        return folded
    if not known:
        usable = ", ".join(sorted(FUNCTIONS))
        raise TypeError(f"equations cannot apply np.{name} to a variable. They can use: {usable}.")
    return known.written(*formulas) if known.written else call(name, *formulas)


def call(name: str, *operands: Formula | float) -> Formula:
    """An operation that has vector code. On constants alone, it becomes a coefficient."""
    formulas = [formula(operand) for operand in operands]
    if (folded := _folded(name, *formulas)) is not None:
        return folded
    if name in (*GATES, "floor") and formulas[0].variables == {TIME}:
        return term(Switch(name, formulas[0]))
    return formula(Call(name, *formulas))


def _folded(name: str, *operands: Formula) -> Formula | None:
    constants: list[Any] = [operand.as_constant() for operand in operands]
    if None in constants:
        return None
    if all(isinstance(constant, float) for constant in constants):
        with np.errstate(all="ignore"):
            return formula(float(perform(name, *map(np.float64, constants))))
    return term(Folded(name, *constants))


def where(condition: Formula, a: Formula | float, b: Formula | float) -> Formula:
    a, b = formula(a), formula(b)
    if isinstance(known := condition.as_constant(), float):
        return a if known else b
    return a if a == b else call("where", condition, a, b)


def exp2m1(w: Formula) -> Formula:
    """2**w - 1, as a product in which the factors of w can be seen, and cancelled."""
    scale, ratio = w.as_term()
    bernoulli = Call("bernoulli", w, call("exp2", w))
    return term(scale, Ratio(ratio.above, (*ratio.below, bernoulli))) * LN_2


def _exp(x: Formula) -> Formula:
    return call("exp2", x * LOG2_E)


def _power(x: Formula, y: Formula) -> Formula:
    base, exponent = x.as_constant(), y.as_constant()
    if (folded := _folded("constant_power", x, y)) is not None:
        return folded
    if isinstance(exponent, float) and abs(exponent) <= MOST_MULTIPLICATIONS:
        if exponent < 0:
            return 1 / _power(x, -y)
        if (2 * exponent).is_integer():
            return _whole_power(x, int(exponent)) * (call("sqrt", x) if exponent % 1 else 1.0)
    if isinstance(base, float) and base > 0:
        return _exp(y * math.log(base))
    # The third operand is the result's size. The call adds its sign, and the cases of 0.
    return call("power", x, y, _exp(y * call("log", _absolute(x))))


def _whole_power(x: Formula, n: int) -> Formula:
    if n > 2 and x.as_term()[0] != 1.0:  # c**n / K**n can leave float32, where (c / K)**n does not
        x = term(1.0, Ratio((x,)))
    if n <= 4:
        return math.prod([x] * n, start=formula(1))
    half = term(1.0, Ratio((_whole_power(x, n // 2),)))
    return half * half * _whole_power(x, n % 2)


def _absolute(x: Formula) -> Formula:
    return where(call("at_least_0", x), x, -x)


def _wave(name: str, x: Formula) -> Formula:
    """Whole turns are taken from the constant term in float64, since time makes it large."""
    offset = Formula(each for each in x.terms if each[1] == ONE)
    rest = Formula(each for each in x.terms if each[1] != ONE)
    return call(name, rest + offset - math.tau * call("floor", offset / math.tau + 0.5))


def _true(x: Formula) -> Formula:
    return 1 - call("is_0", x)


def _other_side(x: Formula) -> Formula:
    return call("sqrt", (1 - x) * (1 + x))


def _heaviside(x: Formula, at_0: Formula) -> Formula:
    if at_0 == formula(1):
        return call("at_least_0", x)
    return call("above_0", x) + at_0 * call("is_0", x)


def _bernoulli(w: Any) -> Any:
    x = w * LN_2
    return np.where(x == 0, 1.0, x / np.expm1(x))


def _bernoulli_slope(w: Any, value: Any) -> Any:
    x = w * LN_2
    return np.where(abs(x) < 1e-4, x / 6 - 0.5, value * (1 - x - value) / x)


def _exact(operands: int, numpy: Any, written: Any = None, **rest: Any) -> Operation:
    return Operation(operands, numpy, written or numpy, exact=True, **rest)


def _compared(numpy: Any, mask: Callable[[Any], Any]) -> Operation:
    """A comparison with 0."""

    def vector(x: Any) -> Any:
        return x.code.lanes(1.0).where(mask(x), 0.0)

    return Operation(1, numpy, slope=lambda *_: ZERO, vector=vector, internal=True)


OPERATIONS: dict[str, Operation] = {
    # Arithmetic
    "add": _exact(2, operator.add),
    "subtract": _exact(2, operator.sub),
    "multiply": _exact(2, operator.mul),
    "divide": _exact(2, operator.truediv),
    "negative": _exact(1, operator.neg),
    "positive": _exact(1, operator.pos, formula),
    "square": _exact(1, np.square, lambda x: x * x),
    "power": _exact(
        2,
        lambda x, y: (np.float64(x) if isinstance(x, float) else x) ** y,
        _power,
        slope=lambda z, x, y, dx, dy: y * _power(x, y - 1) * dx + z * call("log", x) * dy,
        vector=elementary.power,
        scalar=lambda x, y: x * x if y == 2 else x**y,
    ),
    "sqrt": Operation(1, np.sqrt, slope=lambda z, x, dx: dx / z / 2, vector=elementary.sqrt),
    "absolute": Operation(1, np.absolute, _absolute),
    "minimum": Operation(
        2,
        np.minimum,
        lambda a, b: where(call("above_0", a - b), b, a),
        scalar=lambda a, b: min(a, b),
    ),
    "maximum": Operation(
        2,
        np.maximum,
        lambda a, b: where(call("above_0", b - a), b, a),
        scalar=lambda a, b: max(a, b),
    ),
    "sign": _exact(1, np.sign, lambda x: call("above_0", x) - call("above_0", -x)),
    # Exponentials. The vector code of exp2 is in `emitting`, which writes several side by side.
    "exp2": Operation(1, np.exp2, slope=lambda z, x, dx: z * LN_2 * dx),
    "exp": Operation(1, np.exp, _exp),
    "expm1": Operation(1, np.expm1, lambda x: exp2m1(x * LOG2_E)),
    "log": Operation(1, np.log, slope=lambda z, x, dx: dx / x, vector=elementary.log),
    "log10": Operation(1, np.log10, lambda x: call("log", x) / math.log(10)),
    "sinh": Operation(1, np.sinh, lambda x: exp2m1(x * LOG2_E) * (1 + _exp(-x)) / 2),
    "cosh": Operation(1, np.cosh, lambda x: (_exp(x) + _exp(-x)) / 2),
    "tanh": Operation(
        1,
        np.tanh,
        lambda x: call("tanh", x, _exp(2 * x)),
        slope=lambda z, x, dx: (1 - z * z) * dx,
        vector=elementary.tanh,
    ),
    # Angles
    "sin": Operation(
        1,
        np.sin,
        lambda x: _wave("sin", x),
        slope=lambda z, x, dx: call("cos", x) * dx,
        vector=lambda x: elementary.sine(x, 0.0),
    ),
    "cos": Operation(
        1,
        np.cos,
        lambda x: _wave("cos", x),
        slope=lambda z, x, dx: -call("sin", x) * dx,
        vector=lambda x: elementary.sine(x, 0.5),
    ),
    "tan": Operation(1, np.tan, lambda x: _wave("sin", x) / _wave("cos", x)),
    "arcsin": Operation(1, np.arcsin, lambda x: call("arctan2", x, _other_side(x))),
    "arccos": Operation(1, np.arccos, lambda x: call("arctan2", _other_side(x), x)),
    "arctan": Operation(1, np.arctan, lambda x: call("arctan2", x, 1)),
    "arctan2": Operation(
        2,
        np.arctan2,
        slope=lambda z, y, x, dy, dx: (x * dy - y * dx) / (y * y + x * x),
        vector=elementary.arctan2,
    ),
    # Steps
    "floor": Operation(1, np.floor, slope=lambda *_: ZERO, vector=elementary.floor),
    "ceil": Operation(1, np.ceil, lambda x: -call("floor", -x)),
    "remainder": Operation(2, np.remainder, lambda x, y: x - y * call("floor", x / y)),
    "heaviside": _exact(
        2, np.heaviside, _heaviside, scalar=lambda x, at_0: at_0 if x == 0 else 1.0 * (x > 0)
    ),
    # Choices
    "less": _exact(2, np.less, lambda a, b: call("above_0", b - a)),
    "less_equal": _exact(2, np.less_equal, lambda a, b: call("at_least_0", b - a)),
    "greater": _exact(2, np.greater, lambda a, b: call("above_0", a - b)),
    "greater_equal": _exact(2, np.greater_equal, lambda a, b: call("at_least_0", a - b)),
    "equal": _exact(2, np.equal, lambda a, b: call("is_0", a - b)),
    "not_equal": _exact(2, np.not_equal, lambda a, b: _true(a - b)),
    "logical_not": _exact(1, np.logical_not, lambda x: call("is_0", x)),
    "logical_and": _exact(2, np.logical_and, lambda a, b: where(a, _true(b), 0)),
    "logical_or": _exact(2, np.logical_or, lambda a, b: where(a, 1, _true(b))),
    "where": _exact(
        3,
        np.where,
        where,
        slope=lambda z, condition, a, b, _, da, db: where(condition, da, db),
        vector=lambda condition, a, b: b.where(condition.equals(0), a),
        scalar=lambda condition, a, b: a if condition != 0 else b,
    ),
    # The compiler's own. Bernoulli's x / (exp(x) - 1) keeps expm1 and sinh accurate near 0.
    "above_0": _compared(lambda x: np.greater(x, 0), lambda x: x > 0),
    "at_least_0": _compared(lambda x: np.greater_equal(x, 0), lambda x: x >= 0),
    "is_0": _compared(lambda x: np.equal(x, 0), lambda x: x.equals(0)),
    "bernoulli": Operation(
        1,
        _bernoulli,
        slope=lambda z, w, dw: call("bernoulli_slope", w, z) * LN_2 * dw,
        vector=elementary.bernoulli,
        internal=True,
    ),
    "bernoulli_slope": Operation(
        2, _bernoulli_slope, vector=elementary.bernoulli_slope, internal=True
    ),
    # It can differ from ** in the last bit, and stored results rest on this one.
    "constant_power": Operation(2, np.power, internal=True),
    "residue": Operation(
        2, lambda a, b: np.where(abs(a + b) <= ROUNDING * abs(a), 0.0, a + b), internal=True
    ),
}
FUNCTIONS = {name: each for name, each in OPERATIONS.items() if not each.internal}
"""Those that a model's equations may apply."""
