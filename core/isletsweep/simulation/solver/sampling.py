"""Samples from within a step, by interpolation. So what is recorded never changes the steps."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.compiler.jit import inner, kernel
from isletsweep.compiler.lanes import INDEX, Lanes, Scalar, dot
from isletsweep.simulation.solver.gaits import COASTING, FULL, SPLIT
from isletsweep.simulation.solver.stages import END, RATES, START
from isletsweep.simulation.solver.system import Block, System, SystemCode, cell_loop
from isletsweep.simulation.solver.team import share
from isletsweep.simulation.solver.variants import PROPOSAL, STAGES, STATE

Reader = Callable[[Block, Scalar], Lanes]
"""A variable's value, given its number."""


class Probe(NamedTuple):
    """Samples of some variables of some cells."""

    times: Floats
    variables: NDArray[np.int64]
    """The numbers from the variant's `depth` on stand for the outputs."""
    places: NDArray[np.uint32]
    """Where the cells are in a row of `System.fields`."""
    in_order: bool
    """Whether there are some, and each follows the one before."""
    values: NDArray[np.floating]
    """(variable, time, cell). With room for only one of several cells, their mean."""
    taken: NDArray[np.int64]
    """One number: how many of `times` are done."""


@kernel(inline="always")
def record(
    system: System, probe: Probe, dense: Floats, t: float, since: float, h: float, until: float
) -> int:
    """Take the samples before `until` from the step that began at `t`. Returns the passes made."""
    first = k = int(probe.taken[0])
    while k < len(probe.times) and probe.times[k] < until:
        theta = (probe.times[k] - t) / h
        is_derived = False
        for i, variable in enumerate(probe.variables):
            output, field = variable - system.slots.shape[2], 0
            if output < 0:
                _interpolate(system, variable, dense, h, theta)
            else:
                if not is_derived:
                    _derive(system, dense, since, h, theta)
                is_derived, field = True, len(system.fields) - 1 - output
            _keep(probe, i, k, system.fields, field, system.team.rank, system.team.size)
            _wait(system)
        k += 1
    probe.taken[0] = k
    return (k - first) * len(probe.variables)


@inner
def _keep(
    probe: Probe, i: int, k: int, fields: NDArray[np.floating], field: int, rank: int, size: int
) -> None:
    """One thread's share of sample `k` of variable `i`."""
    start, stop = share(len(probe.places), rank, size)
    row, values = probe.values[i, k, start:stop], fields[field]
    if probe.values.shape[2] < len(probe.places):
        if rank == 0:
            total = 0.0
            for place in probe.places:
                total += values[place]
            probe.values[i, k, 0] = total / len(probe.places)
    elif probe.in_order:  # so that it vectorises
        values = values[probe.places[0] + start :]
        for j in range(len(row)):
            row[j] = values[j]
    else:
        for j in range(len(row)):
            row[j] = values[probe.places[start + j]]


@cell_loop
def _wait(code: SystemCode) -> None:
    """The next sample must not replace this one while another thread reads it."""
    code.has_met = False


@cell_loop
def _interpolate(code: SystemCode, variable: Scalar, dense: Scalar, h: Lanes, theta: Lanes) -> None:
    """Leave one variable, a share `theta` of the way through the step, in field 0."""
    for gait, read in _readers(code, dense, h, theta):
        for block in code.blocks(gait):
            block.put(0, read(block, variable))


@cell_loop
def _derive(code: SystemCode, dense: Scalar, t: Lanes, h: Lanes, theta: Lanes) -> None:
    """Leave the outputs in the last fields, backwards."""
    if not any(kind.equations.outputs for kind in code.variant.kinds):
        return
    readers = [*_readers(code, dense, h, theta)]
    for gait, read in readers:
        for block in code.blocks(gait):
            for i, exchange in block.exchanges.items():
                block.put(0, read(block, INDEX(i)), exchange)
    sums_of = code.sums(0)
    for gait, read in readers:
        for block in code.blocks(gait):
            state = [read(block, INDEX(i)) for i in block.variables]
            values = block.evaluate(block.equations.outputs, state, sums_of(block), t + h * theta)
            for k, value in enumerate(values, 1):
                block.put(code.variant.fields - k, value)


def _readers(
    code: SystemCode, dense: Scalar, h: Lanes, theta: Lanes
) -> Iterator[tuple[int, Reader]]:
    """For each gait. A variable that took no stages has only the ends of the step to go by."""
    stages, degree = code.variant.method.tableaus[0].dense.shape
    powers = [h * theta]
    while len(powers) < degree:
        powers.append(powers[-1] * theta)
    weights = [dot(code.numbers(dense, s * degree, degree), powers) for s in range(stages)]

    def by_stages(block: Block, i: Scalar) -> Lanes:
        return block[STATE, i] + dot(weights, [block[STAGES + s, i] for s in range(stages)])

    def by_ends(block: Block, i: Scalar) -> Lanes:
        """Hermite's cubic."""
        bulge = h * theta * (1 - theta)
        weights = [theta * theta * (3 - 2 * theta), bulge * (1 - theta), bulge * (0 - theta)]
        values = [
            block[PROPOSAL, i] - block[STATE, i],
            block[RATES[START], i],
            block[RATES[END], i],
        ]
        return block[STATE, i] + dot(weights, values)

    def by_either(block: Block, i: Scalar) -> Lanes:
        value = by_stages(block, i)
        for slow in (*block.split.driven, *block.split.straight):
            value = by_ends(block, i).where(code.builder.icmp_signed("==", i, INDEX(slow)), value)
        return value

    yield FULL, by_stages
    if code.variant.method.gaits:
        yield SPLIT, by_either
        yield COASTING, by_ends
