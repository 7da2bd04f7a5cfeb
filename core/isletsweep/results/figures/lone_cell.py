"""One uncoupled cell's traces, for a first look at a model."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from isletsweep.arrays import Floats
from isletsweep.models import TRANSIENT_SHARE, Model
from isletsweep.results.figures import style
from isletsweep.results.times import shown_unit


def lone_cell_figure(
    model: Model, t: Floats, traces: Mapping[str, Floats], note: str = "", *, peaks: bool = True
) -> Figure:
    """A panel for each trace. With `peaks`, those of the signal that metrics count are marked."""
    from scipy.signal import find_peaks

    figure = style.new_figure(9, 1 + 1.5 * len(traces), f"{model.name}: a lone cell", note)
    panels = figure.subplots(len(traces), sharex=True, squeeze=False)[:, 0]
    factor, unit = shown_unit(model.units["t"], t[-1])
    t = factor * t
    for index, (axes, (name, values)) in enumerate(zip(panels, traces.items(), strict=True)):
        axes.plot(t, values, color=style.series_colour(index), linewidth=0.6)
        style.label(axes, y=style.with_unit(name, model.units))
        style.open_frame(axes)
        axes.margins(x=0)
        if peaks and name == model.signal:
            first = int(TRANSIENT_SHARE * len(t))
            found = first + find_peaks(values[first:], prominence=model.peak_prominence)[0]
            axes.axvspan(0, t[first], color=style.GREY, alpha=0.2, linewidth=0)
            axes.plot(t[found], values[found], "v", color="black", markersize=4, clip_on=False)
            counted = f"{len(found)} peak{'s' * (len(found) != 1)} after the transient (grey)"
            axes.set_title(counted, loc="right", fontsize="small")
    style.label(panels[-1], x=style.with_unit("time", {"time": unit}))
    figure.align_ylabels(list(panels))
    return figure
