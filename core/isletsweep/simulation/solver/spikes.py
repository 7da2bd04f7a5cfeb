"""Count each cell's spikes as the run goes, so that none can hide between two samples.

A spike is a rise of the first variable by some height, and then a fall by as much. Noise can
move a cell that far too, given time. So a rise counts from a trough that creeps up as time passes.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.compiler.jit import inner, kernel
from isletsweep.compiler.lanes import Lanes, Scalar
from isletsweep.compiler.vectors import aligned
from isletsweep.simulation.solver.system import FREE, Sum, System, SystemCode, cell_loop
from isletsweep.simulation.solver.team import share
from isletsweep.simulation.solver.variants import PROPOSAL

COUNT_EVERY = 2
"""In steps. A spike takes ten or more."""


class SpikeHeights(NamedTuple):
    usual: float
    plateau: float
    """On a plateau, coupled cells that spike out of step damp one another."""
    level: float
    """Above this, a cell is on a plateau."""
    creep: float = 0.0
    """The trough's speed, times the height."""


class SpikeCounter(NamedTuple):
    heights: Floats
    """For each group, the fields of `SpikeHeights`."""
    extremes: NDArray[np.floating]
    """For each place: the highest value while its cell rises, and the lowest while it falls."""
    counts: NDArray[np.floating]
    """For each place: one more than its spikes so far, and negative while its cell falls."""
    times: Floats
    places: NDArray[np.uint32]
    samples: NDArray[np.uint8]
    """(time, cell): the count so far, modulo 256."""
    taken: NDArray[np.int64]


def counter_for(
    heights: Floats, times: Floats, places: NDArray[np.integer], room: int, precision: str
) -> SpikeCounter:
    return SpikeCounter(
        heights,
        aligned(np.full(room, np.inf, precision)),
        aligned(np.full(room, -1, precision)),
        times,
        places.astype(np.uint32),
        np.empty((len(times), len(places)), np.uint8),
        np.zeros(1, np.int64),
    )


@kernel(inline="always")
def count_spikes(system: System, counter: SpikeCounter, elapsed: float, until: float) -> bool:
    """After an accepted step that reaches `until`. Returns whether any cell is on a plateau."""
    excited: float = _follow(system, counter.extremes, counter.counts, counter.heights, elapsed)
    _keep(counter, until, system.team.rank, system.team.size)
    return excited > 0


@inner
def _keep(counter: SpikeCounter, until: float, rank: int, size: int) -> None:
    """One thread's share of the samples before `until`."""
    start, stop = share(len(counter.places), rank, size)
    places = counter.places[start:stop]
    first = k = counter.taken[0]
    while k < len(counter.times) and counter.times[k] < until:
        row, before = counter.samples[k, start:stop], counter.samples[first, start:stop]
        if k == first:
            for j in range(len(row)):
                row[j] = np.int32(abs(counter.counts[places[j]]))
        else:  # a long step holds many samples, and a copy vectorises
            for j in range(len(row)):
                row[j] = before[j]
        k += 1
    counter.taken[0] = k


@cell_loop
def _follow(
    code: SystemCode, extremes: Scalar, counts: Scalar, heights: Scalar, elapsed: Lanes
) -> Sum:
    excited = code.sum()
    groups = [code.numbers(heights, 4 * k, 4) for k in range(len(code.variant.kinds))]
    for block in code.blocks():
        usual, plateau, level, creep = groups[block.group]
        places = [code.at(each, block.index, code.target.width) for each in (extremes, counts)]
        voltage, (extreme, count) = block[PROPOSAL, 0], map(code.load, places)
        rising = count > 0
        if block.equations.noise:
            lifts = creep * elapsed / usual, creep * elapsed / plateau
            extreme = extreme.where(rising, extreme + lifts[1].where(voltage > level, lifts[0]))
        retreat = (extreme - voltage).where(rising, voltage - extreme)
        turns = retreat >= plateau.where(voltage > level, usual)
        # Choosing the old value itself would make this a masked store, which AMD's CPUs crawl at.
        furthest = extreme.at_least(voltage).where(rising, extreme.at_most(voltage))
        code.store(places[0], voltage.where(turns, furthest))
        code.store(places[1], (code.lanes(-1.0).where(rising) - count).where(turns, count))
        excited.add(code.lanes(1.0).where(voltage > level).where(block.mask(FREE)))
    return excited
