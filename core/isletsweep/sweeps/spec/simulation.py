"""The spec's `simulation` and `silence` tables: how each point is run."""

import math
from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, Tag

from isletsweep import limits
from isletsweep.errors import InputError, unknown
from isletsweep.models import TRANSIENT_SHARE, Model
from isletsweep.simulation.states import checked_names
from isletsweep.sweeps.spec.section import NonNegative, Positive, Section, Text

CellValues = Annotated[list[float], Field(max_length=limits.CELLS, fail_fast=True)]


def _form(given: Any) -> str:
    return "<table>" if isinstance(given, dict) else "<number>"


StateEntry = Annotated[
    Annotated[CellValues, Tag("<number>")] | Annotated[dict[Text, CellValues], Tag("<table>")],
    Discriminator(_form),
]
FEWEST_SAMPLES = 3
LONGEST_AUTO = 16


class SimulationSettings(Section):
    """How each point is solved. Times are in the model's unit; defaults are the model's."""

    t_max: (
        Annotated[
            Annotated[Positive, Tag("<number>")] | Annotated[Literal["auto"], Tag("<word>")],
            Discriminator(lambda given: "<word>" if given == "auto" else "<number>"),
        ]
        | None
    ) = None
    """Or "auto": run for four times the transient, and double that until the point has settled."""
    t_limit: Positive | None = None
    """Where "auto" gives up. Default: 16 times the model's run."""
    transient: NonNegative | None = None
    """The time discarded before features are measured. Default: a quarter of t_max."""
    sample_interval: Positive | None = None
    peak_prominence: (
        Annotated[
            Annotated[Positive, Tag("<number>")] | Annotated[dict[Text, Positive], Tag("<table>")],
            Discriminator(_form),
        ]
        | None
    ) = None
    """With types, it may be a table of them, as in alpha = 0.1."""
    rtol: Annotated[float, Field(gt=0, lt=1)] | None = None
    atol: Positive | None = None
    step: Positive | None = None
    """That of the noise, if there is any. Default: each run chooses its own."""
    method: Literal["auto", "explicit", "stiff"] = "auto"
    precision: Literal["float32", "float64"] = "float32"
    initial_states: (
        Annotated[list[dict[Text, StateEntry]], Field(min_length=1, fail_fast=True)] | None
    ) = None
    """Every variable's value in every cell, once per state: with types, in a table for each.
    Becomes the axis `ic`."""

    def resolve(self, model: Model) -> None:
        """Fill in the model's defaults, and check what depends on them."""
        self.t_max = self.t_max or float(model.t_max)
        if self.t_max == "auto":
            self._resolve_auto(model)
        elif self.t_limit:
            raise InputError('is only for t_max = "auto". Remove it.', "simulation.t_limit")
        t_max = self.first_run
        self.sample_interval = interval = self.sample_interval or float(model.sample_interval)
        self.peak_prominence = self._prominence(model)
        self.rtol = self.rtol or model.rtol
        self.atol = self.atol or model.atol
        if self.rtol < (least := limits.LEAST_RTOL[self.precision]):
            remedy = ', or set precision = "float64"' if self.precision == "float32" else ""
            raise InputError(
                f"{self.precision} cannot meet a tolerance below {least:g}. Raise it{remedy}.",
                "simulation.rtol",
            )
        if self.transient is None:
            self.transient = t_max * TRANSIENT_SHARE
        if self.transient >= t_max:
            raise InputError(
                f"the transient ({self.transient:g}) reaches t_max ({t_max:g}), which leaves "
                "nothing to measure. Shorten it, or raise t_max.",
                "simulation.transient",
            )
        if self.samples < FEWEST_SAMPLES:
            raise InputError(
                f"one sample every {interval:g} gives fewer than {FEWEST_SAMPLES} samples after "
                "the transient. Shorten the interval, or raise t_max.",
                "simulation.sample_interval",
            )
        for index, state in enumerate(self.initial_states or []):
            field = f"simulation.initial_states[{index}]"
            tables = checked_names(model, state, field)
            for member in model.members if model.type_names else ():
                checked_names(member, tables[member.name], f"{field}.{member.name}")
            if not model.type_names and any(isinstance(each, dict) for each in state.values()):
                raise InputError("give a list for each variable.", field)

    def _prominence(self, model: Model) -> float | dict[str, float]:
        given, field = self.peak_prominence, "simulation.peak_prominence"
        if not isinstance(given, dict):
            if given or not model.type_names:
                return given or float(model.peak_prominence)
            given = {}
        if not model.type_names:
            raise InputError("a table is only for a spec with types. Give one number.", field)
        for name in given.keys() - model.type_names:
            raise InputError(unknown("type", name, model.type_names), field)
        return {each.name: float(each.peak_prominence) for each in model.members} | given

    def _resolve_auto(self, model: Model) -> None:
        if self.transient == 0:
            raise InputError(
                'with t_max = "auto", the first run lasts four times this. Raise it, or remove it.',
                "simulation.transient",
            )
        usual = min(float(model.t_max), self.t_limit or math.inf)
        self.transient = self.transient or usual * TRANSIENT_SHARE
        longest = max(self.transient / TRANSIENT_SHARE, model.full_run)
        self.t_limit = self.t_limit or float(LONGEST_AUTO * longest)
        if self.t_limit <= self.transient:
            raise InputError("must be later than the transient. Raise it.", "simulation.t_limit")

    def is_settled(self, model: Model) -> bool:
        """Whether it leaves nothing to a lone cell."""
        if isinstance(given := self.peak_prominence, dict) and {*model.type_names} - {*given}:
            return False
        auto = (self.transient, self.t_limit) if self.t_max == "auto" else ()
        return None not in (self.t_max, self.sample_interval, self.peak_prominence, *auto)

    @property
    def first_run(self) -> float:
        if self.t_max == "auto":
            return min((self.transient or 0) / TRANSIENT_SHARE, self.end)
        return self.t_max or 0

    @property
    def end(self) -> float:
        """The latest time that a run can reach."""
        return (self.t_limit if self.t_max == "auto" else self.t_max) or 0

    @property
    def window(self) -> float:
        """Of the first run. P is given for it."""
        return self.first_run - (self.transient or 0)

    @property
    def longest_window(self) -> float:
        return max(self.window, self.end / 2) if self.t_max == "auto" else self.window

    @property
    def samples(self) -> float:
        return self.window / (self.sample_interval or 1) + 1
