"""Per-cell metrics of plain arrays, so that a laboratory's recording is measured like a run."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from isletsweep.arrays import Floats
from isletsweep.errors import InputError
from isletsweep.metrics.hub_settings import CORRELATION, Convention, HubSettings
from isletsweep.metrics.inputs import as_prominence, as_signal
from isletsweep.metrics.metric import Signals
from isletsweep.metrics.registry import METRICS, REQUESTS, measure_cells
from isletsweep.networks.network import as_positions

if TYPE_CHECKING:
    import pandas as pd

_OF_RECORDINGS = {"P", "R", "amplitude", "period", "duty_cycle", "mean_signal", "irregularity"} | {
    name for name, metric in METRICS.items() if metric.request in REQUESTS
}


def cell_metrics(
    t: ArrayLike,
    signal: ArrayLike,
    *,
    correlation: float | None = CORRELATION,
    mean_degree: float | None = None,
    convention: Convention = "greatest_degree",
    step: float | tuple[float, float] | None = None,
    positions: ArrayLike | None = None,
    prominence: float | None = None,
) -> pd.DataFrame:
    """A row for each cell of `signal[sample, cell]`, which was sampled evenly at the times `t`.

    The columns are `amplitude`, `period`, `duty_cycle`, `degree`, `hub`, `correlation`,
    `clustering`, `efficiency`, `lag` and `initiator`, with NaN for what a cell cannot tell.
    The table's `attrs` hold the whole islet's metrics, such as `hub_share` and `lag_spread`.

    Cells are linked above `correlation`, or else so that they have `mean_degree` links on average.
    `step` is the time of a stimulus, or that and the end of the response; it adds `response_time`
    and `first_responder`. `positions` give the islet's `wave_speed`. A swing of less than
    `prominence` is no cycle and no response, and giving one adds a count of `peaks`.

    >>> t = np.arange(0, 600, 0.5)
    >>> cell_metrics(t, np.sin(2 * np.pi * (t[:, None] - [0, 1, 2]) / 60)).lag.round(1).tolist()
    [-1.0, 0.0, 1.0]
    """
    import pandas as pd

    values = as_signal(signal)
    times, cells = _times(t, values.shape), values.shape[1]
    if not np.isfinite(values).all():
        sample, cell = np.argwhere(~np.isfinite(values))[0]
        problem = f"cell {cell} has {values[sample, cell]} at sample {sample}."
        raise InputError(f"{problem} Fill in such gaps, or leave those cells out.", "signal")
    if mean_degree is not None and correlation == CORRELATION:
        correlation = None
    signals = Signals(
        t=times,
        signal=values,
        layout=np.ones(cells, np.int8),
        populations=1,
        prominence=0.0 if prominence is None else as_prominence(prominence),
        hubs=HubSettings(correlation=correlation, mean_degree=mean_degree, convention=convention),
        step=None if step is None else _step(step, times),
    )
    if positions is not None:
        if len(places := as_positions(positions)) != cells:
            raise InputError(
                f"give a row for each of {cells} cells, not {len(places)}.", "positions"
            )
        signals = replace(signals, positions=places)

    names = signal.columns if isinstance(signal, pd.DataFrame) else range(cells)
    table = pd.DataFrame(measure_cells(signals), index=pd.Index(names, name="cell"))
    islet = (metric for metric in METRICS.values() if metric.name in _OF_RECORDINGS)
    found = {metric.name: metric.compute(signals).overall for metric in islet}
    table.attrs = {name: value for name, value in found.items() if value is not None}
    return table


def _times(t: ArrayLike, shape: tuple[int, ...]) -> Floats:
    try:
        times = np.asarray(t)
        # NumPy would turn dates and durations into counts of some hidden unit.
        times = np.empty(0) if times.dtype.kind in "mM" else times.astype(float)
    except (TypeError, ValueError):
        times = np.empty(0)
    if times.ndim != 1 or len(times) < 2 or not np.isfinite(times).all():
        raise InputError("give a list of at least two finite numbers.", "t")
    if len(times) != shape[0]:
        hint = " Transpose it." if len(times) == shape[1] else ""
        problem = f"needs a row for each of the {len(times)} times, but has shape {shape}."
        raise InputError(problem + hint, "signal")
    if len(back := np.flatnonzero(np.diff(times) <= 0)):
        raise InputError(f"must rise, but sample {back[0] + 1} is at {times[back[0] + 1]:g}.", "t")
    even, interval = np.linspace(times[0], times[-1], len(times), retstep=True)
    if abs(times - even).max() > max(interval / 2, 0.005 * (times[-1] - times[0])):
        gaps = f"its gaps run from {np.diff(times).min():g} to {np.diff(times).max():g}"
        raise InputError(f"must be evenly spaced, but {gaps}. Resample with numpy.interp.", "t")
    return times


def _step(step: float | tuple[float, float], t: Floats) -> tuple[float, float]:
    try:
        start, stop = map(float, np.ravel([step, t[-1]] if np.ndim(step) == 0 else step))
    except (TypeError, ValueError):
        raise InputError(f"give a time, or a pair of times, not {step!r}.", "step") from None
    if not (t[0] <= start < t[-1] and start < stop):
        within = f"from {t[0]:g} to before {t[-1]:g}"
        raise InputError(f"must start within the recording, {within}, and end later.", "step")
    return start, stop
