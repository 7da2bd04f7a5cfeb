"""Trace the edge of the region where a surface reaches a level."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.results.analysis.placing import Side

Polyline = list[tuple[float, float]]
_ON_NODE = 1e-9


@dataclass(frozen=True, eq=False)
class Region:
    """Where `z[y, x]` reaches `level`. Lines stop at NaN."""

    z: Floats
    level: float
    within: "Region | None" = None
    """A region that this one cannot leave. Where it runs up against that edge, the two coincide."""


def lines_round(region: Region, x: Side, y: Side) -> list[Polyline]:
    """A polyline for each branch of the region's edge, longest first."""
    lines = [_placed(line, x, y) for line in _trace(region, closed=False)]
    ordered = [line if line[0] <= line[-1] else line[::-1] for line in lines]
    return sorted(ordered, key=len, reverse=True)


def band_between(inner: Region, outer: Region, x: Side, y: Side) -> list[Polyline]:
    """Rings round what is in `outer` and not in `inner`.

    The inner ones run the other way, so that filling by the non-zero rule gives the same.
    """
    unknown = np.isnan(inner.z + outer.z)
    if unknown.all():
        return []
    holes, rings = (
        [_placed(ring, x, y, closed=True) for ring in _trace(region, closed=True)]
        for region in (
            replace(each, z=np.where(unknown, np.nan, each.z)) for each in (inner, outer)
        )
    )
    if 1 in unknown.shape:
        ends = sorted(end for ring in holes + rings for end in (min(ring), max(ring)))
        return [[a, b, a] for a, b in zip(ends[::2], ends[1::2], strict=True) if a != b]
    certain = {*map(frozenset, holes)} & {*map(frozenset, rings)}
    both = [*rings, *(ring[::-1] for ring in holes)]
    return [ring for ring in both if frozenset(ring) not in certain]


def _trace(region: Region, *, closed: bool) -> list[Floats]:
    """The region's edge, in (column, row) numbers. Closed rings also follow the surface's rim."""
    from contourpy import FillType, LineType, contour_generator

    if region.z.size < 2:
        return []
    z, within = _two_wide(region.z), region.within
    if within:
        z = np.where((_two_wide(within.z) < within.level) & ~np.isnan(z), region.level - 1, z)
    generator = contour_generator(z=z, line_type=LineType.Separate, fill_type=FillType.OuterOffset)
    # Peak counts often equal the level exactly. That counts as reaching it, as in the regimes.
    level = np.nextafter(region.level, -np.inf)
    lines: Any
    if closed:
        polygons = zip(*generator.filled(level, np.inf), strict=True)
        lines = [ring for points, starts in polygons for ring in np.split(points, starts[1:-1])]
    else:
        lines = generator.lines(level)
    return [_held_within(line, z, within) if within else line for line in lines]


def _two_wide(z: Floats) -> Floats:
    """A single row or column is doubled, so that each crossing on it comes out as one point."""
    return np.broadcast_to(z, np.maximum(z.shape, 2))


def _held_within(line: Floats, z: Floats, within: Region) -> Floats:
    """Move each vertex that lies between a node in `within` and one outside it, onto its edge."""
    a, b = np.floor(line + _ON_NODE).astype(int), np.ceil(line - _ON_NODE).astype(int)
    # Next to a missing node, a vertex lies on the diagonal that avoids that node.
    other = np.isnan(z[a[:, 1], a[:, 0]] + z[b[:, 1], b[:, 0]])
    a[other, 1], b[other, 1] = b[other, 1], a[other, 1]
    at_a, at_b = (_two_wide(within.z)[end[:, 1], end[:, 0]] - within.level for end in (a, b))
    crosses = (at_a < 0) != (at_b < 0)
    share = at_a / np.where(crosses, at_a - at_b, 1)
    return np.where(crosses[:, None], a + share[:, None] * (b - a), line)


def _placed(line: Floats, x: Side, y: Side, *, closed: bool = False) -> Polyline:
    """From (column, row) numbers to positions, with no vertex twice in a row."""
    if x.refined or y.refined:
        side = int(x.refined)
        if closed:
            start = int(np.argmax(_on_node(line[:, side])))
            line = np.concatenate([line[start:-1], line[: start + 1]])
        line = line[_measured(line[:, side])]
    xs, ys = (
        np.interp(at, np.arange(len(axis.values)), axis.positions)
        for at, axis in zip(line.T, (x, y), strict=True)
    )
    points = [(float(f"{a:.12g}"), float(f"{b:.12g}")) for a, b in zip(xs, ys, strict=True)]
    return [p for i, p in enumerate(points) if i == 0 or p != points[i - 1]]


def _on_node(at: Floats) -> NDArray[np.bool_]:
    return np.asarray(np.abs(at - np.round(at)) <= _ON_NODE)


def _measured(across: Floats) -> NDArray[np.bool_]:
    """Which vertices to keep so that a search's crossings are joined straight, column to column.

    The fine steps within each column would otherwise turn a sharp transition into a staircase.
    """
    keep = np.ones(len(across), dtype=bool)
    for start, end in pairwise(np.flatnonzero(_on_node(across))):
        keep[start + 1 : end] = round(across[start]) == round(across[end])
    return keep
