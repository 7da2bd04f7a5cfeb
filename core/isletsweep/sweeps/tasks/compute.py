"""Compute one task: sort, simulate, and measure or trace."""

import gzip
import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numba.core.event import install_timer

from isletsweep import __version__
from isletsweep.metrics.hub_settings import HubSettings
from isletsweep.metrics.inputs import signals_from
from isletsweep.metrics.metric import Signals
from isletsweep.metrics.registry import MetricValues, declared, measure
from isletsweep.networks import Network
from isletsweep.networks.layouts import Layout
from isletsweep.runtime.machine import cores, cpu_name
from isletsweep.simulation import Recording, simulate
from isletsweep.sorting import clusters, sortedness
from isletsweep.sweeps.tasks import cells, targets
from isletsweep.sweeps.tasks.cell_model import model_of
from isletsweep.sweeps.tasks.inputs import FIRST_METRICS, NUMERICS, Blobs, Inputs, in_window
from isletsweep.sweeps.tasks.islet import build_islet
from isletsweep.sweeps.tasks.outcome import Provenance, Result
from isletsweep.sweeps.tasks.settling import settled

Threads = int | Callable[[], int]
_MOST_WATCHED_SAMPLES = 120_000
"""Resolves the spikes of a run twice the usual length, and keeps any trace to some megabytes."""


def compute_result(inputs: Inputs, blobs: Blobs, threads: Threads = 1) -> Result:
    began, compiling = time.perf_counter(), [0.0]
    # Spreads and ramps compile at their first task, which would skew the time remaining.
    with install_timer("numba:compiler_lock", compiling.append):
        network, layout, swaps = build_islet(inputs, blobs)
        recording = _simulate(inputs, blobs, network, layout, threads)
        metrics = _measure(inputs, recording, inputs.get("metrics", FIRST_METRICS))
        how_sorted = sortedness(network, layout, populations=inputs["populations"])
    return Result(
        cells=network.cells,
        edges=len((recording.network or network).edges),
        sortedness=None if math.isnan(how_sorted) else how_sorted,
        clusters=clusters(network, layout),
        metrics=metrics,
        swaps=swaps,
        method=recording.method,
        steps=recording.steps,
        rejected=recording.rejected,
        evaluations=recording.evaluations,
        seconds=time.perf_counter() - began - sum(compiling),
        version=__version__,
        numerics=NUMERICS,
        cpu=cpu_name(),
    )


def record(
    inputs: Inputs, blobs: Blobs, stored: Provenance | None = None, watch: Sequence[int] = ()
) -> Recording:
    """Run a point again. Its note says so if it has not given the `stored` result."""
    network, layout, _ = build_islet(inputs, blobs)
    recording = _simulate(inputs, blobs, network, layout, cores(), watch)
    return _compared(inputs, recording, stored) if stored else recording


def compute_trace(
    inputs: Inputs, blobs: Blobs, watch: Sequence[int], stored: Provenance, threads: Threads = 1
) -> bytes:
    """A finished point's time courses. By default, watch a cell per population."""
    from pydantic import TypeAdapter

    from isletsweep.results.trace import Trace, trace_of
    from isletsweep.sweeps.tasks.caption import caption

    network, layout, _ = build_islet(inputs, blobs)
    watch = list(watch) or np.unique(layout, return_index=True)[1].tolist()
    recording = _compared(inputs, _simulate(inputs, blobs, network, layout, threads, watch), stored)
    made = trace_of(recording, network, cells=watch, hubs=inputs.get("hubs"))
    model, spans = recording.cell_model, inputs.get("windows", [])
    heading, alike = caption(inputs, model, network.cells), cells.are_alike(inputs, model)
    made = replace(made, caption=heading, alike=alike, windows=spans)
    return gzip.compress(TypeAdapter(Trace).dump_json(made), 4)


def _compared(inputs: Inputs, recording: Recording, stored: Provenance) -> Recording:
    P, R, stored_P, stored_R = (
        metrics[name] or 0.0
        for metrics in (_measure(inputs, recording, "PR"), stored.metrics)
        for name in "PR"
    )
    if abs(P - stored_P) <= 1e-6 and abs(R - stored_R) <= 1e-4:
        return recording
    origin = ", ".join(filter(None, [f"numerics {stored.numerics}", stored.cpu]))
    note = (
        f"This run gave P = {P:.4f} and R = {R:.4f} (version {__version__}, numerics {NUMERICS}, "
        f"{cpu_name()}), but the stored result is P = {stored_P:.4f} and R = {stored_R:.4f} "
        f"(version {stored.version}, {origin}). Where the dynamics are chaotic, "
        "rounding alone leads to another trajectory."
    )
    return replace(recording, note=" ".join(filter(None, [recording.note, note])))


def _simulate(
    inputs: Inputs,
    blobs: Blobs,
    network: Network,
    layout: Layout,
    threads: Threads,
    watch: Sequence[int] = (),
) -> Recording:
    model, settings = model_of(inputs, blobs), inputs["simulation"]
    contacts, network = network, cells.junctions(inputs, network)
    constants = cells.constants(inputs, blobs, model, network, layout)
    solve = partial(
        simulate,
        network=network,
        contacts=contacts,
        threads=threads,
        layout=layout,
        G=inputs["G"],
        g_coup=inputs["g_coup"],
        model=model,
        constants=constants,
        protocol=inputs.get("protocol"),
        readouts=inputs.get("readouts"),
        windows=inputs.get("windows", ()),
    )

    def stretch(**changes: Any) -> Recording:
        given: dict[str, Any] = {**settings, **cells.start(inputs, blobs), **changes}
        window = given["t_max"] - given["transient"]
        fine = max(given["sample_interval"] / 20, window / _MOST_WATCHED_SAMPLES)
        return solve(watch_interval=fine, **given)

    def run(**options: Any) -> Recording:
        if "auto" not in inputs:
            return stretch(**options)
        return settled(
            partial(stretch, **options), partial(_measure, inputs), settings, inputs["auto"]
        )

    if not (target := inputs["silence"] or inputs.get("target")):
        return run(watch=watch)
    chosen = targets.picked(
        inputs, target, model, network, layout, constants, lambda: _signals(inputs, run())
    )
    return targets.acted_on(target, chosen, network, partial(run, watch=watch))


def _measure(inputs: Inputs, recording: Recording, names: Sequence[str]) -> MetricValues:
    parts = [recording.between(*span) for span in inputs.get("windows", ())] or [recording]
    found = {
        in_window(number, column): value
        for number, part in enumerate(parts)
        for column, value in measure(_signals(inputs, part), names).items()
    }
    if "auto" in inputs:
        first = inputs["simulation"]["t_max"] - inputs["simulation"]["transient"]
        for name, value in found.items():
            if value and (column := declared(name)) and column.metric.threshold == "peaks":
                found[name] = value * first / recording.window
        found["t_end"] = float(recording.t[0] + recording.window)
    return found


def _signals(inputs: Inputs, recording: Recording) -> Signals:
    return signals_from(
        recording,
        populations=inputs["populations"],
        hubs=HubSettings.of(inputs.get("hubs")),
    )
