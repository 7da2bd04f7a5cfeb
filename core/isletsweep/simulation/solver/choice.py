"""Run a problem to its end, with the method asked for or with whichever proves quicker."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache

from isletsweep.errors import SolverError
from isletsweep.simulation.solver.gauge import FEWEST_LOOKS
from isletsweep.simulation.solver.problem import InitialValueProblem
from isletsweep.simulation.solver.run import Progress, Run
from isletsweep.simulation.solver.stepping import ARRIVED, DIVERGED, METHODS, NOISY_METHODS, RUNNING
from isletsweep.simulation.solver.variants import Method

STIFF_RATE = 750.0
"""From this many decay times per `max_step`, the stiff method is worth a try."""
LARGEST_ELIMINATION = 20_000
"""Beyond this size, the stiff method takes minutes to compile, and is only a last resort."""
DEAR = 300_000
"""So is the other method, once a run has done this much work."""
LEAD = 1.2
"""How many times cheaper the other method must look before it takes over."""
FIRST_TRIALS, TRIAL_SHARE = 3, 0.06
"""One trial may meet only a hard start, and a change costs least early on. So the first few are
always made. Later ones take at most this share of all work."""
MOST_RATIO = 1000.0
GOOD_STEP, LONG_STEP = 0.25, 0.33
"""The noise's step, times the rate at which cells answer a kick. A variance errs by a sixth of its
square: 1% and 2%."""
STEPS_A_KICK, STABILITY = 6, 3.5
"""Between kicks, more steps than this point to a fast decay: of so many decay times in each."""
MOST_KICKS = 2e9


def solve(problem: InitialValueProblem, method: str, progress: Progress) -> Run:
    """A finished run.

    "auto" starts with the explicit method, or with the stiff one if a model hints at it. Fast decay
    alone does not settle the choice: a small C_m also makes spikes sharper, and there the explicit
    method wins. So where there is reason, both are tried from the state that the run has reached.
    Work is counted, never timed, and the winner's result is exactly what it gives by itself.

    A noisy run that finds its step too long starts again, unless that step was asked for.
    """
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
    names = [method] if method != "auto" else ["explicit", "stiff"]
    if any(group.model.stiff for group in problem.groups):
        names.reverse()
    runs, trials = cache(lambda name: Run(problem, methods[name])), Trials(problem, methods)
    while True:
        run = runs(names[0])
        before, interval = float(run.clock["work"]), problem.noise.interval
        outcome = run.next_leg(report)
        if interval and (outcome != RUNNING or _is_gauged(run)) and has_long_step(run):
            return step_within(GOOD_STEP / _rate(run), interval, 4)
        if outcome == ARRIVED:
            return run
        if outcome != RUNNING:
            del names[0]
            if not names:
                raise SolverError(_explain(outcome, run, method))
        elif len(names) > 1 and (trials.count or _has_a_rival(run)):
            ratio = trials.ratio(run, names[1], float(run.clock["work"]) - before)
            left = (problem.t_max - trials.reached.get(name, problem.start) for name in names)
            if next(left) > LEAD * ratio * next(left):
                names.reverse()


class Trials:
    """What each method would have needed for the stretches that either has covered."""

    def __init__(self, problem: InitialValueProblem, methods: Mapping[str, Method]) -> None:
        self.spare = cache(lambda name: Run(problem, methods[name]))
        self.needs, self.reached = dict.fromkeys(methods, 0.0), dict[str, float]()
        self.count = 0
        self.made = self.total = self.unjudged = 0.0
        """In work: of the trials, of the runs, and of the runs since the last trial."""

    def ratio(self, run: Run, other: str, work: float) -> float:
        """The other's need over that of `run`, which has just done so much more work."""
        own = run.method.name
        self.reached[own] = float(run.clock["t"])
        self.total, self.unjudged = self.total + work, self.unjudged + work
        if self.count < FIRST_TRIALS or self.made <= TRIAL_SHARE * self.total:
            usual, rival = (self.spare(name).trial(run) for name in (own, other))
            self.made = sum(float(self.spare(name).clock["work"]) for name in self.needs)
            ratio = rival / usual if rival < math.inf else math.inf
            self.needs[own] += self.unjudged
            self.needs[other] += self.unjudged * min(max(ratio, 1 / MOST_RATIO), MOST_RATIO)
            self.count, self.unjudged = self.count + 1, 0.0
        return self.needs[other] / self.needs[own]


def _has_a_rival(run: Run) -> bool:
    """The other method takes seconds to compile, so it is tried only where it may pay."""
    fast = run.clock["fastest"] * run.problem.max_step > STIFF_RATE
    if _is_gauged(run):
        mean_step = (run.clock["t"] - run.problem.start) / run.tries
        stable = STABILITY * run.problem.max_step / STIFF_RATE
        fast = mean_step < min(stable, run.kicks.step / STEPS_A_KICK)
    sizes = (group.equations.elimination.size for group in run.problem.groups)
    is_dear = run.clock["work"] > DEAR
    return (
        bool((fast and run.method.name == "explicit") or is_dear)
        and sum(sizes) <= LARGEST_ELIMINATION
    )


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
