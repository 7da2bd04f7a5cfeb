"""The settings that only a run can give: how to sample the signal, and what counts as a peak."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np

from isletsweep.arrays import Floats, Indices
from isletsweep.models.files.building import Unmeasured
from isletsweep.models.files.estimates import rounded
from isletsweep.models.mixture import Mixture
from isletsweep.models.model import SENSITIVITY, TRANSIENT_SHARE, Model

if TYPE_CHECKING:
    from isletsweep.simulation.lone_cell import LoneRun

WORK = 1_500_000
"""Evaluations of the rates, in all the runs for one model. A large model gets fewer."""
SENSITIVE = 0.02
"""The share by which the period may move with the tolerance, before a warning says so."""
ABOVE_RIPPLE = 1.1
LONGEST = 16
"""A run goes on until its cycles repeat, for at most this many times the model's `t_max`."""


@dataclass(frozen=True, eq=False)
class Bursts:
    """What the signal of a run shows, after its transient."""

    signal: Floats
    step: float
    prominence: float = 0.0
    times: Sequence[float] = ()
    steady: bool = False
    """Whether the cell has come to rest."""
    end: float = 0.0
    whole: bool = False
    """Whether the peaks span much of the signal's range. Spikes within one burst do not."""


def measure_lone_cell(model: Model) -> Model:
    """A file's model with the settings that a lone cell suggests, or any other model as it is.

    They are `sample_interval`, `peak_prominence`, `rhythm` and, unless the file gives it, `t_max`.
    The digest stays. The first call takes a second or two. A run's last digits depend on the CPU,
    so a sweep measures once and stores the values.
    """
    model = vars(model).get("unmeasured", model)
    if isinstance(model, Mixture):
        return model.with_models(measure_lone_cell)
    return _measure(model) if isinstance(model, Unmeasured) else model


@lru_cache(maxsize=16)
def _measure(model: Unmeasured) -> Model:
    from isletsweep.simulation.lone_cell import LoneCell

    cell = LoneCell(model, WORK)
    drives = dict.fromkeys([model.default_drive, 0.5, 0.75, 0.25, 1.0] if model.driven else [0.0])
    tried: list[tuple[Bursts, str | None]] = []
    for G in drives:
        for run in islice(cell.runs(model.t_max, G, 1e-5), 4 if model.driven else LONGEST):
            found = _bursts(model, run)
            if found.whole and len(_cycles(found.times)) >= 2 and _has_repeated(found):
                return _checked(_with_settings(model, found), G)
            if found.steady:
                break
        tried.append((found, run.failure if run.t[-1] < model.t_max else None))
    best, failure = max(tried, key=lambda each: len(each[0].times))
    if len(best.times) > 1:
        return _checked(_with_settings(model, best), model.default_drive)

    level = float(np.abs(best.signal).max(initial=0))
    prominence = best.prominence or rounded(level / 20) or model.peak_prominence
    warning = (
        f"At the file's own values, a lone cell {failure or f'shows no rhythm in {model.signal}'}. "
        f"So peak_prominence is only a guess, {prominence:g}: check it against a trace."
    )
    return recast(Model, model, peak_prominence=prominence, warnings=(*model.warnings, warning))


def _has_repeated(bursts: Bursts) -> bool:
    """Whether the cycles so far are all that there is to see, and not just one episode's bursts."""
    cycles, last = _cycles(bursts.times), bursts.times[-1]
    return bool(bursts.end - last < 1.5 * cycles.max()) and (
        np.ptp(cycles) < 0.05 * cycles.max() or len(cycles) >= 8
    )


def _checked(model: Model, G: float) -> Model:
    """With a warning if a tighter tolerance gives a lone cell another period."""
    shift = sensitivity(model, G)
    warnings = [SENSITIVITY.format(shift)] * (shift > SENSITIVE)
    return replace(model, warnings=(*model.warnings, *warnings))


