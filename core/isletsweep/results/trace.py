"""One simulation in detail, small enough to store and to send as JSON."""

from __future__ import annotations

import base64
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from isletsweep.errors import InputError
from isletsweep.metrics.cycles import cycles
from isletsweep.metrics.functional import functional
from isletsweep.metrics.hub_settings import HubSettings
from isletsweep.metrics.inputs import signals_from
from isletsweep.metrics.metric import Signals
from isletsweep.metrics.peaks import peaks
from isletsweep.metrics.registry import PER_CELL, measure_cells
from isletsweep.metrics.synchrony import order_parameter
from isletsweep.models import Model, split_name
from isletsweep.models.model import member_in, shown, unit_of, varies
from isletsweep.results.columns import population_name

if TYPE_CHECKING:
    import pandas as pd

    from isletsweep.networks import Network
    from isletsweep.simulation import Recording

DIGITS = 5
TIME_DIGITS = 10
"""Five digits would merge neighbouring samples late in a run."""
LINKED_CELLS = 10_000
"""The functional network of more cells takes minutes, so a trace has it only on request."""
FILM_VALUES = 500_000
FILM_FRAMES = (20, 400)
_PLACES = ("cell", "population", "x", "y", "z")


@dataclass(frozen=True)
class Raster:
    """Every peak that P counts: peak i is in row `row[i]` at time `t[i]`."""

    t: list[float]
    row: list[int]
    cells: list[int]
    """The cell in each row, from the top: population 1 first."""

    def __repr__(self) -> str:
        return f"<Raster of {len(self.t):,} peaks in {len(self.cells):,} cells>"


@dataclass(frozen=True)
class CellTrace:
    """Each of the model's variables in one cell, at the trace's `watched_t`."""

    cell: int
    population: int
    variables: dict[str, list[float]] = field(repr=False)


@dataclass(frozen=True)
class Frames:
    """A film of every cell's signal: two cycles of a steady rhythm, or else the whole window."""

    t: list[float] = field(repr=False)
    low: float
    high: float
    levels: str = field(repr=False)
    """Base64 of a byte for each [frame, cell], from 0 at `low` to 255 at `high`."""
    ranges: list[list[float]] = field(default_factory=list)
    """In a mixed islet, each type has its own `low` and `high`."""

    def array(self) -> NDArray[np.uint8]:
        return np.frombuffer(base64.b64decode(self.levels), np.uint8).reshape(len(self.t), -1)


@dataclass(frozen=True)
class TypeTrace:
    """What one population of a mixed islet is, and what its signal is."""

    name: str
    signal: str
    units: dict[str, str] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Trace:
    """The time courses behind one simulation's metrics, and each cell's own values."""

    signal: str
    """The variable that `means`, `R` and `raster` describe."""
    units: dict[str, str]
    """Of each variable, of the signal, of what the protocol changes, and of "t"."""
    t: list[float]
    means: list[list[float] | None]
    """The mean signal of populations 1, 2, ... at `t`. None for an empty population."""
    R: list[float]
    raster: Raster
    watched_t: list[float]
    cells: list[CellTrace]
    layout: list[int]
    """Each cell's population."""
    positions: list[list[float]] | None
    """Each cell's (x, y, z), where the network has a geometry."""
    note: str | None = None
    """Says so when this run was recomputed and differs from the stored metrics."""
    protocol: dict[str, list[list[float]]] = field(default_factory=dict)
    """For each constant that changes, its [time, value] corners. "swept" is the cells' mean."""
    per_cell: dict[str, list[float | None]] = field(default_factory=dict)
    """Each per-cell metric, and then each constant that differs between cells. A flag is 0 or 1."""
    per_cell_units: dict[str, str] = field(default_factory=dict)
    per_cell_labels: dict[str, str] = field(default_factory=dict)
    links: list[list[int]] = field(default_factory=list)
    """Pairs of cells in the functional network: the 3,000 best correlated at most, best first."""
    link_count: int = 0
    """Of the whole functional network."""
    link_correlation: float | None = None
    """Linked cells have a correlation above this."""
    frames: Frames | None = None
    caption: str = ""
    """Heads its figures. For a sweep's row, it gives the values that are not the defaults."""
    readouts: dict[str, list[float]] = field(default_factory=dict)
    """Each one's mean over the cells, at `t`."""
    readout_units: dict[str, str] = field(default_factory=dict)
    windows: list[list[float]] = field(default_factory=list)
    """The start and the stop of each of a spec's `windows`."""
    alike: bool = False
    """Whether nothing but their numbers tells the populations apart. Figures then show one."""
    types: list[TypeTrace] = field(default_factory=list)
    """In a mixed islet. `R` and `links` are then those of the type with the most cells."""

    def __repr__(self) -> str:
        window = f" from t = {self.t[0]:g} to {self.t[-1]:g}" if self.t else ""
        watched = [cell.cell for cell in self.cells]
        return (
            f"<Trace of {self.signal}: {len(self.layout):,} cells, {len(self.t):,} samples"
            f"{window}, {len(self.raster.t):,} peaks, watching cells {watched}>"
        )


