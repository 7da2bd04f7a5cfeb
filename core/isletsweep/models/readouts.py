"""A user's formulas of a model's quantities, and the units that a user gives a model."""

from dataclasses import replace
from functools import lru_cache

from isletsweep.compiler.expressions import Expression, names_in, substituted, symbol
from isletsweep.errors import InputError
from isletsweep.models.files.ode.equations import formula_of
from isletsweep.models.model import Model, quantity
from isletsweep.models.tree import CONSTANT, DRIVE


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


def readout_of(model: Model, name: str, text: str) -> Expression:
    try:
        if not isinstance(text, str):
            raise InputError('must be a name or a formula, such as "c^2".')
        return expression_of(model, text)
    except InputError as error:
        raise InputError(error.message, f"readouts.{name}") from None


def unit_of_readout(model: Model, name: str, text: str) -> str:
    """Its own if it was given one, or else that of the quantity which it is."""
    same = model.spelling(text.strip(), [*model.variables, *model.derived])
    return model.units.get(f"{name}_mean") or model.units.get(same or "", "")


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
