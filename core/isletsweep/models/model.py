"""What a cell model is, and how its constants are given."""

import hashlib
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from types import SimpleNamespace
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from isletsweep.arrays import Floats
from isletsweep.compiler.expressions import Expression, Program, names_in, symbol
from isletsweep.errors import InputError, unknown
from isletsweep.models.tree import CONSTANT, STATE, Tree, traced

SENSITIVITY = (
    "A lone cell's period moves by {:.0%} with the solver's tolerance, as it does where a burst "
    "ends in a slow passage. After a sweep, `isletsweep verify` shows how far its results move."
)
OURS = "islet-"
"""Comes before a name of ours, so that it never takes over one of a model's."""
COUPLING = OURS + "coupling"
"""A junction's weight is multiplied by the mean of its two cells' values of this."""
ONE_RATE = (
    "what one cell loses through a junction, the other gains. So give this one value, for all "
    "cells or for some types. To weaken some cells' junctions, set `coupling`."
)
NAME = r"[A-Za-z][A-Za-z0-9_]{0,39}"
"""Of a read-out, a window, a type or a hormone. It is safe as a column in every format."""
TRANSIENT_SHARE = 0.25
"""The share of a run that is discarded, unless `transient` is given."""

Operand = Any
"""What equations compute with: a number, a NumPy array, or a symbol when they are compiled."""

Sign = Literal["real", "positive", "non_negative", "nonzero"]
_DOMAINS: dict[Sign, tuple[str, Callable[[Floats], Any]]] = {
    "real": ("a finite number", np.isfinite),
    "positive": ("finite and above 0", lambda x: x > 0),
    "non_negative": ("finite and at least 0", lambda x: x >= 0),
    "nonzero": ("finite and not 0", lambda x: x != 0),
}


@dataclass(frozen=True)
class Constant:
    """A number in a model's equations, which may differ from cell to cell."""

    default: float | tuple[float, ...]
    """One value, or one for each population, where the last serves all further ones. NaN if it must
    be given."""
    unit: str
    domain: Sign

    def default_in(self, population: int) -> float:
        return float(np.take(self.default, population - 1, mode="clip"))


class Reset(NamedTuple):
    """At a time that the constants decide, some variables take new values."""

    time: Expression
    values: Mapping[str, Expression]