def trace_of(
    recording: Recording,
    network: Network | None = None,
    *,
    cells: Sequence[int] = (),
    prominence: float | None = None,
    hubs: Mapping[str, Any] | None = None,
) -> Trace:
    """Summarise a recording that was made with `watch=cells`.

    `hubs` takes the keys of a spec's table of that name, as in `{"mean_degree": 6}`.
    """
    model, layout = recording.cell_model, recording.layout
    if any(values.shape[1] != len(cells) for values in recording.watched.values()):
        raise InputError("must be the cells that the simulation was told to watch.", "cells")
    signals = signals_from(recording, prominence=prominence, hubs=HubSettings.of(hubs))
    if hubs is None and len(layout) > LINKED_CELLS:
        plain = [each and replace(each, hubs=None) for each in signals.types]
        signals = replace(signals, hubs=None, types=plain)
    numbers, signal = np.arange(len(layout))[recording.present], signals.signal
    members = [signals.layout == k for k in range(1, signals.populations + 1)]
    order, (lead, leading) = np.argsort(layout, kind="stable"), signals.of_type()
    found = [(*peaks(own.signal, own.prominence), at) for own, at in _types(signals).values()]
    samples, peaking = np.hstack([(times, at[which]) for times, which, at in found])
    positions = recording.positions if network is None else network.positions
    per_cell, linked = list(_per_cell(recording, signals)), lead.once(functional)
    named = (*model.variables, model.signal, "t", *recording.protocol)
    return Trace(
        signal=model.signal,
        units={name: unit_of(model, name) for name in named},
        t=_rounded(recording.t, TIME_DIGITS),
        means=[
            _rounded(signal.mean(axis=1, where=own, dtype=float)) if own.any() else None
            for own in members
        ],
        R=_rounded(order_parameter(lead.signal)),
        raster=Raster(
            t=_rounded(recording.t[samples], TIME_DIGITS),
            row=np.argsort(order)[numbers[peaking]].tolist(),
            cells=order.tolist(),
        ),
        watched_t=_rounded(recording.watched_t, TIME_DIGITS),
        cells=[
            CellTrace(
                cell=int(cell),
                population=int(layout[cell]),
                variables={
                    name: _rounded(recording.watched[name][:, i])
                    for name in _names(member_in(model, int(layout[cell])))
                },
            )
            for i, cell in enumerate(cells)
        ],
        layout=layout.tolist(),
        positions=None if positions is None else _rounded(positions, 7),
        note=recording.note,
        protocol={
            name: [[t, _swept(recording, name) if x == "swept" else x] for t, x in corners]
            for name, corners in recording.protocol.items()
        },
        per_cell={
            name: [None if x != x else x for x in values.astype(float).tolist()]
            for name, _, _, values in per_cell
        },
        per_cell_units={name: unit for name, _, unit, _ in per_cell},
        per_cell_labels={name: label for name, label, _, _ in per_cell},
        links=numbers[leading][linked.strongest].tolist() if linked else [],
        link_count=int(linked.degree.sum()) // 2 if linked else 0,
        link_correlation=linked.threshold if linked else None,
        frames=_frames(recording, signals),
        readouts={name: _rounded(values) for name, values in recording.readouts.items()},
        readout_units=dict(recording.readout_units),
        types=[
            TypeTrace(each.name, each.signal, {name: each.units[name] for name in _names(each)})
            for each in (model.members if model.type_names else ())
        ],
    )


def _names(model: Model) -> list[str]:
    return [*dict.fromkeys([*model.variables, model.signal])]


def _types(signals: Signals) -> dict[int, tuple[Signals, NDArray[np.intp]]]:
    """Those that have cells, by population. An islet of one model is one type."""
    numbers = [k for k, each in enumerate(signals.types, 1) if each] or [1]
    return {k: signals.of_type(k) for k in numbers}


def population_names(trace: Trace) -> list[str]:
    names = [each.name for each in trace.types]
    return [population_name(names, k + 1) for k in range(len(trace.means))]


def as_shown(trace: Trace) -> Trace:
    """With one population, if they are alike."""
    if not trace.alike:
        return trace
    known = {k + 1: mean for k, mean in enumerate(trace.means) if mean is not None}
    mean = np.average([*known.values()], 0, [*map(trace.layout.count, known)])
    rows = np.array(trace.raster.cells)[trace.raster.row].tolist()
    return replace(
        trace,
        means=[mean.tolist()],
        layout=[1] * len(trace.layout),
        cells=[replace(cell, population=1) for cell in trace.cells],
        raster=Raster(trace.raster.t, rows, [*range(len(trace.layout))]),
    )


