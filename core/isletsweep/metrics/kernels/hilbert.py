"""The unpadded Hilbert transform of `scipy.signal.hilbert`, one cell to a vector lane.

That transform is a circular convolution. So it can be done exactly with FFTs of any length of at
least 2 n - 1, and we take one with no factor above 3, however awkward n is. Its kernel is real, so
one complex transform carries two cells. The forward FFT leaves the frequencies scrambled and the
inverse takes them so, which saves sorting them.

It is kept because it makes R about four times as quick as scipy.fft can, which saves two fifths of
a quiet task: python -m benchmarks.metrics hilbert.

A point of the work array is a vector of real parts, then a vector of imaginary parts.
"""

import cmath
import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from isletsweep.compiler.jit import kernel
from isletsweep.compiler.lanes import INDEX, Code, Lanes, Scalar
from isletsweep.compiler.vectors import Signal, vector_loop

Complex = tuple[Lanes, Lanes]

RADICES = (2, 3, 4)
CORE = 8
"""The innermost transforms, their filter and their inverses stay in registers."""
CACHED = 192
"""Points that fit in the first-level cache."""


class TransformPlan(NamedTuple):
    """How to transform signals of one length."""

    passes: NDArray[np.int64]
    """Rows of (radix, first point, groups, span, first twiddle). A negative radix is an inverse
    pass, and radix 0 is the core."""
    twiddles: Signal
    response: Signal
    """The kernel's spectrum over i, in scrambled order. Its length is that of the FFT."""


