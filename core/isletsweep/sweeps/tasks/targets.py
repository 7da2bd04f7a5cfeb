"""Pick a task's cells, and silence, remove or stimulate them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from isletsweep.arrays import Indices
from isletsweep.metrics.metric import Signals
from isletsweep.metrics.picks import FLAGGED_BY, RANKINGS
from isletsweep.metrics.registry import PER_CELL
from isletsweep.models import Model, split_name
from isletsweep.models.model import COUPLING
from isletsweep.networks import Network
from isletsweep.networks.layouts import Layout
from isletsweep.networks.network import coupled
from isletsweep.simulation import Recording, Silence
from isletsweep.simulation.groups import joined
from isletsweep.simulation.protocols import Stimulus
from isletsweep.sweeps.seeds import stream
from isletsweep.sweeps.tasks.cells import Constants
from isletsweep.sweeps.tasks.inputs import Inputs, TargetInputs


def picked(
    inputs: Inputs,
    given: TargetInputs,
    model: Model,
    network: Network,
    layout: Layout,
    constants: Constants,
    untouched: Callable[[], Signals],
) -> Indices:
    """The first cells of one fixed order, so that a larger share includes a smaller one.

    Ties fall at random. A pick such as hubs takes its order from the `untouched` run.
    """
    kind, *words = given["pick"].split()
    order = stream(inputs["seed"], "silence", inputs["realisation"]).permutation(network.cells)
    if kind in RANKINGS:
        signals, cells = untouched().of_type(given.get("population"))
        order = cells[_by_role(kind, signals, "share" in given)]
    elif kind == "cells":
        order = np.array(words, int)
    elif kind != "random":
        order = order[
            np.argsort(_ranks(kind, words, model, network, layout, constants)[order], kind="stable")
        ]
    among = layout == given["population"] if "population" in given else np.ones(len(layout), bool)
    if kind in ("highest", "lowest") and (split := split_name(model, words[0])):
        numbers = range(1, layout.max() + 1) if split[1] is None else [split[1]]
        among &= np.isin(layout, [k for k in numbers if model.has(split[0], k)])
    return np.sort(order[among[order]][: round(given.get("share", 1) * among.sum())])


def _ranks(
    kind: str,
    words: list[str],
    model: Model,
    network: Network,
    layout: Layout,
    constants: Constants,
) -> np.ndarray:
    if kind == "near":
        assert network.positions is not None
        return np.asarray(
            np.linalg.norm(network.positions - np.array(words, float), axis=1).round(9)
        )
    if kind == "best_connected":
        network = coupled(joined(model, layout, network), constants.get(COUPLING, 1.0))
        weights = None if network.weights is None else np.repeat(network.weights, 2)
        return -np.bincount(network.edges.ravel(), weights, minlength=network.cells)
    name, _ = split_name(model, words[0]) or ("", None)
    values = np.full(network.cells, constants.get(name, 1.0))
    return values if kind == "lowest" else -values


def _by_role(kind: str, signals: Signals, ranks_all: bool) -> Indices:
    """It passes over any cell that cannot have the role, such as one that rests."""
    order = RANKINGS[kind](signals)
    if not ranks_all:
        flagged = PER_CELL[FLAGGED_BY[kind]].compute(signals)
        order = order[:0] if flagged is None else np.flatnonzero(flagged)
    peaks = PER_CELL["peaks"].compute(signals)
    # Resting cells still correlate, through their drift. Only a response needs no peak.
    return order if kind == "first_responders" or peaks is None else order[peaks[order] > 0]


def acted_on(
    given: TargetInputs, cells: Indices, network: Network, run: Callable[..., Recording]
) -> Recording:
    """`run` takes the arguments of `simulate` that the action needs."""
    chosen, start, stop = (
        np.isin(np.arange(network.cells), cells),
        given["start"],
        given.get("stop"),
    )
    if "constants" in given:
        stimulus = Stimulus(cells, given["constants"], start, stop)
        return replace(run(stimulus=stimulus), picked=chosen)
    if not given.get("remove"):
        return run(silence=Silence(cells, start, stop, given.get("voltage")))
    return run(removed=cells)
