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

from isletsweep.compiler.jit import kernel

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
    errors: NDArray[np.float64]
    """(block, gait): the sum of squared errors of that gait in the last step tried."""
    bounds: NDArray[np.floating]
    """On each block's sums."""
    split_shares: NDArray[np.float64]
    """For each span: what a split block's stage costs, as a share of a full one."""


def all_full(values: Sequence[NDArray[np.int64]], split_shares: NDArray[np.float64]) -> Gaits:
    """For spans whose blocks hold so many `values`, not counting their padding."""
    first = np.append(0, np.repeat(np.cumsum([*map(len, values)]), len(GAITS)))
    order = np.append(np.arange(first[-1]), 0)  # `choose` writes one place past the end
    errors = np.full((first[-1], len(GAITS)), np.inf)
    return Gaits(order, first, errors, np.concatenate(values) * SHARE**2, split_shares)


@kernel(inline="always")
def choose(gaits: Gaits, growth: float, may_split: bool, may_coast: bool) -> None:
    """For a step `growth` times as long as the last one tried. Errors grow as its cube."""
    errors, bounds, factor = gaits.errors, gaits.bounds, growth**6
    # If the step would pass with every block at rest, nothing spikes. Steps will soon be longer,
    # and coasting would only add errors where a slow passage is most sensitive to them.
    excess = 0.0
    for block in range(len(errors)):
        excess += errors[block, COASTING] * factor - bounds[block] * SHARE**-2
    may_coast &= excess > 0

    place = 0
    for k in range(len(gaits.first) - 1):
        span, gait = k // 3, k % 3
        if gait != SPLIT or gaits.split_shares[span] < 1:
            # With no branch, as none could be predicted.
            for block in range(gaits.first[k - gait], gaits.first[k - gait + 3]):
                coasts = may_coast & (errors[block, COASTING] * factor < bounds[block])
                splits = may_split & (errors[block, SPLIT] * factor < bounds[block])
                gaits.order[place] = block
                place += max(COASTING * coasts, SPLIT * splits) == gait
        gaits.first[k + 1] = place


@kernel(inline="always")
def tally(gaits: Gaits) -> tuple[float, float]:
    """What an inner stage costs, in evaluations of all the equations of all cells, and the squared
    errors that the cheaper gaits have made."""
    load, squares = 0.0, 0.0
    for k in range(len(gaits.first) - 1):
        gait, start, stop = k % 3, gaits.first[k], gaits.first[k + 1]
        if gait != COASTING:
            load += (stop - start) * (gaits.split_shares[k // 3] if gait == SPLIT else 1.0)
        if gait != FULL:
            for place in range(start, stop):
                squares += gaits.errors[gaits.order[place], gait]
    return load / len(gaits.errors), squares
