"""The settings that follow from a file's equations without a run.

They enter the model's digest, so each is rounded far more coarsely than CPUs differ.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from isletsweep.arrays import Floats

SCATTER = 0.01

Rates = Callable[[Floats], Floats]
"""(variable, trial) states -> their rates. The voltage comes first."""


def rounded(value: float, digits: int = 2) -> float:
    return float(f"{value:.{digits}g}")


def slowest_time(rates: Rates, start: Floats) -> float | None:
    """The longest time in which a variable relaxes, if the others are held. Outliers are cut."""
    decay = np.abs(_own_slopes(rates, start)[1])
    decay = decay[np.isfinite(decay) & (decay > 1e-9)]
    return rounded(1 / max(decay.min(), np.median(decay) / 1000), 1) if len(decay) else None


def typical_sizes(rates: Rates, start: Floats) -> list[float]:
    """A power of ten for each variable: from its initial value, or else from where it settles."""
    settled = []
    for share in (1, 0.5, 0, -0.5):  # of the voltage, which opens a gate that starts shut
        state = np.array([start[0] * share, *start[1:]])
        rate, slope = _own_slopes(rates, state)
        with np.errstate(all="ignore"):
            settled.append(state - rate / slope)
    sizes = []
    for value, levels in zip(np.abs(start), np.abs(settled).T, strict=True):
        levels = levels[np.isfinite(levels) & (levels > 1e-30)]
        gate = value <= 1 and len(levels) and 0.3 < levels.max() < 1.001
        size = 1 if gate else value or (min(levels.min(), 1) if len(levels) else 1e-3)
        sizes.append(float(f"1e{max(math.floor(math.log10(size) + 1e-6), -20)}"))
    return sizes


def silent_voltage(start: float, constants: Mapping[str, float], unit: str) -> float:
    """The K+ reversal potential, where the file names one. Otherwise a value below rest."""
    for name, value in constants.items():
        if name.lower().replace("_", "") in ("vk", "ek") and value < 0:
            return value
    if unit == "V":
        return min(start, -0.075)
    return min(start, -75.0) if start <= -10 else start - max(abs(start), 1) / 2


@dataclass(frozen=True, eq=False)
class Scatter:
    """Initial states: the file's, each value moved by up to its width."""

    start: Mapping[str, float]
    widths: Floats

    def __call__(self, cells: int, rng: np.random.Generator) -> dict[str, Floats]:
        pairs = zip(self.start.items(), self.widths, strict=True)
        return {name: x + width * rng.uniform(-1, 1, cells) for (name, x), width in pairs}


def scatter(rates: Rates, start: Mapping[str, float], sizes: list[float]) -> Scatter:
    """1% of each value, or less where that would leave the range in which the rates exist.

    Variables in a conserved sum, such as a channel's states or the cell's charge, are left alone:
    a scatter there would never fade, and would make each cell a different model.
    """
    values = np.array([*start.values()])
    noise = np.random.default_rng(0).uniform(-1, 1, (len(values), 3 * len(values) + 200))
    widths = SCATTER * np.abs(values)
    widths[_conserved(rates((np.abs(values) + sizes)[:, None] * noise / 5 + values[:, None]))] = 0
    widths[0] = SCATTER * (abs(values[0]) or sizes[0])
    for _ in range(4):
        if np.isfinite(rates(values[:, None] + widths[:, None] * np.sign(noise))).all():
            break
        widths /= 10
    return Scatter(start, widths)


def _conserved(rates: Floats) -> Floats:
    """Whether each variable takes part in a weighted sum of rates that is 0 in every trial."""
    rates = rates[:, (np.abs(rates) < 1e150).all(axis=0)]
    if rates.shape[1] <= len(rates):
        return np.zeros(len(rates), bool)
    rates = rates / np.maximum(np.median(np.abs(rates), axis=1, keepdims=True), 1e-100)
    rates = rates / np.maximum(np.abs(rates).max(axis=0), 1e-100)
    sums, weights, _ = np.linalg.svd(rates, full_matrices=False)
    return np.asarray(np.linalg.norm(sums[:, weights <= 1e-11 * weights[0]], axis=1) > 1e-5)


def _own_slopes(rates: Rates, state: Floats) -> tuple[Floats, Floats]:
    """Each variable's rate, and its slope by that variable."""
    steps = 1e-4 * np.where(state == 0, 1e-2, np.abs(state))
    found = rates(np.column_stack([state, state[:, None] + np.diag(steps)]))
    with np.errstate(all="ignore"):
        return found[:, 0], (np.diag(found[:, 1:]) - found[:, 0]) / steps
