"""Sums of exp(i phase) over the cells of each population."""

import numpy as np
from numpy.typing import NDArray

from isletsweep.compiler.jit import kernel
from isletsweep.compiler.lanes import INDEX, Code, Lanes, Scalar
from isletsweep.compiler.vectors import Signal, aligned, lanes_of, prefetch, vector_loop
from isletsweep.errors import InputError
from isletsweep.metrics.kernels.hilbert import TransformPlan, schedule_for, transform
from isletsweep.metrics.kernels.levels import Levels, levels_of
from isletsweep.networks.layouts import Layout


def phasor_sums(
    signal: Signal, layout: Layout, populations: int, levels: Levels | None = None
) -> NDArray[np.complex128]:
    """The sum of exp(i phase) over each population, with shape (samples, populations)."""
    samples, cells = signal.shape
    block = 2 * lanes_of(signal)
    if cells < block:
        signal = np.pad(signal, [(0, 0), (0, block - cells)])
        layout, cells, levels = np.pad(layout, (0, block - cells)), block, None

    rise, _, _, low, high = levels or levels_of(signal)
    reach = np.maximum(high - signal[0], signal[0] - low).astype(signal.dtype)
    if not np.isfinite(rise).all():
        raise InputError("give finite numbers, not NaN or infinity.", "signal")
    # Two cells share a transform. At equal sizes, neither drowns in the other's rounding errors.
    scale = 1 / np.maximum(reach, np.finfo(signal.dtype).tiny)
    centring = np.array([signal[0], scale, rise * scale], signal.dtype)

    # The last block overlaps the one before it, and leaves out the cells that they share.
    starts = np.arange(0, cells, block)
    members = np.minimum(starts, cells - block)[:, None] + np.arange(block)
    counted = np.where((members >= starts[:, None]) & (reach[members] > 0), layout[members], 0)
    belongs = counted[:, None, :] == np.arange(1, populations + 1)[:, None]

    schedule = schedule_for(samples, signal.dtype.name)
    work = aligned(np.zeros(len(schedule.response) * block, signal.dtype))
    sums = np.zeros((samples, populations), np.complex128)
    _add_blocks(
        signal, centring, belongs.astype(signal.dtype), schedule, work, sums.view(np.float64)
    )
    return sums


@kernel(_nrt=False)
def _add_blocks(
    signal: Signal,
    centring: Signal,
    belongs: Signal,
    schedule: TransformPlan,
    work: Signal,
    sums: NDArray[np.float64],
) -> None:
    samples, cells = signal.shape
    blocks, populations, block = belongs.shape
    for index in range(blocks):
        source = (min(index * block, cells - block), samples, cells)
        _fill(work, signal, centring, *source, len(schedule.response))
        transform(work, schedule)
        _add_phasors(work, signal, centring, *source, belongs[index], populations, sums)


class _Block:
    """Two vectors of neighbouring cells, each with its mean removed and its size near 1."""

    def __init__(
        self, code: Code, signal: Scalar, centring: Scalar, first: Scalar, cells: Scalar
    ) -> None:
        self.code, self.cells, self.signal = code, cells, code.at(signal, first)
        self.centring = [_pair(code, code.at(code.at(centring, first), k, cells)) for k in range(3)]

    def sample(self, t: Scalar) -> list[Lanes]:
        code = self.code
        row = code.at(self.signal, t, self.cells)
        # Samples lie a page apart, and the CPU does not look ahead across pages.
        for offset in (0, code.target.width, 2 * code.target.width - 1):
            prefetch(code, code.at(code.at(row, self.cells, 16), offset))
        values = _pair(code, row)
        return [
            (x - origin) * scale - mean
            for x, origin, scale, mean in zip(values, *self.centring, strict=True)
        ]


def _pair(code: Code, address: Scalar) -> list[Lanes]:
    return [code.load(code.at(address, half * code.target.width)) for half in range(2)]


@vector_loop
def _fill(
    code: Code,
    work: Scalar,
    signal: Scalar,
    centring: Scalar,
    first: Scalar,
    samples: Scalar,
    cells: Scalar,
    length: Scalar,
) -> None:
    block, width = _Block(code, signal, centring, first, cells), code.target.width
    with code.loop(INDEX(0), samples) as t:
        for half, x in enumerate(block.sample(t)):
            code.store(code.at(code.at(work, t, 2 * width), half * width), x)
    with code.loop(samples, length) as t:
        for half in range(2):
            code.store(code.at(code.at(work, t, 2 * width), half * width), code.lanes(0.0))


@vector_loop
def _add_phasors(
    code: Code,
    work: Scalar,
    signal: Scalar,
    centring: Scalar,
    first: Scalar,
    samples: Scalar,
    cells: Scalar,
    belongs: Scalar,
    populations: Scalar,
    sums: Scalar,
) -> None:
    block, width = _Block(code, signal, centring, first, cells), code.target.width
    tiny = float(np.finfo(code.target.precision).tiny)
    with code.loop(INDEX(0), samples) as t:
        real, imaginary = block.sample(t), _pair(code, code.at(work, t, 2 * width))
        squares = [(x * x + y * y).at_least(tiny) for x, y in zip(real, imaginary, strict=True)]
        shrink = [1 / Lanes(code, code.call("llvm.sqrt", square.value)) for square in squares]
        with code.loop(INDEX(0), populations) as k:
            member = _pair(code, code.at(belongs, k, 2 * width))
            for column, part in enumerate((real, imaginary)):
                both = part[0] * shrink[0] * member[0] + part[1] * shrink[1] * member[1]
                place = code.at(code.at(code.at(sums, t, populations, 2), k, 2), column)
                total = code.builder.fadd(code.read(place), code.total(both).over_lanes())
                code.builder.store(total, place)
