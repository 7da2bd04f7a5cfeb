"""Say in a line which point a task is, for the figures of its trace."""

from collections.abc import Iterator

from isletsweep.axes import axes_for
from isletsweep.models import Model
from isletsweep.models.model import OURS, unit_of
from isletsweep.sweeps.spec.parameters import DEFAULT_FRACTION
from isletsweep.sweeps.tasks.inputs import Inputs

_SWEPT = {*axes_for("network")} - {"radius", "cells"}
"""The number of cells, which starts the caption, tells of these two."""


def caption(inputs: Inputs, model: Model, cells: int) -> str:
    """Sweeps share a trace, so this names what differs from the defaults, and not their axes."""
    numbers = {"G": inputs["G"]} if model.driven else {}
    numbers |= {"g_coup": inputs["g_coup"], **inputs["constants"]}
    for name, corners in inputs.get("protocol", {}).items():
        if all(value != "swept" for _, value in corners):
            numbers.pop(name, None)
    parts = [
        f"{key.removeprefix(OURS)} = {x:g} {unit_of(model, key)}".strip()
        for key, x in numbers.items()
    ]
    parts += [
        f"{key} = {x:g}" if isinstance(x, float) else f"{key} = {x}" for key, x in _own(inputs)
    ]
    return f"{cells:,} cells: {', '.join(parts)}"


def _own(inputs: Inputs) -> Iterator[tuple[str, object]]:
    """The spec's own keys, which have no unit."""
    yield from (
        (f"{name.removeprefix(OURS)}_spread", x) for name, x in inputs["spreads"].items() if x
    )
    yield from ((key, x) for key, x in inputs["network"].items() if key in _SWEPT)
    if "junction_loss" in inputs:
        yield "junction_loss", inputs["junction_loss"]
    if isinstance(sort := inputs["layout"], dict):
        if sort["fractions"] not in ([DEFAULT_FRACTION], [1] if "types" in inputs else None):
            yield "fraction", " and ".join(f"{each:g}" for each in sort["fractions"])
        if sort["swaps"] != 0:
            yield "swaps", sort["swaps"] or "converged"
        if sort["direction"] != "forward":
            yield "direction", sort["direction"]
    if silence := inputs["silence"]:
        yield "silenced share", silence.get("share", "all")
    if target := inputs.get("target"):
        yield "removed" if target.get("remove") else "stimulated", target["pick"][:30]
        yield from [("share", target["share"])] if "share" in target else []
    if realisation := inputs.get("realisation"):
        yield "realisation", realisation
    if isinstance(ic := inputs["initial_state"], int) and ic:
        yield "ic", ic
