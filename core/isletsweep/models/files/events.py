"""Events at fixed times, in any format. They become a protocol, formulas in time, and resets."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from isletsweep.compiler.expressions import (
    Expression,
    apply,
    each_substituted,
    names_in,
    number,
    substituted,
    symbol,
    walk,
)
from isletsweep.errors import InputError
from isletsweep.limits import check
from isletsweep.models.files.system import TIME, FileEquations, listed
from isletsweep.models.model import Reset

EVENTS = 200
NEVER = -1.0
"""The time of an event that does not happen."""


@dataclass(frozen=True)
class Event:
    time: Expression
    """Of constants."""
    values: Mapping[str, Expression]
    """For constants and variables. All are worked out from the values just before."""
    error: Callable[[str], InputError]
    """Names its line."""


def with_events(system: FileEquations, events: Sequence[Event], t0: float = 0.0) -> FileEquations:
    """A protocol has only numbers. So a constant's change whose time or size depends on a constant
    becomes part of the equations, where it follows that constant through a sweep.

    Times count from `t0`.
    """
    check("events", len(events), EVENTS, "Use a protocol.")
    times = system.at_start(*(event.time for event in events))
    timed = sorted(zip(times, events, strict=True), key=lambda pair: pair[0])
    changed = [name for _, event in timed for name in event.values if name in system.constants]
    movable = any(names_in([event.time]) for event in events)
    now = {name: symbol(name) for name in changed}
    steps: dict[str, list[tuple[Expression, Expression]]] = {name: [] for name in changed}
    resets, warnings = [], list(system.warnings)
    for at, event in timed:
        constants = {name: x for name, x in event.values.items() if name in now}
        uses = names_in([event.time, *(constants.values() if movable else ())])
        if own := [name for name in uses if name in now]:
            raise event.error(
                f"this event depends on {listed(own)}, which an event changes, so its time is "
                "not fixed. Write the changes as a protocol."
            )
        if moving := [name for name in names_in(constants.values()) if name in system.start]:
            raise event.error(
                f"this event sets the constant {listed(constants)} from the variable "
                f"{listed(moving)}. Make it a variable, with a rate of 0."
            )
        then = {TIME: event.time + t0}
        if variables := {name: x for name, x in event.values.items() if name not in now}:
            resets.append(Reset(event.time, each_substituted(variables, then)))
        for name, value in each_substituted(constants, now | then).items():
            now[name] = value
            steps[name].append((event.time, value))
        if at == 0:
            note = f"it sets {listed(event.values)} at the start, whatever value is given."
            warnings.append(event.error(note).message)

    protocol: dict[str, list[tuple[float, float | str]]] = {}
    formulas: dict[str, Expression] = {}
    for name, changes in steps.items():
        if names_in(part for change in changes for part in change):
            formulas[name] = _latest(name, changes)
            continue
        level: float | str = "swept"
        for time, to in {float(f"{at.value:.13g}"): to.value for at, to in changes}.items():
            protocol.setdefault(name, []).extend([(time, level), (time, to)])
            level = to
    in_runs = {**formulas, **system.in_runs}
    return replace(
        system, protocol=protocol, in_runs=in_runs, resets=resets, warnings=tuple(warnings)
    )


def _latest(name: str, changes: list[tuple[Expression, Expression]]) -> Expression:
    """The value of the latest change that is due, in whichever order a sweep puts their times."""
    value, since = symbol(name), number(0)
    for time, to in changes:
        due = (symbol(TIME) >= time) & (time >= since)
        value, since = apply("where", due, to, value), apply("where", due, time, since)
    return value


def onsets(trigger: Expression, was_true: bool) -> list[Expression] | None:
    """When a condition on time and constants turns true, or NEVER. None unless it compares only
    straight lines in time. `was_true` is its value before the start."""
    zeros, timed = [number(0)], set[Expression]()
    for part in walk([trigger]):
        if part.operation.startswith(("less", "greater", "equal", "not_equal")):
            if not timed.isdisjoint(part.operands):
                if not (line := straight(part.operands[0] - part.operands[1])):
                    return None
                zeros.append(0 - line[1] / line[0])
        elif part.value == TIME or not timed.isdisjoint(part.operands):
            timed.add(part)
    if trigger in timed:
        return None
    found = []
    for at in zeros:
        moment = 1e-9 * abs(at) + 1e-30
        before, during, after = (
            substituted([trigger], {TIME: at + side * moment})[0] for side in (-1, 0, 1)
        )
        if at is zeros[0]:
            turns = apply("where", during, not was_true, after)
        else:
            turns = (at > 0) & ((~before & during) | (~during & after))
        found.append(apply("where", turns, at, NEVER))
    return [time for time in found if time.value != NEVER]


def straight(condition: Expression, t: str = TIME) -> tuple[Expression, Expression] | None:
    """The a and b of a formula a*t + b. None if it has another form."""
    moving: dict[Expression, tuple[Expression, Expression]] = {}
    for part in walk([condition]):
        moves = [operand in moving for operand in part.operands]
        pairs = [moving.get(operand, (number(0), operand)) for operand in part.operands]
        if part.value == t:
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
        elif part.operation == "where" and not moves[0]:
            a, b = (apply("where", part.operands[0], *x) for x in zip(*pairs[1:], strict=True))
            moving[part] = a, b
        else:
            return None
    return moving.get(condition)
