"""What the metrics cost, in CPU time on one core: python -m benchmarks.metrics [PART ...]

Prints the tables of docs/metrics.md.
"""

import argparse
import os
import time
from dataclasses import replace
from functools import partial
from itertools import cycle, product
from unittest.mock import patch

import numpy as np
from numba import njit
from scipy import fft

from benchmarks.markdown import show
from isletsweep.metrics.hub_settings import HubSettings
from isletsweep.metrics.inputs import signals_from
from isletsweep.metrics.registry import METRICS, chosen, measure
from isletsweep.runtime.machine import cpu_name
from isletsweep.simulation import simulating
from isletsweep.simulation.solver.spikes import COUNT_EVERY, count_spikes
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks.compute import compute_result, record

QUIET, ACTIVE = {"G": 0.3, "g_coup": 10}, {"G": 0.52, "g_coup": 10}


def inputs_of(**parameters):
    plan, _ = survey(validate_spec({"parameters": {"swaps": 120} | parameters}))
    return plan.recipe.inputs(plan.space.point(0))


def signals_of(recording):
    return signals_from(recording, prominence=recording.peak_prominence)


def seconds(call):
    began = time.process_time()
    call()
    return time.process_time() - began


def least(rounds, *calls):
    """Each call's least time. They take turns, since a shared machine's speed drifts."""
    return np.min([[seconds(call) for call in calls] for _ in range(rounds)], axis=0)


def scipy_synchrony(signal, padded):
    """R by scipy.fft: in float32, 32 cells at a time so that they stay in the cache.

    The transform is either at the signal's own awkward length, or a convolution at a fast one.
    """
    samples, cells = signal.shape
    gain = -1j * np.sign(samples - 2 * np.arange(samples // 2 + 1))
    gain[0], length = 0, samples
    if padded:
        length, impulse = fft.next_fast_len(2 * samples - 1, real=True), fft.irfft(gain, samples)
        gain = fft.rfft(np.r_[impulse, np.zeros(length - 2 * samples + 1), impulse[1:]])
    gain, sums = gain.astype(np.complex64), np.zeros((2, samples))
    for first in range(0, cells, 32):
        x = np.ascontiguousarray(signal[:, first : first + 32].T)
        x = x - x[:, :1]
        x -= x.mean(axis=1, keepdims=True)
        spectrum = fft.rfft(x, length)
        spectrum *= gain
        y = fft.irfft(spectrum, length, overwrite_x=True)[:, :samples]
        shrink = 1 / np.sqrt(x * x + y * y + np.float32(1e-37))
        sums += [np.einsum("it,it->t", part, shrink) for part in (x, y)]
    return np.hypot(*sums).mean() / cells


def hilbert():
    inputs = inputs_of(**QUIET)
    signals = signals_of(record(inputs, {}))
    ways = {
        "our kernel": lambda: measure(replace(signals), "R")["R"],
        "scipy.fft": lambda: scipy_synchrony(signals.signal, padded=False),
        "scipy.fft, as a padded convolution": lambda: scipy_synchrony(signals.signal, padded=True),
    }
    task, *times = least(7, lambda: compute_result(inputs, {}), *ways.values())
    rows = [
        (name, f"{way():.6f}", f"{1e3 * each:.0f}", f"{1e3 * (task - times[0] + each):.0f}")
        for (name, way), each in zip(ways.items(), times, strict=True)
    ]
    show(["R by", "R", "ms", "a quiet task, ms"], rows)


@njit
def _count(system, counter, times):
    for _ in range(times):
        count_spikes(system, counter, 0.0, -1.0)
    count_spikes(system, counter, 0.0, np.inf)


def counting(inputs):
    """A function that counts spikes as the solver does, over so many steps."""
    runs, solve = [], simulating.solve
    with patch.object(simulating, "solve", lambda *args: runs.append(solve(*args)) or runs[0]):
        record(inputs, {})

    def count(steps):
        runs[0].spikes.taken[0] = 0
        _count(runs[0].system, runs[0].spikes, steps // COUNT_EVERY)

    return count


def defaults():
    """Every G and g_coup of the main sweep, with the swaps spread over their range."""
    shape = ["amplitude", "period", "duty_cycle"]
    evidence = [name for name in chosen() if name not in ("P", "R", *shape)]
    compute_result(warm := inputs_of(**ACTIVE), {})
    counter, totals = counting(warm), {g_coup: np.zeros(4) for g_coup in (1, 2, 10)}
    points = product(totals, np.linspace(0.3, 0.55, 10).tolist())
    for (g_coup, G), swaps in zip(points, cycle([0, 99, 180, 33, 132, 66, 165])):
        inputs, began = inputs_of(G=G, g_coup=g_coup, swaps=swaps), time.process_time()
        signals = signals_of(recording := record(inputs, {}))
        measure(signals, "PR")
        whole = time.process_time() - began
        (spikes,) = least(2, partial(counter, recording.steps))
        before = whole - spikes
        extra = [seconds(partial(measure, signals, names)) for names in (shape, evidence)]
        totals[g_coup] += np.array([before, *extra, spikes]) / 10
    rows = [
        (name, f"{1e3 * before:.0f}", *(f"{each / before:.1%}" for each in extra))
        for name, (before, *extra) in (totals | {"all": sum(totals.values()) / 3}).items()
    ]
    added = [", ".join(shape), ", ".join(evidence), "counting spikes"]
    show(["g_coup", "mean task with P and R, ms", *added], rows)


def requested():
    signals = signals_of(record(inputs_of(**ACTIVE), {}))
    cases = [
        ("hubs", "at the default correlation", {}),
        ("hubs", "at a mean degree of 8", {"hubs": HubSettings(mean_degree=8)}),
        ("waves", "", {}),
        ("response", "", {"step": (signals.t[100], signals.t[-1])}),
    ]

    def cost(word, changes):
        names = [name for name, metric in METRICS.items() if metric.request == word]
        return least(3, lambda: measure(replace(signals, **changes), names))[0]

    rows = [
        (f"`{word}` {how}".strip(), f"{1e3 * cost(word, changes):.0f}")
        for word, how, changes in cases
    ]
    show(["request", "ms"], rows)


def windows():
    """A staircase with a read-out: measured as a whole, and on each step."""
    thirds = {f"step{k}": [9e4 * k, 9e4 * (k + 1)] for k in (1, 2, 3)}
    steps = {"G": [[18e4, 0.5], [18e4, 0.6], [27e4, 0.6], [27e4, 0.7]]}
    spec = {"parameters": {"g_coup": 10}, "protocol": steps, "readouts": {"secretion": "c^4"}}
    specs = (spec | {"windows": each} for each in ({"all": [9e4, 36e4]}, thirds))
    plans = [survey(validate_spec(each))[0] for each in specs]
    tasks = [partial(compute_result, plan.recipe.inputs(plan.point(0)), {}) for plan in plans]
    one, three = least(5, *tasks)
    show(
        ["one window, ms", "three, ms", "ratio"],
        [[f"{1e3 * one:.0f}", f"{1e3 * three:.0f}", f"{three / one:.2f}"]],
    )


def main():
    parts = {part.__name__: part for part in (hilbert, defaults, requested, windows)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(parts)}; default all")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(parts):
        parser.error(f"no part {unknown.pop()!r}; choose from {', '.join(parts)}")
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    print(f"One core of {cpu_name()}.")
    for name in options.parts or parts:
        parts[name]()


if __name__ == "__main__":
    main()
