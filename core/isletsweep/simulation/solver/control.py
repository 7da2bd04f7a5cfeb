"""How long the next step is, and which tableau takes it."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from isletsweep.compiler.jit import inner

CLOCK = np.dtype(
    [
        ("t", "f8"),
        ("origin", "f8"),  # the time at which the equations' TIME is 0
        ("stale", "?"),  # the origin is too far back
        ("h", "f8"),
        ("tried_h", "f8"),  # of the last step, accepted or not
        ("last_h", "f8"),  # of the step that led to this state, or infinity if none did
        ("steps", "i8"),
        ("rejected", "i8"),
        ("evaluations", "f8"),  # of all the equations of all cells
        ("work", "f8"),  # in evaluations, counting the linear algebra too
        ("tableau", "i8"),
        ("last_error", "f8"),  # of the last accepted step, in units of the tolerance
        ("last_rate", "f8"),  # the last estimate of the fastest decay rate
        ("votes", "i8"),  # steps in a row that stability has limited
        ("usual_h", "f8"),  # the step that the usual tableau managed before it handed over
        ("fastest", "f8"),  # the highest rate that has limited a step
        ("counted", "f8"),  # when spikes were last looked for
        ("kicks", "i8"),  # the number of the noise's next kick
        ("next_kick", "f8"),  # its time, or infinity
        ("excited", "?"),  # some cell is on a plateau or in a spike
        ("fresh", "?"),  # no step has been tried from this state
        ("retrying", "?"),  # the last step was rejected
    ],
    align=True,
)
Clock: TypeAlias = Any
"""A record of CLOCK: all that the step loop remembers, so that where it pauses changes nothing."""

USUAL, STABILISED = range(2)
VOTES = 2
"""Steps in a row that must agree before the step counts as limited by stability."""
STRICTNESS = 10.0
"""The usual tableau errs by far less than its estimate, and the stabilised one by all of it. Over
the steps of a spike that adds up, so while any cell is excited its error counts this many times."""


class Rules(NamedTuple):
    """A method's tableaus, stacked, and the limits of one run."""

    weights: NDArray[np.float64]
    dense: NDArray[np.float64]
    error_order: NDArray[np.int64]
    handovers: NDArray[np.int64]
    """(pair, 2): slots that swap places when a step is accepted."""
    timed: bool
    max_step: float
    t_max: float


@inner
def resize(clock: Clock, h: float, error: float, order: int) -> float:
    """The next step, by Gustafsson's PI rule. Reacting to the error's trend as well as its size
    halves the rejections when a few cells spike on their own."""
    if not error <= 1:
        clock.retrying = True
        return h * max(0.9 * error ** (-1 / order), 0.2) if error < np.inf else h * 0.2
    error = max(error, 1e-4)
    factor: float = 0.92 * error ** (-0.7 / order) * clock.last_error ** (0.4 / order)
    factor = min(factor, 1.0 if clock.retrying else 5.0)
    clock.last_error, clock.retrying = error, False
    return h * factor


@inner
def refit(clock: Clock, h: float, error: float, order: int) -> float:
    """The longest step that should pass, where kicks set its length. The PI rule grows a step so
    slowly that one which was once cut in two would stay so."""
    if not error <= 1:
        return resize(clock, h, error, order)
    return max(clock.h, 5 * h) if error < 1e-4 else h * 0.95 * error ** (-1 / order)


@inner
def choose_tableau(clock: Clock, h: float, rate: float) -> None:
    """Hand over to the stabilised tableau while its steps are the longer ones.

    The usual one is stable up to h * rate = 4. Near that limit the fastest mode rings, and makes
    the estimate of its rate steady. Spikes give high estimates too, but never steady ones.
    """
    steady = abs(rate - clock.last_rate) < 0.2 * rate
    clock.last_rate = rate
    if clock.tableau == STABILISED:
        if clock.h < 0.6 * clock.usual_h:
            clock.tableau, clock.h = USUAL, 0.7 * clock.usual_h
    elif clock.votes < VOTES:
        clock.votes = clock.votes + 1 if steady and h * rate > 3 else 0
        if clock.votes == VOTES:
            clock.fastest = max(clock.fastest, rate)
            # First one short step, which damps the ringing. It would be taken for error.
            clock.usual_h, clock.h = h, min(clock.h, 2.6 / rate)
    else:
        clock.tableau, clock.h, clock.votes = STABILISED, clock.usual_h, 0
