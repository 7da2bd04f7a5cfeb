"""Cut a run into pieces in which the equations are smooth in time.

An adaptive method sees only the times that it evaluates, so a long step could pass over a pulse.
A piece therefore ends at each corner of the protocol, wherever a comparison or a floor of time
changes, and wherever a straight line in time, such as t - t_0, passes through 0. The last catches
the smooth pulses: exp(-(t - t_0)**2), or a pair of tanh.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from isletsweep.compiler.algebra import TIME, Call, Coefficient, Formula, Switch
from isletsweep.compiler.calculus import derivatives
from isletsweep.compiler.nodes import Node, depending, walk
from isletsweep.compiler.numeric import work_out
from isletsweep.compiler.operations import perform
from isletsweep.simulation.protocols import Schedule
from isletsweep.simulation.solver.equations import ORIGIN, Equations, level, slope

INSTANT = 1e-13
"""As a share of the run: well above the rounding of time. Events that are closer count as one."""
WAVE_STEP = 0.5
"""The longest step, in radians of any sine or cosine of time."""
LOOKS = 64
"""A switch that has no straight line to solve is looked at this often in each longest step."""


class Piece(NamedTuple):
    stop: float
    max_step: float
    known: dict[Node, Any]
    """Values for `work_out`, with the piece's start as the ORIGIN."""


@lru_cache(maxsize=32)
def _landmarks(equations: Equations) -> tuple[dict[Node, Coefficient], list[Switch], list[Formula]]:
    """Each straight line in time, with its slope; the switches; and the frequencies of waves."""
    nodes = walk(equations.formulas)
    clocks = [node for node in nodes if isinstance(node, Formula) and node.variables == {TIME}]
    slopes = zip(clocks, derivatives(clocks, TIME), strict=True)
    waves = (node for node in nodes if isinstance(node, Call) and node.function in ("sin", "cos"))
    return (
        {line: rate for line, each in slopes if (rate := each.as_constant()) is not None},
        [node for node in nodes if isinstance(node, Switch)],
        derivatives([wave.operands[0] for wave in waves if wave.variables == {TIME}], TIME),
    )


@lru_cache(maxsize=32)
def _unchanging(equations: Equations, keys: frozenset[str]) -> list[Node]:
    """The coefficients that hold for a whole run, if a protocol sets `keys`."""
    moving = [TIME, ORIGIN, *(f(key) for key in keys for f in (level, slope))]
    changing = depending(equations.coefficients, moving)
    return [each for each in equations.coefficients if each not in changing]


class Timeline:
    def __init__(
        self, equations: Equations, schedule: Schedule, t_max: float, max_step: float
    ) -> None:
        self.schedule, self.instant, self.max_step = schedule, INSTANT * t_max, max_step
        self.lines, self.switches, self.frequencies = _landmarks(equations)
        self.fixed: dict[Node, Any] = {level(key): x for key, x in schedule.swept.items()}
        work_out(_unchanging(equations, frozenset(schedule.courses)), self.fixed)

    def piece(self, start: float, limit: float) -> Piece:
        known = self.fixed | {ORIGIN: np.float64(start)}
        for key, (value, rate) in self.schedule.at(start).items():
            known[level(key)], known[slope(key)] = value, rate
        # A switch holds the value that it takes just after the start.
        settings = work_out(self.switches, known | {TIME: self.instant})
        known |= zip(self.switches, settings, strict=True)

        stop, max_step = min(limit, self.schedule.next_corner(start)), self.max_step
        at_start = known | {TIME: 0.0}
        for frequency in work_out(self.frequencies, at_start):
            if 0 < (fastest := float(np.max(abs(frequency)))) < math.inf:
                max_step = min(max_step, WAVE_STEP / fastest)
        stop = min(stop, start + self._next_crossing(at_start))
        if curved := [each for each in self.switches if each.argument not in self.lines]:
            stop = min(stop, start + self._next_change(curved, known, stop - start, max_step))
        return Piece(stop, max_step, known)

    @np.errstate(all="ignore")
    def _next_crossing(self, at_start: dict[Node, Any]) -> float:
        """How long until a straight line reaches 0 or, under a floor, a whole number."""
        waits = []
        for line in self.lines.items():
            value, rate = work_out(line, at_start)
            waits.append(-value / rate)
        for switch in self.switches:
            if switch.function == "floor" and switch.argument in self.lines:
                value, rate = work_out([switch.argument, self.lines[switch.argument]], at_start)
                wait = np.maximum((at_start[switch] + (rate > 0) - value) / rate, self.instant)
                waits.append(np.where(rate == 0, math.inf, wait))
        ahead = (np.where(wait > self.instant / 2, wait, math.inf).min() for wait in waits)
        return float(min(ahead, default=math.inf))

    def _next_change(
        self, switches: Sequence[Switch], known: dict[Node, Any], length: float, max_step: float
    ) -> float:
        """How long until one of `switches` changes, or as far ahead as was searched."""
        arguments = [switch.argument for switch in switches]
        per_cell = any(map(np.ndim, work_out(arguments, known | {TIME: 0.0})))
        looks = LOOKS if per_cell else LOOKS**2
        low, high = self.instant, min(length, max_step * looks / LOOKS)
        while high - low > self.instant / 2:
            times = np.linspace(low, high, looks + 1)
            changed = np.zeros(looks, bool)
            values = work_out(arguments, known | {TIME: times[1:, None]})
            for switch, value in zip(switches, values, strict=True):
                changed |= (abs(perform(switch.function, value) - known[switch]) > 0).any(axis=1)
            if not changed.any():
                break
            first = int(changed.argmax())
            low, high, looks = times[first], times[first + 1], LOOKS
        return math.inf if high == length else float(high)