@dataclass(frozen=True, eq=False)
class Model:
    """One cell's equations. Cells are coupled through the first variable."""

    name: str
    variables: tuple[str, ...]
    signal: str
    """The variable, or the entry of `derived`, that metrics are measured on."""
    units: Mapping[str, str]
    """Of each variable, of the signal, of "t" and of "g_coup"."""
    constants: Mapping[str, Constant]
    equations: Callable[..., tuple[Operand, ...]]
    """(*variables, G, I_coup, p) -> each variable's rate; `p` holds the constants and time, t."""
    initial_state: Callable[[int, np.random.Generator], dict[str, Floats]]
    """(cells, rng) -> a random starting value of each variable, per cell."""
    t_max: float
    sample_interval: float
    peak_prominence: float
    rtol: float
    atol: float
    max_step: float
    """Well under the period of the slowest rhythm, or a solver could step over its onset."""
    silent_voltage: float
    """Where a silenced cell's first variable is clamped."""
    rhythm: float | None = None
    """The period of the slowest rhythm. A shorter window cannot show a regime."""
    driven: bool = True
    """Whether the equations use G."""
    default_drive: float = 0.0
    """The G that `rates` uses."""
    derived: Mapping[str, Callable[..., Operand]] = field(default_factory=dict)
    """Further quantities, each a function with the arguments of `equations`."""
    scales: Mapping[str, float] = field(default_factory=dict)
    """A variable's typical size, 1 if absent. Its absolute tolerance is atol times this."""
    protocol: Mapping[str, Sequence[tuple[float, float | str]]] = field(default_factory=dict)
    """The default one: for each constant that changes, its (time, value or "swept") corners."""
    warnings: tuple[str, ...] = ()
    """What a user should know about the model, or about how its file was read."""
    any_case: bool = False
    """Whether names match in any letter case, as a file's do."""
    stiff: bool = False
    """A hint that the method "auto" should start with the stiff one."""
    starts: Mapping[str, Expression] = field(default_factory=dict)
    """A file's initial values that depend on its constants. They move `initial_state` with them."""
    resets: Sequence[Reset] = ()
    """A file's events that set variables."""
    noise: Sequence[Mapping[str, Expression]] = ()
    """For each of a file's Wiener processes, what each variable gains, times its increment."""
    draws: tuple[str, ...] = ()
    """Numbers from 0 to 1 that are drawn for each cell. Formulas name them as they do constants."""

    @cached_property
    def settable(self) -> Mapping[str, Constant]:
        """Its constants, and then those that every cell has."""
        ours, time = {COUPLING: Constant(1.0, "", "non_negative")}, self.units.get("t")
        for name in self.own_variables:
            unit = f"{self.units.get(name) or 1}/√{time}" if time else ""
            ours[noise_of(name)] = Constant(0.0, unit, "non_negative")
            ours[coupling_of(name)] = Constant(0.0, f"1/{time}" if time else "", "non_negative")
        return {**self.constants, **ours, **self.uniform}

    # A mixed islet's model, and those of its types, override the next six.

    @property
    def own_variables(self) -> tuple[str, ...]:
        """Without the hormones' levels."""
        return self.variables

    @property
    def members(self) -> Sequence["Model"]:
        """The models whose equations are solved."""
        return (self,)

    @property
    def type_names(self) -> Sequence[str]:
        return ()

    @property
    def uniform(self) -> Mapping[str, Constant]:
        """The constants that belong to the whole islet."""
        return {}

    def has(self, name: str, population: int) -> bool:
        """Whether that population's cells have one of `settable`."""
        return True

    def check(self, given: Mapping[str, Any], field: str) -> None:
        """Raise InputError if it cannot run with these constants."""

    @property
    def full_run(self) -> float:
        """The run that a regime's count of peaks belongs to: long enough for a dozen cycles."""
        return max(self.t_max, 12 * (self.rhythm or 0))

    def derivatives(
        self,
        state: Mapping[str, Operand],
        *,
        G: Operand,
        constants: Mapping[str, Operand],
        coupling: Operand = 0.0,
        t: Operand = 0.0,
    ) -> tuple[Operand, ...]:
        """Each variable's rate of change. `coupling` is g_coup * sum_j w_ij (V_i - V_j)."""
        variables = (state[name] for name in self.variables)
        return self.equations(*variables, G, coupling, SimpleNamespace(**{"t": t, **constants}))

    def rates(self, state: Mapping[str, float], t: float = 0.0) -> dict[str, float]:
        """A lone cell's rate of change of each variable, in float64, with nothing compiled.

        Constants have population 1's defaults, and the protocol plays no part.
        """
        given = {self.spelling(name, self.variables): value for name, value in state.items()}
        if missing := [name for name in self.variables if name not in given]:
            raise InputError(f"has no value for {', '.join(missing)}.", "state")
        check_given(self, {})
        p = SimpleNamespace(**{"t": float(t), **cell_constants(self, [1], {})})
        equations = isinstance(self.equations, Tree) and self.equations.as_written
        values = (np.float64(given[name]) for name in self.variables)
        rates = (equations or self.equations)(*values, self.default_drive, 0.0, p)
        kind = _AnyCase if self.any_case else dict
        return kind(zip(self.variables, map(float, rates), strict=True))

    def spelling(self, name: str, known: Iterable[str]) -> str | None:
        """The one of the model's `known` names that `name` stands for."""
        return _spelling(name, list(known), self.any_case)

    @property
    def digest(self) -> str:
        """Of everything here that can change a result, and that a spec does not state itself.

        Numbers that the model works out are rounded, since their last bit depends on the CPU.
        Where another library parses a file, its versions write the same formula in different ways.
        So the file's content stands for the formulas.
        """
        return self._digest(getattr(self.equations, "source", None) or self._formulas)

    def has_digest(self, digest: str) -> bool:
        """Version 0.1 took the formulas of every file."""
        return digest in (self.digest, self._digest(self._formulas))

    def _digest(self, formulas: str) -> str:
        state = self.initial_state(1000, np.random.default_rng(0))
        drawn = np.array([state[name] for name in self.variables], np.float64)
        facts = (
            formulas,
            self.variables,
            self.signal,
            sorted((name, _rounded(each.default)) for name, each in self.constants.items()),
            _rounded(drawn[:, 0]),
            _rounded([self.max_step, self.silent_voltage]),
            _rounded([self.scales.get(name, 1) for name in self.variables]),
            sorted(
                (name, [[x if isinstance(x, str) else _rounded(x) for x in at] for at in corners])
                for name, corners in self.protocol.items()
            ),
            *["stiff"] * self.stiff,
        )
        coarse = drawn.clip(-1e38, 1e38).astype("<f4")
        return hashlib.sha256(repr(facts).encode() + coarse.tobytes()).hexdigest()

    @cached_property
    def _formulas(self) -> str:
        """What the equations do, whichever helpers and outside numbers they use."""
        program = Program(_roots(self))
        steps = [
            (operation, _rounded(value) if isinstance(value, float) else value, operands)
            for operation, value, operands in program.steps
        ]
        setting = (self.starts, *(each.values for each in self.resets), *self.noise)
        targets = [[*each] for each in setting if each]
        return hashlib.sha256(repr((steps, program.results, *targets)).encode()).hexdigest()


