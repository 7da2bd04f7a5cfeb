"""Build a task's network and lay out its populations."""

import json
from collections import OrderedDict

import numpy as np

from isletsweep import limits, networks
from isletsweep.networks import Network
from isletsweep.networks.layouts import Layout
from isletsweep.sweeps.seeds import stream
from isletsweep.sweeps.tasks.inputs import (
    Blobs,
    Inputs,
    NetworkFile,
    NetworkInputs,
    canonical,
    fetch,
)

_KEPT_NETWORKS = 16
_built: OrderedDict[str, tuple[Network, Layout | None]] = OrderedDict()


def build_network(recipe: NetworkInputs, blobs: Blobs) -> tuple[Network, Layout | None]:
    """The network, and the layout that its file gives. Most tasks share a recent one's."""
    name = canonical(recipe)
    built = _built.pop(name, None) or _build(recipe, blobs)
    _built[name] = built
    if len(_built) > _KEPT_NETWORKS:
        _built.popitem(last=False)
    return built


def _build(recipe: NetworkInputs, blobs: Blobs) -> tuple[Network, Layout | None]:
    match recipe["kind"]:
        case "hcp":
            return networks.hcp(recipe["radius"]), None
        case "sheet":
            return networks.sheet(recipe["radius"]), None
        case "packed":
            draws = stream(recipe["seed"], "network", recipe["realisation"])
            return networks.packed(recipe["cells"], recipe["neighbours"], seed=draws), None
        case "watts_strogatz":
            draws = stream(recipe["seed"], "network", recipe["realisation"])
            size = recipe["cells"], recipe["degree"], recipe["rewiring"]
            return networks.watts_strogatz(*size, seed=draws), None
        case "barabasi_albert":
            draws = stream(recipe["seed"], "network", recipe["realisation"])
            return networks.barabasi_albert(
                recipe["cells"], recipe["attachments"], seed=draws
            ), None
        case _:
            return _read(recipe, blobs)


def _read(recipe: NetworkFile, blobs: Blobs) -> tuple[Network, Layout | None]:
    from isletsweep.networks import files

    options = {key: value for key, value in recipe.items() if key not in ("kind", "file")}
    if "positions" in recipe:
        options["positions"] = fetch(blobs, recipe["positions"])
    measured = files.READERS[recipe["kind"]](
        fetch(blobs, recipe["file"]), **options, max_cells=limits.CELLS, max_edges=limits.EDGES
    )
    return measured.network, measured.layout


def build_islet(inputs: Inputs, blobs: Blobs) -> tuple[Network, Layout, int | None]:
    """The network, each cell's population, and how many swaps of sorting that took."""
    network, measured = build_network(inputs["network"], blobs)
    recipe = inputs["layout"]
    if isinstance(recipe, str):
        return network, np.array(json.loads(fetch(blobs, recipe)), np.int8), None
    if recipe is None:
        assert measured is not None
        return network, measured, None

    from isletsweep.sorting import sort

    run = sort(
        network,
        recipe["fractions"],
        direction=recipe["direction"],
        swaps=recipe["swaps"],
        seed=stream(inputs["seed"], "sorting", inputs["realisation"]),
    )
    return network, run.layout(), run.swaps
