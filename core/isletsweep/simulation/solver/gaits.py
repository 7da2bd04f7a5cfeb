"""How much work each block of cells gets in a step of the explicit method.

Spiking cells set the step's length, and the others need far less than seven evaluations to cross
it. So each block takes the cheapest *gait* that is accurate enough for it:

- FULL: every stage evaluates all of the equations.
- SPLIT: the stages take the slow parts as straight lines in time. See `slow` and `slow_steps`.
- COASTING: the rates themselves are taken so, and there are no stages. See `coasting`.

Each step ends with a true evaluation of every block, which shows how far off those lines were, or
would have been. That error counts towards the step's, and chooses the block's next gait.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from isletsweep.compiler.jit import inner
from isletsweep.compiler.lanes import Target
from isletsweep.compiler.vectors import aligned

FULL, SPLIT, COASTING = GAITS = range(3)
SHARE = 0.05
"""Of the tolerance: the most that a cheaper gait may be expected to err by, as a root mean square
over the block. So a block wakes well before a wave makes its cells spike. At twice this share, the
errors of holding would cut `iom`'s bursts short."""


class Gaits(NamedTuple):
    """In a cell loop, each array is replaced by its address."""

    order: NDArray[np.int64]
    """The blocks, sorted by span and then by gait."""
    first: NDArray[np.int64]
    """With k = 3 * span + gait, those are the blocks from order[first[k]] up to the next k's."""
    squares: NDArray[np.floating]
    """(block, gait, lane): each cell's squared errors of that gait, in the last step tried."""
    errors: NDArray[np.float64]
    """(gait, block): their sums."""
    bounds: NDArray[np.floating]
    """On each block's sums."""
    split_shares: NDArray[np.float64]
    """For each span: what a split block's stage costs, as a share of a full one."""


def all_full(
    values: Sequence[NDArray[np.int64]], split_shares: NDArray[np.float64], target: Target
) -> Gaits:
    """For spans whose blocks hold so many `values`, not counting their padding."""
    first = np.append(0, np.repeat(np.cumsum([*map(len, values)]), len(GAITS)))
    blocks, bounds = first[-1], np.concatenate(values) * SHARE**2
    squares = aligned(np.full((blocks, len(GAITS), target.width), np.inf, target.precision))
    errors = np.full((len(GAITS), blocks), np.inf)
    return Gaits(np.arange(blocks), first, squares, errors, bounds, split_shares)


@inner
def choose(gaits: Gaits, growth: float, may_split: bool, may_coast: bool) -> None:
    """For a step `growth` times as long as the last one tried. Errors grow as its cube."""
    errors, bounds, factor = gaits.errors, gaits.bounds, growth**6
    # If the step would pass with every block at rest, nothing spikes. Steps will soon be longer,
    # and coasting would only add errors where a slow passage is most sensitive to them.
    excess = 0.0
    for block in range(len(bounds)):
        excess += errors[COASTING, block] * factor - bounds[block] * SHARE**-2
    may_coast &= excess > 0

    # Full blocks fill a span from its front, and coasting ones from its back. No branch could be
    # predicted, and an index without a sign spares numba a test.
    order, first = gaits.order, gaits.first
    for span in range(len(gaits.split_shares)):
        front, back = first[3 * span], first[3 * span + 3]
        start, stop = np.uint64(front), np.uint64(back)
        for block in range(start, stop):
            coasts = may_coast & (errors[COASTING, block] * factor < bounds[block])
            splits = may_split & (errors[SPLIT, block] * factor < bounds[block])
            order[np.uint64(front)] = order[np.uint64(back - 1)] = block
            front, back = front + (not coasts | splits), back - coasts
        first[3 * span + SPLIT], first[3 * span + COASTING] = front, back
        for block in range(start, stop):
            if front == back:
                break
            coasts = may_coast & (errors[COASTING, block] * factor < bounds[block])
            order[np.uint64(front)] = block
            front += (errors[SPLIT, block] * factor < bounds[block]) & (not coasts)


@inner
def tally(gaits: Gaits) -> tuple[float, float]:
    """What an inner stage costs, in evaluations of all the equations of all cells, and the squared
    errors that the cheaper gaits have made."""
    load, squares = 0.0, 0.0
    for k in range(len(gaits.first) - 1):
        gait, start, stop = k % 3, gaits.first[k], gaits.first[k + 1]
        if gait != COASTING:
            load += (stop - start) * (gaits.split_shares[k // 3] if gait == SPLIT else 1.0)
        if gait != FULL:
            for place in range(np.uint64(start), np.uint64(stop)):
                squares += gaits.errors[gait, np.uint64(gaits.order[place])]
    return load / len(gaits.bounds), squares
