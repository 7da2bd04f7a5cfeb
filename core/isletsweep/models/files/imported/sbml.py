"""SBML, as Myokit parses it. A species keeps its name, and is what the file's formulas take it for.

Myokit's own conversion makes every species an amount, and fails on most files with rate rules.
"""

import math
from dataclasses import replace
from functools import cache
from typing import Any

from myokit.formats.sbml import SBMLParser, Species

from isletsweep.compiler.expressions import Expression, names_in, number, symbol
from isletsweep.errors import InputError
from isletsweep.models.files.imported.converting import (
    check_size,
    converted,
    distinct,
    unit_name,
    with_start,
)
from isletsweep.models.files.imported.sbml_xml import simplified
from isletsweep.models.files.system import TIME, FileEquations, obstacle, runnable, unsupported


def read_sbml(root: Any) -> FileEquations:
    element = simplified(root)
    model = SBMLParser().parse(root)

    def listed(kind: str) -> list[Any]:
        return [getattr(model, kind)(each.get("id")) for each in element.iter(f"{{*}}{kind}")]

    parameters = listed("parameter")
    everything = [*listed("species"), *parameters, *listed("compartment")]
    names = distinct({each: (each.sid(), each.sid()) for each in everything})
    flows = _flows(listed("reaction"))
    variables = dict.fromkeys(each for each in everything if each.is_rate() or each in flows)
    constants = dict.fromkeys(
        each
        for each in everything
        if each not in variables and each.value() is None and _is_number(_given(each))
    )
    check_size(len(variables), len(constants))

    @cache
    def meaning(each: Any) -> Expression:
        if each is model.time():
            return symbol(TIME)
        if each in variables or each in constants:
            return symbol(names[each])
        return at_start(each) if each.value() is None else converted(each.value(), meaning)

    @cache
    def at_start(each: Any) -> Expression:
        if each is model.time():
            return number(0)
        if each in constants:
            return symbol(names[each])
        if each.value() is not None and not each.is_rate():
            return converted(each.value(), at_start)
        return initial(each)

    def initial(each: Any) -> Expression:
        if _given(each) is None:
            return unsupported(f"{names.get(each, 'A stoichiometry')} has no value.")
        value = converted(_given(each), at_start)
        if isinstance(each, Species) and each.initial_value()[1] not in (None, each.is_amount()):
            size = at_start(each.compartment())
            return value * size if each.is_amount() else value / size
        return value

    def rate(each: Any) -> Expression:
        if each.is_rate():
            return converted(each.value(), meaning)
        total = number(0)
        for sign, share, law in flows[each]:
            count = number(1) if _given(share) is None and share.value() is None else meaning(share)
            total += sign * count * converted(law, meaning)
        if each.conversion_factor() is not None:
            total *= meaning(each.conversion_factor())
        if each.is_amount():
            return total
        size = meaning(each.compartment())
        if set(names_in([size])) - {names[constant] for constant in constants}:
            return unsupported(f"{names[each]} reacts in a compartment whose size changes.")
        return total / size

    rates = {names[each]: rate(each) for each in variables}
    others = (each for each in everything if each not in variables and each not in constants)
    derived, warnings = runnable(rates, {names[each]: meaning(each) for each in others})
    starts = [initial(each) for each in variables]
    if why := obstacle([*starts, *map(initial, constants)]):
        raise InputError(f"its initial state cannot be worked out. {why}")
    system = FileEquations(
        start=dict.fromkeys(rates, math.nan),
        rates=rates,
        constants={names[each]: float(_given(each).eval()) for each in constants},
        derived=derived,
        units={names[each]: unit_name(each.units()) for each in parameters}
        | {TIME: unit_name(model.time_units())},
        warnings=tuple(warnings),
    )
    values = system.at_start(*map(initial, constants))  # some amounts stand for concentrations
    system = replace(system, constants=dict(zip(system.constants, values, strict=True)))
    return with_start(system, system.at_start(*starts))


def _given(quantity: Any) -> Any:
    value = quantity.initial_value()
    return value[0] if isinstance(quantity, Species) else value


def _is_number(expression: Any) -> bool:
    return expression is not None and expression.is_literal()


def _flows(reactions: list[Any]) -> dict[Any, list[tuple[int, Any, Any]]]:
    """For each species that reactions change: the sign, stoichiometry and rate of each of them."""
    flows: dict[Any, list[tuple[int, Any, Any]]] = {}
    for reaction in reactions:
        for sign, shares in (-1, reaction.reactants()), (1, reaction.products()):
            for share in shares:
                if share.is_rate():
                    raise InputError("it has a changing stoichiometry, which cannot be run.")
                if not (share.species().is_boundary() or share.species().is_constant()):
                    flows.setdefault(share.species(), []).append(
                        (sign, share, reaction.kinetic_law())
                    )
    return flows
