"""What a model file says, whatever its format, and the limits on its size."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from isletsweep.compiler.expressions import Expression, Program, resting_on, walk
from isletsweep.errors import InputError
from isletsweep.limits import MB, check
from isletsweep.models.model import Reset

FILE_BYTES = 2 * MB
VARIABLES = 400
CONSTANTS = 2_000
STATEMENTS = 10_000
"""Lines of an .ode file, once its arrays are unrolled."""
OPERATIONS = 100_000
"""In all formulas, once functions and sums are written out."""
STATE_OPERATIONS = 5_000_000
"""The rates' operations x the variables. A model's estimates take time in proportion."""
NESTING = 60
"""Of parentheses, and of functions and quantities that use one another."""
DEPTH = 1_000
"""The longest chain of operations that leads to a rate."""

TIME = "t"
UNSUPPORTED = "unsupported"


@dataclass(frozen=True)
class FileEquations:
    """Expressions name only variables, constants and TIME. No two of those differ only in case."""

    start: Mapping[str, float]
    """Each variable's initial value."""
    rates: Mapping[str, Expression]
    constants: Mapping[str, float]
    """NaN for one that the file gives no value."""
    derived: Mapping[str, Expression]
    units: Mapping[str, str] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    protocol: Mapping[str, list[tuple[float, float | str]]] = field(default_factory=dict)
    in_runs: Mapping[str, Expression] = field(default_factory=dict)
    """What a name stands for during a run, where that is more than a protocol can say."""
    starts: Mapping[str, Expression] = field(default_factory=dict)
    """Initial values as formulas of the constants."""
    resets: Sequence[Reset] = ()
    noise: Sequence[Mapping[str, Expression]] = ()
    draws: tuple[str, ...] = ()
    """These two are as in a `Model`."""
    t_max: float | None = None
    rtol: float | None = None
    zero_divisor: float | None = None
    """What the file's own program divides by in place of 0."""
    labels: Mapping[str, str] = field(default_factory=dict)
    """The names that the file itself marks as "voltage", "capacitance" or "signal"."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """Further names, in lower case, by which a user may ask for something."""
    source: str | None = None
    """Where another library parsed the file: the digest of its content."""

    @cached_property
    def defaults(self) -> dict[str, float]:
        """The constants, with 1 to stand in for a missing value."""
        return {name: 1.0 if math.isnan(x) else x for name, x in self.constants.items()}

    @cached_property
    def moving(self) -> dict[str, Expression]:
        """The derived quantities that depend on a variable."""
        found = resting_on(self.derived.values(), lambda part: part.value in self.start)
        return {name: each for name, each in self.derived.items() if each in found}

    def at_start(self, *expressions: Expression) -> list[float]:
        values = {TIME: 0.0, **dict.fromkeys(self.draws, 0.5), **self.defaults, **self.start}
        return [float(value) for value in Program(expressions).run(values.__getitem__)]


def unsupported(why: str) -> Expression:
    """Stands for what cannot be run. A file is refused only if one of its rates needs it."""
    return Expression(UNSUPPORTED, value=why)


def obstacle(roots: Iterable[Expression]) -> str | None:
    return next((part.value for part in walk(roots) if part.operation == UNSUPPORTED), None)


def runnable(
    rates: Mapping[str, Expression], quantities: Mapping[str, Expression]
) -> tuple[dict[str, Expression], list[str]]:
    """Refuse rates that cannot be run. Give the quantities that can, and a warning for the rest."""
    if why := obstacle(rates.values()):
        raise InputError(f"{why} The rates depend on it, so the file cannot be run.")
    depth: dict[Expression, int] = {}
    trouble: dict[Expression, str | None] = {}
    for part in walk([*rates.values(), *quantities.values()]):
        depth[part] = 1 + max((depth[operand] for operand in part.operands), default=0)
        inherited = next(filter(None, (trouble[operand] for operand in part.operands)), None)
        trouble[part] = part.value if part.operation == UNSUPPORTED else inherited
    check("operations in one chain", max(depth.values(), default=0), DEPTH, "Shorten the formulas.")
    check("operations", len(depth), OPERATIONS, "Use fewer.")
    skipped: dict[str, list[str]] = {}
    for name, quantity in quantities.items():
        if why := trouble[quantity]:
            skipped.setdefault(why, []).append(name)
    warnings = [
        f"{why} No rate depends on it, so the file is read without {listed(names)}."
        for why, names in skipped.items()
    ]
    return {name: each for name, each in quantities.items() if not trouble[each]}, warnings


def listed(names: Iterable[str], most: int = 12) -> str:
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def quoted(text: str) -> str:
    text = text.strip()
    return repr(text if len(text) <= 60 else text[:57] + "...")


def plain_name(name: str) -> str:
    """Letters, digits and underscores, so that a name is safe wherever it is shown or used."""
    return re.sub(r"[^A-Za-z0-9_]", "_", name)[:64]
