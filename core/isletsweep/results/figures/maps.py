"""Heatmaps of a sweep, with its boundaries."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colorizer import Colorizer, ColorizingArtist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import offset_copy
from numpy.typing import NDArray

from isletsweep.metrics.regimes import is_regime
from isletsweep.metrics.registry import declared
from isletsweep.metrics.thresholds import REGIMES
from isletsweep.results.analysis.boundary_lines import Boundary, trace_boundaries
from isletsweep.results.analysis.grids import Map, map_of
from isletsweep.results.analysis.reductions import SPREADS, central
from isletsweep.results.columns import column, judged_in
from isletsweep.results.exports.frames import Rows, as_table
from isletsweep.results.figures import captions, overlays, panels, style
from isletsweep.results.figures.captions import fixed_values, metric_label
from isletsweep.results.plane import NO_AXIS, Plane, choose_plane, values_of
from isletsweep.results.table import Table, Value
from isletsweep.results.times import readable

MAX_ROWS = 6
_SHARED = ("no result", "simulated point", panels.FLAGGED)


@dataclass(frozen=True)
class PlaneContents:
    """Everything to draw of one plane."""

    maps: dict[str, Map]
    """By metric. The regimes are always among them."""
    boundaries: list[Boundary]
    title: str


def heatmap(
    table: Rows,
    metric: str = "P",
    x: str | None = None,
    y: str | None = None,
    *,
    where: Mapping[str, Value] | None = None,
    reduce: str = "median",
    levels: Mapping[str, float] | None = None,
    ax: Axes | None = None,
) -> Figure:
    """A `grid` with its `boundaries`. A sweep along a single axis is drawn as a curve.

    With `ax`, it is drawn there, and that Axes' figure is returned.
    """
    table, levels = readable(as_table(table), levels)
    plane = choose_plane(table, x, y, where, curve=True)
    part = _slice(table, plane, [metric], reduce, levels)
    # The regimes' boundaries go with the metrics that regimes rest on.
    is_apart = (shown := declared(metric)) and not shown.metric.threshold
    own = [
        each
        for each in part.boundaries
        if not is_apart or each.name == each.metric or {each.name, each.metric} & levels.keys()
    ]
    found = part.maps[metric]
    note = _note(table, plane, [found], [metric], reduce)
    if ax is None:
        axes = style.new_figure(6.0, 5.2, table.name, note).add_subplot()
    else:
        axes = style.panels_on(ax, 1).item()
    scale = panels.colour_scale(table, metric, reduce, [found])
    legend = _draw(axes, table, part, metric, reduce, scale, own, marks=True)
    if not is_regime(metric) and not panels.is_line(found):
        label = metric_label(table, metric, reduce)
        axes.figure.colorbar(ColorizingArtist(scale), ax=axes, label=label)
    style.label(axes, title=part.title)
    if ax is not None:
        _key_below(axes, legend, note)
    elif legend:
        _legend(axes.figure, legend, 3, loc="outside lower center")
    return style.figure_of(axes)


def overview(
    table: Rows,
    x: str | None = None,
    y: str | None = None,
    *,
    where: Mapping[str, Value] | None = None,
    reduce: str = "median",
    levels: Mapping[str, float] | None = None,
    ax: Axes | Sequence[Any] | NDArray[Any] | None = None,
) -> Figure:
    """P, R and the regimes side by side, with a row for each value of any axis left open.

    Any other metric that has a level, in `levels` or as a search's, gets a column too.
    `ax` is an Axes for each panel, or one to divide among them.
    """
    table, levels = readable(as_table(table), levels)
    plane = choose_plane(table, x, y, where, curve=True)
    shown = [_judged(table, "P"), _judged(table, "R")]
    parts = [_slice(table, row, shown, reduce, levels, more=True) for row in close(plane, MAX_ROWS)]
    names = list(parts[0].maps)
    note = _note(table, plane, [part.maps[names[0]] for part in parts], names, reduce)
    if len(parts) < (total := combinations(plane)):
        axes = ", ".join(plane.open_axes)
        note += f" Showing {len(parts)} of {total:,} slices: filter on {axes} to see others."
    if ax is None:
        heights = [*[2.2] * len(parts), 1.15]
        size = 10 * len(names) / 3, 0.9 + sum(heights) + 0.5 * len(parts)
        figure = style.new_figure(*size, table.name, note)
        *rows, keys = figure.subplots(len(heights), len(names), height_ratios=heights)
        cells = np.array(rows)
    else:
        cells = style.panels_on(ax, len(parts), len(names))
    for i, (stack, metric) in enumerate(zip(cells.T, names, strict=True)):
        legend, bar = _draw_column(list(stack), table, parts, metric, reduce)
        if ax is None:
            _key_on(keys[i], legend, bar)
        else:
            if bar:
                stack[0].figure.colorbar(ax=list(stack), **bar)
            _key_below(stack[-1], legend, note if is_regime(metric) else "")
    for row, part in zip(cells, parts, strict=True):
        style.label(row[1], title=part.title)
    if ax is None:
        style.letter(cells.flat)
    return style.figure_of(cells[0, 0])


def combinations(plane: Plane) -> int:
    return math.prod(len(values) for values in plane.open_axes.values())


def close(plane: Plane, limit: int) -> list[Plane]:
    """A plane for each combination of the open axes, or for `limit` evenly spread ones."""
    total, shape = combinations(plane), [len(values) for values in plane.open_axes.values()]
    planes = []
    for number in np.linspace(0, total - 1, min(total, limit)).round().astype(int):
        indices = zip(plane.open_axes.items(), np.unravel_index(number, shape), strict=True)
        fixed = {name: values[int(index)] for (name, values), index in indices}
        planes.append(replace(plane, where=plane.where | fixed, open_axes={}))
    return planes


def _judged(table: Table, name: str) -> str:
    """The free cells' column, which the boundaries follow, if every run has it."""
    free = judged_in(table, name)
    lacking = np.isnan(column(table, free)) & ~np.isnan(column(table, name))
    return name if lacking.any() else free


