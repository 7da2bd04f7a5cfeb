"""MathML's operators, as SBML and CellML define them."""

import math
from collections.abc import Callable, Sequence
from functools import partial, reduce
from itertools import pairwise

from isletsweep.compiler.expressions import Expression, apply, number
from isletsweep.models.files.system import unsupported

Operator = Callable[..., Expression]


def _op(name: str) -> Operator:
    return partial(apply, name)


def _folded(name: str, empty: float = math.nan) -> Operator:
    return lambda *each: reduce(_op(name), each) if each else number(empty)


def _chained(name: str) -> Operator:
    return lambda *each: _folded("logical_and", 1)(*(apply(name, *x) for x in pairwise(each)))


def _quotient(a: Expression, b: Expression) -> Expression:
    """It rounds towards 0."""
    return apply("sign", a / b) * apply("floor", abs(a / b))


def _root(degree: Expression, x: Expression) -> Expression:
    return apply("sqrt", x) if degree.value == 2 else x ** (1 / degree)


def _piecewise(*each: Expression) -> Expression:
    value = each[-1] if len(each) % 2 else number(math.nan)
    for piece, condition in reversed(list(zip(each[::2], each[1::2], strict=False))):
        value = apply("where", condition, piece, value)
    return value


def _factorial(x: Expression) -> Expression:
    return _piecewise(*(y for n in range(171) for y in (number(math.factorial(n)), x < n + 1)))


_log, _sqrt = _op("log"), _op("sqrt")
_PLAIN = "abs=absolute ceiling=ceil ln=log not=logical_not divide power exp floor sin cos tan sinh"
_COMPARING = "eq=equal neq=not_equal lt=less leq=less_equal gt=greater geq=greater_equal"
OPERATORS: dict[str, Operator] = {
    **{x.split("=")[0]: _op(x.split("=")[-1]) for x in _PLAIN.split()},
    **{name: _op(name) for name in ("cosh", "tanh", "arcsin", "arccos", "arctan")},
    **{x.split("=")[0]: _chained(x.split("=")[1]) for x in _COMPARING.split()},
    "plus": _folded("add", 0),
    "times": _folded("multiply", 1),
    "and": _folded("logical_and", 1),
    "or": _folded("logical_or", 0),
    "max": _folded("maximum"),
    "min": _folded("minimum"),
    "xor": lambda *each: apply("remainder", sum(~~x for x in each), 2),
    "implies": lambda a, b: ~a | b,
    "minus": lambda a, b=None: -a if b is None else a - b,
    "quotient": _quotient,
    "rem": lambda a, b: a - b * _quotient(a, b),
    "root": _root,
    "log": lambda base, x: apply("log10", x) if base.value == 10 else _log(x) / _log(base),
    "piecewise": _piecewise,
    "factorial": _factorial,
    "arcsinh": lambda x: apply("sign", x) * _log(abs(x) + _sqrt(x * x + 1)),
    "arccosh": lambda x: _log(x + _sqrt(x * x - 1)),
    "arctanh": lambda x: _log((1 + x) / (1 - x)) / 2,
}
_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan"}


def operated(name: str, operands: Sequence[Expression]) -> Expression:
    stem = name.removeprefix("arc").removesuffix("h")
    if stem in _RECIPROCALS:
        plain = OPERATORS[name.replace(stem, _RECIPROCALS[stem])]
        return plain(1 / operands[0]) if name.startswith("arc") else 1 / plain(*operands)
    if name not in OPERATORS:
        return unsupported(f"It uses {name}, which the solver lacks.")
    return OPERATORS[name](*operands)
