"""What is drawn over a map: boundaries, their bands, and marks where the runs disagree."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.transforms import offset_copy

from isletsweep.metrics.registry import declared
from isletsweep.results.analysis.boundary_lines import Boundary
from isletsweep.results.analysis.grids import Map
from isletsweep.results.figures import style
from isletsweep.results.figures.panels import (
    COUNTED,
    FLAG,
    FLAGGED,
    MAX_DOTS,
    MOST_COUNTED,
    PARTIAL,
    Legend,
    is_line,
)

_BAND: dict[str, Any] = {"facecolor": "#8FA6D6", "alpha": 0.55, "lw": 0, "zorder": 2.5}


def draw_boundaries(axes: Axes, found: Map, boundaries: Sequence[Boundary]) -> Legend:
    """Each boundary as a line. Where the sweep is itself a line, a crossing is a rule across it."""
    legend: Legend = {}
    for boundary in boundaries:
        look = _look(boundary)
        for line in boundary.lines:
            x, y = np.array(line).T
            if is_line(found):
                axes.axvline(x[0], **look)
            else:
                axes.plot(x, y, **look)
            text = f"{boundary.name} ({boundary.column} = {boundary.level:.3g})"
            if boundary.name == boundary.metric:
                text = f"{boundary.column} = {boundary.level:g}"
            legend[text] = Line2D([], [], **look)
    return legend


def draw_bands(axes: Axes, found: Map, boundaries: Sequence[Boundary]) -> Legend:
    """Shade where a boundary may lie. A population's is left out, since they would hide the map."""
    legend: Legend = {}
    for boundary in boundaries:
        column = declared(boundary.metric)
        if not boundary.band or (column and column.population and boundary.name != boundary.metric):
            continue
        if is_line(found):
            for start, end, _ in boundary.band:
                axes.axvspan(start[0], end[0], **_BAND)
        else:
            rings = Path.make_compound_path(*(Path(ring, closed=True) for ring in boundary.band))
            axes.add_artist(PathPatch(rings, **_BAND))
        legend["95% band"] = Patch(**_BAND)
    return legend


def draw_disagreement(axes: Axes, regimes: Map, *, curve: bool = False) -> Legend:
    """A cross where the runs fall in different regimes. It grows with the share that differs."""
    assert regimes.agreement is not None
    laid = regimes.surface
    rows, columns = np.nonzero((regimes.agreement < 1) & (laid.n > 0))
    if not rows.size:
        return {}
    x, y = laid.x.positions[columns], laid.y.positions[rows]
    width = float(np.clip(150 / max(laid.n.shape), 2, 7))
    areas = width**2 * np.minimum(0.25 + 1.5 * (1 - regimes.agreement[rows, columns]), 1)
    rim = [patheffects.withStroke(linewidth=width / 3.5, foreground="white")]
    look: dict[str, Any] = {"marker": "x", "color": "black", "path_effects": rim}
    place: dict[str, Any] = {"transform": axes.get_xaxis_transform()} if curve else {}
    axes.scatter(
        x,
        np.full(len(x), 0.98) if curve else y,
        areas,
        linewidths=width / 7,
        zorder=3.5,
        rasterized=len(x) > MAX_DOTS,
        **look | place,
    )
    return {"runs disagree": Line2D([], [], ls="", ms=5, mew=1, **look)}


def draw_doubts(axes: Axes, found: Map) -> Legend:
    """A triangle where a run is flagged, and a count where only some of the runs have a value."""
    laid, legend = found.surface, {}
    width = float(np.clip(130 / max(laid.n.shape), 1.5, 6))

    def places(chosen: Any, points: float) -> tuple[Any, Any, Any]:
        rows, columns = np.nonzero(chosen)
        shifted = offset_copy(axes.transData, style.figure_of(axes), y=points, units="points")
        return laid.x.positions[columns], laid.y.positions[rows], shifted

    if laid.flagged.any():
        x, y, shifted = places(laid.flagged, 1.2 * width)
        axes.plot(x, y, ms=width, mew=width / 10, zorder=3.6, transform=shifted, **FLAG)
        legend[FLAGGED] = Line2D([], [], ms=5, mew=0.5, **FLAG)
    partial = (laid.n > 0) & (laid.n < laid.done) & ~np.isnan(found.values)
    if partial.any() and not (laid.x.scattered or laid.y.scattered):
        x, y, shifted = places(partial, -1.6 * width)
        rim = [patheffects.withStroke(linewidth=1.5, foreground="white")]
        if max(laid.n.shape) <= MOST_COUNTED:
            text: dict[str, Any] = {
                "ha": "center",
                "va": "center",
                "size": width + 1,
                "zorder": 3.6,
            }
            for across, up, n, done in zip(x, y, laid.n[partial], laid.done[partial], strict=True):
                axes.text(across, up, f"{n}/{done}", transform=shifted, path_effects=rim, **text)
            legend[PARTIAL] = Line2D([], [], **COUNTED)
        else:
            look: dict[str, Any] = {"ls": "", "marker": "_", "color": "black", "path_effects": rim}
            axes.plot(x, y, ms=width, zorder=3.6, **look)
            legend["some runs have no value"] = Line2D([], [], ms=5, **look)
    return dict(legend)


def _look(boundary: Boundary) -> dict[str, Any]:
    """Each line differs in dashes as well as colour, and has a rim that shows on any ground."""
    dashes: str | tuple[int, tuple[float, ...]] = "-"
    column = declared(boundary.metric)
    if boundary.name == "L+":
        colour, rim, order = "white", "black", 3.2
    elif boundary.name == "L*":
        colour, rim, order = "black", "white", 3.0
    elif column and column.population and boundary.name != boundary.metric:
        k = column.population - 1
        colours = (style.ORANGE, style.SKY, style.PINK, style.YELLOW, style.GREEN)
        colour, rim, order = colours[k % len(colours)], "black", 3.1
        dashes = (0, ((4, 3), (0.6, 2.2), (4, 2.2, 0.6, 2.2))[k % 3])
    else:
        colour, rim, order = style.VERMILION, "white", 3.3
    # A wider L* still shows on both sides of L+, where the two coincide.
    width = 3.2 if boundary.name == "L*" else 1.5
    stroke = patheffects.withStroke(linewidth=width + 1, foreground=rim)
    line = {"color": colour, "ls": dashes, "lw": width, "dash_capstyle": "round", "zorder": order}
    return line | {"path_effects": [stroke]}
