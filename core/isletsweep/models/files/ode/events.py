"""`global` statements. Those that set constants at a fixed time become a protocol."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

from isletsweep.compiler.expressions import (
    Expression,
    apply,
    names_in,
    number,
    substituted,
    symbol,
    walk,
)
from isletsweep.limits import check
from isletsweep.models.files.ode.expanding import Expander
from isletsweep.models.files.ode.lines import Line
from isletsweep.models.files.system import TIME, listed, obstacle, plain_name, quoted

EVENTS = 200

Protocol = dict[str, list[tuple[float, float | str]]]

_GLOBAL = re.compile(r"([+-]?[01])[ {]++([^{}]++)(?:\} ?)?\{([^{}]*+)\}.*")
_OUTPUT_ONLY = ("OUT_PUT", "ARRET", "NO_INTERP")


@dataclass(frozen=True)
class Event:
    line: Line
    time: Expression
    default_time: float
    values: Mapping[str, Expression]


def timed_changes(expander: Expander, t0: float) -> tuple[Protocol, dict[str, Expression]]:
    """The protocol, and a formula in time for each constant whose changes a protocol cannot hold.

    A protocol has only numbers. So a change whose time or size depends on a constant becomes part
    of the equations, where it follows that constant through a sweep. Times count from `t0`.
    """
    file = expander.file
    check("global statements", len(file.events), EVENTS, "Use a protocol.")
    found = (_event(expander, line, text, t0) for line, text in file.events)
    events = sorted(filter(None, found), key=lambda event: event.default_time)
    changed = dict.fromkeys(name for event in events for name in event.values)
    movable = any(names_in([event.time]) for event in events)
    now = {name: symbol(name) for name in changed}
    steps: dict[str, list[tuple[Expression, Expression]]] = {name: [] for name in changed}
    for event in events:
        uses = names_in([event.time, *(event.values.values() if movable else ())])
        if own := [name for name in uses if name in changed]:
            raise event.line.error(
                f"this global depends on {listed(own)}, which a global changes, so its time is "
                "not fixed. Write the changes as a protocol."
            )
        values = substituted(event.values.values(), now | {TIME: event.time + t0})
        for name, value in zip(event.values, values, strict=True):
            now[name] = value
            steps[name].append((event.time, value))
        if event.default_time == 0:
            note = f"a global sets {listed(event.values)} at the start, whatever value is given."
            file.warnings.append(event.line.says(note))

    protocol: Protocol = {}
    formulas: dict[str, Expression] = {}
    for name, changes in steps.items():
        if names_in(part for change in changes for part in change):
            formulas[name] = _latest(name, changes)
            continue
        level: float | str = "swept"
        for time, to in {float(f"{at.value:.13g}"): to.value for at, to in changes}.items():
            protocol.setdefault(name, []).extend([(time, level), (time, to)])
            level = to
    return protocol, formulas


def _latest(name: str, changes: list[tuple[Expression, Expression]]) -> Expression:
    """The value of the latest change that is due, in whichever order a sweep puts their times."""
    value, since = symbol(name), number(0)
    for time, to in changes:
        due = (symbol(TIME) >= time) & (time >= since)
        value, since = apply("where", due, to, value), apply("where", due, time, since)
    return value


def _event(expander: Expander, line: Line, text: str, t0: float) -> Event | None:
    file = expander.file
    if not (parts := _GLOBAL.fullmatch(" ".join(text.split()))):
        raise line.error(
            "write global sign condition {name=value; ...}, with a sign of 1, -1 or 0."
        )
    values = {}
    for action in filter(str.strip, parts[3].split(";")):
        name, _, formula = "".join(action.split()).partition("=")
        target = file.names.get(name.upper())
        if target is None and name.upper() in _OUTPUT_ONLY:
            continue
        if target is None or target.kind not in ("constant", "variable"):
            raise line.error(f"this global sets {quoted(name)}, which is no constant or variable.")
        value = expander.formula(line, formula)
        if target.kind == "variable":
            noise = ", to a random value" if "noise" in (obstacle([value]) or "") else ""
            raise line.error(
                f"this global sets the variable {plain_name(name)}{noise}. Events on variables "
                "cannot be run."
            )
        values[plain_name(target.name)] = value
    if not values:
        file.warnings.append(line.says("this global only controls output, and is skipped."))
        return None

    condition = expander.formula(line, parts[2])
    if why := obstacle([condition, *values.values()]):
        raise line.error(f"this global cannot be run ({why})")
    states = set(names_in([condition, *values.values()])) - {TIME, *expander.defaults}
    straight = None if states else _straight(condition)
    slope = expander.default(straight[0]) if straight else None
    if straight is None or not slope:
        cause = f"depends on the variable {listed(sorted(states))}" if states else "has no one time"
        raise line.error(
            f"this global, which sets {listed(values)}, {cause}. Only one that sets constants at "
            "a fixed time, as in global 1 t-500 {g=2}, can be run."
        )
    time = 0 - straight[1] / straight[0] - t0
    at, sign = expander.default(time), int(parts[1])
    if at is None or not math.isfinite(at):
        raise line.error("this global's time is not a finite number.")
    # With a sign of 0, XPPAUT wants the condition to be exactly 0, and sees that only at the start.
    if at == 0 if sign == 0 else sign * slope > 0 and (at > 0 or names_in([time])):
        if sign and names_in([time]):
            time = apply("where", time > 0, time, -1)  # nothing crosses 0 at the very start
        return Event(line, time, at, values)
    remedy = "For a change at time T, write global 1 t-T."
    file.warnings.append(line.says(f"XPPAUT never fires this global, so it is skipped. {remedy}"))
    return None


def _straight(condition: Expression) -> tuple[Expression, Expression] | None:
    """The a and b of a condition a*t + b. None if it has another form."""
    moving: dict[Expression, tuple[Expression, Expression]] = {}
    for part in walk([condition]):
        moves = [operand in moving for operand in part.operands]
        pairs = [moving.get(operand, (number(0), operand)) for operand in part.operands]
        if part.value == TIME:
            moving[part] = number(1), number(0)
        elif not any(moves):
            continue
        elif part.operation in ("add", "subtract", "negative"):
            slopes, offsets = zip(*pairs, strict=True)
            moving[part] = apply(part.operation, *slopes), apply(part.operation, *offsets)
        elif part.operation in ("multiply", "divide") and not moves[1]:
            (a, b), factor = pairs[0], part.operands[1]
            moving[part] = apply(part.operation, a, factor), apply(part.operation, b, factor)
        elif part.operation == "multiply" and not moves[0]:
            moving[part] = part.operands[0] * pairs[1][0], part.operands[0] * pairs[1][1]
        else:
            return None
    return moving.get(condition)
