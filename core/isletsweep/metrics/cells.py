"""Per-cell metrics of plain arrays, so that a laboratory's recording is measured like a run."""

from __future__ import annotations

import warnings
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from isletsweep.arrays import Floats
from isletsweep.errors import InputError
from isletsweep.metrics import recordings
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
    detrend: bool = False,
) -> pd.DataFrame:
    """A row for each cell of `signal[sample, cell]`, which was sampled evenly at the times `t`.

    The columns are `amplitude`, `period`, `duty_cycle`, `degree`, `hub`, `correlation`,
    `clustering`, `efficiency`, `lag` and `initiator`, with NaN for what a cell cannot tell.
    The table's `attrs` hold the whole islet's metrics, such as `hub_share` and `lag_spread`.

    Cells are linked above `correlation`, or else so that they have `mean_degree` links on average.
    `step` is the time of a stimulus, or that and the end of the response; it adds `response_time`
    and `first_responder`. `positions` give the islet's `wave_speed`. A swing of less than
    `prominence` is no cycle and no response, and giving one adds a count of `peaks`.

    `detrend` takes out bleaching and slow drift. A column of times or frames gets no row. A dead or
    saturated region gets an empty one, and takes no part in the islet's values. Each such doubt is
    a Python warning, and stands in `attrs["warnings"]`.

    >>> t = np.arange(0, 600, 0.5)
    >>> cell_metrics(t, np.sin(2 * np.pi * (t[:, None] - [0, 1, 2]) / 60)).lag.round(1).tolist()
    [-1.0, 0.0, 1.0]
    """
    import pandas as pd

    values, names = _table(signal)
    times, doubts = _times(t, values.shape), []
    places = None if positions is None else as_positions(positions)
    if (clocks := recordings.clocks(values, names)).any() and not clocks.all():
        doubts.append(f"Times or frames, and so not measured as cells: {_listed(names[clocks])}.")
        places = places[~clocks] if places is not None and len(places) == len(names) else places
        values, names = values[:, ~clocks], names[~clocks]
    if places is not None and len(places) != len(names):
        counts = f"{len(names)} cells, not {len(places)}"
        raise InputError(f"give a row for each of {counts}.", "positions")
    live = ~recordings.stuck(values)
    if not live.all():
        doubts.append(f"Dead or saturated, and so left out: {_listed(names[~live])}.")
        live |= not live.any()
    if mean_degree is not None and correlation == CORRELATION:
        correlation = None
    signals = Signals(
        t=times,
        signal=np.ascontiguousarray(values[:, live]),
        layout=np.ones(live.sum(), np.int8),
        populations=1,
        prominence=0.0 if prominence is None else as_prominence(prominence),
        hubs=HubSettings(correlation=correlation, mean_degree=mean_degree, convention=convention),
        step=None if step is None else _step(step, times),
        positions=None if places is None else places[live],
    )
    signals = _steadied(signals, detrend, doubts)

    table = pd.DataFrame(measure_cells(signals), index=np.flatnonzero(live))
    empty = pd.DataFrame(0, np.flatnonzero(~live), table.columns).astype(table.dtypes)
    empty.loc[:, table.dtypes.map(lambda kind: kind.kind == "f")] = np.nan
    table = table if live.all() else pd.concat([table, empty]).sort_index()
    table["amplitude"] = table["amplitude"].fillna(pd.Series(np.ptp(values, axis=0)))
    table.index = names
    islet = (metric for metric in METRICS.values() if metric.name in _OF_RECORDINGS)
    found = {metric.name: metric.compute(signals).overall for metric in islet}
    table.attrs = {name: value for name, value in found.items() if value is not None}
    table.attrs["warnings"] = doubts
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return table


def _table(signal: ArrayLike) -> tuple[recordings.Signal, pd.Index[Any]]:
    """The values, and the columns' names as the user knows them."""
    import pandas as pd

    if isinstance(signal, pd.DataFrame):
        for name, column in signal.items():
            if (
                column.dtype.kind in "mM"
                or (pd.to_numeric(column, "coerce").isna() & column.notna()).any()
            ):
                raise InputError(f"the column {name!r} is not all numbers. Leave it out.", "signal")
    values = as_signal(signal.astype(float) if isinstance(signal, pd.DataFrame) else signal)
    given = signal.columns if isinstance(signal, pd.DataFrame) else range(values.shape[1])
    names = pd.Index(given, name="cell")
    if not np.isfinite(values).all():
        sample, cell = np.argwhere(~np.isfinite(values))[0]
        problem = f"cell {names[cell]} has {values[sample, cell]} at sample {sample}."
        raise InputError(f"{problem} Fill in such gaps, or leave those cells out.", "signal")
    return values, names


def _listed(names: pd.Index[Any]) -> str:
    return ", ".join(map(str, names[:30])) + f" and {len(names) - 30} more" * (len(names) > 30)


def _steadied(signals: Signals, detrend: bool, doubts: list[str]) -> Signals:
    """Cycles are timed without the drift, whether or not it is taken out of all else."""
    values, trend = signals.signal, recordings.trends(signals)
    flat = recordings.flattened(values, trend)
    if detrend:
        signals = replace(signals, signal=(values := flat))
    elif not signals.step:  # a response is a trend too
        drift = recordings.shared_drift(values, trend)
        if drift > recordings.DOMINANT and values.shape[1] > 1:
            doubts.append(
                f"A slow drift that the cells share, such as bleaching, makes up {drift:.0%} of "
                "their variance. It passes for synchrony and for links: set detrend=True."
            )
        values = np.where(recordings.drifting(values, trend), flat, values)
    timed = replace(signals, signal=values)
    if (noise := recordings.like_noise(timed)).any():
        timed = replace(timed, signal=np.where(noise, 0, values))
    return replace(signals, rhythms=timed)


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