@lru_cache(maxsize=4)
def schedule_for(samples: int, precision: str) -> TransformPlan:
    """The cheapest schedule for signals of `samples` samples."""
    radices = _radices(2 * samples - 1)
    length = CORE * math.prod(radices)
    sizes = [length // math.prod(radices[:level]) for level in range(len(radices))]
    tables = [
        np.exp(-2j * np.pi * np.outer(np.arange(size // radix), np.arange(1, radix)) / size).ravel()
        for size, radix in zip(sizes, radices, strict=True)
    ]
    offsets = 2 * np.cumsum([0, *map(len, tables)])

    def passes(level: int, first: int, points: int) -> Iterator[tuple[int, ...]]:
        """Depth first, so that each piece is finished while it is in the cache."""
        if level == len(radices):
            yield 0, first, points // CORE, 1, 0
            return
        radix, span = radices[level], sizes[level] // radices[level]
        where = (first, points // sizes[level], span, offsets[level])
        yield radix, *where
        piece = span if points > CACHED else points
        for start in range(first, first + points, piece):
            yield from passes(level + 1, start, piece)
        yield -radix, *where

    gain = -1j * np.sign(samples - 2 * np.arange(samples // 2 + 1))
    gain[0] = 0
    impulse = np.fft.irfft(gain, samples)
    # The kernel is odd, so its spectrum is twice the imaginary part of that of its right half.
    response = 2 * np.fft.fft(impulse, length).imag / length
    return TransformPlan(
        passes=np.array(list(passes(0, 0, length)), np.int64),
        twiddles=np.concatenate([np.empty(0, complex), *tables]).view(float).astype(precision),
        response=response.reshape([*radices, CORE][::-1]).T.ravel().astype(precision),
    )


def _radices(at_least: int) -> list[int]:
    options = []
    for threes in range(4):
        twos = (-(-at_least // (CORE * 3**threes)) - 1).bit_length()
        options.append([4] * (twos // 2) + [3] * threes + [2] * (twos % 2))
    return min(options, key=lambda radices: math.prod(radices) * (len(radices) + 2))


@kernel(no_cpython_wrapper=True)
def transform(work: Signal, schedule: TransformPlan) -> None:
    """Replace zero-padded signals by their Hilbert transforms, followed by rubbish."""
    _run(work, schedule.passes, len(schedule.passes), schedule.twiddles, schedule.response)


@vector_loop
def _run(
    code: Code, work: Scalar, passes: Scalar, count: Scalar, twiddles: Scalar, response: Scalar
) -> None:
    builder = code.builder
    with code.loop(INDEX(0), count) as row:
        which, first, groups, span, offset = (
            code.read(code.at(code.at(passes, row, 5), column)) for column in range(5)
        )
        points = code.at(work, first, 2 * code.target.width)
        with builder.if_then(builder.icmp_signed("==", which, INDEX(0))):
            _core(code, points, groups, code.at(response, first))
        for radix in (*RADICES, *(-radix for radix in RADICES)):
            with builder.if_then(builder.icmp_signed("==", which, INDEX(radix))):
                _pass(code, points, groups, span, code.at(twiddles, offset), abs(radix), radix < 0)


def _pass(
    code: Code,
    points: Scalar,
    groups: Scalar,
    span: Scalar,
    twiddles: Scalar,
    radix: int,
    inverse: bool,
) -> None:
    point = 2 * code.target.width
    with code.loop(INDEX(0), groups) as group, code.loop(INDEX(0), span) as step:
        first = code.at(code.at(points, group, span, radix * point), step, point)
        places = [code.at(first, span, k * point) for k in range(radix)]
        table = code.at(twiddles, step, 2 * (radix - 1))
        parts = [code.broadcast(code.read(code.at(table, k))) for k in range(2 * (radix - 1))]
        turns = list(zip(parts[::2], parts[1::2], strict=True))
        values = [_load(code, place) for place in places]
        if inverse:
            values = _mirror(values)
            values = _mirror(_dft([values[0], *map(_times, values[1:], turns)]))
        else:
            values = _dft(values)
            values[1:] = map(_times, values[1:], turns)
        _store(code, places, values)


def _core(code: Code, points: Scalar, groups: Scalar, response: Scalar) -> None:
    point = 2 * code.target.width
    with code.loop(INDEX(0), groups) as group:
        places = [code.at(code.at(points, group, CORE * point), k * point) for k in range(CORE)]
        filtered = []
        for k, (real, imaginary) in enumerate(_dft([_load(code, place) for place in places])):
            gain = code.broadcast(code.read(code.at(code.at(response, group, CORE), k)))
            filtered.append((imaginary * (0 - gain), real * gain))
        _store(code, places, _mirror(_dft(_mirror(filtered))))


def _dft(values: list[Complex]) -> list[Complex]:
    """The transform of 3 points, or of a power of 2."""
    n = len(values)
    if n == 1:
        return values
    if n == 3:
        first, (total, difference) = values[0], _dft(values[1:])
        middle = (first[0] - total[0] * 0.5, first[1] - total[1] * 0.5)
        side = (difference[1] * math.sqrt(0.75), difference[0] * -math.sqrt(0.75))
        return [(first[0] + total[0], first[1] + total[1]), *_dft([middle, side])]
    low, high = [], []
    for k, (even, odd) in enumerate(zip(_dft(values[::2]), _dft(values[1::2]), strict=True)):
        if 4 * k == n:
            odd = (odd[1], 0 - odd[0])
        elif k:
            turn = cmath.exp(-2j * math.pi * k / n)
            odd = _times(odd, (turn.real, turn.imag))
        low.append((even[0] + odd[0], even[1] + odd[1]))
        high.append((even[0] - odd[0], even[1] - odd[1]))
    return low + high


def _mirror(values: list[Complex]) -> list[Complex]:
    """Exchange real and imaginary parts. Between two of these, a transform is its inverse."""
    return [(imaginary, real) for real, imaginary in values]


def _times(a: Complex, b: Complex | tuple[float, float]) -> Complex:
    return a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]


def _load(code: Code, place: Scalar) -> Complex:
    return code.load(place), code.load(code.at(place, code.target.width))


def _store(code: Code, places: list[Scalar], values: list[Complex]) -> None:
    for place, (real, imaginary) in zip(places, values, strict=True):
        code.store(place, real)
        code.store(code.at(place, code.target.width), imaginary)
