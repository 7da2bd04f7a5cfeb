"""A sweep's plan: its points, and the inputs of each."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import cast

import numpy as np
from numpy.typing import NDArray

from isletsweep.metrics.regimes import judged, regime_of
from isletsweep.metrics.registry import METRICS, Measured, chosen, columns, declared
from isletsweep.results.table import NETWORK_COLUMNS, Shape
from isletsweep.sweeps import shards
from isletsweep.sweeps.planning.order import Order
from isletsweep.sweeps.planning.packing import Bulk
from isletsweep.sweeps.planning.space import Point, Space
from isletsweep.sweeps.spec import Spec
from isletsweep.sweeps.spec.axes import CONVERGED
from isletsweep.sweeps.spec.parameters import COUPLING_SPREAD, DEFAULT_FRACTION, Setting
from isletsweep.sweeps.tasks.inputs import (
    FIRST_METRICS,
    HubInputs,
    Inputs,
    ModelInputs,
    NetworkInputs,
    SilenceInputs,
    SimulationInputs,
    Sort,
    canonical,
    digest,
)


@dataclass(frozen=True, kw_only=True)
class Facts:
    """What submission found out. Stored, so that a plan is rebuilt as it was, with no network."""

    cells: int
    """In the largest network."""
    populations: int
    sorted_here: bool
    """False where layouts are supplied, or read from the network's file."""
    converged: dict[str, int] = field(default_factory=dict)
    """The swaps after which each sorting run ends, where a range stops at "converged"."""
    metrics: Sequence[str] = FIRST_METRICS
    """Those that its points compute, whatever metrics a later version adds."""
    equations: str | None = None
    """The model's digest. A sweep of numerics version 1 has none."""
    resolved: bool = True
    """False where the window is too short to show a regime."""
    full_run: float | None = None
    """The length of run that the threshold of peaks belongs to. None: the model's default."""
    warnings: Sequence[str] = ()
    shard: tuple[int, int] | None = None
    """(K, N): the sweep holds only the Kth of N parts of its space's points."""


