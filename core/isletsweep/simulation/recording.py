"""What a simulation leaves."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.errors import InputError
from isletsweep.models import MODELS, Model
from isletsweep.networks.network import Network
from isletsweep.simulation.protocols import Protocol, Stimulus


@dataclass(frozen=True, eq=False, repr=False)
class Recording:
    """A simulation's samples, and what it was run with."""

    model: str
    layout: NDArray[np.integer]
    t: Floats
    """The sample times, from the end of the transient to t_max."""
    signal: NDArray[np.floating]
    """(sample, cell): the quantity that metrics are measured on."""
    watched_t: Floats
    watched: Mapping[str, NDArray[np.floating]]
    """Each variable of the watched cells, and the signal, as (sample of `watched_t`, cell)."""
    method: str
    """The one that was used: "explicit" or "stiff"."""
    steps: int
    """Accepted steps."""
    rejected: int
    evaluations: int
    """Of the whole network's equations. A partial evaluation counts as its share of one."""
    cell_model: Model = None  # type: ignore[assignment]
    """If left out, the built-in model that `model` names."""
    peak_prominence: float = None  # type: ignore[assignment]
    """If left out, the model's."""
    positions: Floats | None = None
    """One row (x, y, z) per cell, where the network has a geometry."""
    constants: Mapping[str, float | Floats] = field(default_factory=dict)
    """The model's, g_coup, and G if it drives the model: one number, or one per cell. These are
    the values that a protocol calls "swept"."""
    network: Network | None = None
    silenced: NDArray[np.bool_] = None  # type: ignore[assignment]
    """For each cell, whether it was silenced at any time in the window. If left out, none was."""
    protocol: Protocol = field(default_factory=dict)
    note: str | None = None
    """Anything that the reader should know about how the recording was made."""
    voltage_t: Floats = field(default_factory=lambda: np.empty(0))
    """Times across the window, irregularly spaced so that no rhythm can hide between them."""
    voltage: NDArray[np.floating] = field(default_factory=lambda: np.empty((0, 0)))
    """(sample of `voltage_t`, cell): the first variable."""
    window: float = None  # type: ignore[assignment]
    """t_max less the transient. If left out, the span of `t`."""
    spikes: NDArray[np.uint8] | None = None
    """(sample, cell): a running count of spikes, modulo 256. `np.diff(spikes, axis=0)` gives those
    between two samples."""
    changes: Sequence[tuple[float, float]] = ()
    """When the protocol or the silencing changes: the start and the end of each ramp or step."""
    final_state: Mapping[str, Any] = field(default_factory=dict)
    """Each variable of each cell, at t_max. In a mixed islet, such a table for each type."""
    stimulus: Stimulus | None = None
    picked: NDArray[np.bool_] | None = None
    """For each cell, whether a spec's `target` picked it."""
    removed: bool = False
    """Whether those cells were removed. They then keep their numbers, but no metric sees them."""
    silenced_during: tuple[float, float] = (0, np.inf)
    readouts: Mapping[str, Floats] = field(default_factory=dict)
    """Each one's mean over the cells, at the times `t`."""
    readout_units: Mapping[str, str] = field(default_factory=dict)
    step: float | None = None
    """The noise's, if there was any."""
    doubts: tuple[str, ...] = ()
    """The flags that the solver raised."""
    levels: Mapping[str, NDArray[np.floating]] = field(default_factory=dict)
    """Each hormone, as (sample of `voltage_t`, cell)."""
    prominences: Sequence[float] = ()
    """In a mixed islet, each type's. `peak_prominence` is that of the type with the most cells."""
    courses: Sequence[Floats] = ()
    """For each population, (sample of `voltage_t`, variable): the mean over a few free cells, in
    typical sizes, of all that can move the voltage or the signal."""

    def between(self, start: float, stop: float) -> "Recording":
        """The samples of a part of the window, to be measured on their own."""

        def within(times: Floats) -> slice:
            margin = 1e-12 * stop
            return slice(*np.searchsorted(times, [start - margin, stop + margin]))

        kept, fine, looks = map(within, (self.t, self.watched_t, self.voltage_t))
        if not len(self.t[kept]):
            raise InputError(f"there is no sample from {start:g} to {stop:g}.", "start")
        first, last = self.silenced_during
        return replace(
            self,
            t=self.t[kept],
            signal=self.signal[kept],
            spikes=None if self.spikes is None else self.spikes[kept],
            readouts={name: values[kept] for name, values in self.readouts.items()},
            watched_t=self.watched_t[fine],
            watched={name: values[fine] for name, values in self.watched.items()},
            voltage_t=self.voltage_t[looks],
            voltage=self.voltage[looks],
            levels={name: values[looks] for name, values in self.levels.items()},
            courses=[each[looks] for each in self.courses],
            silenced=self.silenced & (first < stop and start < last),
            window=stop - start,
        )

    @property
    def present(self) -> NDArray[np.bool_] | slice:
        """Indexes the cells that are not removed."""
        return ~self.picked if self.removed and self.picked is not None else slice(None)

    def __post_init__(self) -> None:
        fill = vars(self)
        if fill["cell_model"] is None:
            fill["cell_model"] = MODELS.get(self.model)
        if fill["peak_prominence"] is None and fill["cell_model"] is not None:
            fill["peak_prominence"] = self.cell_model.peak_prominence
        if fill["window"] is None:
            fill["window"] = float(self.t[-1] - self.t[0]) if len(self.t) else 0.0
        if fill["silenced"] is None:
            fill["silenced"] = np.zeros(len(self.layout), bool)

    def __repr__(self) -> str:
        window = f" from t = {self.t[0]:g} to {self.t[-1]:g}" if len(self.t) else ""
        return (
            f"<Recording of {self.model}: {len(self.layout):,} cells, {len(self.t):,} samples"
            f"{window}, {self.steps:,} {self.method} steps>"
        )
