"""Decide which sweeps get the next batches, and how large those are."""

import heapq
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

BATCH_SECONDS = 1.0
"""Enough work to dwarf a message and two transactions, and little enough to wait behind."""
LONGEST_BATCH_SECONDS = 3.0
LARGEST_BATCH = 100
_MESSAGES_PER_SECOND = 200
"""Each takes the dispatcher up to a millisecond, so a large fleet gets longer batches."""


@dataclass(frozen=True, kw_only=True)
class Demand:
    """One sweep's wish for workers."""

    sweep_id: str
    priority: int
    pending: int
    in_flight: int
    seconds_per_task: float | None
    owner: str = ""
    last_served: int = 0
    most_batches: float = math.inf
    """In flight. Where only some workers can take them, more would crowd out what the rest can."""

    def batch_size(self, cores: int) -> int:
        """Single tasks until their cost is known, and towards the end, so that no core idles."""
        if not self.seconds_per_task:
            return 1
        even = self.pending // (2 * max(cores, 1))
        seconds = min(max(cores / _MESSAGES_PER_SECOND, BATCH_SECONDS), LONGEST_BATCH_SECONDS)
        return max(1, min(round(seconds / self.seconds_per_task), even, LARGEST_BATCH))


def share(demands: Sequence[Demand], batches: int, cores: int) -> Counter[Demand]:
    """Hand out batches: to the highest priority, within it to the owner with fewest in flight, and
    of that owner's sweeps to the one with fewest."""
    granted: Counter[Demand] = Counter()
    waiting: dict[tuple[int, str], list[tuple[int, int, int]]] = {}
    in_flight, served = Counter[tuple[int, str]](), Counter[tuple[int, str]]()
    for at, each in enumerate(demands):
        group, held = (
            (-each.priority, each.owner),
            math.ceil(each.in_flight / each.batch_size(cores)),
        )
        in_flight[group] += held
        served[group] = max(served[group], each.last_served)
        if each.pending > 0 and held < each.most_batches:
            heapq.heappush(waiting.setdefault(group, []), (held, each.last_served, at))
    for _ in range(batches):
        if not waiting:
            break
        group = min(waiting, key=lambda group: (group[0], in_flight[group], served[group]))
        held, last_served, at = heapq.heappop(waiting[group])
        granted[demand := demands[at]] += 1
        in_flight[group] += 1
        wants_more = granted[demand] * demand.batch_size(cores) < demand.pending
        if wants_more and held + 1 < demand.most_batches:
            heapq.heappush(waiting[group], (held + 1, last_served, at))
        elif not waiting[group]:
            del waiting[group]
    return granted
