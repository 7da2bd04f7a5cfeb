"""The spec's `metrics`, `hubs`, `regimes` and `refine`: what is measured and searched for."""

from typing import Annotated

from pydantic import AfterValidator, Field

from isletsweep import limits
from isletsweep.errors import InputError, unknown
from isletsweep.metrics.hub_settings import Convention, HubSettings
from isletsweep.metrics.regimes import is_regime
from isletsweep.metrics.registry import REQUESTS, declared
from isletsweep.metrics.thresholds import Rule, Thresholds, rule_for
from isletsweep.sweeps.spec.section import NonNegative, Positive, Section, Text


class Regimes(Section):
    """The thresholds that name a regime. Changing them recomputes nothing."""

    rule: Rule | None = None
    """The rule "cells" judges each cell by its own traces. "peaks" counts peaks against `peaks`,
    and is the default only if that is not 5."""
    peaks: NonNegative = Thresholds.peaks
    """Peaks per cell in the model's default window: the level of the paper's onsets."""
    synchrony: Annotated[float, Field(ge=0, le=1)] = Thresholds.synchrony
    ratio_low: NonNegative = Thresholds.ratio_low
    ratio_high: NonNegative = Thresholds.ratio_high

    def check(self) -> None:
        self.rule = self.rule or rule_for(self.peaks)
        if self.ratio_low > self.ratio_high:
            raise InputError("must not exceed ratio_high.", "ratio_low")


class Hubs(Section):
    """How the functional network is drawn, and which of its cells are hubs."""

    correlation: float | None = None
    """Two cells are linked if their Pearson correlation is above this. Default: 0.9."""
    mean_degree: Positive | None = None
    """Or link the best correlated pairs, until a cell has this many links on average."""
    convention: Convention = "greatest_degree"
    """A hub has over 60% of the greatest degree, or is in the top tenth by degree."""

    def check(self) -> None:
        HubSettings(**self.plain())


class Refine(Section):
    """Boundary search: add points along one axis wherever neighbours lie on different sides."""

    resolution: Positive
    """Stop when each crossing lies between two points this close."""
    axis: Text = "G"
    metric: Text = "P"
    """Any metric, one of a single population (P1, R2, ...), or "regime"."""
    level: NonNegative | None = None
    """Default: the regime threshold, for a metric that has one."""
    budget: Annotated[int, Field(ge=2, le=limits.SEARCH_POINTS)] = limits.SEARCH_POINTS
    """The most points that the sweep may have, the coarse ones included."""

    def check(self) -> None:
        if is_regime(self.metric) and self.level is not None:
            raise InputError("a regime has no level. Remove it.", "level")
        if (column := declared(self.metric)) is None:
            return
        metric = column.metric
        if self.level is None and not metric.threshold:
            raise InputError(f"{self.metric} has no usual level. Give one to search for.", "level")
        if metric.greatest and (self.level or 0) > metric.greatest:
            span = f"{metric.label} lies between 0 and {metric.greatest:g}."
            raise InputError(f"{span} Lower it.", "level")


def _known_request(word: str) -> str:
    if word not in REQUESTS:
        raise InputError(unknown("metric to ask for", word, REQUESTS) + " Rows have the others.")
    return word


Request = Annotated[
    Text, AfterValidator(_known_request), Field(json_schema_extra={"enum": [*REQUESTS]})
]
