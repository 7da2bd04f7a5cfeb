"""The spec itself. What needs the network to be checked is checked by `survey`."""

from dataclasses import replace
from functools import lru_cache, partial
from itertools import chain, pairwise, product
from typing import Annotated, Any

import numpy as np
from pydantic import Field, model_validator

from isletsweep import limits
from isletsweep.axes import AXES
from isletsweep.errors import InputError, unknown
from isletsweep.metrics.inputs import step_of
from isletsweep.metrics.readouts import metrics_of
from isletsweep.metrics.registry import chosen
from isletsweep.metrics.thresholds import Thresholds
from isletsweep.models import MODELS, Model, split_name
from isletsweep.models.mixture import Mixture
from isletsweep.models.model import OURS, every_key
from isletsweep.models.readouts import readout_of, unit_of_readout
from isletsweep.simulation.measuring import measure_lone_cell
from isletsweep.simulation.protocols import Corner
from isletsweep.simulation.states import levels_of, reset_times
from isletsweep.sweeps.spec.cells import Cells
from isletsweep.sweeps.spec.measuring import Hubs, Refine, Regimes, Request
from isletsweep.sweeps.spec.model import ModelFile, ModelSpec
from isletsweep.sweeps.spec.networks import FromFile, Hcp, NetworkSpec
from isletsweep.sweeps.spec.parameters import DEFAULT_FRACTION, Parameters
from isletsweep.sweeps.spec.points import Points, gathered, spread_out
from isletsweep.sweeps.spec.protocol import ProtocolTable, followed, uses_swept
from isletsweep.sweeps.spec.ranges import Axis, Range, extremes, is_sampled, values
from isletsweep.sweeps.spec.section import Formula, Name, Positive, Section, Text
from isletsweep.sweeps.spec.simulation import SimulationSettings
from isletsweep.sweeps.spec.targets import Silencing, Target
from isletsweep.sweeps.spec.types import Types, mixture_from
from isletsweep.sweeps.spec.windows import Windows, check_samples, fit_run


