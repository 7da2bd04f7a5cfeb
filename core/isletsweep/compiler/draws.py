"""Random numbers as vector code. Each is a function of a key and a counter, and of nothing else.

The generator is Threefry-2x32 with 20 rounds: J. K. Salmon, M. A. Moraes, R. O. Dror and
D. E. Shaw, Parallel random numbers: as easy as 1, 2, 3 (2011). Its rival Philox needs the high
halves of products, which vectors are slow to give.
"""

import math
from collections.abc import Sequence

from llvmlite import ir

from isletsweep.compiler import elementary
from isletsweep.compiler.lanes import INT32, Code, Lanes, Scalar

_ROTATIONS = (13, 15, 26, 6, 17, 29, 16, 24)
_PARITY = 0x1BD11BDA
_ROUNDS = 20


def words(code: Code, value: Scalar | int) -> Scalar:
    """The low 32 bits of a whole number, in every lane."""
    kind, builder = ir.VectorType(INT32, code.target.width), code.builder
    if isinstance(value, int):
        return ir.Constant(kind, [value] * kind.count)
    one = builder.insert_element(kind(None), builder.trunc(value, INT32), INT32(0))
    return builder.shuffle_vector(one, one, kind(None))


def threefry(code: Code, key: Sequence[Scalar], counter: Sequence[Scalar]) -> tuple[Scalar, Scalar]:
    """Two vectors of 32-bit words, from two of each."""
    builder = code.builder
    keys = (*key, builder.xor(builder.xor(*key), words(code, _PARITY)))
    x, y = map(builder.add, counter, key)
    for turn in range(_ROUNDS):
        left, right = (words(code, n % 32) for n in (_ROTATIONS[turn % 8], -_ROTATIONS[turn % 8]))
        x = builder.add(x, y)
        y = builder.xor(builder.or_(builder.shl(y, left), builder.lshr(y, right)), x)
        if turn % 4 == 3:
            n = turn // 4 + 1
            x = builder.add(x, keys[n % 3])
            y = builder.add(y, builder.add(keys[(n + 1) % 3], words(code, n)))
    return x, y


def normal(code: Code, key: Sequence[Scalar], counter: Sequence[Scalar], angle: Lanes) -> Lanes:
    """By Box and Muller's formula, turned by `angle`. It reaches 6.6 standard deviations.

    One draw at angles a quarter of a turn apart gives two independent numbers.
    """
    builder = code.builder
    x, y = threefry(code, key, counter)
    size, turn = (
        Lanes(code, builder.sitofp(each, code.vector))
        for each in (builder.lshr(x, words(code, 1)), y)
    )
    square = (elementary.log((size + 0.5) * 2.0**-31) * -2).at_least(0)
    return elementary.sqrt(square) * elementary.sine(turn * (math.pi * 2.0**-31) + angle, 0.0)
