"""What a sweep's cells are, at its first point: for checks, warnings and the dry run."""

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from isletsweep.errors import InputError
from isletsweep.models import cell_constants, split_name
from isletsweep.models.files.system import listed
from isletsweep.models.model import check_given, shown, varies
from isletsweep.networks import Network
from isletsweep.networks.layouts import Layout
from isletsweep.sweeps.planning.plan import Plan
from isletsweep.sweeps.planning.preview import Population
from isletsweep.sweeps.spec import Spec
from isletsweep.sweeps.spec.networks import Contacts, Coordinates, NetworkKind
from isletsweep.sweeps.spec.ranges import is_sampled, values
from isletsweep.sweeps.tasks import cells

if TYPE_CHECKING:
    from isletsweep.networks.files.codes import TypeCode


def are_alike(spec: Spec) -> bool:
    keys = [*spec.parameters.given(), *(spec.protocol or ())]
    is_picked = spec.picking and spec.picking.population
    return not (is_picked or cells.tells_populations_apart(spec.cell_model, keys))


def populations_of(plan: Plan, network: Network, measured: Layout | None) -> list[Population]:
    """With the constants that differ between cells. Raises InputError for a wrong table or pick."""
    spec, model, inputs = plan.spec, plan.model, plan.recipe.inputs(plan.space.point(0))
    layout = np.array(spec.network.layouts[0], np.int8) if spec.network.layouts else measured
    if layout is None:  # Sorting would take long, and only move the populations.
        sort = inputs["layout"]
        assert isinstance(sort, dict)
        ends = np.cumsum(np.rint(np.multiply(sort["fractions"], network.cells)))
        ranks = np.random.default_rng(0).permutation(network.cells)
        layout = (1 + np.searchsorted(ends, ranks, "right")).astype(np.int8)
    made = cells.constants(inputs, plan.bulk.blobs, model, network, layout)
    check_given(model, made, "parameters")
    _check_sweeps(plan, network)
    _check_picks(plan, network, made)
    varied = {shown(model, name): x for name, x in made.items() if varies(model, layout, x)}
    members = (layout == k + 1 for k in range(plan.facts.populations))
    return [
        Population(
            int(own.sum()),
            {
                name: [float(f(np.asarray(x)[own])) for f in (np.min, np.mean, np.max)]
                for name, x in varied.items()
                if own.any() and model.has((split_name(model, name) or [name])[0], k)
            },
        )
        for k, own in enumerate(members, 1)
    ]


def _check_sweeps(plan: Plan, network: Network) -> None:
    inputs, parameters = plan.recipe.inputs(plan.space.point(0)), plan.spec.parameters
    replaced, formulas, _ = cells.own_values(inputs, plan.bulk.blobs, plan.model, network.cells)
    ignoring = {name for name, (_, uses) in formulas.items() if "swept" not in uses}
    for key, setting in parameters.constants(plan.model).items():
        is_swept = is_sampled(axis := parameters.given()[key]) or len(values(axis)) > 1
        names = {setting.name, setting.key(plan.model)}
        if is_swept and not setting.is_spread and names & {*replaced, *ignoring}:
            raise InputError(
                "has no effect, since cells.table or a formula replaces it. To scale a column, "
                'rename it, and give a formula such as "swept * column".',
                f"parameters.{key}",
            )


def _check_picks(plan: Plan, network: Network, made: cells.Constants) -> None:
    spec, field = plan.spec, f"{plan.spec.picking_key}.pick"
    settings = spec.parameters.constants(plan.model).values()
    for kind, *words in spec.picking.picks() if spec.picking else ():
        if kind == "near" and network.positions is None:
            raise InputError("near needs a network with positions.", field)
        if kind == "cells" and (last := max(map(int, words))) >= network.cells:
            count = f"The {network.cells:,} cells are numbered from 0"
            raise InputError(f"there is no cell {last}. {count}.", field)
        if kind in ("highest", "lowest"):
            name, _ = split_name(plan.model, words[0]) or ("", None)
            may_vary = any(x.name == name and (x.is_spread or x.population) for x in settings)
            if not (may_vary or np.ndim(made.get(name, 0))):
                raise InputError(
                    f"every cell has the same {words[0]}. Give it a spread, a table or a formula.",
                    field,
                )


def _in_file(network: NetworkKind) -> tuple[list[str], "list[TypeCode]"]:
    """A measured islet's columns that are not read, and the types of the cells that are kept."""
    if isinstance(network, Coordinates):
        file, columns = network.file, network.columns
    elif isinstance(network, Contacts) and network.positions:
        file, columns = network.positions, network.position_columns
    else:
        return [], []
    from isletsweep.networks.files.cells import as_codes
    from isletsweep.networks.files.typed import headings_and_types

    try:
        unread, types = headings_and_types(file.content(), columns, network.frame, network.encoding)
        return unread, types if network.keep_type is None else as_codes(
            network.keep_type, "keep_type"
        )
    except InputError:
        return [], []  # reading the network says so, if it needs that column


def name_populations(spec: Spec) -> None:
    """Let a measured islet's type column choose each cell's model."""
    network = spec.network
    if not (spec.types and isinstance(network, Coordinates | Contacts)) or network.populations:
        return
    from isletsweep.networks.files.codes import code_of, listing

    names, found = [each.name for each in spec.types], Counter(_in_file(network)[1])
    if found.keys() == {*map(code_of, names)}:
        network.populations = [*names]
    elif len(found) > 1:
        raise InputError(
            f"the file's types are {listing(found)}, and the spec's are {', '.join(names)}. "
            "Give the file's code for each of those, in order. Leave others out with keep_type.",
            "network.populations",
        )


def warnings_of_types(plan: Plan) -> Iterator[str]:
    """What a measured islet's file says of its cells, and the sweep passes over."""
    network, model, own = plan.spec.network, plan.model, plan.spec.cells
    if not isinstance(network, Coordinates | Contacts):
        return
    unread, kept = _in_file(network)
    inputs = plan.recipe.inputs(plan.space.point(0))
    given = cells.own_values(inputs, plan.bulk.blobs, model, plan.facts.cells)[0] if own else {}
    constants = (name for name in unread if (x := split_name(model, name)) and x[0] not in given)
    if ignored := listed(constants):
        yield (
            f"The network's file has the column {ignored}, like a constant of {model.name}, but it "
            "is not used. To give each cell its own value, name a file of them as cells.table."
        )
    if plan.spec.types:
        return
    if len(set(kept)) > 1:
        yield (
            f"Cells of the types {listed(map(str, kept))} all run as coupled cells of one model, "
            f"{model.name}. Give each its own with [[types]], or keep one with network.keep_type."
        )
    usual = cell_constants(model, [1, 2], {})
    settled = {
        *given,
        *(x.name for x in plan.spec.parameters.constants(model).values() if not x.is_spread),
    }
    pairs = {name: x for name, x in usual.items() if np.ndim(x) and name not in settled}
    for name, (first, other) in pairs.items() if network.populations and kept else ():  # type: ignore[misc]
        yield (
            f"The {(network.populations or [0])[0]} cells are population 1, so they get its {name} "
            f"of {first:g}, where the others get {other:g}. Set {name} to give all the same."
        )
