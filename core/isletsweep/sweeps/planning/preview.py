"""What a dry run reports."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from isletsweep.networks import Description
from isletsweep.results.table import Value

if TYPE_CHECKING:  # a client reads a Preview without loading the models
    from isletsweep.models import Model
    from isletsweep.sweeps.spec import Spec


@dataclass(frozen=True)
class Population:
    cells: int
    constants: dict[str, list[float]]
    """The least, mean and greatest value of each constant that differs within the islet."""


@dataclass(frozen=True)
class SurveyedNetwork:
    """One of a sweep's networks."""

    at: dict[str, Value]
    """The swept network parameters that it was built for."""
    graph: Description
    populations: list[Population] = field(default_factory=list)
    """With the first point's parameters."""


@dataclass(frozen=True, kw_only=True)
class Preview:
    """A valid spec's size and networks. Nothing was stored."""

    points: int
    """In a boundary search, those of the coarse grid."""
    axes: dict[str, int]
    """How many values each crossed axis has."""
    networks: list[SurveyedNetwork]
    """Every network, or where there are more than eight, those at the ends of each range."""
    core_seconds: float
    """A rough estimate, from recent sweeps. Results that can be reused are not deducted."""
    seconds: float | None
    """The same, shared among the workers that are alive."""
    warnings: list[str] = field(default_factory=list)
    """What is legal in the spec, but probably wrong."""
    settings: dict[str, float | str] = field(default_factory=dict)
    """How each point is solved and measured, with the model's defaults filled in."""
    units: dict[str, str] = field(default_factory=dict)
    """Of those settings that have one."""


def settings_of(spec: "Spec") -> dict[str, float | str]:
    model, given = spec.measure_model(), spec.model
    roles = {"signal": model.signal} if isinstance(given, str) else given.roles()
    settings = spec.simulation.plain(exclude={"initial_states"}) | {"rhythm": model.rhythm}
    if spec.types:
        given_each = settings.pop("peak_prominence")
        for each in model.members:
            own = given_each[each.name] if isinstance(given_each, dict) else given_each
            settings |= {f"signal-{each.name}": each.signal, f"peak_prominence-{each.name}": own}
    else:
        settings = roles | settings
    return {name: value for name, value in settings.items() if value is not None}


def setting_units(model: "Model") -> dict[str, str]:
    times = "t_max", "t_limit", "transient", "sample_interval", "step", "rhythm"
    units = dict.fromkeys(times, "t")
    units["peak_prominence"] = model.signal
    found = {name: model.units[of] for name, of in units.items()}
    for each in model.members if model.type_names else ():
        found[f"peak_prominence-{each.name}"] = each.units[each.signal]
    return {name: unit for name, unit in found.items() if unit}