class Plan:
    def __init__(self, spec: Spec, bulk: Bulk, facts: Facts) -> None:
        self.spec, self.bulk, self.facts = spec, bulk, facts
        self.model = spec.cell_model
        most_swaps = max(facts.converged.values(), default=0)
        self.space = Space(spec, sorted_here=facts.sorted_here, most_swaps=most_swaps)

        self._order = Order({name: len(axis) for name, axis in self.space.axes.items()})
        self.thresholds = spec.thresholds(facts.full_run)
        self._simulation = cast(SimulationInputs, spec.simulation.plain(exclude={"initial_states"}))
        self._network = NetworkRecipe(spec, bulk)
        self._silencing = cast(SilenceInputs, spec.silence.plain()) if spec.silence else None
        followed = spec.followed_protocol()
        self._protocol = {name: [*map(list, followed[name])] for name in spec.protocol or {}}
        self._states, self._layouts = bulk.lists.get("initial_states"), bulk.lists.get("layouts")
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
        same = facts.equations in (None, self.model.digest)
        self._constants = [
            (key, each.key(self.model), self._default(each) if same else None)
            for key, each in self._settings.items()
            if not each.is_spread
        ]

    @cached_property
    def _positions(self) -> Sequence[int] | NDArray[np.int64]:
        shard = self.facts.shard
        return shards.positions(self, (shard[0], shard[1])) if shard else range(self.space.size)

    @property
    def size(self) -> int:
        """How many points it has, before any boundary search."""
        return len(self._positions)

    @property
    def is_grid(self) -> bool:
        """Whether its positions are its space's, as a boundary search's and a shard's are not."""
        return not self.spec.refine and not self.facts.shard

    def point(self, position: int) -> Point:
        return self.space.point(int(self._positions[position]))

    def turn(self, position: int) -> int:
        """When a point is worked on. A search's later rounds are short, and keep their order."""
        return self._order.turn(int(self._positions[position])) if position < self.size else 0

    @property
    def work(self) -> float:
        """One task's size, in cells x default durations, for estimates of time."""
        return self.facts.cells * float(self._simulation["t_max"]) / self.model.t_max

    @cached_property
    def metrics(self) -> list[str]:
        """The metrics' columns. Those that every row has now are null in a sweep from before."""
        wanted, count = {*self.facts.metrics, *chosen()}, self.facts.populations
        own = (columns([name], count) for name in METRICS if name in wanted)
        # A constant named like a later metric keeps the column that it has always had.
        return [name for each in own if not self._settings.keys() & each for name in each]

    @cached_property
    def columns(self) -> list[str]:
        # Later metrics come last, so that no column ever moves.
        first = columns(FIRST_METRICS, self.facts.populations)
        outcome = [*NETWORK_COLUMNS, *first, "regime", "status", "error", "simulation"]
        # `cells` may be an axis.
        return list(dict.fromkeys([*self.space.coordinates, *outcome, *self.metrics]))

    def outcome(self, stored: Measured) -> dict[str, float | str | None]:
        """A result's part of its row: this sweep's metrics, and the regime."""
        metrics = {name: stored.get(name) for name in self.metrics}
        for name, (source, factor) in self.unsilenced.items():
            if name not in stored and (value := stored.get(source)) is not None:
                metrics[name] = factor * value
        regime = regime_of(metrics, self.facts.populations, self.thresholds, self.facts.resolved)
        return {**metrics, "regime": regime}

    @cached_property
    def unsilenced(self) -> dict[str, tuple[str, float]]:
        """Each column of silencing at a point that silences no cell, as a multiple of another.

        Such a point shares its result with plain sweeps, so the result lacks these columns.
        """
        count = self.facts.populations
        none = zip(columns(["silenced"], count), columns(["P"], count), strict=True)
        same = ((judged(name, self.metrics), name) for name in self.metrics)
        return {name: (of, 0.0) for name, of in none if name in self.metrics} | {
            free: (name, 1.0) for free, name in same if free != name
        }

    def shape(self) -> Shape:
        return Shape(
            name=self.spec.name,
            axes={name: list(axis) for name, axis in self.space.axes.items()},
            sampled=self.space.sampled,
            refined=self.spec.refine.axis if self.spec.refine else None,
            sought=self._sought(),
            columns=self.columns,
            thresholds=self.thresholds,
            resolved=self.facts.resolved,
            units=self._units(),
        )

    def settings(self) -> dict[str, float | str]:
        """How each point is solved and measured, with the model's defaults filled in."""
        model, given = self.spec.measure_model(), self.spec.model
        roles = {"signal": model.signal} if isinstance(given, str) else given.roles()
        settings = roles | self._simulation | {"rhythm": model.rhythm}
        return {name: value for name, value in settings.items() if value is not None}

    def setting_units(self) -> dict[str, str]:
        units = dict.fromkeys(("t_max", "transient", "sample_interval", "rhythm"), "t")
        units["peak_prominence"] = self.model.signal
        return {name: self.model.units[of] for name, of in units.items() if self.model.units[of]}

    def _sought(self) -> tuple[str, float | None] | None:
        if (search := self.spec.refine) is None:
            return None
        column = declared(search.metric)
        if search.level is None and column and column.metric.threshold:
            return search.metric, getattr(self.thresholds, column.metric.threshold)
        return search.metric, search.level

    def _units(self) -> dict[str, str]:
        units = {"g_coup": self.model.units["g_coup"]}
        for key, setting in self._settings.items():
            units[key] = "" if setting.is_spread else self.model.constants[setting.name].unit
        of_model = {"t": self.model.units["t"], "signal": self.model.units[self.model.signal]}
        for name in self.metrics:
            if column := declared(name):
                units[name] = column.metric.unit_in(of_model)
        return {name: unit for name, unit in units.items() if unit}

    def inputs(self, point: Point) -> Inputs:
        ic = int(point["ic"])
        inputs: Inputs = {
            "model": self.model.name,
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
            "silence": self._silence(point),
        }
        if not isinstance(given := self.spec.model, str):
            inputs["model"] = f"model{given.suffix}"
            inputs["model_file"] = cast(
                ModelInputs, {"file": self.bulk.files["model", "file"], **given.roles()}
            )
        if self.facts.equations:
            inputs["equations"] = self.facts.equations
        if tuple(self.facts.metrics) != FIRST_METRICS:
            inputs["metrics"] = [
                name
                for name in self.facts.metrics
                if inputs["silence"] or name not in self.unsilenced
            ]
        if self.spec.hubs:
            inputs["hubs"] = cast(HubInputs, self.spec.hubs.plain())
        if self._protocol:
            inputs["protocol"] = self._protocol
        if loss := point.get("junction_loss"):
            inputs["junction_loss"] = float(loss)
        random = self.facts.sorted_here or inputs["spreads"] or inputs["silence"] or loss
        if random:
            inputs["realisation"] = int(point.get("realisation", 0))
        if random or not self._states:
            inputs["seed"] = self.spec.seed
        return inputs

    def sorting_run(self, point: Point) -> str:
        """A name for the run of the sorting algorithm that this point is a step of."""
        run = [point.get(name) for name in self.sorting_coordinates]
        return digest(canonical(run).encode())[:12]

    def _default(self, setting: Setting) -> float | None:
        """The value at which it changes nothing, if there is one."""
        name, population, _ = setting
        default = self.model.constants[name].default
        if population and setting._replace(population=None) in self._settings.values():
            return None
        if isinstance(default, tuple):
            return default[population > 1] if population else None
        return default

    def _spreads_at(self, point: Point) -> dict[str, float]:
        spreads = {stem: float(point[name]) for name, stem in self._spreads.items()}
        return spreads if any(spreads.values()) else {}

    def _layout(self, point: Point) -> Sort | str | None:
        if not self.facts.sorted_here:
            return self._layouts[int(point["layout"])] if self._layouts else None
        swaps = None if point["swaps"] == CONVERGED else int(point["swaps"])
        if swaps and self.facts.converged:
            swaps = None if swaps >= self.facts.converged[self.sorting_run(point)] else swaps
        return {
            "fractions": [float(point.get(name, DEFAULT_FRACTION)) for name in self._fractions],
            "direction": "backward"
            if swaps != 0 and point.get("direction") == "backward"
            else "forward",
            "swaps": swaps,
        }

    def _silence(self, point: Point) -> SilenceInputs | None:
        if (silence := self._silencing) is None:
            return None
        if "share" not in silence:
            return silence
        share = float(point.get("share", silence["share"]))
        return {**silence, "share": share} if share else None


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
