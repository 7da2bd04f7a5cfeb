"""The metrics of a read-out, whose names are the user's own."""

import re
from collections.abc import Callable
from functools import lru_cache

from isletsweep.arrays import Floats
from isletsweep.metrics.metric import Metric, Values
from isletsweep.models.model import NAME

_KINDS: dict[str, tuple[str, Callable[[Floats], float | None]]] = {
    "mean": ("The mean in time of {}", lambda x: float(x.mean())),
    "peak": ("The greatest value of {}", lambda x: float(x.max())),
    "pulsatility": (
        "The standard deviation in time of {}, over its mean",
        lambda x: float(x.std() / abs(x.mean())) if x.mean() else None,
    ),
}


def metrics_of(readout: str) -> list[str]:
    return [f"{readout}_{kind}" for kind in _KINDS]


@lru_cache(maxsize=1024)
def readout_metric(column: str) -> Metric | None:
    readout, _, kind = column.rpartition("_")
    if kind not in _KINDS or not re.fullmatch(NAME, readout):
        return None
    definition, summary = _KINDS[kind]
    return Metric(
        name=column,
        label=column.replace("_", " "),
        unit="" if kind == "pulsatility" else "{signal}",
        definition=definition.format(f"the cells' mean {readout}") + ".",
        compute=lambda signals: Values(summary(signals.readouts[readout])),
        per_population=False,
        request="readouts",
        readout=readout,
    )
