"""What a swap would do to sortedness, decided exactly.

Cell i has d_i neighbour sites and weight w_i = 1 / d_i. An edge inside population k adds w_i + w_j
to S_k, the sum of that population's node sortedness. Sortedness rises with the sum of S_k / n_k.
Let bond[k, i] be what cell i adds to S_k, or would add if it joined k. Swapping i in a with j in b
then changes that sum in proportion to

    pull(i) - pull(j) - (w_i + w_j if they are neighbours),
    pull(i) = (n_a bond[b, i] - n_b bond[a, i]) / (n_a + n_b).

Floats settle all but near-ties, which are settled in integers. So is the swap of an isolated cell
with a connected one: it changes n_a and n_b, and the formula does not hold.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from isletsweep.compiler.jit import kernel
from isletsweep.networks import Network
from isletsweep.networks.layouts import Layout
from isletsweep.sorting.measures import like_neighbours, neighbour_sites

QUANTUM = 2.0**-36
"""Weights are multiples of this, so that bonds are updated without rounding and cannot drift."""


INNER = {"_nrt": False, "no_cpython_wrapper": True, "cache": False}
"""For kernels that only kernels call. Counting references to a ledger's arrays would cost more
than the work itself, in compiling and in running."""


class Ledger(NamedTuple):
    """A layout with its running sums. Populations are numbered from 0 here."""

    starts: NDArray[np.int64]
    neighbours: NDArray[np.int32]
    population: NDArray[np.int64]
    weight: NDArray[np.float64]
    """0 for a cell that sortedness leaves out."""
    vacant: NDArray[np.int64]
    denominators: NDArray[np.int64]
    """The distinct values of d_i."""
    kind: NDArray[np.int64]
    """Each cell's place in `denominators`."""
    numerators: NDArray[np.int64]
    """S_k is exactly the sum of numerators[k] / denominators."""
    change: NDArray[np.int64]
    """Room for a trial swap's change to `numerators`."""
    counted: NDArray[np.int64]
    """n_k."""
    bond: NDArray[np.float64]
    sign: int
    """1 to raise sortedness, -1 to lower it."""
    error: float
    """A bound on the error of a gain in floats."""
    floor: float
    """A gain in floats that is not above this is no improvement."""


def open_ledger(network: Network, layout: Layout, populations: int, sign: int) -> Ledger:
    """Work out the sums of a layout from nothing."""
    starts, neighbours = network.adjacency
    cells, degrees = network.cells, network.degrees
    population = layout.astype(np.int64) - 1
    sites = neighbour_sites(network)
    denominators, kind = np.unique(np.maximum(sites, 1), return_inverse=True)
    weight = np.where(sites > 0, np.round(1 / denominators[kind] / QUANTUM) * QUANTUM, 0)

    numerators = np.zeros((populations, len(denominators)), np.int64)
    np.add.at(numerators, (population, kind), like_neighbours(network, layout, populations, sites))
    owners = np.repeat(np.arange(cells), degrees)
    bond = np.zeros(populations * cells)
    np.add.at(bond, population[neighbours] * cells + owners, weight[owners] + weight[neighbours])
    bond[-cells:] += (sites - degrees) * weight

    error = 4 * QUANTUM * (int(sites.max()) + 1)
    # Where no true gain can be as small as the error, as on the lattice, a near-tie is a tie.
    smallest_gain = 1 / (math.lcm(*denominators.tolist()) * cells)
    return Ledger(
        starts=starts,
        neighbours=neighbours,
        population=population,
        weight=weight,
        vacant=sites - degrees,
        denominators=denominators,
        kind=kind,
        numerators=numerators,
        change=np.zeros_like(numerators),
        counted=np.bincount(population[sites > 0], minlength=populations),
        bond=bond.reshape(populations, cells),
        sign=sign,
        error=error,
        floor=error if smallest_gain > 2 * error else -error,
    )


