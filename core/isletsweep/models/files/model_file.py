"""A model file's bytes to a Model. The file is parsed, and nothing in it is ever executed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf
from numbers import Real
from os import PathLike
from pathlib import Path, PurePath
from typing import Any

from isletsweep.errors import InputError
from isletsweep.models.files import roles
from isletsweep.models.files.building import constants_of, model_of
from isletsweep.models.files.ode import read_ode
from isletsweep.models.files.system import FILE_BYTES, FileEquations, listed
from isletsweep.models.model import Constant, Model
from isletsweep.text import decode

SUFFIXES = (".ode", ".cellml", ".sbml", ".xml", ".mmt")

_ASKED = {
    "voltage": "which variable the junctions couple",
    "capacitance": "what the junctions' current is divided by",
    "signal": "what metrics are measured on",
}


@dataclass(frozen=True)
class Contents:
    """What a file holds. A role is None if the file does not make it plain and none was given."""

    name: str
    variables: Mapping[str, float]
    """With their initial values."""
    constants: Mapping[str, Constant]
    derived: tuple[str, ...]
    warnings: tuple[str, ...]
    candidates: Mapping[str, list[str]]
    voltage: str | None
    capacitance: str | float | None
    signal: str | None
    current_factor: float
    model: Model | None
    """None until all three roles are settled."""

    @property
    def open_roles(self) -> list[str]:
        return [role for role in _ASKED if getattr(self, role) is None]

    @property
    def question(self) -> str | None:
        """What a user still has to say."""
        asked = []
        for role in self.open_roles:
            choices = listed(self.candidates[role], 30)
            if role == "capacitance":
                choices = f"{choices}, or " * bool(choices) + "a number (1 if the rate has none)"
            asked.append(f"Set {role} to say {_ASKED[role]}: {choices}.")
        return (
            " ".join([f"Not every role in {self.name} can be guessed.", *asked]) if asked else None
        )


def content_of(path: str | PathLike[str]) -> bytes:
    """A file's bytes, but only enough of a huge one to refuse it."""
    try:
        with Path(path).open("rb") as file:
            return file.read(FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read {path}: {cause}.", "file") from None


def parse_model(content: bytes, name: str, **given: Any) -> Model:
    """`read_model` for a file's bytes, with no run of a lone cell. It is equal on every machine."""
    found = describe(content, name, **given)
    if found.model is None:
        raise InputError(str(found.question), found.open_roles[0])
    return found.model


def describe(
    content: bytes,
    name: str,
    *,
    voltage: str | None = None,
    capacitance: str | float | None = None,
    signal: str | None = None,
    drive: str | None = None,
    current_factor: float | None = None,
) -> Contents:
    """What a file holds, even if its voltage, capacitance or signal is still open."""
    given = {"voltage": voltage, "capacitance": capacitance, "signal": signal, "drive": drive}
    for role, value in given.items():
        if value is not None and not isinstance(value, str | Real):
            raise InputError(f"must be a name, not {type(value).__name__}.", role)
    if not (
        current_factor is None or (isinstance(current_factor, Real) and 0 < current_factor < inf)
    ):
        raise InputError("must be a finite number above 0.", "current_factor")
    return _describe(bytes(content), name, voltage, capacitance, signal, drive, current_factor)


@lru_cache(maxsize=16, typed=True)  # one Model for one file, so that it is compiled once
def _describe(
    content: bytes,
    name: str,
    voltage: str | None,
    capacitance: str | float | None,
    signal: str | None,
    drive: str | None,
    factor: float | None,
) -> Contents:
    path = PurePath(re.sub(r"[^A-Za-z0-9_.-]", "_", re.split(r"[/\\]", name)[-1])[-80:])
    try:
        system = _system(content, path.suffix.lower())
    except InputError as error:
        raise InputError(f"{path}: {error.message}", "file") from None

    if voltage is None:
        voltage = roles.guess(system, "voltage", system.start)
    else:
        voltage = roles.chosen(system, "voltage", voltage, system.start, "variable")
    candidates = roles.candidates(system, voltage)
    is_guessed = capacitance is None
    if is_guessed and voltage is not None:
        capacitance = roles.guess(system, "capacitance", candidates["capacitance"])
    if capacitance is not None:
        capacitance = roles.capacitance_of(system, capacitance)
    if signal is None:
        signal = roles.guess(system, "signal", system.start)
    else:
        among = [*system.start, *system.derived]
        signal = roles.chosen(system, "signal", signal, among, "variable or quantity")
    if drive is not None:
        drive = roles.chosen(system, "drive", drive, system.constants, "constant")

    model = None
    if voltage is not None and capacitance is not None and signal is not None:
        if factor is None and (carried := roles.carried_factor(system, voltage, capacitance)) != 1:
            factor, remedy = carried if is_guessed else 1, f"model.current_factor = {carried:g}"
            note = f"The rate of {voltage} carries a factor of {carried:g}" + (
                f", so the junctions' current gets it too: {remedy}."
                if is_guessed
                else f", which the junctions' current does not get. For g_coup in the unit of the "
                f"file's conductances, set {remedy}. To keep it as it is, set that to 1."
            )
            system = replace(system, warnings=(*system.warnings, note))
        model = model_of(system, path.stem, voltage, capacitance, signal, drive, factor or 1)
    return Contents(
        name=path.stem,
        variables=system.start,
        constants=model.constants if model else constants_of(system),
        derived=tuple(system.derived),
        warnings=model.warnings if model else system.warnings,
        candidates=candidates,
        voltage=voltage,
        capacitance=capacitance,
        signal=signal,
        current_factor=float(factor or 1),
        model=model,
    )


@lru_cache(maxsize=4)
def _system(content: bytes, suffix: str) -> FileEquations:
    if len(content) > FILE_BYTES:
        raise InputError(f"it is larger than the limit of {FILE_BYTES:,} bytes for a model file.")
    if suffix not in SUFFIXES:
        raise InputError(f"a model file's name must end in one of {', '.join(SUFFIXES)}.")
    if suffix == ".ode":
        return read_ode(decode(content, lenient=True))  # comments may be in any code page
    from isletsweep.models.files.imported import read_imported

    return read_imported(content, suffix)
