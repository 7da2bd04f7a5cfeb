"""Draw what is random in a task: spreads, lost junctions, silenced cells and the initial state."""

import json
from dataclasses import replace
from typing import Any

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.metrics.metric import Signals
from isletsweep.metrics.picks import FLAGGED_BY, RANKINGS
from isletsweep.metrics.registry import PER_CELL
from isletsweep.models import Model, cell_constants, split_name
from isletsweep.networks import Network
from isletsweep.networks.layouts import Layout
from isletsweep.simulation import Silence
from isletsweep.sweeps.seeds import stream
from isletsweep.sweeps.tasks.inputs import Blobs, Inputs, fetch


def _lognormal(inputs: Inputs, name: str, spread: Floats) -> Floats:
    """Factors with mean 1 and coefficient of variation `spread`.

    The normal draws do not depend on the spread, so a sweep over it widens one fixed pattern.
    """
    draws = stream(inputs["seed"], f"spread of {name}", inputs["realisation"])
    variance = np.log1p(spread**2)
    return np.exp(np.sqrt(variance) * draws.standard_normal(len(spread)) - variance / 2)


def constants(inputs: Inputs, model: Model, layout: Layout) -> dict[str, float | Floats]:
    every = cell_constants(model, layout, inputs["constants"])
    made = {name: value for name, value in every.items() if not np.isnan(value).any()}
    spreads: dict[str, Floats] = {}
    # Sorted, "g_L" comes before "g_L1", which overrides it in its own population.
    for key, spread in sorted(inputs["spreads"].items()):
        if key != "g_coup" and (split := split_name(model, key)):
            name, population = split
            cells = slice(None) if population is None else layout == population
            spreads.setdefault(name, np.zeros(len(layout)))[cells] = spread
    for name, per_cell in spreads.items():
        made[name] = made[name] * _lognormal(inputs, name, per_cell)
    return made


def junctions(inputs: Inputs, network: Network) -> Network:
    """The network as it is coupled. A junction that is not lost keeps its draw of the spread."""
    count = len(network.edges)
    if "g_coup" in inputs["spreads"]:
        factors = _lognormal(inputs, "g_coup", np.full(count, inputs["spreads"]["g_coup"]))
        given = 1.0 if network.weights is None else network.weights
        network = replace(network, weights=given * factors)
    if "junction_loss" not in inputs:
        return network
    order = stream(inputs["seed"], "junction loss", inputs["realisation"]).permutation(count)
    kept = np.sort(order[round(inputs["junction_loss"] * count) :])
    weights = None if network.weights is None else network.weights[kept]
    return replace(network, edges=network.edges[kept], weights=weights)


def silenced(
    inputs: Inputs, network: Network, layout: Layout, unsilenced: Signals | None = None
) -> Silence | None:
    """The first cells of one fixed order, so that a larger share includes a smaller one.

    A pick such as hubs takes its order from the `unsilenced` run. It passes over any cell that
    cannot be one there, such as one that rests.
    """
    if (given := inputs["silence"]) is None:
        return None
    order = stream(inputs["seed"], "silence", inputs["realisation"]).permutation(network.cells)
    if given["pick"] == "best_connected":
        weights = None if network.weights is None else np.repeat(network.weights, 2)
        strength = np.bincount(network.edges.ravel(), weights, minlength=network.cells)
        order = order[np.argsort(-strength[order], kind="stable")]
    among = layout == given["population"] if "population" in given else np.ones(len(layout), bool)
    if unsilenced is not None:
        order = RANKINGS[given["pick"]](unsilenced)
        if "share" not in given:
            flagged = PER_CELL[FLAGGED_BY[given["pick"]]].compute(unsilenced)
            order = order[:0] if flagged is None else np.flatnonzero(flagged)
        peaks = PER_CELL["peaks"].compute(unsilenced)
        if given["pick"] != "first_responders" and peaks is not None:
            # Resting cells still correlate, through their drift. Only a response needs no peak.
            order = order[peaks[order] > 0]
    cells = np.sort(order[among[order]][: round(given.get("share", 1) * among.sum())])
    return Silence(
        cells=cells, start=given["start"], stop=given.get("stop"), voltage=given.get("voltage")
    )


def start(inputs: Inputs, blobs: Blobs) -> dict[str, Any]:
    """The argument of `simulate` that gives the initial state, or draws it."""
    if isinstance(state := inputs["initial_state"], str):
        return {"initial_state": json.loads(fetch(blobs, state))}
    return {"seed": stream(inputs["seed"], "ic", state)}
