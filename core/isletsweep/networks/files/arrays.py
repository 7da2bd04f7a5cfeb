"""Numbers from NumPy's .npy files and MATLAB's .mat files. No object is ever unpickled.

scipy.io.loadmat is not used, since a server must survive any file: it unpacks without a bound, and
one wrong byte in a type code crashes the process. The tests compare this reader with it.
"""

import io
import math
import struct
import warnings
import zlib
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

import numpy as np

from isletsweep.errors import InputError

AnyMatrix = Any
"""A NumPy array of two dimensions, or a SciPy sparse one."""

MAX_BYTES = 256 * 2**20
MAX_VALUES = 2_000_000
MAX_VARIABLES = 1000

_NPY = b"\x93NUMPY"
_MAT_MARKS = {b"\0\1IM": "<", b"\1\0MI": ">", b"\0\2IM": None}
"""A header's version and byte order. Version 2 is an HDF5 file."""
_MATRIX, _COMPRESSED = 14, 15
_STORED_AS = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8"}
_STORED_AS |= {12: "i8", 13: "u8"}
_SPARSE, _NUMERIC = 5, range(6, 16)
_COMPLEX, _LOGICAL = 0x800, 0x200


def is_array(data: bytes) -> bool:
    return data.startswith(_NPY) or (data.startswith(b"MATLAB") and data[124:128] in _MAT_MARKS)


def read_array(data: bytes, fits: Callable[[int, int], bool]) -> AnyMatrix:
    """The file's array. Of a .mat file's several, the only one whose rows and columns `fits`."""
    if data.startswith(_NPY):
        return _npy(data)
    try:
        arrays = dict(_variables(data))
    except InputError:
        raise
    except (ValueError, KeyError, IndexError, OverflowError, struct.error, zlib.error):
        raise InputError("the .mat file is damaged or cut short. Save it again.") from None
    if not arrays:
        raise InputError(
            "it holds no matrix of real numbers; structs, tables and cell arrays are not read. "
            "Save a plain matrix, such as cat(1, stats.Centroid), or use writetable."
        )
    names = [name for name, array in arrays.items() if fits(*array.shape)] or list(arrays)
    if len(names) > 1:
        raise InputError(
            f"the variables {names[0]!r} and {names[1]!r} could both be meant. Save one alone, as "
            f"in save('one.mat', '{names[0]}')."
        )
    return arrays[names[0]]


def array_text(array: AnyMatrix) -> str:
    """Tab-separated text, with a line for each row."""
    if not isinstance(array, np.ndarray):
        raise InputError('it holds a sparse matrix. Read it with kind = "matrix".')
    if array.size > MAX_VALUES:
        raise InputError(f"it holds over {MAX_VALUES:,} numbers. Check the network's kind.")
    numbers = array.astype(np.uint8) if array.dtype.kind == "b" else array
    return "\n".join("\t".join(map(str, row)) for row in numbers)


def _npy(data: bytes) -> AnyMatrix:
    stream, npy = io.BytesIO(data), np.lib.format
    try:
        with warnings.catch_warnings(action="ignore"):  # about headers that Python 2 wrote
            first = npy.read_magic(stream) == (1, 0)
            read_header = npy.read_array_header_1_0 if first else npy.read_array_header_2_0
            shape, by_column, dtype = read_header(stream)
        if dtype.kind in "biuf" and len(shape) == 2 and min(shape) > 0:
            values = np.frombuffer(data, dtype, math.prod(shape), stream.tell())
            return values.reshape(shape, order="F" if by_column else "C")
    except Exception:  # a damaged header raises whatever Python's parser does
        raise InputError("the .npy file is damaged or cut short. Save it again.") from None
    if dtype.kind not in "biuf":
        held = "pickled objects, which are never loaded" if dtype.hasobject else f"{dtype.name}"
        raise InputError(f"it holds {held}. Save a dense array of real numbers.")
    raise InputError(f"its array has the shape {shape}. Save one with rows and columns.")


def _variables(data: bytes) -> Iterator[tuple[str, AnyMatrix]]:
    """The matrices of real numbers in a level 5 MAT-file, which is what -v6 and -v7 write."""
    order = _MAT_MARKS[data[124:128]]
    if order is None:
        raise InputError("this .mat file is version 7.3. Save it with save(..., '-v7').")
    room = MAX_BYTES
    for count, (kind, content) in enumerate(_elements(memoryview(data)[128:], order)):
        if kind == _COMPRESSED:
            stream = zlib.decompressobj()
            unpacked = stream.decompress(content, room + 1)
            room -= len(unpacked)
        if room < 0 or count == MAX_VARIABLES:
            raise InputError("it is too large to unpack safely. Save one matrix alone, as sparse.")
        if kind == _COMPRESSED:
            if not stream.eof:
                raise ValueError
            [(kind, content)] = islice(_elements(memoryview(unpacked), order), 1)
        if kind == _MATRIX and (found := _matrix(content, order)):
            yield found


def _elements(data: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    """Each element is a type, a size and a content. Small ones pack all three into 8 bytes."""
    while data:
        kind, size = struct.unpack_from(f"{order}II", data)
        if kind >> 16:
            kind, size, start, end = kind & 0xFFFF, kind >> 16, 4, 8
        else:
            start, end = 8, 8 + size + (0 if kind == _COMPRESSED else -size % 8)
        if start + size > min(end, len(data)):
            raise ValueError
        yield kind, data[start : start + size]
        data = data[end:]


def _matrix(content: memoryview, order: str) -> tuple[str, AnyMatrix] | None:
    from scipy.sparse import csc_array

    parts = list(islice(_elements(content, order), 6))

    def numbers(part: int) -> Any:
        return np.frombuffer(parts[part][1], order + _STORED_AS[parts[part][0]])

    flags = int(numbers(0)[0])
    if flags & _COMPLEX or flags & 0xFF not in (_SPARSE, *_NUMERIC):
        return None
    shape = tuple(map(int, numbers(1)[:3]))
    name = bytes(parts[2][1][:63]).decode("ascii", "replace")
    if not name or len(shape) != 2 or min(shape) < 1 or shape == (1, 1):
        return None
    if flags & 0xFF != _SPARSE:
        return name, numbers(3).reshape(shape, order="F")
    starts = numbers(4).astype(np.int64)
    rows = numbers(3)[: starts[-1]].astype(np.int64)
    # MATLAB labels a logical matrix's bytes as doubles. They are all 1.
    values = np.ones(len(rows)) if flags & _LOGICAL else numbers(5)[: len(rows)].astype(float)
    if (np.diff(starts) < 0).any():
        raise ValueError
    matrix = csc_array((values, rows, starts), shape=shape)
    matrix.check_format(full_check=True)
    return name, matrix
