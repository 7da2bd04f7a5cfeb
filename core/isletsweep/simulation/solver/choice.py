"""Run a problem to its end, with the method asked for or with whichever proves quicker."""

import math
from collections.abc import Callable
from dataclasses import replace

from isletsweep.errors import SolverError
from isletsweep.simulation.solver.gauge import FEWEST_LOOKS
from isletsweep.simulation.solver.problem import InitialValueProblem
from isletsweep.simulation.solver.run import Progress, Run
from isletsweep.simulation.solver.stepping import ARRIVED, DIVERGED, METHODS, NOISY_METHODS, RUNNING

STIFF_RATE = 750.0
"""From this many decay times per `max_step`, the stiff method is worth a try."""
LARGEST_ELIMINATION = 20_000
"""Beyond this size, the stiff method takes minutes to compile, and is only a last resort."""
LEAD = 2.0
"""How many times cheaper a waiting method must look before it gets its turn back."""
DEAR = 2e7
"""If a run will take this much work, a waiting method gets a third of it however dear it looks.
It may have met only a hard start."""
GOOD_STEP, LONG_STEP = 0.25, 0.33
"""The noise's step, times the rate at which cells answer a kick. A variance errs by a sixth of its
square: 1% and 2%."""
STEPS_A_KICK, STABILITY = 6, 3.5
"""Between kicks, more steps than this point to a fast decay: of so many decay times in each."""
MOST_KICKS = 2e9


def solve(problem: InitialValueProblem, method: str, progress: Progress) -> Run:
    """A finished run.

    "auto" starts explicit. If that meets a fast decay, or fails, the stiff method starts too. Fast
    decay alone does not settle it: a small C_m also makes spikes sharper, and there the explicit
    method wins. So from then on, work goes to the one that has needed less of it per unit of time.
    Work is counted, never timed, and the winner's result is exactly what it gives by itself.

    A noisy run that finds its step too long starts again, unless that step was asked for.
    """
    if method == "auto" and any(group.model.stiff for group in problem.groups):
        method = "stiff"
    furthest = 0.0

    def report(done: float) -> None:
        nonlocal furthest
        furthest = max(furthest, done)
        if progress is not None:
            progress(furthest)

    while isinstance(found := _race(problem, method, report), float):
        problem = replace(problem, noise=problem.noise._replace(step=found))
    return found


def has_long_step(run: Run) -> bool:
    return bool(run.gauges) and _rate(run) * run.problem.noise.step > LONG_STEP


def _rate(run: Run) -> float:
    return max(gauge.rate for gauge in run.gauges.values())


def _is_gauged(run: Run) -> bool:
    return any(len(gauge.rates) > FEWEST_LOOKS for gauge in run.gauges.values())


def step_within(longest: float, interval: float, multiple: int = 1) -> float:
    """The longest step of which a multiple of `multiple` make up the time between samples."""
    return interval / (multiple * math.ceil(interval / longest / multiple * (1 - 1e-9)))


def _race(
    problem: InitialValueProblem, method: str, report: Callable[[float], None]
) -> Run | float:
    """A finished run, or the shorter step that its noise needs."""
    methods = NOISY_METHODS if problem.is_noisy else METHODS
    if problem.is_noisy and problem.t_max / problem.noise.step > MOST_KICKS:
        raise SolverError(
            f"step_collapsed: the noise's step is {problem.noise.step:.2g}, too short to ever "
            "finish. Check the constants, or set a longer step."
        )
    run = Run(problem, methods["explicit" if method == "auto" else method])
    waiting: Run | None = None
    untried = method == "auto"
    while True:
        outcome, interval = run.next_leg(report), problem.noise.interval
        if interval and (outcome != RUNNING or _is_gauged(run)) and has_long_step(run):
            return step_within(GOOD_STEP / _rate(run), interval, 4)
        if outcome == ARRIVED:
            return run
        failed = outcome != RUNNING
        if untried and (failed or _looks_stiff(run)):
            waiting, untried = Run(problem, METHODS["stiff"]), False
        if waiting is not None and (failed or _deserves_a_turn(waiting, run)):
            run, waiting = waiting, None if failed else run
        elif failed:
            raise SolverError(_explain(outcome, run, method))


def _looks_stiff(run: Run) -> bool:
    fast = run.clock["fastest"] * run.problem.max_step > STIFF_RATE
    if _is_gauged(run):
        mean_step = (run.clock["t"] - run.problem.start) / run.tries
        stable = STABILITY * run.problem.max_step / STIFF_RATE
        fast = mean_step < min(stable, run.kicks.step / STEPS_A_KICK)
    sizes = (group.equations.elimination.size for group in run.problem.groups)
    return bool(fast) and sum(sizes) <= LARGEST_ELIMINATION


def _deserves_a_turn(waiting: Run, run: Run) -> bool:
    starved = 2 * waiting.clock["work"] < run.clock["work"]
    dear = run.cost * run.rules.t_max > DEAR
    return bool(LEAD * waiting.cost < run.cost or (dear and starved))


def _explain(outcome: int, run: Run, method: str) -> str:
    when = f"at t = {run.clock['t']:.6g}"
    check = "Check the constants and the initial state"
    remedies = ['set precision = "float64"'] if run.problem.precision == "float32" else []
    if outcome == DIVERGED:
        cause = f"the equations overflowed, or had no value, {when}"
        return f"diverged: {cause}. {', or '.join([check, *remedies])}."
    remedies = ['set method = "stiff"'] * (method == "explicit") + remedies
    return (
        f"step_collapsed: the step fell to {run.clock['h']:.2g} {when}, too short to ever finish. "
        f"{check}, or {', or '.join([*remedies, 'raise rtol and atol'])}."
    )
