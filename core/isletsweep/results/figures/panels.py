"""Draw one metric's map or curve on one pair of axes."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colorizer import Colorizer
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from isletsweep.arrays import Floats
from isletsweep.errors import InputError
from isletsweep.metrics.regimes import is_regime, usual_level
from isletsweep.metrics.registry import declared
from isletsweep.metrics.thresholds import REGIMES
from isletsweep.results.analysis.grids import Map
from isletsweep.results.analysis.interpolation import nearest_index
from isletsweep.results.analysis.placing import Side
from isletsweep.results.analysis.reductions import SPREADS
from isletsweep.results.figures import style
from isletsweep.results.filters import labels
from isletsweep.results.palette import REGIME_COLOURS, RESTING
from isletsweep.results.plane import LABELS, NO_AXIS
from isletsweep.results.table import Table
from isletsweep.results.times import shown_unit

MISSING: dict[str, Any] = {"facecolor": "white", "edgecolor": "0.7", "hatch": "////", "lw": 0}
FEW_DOTS, MAX_DOTS, MAX_MARKERS = 10, 20_000, 200
MAX_VECTOR_CELLS = 2_500
MOST_COUNTED = 16
"""With more points along a side, there is no room for counts."""
AT_REST, FLAGGED, PARTIAL = "too few oscillate", "flagged run", "runs with a value"
FLAG: dict[str, Any] = {"ls": "", "marker": "^", "mfc": style.YELLOW, "mec": "black"}
COUNTED: dict[str, Any] = {"ls": "", "marker": "$n/N$", "ms": 15, "mew": 0, "c": "k"}

Legend = dict[str, Artist]
"""What a panel drew, by the label that explains it."""


class _FromZero(MaxNLocator):
    """A cell at 0 reaches below it, where a tick would name a value that cannot be."""

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        return [tick for tick in super().tick_values(vmin, vmax) if tick >= 0]


def colour_scale(table: Table, metric: str, reduce: str, maps: Sequence[Map]) -> Colorizer:
    """One scale for all the maps of a metric."""
    if is_regime(metric):
        colours = ListedColormap([REGIME_COLOURS[name] for name in REGIMES])
        return Colorizer(colours, Normalize(-0.5, len(REGIMES) - 0.5))
    values = np.concatenate([_meaningful(found).ravel() for found in maps])
    column, name = declared(metric), "viridis"
    spanned: list[float] = [0]
    if reduce in SPREADS:
        name = "cividis"
    elif column:
        # Reaching the threshold keeps a map of stray peaks from looking active.
        top = column.metric.greatest or usual_level(metric, table.thresholds)
        name, spanned = column.metric.colours, [0, top] if top else []
    known = np.concatenate([values[~np.isnan(values)], spanned])
    low, high = (known.min(), known.max()) if known.size else (0, 1)
    if low == high:
        low, high = min(low, 0), max(high, 0) if high else 1
    return Colorizer(name, Normalize(low, high))


def is_line(found: Map) -> bool:
    return len(found.surface.x.values) > 1 and len(found.surface.y.values) == 1


def _meaningful(found: Map) -> Floats:
    return found.values if found.resting is None else np.where(found.resting, np.nan, found.values)


def draw_map(
    axes: Axes,
    found: Map,
    scale: Colorizer,
    units: Mapping[str, str],
    *,
    regimes: bool,
    lacking: str,
) -> Legend:
    """A cell per point, reaching halfway to its neighbours, on a hatched ground."""
    values, laid = _meaningful(found), found.surface
    known = found.values[~np.isnan(found.values)]
    legend: Legend = {}
    if regimes:
        present = [REGIMES[int(code)] for code in np.unique(known)]
        legend |= {name: Patch(facecolor=REGIME_COLOURS[name]) for name in present}
    if not known.size or known.size < values.size:
        axes.add_artist(Rectangle((0, 0), 1, 1, transform=axes.transAxes, zorder=0, **MISSING))
        legend[lacking] = Patch(**MISSING)
    x, y = _set_axis(axes, "x", laid.x, units), _set_axis(axes, "y", laid.y, units)
    if not known.size:
        _centre_text(axes, f"{lacking}s")
        return legend
    # A vector mesh is sharp, but viewers show seams in it unless each cell has an edge.
    large = values.size > MAX_VECTOR_CELLS
    edges: dict[str, Any] = {"rasterized": True} if large else {"edgecolors": "face", "lw": 0.36}
    axes.pcolormesh(x, y, np.ma.masked_invalid(values), colorizer=scale, **edges)
    if found.resting is not None and found.resting.any():
        flat = np.ma.masked_array(np.zeros(values.shape), ~found.resting)
        axes.pcolormesh(x, y, flat, cmap=ListedColormap([RESTING]), **edges)
        legend[AT_REST] = Patch(facecolor=RESTING)
    if values.size == 1:
        text = REGIMES[int(known[0])] if regimes else f"{known[0]:.3g}"
        _centre_text(axes, AT_REST if AT_REST in legend else text)
    return legend | (_draw_runs(axes, found, scale) if laid.interpolated else {})


def _draw_runs(axes: Axes, found: Map, scale: Colorizer) -> Legend:
    """Show where an interpolated map really was simulated."""
    laid = found.surface
    x, y = np.unique(laid.runs, axis=0).T
    if len(x) > MAX_DOTS:
        return {}
    dot: dict[str, Any] = {"ls": "", "marker": "o", "mfc": "white", "mec": "black"}
    if len(x) < FEW_DOTS:
        # A handful of samples covers too few cells to show their colours.
        cells = nearest_index(laid.y.positions, y), nearest_index(laid.x.positions, x)
        colours = scale.to_rgba(_meaningful(found)[cells])
        axes.scatter(x, y, 50, colours, edgecolors="black", clip_on=False, zorder=4)
    else:
        size = float(np.clip(50 / np.sqrt(len(x)), 0.6, 3))
        axes.plot(x, y, ms=size, mew=size / 6, alpha=0.7, rasterized=True, **dot)
    return {"simulated point": Line2D([], [], ms=3, mew=0.5, **dot)}


def set_line_axis(
    axes: Axes, along: Side, units: Mapping[str, str], log: bool | None = None
) -> None:
    """The cells of a map reach past the first and last points, but a curve ends at them."""
    _set_axis(axes, "x", along, units, log)
    if len(along.values) > 1:
        scaled = axes.xaxis.get_transform()
        ends = scaled.transform(along.positions[[0, -1]])
        axes.set_xlim(*scaled.inverted().transform(ends + np.ptp(ends) * np.array([-0.04, 0.04])))


def draw_series(axes: Axes, x: Floats, found: Map, row: int, **look: Any) -> Legend:
    """One row of a map as a line with error bars, which breaks where the runs have no value.

    Gives the key of its doubts: flagged runs, and points where only some runs have a value.
    """
    assert found.low is not None
    assert found.high is not None
    laid, y, legend = found.surface, _meaningful(found)[row], Legend()
    n, done, known = laid.n[row], laid.done[row], ~np.isnan(y)
    dense = laid.x.scattered or (len(x) > MAX_MARKERS and look.get("ls") != "")
    # A point that is filled in, or of another line's only, is passed over.
    own = (done > 0) | dense if laid.interpolated or len(laid.y.values) > 1 else done >= 0
    axes.plot(x[own], y[own], **look | {"marker": ""} if dense else look, ms=3.5, lw=1.1, zorder=4)
    ink = {"color": look["color"], "transform": look.get("transform", axes.transData), "zorder": 4}
    low, high = found.low[row], found.high[row]
    if (barred := own & ~np.isnan(y + low + high)).any():
        reach = np.maximum([y - low, high - y], 0)[:, barred]
        axes.errorbar(
            x[barred], y[barred], reach, fmt="none", capsize=2 * (not dense), lw=0.8, **ink
        )
    if (flagged := known & (laid.flagged[row] > 0)).any():
        axes.plot(
            x[flagged], y[flagged], ms=5, mew=0.5, transform=ink["transform"], zorder=5, **FLAG
        )
        legend[FLAGGED] = Line2D([], [], ms=5, mew=0.5, **FLAG)
    for at in np.flatnonzero(known & (n > 0) & (n < done))[: MOST_COUNTED * (not dense)]:
        place: dict[str, Any] = {"xycoords": ink["transform"], "textcoords": "offset points"}
        axes.annotate(
            f"{n[at]}/{done[at]}", (x[at], y[at]), (3, 3), size=6, c=ink["color"], **place
        )
        legend[PARTIAL] = Line2D([], [], **COUNTED)
    return legend


def fit_height(axes: Axes, maps: Sequence[Map], *also: float, log: bool = False) -> None:
    """To the curves, their bars, and any further values."""
    ends = [np.where(np.isnan(_meaningful(x)), np.nan, [x.values, x.low, x.high]) for x in maps]  # type: ignore[arg-type]
    known = np.concatenate([also, *(each[~np.isnan(each)] for each in ends)])
    if not known.size:
        return _centre_text(axes, "no values")
    if log:
        _set_log(axes, "y", known)
    low, high = (scaled := axes.yaxis.get_transform()).transform([known.min(), known.max()])
    margin = (high - low or abs(high) or 1) / 20
    axes.set_ylim(*scaled.inverted().transform([low - margin, high + margin]))
    return None


def draw_curve(
    axes: Axes, found: Map, scale: Colorizer, units: Mapping[str, str], *, lacking: str
) -> Legend:
    """A sweep along one axis, with marks at its foot where it has no value."""
    x, values = found.surface.x.positions, _meaningful(found)[0]
    set_line_axis(axes, found.surface.x, units)
    legend = draw_series(axes, x, found, 0, color=style.GREY, marker="o")
    if found.low is not None and not np.isnan(values + found.low[0]).all():
        legend["95% interval"] = Line2D([], [], ls="", marker="|", ms=9, color=style.GREY)
    fit_height(axes, [found], *scale.get_clim())
    style.open_frame(axes)
    foot = axes.get_xaxis_transform()
    resting = np.isnan(values) & ~np.isnan(found.values[0])
    for text, at, marker in (
        (lacking, x[np.isnan(found.values[0])], "x"),
        (AT_REST, x[resting], "o"),
    ):
        if at.size:
            look: dict[str, Any] = {"color": "0.6", "mfc": "none", "ms": 4, "transform": foot}
            (legend[text],) = axes.plot(at, np.full_like(at, 0.02), marker, **look)
    return legend


def _set_log(axes: Axes, side: str, values: Floats) -> None:
    if values.min() <= 0:
        raise InputError(f"{side} reaches {values.min():g}, which no log scale can show.", "log")
    axes.set(**{f"{side}scale": "log"})
    ticks, decades = getattr(axes, f"{side}axis"), np.log10(values.max() / values.min())
    ticks.set_major_locator(LogLocator(subs=[1] if decades > 1.6 else [1, 2, 5], numticks=6))
    ticks.set_major_formatter("{x:g}")
    ticks.set_minor_formatter(NullFormatter())


def _set_axis(
    axes: Axes, side: str, axis: Side, units: Mapping[str, str], log: bool | None = None
) -> Floats:
    """Set an axis's scale, ticks, limits and label, and return the edges of its cells."""
    ticks, at = axes.xaxis if side == "x" else axes.yaxis, axis.positions
    if len(at) < 2:
        edges: Floats = at.sum() + np.array([-0.5, 0.5])
    elif _is_geometric(at) if log is None else log:
        _set_log(axes, side, at)
        edges = np.exp(_edges(np.log(at)))
    else:
        whole = all(isinstance(value, int) for value in axis.values)
        locator = MaxNLocator if at[0] < 0 else _FromZero
        ticks.set_major_locator(locator(6, steps=[1, 2, 5, 10], integer=whole))
        edges = _edges(at)
    roomy = 2 <= len(at) <= 4 and (np.diff(at).min() > np.ptp(at) / 6 or _is_geometric(at))
    factor, unit = shown_unit(units.get(axis.name, ""), abs(at).max(initial=0) * axis.numeric)
    if factor != 1:
        ticks.set_major_formatter(lambda x, _: f"{x * factor:.4g}")
    if axis.name == NO_AXIS:
        ticks.set_ticks([])
    elif len(at) < 2 or not axis.numeric or (roomy and axis.name != "sortedness"):
        shown = slice((len(at) - 1) % (step := len(at) // 6 + 1), None, step)
        texts = [*map(style.plain, labels(axis.values if factor == 1 else (at * factor).tolist()))]
        ticks.set_ticks(at[shown], texts[shown], parse_math=False)
    if (name := LABELS.get(axis.name, axis.name)) != NO_AXIS:
        style.label(axes, **{side: style.with_unit(name, {name: unit})})  # type: ignore[arg-type]
    axes.set(**{f"{side}lim": (edges[0], edges[-1])})
    return edges


def _edges(at: Floats) -> Floats:
    middles = (at[1:] + at[:-1]) / 2
    return np.concatenate([[2 * at[0] - middles[0]], middles, [2 * at[-1] - middles[-1]]])


def _is_geometric(at: Floats) -> bool:
    """Whether the values span decades, and are spread more evenly on a log scale."""
    if at[0] <= 0 or at[-1] < 50 * at[0]:
        return False
    linear, logarithmic = np.diff(at), np.diff(np.log(at))
    return bool(logarithmic.max() / logarithmic.sum() < linear.max() / linear.sum())


def _centre_text(axes: Axes, text: str) -> None:
    box = {"facecolor": "white", "edgecolor": "none", "boxstyle": "round"}
    axes.text(0.5, 0.5, text, transform=axes.transAxes, ha="center", va="center", bbox=box)
