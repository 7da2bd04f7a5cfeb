"""The words round a figure of a sweep: what it shows, and how it was made from the runs."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from isletsweep.metrics.flags import FLAGS
from isletsweep.results.analysis.grids import Map
from isletsweep.results.analysis.placing import matching
from isletsweep.results.columns import column, title_of
from isletsweep.results.filters import labels
from isletsweep.results.plane import Plane
from isletsweep.results.table import Table, Value, flags_of


def value_label(table: Table, name: str, value: Value) -> str:
    """A value in few digits, yet distinct from the others on its axis."""
    values = list(table.axes.get(name, ()))
    return labels(values)[values.index(value)] if value in values else labels([value])[0]


def fixed_values(table: Table, fixed: Mapping[str, Value]) -> str:
    return ", ".join(
        f"{name} = {value_label(table, name, value)} {table.units.get(name, '')}".strip()
        for name, value in fixed.items()
    )


def metric_label(table: Table, metric: str, reduce: str) -> str:
    return {"std": "s.d. of ", "range": "range of "}.get(reduce, "") + title_of(table, metric)


def note(
    table: Table, plane: Plane, maps: Sequence[Map], reduce: str, *, bars: bool = False
) -> list[str]:
    """How the runs were reduced, what else they differ in, and how many are lacking."""
    surfaces, rows, sentences = [found.surface for found in maps], matching(table, plane.where), []
    runs = max(int(found.n.max(initial=0)) for found in surfaces)
    if runs > 1 and not any(found.x.scattered or found.y.scattered for found in surfaces):
        word = {"std": "Spread", "range": "Spread", "min": "Least", "max": "Greatest"}
        even = all(np.isin(found.n, (0, runs)).all() for found in surfaces)
        count = f"{'' if even else 'up to '}{runs}"
        sentences.append(f"{word.get(reduce, reduce.capitalize())} of {count} runs per point.")
    if bars and any(found.low is not None and np.isfinite(found.low).any() for found in maps):
        sentences.append("Bars: 95% CI.")
    if count_mixed := len(plane.mixed):
        names = ", ".join(plane.mixed[:8]) + ", ..." * (count_mixed > 8)
        sentences.append(f"The samples differ in {count_mixed} more: {names}.")
    if flags := [word for word in FLAGS if flags_of(table)[rows].str.contains(word).any()]:
        sentences.append(f"Flags: {', '.join(flags)}.")
    done, total = int(np.isfinite(column(table, "P")[rows]).sum()), int(rows.sum())
    if not plane.where.keys() & {*table.sampled, table.refined}:
        # Points that are not planned yet have no rows.
        free = (values for name, values in table.axes.items() if name not in plane.where)
        total = max(total, math.prod(map(len, free)))
    return sentences + [f"{done:,} of {total:,} results."] * (done < total)