@kernel(**INNER)
def improves(ledger: Ledger, i: int, j: int) -> bool:
    """Whether swapping two cells of different populations moves sortedness the right way."""
    weight, bond = ledger.weight, ledger.bond
    a, b = ledger.population[i], ledger.population[j]
    n_a, n_b = ledger.counted[a], ledger.counted[b]
    if weight[i] and weight[j]:
        gain = (n_a * (bond[b, i] - bond[b, j]) - n_b * (bond[a, i] - bond[a, j])) / (n_a + n_b)
        for edge in range(ledger.starts[i], ledger.starts[i + 1]):
            if ledger.neighbours[edge] == j:
                gain -= weight[i] + weight[j]
        gain *= ledger.sign
        if not ledger.floor < gain <= ledger.error:
            return bool(gain > ledger.error)

    joined = (weight[j] > 0) - (weight[i] > 0)
    if n_a + joined == 0 or n_b - joined == 0:
        return False
    _tally(ledger, i, j)
    change, numerators = ledger.change, ledger.numerators
    # The change in S_a / n_a + S_b / n_b, cross-multiplied.
    scale_a, scale_b = (n_b * (n_b - joined), n_a * (n_a + joined))
    for kind in range(len(ledger.denominators)):
        in_a = n_a * change[a, kind] - joined * numerators[a, kind]
        in_b = n_b * change[b, kind] + joined * numerators[b, kind]
        change[a, kind] = ledger.sign * (scale_a * in_a + scale_b * in_b)
    return is_positive(change[a], ledger.denominators)


@kernel(**INNER)
def is_positive(numerators: NDArray[np.int64], denominators: NDArray[np.int64]) -> bool:
    """Whether a sum of fractions exceeds 0, with no common denominator, which would overflow.

    Take out the whole parts. If the proper fractions that remain could still tip the sign,
    multiply through by one of their denominators, and repeat. `numerators` is used up.
    """
    whole, factor = 0, 1
    while True:
        whole *= factor
        remaining, next_factor = 0, 1
        for k in range(len(numerators)):
            if numerators[k]:
                scaled = numerators[k] * factor
                whole += scaled // denominators[k]
                numerators[k] = scaled % denominators[k]
                if numerators[k]:
                    remaining, next_factor = remaining + 1, denominators[k]
        if whole >= 0 or whole + remaining <= 0:
            return whole + remaining > 0
        factor = next_factor


@kernel(**INNER)
def swap(ledger: Ledger, i: int, j: int) -> None:
    """Exchange two cells' populations, and bring the sums up to date."""
    a, b = ledger.population[i], ledger.population[j]
    _tally(ledger, i, j)
    for cell, old, new in ((i, a, b), (j, b, a)):
        for kind in range(len(ledger.denominators)):
            ledger.numerators[old, kind] += ledger.change[old, kind]
        ledger.population[cell] = new
        ledger.counted[old] -= ledger.weight[cell] > 0
        ledger.counted[new] += ledger.weight[cell] > 0
        for edge in range(ledger.starts[cell], ledger.starts[cell + 1]):
            other = ledger.neighbours[edge]
            ledger.bond[old, other] -= ledger.weight[cell] + ledger.weight[other]
            ledger.bond[new, other] += ledger.weight[cell] + ledger.weight[other]


@kernel(**INNER)
def mean_sortedness(ledger: Ledger, k: int) -> float:
    """S_k / n_k."""
    total = 0.0
    for kind in range(len(ledger.denominators)):
        total += ledger.numerators[k, kind] / ledger.denominators[kind]
    return float(total / ledger.counted[k])


@kernel(**INNER)
def _tally(ledger: Ledger, i: int, j: int) -> None:
    """Fill the two populations' rows of `ledger.change`."""
    change, kind, population = ledger.change, ledger.kind, ledger.population
    for column in range(len(ledger.denominators)):
        change[population[i], column] = change[population[j], column] = 0
    for cell, partner in ((i, j), (j, i)):
        for k, step in ((population[cell], -1), (population[partner], 1)):
            if k == len(change) - 1:
                change[k, kind[cell]] += step * ledger.vacant[cell]
            for edge in range(ledger.starts[cell], ledger.starts[cell + 1]):
                other = ledger.neighbours[edge]
                # The edge between the two joins unlike cells both before and after.
                if population[other] == k and other != partner:
                    change[k, kind[cell]] += step
                    change[k, kind[other]] += step
