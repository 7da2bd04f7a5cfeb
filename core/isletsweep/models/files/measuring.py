"""The settings that only a run can give: how to sample the signal, and what counts as a peak."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import lru_cache
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.models.files.building import Unmeasured
from isletsweep.models.files.estimates import rounded
from isletsweep.models.model import TRANSIENT_SHARE, Model

if TYPE_CHECKING:
    from isletsweep.models.lone_cell import LoneRun

WORK = 1_500_000
"""Evaluations of the rates, in all the runs for one model. A large model gets fewer."""
LONGEST = 16
"""A run goes on until it shows three bursts, for at most this many times the model's `t_max`."""


@dataclass(frozen=True, eq=False)
class Bursts:
    """What the signal of a run shows, after its transient."""

    signal: Floats
    step: float
    prominence: float = 0.0
    times: Sequence[float] = ()
    steady: bool = False
    """Whether the cell has come to rest."""
    whole: bool = False
    """Whether the peaks span much of the signal's range. Spikes within one burst do not."""


def measure_lone_cell(model: Model) -> Model:
    """A file's model with the settings that a lone cell suggests, or any other model as it is.

    They are `sample_interval`, `peak_prominence`, `rhythm` and, unless the file gives it, `t_max`.
    The digest stays. The first call takes a second or two. A run's last digits depend on the CPU,
    so a sweep measures once and stores the values.
    """
    model = vars(model).get("unmeasured", model)
    return _measure(model) if isinstance(model, Unmeasured) else model


@lru_cache(maxsize=16)
def _measure(model: Unmeasured) -> Model:
    from isletsweep.models.lone_cell import LoneCell

    cell = LoneCell(model, WORK)
    drives = dict.fromkeys([model.default_drive, 0.5, 0.75, 0.25, 1.0] if model.driven else [0.0])
    tried: list[tuple[Bursts, str | None]] = []
    for G in drives:
        for run in islice(cell.runs(model.t_max, G, 1e-5), 4 if model.driven else LONGEST):
            found = _bursts(model, run)
            if found.whole and len(found.times) > 2:
                return _with_settings(model, found)
            if found.steady:
                break
        tried.append((found, run.failure if run.t[-1] < model.t_max else None))
    best, failure = max(tried, key=lambda each: len(each[0].times))
    if len(best.times) > 1:
        return _with_settings(model, best)

    level = float(np.abs(best.signal).max(initial=0))
    prominence = best.prominence or rounded(level / 20) or model.peak_prominence
    warning = (
        f"At the file's own values, a lone cell {failure or f'shows no rhythm in {model.signal}'}. "
        f"So peak_prominence is only a guess, {prominence:g}: check it against a trace."
    )
    return _as(Model, model, peak_prominence=prominence, warnings=(*model.warnings, warning))


def _bursts(model: Model, run: "LoneRun") -> Bursts:
    """The prominence lies in the widest gap between the ripple of spikes and the tallest peak."""
    from scipy.signal import find_peaks

    signal, voltage = run.traces[model.signal], run.traces[model.variables[0]]
    kept = (run.t >= TRANSIENT_SHARE * min(model.t_max, run.t[-1])) & np.isfinite(signal)
    t, signal, voltage = run.t[kept], signal[kept], voltage[kept]
    if len(t) < 100:
        return Bursts(signal, 0.0)
    step, level = run.t[1], np.abs(signal).max()
    late = np.ptp(signal[len(signal) // 2 :])
    places, found = find_peaks(signal, prominence=1e-3 * level)
    heights = found["prominences"]
    if not len(heights) or late < 0.02 * heights.max():  # at rest, or on its way there
        return Bursts(signal, step, steady=bool(late <= 1e-5 * level))
    top = heights.max()
    rungs = np.sort([0.08 * top, *heights[heights > 0.08 * top]])
    gap = np.argmax(np.diff(np.log(rungs)))
    prominence = rounded(min(np.sqrt(rungs[gap] * rungs[gap + 1]), 0.6 * top))
    places = places[heights >= prominence]
    spikes = find_peaks(voltage, prominence=np.ptp(voltage) / 4)[0]
    if top < 0.05 * level and len(places) >= max(0.8 * len(spikes), 20):  # spiking without pause
        return Bursts(signal, step)
    return Bursts(signal, step, prominence, t[places].tolist(), whole=top > np.ptp(signal) / 2)


def _with_settings(model: Unmeasured, bursts: Bursts) -> Model:
    from scipy.signal import find_peaks

    cycles, count = np.diff(bursts.times), len(bursts.times)
    rhythm = rounded(float(cycles.max()), 3)
    t_max = model.t_max if model.states_t_max else rounded(12 * rhythm)
    # The longest interval at which no peak is lost, within what a large islet can record.
    interval = min(t_max / 3600, float(np.median(cycles)) / 30)
    while interval > max(bursts.step, t_max / 20_000):
        thinned = bursts.signal[:: round(interval / bursts.step)]
        if abs(len(find_peaks(thinned, prominence=bursts.prominence)[0]) - count) <= count // 50:
            break
        interval /= 2
    return _as(
        Model,
        model,
        t_max=t_max,
        sample_interval=rounded(max(interval, t_max / 40_000)),
        peak_prominence=bursts.prominence,
        rhythm=rhythm,
    )


def _as(kind: type[Model], model: Model, **changes: Any) -> Model:
    return kind(**{each.name: getattr(model, each.name) for each in fields(Model)} | changes)


class _OnDemand:
    """A field that is measured when it is first read, unless it was given a value."""

    def __set_name__(self, _: type, name: str) -> None:
        self.name = name

    def __get__(self, model: Model | None, _: type | None = None) -> Any:
        return self if model is None else getattr(measure_lone_cell(model), self.name)


class FileModel(Model):
    """What `read_model` gives users. It runs its lone cell only when they ask for a setting."""

    t_max: Any = _OnDemand()
    sample_interval: Any = _OnDemand()
    peak_prominence: Any = _OnDemand()
    rhythm: Any = _OnDemand()


@lru_cache(maxsize=16)
def measured_on_demand(model: Model) -> Model:
    lazy = _as(FileModel, model)
    for name, each in vars(FileModel).items():
        if isinstance(each, _OnDemand):
            del vars(lazy)[name]
    vars(lazy)["unmeasured"] = model
    return lazy
