"""What the solver is asked to record, and how its answers become a recording's fields."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats, Indices
from isletsweep.errors import SolverError
from isletsweep.limits import CELL_SAMPLES, check
from isletsweep.models import Model
from isletsweep.simulation.solver.problem import Group, Sampling
from isletsweep.simulation.solver.run import Run
from isletsweep.simulation.states import levels_of

VOLTAGE_SAMPLES = 256
FOLLOWED = 32
"""So many of a population's cells show the course of its variables."""


@dataclass(frozen=True, eq=False)
class Samples:
    model: Model
    groups: Sequence[Group]
    present: NDArray[np.bool_]
    """For each cell, whether it is not removed."""
    times: Floats
    watched: Indices
    fine_times: Floats
    voltage_times: Floats
    readouts: Mapping[str, Indices]
    """The cells that each is the mean of. The hormones come last."""
    free: Sequence[Indices]
    """Each population's cells that are neither removed nor silenced."""

    @property
    def _followed(self) -> list[Indices]:
        return [cells[:: len(cells) // (FOLLOWED + 1) + 1] for cells in self.free]

    @property
    def _depth(self) -> int:
        return max(len(group.state) for group in self.groups)

    @property
    def _has_output(self) -> bool:
        """Whether the signal is the first of the outputs."""
        return bool(self.model.type_names) or self.model.signal not in self.model.variables

    def requests(self) -> tuple[Sampling, ...]:
        every, first = np.arange(len(self.present)), self._depth + self._has_output
        signal = self._depth if self._has_output else self.model.variables.index(self.model.signal)
        outputs = range(first, first + len(self.readouts))
        hormones = outputs[len(outputs) - len(levels_of(self.groups[0].model)) :]
        return (
            Sampling(self.times, [signal], every),
            Sampling(self.fine_times, [*range(first), *hormones], self.watched),
            Sampling(self.voltage_times, [0, *hormones], every),
            Sampling(self.times[: None if outputs else 0], outputs, every[self.present], True),
            Sampling(self.voltage_times, range(self._depth), np.concatenate(self._followed)),
        )

    def taken(self, run: Run) -> dict[str, Any]:
        """The fields of a Recording. Raises SolverError for what is not a number."""
        signal, detail, voltage, means, states = (probe.values for probe in run.probes)
        if self._has_output:
            _check_derived(f"the signal {self.model.signal}", self.times, signal[0])
        readouts = {}
        for (name, cells), mean in zip(self.readouts.items(), means, strict=True):
            _check_derived(f"the read-out {name}", self.times, mean)
            # The other cells gave 0.
            share = self.present[cells].sum() / self.present.sum()
            readouts[name] = mean[:, 0].astype(float) / (share or math.nan)
        return {
            "t": self.times,
            "signal": signal[0],
            "watched_t": self.fine_times,
            "watched": self._watched(detail),
            "voltage_t": self.voltage_times,
            "voltage": voltage[0],
            "levels": dict(zip(levels_of(self.groups[0].model), voltage[1:], strict=True)),
            "courses": self._courses(states),
            "spikes": run.spikes.samples,
            "readouts": readouts,
            "final_state": self._final_state(run),
        }

    def _courses(self, states: NDArray[np.floating]) -> list[Floats]:
        found, ends = [], np.cumsum([*map(len, self._followed)])
        for cells, own in zip(self._followed, np.split(states, ends[:-1], axis=2), strict=True):
            if not len(cells):
                found.append(np.empty((len(self.voltage_times), 0)))
                continue
            group = next(each for each in self.groups if cells[0] in each.cells)
            equations, model = group.equations, group.model
            shown = {each.variable for each in equations.exchanges} | (
                equations.needs(equations.outputs[0])
                if self._has_output
                else {model.variables.index(model.signal)}
            )
            numbers = equations.behind(shown)
            found.append(own[numbers].mean(axis=2, dtype=float).T / group.sizes[numbers])
        return found

    def _watched(self, rows: NDArray[np.floating]) -> dict[str, NDArray[np.floating]]:
        """NaN where a cell's type has no such variable."""
        found: dict[str, NDArray[np.floating]] = {}
        for group in self.groups:
            model, own = group.model, np.isin(self.watched, group.cells)
            numbers = {name: i for i, name in enumerate(model.variables)}
            numbers |= {
                name: i for i, name in enumerate(levels_of(model).values(), self._depth + 1)
            }
            for name, i in ({model.signal: self._depth} | numbers).items():
                found.setdefault(name, np.full_like(rows[0], np.nan))[:, own] = rows[i][:, own]
        order = (
            name for group in self.groups for name in (*group.model.variables, group.model.signal)
        )
        return {name: found[name] for name in order}

    def _final_state(self, run: Run) -> dict[str, Any]:
        states = {x: dict(zip(x.model.variables, run.state(x), strict=True)) for x in self.groups}
        if not self.model.type_names:
            return states[self.groups[0]]
        for hormone, name in levels_of(self.groups[0].model).items():
            i = self.groups[0].model.variables.index(name)
            if any(each.is_mixed for each in self.groups[0].exchanges if each.variable == i):
                rows = {x: state[levels_of(x.model)[hormone]] for x, state in states.items()}
                level = np.concatenate(
                    [row[self.present[x.cells]] for x, row in rows.items()]
                ).mean()
                for row in rows.values():
                    row[:] = level
        empty = {x.name: {name: np.empty(0) for name in x.variables} for x in self.model.members}
        return empty | {group.model.name: state for group, state in states.items()}


def _check_derived(name: str, times: Floats, signal: NDArray[np.floating]) -> None:
    """No rate need depend on a derived signal, so the solver does not notice when it fails."""
    if len(failed := times[~np.isfinite(signal).all(axis=1)]):
        raise SolverError(
            f"diverged: {name} is not a finite number at t = {failed[0]:.6g}. "
            "Check its formula, or choose another."
        )


def even_times(start: float, stop: float, interval: float, traces: int, field: str) -> Floats:
    gaps = (stop - start) / interval * (1 + 1e-12)  # 0.3 / 0.1 is just under 3
    check("values to record", gaps * traces, CELL_SAMPLES, "Raise it, or record less.", field)
    return np.minimum(start + interval * np.arange(math.floor(gaps) + 1), stop)


def irregular_times(start: float, stop: float) -> Floats:
    """One time in each of equal parts of the window. Its place there follows no period."""
    part = np.arange(VOLTAGE_SAMPLES)
    place = (part + 1) ** 2 * math.sqrt(2) % 1
    return start + (stop - start) * (part + place) / VOLTAGE_SAMPLES
