"""The time courses of one simulation."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from isletsweep.arrays import Floats
from isletsweep.results.figures import style
from isletsweep.results.times import shown_unit
from isletsweep.results.trace import Trace, as_shown, population_names

_PROTOCOL_PANELS = 4


def trace_figure(trace: Trace, *, ax: Axes | Sequence[Axes] | None = None) -> Figure:
    """The protocol, population means, R(t), the raster of peaks, and the chosen cells' voltage
    and signal, then each read-out. `ax` is a subplot to divide, or an Axes for each panel."""
    trace = as_shown(trace)
    scale, unit = shown_unit(trace.units.get("t", ""), trace.t[-1])
    units, t = trace.units | {"t": unit}, scale * np.array(trace.t)
    names, changed = population_names(trace), list(trace.protocol)[:_PROTOCOL_PANELS]
    signals, watched = _panels(trace)
    small, wrap = (0.7, 12) if trace.types else (1, 22)
    heights = [*[0.55] * len(changed), *[small] * len(signals), 0.7 * small, 1.7 * small]
    heights += [small] * (len(watched) + len(trace.readouts))
    if ax is None:
        hidden = ", ".join(list(trace.protocol)[len(changed) :])
        notes = [trace.note or "", f"The protocol also changes {hidden}." if hidden else ""]
        figure = style.new_figure(8.5, 0.8 + 1.5 * sum(heights), trace.caption, " ".join(notes))
        column = figure.subplots(len(heights), sharex=True, height_ratios=heights)
    else:
        column = style.panels_on(ax, len(heights), height_ratios=heights)[:, 0]
        figure = style.figure_of(column[0])
    means = column[len(changed) :][: len(signals)]
    order, raster, *details = column[len(changed) + len(signals) :]

    for axes, name in zip(column, changed, strict=False):
        _draw_protocol(axes, np.array(trace.protocol[name]) * [scale, 1], t)
        style.label(axes, y=style.with_unit(name, units))

    for axes, (label, populations) in zip(means, signals.items(), strict=True):
        for k in populations:
            axes.plot(t, trace.means[k], color=style.series_colour(k), lw=1.2, label=names[k])
        style.label(axes, y=label, wrap=wrap)
    if len(trace.means) > 1 and not trace.types:
        _legend(means[0])

    order.plot(t, trace.R, color="black", lw=1)
    order.set_ylim(0, 1.05)
    style.label(order, y="synchrony R", wrap=wrap - 2)

    _draw_raster(raster, trace, scale * np.array(trace.raster.t))

    watched_t = scale * np.array(trace.watched_t)
    alike = len({cell.population for cell in trace.cells}) < len(trace.cells)
    for axes, (label, lines) in zip(details, watched.items(), strict=False):
        for i, name in lines:
            cell = trace.cells[i]
            axes.plot(
                watched_t,
                cell.variables[name],
                color=style.series_colour(i if alike else cell.population - 1),
                lw=0.5 if name != trace.signal else 1,
                alpha=0.85,
                label=f"cell {cell.cell}"
                + f" ({names[cell.population - 1]})" * (len(names) > 1 and not trace.types),
            )
        style.label(axes, y=label, wrap=wrap)
        if axes is details[0] if not trace.types else len(lines) > 1:
            _legend(axes)
    for axes, (name, mean) in zip(details[len(watched) :], trace.readouts.items(), strict=True):
        axes.plot(t, mean, color="black", lw=1)
        label = f"mean {style.with_unit(name, trace.readout_units)}"
        style.label(axes, y=label, wrap=wrap)
    for axes, (start, stop) in product(means, trace.windows):
        axes.axvspan(scale * start, scale * stop, color=style.GREY, alpha=0.12, lw=0)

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


def _panels(trace: Trace) -> tuple[dict[str, list[int]], dict[str, list[tuple[int, str]]]]:
    """By each panel's label: the populations whose means it shows, and then the watched cells and
    variables. Types share no panel, as their units may differ."""
    signals: dict[str, list[int]] = {}
    watched: dict[str, list[tuple[int, str]]] = {}

    def label(population: int, name: str | None = None) -> str:
        own = trace.types[population - 1] if trace.types else trace
        return (
            f"{getattr(own, 'name', '')} {style.with_unit(name or own.signal, own.units)}".strip()
        )

    for k, mean in enumerate(trace.means):
        if mean is not None:
            signals.setdefault(f"mean {label(k + 1)}", []).append(k)
    for i, cell in enumerate(trace.cells):
        voltage = next(iter(cell.variables))
        for name in dict.fromkeys([voltage] if trace.types else [voltage, trace.signal]):
            watched.setdefault(label(cell.population, name), []).append((i, name))
    return signals, watched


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
    style.label(axes, y="peaks, by cell" if trace.types else f"peaks of {trace.signal}, by cell")


def _legend(axes: Axes) -> None:
    legend = axes.legend(
        loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False, borderaxespad=0
    )
    for line in legend.get_lines():
        line.set_linewidth(1.5)
