"""From what a file says to a Model: coupled through its voltage, and with settings for a run."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from types import SimpleNamespace
from typing import Any

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.compiler.expressions import (
    Expression,
    Program,
    apply,
    each_substituted,
    names_in,
    number,
    rebuilt,
    resting_on,
    substituted,
    symbol,
    walk,
)
from isletsweep.errors import InputError
from isletsweep.limits import check
from isletsweep.models import tree
from isletsweep.models.files import estimates
from isletsweep.models.files.estimates import rounded
from isletsweep.models.files.system import STATE_OPERATIONS, TIME, FileEquations, listed
from isletsweep.models.model import Constant, Model, Reset
from isletsweep.models.tree import Tree

_COUPLING = "<I_coup>"
_CURVES = ("exp", "sinh", "tanh", "sin", "log")
_RESPELT = {"G": "g", "g_coup": "G_coup"}
"""A run's own G and g_coup share a table with the constants. Any other case still finds these."""


@dataclass(frozen=True, eq=False)
class Unmeasured(Model):
    """A file's model, whose sample_interval, peak_prominence and rhythm are only estimates."""

    states_t_max: bool = False
    """If the file does not, t_max is an estimate too."""


def _in_runs(system: FileEquations, expressions: Sequence[Expression]) -> Sequence[Expression]:
    """With the file's timed changes. Only a divisor that starts at 0 is guarded, and not where the
    solver takes a limit."""
    expressions = substituted(expressions, system.in_runs)
    curved = resting_on(expressions, lambda part: part.operation in _CURVES)
    quotients = [part for part in walk(expressions) if part.operation == "divide"]
    sides = (side for part in quotients for side in part.operands)
    values = system.at_start(*substituted(sides, {_COUPLING: number(0)}))
    plain = {
        part
        for part, above, below in zip(quotients, values[::2], values[1::2], strict=True)
        if below == 0 and not (above == 0 and part in curved)
    }
    return _guarded(system, expressions, plain)


def _guarded(
    system: FileEquations, expressions: Sequence[Expression], only: set[Expression] | None = None
) -> Sequence[Expression]:
    """Dividing by 0 as the file's own program does."""
    if (tiny := system.zero_divisor) is None:
        return expressions

    def guard(old: Expression, new: Expression) -> Expression:
        if old.operation != "divide" or not (only is None or old in only):
            return new
        above, below = new.operands
        return above / apply("where", apply("equal", below, 0), tiny, below)

    return rebuilt(expressions, guard)


def _in_models_names(
    system: FileEquations, variables: tuple[str, ...], divisor: Expression, drive: str | None
) -> dict[str, Any]:
    """The fields of a Model that hold formulas."""
    names = {
        name: tree.CONSTANT + _RESPELT.get(name, name)
        for name in (*system.constants, *system.draws, TIME)
    }
    names |= {name: tree.STATE + name for name in variables} | {_COUPLING: tree.COUPLING}
    symbols = {old: symbol(tree.DRIVE if old == drive else new) for old, new in names.items()}

    rates = [system.rates[name] for name in variables]
    rates[0] -= symbol(_COUPLING) / divisor
    written = Tree(variables, tuple(substituted(_guarded(system, rates), symbols)))
    roots = substituted(_in_runs(system, [*rates, *system.derived.values()]), symbols)
    starts = {name: x for name, x in system.starts.items() if names_in([x])}
    derived = zip(system.derived, roots[len(rates) :], strict=True)
    source = system.source and f"{system.source} {Program([divisor]).steps} {drive}"

    def timed(formulas: Mapping[str, Expression]) -> dict[str, Expression]:
        return each_substituted(each_substituted(formulas, system.in_runs), symbols)

    return {
        "equations": Tree(variables, tuple(roots[: len(rates)]), as_written=written, source=source),
        "derived": {name: Tree(variables, (root,), single=True) for name, root in derived},
        "starts": each_substituted(starts, symbols),
        "resets": [Reset(substituted([at], symbols)[0], timed(x)) for at, x in system.resets],
        "noise": [*map(timed, system.noise)],
        "draws": system.draws,
    }


def constants_of(system: FileEquations) -> dict[str, Constant]:
    return {
        _RESPELT.get(name, name): Constant(value, system.units.get(name, ""), "real")
        for name, value in system.constants.items()
    }


