"""The next round of a boundary search, from the results so far."""

from collections.abc import Iterable

from isletsweep.results.table import ResultRow
from isletsweep.sweeps.planning.plan import Plan
from isletsweep.sweeps.planning.space import Point
from isletsweep.sweeps.search import refine, sides


def next_round(plan: Plan, rows: Iterable[ResultRow]) -> list[Point]:
    """The points to add once every row is done or failed. None are left when the search ends."""
    search, shape = plan.spec.refine, plan.columns.shape()
    assert search is not None
    lines = sides(shape, rows)
    spent = sum(map(len, lines.values()))
    added = refine(lines, resolution=search.resolution, budget=search.budget - spent)
    return [dict(line) | {search.axis: at} for line, at in added]