def sensitivity(model: Model, G: float) -> float:
    """The share by which a lone cell's period moves, or 0 if its cycles scatter by as much."""
    from isletsweep.simulation.lone_cell import LoneCell

    brief, cycles = replace(model, t_max=4 * (model.rhythm or 0)), []
    cell = LoneCell(brief, WORK)
    for rtol in model.rtol, 1e-9:
        run = next(cell.runs(brief.t_max, G, rtol))
        cycles.append(np.diff(_bursts(brief, run).times))
    if not len(cycles[1]):
        return 0.0
    cycles[0] = cycles[0] if len(cycles[0]) else np.array([model.rhythm])
    usual, tight = map(np.mean, cycles)
    return float(abs(usual / tight - 1) * (abs(usual - tight) > max(map(np.std, cycles))))


def _bursts(model: Model, run: "LoneRun") -> Bursts:
    """The prominence lies in the widest gap between the ripple of spikes and the tallest peak."""
    from scipy.signal import find_peaks, peak_widths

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
    top, spikes = heights.max(), find_peaks(voltage, prominence=np.ptp(voltage) / 4)[0]
    ripple = 0.0 if model.signal == model.variables[0] else _ripple(spikes, places, heights)
    rungs = np.sort([0.08 * top, *heights[heights > 0.08 * top]])
    gap = np.argmax(np.diff(np.log(rungs)))
    prominence = min(np.sqrt(rungs[gap] * rungs[gap + 1]), 0.6 * top)
    if prominence < ABOVE_RIPPLE * ripple:
        prominence = np.sqrt(ripple * heights[heights > ripple].min())
    prominence = rounded(prominence)
    places = places[heights >= prominence]
    bounds = np.zeros_like(places), np.full_like(places, len(signal) - 1)
    if top < 0.05 * level and len(places) >= max(0.8 * len(spikes), 20):  # spiking without pause
        return Bursts(signal, step)
    # A burst's onset is sharper than its peak, which may come early or late on a plateau.
    rises = peak_widths(signal, places, 1, (np.full(len(places), prominence), *bounds))[2]
    onsets = t[0] + step * np.unique(rises)
    whole = top > np.ptp(signal) / 2
    return Bursts(signal, step, prominence, onsets.tolist(), end=t[-1], whole=whole)


def _group_starts(times: Floats | Indices, pause: float) -> Indices:
    """Which events follow a gap that is `pause` times the usual one, their harmonic mean."""
    gaps = np.diff(times)
    return np.flatnonzero(gaps * np.mean(1 / gaps) > pause) + 1 if len(gaps) else np.arange(0)


def _ripple(spikes: Indices, peaks: Indices, heights: Floats) -> float:
    """The tallest of the peaks that are not their burst's own. 0 if the voltage does not burst."""
    onsets = spikes[_group_starts(spikes, 4)]
    bursts = np.split(heights, np.searchsorted(peaks, onsets))[1:-1]
    tallest = np.array([np.sort([0, 0, *each])[-2:] for each in bursts]).reshape(-1, 2)
    if not len(tallest) or (ripple := tallest[:, 0].max()) >= np.median(tallest[:, 1]):
        return 0.0
    return float(ripple)


def _cycles(times: Sequence[float]) -> Floats:
    """The lengths of the slowest cycles. In compound bursting, each is an episode of bursts."""
    starts = _group_starts(np.array(times), 2.5)
    return np.diff(np.array(times)[starts] if len(starts) else times)


def _with_settings(model: Unmeasured, bursts: Bursts) -> Model:
    from scipy.signal import find_peaks

    cycles, count = np.diff(bursts.times), len(bursts.times)
    rhythm = rounded(float(max([*cycles, *_cycles(bursts.times)])), 3)
    t_max = model.t_max if model.states_t_max else rounded(12 * rhythm)
    # The longest interval at which no peak is lost, within what a large islet can record.
    interval = min(t_max / 3600, float(np.median(cycles)) / 30)
    while interval > max(bursts.step, t_max / 20_000):
        thinned = bursts.signal[:: round(interval / bursts.step)]
        if abs(len(find_peaks(thinned, prominence=bursts.prominence)[0]) - count) <= count // 50:
            break
        interval /= 2
    return recast(
        Model,
        model,
        t_max=t_max,
        sample_interval=rounded(max(interval, t_max / 40_000)),
        peak_prominence=bursts.prominence,
        rhythm=rhythm,
    )


def recast(kind: type[Model], model: Model, **changes: Any) -> Model:
    return kind(**{each.name: getattr(model, each.name) for each in fields(Model)} | changes)
