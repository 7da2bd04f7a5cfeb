"""Decide where a boundary search looks next."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import islice, pairwise
from typing import TypeVar

import numpy as np

from isletsweep.metrics.registry import declared
from isletsweep.results.columns import judge_of
from isletsweep.results.table import ResultRow, Shape, Value

LineKey = TypeVar("LineKey", bound=Hashable)

_BATCH = 5000
MAX_FAILURES = 7
"""A bracket is given up once this many of its points have failed: three rounds of bisection."""


def sides(
    shape: Shape, rows: Iterable[ResultRow]
) -> dict[tuple[tuple[str, Value], ...], list[tuple[float, Hashable | None]]]:
    """A search's lines, each named by its other axes, with every point's side of the boundary."""
    assert shape.refined
    others = [name for name in shape.axes if name != shape.refined]
    lines, rows = defaultdict(list), iter(rows)
    while batch := list(islice(rows, _BATCH)):
        for row, side in zip(batch, _sides(shape, batch), strict=True):
            point = row[shape.refined], side if row["status"] == "done" else None
            lines[tuple((name, row[name]) for name in others)].append(point)
    return lines


def _sides(shape: Shape, rows: Sequence[ResultRow]) -> list[Hashable | None]:
    """Each row's side, by the rules that boundaries are drawn by. None if it tells nothing."""
    assert shape.sought
    metric, level = shape.sought
    if level is None:
        return [row[metric] for row in rows]
    judge = judge_of(shape, lambda name: np.array([row.get(name) for row in rows], dtype=float))
    values = judge.values(metric)
    above, silent = values >= level, np.isnan(values)
    if (found := declared(metric)) and found.metric.needs_rhythm:
        oscillating = judge.oscillating(found.population)
        if found.metric.threshold == "synchrony":
            above &= oscillating
            silent |= oscillating & judge.by_chance(metric, level)
        else:
            silent |= ~oscillating
    return [None if none else side for side, none in zip(above.tolist(), silent, strict=True)]


def refine(
    lines: Mapping[LineKey, Sequence[tuple[float, Hashable | None]]],
    *,
    resolution: float,
    budget: int,
) -> list[tuple[LineKey, float]]:
    """The next round's (line, coordinate) points, at most `budget`. Empty when the search is over.

    Each line holds its (coordinate, side) pairs so far, in any order; a side of None marks a point
    that failed or has no value. Every gap wider than `resolution` between different sides is
    halved, the widest first, and equal ones in the order of `lines`.
    """
    gaps = [
        (width, line, middle)
        for line, points in lines.items()
        for low, high in _gaps(points)
        # Rounding keeps float noise from splitting a gap of exactly `resolution`, or from
        # ordering gaps that are equal.
        if (width := _rounded(high - low, 9)) > resolution
        and low < (middle := _rounded((low + high) / 2, 12)) < high
    ]
    gaps.sort(key=lambda gap: -gap[0])
    return [(line, middle) for _, line, middle in gaps[: max(budget, 0)]]


def _gaps(points: Sequence[tuple[float, Hashable | None]]) -> Iterator[tuple[float, float]]:
    """The gaps that may hold a crossing."""
    ordered = sorted(points, key=lambda point: point[0])
    solved = [i for i, (_, side) in enumerate(ordered) if side is not None]
    for low, high in pairwise(solved):
        if ordered[low][1] != ordered[high][1] and high - low - 1 < MAX_FAILURES:
            # The crossing may be on either side of a failed point, so both sides are tried.
            yield from pairwise(coordinate for coordinate, _ in ordered[low : high + 1])


def _rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
