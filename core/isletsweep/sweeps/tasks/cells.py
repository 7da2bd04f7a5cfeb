"""A task's cells and junctions: each one's constants, weight and start."""

import json
import math
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.compiler.expressions import Program, names_in
from isletsweep.errors import InputError
from isletsweep.models import Model, cell_constants, split_name
from isletsweep.models.files.ode.equations import formula_of
from isletsweep.models.model import OURS, checked_constant
from isletsweep.networks import Network
from isletsweep.networks.layouts import Layout
from isletsweep.networks.network import with_junctions
from isletsweep.sweeps import cell_table, spreads
from isletsweep.sweeps.seeds import stream
from isletsweep.sweeps.tasks.inputs import Blobs, Inputs, fetch

Constants = dict[str, float | Floats]


def constants(
    inputs: Inputs, blobs: Blobs, model: Model, network: Network, layout: Layout
) -> Constants:
    """From `parameters`, then the table, then the formulas, and then the spreads."""
    every = cell_constants(model, layout, inputs["constants"])
    made = {name: value for name, value in every.items() if not np.isnan(value).any()}

    def now(name: str) -> Any:
        return made.get(name, model.settable[name].default)

    replaced, formulas, columns = own_values(inputs, blobs, model, network.cells)
    for key in sorted(replaced):  # so "g_L" comes before "g_L1", which overrides it
        name, own = _cells_of(model, key, layout)
        made[name] = np.where(own, replaced[key], now(name))
    places = {} if network.positions is None else dict(zip("xyz", network.positions.T, strict=True))
    for key, (formula, names) in sorted(formulas.items()):
        name, own = _cells_of(model, key, layout)
        field = f"cells.formulas.{key.removeprefix(OURS)}"
        known = {**places, "degree": network.degrees * 1.0, **columns, "swept": now(name)}
        if lacking := [each for each in names if each not in known]:
            cause = (
                "A constant does not change in time" if "t" in lacking else "It has no positions"
            )
            raise InputError(f"this network's cells have no {lacking[0]}. {cause}.", field)
        (value,) = formula.run(known.__getitem__)
        value = value if own.all() else np.where(own, value, now(name))
        made[name] = checked_constant(field, value, model.settable[name].domain, network.cells)

    widths: dict[str, Floats] = {}
    for key, spread in sorted(inputs["spreads"].items()):
        if key != "g_coup":
            name, own = _cells_of(model, key, layout)
            widths.setdefault(name, np.zeros(len(layout)))[own] = spread
    kinds = sorted(inputs.get("cells", {}).get("distributions", {}).items())
    for name, per_cell in widths.items():
        draw = partial(_factors, inputs, name, spreads.keeps_sign(model, name))
        own_kinds = np.full(len(layout), "lognormal")
        for key, kind in (each for each in kinds if each[0] != "g_coup"):
            other, own = _cells_of(model, key, layout)
            own_kinds[own & (other == name)] = kind
        factors = (draw(kind, per_cell * (own_kinds == kind)) for kind in np.unique(own_kinds))
        made[name] = now(name) * math.prod(factors)
    return made


def _cells_of(model: Model, key: str, layout: Layout) -> tuple[str, NDArray[np.bool_]]:
    """The constant that a key sets, and in which cells."""
    name, population = split_name(model, key) or (key, None)
    return name, layout == population if population else layout > 0


def tells_populations_apart(model: Model, keys: Iterable[str]) -> bool:
    """Given the keys that set constants or their spreads."""
    if model.type_names:
        return True
    keys = [*keys]
    named = [
        split_name(model, key) or split_name(model, key.removesuffix("_spread")) for key in keys
    ]
    paired = {(name, None) for name, each in model.constants.items() if np.ndim(each.default)}
    is_numbered = any(split and split[1] for split in named)
    return is_numbered or not paired <= {split_name(model, key) for key in keys}


def are_alike(inputs: Inputs, model: Model) -> bool:
    target = inputs["silence"] or inputs.get("target")
    spreads = (f"{name}_spread" for name in inputs["spreads"])
    keys = [*inputs["constants"], *spreads, *inputs.get("protocol", ())]
    is_sorted, is_picked = isinstance(inputs["layout"], dict), target and "population" in target
    return is_sorted and not (is_picked or tells_populations_apart(model, keys))


def own_values(
    inputs: Inputs, blobs: Blobs, model: Model, cells: int
) -> tuple[dict[str, Floats], dict[str, tuple[Program, list[str]]], dict[str, Floats]]:
    """The table's constants; each formula, with the names that it uses; and those columns."""
    given = inputs.get("cells", {})
    table = cell_table.read_table(fetch(blobs, given["table"])) if "table" in given else None
    names = ("swept", *(table.names if table else ()), "x", "y", "z", "degree")
    formulas = {name: _formula(name, x, names) for name, x in given.get("formulas", {}).items()}
    if not table:
        return {}, formulas, {}
    used = frozenset(each for _, uses in formulas.values() for each in uses)
    replaced, columns = cell_table.columns_of(table, model, used)
    table.check_rows(cells)
    return replaced, formulas, columns


@lru_cache(maxsize=256)
def _formula(name: str, text: str, names: tuple[str, ...]) -> tuple[Program, list[str]]:
    try:
        formula = formula_of(text, names)
    except InputError as error:
        raise InputError(error.message, f"cells.formulas.{name}") from None
    return Program([formula]), names_in([formula])


def _factors(inputs: Inputs, name: str, positive: bool, kind: str, widths: Floats) -> Floats:
    draws = stream(inputs["seed"], f"spread of {name}", inputs["realisation"])
    found = draws.standard_normal(len(widths))
    for width in np.unique(widths):
        found[widths == width] = spreads.factors(kind, width, found[widths == width], positive)
    return found


def junctions(inputs: Inputs, network: Network) -> Network:
    """The network as it is coupled. A junction that is not lost keeps its draw of the spread."""
    count = len(network.edges)
    if "g_coup" in inputs["spreads"]:
        kind = inputs.get("cells", {}).get("distributions", {}).get("g_coup", "lognormal")
        factors = _factors(
            inputs, "g_coup", True, kind, np.full(count, inputs["spreads"]["g_coup"])
        )
        given = 1.0 if network.weights is None else network.weights
        network = replace(network, weights=given * factors)
    if "junction_loss" not in inputs:
        return network
    order = stream(inputs["seed"], "junction loss", inputs["realisation"]).permutation(count)
    return with_junctions(network, np.sort(order[round(inputs["junction_loss"] * count) :]))


def start(inputs: Inputs, blobs: Blobs) -> dict[str, Any]:
    """The arguments of `simulate` that give the initial state and the noise."""
    state, found = inputs["initial_state"], {}
    if isinstance(state, str):
        found["initial_state"] = json.loads(fetch(blobs, state))
    if isinstance(state, int) or "noise" in inputs:
        ic, path = inputs.get("noise") or (int(state), 0)
        found["seed"] = stream(inputs["seed"], "ic", ic)
        found["seed"].spawn(3 * path)  # `simulate` draws from the children that come next
    return found
