"""The columns of a sweep's rows, and the shape that describes them."""

from functools import cached_property

from isletsweep.metrics.regimes import judged, usual_level
from isletsweep.metrics.registry import METRICS, OURS, chosen, columns, declared
from isletsweep.models.model import member_in, unit_of
from isletsweep.results.table import NETWORK_COLUMNS, Shape
from isletsweep.sweeps.planning.facts import Facts
from isletsweep.sweeps.planning.space import Space
from isletsweep.sweeps.spec import Spec
from isletsweep.sweeps.spec.measuring import Refine
from isletsweep.sweeps.tasks.inputs import FIRST_METRICS


class RowColumns:
    def __init__(self, spec: Spec, facts: Facts, space: Space) -> None:
        self._spec, self._facts, self._space = spec, facts, space
        self._settings = spec.parameters.constants(spec.cell_model)
        self.thresholds, self.rule = spec.thresholds(facts.full_run), spec.regimes.rule or "peaks"
        wanted = {*facts.metrics, *chosen()}
        self._metric_names = [x for x in dict.fromkeys([*METRICS, *facts.metrics]) if x in wanted]
        self._onsets_of_P = self.rule == "peaks" or spec.is_the_papers

    @cached_property
    def metrics(self) -> list[str]:
        """The metrics' columns. Those that every row has now are null in a sweep from before."""
        return columns(self._metric_names, self._facts.populations)

    @cached_property
    def spellings(self) -> dict[str, str]:
        """Each metric's column in the rows. A constant that is swept keeps its own name."""
        count, found = self._facts.populations, dict[str, str]()
        for metric in self._metric_names:
            taken = self._settings.keys() & (own := columns([metric], count))
            if not taken or metric in self._facts.metrics:
                found |= {name: OURS * bool(taken) + name for name in own}
        return found

    @cached_property
    def regimes(self) -> dict[str, int | None]:
        """The islet's column, and each type's with its number."""
        count = len(self._spec.types or ())
        return {"regime": None, **{f"regime{k + 1}": k + 1 for k in range(count)}}

    @cached_property
    def names(self) -> list[str]:
        # Later metrics come last, so that no column ever moves.
        first = columns(FIRST_METRICS, self._facts.populations)
        outcome = [*NETWORK_COLUMNS, *first, *self.regimes, "status", "error", "simulation"]
        # `cells` may be an axis.
        return list(dict.fromkeys([*self._space.coordinates, *outcome, *self.spellings.values()]))

    @cached_property
    def unsilenced(self) -> dict[str, tuple[str, float]]:
        """Each column of silencing at a point that silences no cell, as a multiple of another.

        Such a point shares its result with plain sweeps, so the result lacks these columns.
        """
        count = self._facts.populations
        none = zip(columns(["silenced"], count), columns(["P"], count), strict=True)
        same = ((judged(name, self.metrics), name) for name in self.metrics)
        return {name: (of, 0.0) for name, of in none if name in self.metrics} | {
            free: (name, 1.0) for free, name in same if free != name
        }

    def shape(self) -> Shape:
        search = self._spec.refine
        return Shape(
            name=self._spec.name,
            axes={name: list(axis) for name, axis in self._space.axes.items()},
            sampled=self._space.sampled,
            refined=search.axis if search else None,
            sought=self._sought(search) if search else None,
            columns=self.names,
            thresholds=self.thresholds,
            resolved=self._facts.resolved,
            units=self._units(),
            rule=self.rule,
            alike=self._facts.alike,
            types=[each.name for each in self._spec.types or ()],
            onsets="P" if self._onsets_of_P else "active_share",
        )

    def _sought(self, search: Refine) -> tuple[str, float | None]:
        """With no level, P stands for the onset of activity."""
        name, column = search.metric, declared(search.metric)
        if search.level is not None or column is None:
            return name, search.level
        if column.metric.name == "P" and not self._onsets_of_P:
            name = f"active_share{column.population or ''}"
        return name, usual_level(name, self.thresholds)

    def _units(self) -> dict[str, str]:
        model, readouts = self._spec.cell_model, self._spec.readout_units()
        units = {"g_coup": model.units["g_coup"]}
        for key, setting in self._settings.items():
            units[key] = "" if setting.is_spread else unit_of(model, key)
        for name in self.spellings.values():
            if column := declared(name):
                own = member_in(model, column.population)
                signal = readouts.get(column.metric.readout, own.units[own.signal])
                units[name] = column.metric.unit_in({"t": model.units["t"], "signal": signal})
        return {name: unit for name, unit in units.items() if unit}