def _roots(model: Model) -> list[Expression]:
    timed = (part for time, values in model.resets for part in (time, *values.values()))
    sizes = (size for source in model.noise for size in source.values())
    return [*tree_of(model).roots, *model.starts.values(), *timed, *sizes]


def noise_of(variable: str) -> str:
    """The constant s of the term s dW, which any variable can be given."""
    return f"{OURS}{variable}_noise"


def coupling_of(variable: str) -> str:
    """The constant that lets a variable pass through junctions."""
    return f"{OURS}{variable}_coup"


def used_constants(model: Model, *more: Expression) -> set[str]:
    """Those that can change a run."""
    names = names_in([*(root for each in model.members for root in _roots(each)), *more])
    own = (name.removeprefix(CONSTANT) for name in names if name.startswith(CONSTANT))
    return {model.spelling(name, model.constants) or name for name in own}


def check_given(model: Model, given: Mapping[str, Any], field: str = "constants") -> None:
    """Refuse a run that needs a constant which has no default, and is not among those `given`."""
    named = {split_name(model, key) for key in given}
    lacking = {
        name
        for name, each in model.constants.items()
        for k, default in enumerate(np.ravel(each.default), 1)
        if default != default and not named & {(name, None), (name, k * np.ndim(each.default))}
    }
    if lacking and (needed := sorted(lacking & used_constants(model))):
        raise InputError(f"{model.name} gives {', '.join(needed)} no value. Set it here.", field)
    model.check(given, field)


def tree_of(model: Model, *readouts: Expression) -> Tree:
    """The rates and then, if it is no variable, the signal. Then any read-outs."""
    rates = traced(model.equations, model.variables, model.constants)
    if len(rates.roots) != len(model.variables):
        counts = f"{len(rates.roots)} rates for {len(model.variables)} variables"
        raise TypeError(f"the equations give {counts}")
    signal = [] if model.signal in model.variables else [quantity(model, model.signal)]
    return _joined(rates, *signal, *readouts) if signal or readouts else rates


def quantity(model: Model, name: str) -> Expression:
    """A variable, or an entry of `derived`."""
    if name in model.variables:
        return symbol(STATE + name)
    return traced(model.derived[name], model.variables, model.constants).roots[0]


@lru_cache(maxsize=64)
def _joined(rates: Tree, *outputs: Expression) -> Tree:
    return Tree(rates.variables, (*rates.roots, *outputs))


class _AnyCase(dict[str, float]):
    def __missing__(self, key: str) -> float:
        if (name := _spelling(key, list(self), any_case=True)) is None:
            raise KeyError(key)
        return self[name]


def _rounded(numbers: Any) -> str:
    each = [numbers] if isinstance(numbers, int | float) else np.ravel(numbers).tolist()
    return " ".join(f"{number:.13g}" for number in each)


def _spelling(name: str, known: Sequence[str], any_case: bool) -> str | None:
    if name in known:
        return name
    alike = [each for each in known if each.lower() == str(name).lower()] if any_case else []
    return alike[0] if len(alike) == 1 else None


def split_name(model: Model, key: str) -> tuple[str, int | None] | None:
    """Read "g_L" as ("g_L", None), and "g_L2" or "g_L-pop2" as ("g_L", 2), as is "g_L-beta" if
    that is the second type.

    The name comes back in the model's spelling. A name of the model wins over a population's
    number, which "-pop2" always is. None if `key` names no constant.
    """
    ours = [name for name in model.settable if name not in model.constants]
    is_own = model.any_case and model.spelling(key, [*model.variables, *model.derived])
    found = _split(model, key, model.constants)
    if not (found or is_own or key.lower() == "g_coup"):  # whatever a variable is called
        found = _split(model, OURS + key.removeprefix(OURS), ours)
    return None if found and found[1] and not model.has(found[0], found[1]) else found


