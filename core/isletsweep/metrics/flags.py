"""Doubts about a run: the reasons why a longer or finer one might be judged otherwise."""

from collections.abc import Iterator

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.metrics import synchrony
from isletsweep.metrics.activity import spiking
from isletsweep.metrics.behaviour import MOST, behaviour, calm
from isletsweep.metrics.cycles import cycles
from isletsweep.metrics.metric import Metric, Signals, Values
from isletsweep.metrics.thresholds import Thresholds

FLAGS = ("few_cycles", "unsettled", "stimulus_in_window", "long_step", "strong_noise")
PASSING = 0b111
"""The bits of those that a longer run can clear."""
ENOUGH_BURSTS = 3
"""They hold two whole cycles."""
DRIFT = 0.1
"""Of a cycle's length, the signal's range or the rate of spikes."""
SYNCHRONY_DRIFT = 0.02
CREEP = 0.005
"""Of a variable's size. A slow one can creep for long before the voltage or the signal shows it."""
STEADILY = 0.25
"""Of its range. A straight line moves by half of that, and a cycle that is cut short by less."""
LONG_WAIT = 1.5
"""In longest cycles. A rhythm that is missing for so long has only begun, or has ended."""


def has_few_cycles(signals: Signals) -> bool:
    """Whether some population's verdict hangs on cells that have shown too little."""
    cells, spikes = signals.once(behaviour), signals.once(spiking).spikes
    events = np.where(cells.bursts > 0, cells.bursts, spikes)
    # A signal that wanders as far as a peak needs will show some, given time.
    may_oscillate = (cells.bursts > 0) | (cells.active & signals.moving)
    return any(
        (doing[own].mean() >= MOST) != ((doing & (count >= ENOUGH_BURSTS))[own].mean() >= MOST)
        for own in _populations(signals).values()
        for doing, count in ((cells.active, events), (may_oscillate, cells.bursts))
    )


def drifts(signals: Signals) -> Iterator[tuple[str, float]]:
    """Each thing that may still change, and by how many times more than is borne."""
    cells, voltage = signals.once(behaviour), signals.once(spiking)
    timing, (_, earlier, later, low, high) = signals.once(cycles), signals.levels
    for k, own in _populations(signals).items():
        oscillates = cells.oscillates[own].mean() >= MOST
        # In a half with under two cycles, the level depends on where they are cut.
        if not oscillates or cells.bursts[own].mean() >= 4:
            scale = max((high - low)[own].mean(), signals.prominence) or 1
            yield "level", abs((later - earlier)[own].mean()) / (DRIFT * scale)
            for course in signals.courses[k : k + 1]:
                yield "variable", _creep(course) / CREEP
        if oscillates:
            yield "period", abs(np.median(np.nan_to_num(timing.trend[own]))) / DRIFT
            yield "rhythm", np.median(np.nan_to_num(timing.wait[own])) / LONG_WAIT
        elif cells.active[own].mean() >= MOST:
            spikes, late = voltage.spikes[own].mean(), voltage.later[own].mean()
            yield "spikes", (abs(2 * late - spikes) - 2) / (DRIFT * spikes / 2)
    if cells.oscillates[signals.judged].mean() >= MOST:
        first, second = _synchrony_by_halves(signals)
        # Chaos moves R to and fro. That matters only if it is on its way across the threshold.
        ends = sorted([(first + second) / 2, min(2 * second - first, 1)])
        crosses = ends[0] < Thresholds.synchrony < ends[1]
        yield "synchrony", crosses * abs(second - first) / SYNCHRONY_DRIFT


def _creep(course: Floats) -> float:
    """The most that a variable moves steadily from the second quarter to the last, for its size."""
    if len(course) < 4:
        return 0
    _, earlier, _, later = (each.mean(axis=0) for each in np.array_split(course, 4))
    moves, sizes = abs(later - earlier), abs(course).max(axis=0, initial=1)
    return float((moves / sizes).max(where=moves > STEADILY * np.ptp(course, axis=0), initial=0))


def _synchrony_by_halves(signals: Signals) -> list[float]:
    """Of all cells or, where population 1 runs ahead as in a resonance, of population 2."""
    sums, cells = signals.once(synchrony.among_judged).once(synchrony.phasors), signals.judged
    first, second, *_ = (*signals.judged_means(signals.once(behaviour).bursts).populations, None)
    if first and second and first >= Thresholds.ratio_low * second:
        sums, cells = sums[:, 1:2], cells & (signals.layout == 2)
    return [each.mean() / cells.sum() for each in np.array_split(abs(sums.sum(axis=1)), 2)]


def _populations(signals: Signals) -> dict[int, np.ndarray]:
    members = (signals.judged & (signals.layout == k + 1) for k in range(signals.populations))
    return {k: own for k, own in enumerate(members) if own.any()}


def flags(signals: Signals) -> Values:
    judged = signals.once(calm)
    unsettled = len(judged.t) > 1 and any(excess > 1 for _, excess in drifts(judged))
    raised = [has_few_cycles(judged), unsettled, bool(signals.changes)]
    raised += [word in signals.doubts for word in FLAGS[len(raised) :]]
    return Values(float(sum(flag << bit for bit, flag in enumerate(raised))))


def in_words(bits: float) -> str:
    return " ".join(word for bit, word in enumerate(FLAGS) if int(bits) >> bit & 1)


METRICS = [
    Metric(
        name="flags",
        label="doubts",
        definition="Why a longer run might be judged otherwise.",
        compute=flags,
        per_population=False,
        words=FLAGS,
    ),
    Metric(
        name="t_end",
        label="time taken to settle",
        unit="{t}",
        definition='When a run with t_max = "auto" ended.',
        compute=lambda signals: Values(float(signals.t[-1])),
        per_population=False,
        request="auto",
        colours="cividis",
    ),
]
