"""One simulation's islet, coloured by a value of each cell, with its functional network."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import EllipseCollection, LineCollection
from matplotlib.colors import Normalize, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.errors import InputError, unknown
from isletsweep.metrics.registry import PER_CELL
from isletsweep.results.figures import style
from isletsweep.results.figures.scene import Scene, scene_of
from isletsweep.results.trace import Trace, as_shown, population_names

_FAINT = "#D5D5D5"
_PICKS = ("picked", "silenced")


def islet_figure(
    trace: Trace, colour: str | None = None, *, links: bool = False, ax: Axes | None = None
) -> Figure:
    """The cells, coloured by population, or by the entry of `trace.per_cell` that `colour` names.

    `links` draws the functional network. A solid islet is shown whole and cut in half, or on a
    given `ax` only whole.
    """
    colour = colour or "population"
    if colour not in (known := ["population", *trace.per_cell]):
        raise InputError(unknown("per-cell value", colour, known), "colour")
    scene = scene_of(trace := as_shown(trace))
    marks = next((name for name in _PICKS if name in trace.per_cell), None)
    picked = np.array(trace.per_cell[marks] if marks else [0] * len(trace.layout), bool)
    notes = [_about_links(trace).rstrip(".")] * links
    if marks and colour not in _PICKS:
        notes.append(f"Rings mark the {trace.per_cell_labels[marks]} cells, also those behind")
    note = ". ".join(notes)
    if ax is None:
        under = ". ".join(filter(None, [note, trace.note]))
        figure = style.new_figure(1.2 + 4.2 * len(scene.views), 4.9, trace.caption, under)
        panels = list(figure.subplots(1, len(scene.views), squeeze=False)[0])
    else:
        panels = list(style.panels_on(ax, 1)[0])
        figure = style.figure_of(panels[0])

    colours, faint = _colours(trace, colour, panels)
    # Small discs let the links, and the cells that matter, show through the rest.
    crowded = len(scene.views) > 1 and not faint.any()
    sizes = np.where(faint, 0.25, (0.33 if crowded else 0.55) if links else 0.85)
    for axes, (title, cells) in zip(panels, scene.views.items(), strict=False):
        for layer, own in (1, cells[faint[cells]]), (3, cells[~faint[cells]]):
            _draw_cells(axes, scene, own, sizes[own], colours[own], layer)
        if len(ringed := cells[picked[cells]]) and colour not in _PICKS:
            rim = {"facecolors": "none", "edgecolors": "black", "linewidths": 0.8, "zorder": 4}
            axes.add_collection(_discs(axes, scene, ringed, sizes[ringed], **rim))
        if links:
            _draw_links(axes, scene, trace, cells)
        scene.frame(axes)
        style.label(axes, title=title if ax is None else note)
    return figure


def _colours(trace: Trace, name: str, panels: list[Axes]) -> tuple[Floats, NDArray[np.bool_]]:
    """Each cell's colour, and whether it is in the background. Draws the key as well."""
    if name == "population":
        layout = np.array(trace.layout)
        if len(trace.means) > 1:
            key = {
                population_names(trace)[k]: style.series_colour(k) for k in np.unique(layout) - 1
            }
            _legend(panels[-1], key)
        return to_rgba_array([style.series_colour(k - 1) for k in layout]), layout < 0

    values, label = np.array(trace.per_cell[name], float), trace.per_cell_labels.get(name, name)
    kind = PER_CELL[name].kind if name in PER_CELL else "number"
    if kind == "flag":
        key = {f"{label} ({values.sum():,.0f})": style.VERMILION, "other cells": _FAINT}
        _legend(panels[-1], key)
        return to_rgba_array([_FAINT, style.VERMILION])[values.astype(int)], values == 0

    faint, colours = np.isnan(values), np.repeat(to_rgba_array(_FAINT), len(values), axis=0)
    if faint.any():
        _legend(panels[-1], {f"no {label} ({faint.sum():,})": _FAINT})
    if not faint.all():
        scale = ScalarMappable(
            Normalize(np.nanmin(values), np.nanmax(values)), colormaps["viridis"]
        )
        bar = style.figure_of(panels[0]).colorbar(scale, ax=panels, shrink=0.75)
        style.label(bar.ax, y=style.with_unit(label, {label: trace.per_cell_units.get(name, "")}))
        bar.locator = MaxNLocator(6, integer=kind == "count")
        bar.ax.ticklabel_format(axis="y", useOffset=False)
        colours[~faint] = scale.to_rgba(values[~faint])
    return colours, faint


def _legend(axes: Axes, key: dict[str, str]) -> None:
    marks = [Line2D([], [], ls="", marker="o", color=colour) for colour in key.values()]
    where: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, 0.02)}
    style.legend(axes, dict(zip(key, marks, strict=True)), ncols=2, **where)


def _draw_cells(
    axes: Axes, scene: Scene, cells: NDArray[np.intp], sizes: Floats, colours: Floats, layer: int
) -> None:
    look = {"facecolors": colours, "edgecolors": colours * [0.6, 0.6, 0.6, 1], "zorder": layer}
    width = min(0.4, 13 / np.sqrt(len(scene.places)))
    if len(cells):
        axes.add_collection(_discs(axes, scene, cells, sizes, linewidths=width, **look))


def _discs(
    axes: Axes, scene: Scene, cells: NDArray[np.intp], sizes: Floats, **look: Any
) -> EllipseCollection:
    where: dict[str, Any] = {"offsets": scene.places[cells], "offset_transform": axes.transData}
    widths = scene.spacing * sizes
    return EllipseCollection(widths, widths, 0, units="xy", **where, **look)


def _draw_links(axes: Axes, scene: Scene, trace: Trace, cells: NDArray[np.intp]) -> None:
    pairs = np.array(trace.links, int).reshape(-1, 2)
    ends = scene.places[pairs[np.isin(pairs, cells).all(axis=1)]]
    alpha = float(np.clip(12 / np.sqrt(len(pairs) + 1), 0.15, 0.7))
    axes.add_collection(
        LineCollection(list(ends), colors="0.15", linewidths=0.5, alpha=alpha, zorder=2)
    )


def _about_links(trace: Trace) -> str:
    if "degree" not in trace.per_cell:
        return "This trace has no functional network."
    shown = f"The {len(trace.links):,} strongest of " if len(trace.links) < trace.link_count else ""
    above = "" if trace.link_correlation is None else f", at r > {trace.link_correlation:.10g}"
    return f"{shown}{trace.link_count:,} links{above}"
