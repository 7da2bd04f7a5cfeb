"""The next round of a boundary search, from the results so far."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from isletsweep.planning.plan import Plan
from isletsweep.planning.space import Point
from isletsweep.search import refine


def next_round(plan: Plan, rows: Iterable[Mapping[str, Any]]) -> list[Point]:
    """The points to add once every row is done or failed. None are left when the search ends."""
    search = plan.spec.refine
    assert search is not None
    others = [name for name in plan.space.coordinates if name != search.axis]
    thresholds = plan.spec.thresholds()
    is_synchrony = search.metric.startswith("R")
    level = thresholds.synchrony if is_synchrony else thresholds.peaks
    level = level if search.level is None else search.level

    def side(row: Mapping[str, Any]) -> Hashable | None:
        value = row[search.metric]
        if value is None or isinstance(value, str):
            return value
        # In a quiescent network R measures noise, which must not draw a boundary.
        return bool(value >= level) and not (is_synchrony and row["regime"] == "quiescent")

    lines: defaultdict[Any, list[tuple[float, Hashable | None]]] = defaultdict(list)
    for row in rows:
        lines[tuple(row[name] for name in others)].append((row[search.axis], side(row)))
    spent = sum(map(len, lines.values()))
    added: list[tuple[Any, float]] = refine(
        lines, resolution=search.resolution, budget=search.budget - spent
    )
    return [dict(zip(others, line, strict=True)) | {search.axis: at} for line, at in added]
