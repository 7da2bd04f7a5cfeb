"""Where a model's constants set its variables: at the start of a run, and at a file's events."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.compiler.expressions import Expression, Program
from isletsweep.errors import InputError
from isletsweep.models import Model, cell_constants
from isletsweep.models.tree import STATE, TIME
from isletsweep.simulation.protocols import Schedule, checked, key_of


def _values(
    formulas: Iterable[Expression], schedule: Schedule, t: float, more: Mapping[str, Any]
) -> tuple[Any, ...]:
    timed = {key: value for key, (value, _) in schedule.at(t).items()}
    return Program([*formulas]).run({**schedule.swept, **timed, TIME: t, **more}.__getitem__)


def started(model: Model, schedule: Schedule, drawn: Mapping[str, Any]) -> dict[str, Any]:
    """A state that was drawn round the file's own, moved to where each cell's constants put it."""
    state = dict(drawn)
    for name, start in zip(
        model.starts, _values(model.starts.values(), schedule, 0, {}), strict=True
    ):
        if not np.isfinite(start).all():
            raise InputError(f"with these, the initial value of {name} is not finite.", "constants")
        usual = model.initial_state.start[name]  # type: ignore[attr-defined]
        state[name] = state[name] * (start / usual) if usual else state[name] + start
    return state


class Resets:
    """The model's, in one run. Each cell may have its own times."""

    def __init__(self, model: Model, schedule: Schedule) -> None:
        self._model, self._schedule = model, schedule
        self._times = _values((each.time for each in model.resets), schedule, -1, {})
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
                new = _values(values.values(), self._schedule, t * (1 - 1e-12) - 1e-300, before)
                for row, value in zip(map(variables.index, values), new, strict=True):
                    after[row] = np.where(due, value, after[row])
        return after


def usual_schedule(model: Model, G: float) -> Schedule:
    """That of one uncoupled cell, at population 1's defaults."""
    values = cell_constants(model, [1], {}) | dict.fromkeys(model.draws, 0.5)
    swept = {key_of(name): x for name, x in values.items()}
    return Schedule(swept | {"G": G, "g_coup": 0.0}, checked(None, model), model, [1])


def reset_times(model: Model) -> list[float]:
    return Resets(model, usual_schedule(model, model.default_drive)).stops if model.resets else []
