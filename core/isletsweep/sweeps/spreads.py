"""How a constant is spread over the cells: factors whose mean is 1, and whose standard deviation is
the spread. Each rises with one standard normal draw, so a sweep widens one fixed pattern."""

from typing import Literal

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.errors import InputError
from isletsweep.models import Model

Distribution = Literal["lognormal", "normal", "gamma", "uniform"]
_WIDEST = {"normal": 0.95, "uniform": 0.577}
"""Beyond these, such factors cannot all be positive."""


def keeps_sign(model: Model, name: str) -> bool:
    return name == "g_coup" or model.settable[name].domain != "real"


def check_spread(kind: str, spread: float, positive: bool) -> None:
    if positive and spread > _WIDEST.get(kind, np.inf):
        raise InputError(
            f"a {kind} spread of a constant that must keep its sign is {_WIDEST[kind]} at most. "
            'Lower it, or make it "gamma".'
        )


def factors(kind: str, spread: float, draws: Floats, positive: bool) -> Floats:
    """With `positive`, a normal distribution is cut off at 0."""
    if kind == "lognormal" or not spread:
        variance = np.log1p(np.full(len(draws), spread) ** 2)
        return np.asarray(np.exp(np.sqrt(variance) * draws - variance / 2))
    from scipy import optimize, special, stats

    quantiles = special.ndtr(draws)
    if kind == "gamma":
        return np.asarray(special.gammaincinv(spread**-2, quantiles) * spread**2).clip(1e-30)
    if kind == "uniform":
        return np.asarray(1 + spread * 3**0.5 * (2 * quantiles - 1))
    if not positive or spread < 0.1:
        return 1 + spread * draws

    def mean_above(cut: float) -> float:
        return float((2 / np.pi) ** 0.5 / special.erfcx(cut / 2**0.5) - cut)

    def too_wide(cut: float) -> float:
        return 1 - (mean := mean_above(cut)) * (mean + cut) - (spread * mean) ** 2

    cut = optimize.brentq(too_wide, -11, 10)
    return np.asarray((stats.truncnorm.ppf(quantiles, cut, np.inf) - cut) / mean_above(cut))
