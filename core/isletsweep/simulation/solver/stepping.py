"""The step loop: try a step, accept or reject it, and choose the next."""

from typing import Any

import numpy as np
from numba.extending import overload

from isletsweep.arrays import Floats
from isletsweep.compiler.jit import kernel
from isletsweep.simulation.solver.control import (
    STABILISED,
    STRICTNESS,
    Clock,
    Rules,
    choose_tableau,
    refit,
    resize,
)
from isletsweep.simulation.solver.explicit import EXPLICIT
from isletsweep.simulation.solver.kicks import Kicks, kick
from isletsweep.simulation.solver.merson import MERSON
from isletsweep.simulation.solver.sampling import Probe, record
from isletsweep.simulation.solver.spikes import COUNT_EVERY, SpikeCounter, count_spikes
from isletsweep.simulation.solver.stiff import STIFF
from isletsweep.simulation.solver.system import System
from isletsweep.simulation.solver.variants import Attempt, variant_of

METHODS = {method.name: method for method in (EXPLICIT, STIFF)}
NOISY_METHODS = METHODS | {MERSON.name: MERSON}
"""Imported here, so that an edit to a method's file renews this file's cache."""

RUNNING, ARRIVED, DIVERGED, COLLAPSED = range(4)
REACH = 1024
"""Steps that fit between the origin and now, while float32 can still time a stage well."""


@kernel(_nrt=False)
def advance(
    system: System,
    rules: Rules,
    clocks: Any,
    probes: tuple[Probe, ...],
    spikes: SpikeCounter,
    kicks: Kicks,
    stop: float,
    tries: int,
    allowed: float,
) -> int:
    """Step towards the time `stop`, until `tries` in all are made or the work `allowed` is done."""
    clock, places, is_noisy = clocks[0], system.places, kicks.step < np.inf
    while allowed > 0 and clock.steps + clock.rejected < tries:
        t, tableau = clock.t, clock.tableau
        if t >= clock.next_kick:
            kick(system, kicks, clock)
        end = min(stop, clock.next_kick)
        h = (end - t) / np.ceil((end - t) / clock.h) if is_noisy else min(clock.h, end - t)
        weights, since = rules.weights[tableau], t - clock.origin
        squares, rate, evaluations, work = attempt(system, weights, clock, h)
        error = np.sqrt(squares / system.values)
        error *= STRICTNESS if tableau == STABILISED and clock.excited else 1.0
        clock.fresh, clock.tried_h = False, h
        clock.evaluations += evaluations
        clock.work += work
        allowed -= work

        if error <= 1:
            clock.steps += 1
            clock.last_h = h
            clock.t = end if h == end - t else t + h
            until = clock.t if clock.t < rules.t_max else np.inf
            for probe in probes:
                allowed -= record(system, probe, rules.dense[tableau], t, since, h, until)
            if clock.steps % COUNT_EVERY == 0 or clock.t == stop:
                clock.excited = count_spikes(system, spikes, clock.t - clock.counted, until)
                clock.counted = clock.t
            for pair in range(len(rules.handovers)):
                a, b = rules.handovers[pair, 0], rules.handovers[pair, 1]
                places[a], places[b] = places[b], places[a]
        else:
            clock.rejected += 1
        order = rules.error_order[tableau]
        longest = refit(clock, h, error, order) if is_noisy else resize(clock, h, error, order)
        clock.h = min(longest, rules.max_step)
        choose_tableau(clock, h, rate)

        if clock.t == stop:
            break
        if clock.h < 1e-15 * max(clock.t, 1e-9 * rules.max_step):
            return COLLAPSED if error < np.inf else DIVERGED
        if rules.timed and clock.t - clock.origin > REACH * clock.h:
            clock.stale = True
            break
    return RUNNING


def attempt(system: System, weights: Floats, clock: Clock, h: float) -> Attempt:
    """Stands, in compiled code, for the `Method.attempt` of the system's variant."""
    raise NotImplementedError


_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


@overload(attempt, strict=False, jit_options=_OPTIONS)  # type: ignore[untyped-decorator]
def _choose_attempt(system: Any, weights: Any, clock: Any, h: Any) -> Any:
    return variant_of(system[0]).method.attempt
