"""One uncoupled cell, solved by SciPy's LSODA in float64.

The network solver needs seconds to compile for a new model. This needs none, so it serves for a
first look at a file, and for the settings that a sweep takes from it.
"""

import threading
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.integrate import ODEintWarning, odeint

from isletsweep.arrays import Floats
from isletsweep.compiler import interpreter
from isletsweep.compiler.expressions import Expression, Program, apply, number, substituted, symbol
from isletsweep.models.model import Model, cell_constants, quantity, tree_of
from isletsweep.models.tree import CONSTANT, COUPLING, DRIVE, STATE, TIME

_PIECES, _SAMPLES = 40, 1000
"""A run is solved in this many pieces, of this many samples each."""
_USUAL_STEPS = 400
"""An evaluation with more steps than this counts as several."""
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
        y = np.array([*usual_start(model).values()])
        out, cost = np.empty_like(y), max(1, len(steps) / _USUAL_STEPS)

        def rate(y: Floats, t: float) -> Floats:
            self.work -= cost
            if self.work > 0:  # after that, the last rates stand, and LSODA soon finishes
                interpreter.evaluate(y, t, steps, values, results, out)
            return out

        if not np.isfinite(rate(y, 0.0)).all():  # perhaps the 0/0 of a GHK or rate formula
            y[0] += 1e-7 * max(abs(y[0]), 1)
        options = {
            "rtol": rtol,
            "atol": [rtol / 100 * model.scales.get(name, 1) for name in model.variables],
            "hmax": max(model.max_step, t_max / 5000),
            "mxstep": 20_000,
            "full_output": True,
        }
        quantities = substituted([quantity(model, name) for name in watched], constants)
        recorder = Program([symbol(TIME), *quantities])

        def kept(times: Floats, states: Floats) -> Floats:
            columns = dict(zip(names, [times, *states.T], strict=True))
            return np.array(np.broadcast_arrays(*recorder.run(columns.__getitem__)))

        pieces, failure = [kept(np.zeros(1), y[None])], None
        while not failure:
            for _ in range(_PIECES):
                times = t_max / _PIECES * (len(pieces) - 1 + np.linspace(0, 1, _SAMPLES + 1))
                with _LSODA, warnings.catch_warnings(action="ignore", category=ODEintWarning):
                    piece, report = odeint(rate, y, times, **options)
                if self.work <= 0:
                    failure = f"takes too many steps to follow beyond t = {times[0]:g}"
                elif "successful" not in report["message"] or not (np.abs(piece) < 1e100).all():
                    failure = f"cannot be solved beyond t = {times[0]:g}"
                if failure:
                    break
                y = piece[-1]
                pieces.append(kept(times[1:], piece[1:]))
            t, *traces = np.concatenate(pieces, axis=1)
            yield LoneRun(t, dict(zip(watched, traces, strict=True)), failure)

    def _constants(self, G: float) -> dict[str, Expression]:
        """What stands for each name of the tree, other than time and the variables."""
        model = self.model
        levels = {name: float(x) for name, x in cell_constants(model, [1], {}).items()} | {"G": G}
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
