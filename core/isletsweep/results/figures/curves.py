"""Figures one column wide: a metric along one axis, and the parameters that it follows."""

import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import offset_copy

from isletsweep.errors import InputError, unknown
from isletsweep.metrics.regimes import is_regime
from isletsweep.results.analysis.grids import Map, map_of
from isletsweep.results.analysis.sensitivity import sensitivity
from isletsweep.results.exports.frames import Rows, as_table
from isletsweep.results.figures import captions, panels, style
from isletsweep.results.filters import labels
from isletsweep.results.plane import LABELS, Plane, ascending, choose_lines, values_of
from isletsweep.results.table import Table, Value
from isletsweep.results.times import readable

COLUMN, POINTS = 3.35, 8
"""A journal's column in inches, and the size of its lettering."""
MOST_LINES = 12
_KINDS = (("-", "o"), ("--", "s"), (":", "^"), ("-.", "D"))


def curves(
    table: "Rows | Mapping[str, Rows]",
    metric: str = "P",
    x: str | None = None,
    by: str | None = None,
    ax: Axes | None = None,
    *,
    where: Mapping[str, Value] | None = None,
    reduce: str = "median",
    log: str | None = None,
) -> Figure:
    """`metric` along `x`, with a line for each value of `by`, and 95% intervals over the repeats.

    `table` may be a dict of tables by label. `log` is "x", "y", "xy" or "none". By default, x is
    logarithmic if its values are spread so.
    """
    if log not in (known := (None, "x", "y", "xy", "none")):
        raise InputError(unknown("log scale", str(log), known[1:]), "log")
    if is_regime(metric):
        raise InputError("a regime is no number. Choose one, such as active_share.", "metric")
    tables = _comparable(table if isinstance(table, Mapping) else {"": table})
    parts = dict(_laid_out(tables, metric, x, by, where or {}, reduce))
    first, plane, _ = next(iter(parts.values()))
    for name in plane.x, plane.y, metric:
        if len(units := {each.units.get(name) for each in tables.values()} - {None}) > 1:
            raise InputError(f"these have {name} in {' and in '.join(sorted(map(str, units)))}.")
    maps = [found for _, _, found in parts.values()]
    along = ascending(value for found in maps for value in found.surface.x.values)
    lines = ascending(value for found in maps for value in found.surface.y.values)
    if len(lines) > MOST_LINES:
        raise InputError(f"{plane.y} has {len(lines):,} values, too many for a line each.", "by")
    axes = _axes(ax, 2.9)
    side = replace(maps[0].surface.x, values=along)
    is_log = None if log is None else "x" in log
    panels.set_line_axis(axes, side, first.units, is_log)
    key: panels.Legend = {}
    doubts: panels.Legend = {}
    for number, (label, (_, own, found)) in enumerate(parts.items()):
        dashes, marker = _KINDS[number % len(_KINDS)]
        at = side.positions[[along.index(value) for value in found.surface.x.values]]
        for row, value in enumerate(found.surface.y.values):
            colour = _colour(lines.index(value), len(lines)) if lines[1:] else _colour(number, 1)
            look = {"color": colour, "ls": "" if own.mixed else dashes, "marker": marker}
            # Side by side, so that no bar hides another.
            count, place = len(parts) * len(lines), number * len(lines) + lines.index(value)
            aside = min(1.6, 9 / count) * (place - (count - 1) / 2) * (len(along) <= 12)
            shifted = offset_copy(axes.transData, style.figure_of(axes), x=aside, units="points")
            doubts |= panels.draw_series(axes, at, found, row, transform=shifted, **look)
        if label:
            ink = "black" if lines[1:] else _colour(number, 1)
            key[label] = Line2D([], [], color=ink, ls=dashes, marker=marker, ms=3.5, lw=1)
    if lines[1:]:
        unit = first.units.get(plane.y, "")
        named = (f"{LABELS.get(plane.y, plane.y)} = {text} {unit}" for text in labels(lines))
        key = {
            text: Line2D([], [], color=_colour(k, len(lines)), lw=2) for k, text in enumerate(named)
        } | key
    panels.fit_height(axes, maps, log=log in ("y", "xy"))
    y_label = captions.metric_label(first, metric, reduce)
    notes = [
        captions.note(each, own, [found], reduce, bars=True) for each, own, found in parts.values()
    ]
    fixed = captions.fixed_values(first, plane.where)
    sentences = dict.fromkeys([fixed and f"{fixed}.", *(each for note in notes for each in note)])
    _finish(axes, "", y_label, key | doubts, " ".join(sentences), own_figure=ax is None)
    return style.figure_of(axes)


