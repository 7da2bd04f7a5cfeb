"""A user's formulas of a model's quantities, and the units that a user gives a model."""

from dataclasses import replace
from functools import lru_cache

from isletsweep.compiler.expressions import Expression, names_in, substituted, symbol
from isletsweep.errors import InputError, unknown
from isletsweep.models.files.ode.equations import formula_of
from isletsweep.models.model import Model, quantity
from isletsweep.models.tree import CONSTANT, DRIVE, STATE


@lru_cache(maxsize=256)  # one tree for one text, so that it is compiled once
def expression_of(model: Model, text: str) -> Expression:
    """In the syntax of an .ode file, of variables, derived quantities, constants, G and t."""
    moving = [*model.variables, *model.derived]
    if name := model.spelling(text.strip(), moving):
        return quantity(model, name)
    formula = formula_of(text, [*moving, *model.constants, *["G"] * model.driven])

    def meaning(name: str) -> Expression:
        if name in moving:
            return quantity(model, name)
        is_drive = name == "G" and name not in model.constants
        return symbol(DRIVE if is_drive else CONSTANT + name)

    return substituted([formula], {name: meaning(name) for name in names_in([formula])})[0]


def readout_of(model: Model, name: str, text: str) -> list[Expression | None]:
    """In each of the model's members. Of several types, it is that of the one which it names, as in
    "beta: c^2", or else of those that have all of its names."""
    try:
        if not isinstance(text, str):
            raise InputError('must be a name or a formula, such as "c^2".')
        if f"{name}_mean" in model.units and model.type_names:
            raise InputError("is a hormone, and so a read-out already. Rename it.")
        return _in_types(model, text) if model.type_names else [expression_of(model, text)]
    except InputError as error:
        raise InputError(error.message, f"readouts.{name}") from None


def _in_types(model: Model, text: str) -> list[Expression | None]:
    chosen, _, text = (part.strip() for part in text.rpartition(":"))
    if chosen and chosen not in model.type_names:
        raise InputError(unknown("type", chosen, model.type_names))
    found: dict[str, Expression] = {}
    errors = []
    for member in model.members:
        try:
            if chosen in ("", member.name):
                found[member.name] = expression_of(member, text)
        except InputError as error:
            errors.append(f"In {member.name}: {error.message}")
    if not found:
        raise InputError(" ".join(errors))
    # A hormone's level means the same in every cell. So does a name in types that have one model,
    # and those share the function that draws their state.
    meanings = {
        id(member.initial_state)
        for member in model.members
        if member.name in found
        and {STATE + name for name in member.own_variables} & {*names_in([found[member.name]])}
    }
    if len(meanings) > 1:
        raise InputError(
            f"{' and '.join(found)} each have this, and a mean over both would mean nothing. "
            f'Say which, as in "{next(iter(found))}: {text}".'
        )
    return [found.get(name) for name in model.type_names]


def unit_of_readout(model: Model, name: str, text: str) -> str:
    """Its own if it was given one, or else that of the quantity which it is."""
    owners = zip(model.members, readout_of(model, name, text), strict=True)
    own = next(member for member, formula in owners if formula is not None)
    same = own.spelling(text.rpartition(":")[2].strip(), [*own.variables, *own.derived])
    return own.units.get(f"{name}_mean") or own.units.get(same or "", "")


@lru_cache(maxsize=32)
def with_units(model: Model, units: tuple[tuple[str, str], ...]) -> Model:
    """A name that the model lacks is a read-out's."""
    moving, constants = dict(model.units), dict(model.constants)
    for name, unit in units:
        if own := model.spelling(name, moving):
            moving[own] = unit
        elif own := model.spelling(name, constants):
            constants[own] = replace(constants[own], unit=unit)
        else:
            moving[f"{name}_mean"] = unit
    return replace(model, units=moving, constants=constants) if units else model
