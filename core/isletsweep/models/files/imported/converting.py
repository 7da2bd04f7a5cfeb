"""From Myokit's model to our system of equations."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import Any

import myokit

from isletsweep.compiler.expressions import Expression, apply, number, substituted, symbol
from isletsweep.errors import InputError
from isletsweep.limits import check
from isletsweep.models.files.imported.mathml import operated
from isletsweep.models.files.system import (
    CONSTANTS,
    TIME,
    VARIABLES,
    FileEquations,
    plain_name,
    runnable,
    unsupported,
)

_MATHML = {
    **{"Multiply": "times", "PrefixMinus": "minus", "PrefixPlus": "plus", "Ceil": "ceiling"},
    **{"ASin": "arcsin", "ACos": "arccos", "ATan": "arctan", "Equal": "eq", "NotEqual": "neq"},
    **{"More": "gt", "MoreEqual": "geq", "Less": "lt", "LessEqual": "leq", "Remainder": "rem"},
}
"""For Myokit's operations that MathML does not simply spell in lower case."""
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


def system_of(
    model: Any, clocks: Mapping[str, float] | None = None, lacking: Collection[str] = ()
) -> FileEquations:
    """Only CellML has `clocks`: how fast each component's time runs against the model's.

    `lacking` has the full names of the variables that Myokit set to 0 for want of a value.
    """
    states, time = list(model.states()), model.time()
    others = [
        each for each in model.variables(deep=True) if not each.is_state() and each is not time
    ]
    names = distinct({each: (each.name(), each.qname()) for each in (*states, *others)})
    literal = {each: None for each in others if each.rhs() is not None and each.rhs().is_literal()}
    check_size(len(states), len(literal))

    def converted(expression: Any, clock: float) -> Expression:
        kind = type(expression).__name__
        if kind in ("Number", "Name"):
            return number(expression.value()) if kind == "Number" else meaning(expression.var())
        if kind == "Derivative":
            return rate(expression.var()) if clock == 1 else rate(expression.var()) / clock
        return _operation(kind, [converted(each, clock) for each in expression], clocks is None)

    def clock_of(variable: Any) -> float:
        return (clocks or {}).get(variable.parent().name(), 1)

    @cache
    def defined(variable: Any) -> Expression:
        if variable.rhs() is None:
            return unsupported(f"{names[variable]} has no value.")
        return converted(variable.rhs(), clock_of(variable))

    def rate(variable: Any) -> Expression:
        if not variable.is_state():  # Myokit's copy of a state, in other units
            source, factor = variable.rhs()
            return rate(source.var()) * float(factor.eval())
        return (
            defined(variable) if clock_of(variable) == 1 else defined(variable) * clock_of(variable)
        )

    def meaning(variable: Any) -> Expression:
        if variable is time:
            return symbol(TIME)
        named = variable.is_state() or variable in literal
        return symbol(names[variable]) if named else defined(variable)

    rates = {names[each]: rate(each) for each in states}
    derived, warnings = runnable(rates, {names[e]: defined(e) for e in others if e not in literal})
    aliases = Counter(each.qname().lower() for each in names)
    system = FileEquations(
        start=dict.fromkeys(rates, math.nan),
        rates=rates,
        constants={
            names[each]: math.nan if each.qname() in lacking else defined(each).value
            for each in literal
        },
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
    return with_start(system, [converted(each.initial_value(), 1) for each in states])


def check_size(variables: int, constants: int) -> None:
    if not variables:
        raise InputError("it has no differential equation.")
    check("variables", variables, VARIABLES, "The file should describe one cell.")
    check("constants", constants, CONSTANTS, "The file should describe one cell.")


def with_start(system: FileEquations, formulas: list[Expression]) -> FileEquations:
    starts = dict(zip(system.rates, substituted(formulas, {TIME: number(0)}), strict=True))
    start = dict(zip(starts, system.at_start(*starts.values()), strict=True))
    for name, value in start.items():
        if not math.isfinite(value):
            raise InputError(f"the initial value of {name} is not a finite number.")
    return replace(system, start=start, starts=starts)


def _operation(kind: str, operands: list[Expression], is_mmt: bool) -> Expression:
    if is_mmt and kind in ("Quotient", "Remainder"):  # these round down, unlike MathML's
        a, b = operands
        return a % b if kind == "Remainder" else apply("floor", a / b)
    if kind == "Log":
        value, *base = (apply("log", operand) for operand in operands)
        return value / base[0] if base else value
    if kind in ("If", "Piecewise"):  # MathML has each value before its condition
        pairs = zip(operands[1::2], operands[:-1:2], strict=True)
        return operated("piecewise", [*chain(*pairs), operands[-1]])
    if kind in ("Sqrt", "Log10"):
        return apply(kind.lower(), *operands)
    return operated(_MATHML.get(kind, kind.lower()), operands)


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


def unit_of(factors: Iterable[tuple[str, float, float]]) -> str:
    """From each factor's kind, multiplier and exponent. Empty if a kind is unknown."""
    unit = myokit.units.dimensionless
    for kind, multiplier, exponent in factors:
        base = getattr(
            myokit.units,
            {"gram": "g", "kilogram": "kg"}.get(kind, kind.replace("tre", "ter")),
            None,
        )
        if not (isinstance(base, myokit.Unit) and 0 < multiplier < math.inf):
            return ""
        unit *= (base * multiplier) ** exponent
    return unit_name(unit)
