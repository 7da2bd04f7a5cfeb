"""Loops over cells with explicit vectors, where LLVM would not find them by itself."""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from isletsweep.compiler.lanes import INT32, Code, Scalar, target_for

Signal = NDArray[np.floating[Any]]


def vector_loop(write: Callable[..., None]) -> Callable[..., None]:
    """Make `write(code, *arguments)` callable from numba as `write(*arguments)`.

    An array arrives as its address. The first argument is one, and its type sets the precision.
    """

    def typed(_: Any, *arguments: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            unpacked = [
                address_of(context, builder, kind, value)
                if isinstance(kind, types.Array)
                else value
                for kind, value in zip(
                    arguments, cgutils.unpack_tuple(builder, values[0]), strict=True
                )
            ]
            write(Code(builder, target_for(arguments[0].dtype.name)), *unpacked)
            return context.get_dummy_value()

        return types.none(types.StarArgTuple.from_types(arguments)), generate

    typed.__name__ = write.__name__
    return intrinsic(typed)  # type: ignore[no-any-return]


def address_of(context: Any, builder: Any, kind: Any, array: Any) -> Scalar:
    return context.data_model_manager[kind].get(builder, array, "data")


def prefetch(code: Code, address: Scalar) -> None:
    """Ask for a cache line that will soon be read. An address past the array's end is harmless."""
    for_reading, keep, data = INT32(0), INT32(3), INT32(1)
    arguments = [code.builder.bitcast(address, cgutils.voidptr_t), for_reading, keep, data]
    kind = ir.FunctionType(ir.VoidType(), [argument.type for argument in arguments])
    function = cgutils.get_or_insert_function(code.builder.module, kind, "llvm.prefetch.p0")
    code.builder.call(function, arguments)


def lanes_of(signal: Signal) -> int:
    """How many cells of this signal fit in a vector."""
    return target_for(signal.dtype.name).width


def aligned(array: NDArray[Any]) -> NDArray[Any]:
    """A copy that starts on a cache line, so that no vector in it straddles two."""
    memory = np.empty(array.nbytes + 64, np.uint8)
    skip = -memory.ctypes.data % 64
    copy = memory[skip : skip + array.nbytes].view(array.dtype).reshape(array.shape)
    copy[...] = array
    return copy
