"""Compile or load a task's kernels before it starts, and say when that takes a while."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np
from numba.core import event
from numba.core.registry import cpu_target

from isletsweep.compiler.emitting import size
from isletsweep.compiler.jit import WAITING, warm
from isletsweep.metrics.inputs import signals_of
from isletsweep.metrics.registry import chosen, measure
from isletsweep.models import Model
from isletsweep.networks import hcp
from isletsweep.simulation import warm_up
from isletsweep.simulation.solver.stepping import advance
from isletsweep.simulation.solver.variants import variant_of
from isletsweep.sorting import clusters, sort, sortedness
from isletsweep.sweeps.tasks.cell_model import model_of
from isletsweep.sweeps.tasks.inputs import Blobs, Inputs

SECONDS, SECONDS_A_PART = 4.0, 0.012
"""To compile any solver, and for each part of its formulas, on a recent core."""


def prepare(inputs: Inputs, blobs: Blobs | None = None) -> None:
    """Those that most such tasks need, so that a task's time is its own."""
    settings = inputs["simulation"]
    _warm_up(model_of(inputs, blobs or {}), settings["precision"], settings["method"])


@lru_cache(maxsize=64)
def _warm_up(model: Model, precision: str, method: str) -> None:
    network = hcp(1.5)
    layout = 1 + np.arange(network.cells) % 2
    pulses = np.eye(8, network.cells, dtype=precision)
    signals = signals_of(range(8), pulses, layout, prominence=1.0)
    # The longest first. A mixed islet's solver depends on which couplings its point has.
    warm(
        [
            *[partial(warm_up, model, precision, method)] * (not model.type_names),
            partial(sort, network, 0.5),
            partial(measure, signals, ["period"]),
            *(
                partial(measure, replace(signals, spikes=pulses.astype(np.uint8)), [x])
                for x in chosen()
            ),
            partial(sortedness, network, layout),
            partial(clusters, network, layout),
        ]
    )


def start(tell: Callable[[float], None]) -> None:
    """Set numba up. `tell` then gets about how many seconds a solver takes to compile, then 0."""

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, began: Any) -> None:
            if began.data["dispatcher"] is advance:
                kinds = variant_of(began.data["args"][0][0]).kinds
                parts = sum(
                    size(kind.equations.rates) * (1 + kind.method.jacobian) for kind in kinds
                )
                tell(SECONDS + SECONDS_A_PART * parts)

        def on_end(self, ended: Any) -> None:
            if ended.data["dispatcher"] is advance:
                tell(0)

    for kind in (WAITING, "numba:compile"):
        event.register(kind, Listener())
    cpu_target.target_context.refresh()
