"""Deal a sweep's points to shards, so that each costs about the same.

Nothing is known of a point's cost but that similar points cost alike. So the points are lined up
with similar ones side by side, and each stretch of N gives one point to each of the N shards.
"""

import re

import numpy as np

from isletsweep import limits
from isletsweep.arrays import Indices
from isletsweep.axes import REPEATS
from isletsweep.errors import InputError
from isletsweep.sweeps.planning.recipe import Recipe
from isletsweep.sweeps.planning.space import Space
from isletsweep.sweeps.tasks.inputs import canonical

Shard = tuple[int, int]
"""K and N: the Kth of N shards, counting from 1."""

_MOST_INSPECTED = 100_000
"""Every shard looks at each of this many points, or samples, which takes a few seconds."""
_GOLDEN = 0x9E3779B9
"""2**32 divided by the golden ratio. Whole numbers give the same shards on every machine."""


def parse_shard(typed: str) -> Shard:
    parts = re.fullmatch(r"\s*([0-9]{1,9})\s*/\s*([0-9]{1,9})\s*", typed)
    if not parts:
        raise InputError(f"expected K/N, such as 3/100, not {typed[:40]!r}.", "--shard")
    number, count = int(parts[1]), int(parts[2])
    if not 1 <= number <= count:
        raise InputError(
            f"there is no shard {number} of {count}. Shards count from 1 to N, so start a job "
            "array at 1.",
            "--shard",
        )
    limits.check("shards", count, limits.POINTS, "Use fewer.", "--shard")
    return number, count


def positions(recipe: Recipe, shard: Shard) -> Indices:
    """The positions of one shard's points, ascending. Of more shards than runs, some have none."""
    number, count = shard
    return np.flatnonzero(owners(recipe, count) == number)


def owners(recipe: Recipe, count: int) -> Indices:
    """The shard of each point, by position."""
    if recipe.spec.refine:
        raise InputError(
            "a boundary search cannot be split into shards, since it chooses each round's points "
            "from the results of the rounds before. Run it as one job, or remove refine.",
            "--shard",
        )
    line = _lined_up(recipe.space, count)
    stretch, place = np.divmod(_runs(recipe, line), count)
    # Each stretch starts at another shard. Dealing in a fixed order would give one shard the same
    # values of any axis whose length shares a factor with `count`.
    start = (stretch * _GOLDEN % 2**32 * count) >> 32
    dealt = np.empty_like(line)
    dealt[line] = (start + place) % count + 1
    return dealt


def _lined_up(space: Space, count: int) -> Indices:
    """Every position. Short axes vary slowest, since they take the largest steps."""
    names = list(space.axes)
    lengths = [len(axis) for axis in space.axes.values()]
    grid = np.arange(space.size, dtype=np.int64).reshape(lengths)
    if "sample" in names and lengths[-1] <= _MOST_INSPECTED:
        grid = grid[..., _samples_lined_up(space, count)]
    order = sorted(range(len(names)), key=lambda at: (names[at] in REPEATS, lengths[at]))
    return grid.transpose(order).ravel()


def _samples_lined_up(space: Space, count: int) -> Indices:
    """Cut a hypercube into strips along its finest column, and go through them one by one."""
    points = list(space.points_over(["sample"]))
    drawn = (name for name in reversed(space.sampled) if name not in REPEATS)
    columns = (np.array([point[name] for point in points]) for name in drawn)
    ranks = [np.searchsorted(np.sort(column), column) for column in columns]
    ranks.sort(key=lambda rank: len(np.unique(rank)))
    cuts = max(2, round((len(points) / count) ** (1 / max(len(ranks), 1))))
    strips = [rank * cuts // len(points) for rank in ranks[:-1]]
    return np.lexsort([np.arange(len(points)), *ranks[-1:], *reversed(strips)])


def _runs(recipe: Recipe, line: Indices) -> Indices:
    """Number the runs along the line. Points that are the same run share a number, and a shard."""
    if len(line) > _MOST_INSPECTED:
        return np.arange(len(line), dtype=np.int64)
    numbers: dict[str, int] = {}
    runs = (canonical(recipe.inputs(recipe.space.point(at))) for at in line.tolist())
    return np.array([numbers.setdefault(run, len(numbers)) for run in runs], np.int64)
