"""Run the swapping algorithm from a random layout, and keep every step."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, get_args

import numpy as np
from numpy.typing import NDArray

from isletsweep.errors import InputError, unknown
from isletsweep.networks import Network
from isletsweep.networks.layouts import MAX_POPULATIONS, Layout
from isletsweep.networks.network import whole_number
from isletsweep.networks.random_graphs import Seed
from isletsweep.sorting.gains import open_ledger
from isletsweep.sorting.measures import count_clusters
from isletsweep.sorting.swapping import swap_until

Direction = Literal["forward", "backward"]

SHELLS = 8


@dataclass(frozen=True, eq=False)
class Sorting:
    """One run of the swapping algorithm."""

    sortedness: NDArray[np.float64] = field(repr=False)
    """Network sortedness at the start, and after each swap."""
    converged: bool
    """Whether no swap could improve the last layout."""
    _network: Network = field(repr=False)
    _start: Layout = field(repr=False)
    _pairs: NDArray[np.int32] = field(repr=False)

    @property
    def swaps(self) -> int:
        """How many swaps were made."""
        return len(self._pairs)

    def layout(self, swaps: int | None = None) -> Layout:
        """The layout after `swaps` swaps. None, or a number past convergence, gives the last."""
        swaps = self.swaps if swaps is None else whole_number(swaps, "swaps", at_least=0)
        if swaps > self.swaps and not self.converged:
            raise InputError(
                f"this run was stopped after {self.swaps}. Sort with swaps={swaps}.", "swaps"
            )
        layout = self._start.tolist()
        for i, j in self._pairs[:swaps].tolist():
            layout[i], layout[j] = layout[j], layout[i]
        return np.array(layout, np.int8)

    def clusters(self, population: int = 1) -> NDArray[np.int64]:
        """A population's number of clusters at the start, and after each swap."""
        return count_clusters(*self._network.adjacency, self._start.copy(), population, self._pairs)


def sort(
    network: Network,
    fraction: float | Sequence[float] = 0.1,
    *,
    direction: Direction = "forward",
    swaps: int | None = None,
    seed: Seed | None = 0,
) -> Sorting:
    """Scatter the populations at random, then swap cells to raise (or lower) sortedness.

    `fraction` is population 1's share of the cells, or the shares of all populations but the last.
    The run ends after `swaps` swaps, or when no swap improves. The starting layout does not depend
    on the direction, and a run stopped early is the beginning of the full run.
    """
    if direction not in get_args(Direction):
        raise InputError(unknown("direction", str(direction), get_args(Direction)), "direction")
    limit = -1 if swaps is None else whole_number(swaps, "swaps", at_least=0)
    sizes = population_sizes(network.cells, fraction)
    rng = np.random.default_rng(seed)
    start = rng.permutation(np.repeat(np.arange(1, len(sizes) + 1, dtype=np.int8), sizes))
    ledger = open_ledger(network, start, len(sizes), 1 if direction == "forward" else -1)
    if not ledger.counted.all():
        return Sorting(np.array([math.nan]), True, network, start, np.empty((0, 2), np.int32))
    pairs, values, converged = swap_until(ledger, shells(network), limit, rng)
    return Sorting(values, converged, network, start, pairs)


def population_sizes(cells: int, fraction: float | Sequence[float]) -> NDArray[np.int64]:
    """Each share of the cells, rounded; the last population has the rest."""
    shares = np.atleast_1d(np.asarray(fraction, dtype=np.float64))
    if shares.ndim != 1 or not 0 < len(shares) < MAX_POPULATIONS:
        raise InputError(f"give from 1 to {MAX_POPULATIONS - 1} shares.", "fraction")
    if not ((shares >= 0).all() and shares.sum() <= 1 + 1e-9):
        raise InputError(
            f"give shares from 0 to 1 that add up to at most 1, not {fraction}.", "fraction"
        )
    ends = np.minimum(np.cumsum(np.round(shares * cells)), cells).astype(np.int64)
    return np.diff(ends, prepend=0, append=cells)


def shells(network: Network) -> NDArray[np.int64]:
    """Each cell's radial shell. Off the lattice all share one, which makes selection uniform."""
    if network.coordination is None or network.positions is None:
        return np.zeros(network.cells, np.int64)
    radii = np.linalg.norm(network.positions, axis=1)
    borders = np.linspace(0, radii.max(), SHELLS + 1)[1:-1]
    return np.asarray(np.searchsorted(borders, radii), np.int64)