def model_of(
    system: FileEquations,
    name: str,
    voltage: str,
    capacitance: str | float,
    signal: str,
    drive: str | None,
    factor: float,
) -> Unmeasured:
    variables = (voltage, *(each for each in system.start if each != voltage))
    start = {each: system.start[each] for each in variables}
    constants, divisor = constants_of(system), _divisor(system, capacitance)
    if capacitance in system.constants:
        key = _RESPELT.get(str(capacitance), str(capacitance))
        constants[key] = replace(constants[key], domain="positive")
    if drive is not None:
        if drive in names_in([divisor]):
            raise InputError("cannot be the capacitance, since G may be 0.", "drive")
        del constants[_RESPELT.get(drive, drive)]
    divisor = divisor if factor == 1 else divisor / factor
    formulas = _in_models_names(system, variables, divisor, drive)
    default_drive = system.defaults[drive] if drive else 0.0
    defaults = SimpleNamespace(t=0.0, **{_RESPELT.get(k, k): x for k, x in system.defaults.items()})

    def rates(states: Floats) -> Floats:
        found = formulas["equations"].as_written(*states, default_drive, 0.0, defaults)
        return np.array([np.broadcast_to(rate, states.shape[1:]) for rate in found])

    values, parts = np.array([*start.values()]), len(formulas["equations"].program.steps)
    remedy = "The file should describe one cell."
    check("operations x variables", parts * len(values), STATE_OPERATIONS, remedy, "file")
    warnings = list(system.warnings)
    with np.errstate(all="ignore"):
        at_start = rates(values[:, None])[:, 0]
        sizes = estimates.typical_sizes(rates, values)
        initial_state = estimates.scatter(rates, start, sizes)
        t_max = system.t_max or rounded(12 * (estimates.slowest_time(rates, values) or 10))
    if lacking := [each for each, x in zip(variables, at_start, strict=True) if not np.isfinite(x)]:
        warnings.append(
            f"At the file's initial state, the rate of {listed(lacking)} is not finite."
        )
    if unset := [each for each, x in system.constants.items() if math.isnan(x)]:
        warnings.append(f"The file gives {listed(unset)} no value. A run must set those it needs.")
    if drive and not 0 <= default_drive <= 1:
        warnings.append(f"G sets {drive} from 0 to 1, but the file has it at {default_drive:g}.")
    level = abs(start[signal] if signal in start else system.at_start(system.derived[signal])[0])
    if not 0 < level < np.inf:
        level = sizes[variables.index(signal)] if signal in start else 1.0
    names = (*variables, *system.derived, TIME)
    units = {each: system.units.get(each, "") for each in names}

    return Unmeasured(
        name=name,
        variables=variables,
        signal=signal,
        units=units | {"g_coup": _conductance_unit(system.units, capacitance, factor)},
        constants=constants,
        initial_state=initial_state,
        t_max=t_max,
        sample_interval=rounded(t_max / 3600),
        peak_prominence=rounded(level / 20),
        # A file's 1e-10 is beyond float32, and its 1e-3 moves a burst's period.
        rtol=min(max(system.rtol or 1e-5, 1e-6), 1e-5),
        atol=1e-6,
        max_step=rounded(t_max / 720),
        silent_voltage=estimates.silent_voltage(start[voltage], system.constants, units[voltage]),
        driven=drive is not None,
        default_drive=default_drive,
        scales=dict(zip(variables, sizes, strict=True)),
        protocol={
            "G" if each == drive else _RESPELT.get(each, each): corners
            for each, corners in system.protocol.items()
        },
        warnings=tuple(warnings),
        any_case=True,
        states_t_max=bool(system.t_max),
        **formulas,
    )


def _divisor(system: FileEquations, capacitance: str | float) -> Expression:
    if isinstance(capacitance, str):
        return (
            symbol(capacitance) if capacitance in system.constants else system.derived[capacitance]
        )
    return number(capacitance)


def _conductance_unit(units: Mapping[str, str], capacitance: str | float, factor: float) -> str:
    """That of g_coup, which is the capacitance's divided by time's, times the factor."""
    above, below = units.get(str(capacitance), ""), units.get(TIME, "")
    sizes = {prefix: 1e-3**k for k, prefix in enumerate(["", *"mµnpf"])}
    if above[-1:] == "F" and below[-1:] == "s" and {above[:-1], below[:-1]} <= sizes.keys():
        size = sizes[above[:-1]] / sizes[below[:-1]] * factor
        if named := [prefix for prefix, each in sizes.items() if math.isclose(each, size)]:
            return f"{named[0]}S"
    return f"{above}/{below}" if above and below and factor == 1 else ""
