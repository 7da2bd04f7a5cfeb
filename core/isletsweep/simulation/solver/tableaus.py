"""The two Runge-Kutta formulas of the explicit method.

Both take seven evaluations a step, and start from the last stage of the step before. So one piece
of compiled code runs either, and the better one is simply whichever can take the longer step.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev

from isletsweep.arrays import Floats

EVALUATIONS = 7
_STAGE = np.eye(EVALUATIONS + 1)
"""Row s stands for stage s, so that a formula in stages works out to its weights."""


class Tableau(NamedTuple):
    weights: Floats
    """Row s gives stage s + 1 from the stages before it. The last row gives the error."""
    dense: Floats
    """(stage, power): y(t + theta h) = y + h * sum of dense[s, p] * theta**(p + 1) * stage s."""
    error_order: int
    """The error estimate shrinks as h**error_order."""


def square(*rows: tuple[float, ...]) -> Floats:
    return np.array([row + (0.0,) * (len(rows) - len(row)) for row in rows])


def _hermite(step: Floats) -> Floats:
    """The cubic that matches the state and its slope at both ends of a step."""
    first, last = _STAGE[0], _STAGE[-1]
    return np.stack([first, 3 * step - 2 * first - last, first + last - 2 * step, 0 * step], 1)


def _bogacki_shampine() -> Tableau:
    """Orders 5 and 4: P. Bogacki and L. F. Shampine, An efficient Runge-Kutta (4,5) pair (1996)."""
    # fmt: off
    weights = square(
        (1/6,),
        (2/27, 4/27),
        (183/1372, -162/343, 1053/1372),
        (68/297, -4/11, 42/143, 1960/3861),
        (597/22528, 81/352, 63099/585728, 58653/366080, 4617/20480),
        (174197/959244, -30942/79937, 8152137/19744439, 666106/1039181, -29421/29068,
         482048/414219),
        (587/8064, 0, 4440339/15491840, 24353/124800, 387/44800, 2152/5985, 7267/94080),
        (2479/34992, 0, 123/416, 612941/3411720, 43/1440, 2272/6561, 79937/1113912, 3293/556956),
    )
    # fmt: on
    step = weights[-2]
    weights[-1] -= step

    # Their interpolant needs three more evaluations. Adding a multiple of (theta (1 - theta))**2
    # to the cubic needs none, and can meet the eight conditions for order 4.
    A = np.vstack([0 * step, weights[:-1]])
    c = A.sum(axis=1)
    trees = [c**0, c, c**2, A @ c, c**3, c * (A @ c), A @ c**2, A @ A @ c]
    bump = np.linalg.lstsq(trees, [0, 0, 0, 0, 1 / 4, 1 / 8, 1 / 12, 1 / 24], rcond=1e-10)[0]
    return Tableau(weights, _hermite(step) + np.outer(bump, [0, 1, -2, 1]), error_order=5)


def _chebyshev(damping: float) -> Tableau:
    """Order 2, but stable for steps six times as long: B. P. Sommeijer, L. F. Shampine and
    J. G. Verwer, RKC: an explicit solver for parabolic PDEs (1998)."""
    T = [Chebyshev.basis(j) for j in range(EVALUATIONS + 1)]
    w0 = 1 + damping / EVALUATIONS**2
    w1 = T[-1].deriv()(w0) / T[-1].deriv(2)(w0)
    b = [T[max(j, 2)].deriv(2)(w0) / T[max(j, 2)].deriv()(w0) ** 2 for j in range(len(T))]
    Y = [0 * _STAGE[0], b[1] * w1 * _STAGE[0]]
    for j in range(2, len(T)):
        push = _STAGE[j - 1] - (1 - b[j - 1] * T[j - 1](w0)) * _STAGE[0]
        Y.append(2 * b[j] / b[j - 1] * (w0 * Y[-1] + w1 * push) - b[j] / b[j - 2] * Y[-2])
    error = 0.4 * (_STAGE[0] + _STAGE[-1]) - 0.8 * Y[-1]
    return Tableau(np.array([*Y[1:], error]), _hermite(Y[-1]), error_order=3)


BOGACKI_SHAMPINE = _bogacki_shampine()
CHEBYSHEV = _chebyshev(damping=2.0)
"""More damped than the authors' 2/13, to quell the ripple that the other formula leaves."""
