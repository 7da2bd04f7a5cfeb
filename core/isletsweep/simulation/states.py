"""What sets a cell's variables from outside: the start of a run, and a file's events."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from isletsweep.arrays import Floats, Indices
from isletsweep.compiler.expressions import Expression, Program
from isletsweep.errors import InputError
from isletsweep.models import Model, cell_constants
from isletsweep.models.cell_types import Member, start_of
from isletsweep.models.tree import STATE, TIME
from isletsweep.simulation.arguments import array
from isletsweep.simulation.protocols import Schedule, checked, key_of


def values_of(
    formulas: Iterable[Expression], schedule: Schedule, t: float, more: Mapping[str, Any]
) -> tuple[Any, ...]:
    timed = {key: value for key, (value, _) in schedule.at(t).items()}
    return Program([*formulas]).run({**schedule.swept, **timed, TIME: t, **more}.__getitem__)


def started(model: Model, schedule: Schedule, drawn: Mapping[str, Any]) -> dict[str, Any]:
    """A state that was drawn round the file's own, moved to where each cell's constants put it."""
    state = dict(drawn)
    for name, start in zip(
        model.starts, values_of(model.starts.values(), schedule, 0, {}), strict=True
    ):
        if not np.isfinite(start).all():
            raise InputError(f"with these, the initial value of {name} is not finite.", "constants")
        usual = model.initial_state.start[name]  # type: ignore[attr-defined]
        state[name] = state[name] * (start / usual) if usual else state[name] + start
    return state


def levels_of(model: Model) -> Mapping[str, str]:
    """Each hormone's variable."""
    return model.levels if isinstance(model, Member) else {}


def first_state(
    model: Model, schedule: Schedule, cells: Indices, of: int, given: Any, rng: np.random.Generator
) -> Floats:
    """(variable, cell), of some `cells` in an islet `of` so many. It is drawn, unless it is given.

    A cell's draw does not depend on which others are of its type.
    """
    levels = {name: key_of(start_of(hormone)) for hormone, name in levels_of(model).items()}
    usual = {
        name: np.full(len(cells), schedule.swept.get(key, 0.0)) for name, key in levels.items()
    }
    if given is None:
        drawn = {name: np.asarray(x)[cells] for name, x in model.initial_state(of, rng).items()}
        given = started(model, schedule, drawn)
    field = ".".join(["initial_state", *[model.name] * isinstance(model, Member)])
    table = usual | checked_names(model, given, field)
    rows = []
    for name in model.variables:
        wanted = f"{len(cells)} finite numbers, one a cell"
        row = array(f"{field}.{name}", table[name], "iuf", wanted).astype(np.float64)
        row = row[cells] if len(row) == of else row
        if len(row) != len(cells) or not np.isfinite(row).all():
            raise InputError(f"must be {wanted}.", f"{field}.{name}")
        rows.append(row)
    return np.array(rows)


def checked_names(model: Model, given: Any, field: str) -> dict[str, Any]:
    """A state, in the model's spelling. It has every variable or type, and may have hormones."""
    known = model.type_names or model.variables
    needed = [name for name in known if name not in levels_of(model).values()]
    keys = given if isinstance(given, Mapping) else {}
    found = {model.spelling(name, known) or name: keys[name] for name in keys}
    if len(found) != len(keys) or not {*needed} <= {*found} <= {*known}:
        each = "a table each" if model.type_names else "lists"
        raise InputError(f"must map exactly {', '.join(needed)} to {each}.", field)
    return found


class Resets:
    """The model's, in one run. Each cell may have its own times."""

    def __init__(self, model: Model, schedule: Schedule) -> None:
        self._model, self._schedule = model, schedule
        self._times = values_of((each.time for each in model.resets), schedule, -1, {})
        self.stops = sorted({float(t) for each in self._times for t in np.ravel(each) if t >= 0})

    def next_stop(self, t: float) -> float:
        at = bisect_right(self.stops, t)
        return self.stops[at] if at < len(self.stops) else math.inf

    def applied(self, t: float, state: Floats) -> Floats:
        """(variable, cell) just after `t`. Formulas see the values from just before."""
        variables, after = self._model.variables, state.copy()
        before = {STATE + name: row for name, row in zip(variables, state, strict=True)}
        for times, (_, values) in zip(self._times, self._model.resets, strict=True):
            if np.any(due := times == t):
                new = values_of(values.values(), self._schedule, t * (1 - 1e-12) - 1e-300, before)
                for row, value in zip(map(variables.index, values), new, strict=True):
                    after[row] = np.where(due, value, after[row])
        return after


def usual_schedule(model: Model, G: float) -> Schedule:
    """That of one uncoupled cell, at population 1's defaults."""
    values = cell_constants(model, [1], {}) | dict.fromkeys(model.draws, 0.5)
    swept = {key_of(name): x for name, x in values.items()}
    return Schedule(swept | {"G": G, "g_coup": 0.0}, checked(None, model), model, [1])


def reset_times(model: Model) -> list[float]:
    members = (each for each in model.members if each.resets)
    return [
        t for each in members for t in Resets(each, usual_schedule(each, each.default_drive)).stops
    ]
