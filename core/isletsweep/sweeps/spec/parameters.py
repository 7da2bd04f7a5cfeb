"""The spec's `parameters` table."""

import re
from difflib import get_close_matches
from typing import Annotated, Any, NamedTuple

from pydantic import ConfigDict, Field, model_validator

from isletsweep import limits
from isletsweep.errors import InputError, unknown
from isletsweep.models import Model, split_name
from isletsweep.models.model import ONE_RATE, coupling_of, every_key, shown, spelt
from isletsweep.sweeps.spec.ranges import REAL_DOMAINS, Axis, Domain, between, checked_as, domain_of
from isletsweep.sweeps.spec.section import Section

SPREAD = "_spread"
DEFAULT_FRACTION = 0.1
FURTHER_FRACTION = re.compile(r"fraction[2-8]")
COUPLING_SPREAD = "g_coup" + SPREAD


class Parameters(Section):
    """Each is a value, a list or a range, and all are crossed. Also takes any constant of the
    model (`g_K`), one for a single population or type (`g_L1`, `g_L-beta`), a spread
    (`g_L_spread`, `g_coup_spread`), each cell's `coupling`, the fractions of further
    populations (`fraction2`), a variable's `c_noise` and `c_coup`, and a hormone's
    `insulin_clearance`, `insulin_diffusion` and `insulin_start`."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Axis] = Field(init=False)

    G: Annotated[Axis, checked_as("G")] | None = None
    """The drive (glucose), from 0 to 1. Required if the model has one."""
    g_coup: Annotated[Axis, checked_as("g_coup")]
    """The conductance of one gap junction; pS in the srk model."""
    swaps: Annotated[Axis, checked_as("swaps")] | None = None
    """Accepted swaps of the sorting algorithm, or "converged". Default 0."""
    ic: Annotated[Axis, checked_as("ic")] | None = None
    """Which initial condition. Default 0."""
    realisation: Annotated[Axis, checked_as("realisation")] | None = None
    """Which run of the sorting algorithm, and which draw of all else that is random. Default 0."""
    direction: Annotated[Axis, checked_as("direction")] | None = None
    """Whether sorting gathers populations ("forward", the default) or scatters them."""
    fraction: Annotated[Axis, checked_as("fraction")] | None = None
    """The share of cells in population 1. Default 0.1."""
    junction_loss: Annotated[Axis, checked_as("junction_loss")] | None = None
    """The share of junctions that is removed. A larger share includes a smaller one."""

    @model_validator(mode="before")
    @classmethod
    def _name_misspelt_keys(cls, given: Any) -> Any:
        """Otherwise `gcoup` would only be reported as a missing `g_coup`."""
        if isinstance(given, dict) and "g_coup" not in given:
            for key in map(str, given):
                if (
                    get_close_matches(key[:80].lower(), ["g_coup"], cutoff=0.75)
                    and SPREAD not in key
                ):
                    raise InputError(unknown("key", key, cls.model_fields), key[:80])
        return given

    def given(self) -> dict[str, Axis]:
        return {name: axis for name, axis in self if axis is not None}

    def fraction_names(self) -> list[str]:
        """One name for each population but the last, which has the remaining cells."""
        return ["fraction", *sorted(filter(FURTHER_FRACTION.fullmatch, self.__pydantic_extra__))]

    def constants(self, model: Model) -> dict[str, "Setting"]:
        """The keys that set a constant of the model or its spread, and what each of them sets."""
        found = {key: _setting(model, key) for key in self.__pydantic_extra__}
        return {key: setting for key, setting in found.items() if setting}

    def check_against(self, model: Model) -> None:
        """Check the keys whose meaning depends on the model."""
        for name, axis in self.__pydantic_extra__.items():
            try:
                self.__pydantic_extra__[name] = _domain(model, name).axis(axis)
            except InputError as error:
                raise InputError(error.message, f"parameters.{name[:80]}") from None
        first: dict[Setting, str] = {}
        for key, setting in self.constants(model).items():
            if first.setdefault(setting, key) != key:
                message = f"sets the same as {first[setting]}. Remove one of them."
                raise InputError(message, f"parameters.{key[:80]}")


class Setting(NamedTuple):
    """What a key of `parameters` sets. The name is spelt as the model spells it."""

    name: str
    population: int | None
    is_spread: bool

    def key(self, model: Model) -> str:
        """The one spelling of the constant and its population, without the suffix of a spread."""
        return spelt(model, self.name, self.population)


def _setting(model: Model, key: str) -> Setting | None:
    if key == COUPLING_SPREAD or FURTHER_FRACTION.fullmatch(key):
        return None
    if parts := split_name(model, key):
        return Setting(*parts, is_spread=False)
    # The type may come before the suffix or after it.
    if (plain := re.sub(f"{SPREAD}(-\\w+)?$", r"\1", key)) != key and (
        parts := split_name(model, plain)
    ):
        return Setting(*parts, is_spread=True)
    return None


def _domain(model: Model, name: str) -> Domain:
    setting = _setting(model, name)
    if setting and setting.is_spread and setting.name in model.uniform:
        raise InputError("a hormone's constants belong to the whole islet, and have no spread.")
    is_passing = setting and setting.name in map(coupling_of, model.variables)
    if (
        setting
        and is_passing
        and (setting.is_spread or (setting.population and not model.type_names))
    ):
        raise InputError(ONE_RATE)
    if name == COUPLING_SPREAD or (setting and setting.is_spread):
        return between(0, 10)
    if setting:
        return REAL_DOMAINS[model.settable[setting.name].domain]
    if FURTHER_FRACTION.fullmatch(name):
        return domain_of("fraction")
    if re.fullmatch(r"fraction(9|[1-9][0-9]+)", name):
        most = limits.POPULATIONS
        raise InputError(
            f"the limit is {most} populations, and the last has the remaining cells. "
            f"So the last fraction is fraction{most - 1}."
        )
    if own := model.spelling(name, [*model.variables, *model.derived]):
        raise InputError(f"{model.name} works {own} out itself. Set a constant that it depends on.")
    known = [key for key in Parameters.model_fields if key != "G" or model.driven]
    for long, each in model.settable.items():
        key = shown(model, long)
        is_paired = isinstance(each.default, tuple) and not model.type_names
        known += [key, f"{key}1", f"{key}2"] if is_paired else [key]
    known = [*dict.fromkeys([*known, *every_key(model)])]
    if name.endswith(SPREAD):
        known = [key + SPREAD for key in ["g_coup", "coupling", *model.constants]]
    raise InputError(unknown("key", name, known))
