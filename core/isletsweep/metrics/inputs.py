"""Check what metrics are to be measured on."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from isletsweep.errors import InputError
from isletsweep.metrics.hub_settings import HubSettings
from isletsweep.metrics.metric import Signals
from isletsweep.networks.layouts import as_layout

if TYPE_CHECKING:
    from isletsweep.models import Model
    from isletsweep.simulation import Recording
    from isletsweep.simulation.protocols import Protocol, Stimulus


def signals_from(
    recording: "Recording",
    *,
    prominence: float | None = None,
    populations: int | None = None,
    hubs: HubSettings | None = None,
) -> Signals:
    """All that metrics may ask of a simulation. By default, with the prominence that it had."""
    model, layout, own = recording.cell_model, recording.layout, recording.present
    count = populations or max(int(layout.max()), len(recording.prominences), 2)
    given = recording.peak_prominence if prominence is None else prominence
    if not recording.prominences:
        whole = _of_cells(recording, own, layout[own], count, model, given, hubs)
        return replace(whole, courses=recording.courses)
    types: list[Signals | None] = [None] * count
    for k, (member, usual) in enumerate(zip(model.members, recording.prominences, strict=True)):
        if len(cells := np.arange(len(layout))[own][layout[own] == k + 1]):
            ones = np.ones(len(cells), np.int8)
            alone = _of_cells(recording, cells, ones, 2, member, prominence or usual, hubs)
            types[k] = replace(alone, courses=recording.courses[k : k + 1])
    # Removing cells does not change which type leads, while it has any.
    lead = np.argmax(np.bincount(layout - 1, minlength=count) * [*map(bool, types)])
    whole = signals_of(
        recording.t, recording.signal[:, own], layout[own], prominence=given, populations=count
    )
    return replace(whole, types=types, lead=int(lead))


def _of_cells(
    recording: "Recording",
    own: Any,
    layout: ArrayLike,
    populations: int,
    model: "Model",
    prominence: float,
    hubs: HubSettings | None,
) -> Signals:
    from isletsweep.simulation.simulating import spike_heights

    signal = recording.signal[:, own]
    plain = signals_of(recording.t, signal, layout, prominence=prominence, populations=populations)
    voltage = None
    if recording.voltage.size:
        height = spike_heights(model, plain.prominence).usual
        voltage = recording.voltage[:, own] / height
    return replace(
        plain,
        hubs=hubs or HubSettings(),
        silenced=recording.silenced[own],
        spikes=None if recording.spikes is None else np.ascontiguousarray(recording.spikes[:, own]),
        voltage=voltage,
        readouts=recording.readouts,
        doubts=recording.doubts,
        voltage_t=recording.voltage_t,
        changes=[
            (a, b) for a, b in recording.changes if b > recording.t[0] and a < recording.t[-1]
        ],
        positions=None if recording.positions is None else recording.positions[own],
        step=step_of(recording.protocol, recording.t[0], recording.t[-1], recording.stimulus),
    )


def step_of(
    protocol: "Protocol", start: float, end: float, stimulus: "Stimulus | None" = None
) -> tuple[float, float] | None:
    """The first step in a window, and the next one, or else the window's end."""
    steps = {
        t
        for corners in protocol.values()
        for (t, before), (later, after) in pairwise(corners)
        if t == later and start <= t < end and before != after
    }
    steps |= {t for t in (stimulus.steps if stimulus else ()) if start <= t < end}
    times = [*sorted(steps), end]
    return (float(times[0]), float(times[1])) if steps else None


def signals_of(
    t: ArrayLike,
    signal: ArrayLike,
    layout: ArrayLike,
    *,
    prominence: float,
    populations: int | None = None,
) -> Signals:
    signal = as_signal(signal)
    layout, populations = as_layout(layout, signal.shape[1], populations)
    return Signals(
        t=np.asarray(t, float),
        signal=signal,
        layout=layout,
        populations=populations,
        prominence=as_prominence(prominence),
    )


def as_signal(signal: ArrayLike) -> NDArray[np.floating[Any]]:
    try:
        array = np.asarray(signal)
        array = array if array.dtype == np.float32 else np.asarray(array, np.float64)
    except (TypeError, ValueError):
        raise InputError("give an array of numbers, as (samples, cells).", "signal") from None
    if array.ndim != 2 or not array.size:
        raise InputError(f"give an array of (samples, cells), not shape {array.shape}.", "signal")
    return np.ascontiguousarray(array)


def as_prominence(prominence: float) -> float:
    if not 0 < prominence < math.inf:
        raise InputError(f"give a positive number, not {prominence}.", "prominence")
    return float(prominence)
