"""The regimes' names, and the thresholds between them."""

from dataclasses import dataclass, replace
from typing import Literal, Self, get_args

from isletsweep.models import TRANSIENT_SHARE

Regime = Literal[
    "quiescent",
    "population_1_only",
    "resonant",
    "synchronised",
    "incoherent",
    "tonic",
    "unresolved",
]
REGIMES: tuple[Regime, ...] = get_args(Regime)
Rule = Literal["cells", "peaks"]


@dataclass(frozen=True, kw_only=True)
class Thresholds:
    """Where one regime ends and the next begins."""

    peaks: float = 5.0
    """The level of the paper's onsets. Any other value than 5 also asks for the rule "peaks", by
    which a population with fewer peaks per cell in the window is inactive."""
    synchrony: float = 0.9
    ratio_low: float = 1.5
    """Resonance is a ratio of population 1's bursts to 2's from `ratio_low` to `ratio_high`."""
    ratio_high: float = 2.5

    def for_window(self, window: float, default_t_max: float) -> Self:
        """Scale `peaks` from a model's default window to `window`."""
        usual = (1 - TRANSIENT_SHARE) * default_t_max
        return replace(self, peaks=self.peaks * float(window) / usual)


def rule_for(peaks: float) -> Rule:
    """Where no rule is named."""
    return "cells" if peaks == Thresholds.peaks else "peaks"
