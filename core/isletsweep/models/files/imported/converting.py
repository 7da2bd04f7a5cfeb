"""From Myokit's model to our system of equations."""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import myokit

from isletsweep.compiler.expressions import Expression, apply, number, symbol
from isletsweep.errors import InputError
from isletsweep.limits import check
from isletsweep.models.files.system import (
    CONSTANTS,
    TIME,
    VARIABLES,
    FileEquations,
    plain_name,
    runnable,
    unsupported,
)

_OPERATIONS = {
    **{name: name.lower() for name in ("Multiply", "Divide", "Power", "Sqrt", "Exp", "Log10")},
    **{name: name.lower() for name in ("Sin", "Cos", "Tan", "Floor", "Ceil", "Equal", "Less")},
    "Plus": "add",
    "Minus": "subtract",
    "PrefixMinus": "negative",
    "Remainder": "remainder",
    "ASin": "arcsin",
    "ACos": "arccos",
    "ATan": "arctan",
    "Abs": "absolute",
    "NotEqual": "not_equal",
    "More": "greater",
    "MoreEqual": "greater_equal",
    "LessEqual": "less_equal",
    "And": "logical_and",
    "Or": "logical_or",
    "Not": "logical_not",
}
_USUAL_UNITS = {
    "": myokit.units.dimensionless,
    "min": myokit.units.minute,
    "h": myokit.units.hour,
    **{
        name: myokit.parse_unit(name.replace("µ", "u"))
        for base in ("s", "V", "F", "S", "A", "M")
        for name in (prefix + base for prefix in ("", "m", "µ", "n", "p", "f"))
    },
    **{name: myokit.parse_unit(name) for name in ("1/s", "1/ms")},
}
_MARKS = {
    "membrane_potential": "voltage",
    "membrane_voltage": "voltage",
    "cytosolic_calcium_concentration": "signal",
}


Translation = Callable[[Any], Expression]


def converted(expression: Any, meaning: Translation, rate: Translation | None = None) -> Expression:
    """Myokit's expression as ours, given the meaning of each variable and of its derivative."""
    kind = type(expression).__name__
    if kind == "Number":
        return number(expression.value())
    if kind == "Name":
        return meaning(expression.var())
    if kind == "Derivative" and rate:
        return rate(expression.var())
    return _operation(kind, [converted(operand, meaning, rate) for operand in expression])


def system_of(model: Any) -> FileEquations:
    states, time = list(model.states()), model.time()
    others = [
        each for each in model.variables(deep=True) if not each.is_state() and each is not time
    ]
    names = distinct({each: (each.name(), each.qname()) for each in (*states, *others)})
    literal = {each: None for each in others if each.rhs() is not None and each.rhs().is_literal()}
    check_size(len(states), len(literal))

    @cache
    def defined(variable: Any) -> Expression:
        if variable.rhs() is None:
            return unsupported(f"{names[variable]} has no value.")
        return converted(variable.rhs(), meaning, defined)

    def meaning(variable: Any) -> Expression:
        if variable is time:
            return symbol(TIME)
        named = variable.is_state() or variable in literal
        return symbol(names[variable]) if named else defined(variable)

    rates = {names[each]: defined(each) for each in states}
    derived, warnings = runnable(rates, {names[e]: defined(e) for e in others if e not in literal})
    aliases = Counter(each.qname().lower() for each in names)
    system = FileEquations(
        start=dict.fromkeys(rates, math.nan),
        rates=rates,
        constants={names[each]: defined(each).value for each in literal},
        derived=derived,
        units={names[each]: unit_name(each.unit()) for each in names}
        | {TIME: unit_name(time.unit())},
        warnings=tuple(warnings),
        labels={
            _MARKS[mark]: names[each]
            for each in states
            for mark in (each.label(), each.meta.get("oxmeta"))
            if mark in _MARKS
        },
        aliases={e.qname().lower(): n for e, n in names.items() if aliases[e.qname().lower()] == 1},
    )
    values = system.at_start(*(converted(each.initial_value(), meaning) for each in states))
    return with_start(system, values)


def check_size(variables: int, constants: int) -> None:
    if not variables:
        raise InputError("it has no differential equation.")
    check("variables", variables, VARIABLES, "The file should describe one cell.")
    check("constants", constants, CONSTANTS, "The file should describe one cell.")


def with_start(system: FileEquations, values: list[float]) -> FileEquations:
    system = replace(system, start=dict(zip(system.rates, values, strict=True)))
    for name, value in {**system.constants, **system.start}.items():
        if not math.isfinite(value):
            raise InputError(f"the value of {name} is not a finite number.")
    return system


def _operation(kind: str, operands: list[Expression]) -> Expression:
    if kind in _OPERATIONS:
        return apply(_OPERATIONS[kind], *operands)
    if kind == "PrefixPlus":
        return operands[0]
    if kind == "Quotient":
        return apply("floor", operands[0] / operands[1])
    if kind == "Log":
        value, *base = (apply("log", operand) for operand in operands)
        return value / base[0] if base else value
    if kind in ("If", "Piecewise"):
        value = operands.pop()
        for condition, piece in reversed(list(zip(operands[::2], operands[1::2], strict=True))):
            value = apply("where", condition, piece, value)
        return value
    return unsupported(f"It uses {kind}, which the solver lacks.")


def distinct(choices: Mapping[Any, tuple[str, str]]) -> dict[Any, str]:
    """The short name of each or, where two differ at most in case, the long one."""
    uses = Counter([TIME, *(plain_name(short).lower() for short, _ in choices.values())])
    names, taken = {}, {name for name, count in uses.items() if count == 1} | {TIME}
    for each, (short, long) in choices.items():
        name = plain_name(short)
        if uses[name.lower()] > 1:
            name = plain_name(long)
            while name.lower() in taken:
                name += "_"
            taken.add(name.lower())
        names[each] = name
    return names


def unit_name(unit: Any) -> str:
    """Its usual name. Otherwise Myokit's, which is in base units."""
    if unit is None:
        return ""
    usual = (name for name, each in _USUAL_UNITS.items() if myokit.Unit.close(unit, each))
    return next(usual, str(unit).strip("[]"))
