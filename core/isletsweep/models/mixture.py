"""The types of a mixed islet as one model, whose populations they are.

A constant or a variable that several types have is one name, with a value for each population. So
whatever sets, spreads or changes a population's constants serves types too.
"""

import hashlib
import math
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, NoReturn

import numpy as np

from isletsweep import limits
from isletsweep.errors import InputError, unknown
from isletsweep.models import MODELS
from isletsweep.models.cell_types import CellType, Member, clearance_of, member_of
from isletsweep.models.model import NAME, Constant, Model, coupling_of, shown, split_name
from isletsweep.models.units import SECONDS, SIEMENS

MOST_SAMPLES = 40_000
"""In the default run, where a quick type and a slow one share it."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Mixture(Model):
    """Only its members have equations."""

    given: tuple[CellType, ...]
    types: tuple[Member, ...]
    hormones: tuple[str, ...]

    @property
    def members(self) -> Sequence[Member]:
        return self.types

    @property
    def type_names(self) -> Sequence[str]:
        return [each.name for each in self.types]

    @cached_property
    def uniform(self) -> Mapping[str, Constant]:
        return self.types[0].uniform

    def has(self, name: str, population: int) -> bool:
        if population > len(self.types) or name in self.uniform:
            return False
        member = self.types[population - 1]
        return bool(member.spelling(name, member.settable))

    def check(self, given: Mapping[str, Any], field: str) -> None:
        named = {split[0]: x for key, x in given.items() if (split := split_name(self, key))}
        for name in self.hormones:
            if (needed := clearance_of(name)) not in named:
                rate = f", in {self.uniform[needed].unit}" * bool(self.units["t"])
                remedy = f"Set {shown(self, needed)}, its rate of decay{rate}."
                raise InputError(f"{name} is never cleared, and would pile up. {remedy}", field)
        for name in self.uniform.keys() & named.keys():
            if np.ptp(named[name]):
                cause = f"{shown(self, name)} belongs to the whole islet."
                raise InputError(f"{cause} Give it one value, with no spread or formula.", field)
        for name in self.variables:
            if np.any(named.get(coupling_of(name), 0)):
                _same_unit(name, self._in_types(name), field)

    def _in_types(self, variable: str) -> Iterator[str]:
        names = ((each, each.spelling(variable, each.own_variables)) for each in self.types)
        return (each.units[name] for each, name in names if name and each.junctions)

    @property
    def digest(self) -> str:
        facts = [
            (
                each.model.digest,
                each.junctions,
                *(sorted(x.items()) for x in (each.releases, each.senses)),
            )
            for each in self.given
            if isinstance(each.model, Model)
        ]
        return hashlib.sha256(repr(facts).encode()).hexdigest()

    def has_digest(self, digest: str) -> bool:
        return digest == self.digest

    def with_models(self, change: Callable[[Model], Model]) -> "Mixture":
        models = (change(each.model) for each in self.given if isinstance(each.model, Model))
        return _mixture(tuple(replace(x, model=next(models)) for x in self.given))


def mixture_of(types: Sequence[CellType]) -> Mixture:
    """Raises InputError, whose field counts the types from 0, as in types[1].senses.insulin."""
    if not 0 < len(types) <= limits.POPULATIONS:
        raise InputError(f"give from 1 to {limits.POPULATIONS} types.", "types")
    found: dict[str, CellType] = {}
    for at, each in enumerate(types):
        if not isinstance(each, CellType):
            raise InputError("must be a CellType.", f"types[{at}]")
        for name in (each.name, *each.releases, *each.senses):
            if not re.fullmatch(NAME, str(name)):
                message = f"{name!r} must start with a letter, and have only letters, digits and _."
                raise InputError(message, f"types[{at}]")
        if each.name.lower() in found:
            raise InputError(f"two types are called {each.name}. Rename one.", f"types[{at}].name")
        if not isinstance(model := each.model, Model):
            if model not in MODELS:
                raise InputError(unknown("model", str(model), MODELS), f"types[{at}].model")
            model = MODELS[model]
        model = vars(model).get("unmeasured", model)
        found[each.name.lower()] = replace(
            each, model=model, releases={**each.releases}, senses={**each.senses}
        )
    return _mixture(tuple(found.values()))


@lru_cache(maxsize=32)
def _mixture(types: tuple[CellType, ...]) -> Mixture:
    models = [each.model for each in types if isinstance(each.model, Model)]
    joined = [model for model, each in zip(models, types, strict=True) if each.junctions]
    hormones = tuple(sorted({name for each in types for name in each.releases}))
    limits.check("hormones", len(hormones), limits.HORMONES, "Release fewer.", "types")
    time, paces = _converted("t", models, SECONDS)
    conductance, factors = _converted("g_coup", joined, SIEMENS)
    _same_unit("the voltage", (x.units.get(x.variables[0], "") for x in joined), "types")
    members = []
    for at, (each, model) in enumerate(zip(types, models, strict=True)):
        try:
            for name in each.senses.keys() - hormones:
                remedy = f'Give one of them releases = {{ {name} = "..." }}'
                others = f", or sense one of: {', '.join(hormones)}" * bool(hormones)
                raise InputError(f"no type releases {name}. {remedy}{others}.", f"senses.{name}")
            member = member_of(each, at + 1, hormones, paces[model], factors.get(model, 1.0))
        except InputError as error:
            raise InputError(error.message, f"types[{at}].{error.field}") from None
        members.append(replace(member, units={**member.units, "t": time}))

    variables = _merged(members, lambda each: each.own_variables)
    units = {
        name: _agreed(members[k].units[x] for k, x in y.items()) for name, y in variables.items()
    }
    signal = _agreed(each.signal for each in members) or "signal"
    units[signal] = _agreed(each.units[each.signal] for each in members)
    for name in hormones:
        units[f"{name}_mean"] = _agreed(filter(None, (x.units[x.levels[name]] for x in members)))
    t_max = max(each.t_max for each in members)
    return Mixture(
        name="+".join(each.name for each in members),
        variables=tuple(variables),
        signal=signal,
        units=units | {"t": time, "g_coup": conductance},
        constants={
            name: _constant({k: members[k].constants[x] for k, x in owners.items()}, len(members))
            for name, owners in _merged(members, lambda each: each.constants).items()
        },
        equations=_nothing,
        initial_state=_nothing,
        t_max=t_max,
        sample_interval=max(min(each.sample_interval for each in members), t_max / MOST_SAMPLES),
        peak_prominence=math.nan,
        rtol=min(each.rtol for each in members),
        atol=min(each.atol for each in members),
        max_step=min(each.max_step for each in members),
        silent_voltage=math.nan,
        rhythm=max(each.rhythm or 0 for each in members) or None,
        driven=any(each.driven for each in members),
        protocol=_protocol(members),
        warnings=(
            *(f"{each.name}: {warning}" for each in members for warning in each.warnings),
            *_of_units("t", "time", models),
            *_of_units("g_coup", "g_coup", joined),
        ),
        any_case=any(each.any_case for each in members),
        draws=tuple(dict.fromkeys(name for each in members for name in each.draws)),
        given=types,
        types=tuple(members),
        hormones=hormones,
    )


def _nothing(*_: object) -> NoReturn:
    raise TypeError("each type of a mixed islet has its own equations and state")


def _agreed(values: Iterable[str]) -> str:
    first, *others = {*values} or {""}
    return "" if others else first


def _merged(
    members: Sequence[Member], names_of: Callable[[Member], Iterable[str]]
) -> dict[str, dict[int, str]]:
    """For each name, its spelling in each type that has it. A file's matches in any case."""
    found: dict[str, dict[int, str]] = {}
    for k, member in sorted(enumerate(members), key=lambda pair: pair[1].any_case):
        for name in names_of(member):
            found.setdefault(member.spelling(name, found) or name, {})[k] = name
    return found