def _slice(
    table: Table,
    plane: Plane,
    metrics: Sequence[str],
    reduce: str,
    levels: Mapping[str, float] | None,
    *,
    more: bool = False,
) -> PlaneContents:
    """With `more`, a metric that is contoured and has no part in the regimes is mapped too."""
    first = map_of(table, plane, metrics[0], reduce)
    if len(first.surface.x.values) == 1 and len(first.surface.y.values) > 1:
        turned = replace(plane, x=plane.y, y=plane.x)
        return _slice(table, turned, metrics, reduce, levels, more=more)
    _, boundaries = trace_boundaries(table, plane, reduce, levels)
    others = [each.metric for each in boundaries if more and each.name == each.metric]
    maps = {metrics[0]: first}
    for name in (*metrics, *others, "regime"):
        if name not in maps:
            maps[name] = map_of(table, plane, name, central(reduce) if is_regime(name) else reduce)
    fixed = dict(plane.where)
    if panels.is_line(first) and plane.y != NO_AXIS:
        fixed[plane.y] = first.surface.y.values[0]
    if "g_coup" not in (plane.x, plane.y) and len(couplings := values_of(table, "g_coup")) == 1:
        fixed["g_coup"] = couplings[0]
    return PlaneContents(maps, boundaries, fixed_values(table, fixed))


def _draw_column(
    stack: Sequence[Axes], table: Table, parts: Sequence[PlaneContents], metric: str, reduce: str
) -> tuple[panels.Legend, dict[str, Any]]:
    """One metric of every slice, on one colour scale. Gives its legend and its colour bar."""
    maps = [part.maps[metric] for part in parts]
    scale = panels.colour_scale(table, metric, reduce, maps)
    legend: panels.Legend = {}
    for axes, part in zip(stack, parts, strict=True):
        # Each panel gets the boundaries of its own metric; all of them at once hide each other.
        own = [each for each in part.boundaries if _belongs(each, metric)]
        legend |= _draw(axes, table, part, metric, reduce, scale, own, marks=is_regime(metric))
    for axes in stack[:-1]:
        if axes.get_xlabel() == stack[-1].get_xlabel():
            axes.set_xlabel("")
    if is_regime(metric):
        return {name: legend[name] for name in REGIMES if name in legend} | legend, {}
    # The regimes' key explains the marks that all columns share.
    legend = {text: each for text, each in legend.items() if text not in _SHARED}
    bar = {"mappable": ColorizingArtist(scale), "label": metric_label(table, metric, reduce)}
    return legend, {} if all(map(panels.is_line, maps)) else bar


