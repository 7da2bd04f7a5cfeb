"""The metrics that regimes are judged by, over the cells that are not silenced.

A silenced cell has no peaks and no phase, so it would make any islet look quiet or incoherent.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from numpy.typing import NDArray

from isletsweep.metrics import activity, amplitude, peaks, synchrony
from isletsweep.metrics.metric import CellMetric, Metric, Signals, Values


def _mean_of(per_cell: Callable[[Signals], NDArray[Any] | None]) -> Callable[[Signals], Values]:
    return lambda signals: signals.free_means(signals.once(per_cell))


def _synchrony(signals: Signals) -> Values:
    if not signals.free.any():
        return signals.means(None)
    return signals.once(synchrony.among_judged).once(synchrony.synchrony)


def _of_free_cells(metric: Metric, compute: Callable[[Signals], Values]) -> Metric:
    return replace(
        metric,
        name=f"{metric.name}_free",
        label=f"free cells' {metric.label}",
        definition=f"As {metric.name}, over the cells that are not silenced in the window.",
        compute=compute,
        request="silence",
    )


METRICS = [
    _of_free_cells(peaks.METRICS[0], _mean_of(peaks.counts)),
    _of_free_cells(synchrony.METRICS[0], _synchrony),
    _of_free_cells(activity.METRICS[0], _mean_of(activity.shares)),
    Metric(
        name="silenced",
        label="share of cells that are silenced",
        definition="The share of cells that are silenced at some time in the window.",
        compute=lambda signals: signals.means(~signals.free),
        request="silence",
        greatest=1.0,
        decimals=2,
    ),
    _of_free_cells(amplitude.METRICS[0], _mean_of(amplitude.ranges)),
]
PER_CELL = [
    CellMetric(
        name="silenced",
        label="silenced",
        compute=lambda signals: None if signals.free.all() else ~signals.free,
        kind="flag",
    ),
    # `trace_of` fills it in, since signals leave out the cells that were removed.
    CellMetric(name="picked", label="picked", compute=lambda _: None, kind="flag"),
]
