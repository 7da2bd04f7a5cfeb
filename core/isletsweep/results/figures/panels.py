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
from isletsweep.metrics.regimes import usual_level
from isletsweep.metrics.registry import declared
from isletsweep.metrics.thresholds import REGIMES
from isletsweep.results.analysis.filters import labels
from isletsweep.results.analysis.grids import Map
from isletsweep.results.analysis.interpolation import nearest_index
from isletsweep.results.analysis.placing import Side
from isletsweep.results.analysis.plane import LABELS
from isletsweep.results.analysis.reductions import SPREADS
from isletsweep.results.figures import style
from isletsweep.results.palette import REGIME_COLOURS, RESTING
from isletsweep.results.table import Table

MISSING: dict[str, Any] = {"facecolor": "white", "edgecolor": "0.7", "hatch": "////", "lw": 0}
FEW_DOTS, MAX_DOTS, MAX_MARKERS = 10, 20_000, 200
MAX_VECTOR_CELLS = 2_500
AT_REST = "no oscillation"

Legend = dict[str, Artist]
"""What a panel drew, by the label that explains it."""


class _FromZero(MaxNLocator):
    """A cell at 0 reaches below it, where a tick would name a value that cannot be."""

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        return [tick for tick in super().tick_values(vmin, vmax) if tick >= 0]


def colour_scale(table: Table, metric: str, reduce: str, maps: Sequence[Map]) -> Colorizer:
    """One scale for all the maps of a metric."""
    if metric == "regime":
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


def draw_map(axes: Axes, found: Map, scale: Colorizer, *, regimes: bool, lacking: str) -> Legend:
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
    x, y = _set_axis(axes, "x", laid.x), _set_axis(axes, "y", laid.y)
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


def draw_curve(axes: Axes, found: Map, scale: Colorizer, *, lacking: str) -> Legend:
    """A sweep along one axis, as a curve with error bars that breaks at missing points."""
    along, values = found.surface.x, _meaningful(found)[0]
    x, dense = along.positions, along.scattered or len(along.values) > MAX_MARKERS
    _set_axis(axes, "x", along)
    # The cells of a map reach past the first and last points, but a curve ends at them.
    scaled = axes.xaxis.get_transform()
    ends = scaled.transform(x[[0, -1]])
    axes.set_xlim(*scaled.inverted().transform(ends + np.ptp(ends) * np.array([-0.04, 0.04])))
    axes.plot(x, values, color=style.GREY, marker="" if dense else "o", ms=3.5, lw=1.2, zorder=4)
    legend: Legend = {}
    bottom, top = scale.get_clim()
    assert found.low is not None
    assert found.high is not None
    low, high = found.low[0], found.high[0]
    if (barred := ~np.isnan(values + low + high)).any():
        bottom, top = min(bottom, low[barred].min()), max(top, high[barred].max())
        reach = np.maximum([values - low, high - values], 0)[:, barred]
        look: dict[str, Any] = {"color": style.GREY, "lw": 0.8, "zorder": 4}
        axes.errorbar(
            x[barred], values[barred], reach, fmt="none", capsize=2.5 * (not dense), **look
        )
        legend["95% interval"] = Line2D([], [], ls="", marker="|", ms=9, **look)
    axes.set_ylim(bottom - (top - bottom) / 20, top + (top - bottom) / 20)
    style.open_frame(axes)

    foot = axes.get_xaxis_transform()
    resting = np.isnan(values) & ~np.isnan(found.values[0])
    for text, at, marker in (
        (lacking, x[np.isnan(found.values[0])], "x"),
        (AT_REST, x[resting], "o"),
    ):
        if at.size:
            look = {"color": "0.6", "mfc": "none", "ms": 4, "transform": foot}
            (legend[text],) = axes.plot(at, np.full_like(at, 0.02), marker, **look)
    return legend


def axis_label(name: str, units: Mapping[str, str]) -> str:
    return style.with_unit(name, units).replace(name, LABELS.get(name, name), 1)


def _set_axis(axes: Axes, side: str, axis: Side) -> Floats:
    """Set an axis's scale, ticks and limits, and return the edges of its cells."""
    ticks, at = axes.xaxis if side == "x" else axes.yaxis, axis.positions
    if len(at) < 2:
        edges: Floats = at.sum() + np.array([-0.5, 0.5])
    elif _is_geometric(at):
        axes.set(**{f"{side}scale": "log"})
        ticks.set_major_locator(LogLocator(numticks=6))
        ticks.set_major_formatter("{x:g}")
        ticks.set_minor_formatter(NullFormatter())
        edges = np.exp(_edges(np.log(at)))
    else:
        whole = all(isinstance(value, int) for value in axis.values)
        locator = MaxNLocator if at[0] < 0 else _FromZero
        ticks.set_major_locator(locator(6, steps=[1, 2, 5, 10], integer=whole))
        edges = _edges(at)
    roomy = 2 <= len(at) <= 4 and (np.diff(at).min() > np.ptp(at) / 6 or _is_geometric(at))
    if len(at) < 2 or not axis.numeric or (roomy and axis.name != "sortedness"):
        shown = slice((len(at) - 1) % (step := len(at) // 6 + 1), None, step)
        texts = [style.plain(text) for text in labels(axis.values)]
        ticks.set_ticks(at[shown], texts[shown], parse_math=False)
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
