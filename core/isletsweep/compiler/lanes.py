"""Vector code, written as Python arithmetic.

LLVM's auto-vectoriser gives up on `exp` and on neighbour sums, so the loops over cells are written
with explicit vectors. Arithmetic on `Lanes` does not compute: it appends an instruction to the
function being compiled. Python loops around it are therefore unrolled, and cost nothing at run
time. No operation may be reordered, so results never depend on how memory is aligned.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.core.registry import cpu_target
from numpy.polynomial import Polynomial

Scalar: TypeAlias = Any
"""An LLVM value that is not a vector of floats: an index, an address or a mask."""
INDEX, INT32 = ir.IntType(64), ir.IntType(32)


@dataclass(frozen=True)
class Target:
    """The vectors of the CPU that numba compiles for."""

    precision: str
    register_bits: int

    @property
    def bits(self) -> int:
        return 8 * np.dtype(self.precision).itemsize

    @property
    def width(self) -> int:
        return self.register_bits // self.bits

    @property
    def avx512(self) -> bool:
        return self.register_bits == 512


@cache
def target_for(precision: str) -> Target:
    """AVX-512 where numba may use it. Elsewhere 256 bits, which LLVM splits up as it must."""
    features = cpu_target.target_context.codegen().magic_tuple()[2].split(",")
    return Target(precision, 512 if {"+avx512f", "+avx512dq"} <= set(features) else 256)


@dataclass(frozen=True, eq=False)
class Lanes:
    """One number for each cell of a block."""

    code: "Code"
    value: Any

    def _apply(self, instruction: str, a: "Lanes | float", b: "Lanes | float") -> "Lanes":
        emit, lanes = getattr(self.code.builder, instruction), self.code.lanes
        return Lanes(self.code, emit(lanes(a).value, lanes(b).value, flags=("contract", "nsz")))

    def __add__(self, other: "Lanes | float") -> "Lanes":
        return self._apply("fadd", self, other)

    def __sub__(self, other: "Lanes | float") -> "Lanes":
        return self._apply("fsub", self, other)

    def __mul__(self, other: "Lanes | float") -> "Lanes":
        return self._apply("fmul", self, other)

    def __truediv__(self, other: "Lanes | float") -> "Lanes":
        return self._apply("fdiv", self, other)

    def __rsub__(self, other: float) -> "Lanes":
        return self._apply("fsub", other, self)

    def __rtruediv__(self, other: float) -> "Lanes":
        return self._apply("fdiv", other, self)

    __radd__ = __add__
    __rmul__ = __mul__

    def __abs__(self) -> "Lanes":
        return Lanes(self.code, self.code.call("llvm.fabs", self.value))

    def __gt__(self, other: "Lanes | float") -> Scalar:
        return self._compare(">", other)

    def __ge__(self, other: "Lanes | float") -> Scalar:
        return self._compare(">=", other)

    def __lt__(self, other: "Lanes | float") -> Scalar:
        return self._compare("<", other)

    def equals(self, other: "Lanes | float") -> Scalar:
        return self._compare("==", other)

    def _compare(self, how: str, other: "Lanes | float") -> Scalar:
        """A mask, which is false for NaN."""
        return self.code.builder.fcmp_ordered(how, self.value, self.code.lanes(other).value)

    def where(self, mask: Scalar, otherwise: "Lanes | float" = 0.0) -> "Lanes":
        chosen = self.code.builder.select(mask, self.value, self.code.lanes(otherwise).value)
        return Lanes(self.code, chosen)

    def at_least(self, bound: "Lanes | float") -> "Lanes":
        """The larger of the two. A NaN in `self` stays, here and in `at_most`."""
        bound = self.code.lanes(bound)
        return bound.where(bound > self, self)

    def at_most(self, bound: "Lanes | float") -> "Lanes":
        return self.code.lanes(bound).where(self > bound, self)


@dataclass(frozen=True)
class Total:
    """A running sum, kept in a register across a loop."""

    code: "Code"
    address: Scalar

    def add(self, lanes: Lanes) -> None:
        self.code.builder.store((self.lanes() + lanes).value, self.address)

    def add_square(self, lanes: Lanes) -> None:
        self.add(lanes * lanes)

    def lanes(self) -> Lanes:
        return Lanes(self.code, self.code.builder.load(self.address))

    def over_lanes(self) -> Scalar:
        """The sum of all lanes, as a float64, added pairwise in a fixed order."""
        builder, value = self.code.builder, self.lanes().value
        while (half := value.type.count // 2) > 0:
            picks = (
                ir.Constant(ir.VectorType(INT32, half), [*range(i, i + half)]) for i in (0, half)
            )
            value = builder.fadd(*(builder.shuffle_vector(value, value, pick) for pick in picks))
        return builder.fpext(builder.extract_element(value, INT32(0)), ir.DoubleType())


class Code:
    """The function being compiled."""

    def __init__(self, builder: Any, target: Target) -> None:
        self.builder = builder
        self.target = target
        self.real = ir.FloatType() if target.bits == 32 else ir.DoubleType()
        self.vector = ir.VectorType(self.real, target.width)
        self.integers = ir.VectorType(ir.IntType(target.bits), target.width)

    def align_stack(self) -> None:
        """Keep spilled vectors from straddling cache lines, which costs 6% of the solver's time.
        LLVM aligns the stack only for a variable that needs it, so pretend to use one."""
        variable = cgutils.alloca_once(self.builder, self.vector)
        variable.align = 64
        self.builder.asm(ir.FunctionType(ir.VoidType(), [variable.type]), "", "r", [variable], True)

    def lanes(self, value: Lanes | float) -> Lanes:
        if isinstance(value, Lanes):
            return value
        return Lanes(self, ir.Constant(self.vector, [float(value)] * self.target.width))

    def broadcast(self, number: Scalar) -> Lanes:
        builder = self.builder
        one = builder.insert_element(
            self.vector(None), builder.fptrunc(number, self.real), INT32(0)
        )
        zeros = ir.VectorType(INT32, self.target.width)(None)
        return Lanes(self, builder.shuffle_vector(one, one, zeros))

    def mask(self, bits: Scalar) -> Scalar:
        """From a whole number with a bit for each lane."""
        builder, width = self.builder, self.target.width
        if self.target.avx512:
            bits = builder.trunc(bits, ir.IntType(width))
            return builder.bitcast(bits, ir.VectorType(ir.IntType(1), width))
        # Elsewhere LLVM would unpack such a cast one bit at a time.
        word = builder.zext(bits, self.integers.element)
        one = builder.insert_element(self.integers(None), word, INT32(0))
        every = builder.shuffle_vector(one, one, ir.VectorType(INT32, width)(None))
        own = ir.Constant(self.integers, [1 << lane for lane in range(width)])
        return builder.icmp_unsigned("==", builder.and_(every, own), own)

    def numbers(self, address: Scalar, first: int, count: int) -> list[Lanes]:
        """Consecutive elements of an array, each broadcast."""
        return [self.broadcast(self.read(self.at(address, first + i))) for i in range(count)]

    def at(self, address: Scalar, *index: Scalar | int) -> Scalar:
        """`address`, moved on by the product of `index` elements."""
        offset = INDEX(1)
        for factor in index:
            offset = self.builder.mul(offset, INDEX(factor) if isinstance(factor, int) else factor)
        return self.builder.gep(address, [offset], inbounds=True)

    def read(self, address: Scalar, kind: Any = None) -> Scalar:
        """Load an array's element, or a value of the LLVM type `kind` that starts there."""
        if kind is not None:
            address = self.builder.bitcast(address, kind.as_pointer())
        return self.builder.load(address, align=1)

    def load(self, address: Scalar) -> Lanes:
        return Lanes(self, self.read(address, self.vector))

    def store(self, address: Scalar, lanes: Lanes) -> None:
        address = self.builder.bitcast(address, self.vector.as_pointer())
        self.builder.store(lanes.value, address, align=1)

    def total(self, start: Lanes | float = 0.0) -> Total:
        return Total(self, cgutils.alloca_once_value(self.builder, self.lanes(start).value))

    @contextmanager
    def loop(self, start: Scalar, stop: Scalar) -> Iterator[Scalar]:
        """Repeat the body at run time. Unrolling it would slow compiling, and gain nothing."""
        builder = self.builder
        with cgutils.for_range(builder, stop, start=start) as loop:
            yield loop.index
            last = builder.basic_block
        module = builder.module
        node = ir.values.MDValue(module, [], name=str(len(module.metadata)))
        node.operands = (node, module.add_metadata(["llvm.loop.unroll.disable"]))
        last.terminator.set_metadata("llvm.loop", node)

    def subroutine(
        self,
        name: str,
        write: Callable[..., Sequence[Lanes]],
        inputs: Sequence[Lanes],
        addresses: Sequence[Scalar],
        results: int,
    ) -> list[Lanes]:
        """`write(code, inputs, *addresses)`, compiled once under `name` and called from here."""
        module, width = self.builder.module, self.target.width
        room = cgutils.alloca_once(self.builder, self.real, (len(inputs) + results) * width)
        room.align = 64
        if name not in module.globals:
            kind = ir.FunctionType(ir.VoidType(), [each.type for each in (room, *addresses)])
            function = ir.Function(module, kind, name)
            function.linkage = "internal"
            function.attributes.add("noinline")
            for argument in function.args:
                argument.add_attribute("noalias")
            inner = Code(ir.IRBuilder(function.append_basic_block()), self.target)
            inner.align_stack()
            passed, *rest = function.args
            given = [inner.load(inner.at(passed, i * width)) for i in range(len(inputs))]
            for i, lanes in enumerate(write(inner, given, *rest), len(inputs)):
                inner.store(inner.at(passed, i * width), lanes)
            inner.builder.ret_void()
        for i, lanes in enumerate(inputs):
            self.store(self.at(room, i * width), lanes)
        self.builder.call(module.globals[name], [room, *addresses])
        return [self.load(self.at(room, (len(inputs) + i) * width)) for i in range(results)]

    def call(self, name: str, *operands: Any) -> Any:
        """Call an LLVM intrinsic that returns floats."""
        if "x86" not in name:
            name += f".v{self.target.width}f{self.target.bits}"
        signature = ir.FunctionType(self.vector, [operand.type for operand in operands])
        function = cgutils.get_or_insert_function(self.builder.module, signature, name)
        return self.builder.call(function, operands)

    def avx512(self, name: str, *operands: Any) -> Lanes:
        suffix = "ps" if self.target.bits == 32 else "pd"
        return Lanes(self, self.call(f"llvm.x86.avx512.{name}.{suffix}.512", *operands))

    def exp2(self, xs: Sequence[Lanes]) -> list[Lanes]:
        """2**x for each x, as 2**(a whole number) times a polynomial in the rest.

        Each is a long chain of instructions. Written side by side, a step of each in turn, the
        chains overlap in the CPU.
        """
        builder, target = self.builder, self.target
        if target.avx512:
            unmasked = (self.vector(None), ir.IntType(target.width)(-1), INT32(4))
            down = INT32(0b1001)
            rests = [self.avx512("mask.reduce", x.value, down, *unmasked) for x in xs]
            parts = zip(self._exp2_of_fractions(rests, 0.0), xs, strict=True)
            return [self.avx512("mask.scalef", part.value, x.value, *unmasked) for part, x in parts]

        # Adding `shift` rounds to a whole number, and leaves that in the low bits of the sum.
        # From there it is moved into the exponent's bits.
        info = np.finfo(target.precision)
        xs = [x.at_least(info.minexp + 1).at_most(info.maxexp - 2) for x in xs]
        shift = 1.5 * 2.0**info.nmant + info.maxexp - 1
        sums = [x + shift for x in xs]
        rests = [x - (shifted - shift) for x, shifted in zip(xs, sums, strict=True)]
        places = ir.Constant(self.integers, [info.nmant] * target.width)
        results = []
        for part, shifted in zip(self._exp2_of_fractions(rests, -0.5), sums, strict=True):
            power = builder.shl(builder.bitcast(shifted.value, self.integers), places)
            results.append(part * Lanes(self, builder.bitcast(power, self.vector)))
        return results

    def _exp2_of_fractions(self, xs: Sequence[Lanes], low: float) -> list[Lanes]:
        """2**x on [low, low + 1], to 4 parts in a million in float32."""
        *lower, highest = _exp2_polynomial(4 if self.target.bits == 32 else 11, low)
        totals = [self.lanes(highest)] * len(xs)
        for coefficient in reversed(lower):
            totals = [total * x + coefficient for total, x in zip(totals, xs, strict=True)]
        return totals


def dot(
    weights: Iterable[Lanes | float], values: Iterable[Lanes], start: Lanes | float = 0.0
) -> Lanes:
    """start + sum of weight * value, without the terms whose weight is a plain 0."""
    total: Any = start
    for weight, value in zip(weights, values, strict=False):
        if isinstance(weight, Lanes) or weight != 0:
            total = total + value * weight
    return total  # type: ignore[no-any-return]


@cache
def _exp2_polynomial(degree: int, low: float) -> list[float]:
    """Interpolates at both ends of [low, low + 1], so that the pieces of 2**x join up, and between
    them at the Chebyshev points that keep the error level. Lowest power first."""
    roots = np.cos(np.pi * (np.arange(degree + 1) + 0.5) / (degree + 1))
    x = (1 - roots / roots[0])[1:] / 2
    rest = np.linalg.solve(np.vander(x, increasing=True), np.expm1(x * math.log(2)) / x)
    moved = Polynomial([1.0, *rest])(Polynomial([-low, 1.0])) * 2.0**low
    return [*map(float, moved.coef)]
