"""The time courses of one simulation."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from isletsweep.arrays import Floats
from isletsweep.results.figures import style
from isletsweep.results.times import shown_unit
from isletsweep.results.trace import Trace, as_shown

_PROTOCOL_PANELS = 4


def trace_figure(trace: Trace, *, ax: Axes | Sequence[Axes] | None = None) -> Figure:
    """The protocol, population means, R(t), the raster of peaks, and the chosen cells' voltage
    and signal, then each read-out. `ax` is a subplot to divide, or an Axes for each panel."""
    trace = as_shown(trace)
    scale, unit = shown_unit(trace.units.get("t", ""), trace.t[-1])
    units, t = trace.units | {"t": unit}, scale * np.array(trace.t)
    # A model's first variable is its voltage.
    voltage = [next(iter(cell.variables)) for cell in trace.cells]
    variables = list(dict.fromkeys([*voltage, trace.signal])) if trace.cells else []
    changed = list(trace.protocol)[:_PROTOCOL_PANELS]
    heights = [*[0.55] * len(changed), 1, 0.7, 1.7, *[1] * (len(variables) + len(trace.readouts))]
    if ax is None:
        hidden = ", ".join(list(trace.protocol)[len(changed) :])
        notes = [trace.note or "", f"The protocol also changes {hidden}." if hidden else ""]
        figure = style.new_figure(8.5, 0.8 + 1.5 * sum(heights), trace.caption, " ".join(notes))
        column = figure.subplots(len(heights), sharex=True, height_ratios=heights)
    else:
        column = style.panels_on(ax, len(heights), height_ratios=heights)[:, 0]
        figure = style.figure_of(column[0])
    means, order, raster, *details = column[len(changed) :]

    for axes, name in zip(column, changed, strict=False):
        _draw_protocol(axes, np.array(trace.protocol[name]) * [scale, 1], t)
        style.label(axes, y=style.with_unit(name, units))

    for k, mean in enumerate(trace.means):
        if mean is not None:
            means.plot(t, mean, color=style.series_colour(k), lw=1.2, label=f"population {k + 1}")
    style.label(means, y=f"mean {style.with_unit(trace.signal, units)}")
    if len(trace.means) > 1:
        _legend(means)

    order.plot(t, trace.R, color="black", lw=1)
    order.set_ylim(0, 1.05)
    style.label(order, y="synchrony R")

    _draw_raster(raster, trace, scale * np.array(trace.raster.t))

    watched_t = scale * np.array(trace.watched_t)
    alike = len({cell.population for cell in trace.cells}) < len(trace.cells)
    for axes, name in zip(details, variables, strict=False):
        for i, cell in enumerate(trace.cells):
            axes.plot(
                watched_t,
                cell.variables[name],
                color=style.series_colour(i if alike else cell.population - 1),
                lw=0.5 if name != trace.signal else 1,
                alpha=0.85,
                label=f"cell {cell.cell}"
                + f" (population {cell.population})" * (len(trace.means) > 1),
            )
        style.label(axes, y=style.with_unit(name, units))
    if variables:
        _legend(details[0])
    for axes, (name, mean) in zip(details[len(variables) :], trace.readouts.items(), strict=True):
        axes.plot(t, mean, color="black", lw=1)
        style.label(axes, y=f"mean {style.with_unit(name, trace.readout_units)}", wrap=22)
    for start, stop in trace.windows:
        means.axvspan(scale * start, scale * stop, color=style.GREY, alpha=0.12, lw=0)

    for axes in column:
        style.open_frame(axes)
        axes.tick_params(labelbottom=axes is column[-1])
        if t[-1] > t[0]:
            axes.set_xlim(t[0], t[-1])
    style.label(column[-1], x=style.with_unit("time", {"time": unit}))
    if ax is None:
        style.letter(column)
        figure.align_ylabels()
    return figure


def _draw_protocol(axes: Axes, corners: Floats, t: Floats) -> None:
    """A protocol is level before its first corner and after its last."""
    times, values = corners.T
    times = np.r_[min(t[0], times[0]), times, max(t[-1], times[-1])]
    axes.plot(times, np.pad(values, 1, mode="edge"), color=style.GREY, lw=1.5)
    axes.margins(y=0.15)


def _draw_raster(axes: Axes, trace: Trace, times: Floats) -> None:
    rows = np.array(trace.raster.row, dtype=int)
    populations = np.array(trace.layout)[trace.raster.cells]
    # A mark is about a row high, whether there are ten rows or ten thousand.
    size = float(np.clip(160 / len(populations), 1.2, 8))
    for k in np.unique(populations):
        own, colour = populations[rows] == k, style.series_colour(k - 1)
        axes.plot(times[own], rows[own], "|", ms=size, mew=1.2, color=colour, rasterized=True)
    for row in np.flatnonzero(np.diff(populations)):
        axes.axhline(row + 0.5, color="0.75", lw=0.6)
    if not rows.size:
        axes.text(0.5, 0.5, "no peaks", transform=axes.transAxes, ha="center", color=style.GREY)
    axes.set_ylim(len(populations) - 0.5, -0.5)
    axes.locator_params(axis="y", integer=True)
    style.label(axes, y=f"peaks of {trace.signal}, by cell")


def _legend(axes: Axes) -> None:
    legend = axes.legend(
        loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False, borderaxespad=0
    )
    for line in legend.get_lines():
        line.set_linewidth(1.5)
