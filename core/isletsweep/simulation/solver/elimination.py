"""The order in which the stiff method eliminates a cell's variables, but for those exchanged.

Most rates depend on few variables. Taking at each turn the variable that makes the least work
(Markowitz's rule) keeps a cell's block sparse, and so keeps its code short.
"""

from collections.abc import Sequence
from typing import NamedTuple


class Pivot(NamedTuple):
    variable: int
    rows: list[int]
    """Of the variables that are left, those that depend on it."""
    columns: list[int]
    """And those that it depends on."""


class Elimination(NamedTuple):
    pivots: list[Pivot]
    entries: dict[tuple[int, int], int]
    """Numbers the places where the factorised block can be nonzero."""

    @property
    def size(self) -> int:
        """Multiplications in all."""
        return sum(len(pivot.rows) * len(pivot.columns) for pivot in self.pivots)


def plan(needs: Sequence[set[int]], kept: Sequence[int] = (0,)) -> Elimination:
    """`needs` holds, for each rate, the variables that it depends on."""
    every = range(len(needs))
    columns = {i: needs[i] - {i} for i in every}
    rows = {j: {i for i in every if j in columns[i]} for j in every}
    places, pivots = [(i, i) for i in kept], []
    while len(rows) > len(kept):
        p = min(rows.keys() - kept, key=lambda i: (len(rows[i]) * len(columns[i]), -i))
        users, used = rows.pop(p), columns.pop(p)
        for i in users:
            columns[i] = (columns[i] | used) - {i, p}
        for j in used:
            rows[j] = (rows[j] | users) - {j, p}
        pivots.append(Pivot(p, sorted(users), sorted(used)))
        places += [(p, p), *((i, p) for i in users), *((p, j) for j in used)]
    places += [(i, j) for i in kept for j in columns[i]]
    return Elimination(pivots, {place: number for number, place in enumerate(sorted(places))})
