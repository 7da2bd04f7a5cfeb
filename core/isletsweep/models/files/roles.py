"""Which of a file's names are its voltage, its capacitance and its signal."""

import math
import re
from collections.abc import Iterable
from numbers import Real

from isletsweep.compiler.expressions import NAME, NUMBER, Expression, walk
from isletsweep.errors import InputError, unknown
from isletsweep.models.files.system import FileEquations

# Each matches a name in lower case, without underscores.
_USUAL = {
    "voltage": r"(membrane)?(v|vm|vmem|vmembrane|volt|voltage)|membranepotential",
    "capacitance": r"(membrane)?(c|cm|cmem|cap|capac|capacitance)",
    "signal": r"c|ca|(c|ca|cal|calcium)(i|in|c|cyt|cyto|cytosol)|calcium",
}


def candidates(system: FileEquations, voltage: str | None) -> dict[str, list[str]]:
    """What each role could be. A capacitance is something that the voltage's rate is divided by."""
    rates = [system.rates[voltage]] if voltage else system.rates.values()
    return {
        "voltage": [*system.start],
        "capacitance": _divisors(system, rates),
        "signal": [*system.start, *system.moving],
    }


def guess(system: FileEquations, role: str, among: Iterable[str]) -> str | None:
    """The one name that the file marks for the role, or that is usual for it."""
    if role in system.labels:
        return system.labels[role]
    usual = [name for name in among if re.fullmatch(_USUAL[role], name.lower().replace("_", ""))]
    return usual[0] if len(usual) == 1 else None


def chosen(system: FileEquations, role: str, given: object, among: Iterable[str], what: str) -> str:
    """The file's spelling of the name that a user gave."""
    known = list(among)
    wanted = system.aliases.get(str(given).lower(), str(given)).lower()
    for name in known:
        if name.lower() == wanted:
            return name
    raise InputError(unknown(what, str(given), known), role)


def capacitance_of(system: FileEquations, given: object) -> str | float:
    """A number, or the name of a constant or of a quantity that constants decide."""
    if isinstance(given, str) and re.fullmatch(r"[0-9.]+(e[-+]?[0-9]+)?", given, re.IGNORECASE):
        given = float(given) if given.count(".") < 2 and given.strip(".") else given
    if isinstance(given, Real) and not isinstance(given, bool):
        found: str | float = float(given)
        value = float(given)
    else:
        still = [name for name in system.derived if name not in system.moving]
        found = chosen(system, "capacitance", given, [*system.constants, *still], "constant")
        known = found in system.constants
        value = system.defaults[found] if known else system.at_start(system.derived[found])[0]
    if not 0 < value < math.inf:
        raise InputError(f"must be finite and above 0, not {value:g}.", "capacitance")
    return found


def carried_factor(system: FileEquations, voltage: str, capacitance: str | float) -> float:
    """The power of 1000 that the voltage's whole rate is multiplied by, as in -1000*(...)/cm."""
    factors: dict[Expression, float] = {}
    own = system.derived.get(capacitance) if isinstance(capacitance, str) else None
    for part in walk([system.rates[voltage]]):
        found, (first, *rest) = 1.0, [factors[each] for each in part.operands] or [1.0]
        if part.operation == NUMBER:
            found = abs(part.value)
        elif part.operation in ("multiply", "divide") and all(rest):
            found = first * rest[0] if part.operation == "multiply" else first / rest[0]
        elif part.operation in ("add", "subtract", "negative") and len({first, *rest} - {0}) == 1:
            found = max([first, *rest])
        factors[part] = 1.0 if part is own else found
    found = factors[system.rates[voltage]] * (1 if isinstance(capacitance, str) else capacitance)
    powers = (float(f"1e{3 * k}") for k in range(-5, 6))
    return next((power for power in powers if math.isclose(found, power)), 1.0)


def _divisors(system: FileEquations, rates: Iterable[Expression]) -> list[str]:
    """The constants that divide whole terms of the rates."""
    named = {each: name for name, each in system.derived.items() if name not in system.moving}
    found: dict[str, None] = {}
    waiting, seen = [(rate, False) for rate in rates], set()
    while waiting:
        part, below = entry = waiting.pop()
        if entry in seen:
            continue
        seen.add(entry)
        if below and part in named:
            found[named[part]] = None
        elif below and part.operation == NAME and part.value in system.constants:
            found[part.value] = None
        elif part.operation == "divide":
            waiting += [(part.operands[0], below), (part.operands[1], not below)]
        elif part.operation in ("multiply", "negative") or (
            part.operation in ("add", "subtract") and not below
        ):
            waiting += [(operand, below) for operand in part.operands]
    return list(found)
