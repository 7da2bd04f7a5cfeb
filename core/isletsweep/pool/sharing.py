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
    """Hand out batches: to the highest priority, and within it to whoever has fewest in flight."""
    granted: Counter[Demand] = Counter()
    turns = [
        (-each.priority, math.ceil(each.in_flight / each.batch_size(cores)), each.last_served, at)
        for at, each in enumerate(demands)
        if each.pending > 0
    ]
    turns = [turn for turn in turns if turn[1] < demands[turn[3]].most_batches]
    heapq.heapify(turns)
    for _ in range(batches):
        if not turns:
            break
        rank, held, last_served, at = heapq.heappop(turns)
        granted[demand := demands[at]] += 1
        wants_more = granted[demand] * demand.batch_size(cores) < demand.pending
        if wants_more and held + 1 < demand.most_batches:
            heapq.heappush(turns, (rank, held + 1, last_served, at))
    return granted
