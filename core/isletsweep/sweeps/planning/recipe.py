"""From a point of a sweep to the inputs of its task."""

from collections.abc import Collection
from typing import cast

import numpy as np

from isletsweep.axes import CONVERGED
from isletsweep.models import MODELS, split_name
from isletsweep.models.noise import noise_terms
from isletsweep.models.tree import CONSTANT
from isletsweep.sweeps.planning.facts import Facts
from isletsweep.sweeps.planning.packing import Bulk
from isletsweep.sweeps.planning.space import Point, Space
from isletsweep.sweeps.spec import Spec
from isletsweep.sweeps.spec.model import ModelFile
from isletsweep.sweeps.spec.parameters import COUPLING_SPREAD, DEFAULT_FRACTION, Setting
from isletsweep.sweeps.tasks.inputs import (
    FIRST_METRICS,
    AutoInputs,
    CellInputs,
    HubInputs,
    Inputs,
    ModelChoice,
    ModelInputs,
    NetworkInputs,
    SimulationInputs,
    Sort,
    TargetInputs,
    TypeInputs,
    canonical,
    digest,
)
from isletsweep.sweeps.trials import TRIAL, noise_tried, tried


class Recipe:
    """`of_silencing` names the metrics that a point needs only if it silences some cell."""

    def __init__(
        self, spec: Spec, bulk: Bulk, facts: Facts, space: Space, of_silencing: Collection[str]
    ) -> None:
        self.spec, self.bulk, self.facts, self.space = spec, bulk, facts, space
        self.model, self._of_silencing = spec.cell_model, of_silencing
        settings = spec.simulation.plain(exclude={"initial_states", "t_limit"})
        self._simulation = cast(SimulationInputs, settings | {"t_max": spec.simulation.first_run})
        self._auto: AutoInputs | None = None
        if limit := spec.simulation.t_limit:
            last = max((end for start, end in spec.changes() if start < limit), default=0.0)
            self._auto = {"limit": limit, "last_change": last, "rhythm": facts.rhythm or 0.0}
        self._network = NetworkRecipe(spec, bulk)
        self._target = cast(TargetInputs, spec.picking.plain()) if spec.picking else None
        self._cells: CellInputs = {}
        if ("cells", "table") in bulk.files:
            self._cells["table"] = bulk.files["cells", "table"]
        if spec.cells and spec.cells.formulas:
            self._cells["formulas"] = spec.cells.spelt("formulas", self.model)
        if spec.cells and spec.cells.distributions:
            self._cells["distributions"] = spec.cells.spelt("distributions", self.model)
        followed = spec.followed_protocol()
        self._protocol: dict[str, list[list[float | str]]] = {
            name: [[*corner] for corner in followed[name]] for name in spec.protocol or {}
        }
        self._states, self._layouts = bulk.lists.get("initial_states"), bulk.lists.get("layouts")
        named = [*spec.parameters.given(), *self._protocol, self._target, self._cells]
        self._draws_more = self.model.draws or "table" in self._cells
        self.has_noise = any(x.noise for x in self.model.members) or "_noise" in str(named).lower()
        """A quick look, which spares most sweeps the one at each point."""
        self._choice = self._chosen(spec.model, "model")
        self._types: list[TypeInputs] = [
            {
                **self._chosen(each.model, f"types[{k}].model"),
                "name": each.name,
                "junctions": each.junctions,
                "releases": each.releases or {},
                "senses": each.senses or {},
            }
            for k, each in enumerate(spec.types or ())
        ]
        self._fractions = spec.parameters.fraction_names()
        self.sorting_coordinates = (
            *self._fractions,
            *spec.network.sweepable,
            "direction",
            "realisation",
        )
        self._settings = spec.parameters.constants(self.model)
        self._spreads = {
            key: each.key(self.model) for key, each in self._settings.items() if each.is_spread
        }
        if COUPLING_SPREAD in self.space.coordinates:
            self._spreads[COUPLING_SPREAD] = "g_coup"
        # A default here says nothing of the model that the workers must have, if that is another.
        same = facts.equations is None or self.model.has_digest(facts.equations)
        self._constants = [
            (key, each.key(self.model), self._default(each) if same else None)
            for key, each in self._settings.items()
            if not each.is_spread
        ]

    def inputs(self, point: Point) -> Inputs:
        ic = int(point["ic"])
        inputs: Inputs = {
            "model": self._choice["model"],
            "G": float(point.get("G", 0)),
            "g_coup": float(point["g_coup"]),
            "constants": {
                name: float(point[key])
                for key, name, default in self._constants
                if point[key] != default
            },
            "spreads": self._spreads_at(point),
            "network": self._network.at(point),
            "layout": self._layout(point),
            "populations": self.facts.populations,
            "initial_state": self._states[ic] if self._states else ic,
            "simulation": self._simulation,
            "silence": self._picking(point) if self.spec.silence else None,
        }
        if self.spec.target and (target := self._picking(point)):
            inputs["target"] = target
        if self._cells:
            inputs["cells"] = self._cells
        inputs.update(self._choice)  # type: ignore[typeddict-item]
        if self._types:
            inputs["model"], inputs["types"] = "types", self._types
        if self.spec.readouts:
            inputs["readouts"] = self.spec.readouts
        if self.spec.windows:
            inputs["windows"] = self.spec.spans
        if self.facts.equations:
            inputs["equations"] = self.facts.equations
        if tuple(self.facts.metrics) != FIRST_METRICS:
            inputs["metrics"] = [
                name
                for name in self.facts.metrics
                if inputs["silence"] or name not in self._of_silencing
            ]
        if TRIAL in point:
            inputs["simulation"] = tried(self._simulation, int(point[TRIAL]))
        if self._auto:
            inputs["auto"] = self._auto
        if self.spec.hubs:
            inputs["hubs"] = cast(HubInputs, self.spec.hubs.plain())
        if self._protocol:
            inputs["protocol"] = self._protocol
        if loss := point.get("junction_loss"):
            inputs["junction_loss"] = float(loss)
        if (self.has_noise or self._draws_more) and self._may_be_random(inputs):
            inputs["simulation"], path = noise_tried(inputs["simulation"], int(point.get(TRIAL, 0)))
            inputs["noise"] = [ic, path]
        elif "step" in inputs["simulation"]:
            inputs["simulation"] = inputs["simulation"].copy()
            del inputs["simulation"]["step"]
        random = self.facts.sorted_here or inputs["spreads"] or self._picking(point) or loss
        if random:
            inputs["realisation"] = int(point.get("realisation", 0))
        if random or not self._states or "noise" in inputs:
            inputs["seed"] = self.spec.seed
        return inputs

    def _chosen(self, given: str | ModelFile, section: str) -> ModelChoice:
        if isinstance(given, str):
            return {"model": MODELS[given].name}
        roles = given.roles()
        if given.current_factor in (None, 1):
            del roles["current_factor"]
        file = cast(ModelInputs, {"file": self.bulk.files[section, "file"], **roles})
        found: ModelChoice = {"model": f"model{given.suffix}", "model_file": file}
        return {**found, "units": given.units} if given.units else found

    def _may_be_random(self, inputs: Inputs) -> bool:
        """Whether its model draws as it runs, for all that can be told without its cells."""
        if self._draws_more:  # a table may have a column of noise
            return True
        model, cells = self.model, inputs.get("cells", {})
        changed = [
            k for k, x in self._protocol.items() if any(at[1] not in (0, "swept") for at in x)
        ]
        changed += [*inputs.get("target", {}).get("constants", ()), *cells.get("formulas", ())]
        nonzero = {name for name, each in model.constants.items() if np.any(each.default)}
        nonzero -= {name for name, value in inputs["constants"].items() if not value}
        keys = [*changed, *model.protocol, *(k for k, x in inputs["constants"].items() if x)]
        nonzero |= {split[0] for key in keys if (split := split_name(model, key))}
        for member in model.members:
            own = filter(None, (member.spelling(name, member.settable) for name in nonzero))
            if noise_terms(member, frozenset(["G", *(CONSTANT + name for name in own)])):
                return True
        return False

    def sorting_run(self, point: Point) -> str:
        """A name for the run of the sorting algorithm that this point is a step of."""
        run = [point.get(name) for name in self.sorting_coordinates]
        return digest(canonical(run).encode())[:12]

    def _default(self, setting: Setting) -> float | None:
        """The value at which it changes nothing, if there is one."""
        name, population, _ = setting
        constant = self.model.settable[name]
        if population and setting._replace(population=None) in self._settings.values():
            return None
        if population:
            return constant.default_in(population)
        return None if isinstance(constant.default, tuple) else constant.default

    def _spreads_at(self, point: Point) -> dict[str, float]:
        spreads = {stem: float(point[name]) for name, stem in self._spreads.items()}
        return spreads if any(spreads.values()) else {}

    def _layout(self, point: Point) -> Sort | str | None:
        if not self.facts.sorted_here:
            return self._layouts[int(point["layout"])] if self._layouts else None
        swaps = None if point["swaps"] == CONVERGED else int(point["swaps"])
        if swaps and self.facts.converged:
            swaps = None if swaps >= self.facts.converged[self.sorting_run(point)] else swaps
        usual = 1 if len(self._types) == 1 else DEFAULT_FRACTION
        return {
            "fractions": [float(point.get(name, usual)) for name in self._fractions],
            "direction": "backward"
            if swaps != 0 and point.get("direction") == "backward"
            else "forward",
            "swaps": swaps,
        }

    def _picking(self, point: Point) -> TargetInputs | None:
        if (target := self._target) is None:
            return None
        if not isinstance(target["pick"], str):
            target = {**target, "pick": str(point["pick"])}
        if "share" not in target:
            return target
        share = float(point.get("share", target["share"]))
        return {**target, "share": share} if share else None


class NetworkRecipe:
    """The network's options, which may depend on the point."""

    def __init__(self, spec: Spec, bulk: Bulk) -> None:
        self._spec = spec
        files = {key: each for (section, key), each in bulk.files.items() if section == "network"}
        self._fixed = spec.network.plain(exclude={"layouts", *files}) | files

    def at(self, point: Point) -> NetworkInputs:
        network = self._spec.network
        recipe = self._fixed | {name: point[name] for name in network.sweepable if name in point}
        if network.random:
            recipe |= {"seed": self._spec.seed, "realisation": point.get("realisation", 0)}
        return cast(NetworkInputs, recipe)
