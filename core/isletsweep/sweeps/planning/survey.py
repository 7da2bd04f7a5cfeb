"""Check a spec against the networks that it describes, before anything is stored."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

from isletsweep import limits
from isletsweep.axes import CONVERGED
from isletsweep.errors import InputError, unknown
from isletsweep.metrics.regimes import resolves
from isletsweep.metrics.registry import REQUESTS, columns, declared
from isletsweep.networks import Network, describe
from isletsweep.networks.layouts import Layout
from isletsweep.results.table import NETWORK_COLUMNS, TEXT_COLUMNS
from isletsweep.sweeps.planning.facts import Facts
from isletsweep.sweeps.planning.packing import Bulk, bulk_of
from isletsweep.sweeps.planning.plan import Plan
from isletsweep.sweeps.planning.populations import (
    are_alike,
    name_populations,
    populations_of,
    warnings_of_types,
)
from isletsweep.sweeps.planning.preview import SurveyedNetwork
from isletsweep.sweeps.planning.recipe import NetworkRecipe
from isletsweep.sweeps.planning.space import Point, runs_to_convergence
from isletsweep.sweeps.planning.warnings import warnings_of
from isletsweep.sweeps.spec import Spec
from isletsweep.sweeps.spec.ranges import extremes, values
from isletsweep.sweeps.tasks.inputs import FIRST_METRICS
from isletsweep.sweeps.tasks.islet import build_islet, build_network

_MOST_NETWORKS = 8
"""Past this many, only the networks at the ends of each range are built."""


def survey(spec: Spec) -> tuple[Plan, list[SurveyedNetwork]]:
    name_populations(spec)
    model, bulk = spec.measure_model(), bulk_of(spec)
    networks, degrees, built, layout = [], [], [], None
    for corner in _corners(spec):
        limits.check_wanted()
        network, layout = _build(spec, bulk, corner)
        _check_lengths(spec, network.cells)
        networks.append(SurveyedNetwork(dict(corner), describe(network)))
        degrees.append(network.degrees)
        built.append((network, layout))

    cells = max(each.graph.cells for each in networks)
    limits.check(
        "cells x samples in one simulation",
        cells * spec.simulation.samples,
        limits.CELL_SAMPLES,
        "Raise sample_interval, or lower t_max.",
        "simulation.sample_interval",
    )
    facts = Facts(
        cells=cells,
        populations=max(2, _with_types(spec, _populations(spec, layout), layout)),
        sorted_here=not spec.network.layouts and layout is None,
        alike=layout is None and not spec.network.layouts and are_alike(spec),
        metrics=spec.metric_names(),
        equations=spec.cell_model.digest,
        windows=len(spec.spans),
        resolved=resolves(spec.shortest_window, model.rhythm),
        full_run=model.full_run,
        rhythm=model.rhythm if spec.simulation.t_limit else None,
        warnings=warnings_of(spec, model, networks, degrees),
    )
    plan = Plan(spec, bulk, facts)
    _check_populations(plan)
    _check_columns(plan)
    for at, each in enumerate(built):
        networks[at] = replace(networks[at], populations=populations_of(plan, *each))
    if more := [*warnings_of_types(plan)]:
        plan = Plan(spec, bulk, facts := replace(facts, warnings=[*facts.warnings, *more]))
    if runs_to_convergence(spec.parameters.swaps):
        plan = Plan(spec, bulk, replace(facts, converged=_convergence(plan)))
    _check_size(plan)
    return plan, networks


def _corners(spec: Spec) -> Iterator[Point]:
    swept = {
        field.removeprefix("network."): axis
        for field, axis in spec.axes().items()
        if field.startswith("network.")
    }
    options = [values(axis) for axis in swept.values()]
    if math.prod(map(len, options)) > _MOST_NETWORKS:
        options = [sorted(set(extremes(axis))) for axis in swept.values()]
    return (dict(zip(swept, each, strict=True)) for each in itertools.product(*options))


def _build(spec: Spec, bulk: Bulk, corner: Point) -> tuple[Network, Layout | None]:
    try:
        return build_network(NetworkRecipe(spec, bulk).at(corner), bulk.blobs)
    except InputError as error:
        field = f"network.{error.field}" if error.field else "network"
        raise InputError(error.message, field) from None


def _check_lengths(spec: Spec, cells: int) -> None:
    lists: dict[str, int] = {
        f"network.layouts[{index}]": len(layout)
        for index, layout in enumerate(spec.network.layouts or [])
    }
    for index, state in enumerate(spec.simulation.initial_states or []):
        for name, row in state.items():  # a type's lists are checked against each point's layout
            lists |= (
                {}
                if isinstance(row, dict)
                else {f"simulation.initial_states[{index}].{name}": len(row)}
            )
    for field, length in lists.items():
        if length != cells:
            raise InputError(
                f"has length {length:,}, but the network has {cells:,} cells. Give one per cell.",
                field,
            )


def _populations(spec: Spec, measured: Layout | None) -> int:
    if spec.network.layouts:
        return max(map(max, spec.network.layouts))
    if measured is None:
        return len(spec.parameters.fraction_names()) + 1
    count = int(measured.max())
    limits.check("populations", count, limits.POPULATIONS, "Merge some.", "network.file")
    return count


def _with_types(spec: Spec, count: int, measured: Layout | None) -> int:
    """Each population needs its type."""
    if not spec.types:
        return count
    wanted, is_sorted = len(spec.types), measured is None and not spec.network.layouts
    if is_sorted and wanted == 1:
        for name in spec.parameters.given().keys() & {*spec.parameters.fraction_names(), "swaps"}:
            raise InputError("there is only one type. Remove this.", f"parameters.{name}")
    elif is_sorted and count != wanted:
        names = ["fraction", *(f"fraction{k}" for k in range(2, wanted))]
        shares = (f"{name} for {each.name}" for name, each in zip(names, spec.types, strict=False))
        message = (
            f"give the types' shares: {', '.join(shares)}. {spec.types[-1].name} has the rest."
        )
        raise InputError(message, "parameters")
    elif count > wanted:
        cause = f"the network has {count} populations, and each needs one."
        raise InputError(f"{cause} Add a type, or leave cells out with network.keep_type.", "types")
    return wanted


def _check_populations(plan: Plan) -> None:
    spec, count = plan.spec, plan.facts.populations
    sorting = {"swaps", "direction", *spec.parameters.fraction_names()}
    missing = f"there are only {count} populations. Add one with fraction{count}, or a layout."
    for name in spec.parameters.given():
        if name in sorting and not plan.facts.sorted_here:
            source = "network.layouts" if spec.network.layouts else "the network's file"
            raise InputError(
                f"the populations come from {source}, so nothing is sorted. Remove {name}.",
                f"parameters.{name}",
            )
    settings = spec.parameters.constants(plan.model)
    keys = {setting: key for key, setting in settings.items()}
    for key, setting in settings.items():
        if (setting.population or 0) > count:
            raise InputError(missing, f"parameters.{key}")
        own = [keys.get(setting._replace(population=k), "") for k in range(1, count + 1)]
        if setting.population is None and all(own):
            raise InputError(
                f"has no effect, since {' and '.join(own)} override it. Remove one of them.",
                f"parameters.{key}",
            )
    if spec.picking and (spec.picking.population or 0) > count:
        raise InputError(missing, f"{spec.picking_key}.population")


def _check_columns(plan: Plan) -> None:
    """Each column holds one thing, and a search follows one that the sweep has."""
    spec, model = plan.spec, plan.model
    first = columns(FIRST_METRICS, plan.facts.populations)  # The others give way: see `spellings`.
    taken = {*NETWORK_COLUMNS, *TEXT_COLUMNS, "layout", "sample", *spec.network.sweepable}
    taken |= {"share"} if spec.picking else set()
    taken |= {"pick"} if f"{spec.picking_key}.pick" in spec.axes() else set()
    for key in spec.parameters.constants(model):
        if model.any_case and (key in taken or key in first):
            spellings = (key.upper(), key.lower(), key.title())
            other = next(each for each in spellings if each not in taken and not declared(each))
            raise InputError(
                f"is also the name of a column of the results. Write it as {other}: "
                "a file's names match in any letter case.",
                f"parameters.{key}",
            )
    metrics = [*filter(declared, plan.columns.metrics), *plan.columns.regimes]
    if spec.refine and (sought := spec.refine.metric) not in metrics:
        column = declared(sought)
        if column and column.metric.request in set(REQUESTS).difference(spec.metrics or ()):
            remedy = f'Add metrics = ["{column.metric.request}"] at the top of the spec.'
            raise InputError(f"{sought} is computed only on request. {remedy}", "refine.metric")
        raise InputError(unknown("metric", sought, metrics), "refine.metric")


def _convergence(plan: Plan) -> dict[str, int]:
    names = plan.recipe.sorting_coordinates
    limits.check(
        "cells x sorting runs to find where the range ends",
        plan.space.count_over(names) * plan.facts.cells,
        limits.SORTED_CELLS,
        "Give stop as a number: a value past convergence gives the converged layout.",
        "parameters.swaps",
    )
    ends = {}
    for point in plan.space.points_over(names):
        limits.check_wanted()
        inputs = plan.recipe.inputs({**point, "swaps": CONVERGED})
        ends[plan.recipe.sorting_run(point)] = build_islet(inputs, plan.bulk.blobs)[2] or 0
    return ends


def _check_size(plan: Plan) -> None:
    size, refine = plan.space.size, plan.spec.refine
    limits.check("points", size, limits.POINTS, "Use fewer values, or samples.", "parameters")
    if refine and size > refine.budget:
        raise InputError(
            f"the coarse grid alone has {size:,} points, more than the budget of "
            f"{refine.budget:,}. Start coarser, or raise it.",
            "refine.budget",
        )
    if refine and plan.facts.converged and refine.axis in plan.recipe.sorting_coordinates:
        raise InputError(
            f'a range of swaps cannot stop at "converged" while {refine.axis} is refined. '
            "Give stop as a number.",
            "parameters.swaps",
        )