def _constant(owners: Mapping[int, Constant], count: int) -> Constant:
    """A type that lacks it is given a value that no equation reads."""
    known = [x for each in owners.values() if (x := each.default_in(1)) == x]
    defaults = tuple(
        owners[k].default_in(1) if k in owners else [*known, 1.0][0] for k in range(count)
    )
    first, *others = owners.values()
    return Constant(
        defaults if np.ptp(defaults) else defaults[0],
        _agreed(each.unit for each in owners.values()),
        "real" if any(each.domain != first.domain for each in others) else first.domain,
    )


def _protocol(members: Sequence[Member]) -> dict[str, Sequence[tuple[float, float | str]]]:
    """The types' own timed changes."""
    drives = [each.protocol.get("G") for each in members if each.driven]
    if any(each != drives[0] for each in drives):
        cause = "the types share G, but a file changes its drive at set times."
        raise InputError(f"{cause} Take that out of the file, and give a protocol.", "types")
    return {
        name if name == "G" else f"{name}-{each.name}": corners
        for each in members
        for name, corners in each.protocol.items()
    }


def _converted(
    name: str, models: Collection[Model], sizes: Mapping[str, float]
) -> tuple[str, dict[Model, float]]:
    """The first unit that is stated, and how many of each model's own make one of it."""
    units = {each: each.units.get(name, "") for each in models}
    first, *others = dict.fromkeys(filter(None, units.values())) or [""]
    if others and not sizes.keys() >= {first, *others}:
        raise InputError(
            f"the types state {name} in {' and '.join([first, *others])}, which cannot be "
            f"converted. Give each model's units.{name} as one of: {', '.join(sizes)}.",
            "types",
        )
    return first, {k: sizes[first] / sizes[x] if x and others else 1.0 for k, x in units.items()}


def _same_unit(name: str, units: Iterable[str], field: str) -> None:
    if len(stated := {*filter(None, units)}) > 1:
        raise InputError(
            f"junctions would join {name} in {' and '.join(sorted(stated))}. Write the models in "
            "one unit, or give a type junctions = false.",
            field,
        )


def _of_units(name: str, label: str, models: Collection[Model]) -> Iterator[str]:
    silent = dict.fromkeys(each.name for each in models if not each.units.get(name))
    if silent and len({each.name for each in models}) > 1:
        yield (
            f"No unit of {label} is stated for {', '.join(silent)}, so all types are taken to have "
            f'the same. State it in each file\'s model, as units = {{ {name} = "..." }}.'
        )