class Spec(Section):
    """A sweep. Only `parameters.g_coup`, and `parameters.G` for a driven model, have no default."""

    schema_url: str | None = Field(None, alias="$schema", exclude=True)
    """For editors; ignored."""
    name: Text = ""
    seed: Annotated[int, Field(ge=0, lt=2**63)] = 0
    """Every random draw follows from this."""
    model: ModelSpec = "srk"
    types: Types | None = None
    """In place of `model`: one for each population, with the hormones between them."""
    samples: Annotated[int, Field(ge=1, le=limits.SAMPLES)] | None = None
    """The size of the Latin hypercube over the parameters written as low/high or choice."""
    points: Points | None = None
    """A table for each point, or { file = "points.csv" }. Each is crossed with the lists."""
    priority: Annotated[int, Field(ge=-100, le=100)] = 0
    """Higher goes first. Sweeps of equal priority share the workers."""
    time_limit: Positive = 3600.0
    """The seconds that one attempt at one point may take."""
    metrics: Annotated[list[Request], Field(max_length=100)] | None = None
    """The costlier metrics to compute, beside those that every row has."""
    network: NetworkSpec = Field(default_factory=Hcp)
    parameters: Parameters
    cells: Cells | None = None
    simulation: SimulationSettings = Field(default_factory=SimulationSettings)
    hubs: Hubs | None = None
    regimes: Regimes = Field(default_factory=Regimes)
    protocol: ProtocolTable | None = None
    """For any constant, G or g_coup: [time, value] points, joined by straight lines. A repeated
    time is a step, and the value "swept" is the one that `parameters` gives."""
    readouts: Annotated[dict[Name, Formula], Field(max_length=20)] | None = None
    """Variables, derived quantities or formulas to record, as in secretion = "c^4"."""
    windows: Windows | None = None
    """Spans to measure one simulation in, as in low = [250000, 400000]. They become an axis."""
    silence: Silencing | None = None
    target: Target | None = None
    refine: Refine | None = None
    verifies: Text | None = None
    """Set by `verify`: the id of the sweep whose points this one runs again, at several
    tolerances."""

    @model_validator(mode="before")
    @classmethod
    def _spread_points(cls, given: Any) -> Any:
        has_points = isinstance(given, dict) and given.get("points") is not None
        return spread_out(given) if has_points else given

    def check(self) -> None:
        self._check_types()
        try:
            self.parameters.check_against(self.cell_model)
        except InputError as error:
            name = str(error.field).removeprefix("parameters.")
            is_column = self.points and name in self.points[0]
            raise InputError(error.message, f"points.{name}") if is_column else error from None
        if self.cells:
            self.cells.check_against(self.cell_model, self.parameters)
        self._check_picking()
        self._check_readouts()
        if self.windows:
            fit_run(self.windows, self.simulation)
        # A stored spec has its defaults filled in. A new file's wait for `measure_model`.
        if not self.model_files or self.simulation.is_settled(self.cell_model):
            self._settle(self.cell_model)
        self._check_drive()
        self._check_sampling()
        self._check_fractions()
        self._check_ic()
        self._check_refine()
        if self.hubs and not self.needs_hubs:
            raise InputError(
                'has no effect. Add metrics = ["hubs"] at the top of the spec.', "hubs"
            )

    @property
    def cell_model(self) -> Model:
        if self.types:
            return mixture_from(self.types)
        return MODELS[self.model] if isinstance(self.model, str) else self.model.parsed

    @property
    def models(self) -> list[str | ModelFile]:
        return [each.model for each in self.types] if self.types else [self.model]

    @property
    def model_files(self) -> dict[int, ModelFile]:
        """By the number of the member of `cell_model` that each is."""
        return {k: each for k, each in enumerate(self.models) if not isinstance(each, str)}

    def measure_model(self) -> Model:
        """Run each file's lone cell, and fill in the settings that the spec leaves to it."""
        given, model = self.parameters.given(), self.cell_model
        if not self.model_files:
            return model
        lacking = tuple(
            (each.name, float(extremes(given[key])[0]))
            for key, each in self.parameters.constants(model).items()
            if not each.is_spread and np.isnan(model.settable[each.name].default).any()
        )
        # Without its hormones, a type says little. So it is run only for what is left out.
        is_told = all(file.rhythm for file in self.model_files.values())
        if not (self.types and is_told and self.simulation.is_settled(model)):
            self._settle(model := measure_lone_cell(_with_defaults(model, lacking)))
        rhythms = [each.rhythm for each in model.members]
        for k, file in self.model_files.items():
            if file.rhythm:
                rhythms[k] = file.rhythm / getattr(model.members[k], "pace", 1)
        rhythm = max(filter(None, rhythms), default=None)
        return model if rhythm == model.rhythm else replace(model, rhythm=rhythm)

    def axes(self) -> dict[str, Axis]:
        """What the spec sets or sweeps, by the field's full name."""
        axes = {f"parameters.{name}": axis for name, axis in self.parameters.given().items()}
        for name in self.network.sweepable:
            if not isinstance(axis := getattr(self.network, name), int | float):
                axes[f"network.{name}"] = axis
        for name in ("share", "pick") if self.picking else ():
            if not isinstance(axis := getattr(self.picking, name), float | str | None):
                axes[f"{self.picking_key}.{name}"] = axis
        return axes

    @property
    def picking(self) -> Silencing | Target | None:
        return self.silence or self.target

    @property
    def picking_key(self) -> str:
        return "silence" if self.silence else "target"

    def followed_protocol(self) -> dict[str, list[Corner]]:
        return followed(self.protocol, self.cell_model, self.parameters)

    @property
    def needs_hubs(self) -> bool:
        return "hubs" in (self.metrics or ()) or bool(self.picking and self.picking.has("hubs"))

    def metric_names(self) -> list[str]:
        implied = {
            "silence": self.silence,
            "stimulus": self._has_stimulus(),
            "types": self.types,
            "auto": self.simulation.t_limit,
        }
        names = chosen([*(self.metrics or ()), *(word for word, has in implied.items() if has)])
        return [*chain(names, *map(metrics_of, self.readout_units()))]

    def readout_units(self) -> dict[str, str]:
        """Of each read-out, and then of each hormone."""
        model, given = self.cell_model, (self.readouts or {}).items()
        units = {name: unit_of_readout(model, name, text) for name, text in given}
        return units | {name: model.units[f"{name}_mean"] for name in levels_of(model.members[0])}

    @property
    def window_axis(self) -> str:
        return OURS * ("window" in self.parameters.given()) + "window"

    @property
    def spans(self) -> list[list[float]]:
        """The start and the latest end of each window."""
        whole = [self.simulation.transient or 0, self.simulation.end]
        return [*self.windows.values()] if self.windows else [whole]

    @property
    def shortest_window(self) -> float:
        """With t_max = "auto", the longest that it can get."""
        lengths = (stop - start for start, stop in self.spans)
        return min(lengths) if self.windows else self.simulation.longest_window

    def thresholds(self, full_run: float | None = None) -> Thresholds:
        given = Thresholds(**self.regimes.model_dump(exclude={"rule"}))
        return given.for_window(
            self.shortest_window if self.windows else self.simulation.window,
            full_run or self.cell_model.t_max,
        )

    @property
    def is_the_papers(self) -> bool:
        """Whether it is a sweep of the paper's kind, the only one on which its 5 peaks tell rest
        from bursting: its cells as they are, over drive, coupling and layout."""
        parameters = self.parameters
        changed = {*parameters.given()} - {*AXES, *parameters.fraction_names()}
        plain = not (
            changed or parameters.junction_loss or self.protocol or self.picking or self.cells
        ) and not (self.windows or self.types)
        return plain and self.model in ("srk", "fhn") and not isinstance(self.network, FromFile)

    def document(self) -> dict[str, object]:
        """The spec with its defaults filled in, as JSON values."""
        plain = self.plain(exclude={"model"} if self.types else None)
        return gathered(plain) if self.points else plain

    def changes(self) -> list[tuple[float, float]]:
        """The start and the end of each ramp or step that the protocol or silencing may make."""
        corners = (pairwise(each) for each in self.followed_protocol().values())
        changes = [(a[0], b[0]) for pairs in corners for a, b in pairs if a[1] != b[1]]
        changes += [(t, t) for t in reset_times(self.cell_model)]
        if self.picking:
            changes += [(t, t) for t in (self.picking.start, self.picking.stop) if t]
        return changes

    def _has_stimulus(self) -> bool:
        pairs = product(self.spans, self.changes())
        return any(last > start and first < end for (start, end), (first, last) in pairs)

    def _check_types(self) -> None:
        if not self.types:
            return
        if "model" in self.model_fields_set:
            raise InputError("types takes its place. Give each type its model instead.", "model")
        if self.regimes.rule == "peaks":
            cause = "types are judged by what their cells do, and not by a count of peaks."
            raise InputError(f"{cause} Remove rule and peaks.", "regimes")

    def _check_readouts(self) -> None:
        model, readouts = self.cell_model, self.readouts or {}
        for name, text in readouts.items():
            readout_of(model, name, text)
        for k, file in self.model_files.items():
            own, where = file.parsed, f"types[{k}]." * bool(self.types)
            known = [*own.variables, *own.derived, *own.constants, "t", "g_coup", *readouts]
            for name in file.units or ():
                if not own.spelling(name, known):
                    raise InputError(unknown("name", name, known), f"{where}model.units.{name}")

    def _check_picking(self) -> None:
        if self.silence and self.target:
            raise InputError("a spec has target or silence, and not both. Remove one.", "target")
        model = self.cell_model
        if self.target and (stimulus := self.target.stimulus):
            try:
                stimulus.keyed(model)
            except InputError as error:
                raise InputError(error.message, f"target.{error.field}") from None
        for kind, *names in self.picking.picks() if self.picking else ():
            split = split_name(model, names[0]) if kind in ("highest", "lowest") else ("", None)
            if not split or (split[1] and not self.types):
                message = unknown("constant", names[0], every_key(model))
                raise InputError(message, f"{self.picking_key}.pick")

    def _check_drive(self) -> None:
        model, given = self.cell_model, self.parameters.G is not None
        course = self.followed_protocol().get("G")
        if model.driven and not given and (course is None or uses_swept(course)):
            empty = "G" in self.parameters.model_fields_set
            message = "expected a number, not nothing." if empty else "is required. Add it."
            raise InputError(message, "parameters.G")
        if given and not model.driven:
            own = ' Its own constant of that name is spelt "g".' if split_name(model, "G") else ""
            raise InputError(
                f"{model.name} has no drive, so G would change nothing. Sweep one of its "
                f"constants, or name a file's constant as model.drive.{own}",
                "parameters.G",
            )

    def _settle(self, model: Model) -> None:
        """Fill in the model's defaults, and check what depends on the length of a run."""
        self.simulation.resolve(model)
        check_samples(self.windows or {}, self.simulation)
        if self.regimes.rule == "peaks" and len({stop - start for start, stop in self.spans}) > 1:
            raise InputError('the rule "peaks" needs windows of one length.', "windows")
        if self.picking and self.picking.start >= self.simulation.end:
            raise InputError("must be earlier than simulation.t_max.", f"{self.picking_key}.start")
        asked, by_response = (
            self.metrics or [],
            self.picking and self.picking.has("first_responders"),
        )
        if "response" in asked or by_response:
            if self.simulation.t_max == "auto":
                raise InputError(
                    'a response needs its step in the window, which "auto" moves past it. '
                    "Give a number.",
                    "simulation.t_max",
                )
            start, end = self.simulation.transient or 0, self.simulation.end
            # Cells are picked from a run in which nothing is done to them.
            stimulus = self.target.stimulus if self.target and not by_response else None
            if step_of(self.followed_protocol(), start, end, stimulus) is None:
                raise InputError(
                    f"a response needs a step in the protocol, in the window from {start:.10g} to "
                    f"{end:.10g}. Add one, or shorten simulation.transient.",
                    "metrics" if "response" in asked else f"{self.picking_key}.pick",
                )

    def _check_sampling(self) -> None:
        listed = self.points[0] if self.points else {}
        if listed and self.samples:
            raise InputError("points lists the points, so none is drawn. Remove one.", "samples")
        if "layout" in listed and self.network.layouts:
            layouts = range(len(self.network.layouts))
            for number, point in enumerate(self.points or ()):
                if point["layout"] not in layouts:
                    raise InputError(
                        f"must be from 0 to {layouts[-1]}.", f"points[{number}].layout"
                    )
        for field, axis in self.axes().items():
            if is_sampled(axis) and self.samples is None and field.partition(".")[2] not in listed:
                raise InputError(
                    "low/high and choice are sampled by a Latin hypercube. "
                    "Set its size at the top of the spec, such as samples = 2048.",
                    field,
                )

    def _check_fractions(self) -> None:
        given, names = self.parameters.given(), self.parameters.fraction_names()
        for number, name in enumerate(names[1:], start=2):
            if name != f"fraction{number}":
                raise InputError(f"give fraction{number} as well.", f"parameters.{name}")
        total = sum(extremes(given.get(name, DEFAULT_FRACTION))[1] for name in names)
        if self.points:
            fixed = {name: extremes(given.get(name, DEFAULT_FRACTION))[1] for name in names}
            total = max(sum(float(p.get(n, fixed[n])) for n in names) for p in self.points)
        if total > 1 + 1e-9:
            raise InputError(
                f"the fractions add up to {total:g}. They must not exceed 1: "
                "one further population has the remaining cells.",
                f"parameters.{names[-1]}",
            )

    def _check_ic(self) -> None:
        states, ic = self.simulation.initial_states, self.parameters.ic
        if states and ic is not None and extremes(ic)[1] >= len(states):
            raise InputError(
                f"simulation.initial_states holds {len(states)}, so ic must be "
                f"{len(states) - 1} at most. Leave ic out to use them all.",
                "parameters.ic",
            )

    def _check_refine(self) -> None:
        if self.refine is None:
            return
        if self.samples or self.points:
            other = "samples" if self.samples else "points"
            raise InputError(f"a boundary search needs a grid. Remove {other} or refine.", "refine")
        real = [
            field.partition(".")[2]
            for field, axis in self.axes().items()
            if not (isinstance(axis, Range) and isinstance(axis.start, int))
            and len(values(axis)) > 1
            and isinstance(values(axis)[0], float)
        ]
        if self.refine.axis not in real:
            raise InputError(
                f"{self.refine.axis!r} is not a real-valued axis with two values or more. "
                f"Give it a coarse range, or choose from: {', '.join(real) or 'none yet'}.",
                "refine.axis",
            )


@lru_cache(maxsize=16)
def _with_defaults(model: Model, values: tuple[tuple[str, float], ...]) -> Model:
    if isinstance(model, Mixture):
        return model.with_models(partial(_with_defaults, values=values))
    changed = {
        own: replace(model.constants[own], default=value)
        for name, value in values
        if (own := model.spelling(name, model.constants))
        and np.isnan(model.constants[own].default).any()
    }
    return replace(model, constants={**model.constants, **changed}) if changed else model


def as_stored(document: Any) -> Any:
    """A stored or exported spec. One that names no rule is from when "peaks" was the only one."""
    if isinstance(document, dict) and isinstance(regimes := document.get("regimes", {}), dict):
        return document | {"regimes": {"rule": "peaks"} | regimes}
    return document
