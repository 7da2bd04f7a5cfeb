"""One uncoupled cell, solved by SciPy's LSODA in float64.

The network solver needs seconds to compile for a new model. This needs none, so it serves for a
first look at a file, and for the settings that a sweep takes from it.
"""

import threading
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.integrate import ODEintWarning, odeint

from isletsweep.arrays import Floats
from isletsweep.compiler import interpreter
from isletsweep.compiler.expressions import (
    Expression,
    Program,
    apply,
    names_in,
    number,
    substituted,
    symbol,
)
from isletsweep.errors import InputError
from isletsweep.models.model import Model, cell_constants, quantity, tree_of
from isletsweep.models.tree import CONSTANT, COUPLING, DRIVE, STATE, TIME
from isletsweep.simulation.protocols import Schedule
from isletsweep.simulation.solver.equations import equations_of
from isletsweep.simulation.solver.timeline import Timeline
from isletsweep.simulation.states import Resets, started, usual_schedule

_PIECES, _SAMPLES = 40, 1000
"""A run is solved in this many pieces, of this many samples each."""
_USUAL_STEPS = 400
"""An evaluation with more steps than this counts as several."""
_RECORDED_STEPS = 150
"""Recording a sample costs an evaluation for each so many steps of its formulas."""
_STOP = 300
"""What a stop costs, in evaluations."""
_LSODA = threading.Lock()  # in older SciPy, it keeps its state in globals


@dataclass(frozen=True, eq=False)
class LoneRun:
    t: Floats
    traces: Mapping[str, Floats]
    """Of the first variable, the signal, and whatever else was asked for."""
    failure: str | None
    """Why the run ends early, as in "a lone cell ..."."""


def usual_start(model: Model) -> dict[str, float]:
    """A file's own initial state, or the middle of a model's random ones."""
    drawn = getattr(model.initial_state, "start", None)
    drawn = drawn or model.initial_state(10_001, np.random.default_rng(0))
    return {name: float(np.median(drawn[name])) for name in model.variables}