def spelt(model: Model, name: str, population: int | None) -> str:
    """The one key that `split_name` reads so."""
    if population is None:
        return name
    if model.type_names:
        return f"{name}-{model.type_names[population - 1]}"
    short = f"{name}{population}"
    return short if split_name(model, short) == (name, population) else f"{name}-pop{population}"


def member_in(model: Model, population: int | None) -> Model:
    """That population's type, if it is one."""
    return (
        model.members[population - 1]
        if population and population <= len(model.type_names)
        else model
    )


def unit_of(model: Model, name: str) -> str:
    """Of a variable, or of a constant as a spec may spell it."""
    if name in (*model.variables, *model.units, "G") or not (parts := split_name(model, name)):
        return model.units.get(name, "")
    own = member_in(model, parts[1])
    return own.settable[own.spelling(parts[0], own.settable) or parts[0]].unit


def every_key(model: Model) -> list[str]:
    """For a list of choices: each of `settable`, alone and with each type that has it."""
    types = range(1, len(model.type_names) + 1)
    return [
        spelt(model, shown(model, name), population)
        for name in (*model.uniform, *model.constants, COUPLING)
        for population in (None, *(k for k in types if model.has(name, k)))
    ]


def shown(model: Model, name: str) -> str:
    """The shortest spelling of one of `model.settable`."""
    short = name.removeprefix(OURS)
    return short if split_name(model, short) == (name, None) else name


def _split(model: Model, key: str, names: Iterable[str]) -> tuple[str, int | None] | None:
    if name := model.spelling(key, names):
        return name, None
    stem, _, suffix = key.rpartition("-")
    if suffix in model.type_names and (name := model.spelling(stem, names)):
        return name, model.type_names.index(suffix) + 1
    if marked := re.fullmatch(r"(.+)-pop([1-9][0-9]?)", key):
        name = model.spelling(marked[1], names)
        return (name, int(marked[2])) if name else None
    if model.any_case and model.spelling(key, [*model.variables, *model.derived]):
        return None
    for digits in range(1, 10):
        stem, number = key[:-digits], key[-digits:]
        if re.fullmatch("[1-9][0-9]*", number) and (name := model.spelling(stem, names)):
            return name, int(number)
    return None


def cell_constants(
    model: Model, layout: ArrayLike, given: Mapping[str, ArrayLike]
) -> dict[str, float | Floats]:
    """Every constant of `model`, and each of ours that is given: a float where all cells agree,
    otherwise one value per cell.

    A key of `given` is a constant's name, for all cells, or its name and a population's number,
    which wins over the bare name. A value is a number, or an array with an entry for every cell.
    """
    populations = np.asarray(layout)
    values: dict[str, Floats] = {}
    for name, constant in model.constants.items():
        if isinstance(constant.default, tuple):
            values[name] = np.take(np.array(constant.default, float), populations - 1, mode="clip")
        else:
            values[name] = np.asarray(constant.default, np.float64)

    keys: dict[tuple[str, int | None], str] = {}
    for key in given:
        parts = split_name(model, key)
        if parts is None:
            raise InputError(unknown(f"{model.name} constant", key, every_key(model)), key)
        if keys.setdefault(parts, key) != key:
            raise InputError(f"sets the same constant as {keys[parts]}. Give only one.", key)

    for (name, population), key in sorted(keys.items(), key=lambda item: item[0][1] is not None):
        value = checked_constant(key, given[key], model.settable[name].domain, len(populations))
        if population is not None:
            value = np.where(
                populations == population, value, values.get(name, model.settable[name].default)
            )
        values[name] = value

    return {
        name: float(value.flat[0]) if value.size and not value.max() > value.min() else value
        for name, value in values.items()
    }


def varies(model: Model, layout: ArrayLike, values: float | Floats) -> bool:
    """Whether a constant differs between cells of one model."""
    types = np.asarray(layout) * bool(model.type_names)
    return bool(np.ndim(values)) and any(
        np.ptp(np.asarray(values)[types == k]) for k in np.unique(types)
    )


def checked_constant(key: str, given: ArrayLike, domain: Sign, cells: int) -> Floats:
    try:
        value = np.asarray(given, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError("must be a number, or one number per cell.", key) from None
    if value.shape not in ((), (cells,)):
        raise InputError(f"has shape {value.shape}; give one number, or {cells}: one a cell.", key)
    wanted, holds = _DOMAINS[domain]
    wrong = ~(np.isfinite(value) & holds(value))
    if wrong.any():
        raise InputError(f"must be {wanted}, not {value[wrong][0]:g}.", key)
    return value
