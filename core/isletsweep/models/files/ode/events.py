"""`global` statements. Only those that happen at a fixed time can be run."""

import math
import re
from collections.abc import Iterator

from isletsweep.compiler.expressions import Expression, apply, names_in, substituted
from isletsweep.limits import check
from isletsweep.models.files.events import EVENTS, NEVER, Event, straight
from isletsweep.models.files.ode.expanding import Expander
from isletsweep.models.files.ode.lines import Line
from isletsweep.models.files.system import TIME, listed, obstacle, plain_name, quoted

_GLOBAL = re.compile(r"([+-]?[01])[ {]++([^{}]++)(?:\} ?)?\{([^{}]*+)\}.*")
_OUTPUT_ONLY = ("OUT_PUT", "ARRET", "NO_INTERP")


def events_of(expander: Expander, t0: float) -> Iterator[Event]:
    """Their times count from `t0`."""
    check("global statements", len(expander.file.events), EVENTS, "Use a protocol.")
    return filter(None, (_event(expander, *each, t0) for each in expander.file.events))


def _event(expander: Expander, line: Line, text: str, t0: float) -> Event | None:
    file = expander.file
    if not (parts := _GLOBAL.fullmatch(" ".join(text.split()))):
        raise line.error(
            "write global sign condition {name=value; ...}, with a sign of 1, -1 or 0."
        )
    values: dict[str, Expression] = {}
    for action in filter(str.strip, parts[3].split(";")):
        name, _, formula = "".join(action.split()).partition("=")
        target = file.names.get(name.upper())
        if target is None and name.upper() in _OUTPUT_ONLY:
            continue
        if target is None or target.kind not in ("constant", "variable"):
            raise line.error(f"this global sets {quoted(name)}, which is no constant or variable.")
        # XPPAUT sets a variable at once, and the constants only after all the formulas.
        earlier = {name: x for name, x in values.items() if name not in expander.defaults}
        value = expander.random.drawn(expander.formula(line, formula))
        values[plain_name(target.name)] = substituted([value], earlier)[0]
    if not values:
        file.warnings.append(line.says("this global only controls output, and is skipped."))
        return None

    condition = expander.formula(line, parts[2])
    if why := obstacle([condition, *values.values()]):
        raise line.error(f"this global cannot be run ({why})")
    if set(names_in([condition])) & expander.random.sources.keys():
        raise line.error("this global happens at a random time. Only a fixed one can be run.")
    states = set(names_in([condition])) - {TIME, *expander.defaults}
    terms = None if states else straight(condition)
    slope = expander.default(terms[0]) if terms else None
    if terms is None or not slope:
        cause = f"depends on the variable {listed(sorted(states))}" if states else "has no one time"
        raise line.error(
            f"this global, which sets {listed(values)}, {cause}. Only one that happens at "
            "a fixed time, as in global 1 t-500 {g=2}, can be run."
        )
    time = 0 - terms[1] / terms[0] - t0
    at, sign = expander.default(time), int(parts[1])
    if at is None or not math.isfinite(at):
        raise line.error("this global's time is not a finite number.")
    # With a sign of 0, XPPAUT wants the condition to be exactly 0, and sees that only at the start.
    if at == 0 if sign == 0 else sign * slope > 0 and (at > 0 or names_in([time])):
        if sign and names_in([time]):
            time = apply("where", time > 0, time, NEVER)  # nothing crosses 0 at the very start
        return Event(time, values, line.error)
    remedy = "For a change at time T, write global 1 t-T."
    file.warnings.append(line.says(f"XPPAUT never fires this global, so it is skipped. {remedy}"))
    return None
