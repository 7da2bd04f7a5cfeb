"""The spec's `windows`: spans of time in which one simulation is measured."""

from typing import Annotated

from pydantic import Field

from isletsweep.errors import InputError
from isletsweep.sweeps.spec.section import Name, NonNegative
from isletsweep.sweeps.spec.simulation import FEWEST_SAMPLES, SimulationSettings

Span = Annotated[list[NonNegative], Field(min_length=2, max_length=2)]
Windows = Annotated[dict[Name, Span], Field(min_length=1, max_length=100)]


def fit_run(windows: Windows, settings: SimulationSettings) -> None:
    """By default, a run is recorded from the first window's start to the last one's end."""
    if settings.t_max == "auto":
        raise InputError('windows are fixed, so it cannot be "auto".', "simulation.t_max")
    settings.t_max = end = settings.t_max or max(stop for _, stop in windows.values())
    if settings.transient is None:
        settings.transient = min(start for start, _ in windows.values())
    for name, (start, stop) in windows.items():
        if not settings.transient <= start < stop <= end:
            span = f"from the transient ({settings.transient:.10g}) to t_max ({end:.10g})"
            raise InputError(f"give a start and a later stop, both {span}.", f"windows.{name}")


def check_samples(windows: Windows, settings: SimulationSettings) -> None:
    for name, (start, stop) in windows.items():
        if stop - start < FEWEST_SAMPLES * (settings.sample_interval or 0):
            cause = f"is under {FEWEST_SAMPLES} samples long."
            raise InputError(f"{cause} Lower simulation.sample_interval.", f"windows.{name}")
