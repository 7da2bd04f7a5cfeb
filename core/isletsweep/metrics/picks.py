"""Rank the cells by what they did in a run, so that any share of them can be picked."""

from collections.abc import Callable

import numpy as np

from isletsweep.metrics.hubs import most_linked_first
from isletsweep.metrics.metric import Signals
from isletsweep.metrics.ranks import Cells, earliest_first
from isletsweep.metrics.response import response_times
from isletsweep.metrics.waves import lags


def _first_to_respond(signals: Signals) -> Cells:
    times = signals.once(response_times)
    return earliest_first(np.empty(0) if times is None else times)


RANKINGS: dict[str, Callable[[Signals], Cells]] = {
    "hubs": most_linked_first,
    "initiators": lambda signals: earliest_first(signals.once(lags)),
    "first_responders": _first_to_respond,
}
"""Each lists cells, the foremost first. It leaves out those that it cannot place, such as the cells
that rest, and so it may list none."""

FLAGGED_BY = {"hubs": "hub", "initiators": "initiator", "first_responders": "first_responder"}
"""The per-cell metric that flags the cells of each such pick."""