def _belongs(boundary: Boundary, metric: str) -> bool:
    if boundary.name == boundary.metric or not (shown := declared(metric)):
        return boundary.metric == metric
    traced = declared(boundary.metric)
    assert traced
    kinds = {shown.metric.threshold, traced.metric.threshold}
    return len(kinds) == 1 or kinds == {"peaks", "share"}


def _draw(
    axes: Axes,
    table: Table,
    part: PlaneContents,
    metric: str,
    reduce: str,
    scale: Colorizer,
    boundaries: Sequence[Boundary],
    *,
    marks: bool,
) -> panels.Legend:
    found = part.maps[metric]
    # A run can be done and still have no value, as a resting one has no period.
    null = np.isnan(found.values) & ~np.isnan(part.maps["regime"].values)
    lacking = "no value" if null.any() else "no result"
    curve = panels.is_line(found) and not is_regime(metric)
    if curve:
        legend = panels.draw_curve(axes, found, scale, table.units, lacking=lacking)
        style.label(axes, y=metric_label(table, metric, reduce))
    else:
        legend = panels.draw_map(
            axes, found, scale, table.units, regimes=is_regime(metric), lacking=lacking
        )
    lines = overlays.draw_boundaries(axes, found, boundaries)
    legend = lines | overlays.draw_bands(axes, found, boundaries) | legend
    legend |= {} if curve else overlays.draw_doubts(axes, found)
    if marks:
        judged = found if is_regime(metric) else part.maps["regime"]
        legend |= overlays.draw_disagreement(axes, judged, curve=curve)
    return legend


def _key_on(key: Axes, legend: panels.Legend, bar: Mapping[str, Any]) -> None:
    """A column's colour bar and legend, on axes of their own."""
    key.set_axis_off()
    if bar:
        key.figure.colorbar(cax=key.inset_axes((0, 0.88, 1, 0.12)), location="bottom", **bar)
    if legend:
        top = (0.5, 0.42 if bar else 1)
        columns = 2 if max(map(len, legend)) <= 20 else 1  # or it is wider than its map
        _legend(key, legend, columns, loc="upper center", bbox_to_anchor=top, borderaxespad=0)


def _key_below(axes: Axes, legend: panels.Legend, note: str) -> None:
    """In the caller's figure, the legend and the note hang under the axes' label."""
    if legend or note:
        _legend(
            axes,
            legend,
            2,
            title=textwrap.fill(note, 44) or None,
            loc="upper center",
            bbox_to_anchor=(0.5, 0),
            bbox_transform=offset_copy(
                axes.transAxes, style.figure_of(axes), y=-32, units="points"
            ),
            title_fontsize="small",
        )


def _note(
    table: Table, plane: Plane, maps: Sequence[Map], metrics: Sequence[str], reduce: str
) -> str:
    sentences = []
    if any(found.surface.interpolated for found in maps):
        if not all(map(is_regime, metrics)):
            sentences.append("Linear between simulated points.")
        if any(map(is_regime, metrics)):
            sentences.append("Regime of the nearest simulated point.")
    sentences += captions.note(table, plane, maps, reduce)
    if plane.mixed:
        sentences.append("So there are no boundaries.")
    elif not table.resolved:
        sentences.append("The window is too short to show regimes or their boundaries.")
    elif reduce in SPREADS:
        sentences.append("Boundaries of the median.")
    return " ".join(sentences)


def _legend(owner: Any, legend: panels.Legend, columns: int, **place: Any) -> None:
    rows = max(math.ceil(len(legend) / columns), 1)
    style.legend(
        owner,
        {text.replace("_", " ") if text in REGIMES else text: x for text, x in legend.items()},
        ncols=max(math.ceil(len(legend) / rows), 1),
        fontsize="small",
        handlelength=2.6 if any(map(_is_stroke, legend.values())) else 1.4,
        columnspacing=1.2,
        **place,
    )


def _is_stroke(handle: object) -> bool:
    return isinstance(handle, Line2D) and handle.get_linestyle() != "None"
