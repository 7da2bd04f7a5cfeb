"""Vector code for the elementary functions, from arithmetic, comparisons and bits alone.

LLVM would call the scalar library for each lane, and on the oldest CPUs even for a floor. Each
series here is long enough to be right to a few units of rounding. The exponential is in `lanes`.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np
from llvmlite import ir

if TYPE_CHECKING:  # it imports numba
    from isletsweep.compiler.lanes import Lanes

_PI_IN_PARTS = (3.140625, 0.0009675025939941406, 1.5099579897537296e-07, 1.2246467991473532e-16)
"""The first three are short, so that their products with a whole number are exact."""


def _series(x: Lanes, coefficient: Callable[[int], float], single: int, double: int) -> Lanes:
    """The sum of coefficient(k) * x**k, to as many terms as the precision needs."""
    *lower, highest = map(coefficient, range(single if x.code.target.bits == 32 else double))
    total = x.code.lanes(highest)
    for each in reversed(lower):
        total = total * x + each
    return total


def _choose(mask: Any, a: Lanes | float, b: Lanes | float, like: Lanes) -> Lanes:
    return like.code.lanes(a).where(mask, b)


def sqrt(x: Lanes) -> Lanes:
    return replace(x, value=x.code.call("llvm.sqrt", x.value))


def floor(x: Lanes) -> Lanes:
    """From `whole` up, floats have no fraction. So adding it rounds a smaller one."""
    whole = 2.0 ** np.finfo(x.code.target.precision).nmant
    size = (abs(x) + whole) - whole
    nearest = size.where(x > 0, 0 - size)
    return (nearest - 1).where(nearest > x, nearest).where(abs(x) < whole, x)


def log(x: Lanes) -> Lanes:
    """x is 2**k * m, with m as near 1 as can be, and log m = 2 artanh((m - 1) / (m + 1))."""
    code, builder = x.code, x.code.builder
    info = np.finfo(code.target.precision)

    def bits(value: Lanes | float) -> Any:
        return builder.bitcast(code.lanes(value).value, code.integers)

    def real(value: Any) -> Lanes:
        return replace(x, value=builder.bitcast(value, code.vector))

    places = ir.Constant(code.integers, [info.nmant] * code.target.width)
    moved = builder.add(bits(x), builder.sub(bits(1.0), bits(math.sqrt(0.5))))
    biased = builder.lshr(moved, places)
    m = real(builder.add(builder.sub(bits(x), builder.shl(biased, places)), bits(1.0)))
    k = real(builder.or_(biased, bits(2.0**info.nmant))) - (2.0**info.nmant + info.maxexp - 1)
    s = (m - 1) / (m + 1)
    result = s * _series(s * s, lambda n: 2 / (2 * n + 1), 4, 10) + k * math.log(2)
    return result.where(x < math.inf, x).where(x > 0, _choose(x.equals(0), -math.inf, math.nan, x))


def _is_odd(n: Lanes) -> Any:
    return n * 0.5 > floor(n * 0.5)


def sine(x: Lanes, shift: float) -> Lanes:
    """sin(x + shift * pi), from the rest of x after the nearest whole number of half turns."""
    k = floor(x * (1 / math.pi) + (shift + 0.5))
    for part in _PI_IN_PARTS:
        x = x - (k - shift) * part
    result = x * _series(x * x, lambda n: (-1) ** n / math.factorial(2 * n + 1), 6, 11)
    return (0 - result).where(_is_odd(k), result)


def arctan2(y: Lanes, x: Lanes) -> Lanes:
    """Symmetries bring the angle within an eighth of a half turn of 0."""
    steep = abs(y) > abs(x)
    low, high = abs(x).where(steep, abs(y)), abs(y).where(steep, abs(x))
    wide = low > high * math.tan(math.pi / 8)
    z = (low - high).where(wide, low) / (low + high).where(wide, high)
    z = _choose((low + high).equals(0), 0.0, z, x)
    angle = z * _series(z * z, lambda n: (-1) ** n / (2 * n + 1), 8, 20)
    angle = (angle + math.pi / 4).where(wide, angle)
    angle = (math.pi / 2 - angle).where(steep, angle)
    angle = (math.pi - angle).where(x < 0, angle)
    return (0 - angle).where(y < 0, angle)


def power(x: Lanes, y: Lanes, size: Lanes) -> Lanes:
    """x**y, given exp(y log |x|)."""
    signed = (0 - size).where(_is_odd(y), size).where(floor(y).equals(y), math.nan)
    of_zero = _choose(y > 0, 0.0, math.inf, x)
    return _choose(y.equals(0), 1.0, of_zero.where(x.equals(0), signed.where(x < 0, size)), x)


@cache
def _bernoulli_term(n: int) -> Fraction:
    """The coefficient of x**n in x / (exp(x) - 1)."""
    earlier = (_bernoulli_term(k) / math.factorial(n + 1 - k) for k in range(n))
    return -sum(earlier, Fraction()) if n else Fraction(1)


def bernoulli(w: Lanes, exponential: Lanes) -> Lanes:
    """x / (exp(x) - 1) at x = w ln 2, given exp(x)."""
    x = w * math.log(2)
    return (_even_part(x) - x * 0.5).where(abs(x) < 1, x / (exponential - 1))


def _even_part(x: Lanes) -> Lanes:
    """Of x / (exp(x) - 1), for |x| < 1. It equals (x / 2) / tanh(x / 2)."""
    return _series(x * x, lambda n: float(_bernoulli_term(2 * n)), 5, 11)


def tanh(x: Lanes, exponential: Lanes) -> Lanes:
    """Given exp(2 x)."""
    near, capped = abs(x) < 0.5, exponential.at_most(1e30)
    return x.where(near, capped - 1) / _even_part(x + x).where(near, capped + 1)


def bernoulli_slope(w: Lanes, value: Lanes) -> Lanes:
    """Its derivative by x, given its value."""
    x = w * math.log(2)
    near = x * _series(x * x, lambda n: (2 * n + 2) * float(_bernoulli_term(2 * n + 2)), 4, 11)
    return (near - 0.5).where(abs(x) < 1, value * (1 - x - value) / x)