def cell_table(trace: Trace) -> pd.DataFrame:
    """A row for each cell: its number, population and position, its metrics and its constants."""
    import pandas as pd

    places = [range(len(trace.layout)), trace.layout, *np.transpose(trace.positions or [])]
    types = {"number": float, "count": int, "flag": bool}
    columns: dict[str, NDArray[Any]] = {
        name: np.array(values, types[PER_CELL[name].kind] if name in PER_CELL else float)
        for name, values in trace.per_cell.items()
    }
    return pd.DataFrame(dict(zip(_PLACES, places, strict=False)) | columns)


def _per_cell(
    recording: Recording, signals: Signals
) -> Iterator[tuple[str, str, str, NDArray[Any]]]:
    """Each column's name, label, unit and values."""
    model = recording.cell_model
    units = {"signal": unit_of(model, model.signal), "t": unit_of(model, "t")}
    for name, values in measure_cells(signals).items():
        every = np.full(len(recording.layout), np.nan if PER_CELL[name].kind == "number" else 0.0)
        every[recording.present] = values
        yield name, PER_CELL[name].label, PER_CELL[name].unit_in(units), every
    if recording.picked is not None:
        yield "picked", "removed" if recording.removed else "picked", "", recording.picked
    for name, levels in recording.levels.items():
        unit, means = recording.readout_units[name], levels.mean(axis=0, dtype=float)
        if np.ptp(means[recording.present]) > 1e-4 * abs(means).max():  # it is not well mixed
            yield f"{name}_mean", f"mean {name}", unit, means
    for name, constant in recording.constants.items():
        if varies(model, recording.layout, constant):
            column = f"{name}_constant" if name in (*PER_CELL, *_PLACES) else name
            own, _ = split_name(model, name) or (name, None)
            has = np.array([model.has(own, k + 1) for k in range(recording.layout.max())])
            yield (
                column,
                name,
                unit_of(model, name),
                np.where(has[recording.layout - 1], constant, np.nan),
            )


def _swept(recording: Recording, key: str) -> float:
    """What a protocol's entry calls "swept", as the mean over the cells that it acts on."""
    parts = None if key in recording.constants else split_name(recording.cell_model, key)
    name, population = parts or (key, None)
    values = np.broadcast_to(
        recording.constants[shown(recording.cell_model, name)], recording.layout.shape
    )
    own = values[recording.layout == population]
    return float((own if len(own) else values).mean())


def _frames(recording: Recording, signals: Signals) -> Frames:
    samples, cells = signals.signal.shape
    periods = signals.of_type()[0].once(cycles).period
    if not recording.protocol and not np.isnan(periods).all():
        samples = min(samples, round(2 * np.nanmedian(periods) / signals.interval) + 1)
    stride = -(-samples // int(np.clip(FILM_VALUES // cells, *FILM_FRAMES)))
    levels = np.zeros((len(signals.t[:samples:stride]), len(recording.layout)), np.uint8)
    numbers, ranges = np.arange(len(recording.layout))[recording.present], {}
    for k, (own, at) in _types(signals).items():
        seen = own.signal[:samples:stride].astype(float)
        # In a resting islet, a scale that fitted the film would make a wave of the solver's error.
        low, high = ranges[k] = [
            float(seen.min()),
            float(max(seen.max(), seen.min() + own.prominence)),
        ]
        levels[:, numbers[at]] = np.rint((seen - low) * (255 / (high - low)))
    low, high = ranges[signals.lead + 1]
    each = [ranges.get(k + 1, [0.0, 1.0]) for k in range(len(recording.prominences))]
    times = _rounded(signals.t[:samples:stride], TIME_DIGITS)
    return Frames(times, low, high, base64.b64encode(levels.tobytes()).decode(), each)


def _rounded(values: ArrayLike, digits: int = DIGITS) -> list[Any]:
    """Nested lists of numbers that print with at most `digits` significant digits."""
    array = np.asarray(values, dtype=float)
    with np.errstate(all="ignore"):
        places = digits - 1 - np.floor(np.log10(abs(array)))
        # Powers of ten are exact up to 1e22, so the quotient is the nearest number to its digits.
        power = 10 ** abs(places)
        short = np.where(places < 0, np.rint(array / power) * power, np.rint(array * power) / power)
    odd = ~(abs(places) <= 22)
    short[odd] = [float(f"{value:.{digits}g}") for value in array[odd].tolist()]
    return list(short.tolist())
