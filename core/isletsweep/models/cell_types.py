"""One type of cell in a mixed islet: what a user says of it, and its model as the islet runs it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace

from isletsweep.compiler.expressions import (
    Expression,
    each_substituted,
    names_in,
    number,
    substituted,
    symbol,
)
from isletsweep.errors import InputError, unknown
from isletsweep.models.model import OURS, Constant, Model, Reset, quantity, tree_of
from isletsweep.models.readouts import expression_of
from isletsweep.models.tree import CONSTANT, COUPLING, STATE, TIME, Tree


def clearance_of(hormone: str) -> str:
    return f"{OURS}{hormone}_clearance"


def diffusion_of(hormone: str) -> str:
    """Its default, infinity, stands for well mixed."""
    return f"{OURS}{hormone}_diffusion"


def start_of(hormone: str) -> str:
    return f"{OURS}{hormone}_start"


@dataclass(frozen=True)
class CellType:
    """One population's cells. Give `simulate` a list of these as its model."""

    name: str
    model: str | Model = "srk"
    junctions: bool = True
    """A junction needs both of its cells to have them."""
    releases: Mapping[str, str] = field(default_factory=dict)
    """For each hormone, a quantity or a formula of this cell: what it adds to the level, in one of
    its own units of time."""
    senses: Mapping[str, str] = field(default_factory=dict)
    """For each hormone, the constant that follows its level at this cell."""

    def __hash__(self) -> int:
        """Equal types share their islet's model, and so its equations are worked out once."""
        return hash((self.name, self.model))


@dataclass(frozen=True, eq=False, kw_only=True)
class Member(Model):
    """A type's model, in the islet's units. Its last variables are the hormones' levels.

    Their rates hold only this cell's release. The solver adds their clearance and their spread.
    """

    junctions: bool
    levels: Mapping[str, str]
    """Each hormone's variable."""
    pace: float
    """The type's own units of time in one of the islet's."""

    @property
    def uniform(self) -> Mapping[str, Constant]:
        rate, found = f"1/{self.units['t']}" if self.units["t"] else "", {}
        for name, level in self.levels.items():
            found[clearance_of(name)] = Constant(math.nan, rate, "non_negative")
            found[diffusion_of(name)] = Constant(math.inf, rate, "non_negative")
            found[start_of(name)] = Constant(0.0, self.units[level], "real")
        return found

    @property
    def own_variables(self) -> tuple[str, ...]:
        return self.variables[: len(self.variables) - len(self.levels)]


def member_of(
    given: CellType, population: int, hormones: Sequence[str], pace: float, conductance: float
) -> Member:
    """`conductance` is the type's own units of g_coup in one of the islet's."""
    model = given.model
    assert isinstance(model, Model)
    sensed = _sensed(given, model)
    constants = {
        name: replace(each, default=each.default_in(population))
        for name, each in model.constants.items()
        if name not in sensed
    }
    taken = [*model.variables, *model.derived, *constants]
    levels = {name: OURS * bool(model.spelling(name, taken)) + name for name in hormones}
    variables = (*model.variables, *levels.values())

    inputs = {CONSTANT + name: symbol(STATE + levels[hormone]) for name, hormone in sensed.items()}
    if pace != 1:
        inputs[TIME] = symbol(TIME) * pace
    if conductance != 1:
        inputs[COUPLING] = symbol(COUPLING) * conductance
    rates = [*tree_of(model).roots[: len(model.variables)]]
    rates += [_release(given, model, hormone) for hormone in hormones]
    derived = {name: quantity(model, name) for name in model.derived}
    derived |= {name: symbol(CONSTANT + name) for name in sensed}
    roots = substituted([*rates, *derived.values()], inputs)
    usual = {CONSTANT + name: number(model.constants[name].default_in(1)) for name in sensed}

    def timed(formulas: Mapping[str, Expression]) -> dict[str, Expression]:
        return each_substituted(formulas, inputs)

    units = dict.fromkeys(levels.values(), "")
    for name, hormone in sensed.items():
        units[name] = units[levels[hormone]] = model.constants[name].unit
    changes = {
        "name": given.name,
        "variables": variables,
        "units": {**dict.fromkeys([*variables, model.signal, "t"], ""), **model.units, **units},
        "constants": constants,
        "equations": Tree(
            variables, tuple(x * pace if pace != 1 else x for x in roots[: len(rates)])
        ),
        "derived": {
            name: Tree(variables, (root,), single=True)
            for name, root in zip(derived, roots[len(rates) :], strict=True)
        },
        "starts": each_substituted(model.starts, usual),
        "resets": [Reset(time / pace, timed(values)) for time, values in model.resets],
        "noise": [{k: x * math.sqrt(pace) for k, x in timed(each).items()} for each in model.noise],
        "protocol": {
            name: [(t / pace, value) for t, value in corners]
            for name, corners in model.protocol.items()
            if name not in sensed
        },
        "rhythm": model.rhythm and model.rhythm / pace,
        **{name: getattr(model, name) / pace for name in ("t_max", "sample_interval", "max_step")},
    }
    kept = {each.name: getattr(model, each.name) for each in fields(Model)}
    return Member(**kept | changes, junctions=given.junctions, levels=levels, pace=pace)


def _sensed(given: CellType, model: Model) -> dict[str, str]:
    """The hormone that each constant follows."""
    found: dict[str, str] = {}
    sudden = [x for time, values in model.resets for x in (time, *values.values())]
    sudden += [size for source in model.noise for size in source.values()]
    for hormone, spelt in given.senses.items():
        field = f"senses.{hormone}"
        if own := model.spelling(spelt, [*model.variables, *model.derived]):
            cause = f"{model.name} works {own} out itself."
            raise InputError(f"{cause} Name a constant, which then follows the level.", field)
        if not (name := model.spelling(spelt, model.constants)):
            raise InputError(unknown(f"{model.name} constant", str(spelt), model.constants), field)
        if found.setdefault(name, hormone) != hormone:
            raise InputError(f"{name} follows {found[name]} already. Give each its own.", field)
        if CONSTANT + name in names_in(sudden):
            cause = f"{name} enters the file's noise or events, which cannot follow a hormone."
            raise InputError(f"{cause} Give those a constant of their own.", field)
    return found


def _release(given: CellType, model: Model, hormone: str) -> Expression:
    try:
        found = expression_of(model, str(given.releases.get(hormone, "0")))
        if COUPLING in names_in([found]):
            raise InputError("depends on the junctions' current. Give a formula that does not.")
    except InputError as error:
        raise InputError(error.message, f"releases.{hormone}") from None
    return found