class LoneCell:
    """A model's cell at population 1's defaults. All its runs together take at most `work`."""

    def __init__(self, model: Model, work: int) -> None:
        self.model, self.work = model, float(work)

    def runs(
        self, t_max: float, G: float, rtol: float, also: Sequence[str] = ()
    ) -> Iterator[LoneRun]:
        """Ever longer runs, each `t_max` longer than the last, until one fails.

        The cell follows the model's own protocol.
        """
        model = self.model
        names = (TIME, *(STATE + name for name in model.variables))
        watched = list(dict.fromkeys([model.variables[0], model.signal, *also]))
        constants = self._constants(G)
        rates = substituted(tree_of(model).roots[: len(model.variables)], constants)
        steps, values, results = interpreter.assembled(Program(rates), names)
        schedule = usual_schedule(model, G)
        resets, start = Resets(model, schedule), usual_start(model)
        with suppress(InputError):  # a constant has no value, and so the rates will have none
            start = started(model, schedule, start)
        y = np.array([*start.values()], float)
        out, cost = np.empty_like(y), max(1, len(steps) / _USUAL_STEPS)

        span, timeline = [0.0, np.inf], self._timeline(schedule, t_max)

        def rate(y: Floats, t: float) -> Floats:
            self.work -= cost
            t = min(max(t, span[0]), span[1])  # at a piece's ends, its own side of a switch holds
            if self.work > 0:  # after that, the last rates stand, and LSODA soon finishes
                interpreter.evaluate(y, t, steps, values, results, out)
            return out

        if not np.isfinite(rate(y, 0.0)).all():  # perhaps the 0/0 of a GHK or rate formula
            y[0] += 1e-7 * max(abs(y[0]), 1)
        options: dict[str, Any] = {
            "rtol": rtol,
            "atol": [rtol / 100 * model.scales.get(name, 1) for name in model.variables],
            "hmax": max(model.max_step, t_max / 5000),
            "mxstep": 20_000,
            "full_output": True,
        }
        quantities = substituted([quantity(model, name) for name in watched], constants)
        recorder = Program([symbol(TIME), *quantities])

        def kept(times: Floats, states: Floats) -> Floats:
            self.work -= len(recorder.steps) * len(times) / _RECORDED_STEPS
            columns = dict(zip(names, [times, *states.T], strict=True))
            return np.array(np.broadcast_arrays(*recorder.run(columns.__getitem__)))

        def solved(y: Floats, times: Floats) -> Floats | None:
            """The states at `times[1:]`. It stops wherever the network's solver would."""
            start, found = times[0], []
            while start < times[-1] and self.work > 0:
                stop, limits = times[-1], {}
                if timeline:
                    y = resets.applied(start, y[:, None])[:, 0]
                    stop, longest, _ = timeline.piece(start, min(stop, resets.next_stop(start)))
                    span[:] = start + timeline.instant, stop - timeline.instant
                    limits = {"tcrit": [stop], "hmax": min(options["hmax"], longest)}
                    self.work -= _STOP
                inside = times[(times > start) & (times <= stop)]
                # LSODA refuses a first time that rounding cannot tell from the start.
                wanted = np.where([*inside, stop] - start > 1e-14 * stop, [*inside, stop], start)
                with _LSODA, warnings.catch_warnings(action="ignore", category=ODEintWarning):
                    states, report = odeint(rate, y, [start, *wanted], **options | limits)
                is_solved = "successful" in report["message"] or wanted[-1] == start
                if not (is_solved and (np.abs(states) < 1e100).all()):
                    return None
                start, y = np.float64(stop), states[-1]
                found.append(states[1:-1])
            return np.concatenate(found) if found else None

        pieces, failure = [kept(np.zeros(1), y[None])], None
        while not failure:
            for _ in range(_PIECES):
                times = t_max / _PIECES * (len(pieces) - 1 + np.linspace(0, 1, _SAMPLES + 1))
                piece = solved(y, times)
                if self.work <= 0 or piece is None:
                    trouble = (
                        "cannot be solved" if self.work > 0 else "takes too many steps to follow"
                    )
                    failure = f"{trouble} beyond t = {times[0]:g}"
                    break
                y = piece[-1]
                pieces.append(kept(times[1:], piece))
            t, *traces = np.concatenate(pieces, axis=1)
            yield LoneRun(t, dict(zip(watched, traces, strict=True)), failure)

    def _timeline(self, schedule: Schedule, t_max: float) -> Timeline | None:
        """None if nothing depends on time."""
        model, tree = self.model, tree_of(self.model)
        if not (model.protocol or model.resets) and TIME not in names_in(tree.roots):
            return None
        longest = max(model.max_step, t_max / 5000)
        return Timeline(equations_of(tree, schedule.ramped), schedule, 16 * t_max, longest)

    def _constants(self, G: float) -> dict[str, Expression]:
        """What stands for each name of the tree, other than time and the variables."""
        model = self.model
        levels = {name: float(x) for name, x in cell_constants(model, [1], {}).items()} | {"G": G}
        levels |= dict.fromkeys(model.draws, 0.5)
        values = {name: number(value) for name, value in levels.items()}
        for name, corners in model.protocol.items():
            if name in levels:
                points = [(at, levels[name] if isinstance(x, str) else x) for at, x in corners]
                values[name] = _joined(symbol(TIME), points)
        named = {CONSTANT + name: value for name, value in values.items()}
        return named | {DRIVE: values["G"], COUPLING: number(0)}


def _joined(t: Expression, points: list[tuple[float, float]]) -> Expression:
    """Straight lines between the points, and level beyond them."""
    value = number(points[0][1])
    for (start, low), (stop, high) in pairwise(points):
        share = apply("minimum", (t - start) / (stop - start), 1) if stop > start else 1
        value = apply("where", t >= start, low + (high - low) * share, value)
    return value