def sensitivity_figure(
    table: Rows,
    metric: str = "P",
    *,
    where: Mapping[str, Value] | None = None,
    ax: Axes | None = None,
) -> Figure:
    """The rank correlations of `sensitivity`, with their intervals."""
    found = sensitivity(table, metric, where=where)
    axes, places = _axes(ax, 0.9 + 0.2 * len(found)), np.arange(len(found))
    reach = abs(found[["low", "high"]].to_numpy().T - found["spearman"].to_numpy())
    axes.axvline(0, color="0.7", lw=0.6)
    axes.errorbar(found["spearman"], places, xerr=reach, fmt="o", ms=3.5, lw=1, color=style.BLUE)
    axes.set_yticks(places, [*map(style.plain, found.index)], parse_math=False)
    axes.set(xlim=(-1.03, 1.03), ylim=(len(found) - 0.5, -0.5))
    note = f"{found['n'].iloc[0]:,} points. Bars: 95% intervals."
    _finish(axes, f"Spearman's correlation with {metric}", "", {}, note, own_figure=ax is None)
    return style.figure_of(axes)


def _comparable(given: Mapping[str, Rows]) -> dict[str, Table]:
    tables = {str(label): as_table(each) for label, each in given.items()}
    if not 0 < len(tables) <= len(style.SERIES):
        raise InputError(f"give from 1 to {len(style.SERIES)} sweeps.", "table")
    return {label: readable(each, beside=[*tables.values()])[0] for label, each in tables.items()}


def _laid_out(
    tables: Mapping[str, Table],
    metric: str,
    x: str | None,
    by: str | None,
    where: Mapping[str, Value],
    reduce: str,
) -> Iterator[tuple[str, tuple[Table, Plane, Map]]]:
    """The first table settles the axes. A filter applies to the tables that have its axis."""
    every = {name for each in tables.values() for name in (*each.axes, *each.sampled)}
    for label, table in tables.items():
        own = {
            k: v for k, v in where.items() if k in (*table.axes, *table.sampled) or k not in every
        }
        try:
            plane = choose_lines(table, x, by, own)
            x, by = plane.x, plane.y
            # Samples stand where they are, with nothing interpolated.
            shown = {name: values_of(table, name) for name in (x, by) if name in table.sampled}
            rest = [name for name in table.sampled if name not in shown]
            exact = replace(table, axes={**table.axes, **shown}, sampled=rest)
            yield label, (table, plane, map_of(exact, plane, metric, reduce))
        except InputError as error:
            raise InputError(
                f"in {label}, {error.message}" if label else error.message, error.field
            ) from None


def _colour(index: int, count: int) -> Any:
    if count <= 4:
        return style.series_colour(index)
    return colormaps["viridis"](0.9 * index / (count - 1))


def _axes(ax: Axes | None, height: float) -> Axes:
    axes: Axes = (
        style.panels_on(ax, 1).item() if ax else style.new_figure(COLUMN, height).add_subplot()
    )
    style.open_frame(axes)
    return axes


def _finish(axes: Axes, x: str, y: str, key: panels.Legend, note: str, *, own_figure: bool) -> None:
    """The key stands above and the note below, where they hide nothing."""
    size: float | str = POINTS - 1 if own_figure else "small"
    style.label(axes, x=x, y=y, wrap=36)
    if own_figure:
        axes.tick_params(which="both", labelsize=POINTS)
        axes.xaxis.label.set_fontsize(POINTS)
        axes.yaxis.label.set_fontsize(POINTS)
    if key:
        columns = 2 if max(map(len, key)) <= 24 else 1
        place: dict[str, Any] = {
            "loc": "lower left",
            "bbox_to_anchor": (0, 1),
            "borderaxespad": 0.2,
        }
        style.legend(axes, key, ncols=columns, fontsize=size, columnspacing=1, borderpad=0, **place)
    text = textwrap.fill(style.plain(note), 58)
    below: dict[str, Any] = {
        "xycoords": axes.xaxis.label,
        "textcoords": "offset points",
        "va": "top",
    }
    axes.annotate(
        text, (0.5, 0), (0, -4), ha="center", size=size, color="0.3", parse_math=False, **below
    )
