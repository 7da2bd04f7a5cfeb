"""Excitability of one uncoupled cell: its voltage at several leaks, and its Hopf curve."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pydantic import Field

from isletsweep.errors import InputError, unknown
from isletsweep.metrics.peaks import peaks
from isletsweep.models import cell_constants
from isletsweep.networks import Network
from isletsweep.results.figures import style
from isletsweep.simulation import Recording, simulate
from isletsweep.studies import StudyResult, SummaryRow
from isletsweep.studies.hopf import MODEL, hopf_point
from isletsweep.studies.settings import Common, Several

DRIVES = np.arange(100) / 100
"""The Hopf curve's values of G. At G = 1 the leak is shut, so g_L has no effect."""


class Settings(Common):
    G: float = Field(default=0.7, ge=0, lt=1)
    g_L: Several[Annotated[float, Field(ge=0, le=10_000)]] = Field(default=[60.0, 120.0, 180.0])
    t_max: float = Field(default=240_000.0, ge=1_000, le=3_600_000)
    constants: dict[str, float] = Field(default_factory=dict)


def run(settings: Settings, directory: Path, formats: Sequence[str]) -> StudyResult:
    settable = [name for name in MODEL.constants if name != "g_L"]
    for name in settings.constants.keys() - settable:
        raise InputError(unknown("constant", name, settable), "constants")
    constants = cell_constants(MODEL, [1], settings.constants)
    style.make_directory(directory)

    curve = [(G, g_L) for G in DRIVES.tolist() if (g_L := hopf_point(G, constants)) is not None]
    onset = hopf_point(settings.G, constants)
    count = len(settings.g_L)
    recording = simulate(
        Network(count, np.empty((0, 2), np.int32)),
        [1] * count,
        G=settings.G,
        g_coup=0,
        constants={**settings.constants, "g_L": settings.g_L},
        seed=settings.seed,
        t_max=settings.t_max,
        watch=range(count),
    )
    summary = [
        {
            "g_L": g_L,
            "G": settings.G,
            **_bursts(recording, i),
            "hopf_g_L": onset and round(onset, 4),
        }
        for i, g_L in enumerate(settings.g_L)
    ]
    text = "G,g_L\n" + "".join(f"{G:g},{g_L:.8g}\n" for G, g_L in curve)
    figure = _figure(settings, recording, curve)
    files = style.save(figure, directory, "single-cell", formats)
    return StudyResult(summary, [*files, style.write(directory / "hopf-curve.csv", text.encode())])


def _bursts(recording: Recording, cell: int) -> SummaryRow:
    times = recording.t[peaks(recording.signal[:, [cell]], MODEL.peak_prominence)[0]]
    period = round(float(np.diff(times).mean()) / 1000, 1) if len(times) > 1 else None
    return {"bursts": len(times), "period_s": period}


def _figure(
    settings: Settings, recording: Recording, curve: Sequence[tuple[float, float]]
) -> Figure:
    figure = style.new_figure(10, max(4.2, 1.2 * len(settings.g_L)))
    cells = figure.add_gridspec(1, 2, width_ratios=[1.5, 1])
    traces = cells[0].subgridspec(len(settings.g_L), 1)
    column = traces.subplots(sharex=True, sharey=True, squeeze=False)[:, 0]
    for i, (axes, g_L) in enumerate(zip(column, settings.g_L, strict=True)):
        V = recording.watched["V"][:, i]
        axes.plot(recording.watched_t / 1000, V, color=style.series_colour(i), lw=0.5)
        axes.margins(x=0)
        style.open_frame(axes)
        style.label(axes, y="V (mV)", title=f"g_L = {g_L:g} pS, G = {settings.G:g}")
    style.label(column[-1], x="time (s)")
    plane = figure.add_subplot(cells[1])
    _draw_hopf(plane, settings, curve)
    style.letter([column[0], plane])
    return figure


def _draw_hopf(axes: Axes, settings: Settings, curve: Sequence[tuple[float, float]]) -> None:
    right = max(1.15 * max(settings.g_L), 2 * curve[0][1] if curve else 1)
    if curve:
        G, g_L = np.array(curve).T
        axes.plot(g_L, G, color="black", lw=1.8, label="Hopf bifurcation")
        axes.fill_betweenx(
            [*G, 1], 0, [*g_L, g_L[-1]], color="0.92", lw=0, label="rest is unstable"
        )
    style.label(axes, x="g_L (pS)", y="drive G", title="" if curve else "no Hopf bifurcation")
    for i, leak in enumerate(settings.g_L):
        colour = style.series_colour(i)
        axes.plot(leak * (1 - settings.G) / (1 - DRIVES), DRIVES, ":", color=colour, lw=1.3)
        axes.plot(leak, settings.G, "o", color=colour, mec="white", ms=8, clip_on=False)
    axes.plot([], [], ":", color=style.GREY, lw=1.3, label="equal (1 - G) g_L")
    axes.set(xlim=(0, right), ylim=(0, 1))
    axes.legend(loc="lower right", frameon=False)
