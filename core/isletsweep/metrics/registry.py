"""Every metric, and the columns that they fill. Importing this compiles nothing."""

import re
from collections.abc import Collection, Iterable
from functools import reduce
from importlib import import_module
from operator import or_
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from isletsweep.errors import InputError, unknown
from isletsweep.metrics.metric import CellMetric, Metric, Signals, Values
from isletsweep.metrics.readouts import readout_metric
from isletsweep.models.model import OURS

_FILES = (
    "peaks",
    "synchrony",
    "amplitude",
    "activity",
    "cycles",
    "free_cells",
    "hubs",
    "waves",
    "response",
    "behaviour",
    "phases",
    "flags",
)
"""The files of this package that declare `METRICS`, in the order of their columns."""

_MODULES = [import_module(f"{__package__}.{file}") for file in _FILES]
METRICS: dict[str, Metric] = {metric.name: metric for file in _MODULES for metric in file.METRICS}
PER_CELL: dict[str, CellMetric] = {
    metric.name: metric for file in _MODULES for metric in getattr(file, "PER_CELL", ())
}
IMPLIED = {
    "silence": "a [silence] section",
    "stimulus": "a protocol that changes in the window",
    "readouts": "a [readouts] table that names it",
    "types": "[[types]]",
    "auto": 't_max = "auto"',
}
"""The requests that other parts of a spec make, and those parts."""
REQUESTS = sorted({metric.request for metric in METRICS.values() if metric.request} - {*IMPLIED})
"""The words of a spec's `metrics`."""

MetricValues = dict[str, float | None]
"""A run's metrics, by column."""


class Column(NamedTuple):
    """A metric over all cells, or over one population."""

    metric: Metric
    population: int | None


def named(name: str) -> Metric | None:
    return METRICS.get(name) or readout_metric(name)


def declared(column: str) -> Column | None:
    """What a column holds. None if it is no metric's number."""
    column = column.removeprefix(OURS)
    if metric := named(column):
        return None if metric.words else Column(metric, None)
    parts = re.fullmatch(r"(.+)([1-9])", column)
    if parts and (metric := METRICS.get(parts[1])) and metric.per_population:
        return Column(metric, int(parts[2]))
    return None


def spelt(name: str, columns: Collection[str]) -> str:
    """A metric's column among a sweep's `columns`."""
    return OURS + name if OURS + name in columns else name


def chosen(requests: Collection[str] = ()) -> list[str]:
    """The names of the metrics that every row has, and of those that `requests` ask for."""
    return [name for name, metric in METRICS.items() if metric.request in (None, *requests)]


def columns(names: Iterable[str], populations: int) -> list[str]:
    numbers = [str(k) for k in range(1, populations + 1)]
    return [
        name + suffix
        for name in names
        for suffix in ["", *(numbers if name in METRICS and METRICS[name].per_population else ())]
    ]


def measure(signals: Signals, names: Iterable[str]) -> MetricValues:
    found: MetricValues = {}
    for name in names:
        if not (metric := named(name)):
            raise InputError(unknown("metric", name, METRICS))
        overall, each = _values(metric, signals)
        found |= zip(columns([name], signals.populations), (overall, *each), strict=True)
    return found


def _values(metric: Metric, signals: Signals) -> Values:
    """No type's cells are averaged with another's."""
    if not signals.types or metric.request == "types":
        return metric.compute(signals)
    if not (metric.per_population or metric.words):
        return metric.compute(signals.of_type()[0])
    each = [metric.compute(own).overall if own else None for own in signals.types]
    if metric.words:
        return Values(float(reduce(or_, (int(bits or 0) for bits in each))))
    return Values(each[signals.lead], tuple(each))


def measure_cells(signals: Signals) -> dict[str, NDArray[Any]]:
    """Every per-cell metric that these signals can give. A cell is compared with its own type."""
    if not signals.types:
        found = {name: metric.compute(signals) for name, metric in PER_CELL.items()}
        return {name: values for name, values in found.items() if values is not None}
    joined: dict[str, NDArray[Any]] = {}
    for k, own in enumerate(signals.types, 1):
        for name, values in measure_cells(own).items() if own else ():
            blank = np.nan if PER_CELL[name].kind == "number" else 0.0
            joined.setdefault(name, np.full(len(signals.layout), blank))[signals.layout == k] = (
                values
            )
    return joined
