"""Warnings: what is legal in a spec, but probably not what its author meant."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from isletsweep.metrics.hub_settings import CORRELATION
from isletsweep.metrics.regimes import resolves
from isletsweep.models import Model, split_name
from isletsweep.models.model import used_constants
from isletsweep.models.readouts import readout_of
from isletsweep.simulation.protocols import RANGES
from isletsweep.sweeps.planning.preview import SurveyedNetwork
from isletsweep.sweeps.spec import Spec
from isletsweep.sweeps.spec.ranges import extremes

SAMPLES_PER_CYCLE = 20
"""Of the slowest rhythm. A stronger drive quickens it severalfold, and a peak needs a few."""
MANY_ISOLATED = 0.1
"""As a share of the cells. A measured islet has a few at its rim."""

Degrees = NDArray[np.integer]


def warnings_of(
    spec: Spec, model: Model, networks: Sequence[SurveyedNetwork], degrees: Sequence[Degrees]
) -> list[str]:
    """`degrees` has, for each of the networks, each cell's number of junctions."""
    return [
        *model.warnings,
        *_of_constants(spec),
        *_of_time(spec, model),
        *_of_protocol(spec),
        *_of_hubs(spec),
        *(list(_of_networks(spec, networks)) or _of_loss(spec, degrees)),
    ]


def _of_constants(spec: Spec) -> Iterator[str]:
    model = spec.cell_model
    named = [*(spec.protocol or ()), *(x.name for x in spec.parameters.constants(model).values())]
    constants = {
        split[0] for key in named if key not in RANGES and (split := split_name(model, key))
    }
    constants &= model.constants.keys()
    formulas = (readout_of(model, *each) for each in (spec.readouts or {}).items())
    readouts = [x for each in formulas for x in each if x is not None]
    for key, (name, population, is_spread) in spec.parameters.constants(model).items():
        owners = [x for k, x in enumerate(model.type_names, 1) if model.has(name, k)]
        models = {id(member.initial_state) for member in model.members if member.name in owners}
        if (
            len(models) > 1
            and np.ndim(model.settable[name].default)
            and not (population or is_spread)
        ):
            yield (
                f"{key} is set in {' and '.join(owners)} alike, though their own values differ. "
                f"For one alone, write {key}-{owners[0]}."
            )
    if constants and (unused := sorted(constants - used_constants(model, *readouts))):
        yield (
            f"Nothing that is measured depends on {', '.join(unused)}, so setting it changes no "
            "result. Check the name against the model's equations."
        )


def _of_time(spec: Spec, model: Model) -> Iterator[str]:
    settings = spec.simulation
    if not model.rhythm:
        return
    unit = model.units["t"]

    def time(value: float) -> str:
        return f"{value:,.6g} {unit}".strip() if value < 1e6 else f"{value:,.0f} {unit}".strip()

    rhythm = f"the slowest rhythm of {model.name}, {time(model.rhythm)}"
    if not resolves(spec.shortest_window, model.rhythm):
        yield (
            f"The window after the transient lasts {time(spec.shortest_window)}, which is "
            f"shorter than {rhythm}. A pause cannot be told from rest, so regimes are unresolved "
            "unless the cells are much quicker. "
            f"Times are in {unit or 'its own unit'}: "
            f"raise simulation.{'t_limit' if settings.t_limit else 't_max'}, for example to "
            f"{model.full_run:.0f}."
        )
    if (interval := settings.sample_interval or 0) > (most := model.rhythm / SAMPLES_PER_CYCLE):
        yield (
            f"A sample every {time(interval)} is too coarse for {rhythm}, so peaks will be missed. "
            f"Lower simulation.sample_interval to {time(most)} or less."
        )


def _of_protocol(spec: Spec) -> Iterator[str]:
    end, unit = spec.simulation.end, spec.cell_model.units["t"]
    for name in spec.protocol or {}:
        corners = spec.followed_protocol()[name]
        changes = [t for (t, before), (_, after) in pairwise(corners) if before != after]
        if changes and changes[0] >= end:
            yield (
                f"The protocol first changes {name} at {changes[0]:.10g}, but the run ends at "
                f"{f'{end:.10g} {unit}'.strip()}. Raise simulation.t_max, or move the change."
            )


def _of_hubs(spec: Spec) -> Iterator[str]:
    if spec.needs_hubs and not (
        spec.hubs and spec.hubs.plain().keys() & {"correlation", "mean_degree"}
    ):
        yield (
            f"Cells are linked above a correlation of {CORRELATION}, which suits noisy recordings. "
            "In a synchronised simulation it makes every cell a hub. Set hubs.mean_degree, or a "
            "hubs.correlation such as 0.9995."
        )


def _of_networks(spec: Spec, networks: Sequence[SurveyedNetwork]) -> Iterator[str]:
    """One sentence, on the network with the greatest share of isolated cells."""
    worst = max(networks, key=lambda each: each.graph.isolated / each.graph.cells)
    graph = worst.graph
    if graph.isolated <= MANY_ISOLATED * graph.cells:
        return
    at = ", ".join(f"{name} = {value:g}" for name, value in worst.at.items())
    network = f"At {at}, the network" if at else "The network"
    found = (
        f"{network} has {graph.isolated:,} isolated cells of {graph.cells:,}."
        if graph.edges
        else f"{network} has no junctions, so g_coup has no effect."
    )
    if hasattr(spec.network, "contact_distance"):
        yield f"{found} Raise network.contact_distance, which is in the unit of the file."
    else:
        yield f"{found} Check the network's contacts."


def _of_loss(spec: Spec, degrees: Sequence[Degrees]) -> Iterator[str]:
    if spec.parameters.junction_loss is None:
        return
    _, loss = extremes(spec.parameters.junction_loss)
    # A cell with k junctions loses them all with a chance of about loss**k.
    isolated = max(np.mean(float(loss) ** each) for each in degrees)
    if isolated > MANY_ISOLATED:
        yield (
            f"At junction_loss = {loss:g}, about {isolated:.0%} of the cells have no junction "
            "left. No g_coup can keep those cells in step, and they count in R."
        )
