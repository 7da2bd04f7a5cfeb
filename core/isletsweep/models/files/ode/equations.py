"""Put an .ode file's statements together into a system of equations."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from isletsweep.compiler.expressions import (
    Expression,
    each_substituted,
    names_in,
    number,
    substituted,
    symbol,
    walk,
)
from isletsweep.errors import InputError
from isletsweep.limits import check
from isletsweep.models.files.events import with_events
from isletsweep.models.files.ode.events import events_of
from isletsweep.models.files.ode.expanding import ZERO_DIVISOR, Expander
from isletsweep.models.files.ode.formulas import BUILT_IN
from isletsweep.models.files.ode.lines import Line
from isletsweep.models.files.ode.noise import DT, Randomness
from isletsweep.models.files.ode.statements import Definition, Statements, statements_of
from isletsweep.models.files.system import (
    TIME,
    FileEquations,
    listed,
    obstacle,
    plain_name,
    quoted,
    runnable,
)

FORMULA_OPERATIONS = 1000


def read_ode(text: str) -> FileEquations:
    file = statements_of(text)
    if not file.of_kind("variable"):
        raise InputError("it has no differential equation, such as v'=... or dv/dt=...")
    _check_names(file)
    methods = [value for _, value in _option(file, "METH")] or ["Runge-Kutta"]
    random = Randomness(abs(_number(file, "DT") or DT), methods[-1])
    expander = Expander(file, random)
    quantities = {
        plain_name(each.name): expander.quantity(each) for each in file.of_kind("derived", "fixed")
    }
    rates = {plain_name(each.name): expander.rate(each) for each in file.of_kind("variable")}
    for function in file.of_kind("function", "table"):
        expander.check_function(function)
    for each in file.outputs:  # XPPAUT plots the output, if a quantity has the same name
        twin, value = file.names.get(each.name.upper()), expander.formula(each.line, each.formula)
        if twin is None or twin.kind != "variable":
            quantities[plain_name((twin or each).name)] = value
    t0 = _number(file, "T0") or 0.0
    events = list(events_of(expander, t0))
    rates, noise = random.parted(rates)
    sizes = {f"{name} {k}": x for k, source in enumerate(noise) for name, x in source.items()}
    derived, skipped = runnable(rates | sizes, random.parted(quantities)[0])
    start, starts = _initial_state(expander)

    warnings = [*file.warnings, *skipped]
    if expander.early:
        warnings.append(
            f"The file uses {listed(expander.early)} before defining them. XPPAUT then takes the "
            "value of its previous evaluation; here each has its present value."
        )
    if random.method != "E" and set(names_in(sizes.values())) & rates.keys():
        warnings.append(
            "The file's noise depends on its variables. It is taken as Itô's, as XPPAUT takes it "
            "with meth=euler, but not with the file's own method."
        )
    frozen = {name: number(expander.defaults[name]) for name in expander.structural}
    if changed := [name for name in frozen if any(name in each.values for each in events)]:
        raise InputError(f"a global changes {listed(changed)}, which a sum or a shift depends on.")
    if frozen:
        warnings.append(f"A sum or a shift depends on {listed(frozen)}, which cannot be changed.")
    if t0:
        warnings.append(f"The file starts at t0 = {t0:g}. Times in a run count from there.")

    def settled(expressions: Mapping[str, Expression]) -> dict[str, Expression]:
        return each_substituted(expressions, frozen)

    total, tolerance = _number(file, "TOTAL"), _number(file, "TOL")
    system = FileEquations(
        start=start,
        rates=settled(rates),
        constants={name: x for name, x in expander.defaults.items() if name not in frozen},
        derived=settled(derived),
        warnings=_first(list(dict.fromkeys(warnings))),
        starts=settled(starts),
        noise=[*map(settled, noise)],
        draws=tuple(random.draws),
        in_runs={TIME: symbol(TIME) + t0} if t0 else {},
        t_max=abs(total) if total else None,
        rtol=tolerance if tolerance and tolerance > 0 else None,
        zero_divisor=ZERO_DIVISOR,
    )
    _check_options(file, system)
    events = [
        replace(each, time=substituted([each.time], frozen)[0], values=settled(each.values))
        for each in events
    ]
    return with_events(system, events, t0)


def _first(warnings: list[str], most: int = 30) -> tuple[str, ...]:
    more = [f"The file has {len(warnings) - most:,} more warnings."] * (len(warnings) > most)
    return (*warnings[:most], *more)


def _check_names(file: Statements) -> None:
    shown: dict[str, str] = {}
    for each in file.names.values():
        if (other := shown.setdefault(plain_name(each.name).upper(), each.name)) != each.name:
            raise each.line.error(f"{quoted(each.name)} is too like {quoted(other)}. Rename it.")


def _initial_state(expander: Expander) -> tuple[dict[str, float], dict[str, Expression]]:
    """The values, and the formulas of those that have one."""
    file, formulas = expander.file, {}
    state = {plain_name(each.name): 0.0 for each in file.of_kind("variable")}
    # XPPAUT works out the formulas of arrays last.
    for line, name, given in sorted(file.starts, key=lambda start: isinstance(start[2], str)):
        each = file.names.get(name.upper())
        if each is not None and each.kind == "variable":
            formula = expander.formula(line, given) if isinstance(given, str) else number(given)
            if (value := expander.default(formula)) is not None and math.isfinite(value):
                state[plain_name(each.name)], formulas[plain_name(each.name)] = value, formula
            else:
                note = "these initial values are not fixed numbers, and are skipped."
                file.warnings.append(line.says(note))
        elif not isinstance(given, str) and (each is None or each.kind != "unsupported"):
            raise line.error(f"{quoted(name)} has an initial value, but no differential equation.")
    return state, formulas


def _option(file: Statements, prefix: str) -> list[tuple[Line, str]]:
    """XPPAUT knows an option by how it starts: `toler` is `tol`. The last one counts."""
    options = (each for each in file.options if not each[1].startswith(("DTMIN", "DTMAX")))
    return [(line, value) for line, key, value in options if key.startswith(prefix)]


def _number(file: Statements, prefix: str) -> float | None:
    for line, text in _option(file, prefix)[-1:]:
        try:
            if math.isfinite(value := float(text.rstrip(";"))):
                return value
        except ValueError:
            pass
        file.warnings.append(line.says(f"{quoted(text)} is not a number, so it is skipped."))
    return None


def _check_options(file: Statements, system: FileEquations) -> None:
    """Refuse the options that change what the equations mean."""
    for line, method in _option(file, "METH")[-1:]:
        if method[0] in "dD":
            raise line.error(
                "meth=discrete makes it a map. Only differential equations can be run."
            )
    for line, name in _option(file, "FOLD"):
        each = file.names.get(name.upper())
        if each is not None and (angle := plain_name(each.name)) in system.start:
            period = _number(file, "TOR_PER") or 2 * math.pi
            here, round_once = (
                replace(system, start={**system.start, angle: x}).at_start(*system.rates.values())
                for x in (0.3 * period, 1.3 * period)
            )
            pairs = zip(here, round_once, strict=True)
            if not all(math.isclose(a, b, rel_tol=1e-3, abs_tol=1e-9) for a, b in pairs):
                raise line.error(f"fold resets the variable {angle}, which cannot be run.")


def formula_of(text: str, names: Iterable[str]) -> Expression:
    """A spec's formula, in the syntax of an .ode file's. Its symbols are spelt as `names` are."""
    file, line = Statements(), Line(1, text)
    # Letter case means nothing to the parser, so of V_m and v_m, the one that is written wins.
    written = {*re.findall(r"\w+", text)}
    for name in sorted(names, key=lambda name: name not in written):
        if re.fullmatch(r"[A-Za-z_]\w{0,63}", name, re.ASCII) and name.upper() not in BUILT_IN:
            first = file.names.setdefault(name.upper(), Definition("variable", name, line, "0"))
            if first.name != name and name in written:
                raise InputError(f"a formula cannot tell {first.name} from {name}. Use only one.")
    try:
        formula = Expander(file, random := Randomness(DT, "Euler")).formula(line, text)
        if random.sources:
            raise InputError("a formula cannot draw random numbers. Use a spread, or noise.")
        if why := obstacle([formula]):
            raise InputError(why)
    except InputError as error:
        raise InputError(error.message.removeprefix("line 1: ")) from None
    check("operations", len(walk([formula])), FORMULA_OPERATIONS, "Shorten it.")
    return formula
