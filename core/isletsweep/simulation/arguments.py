"""Checks of a simulation's arguments. Each raises an InputError that names its field."""

import math
from collections.abc import Sequence
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike, NDArray

from isletsweep.errors import InputError, unknown


def choice(field: str, name: str, known: Sequence[str]) -> str:
    if name not in known:
        raise InputError(unknown(field, str(name), known), field)
    return name


def number(field: str, value: object, low: float = -math.inf, high: float = math.inf) -> float:
    if not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"must be a finite number, not {value!r}.", field)
    if not low <= float(value) <= high:
        limits = f"at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
        raise InputError(f"must be {limits}, not {float(value):g}.", field)
    return float(value)


def positive(field: str, value: float | None, default: float | None = None) -> float:
    found = number(field, default if value is None else value)
    if found <= 0:
        raise InputError(f"must be above 0, not {found:g}.", field)
    return found


def array(field: str, value: ArrayLike, kinds: str, wanted: str) -> NDArray[np.generic]:
    try:
        found = np.array(value)
    except ValueError:
        raise InputError(f"must be {wanted}.", field) from None
    if found.ndim != 1 or (found.size and found.dtype.kind not in kinds):
        raise InputError(f"must be {wanted}.", field)
    return found


def cell_numbers(field: str, chosen: ArrayLike, cells: int) -> NDArray[np.int64]:
    numbers = array(field, chosen, "iu", "a list of whole cell numbers").astype(np.int64)
    outside = numbers[(numbers < 0) | (numbers >= cells)]
    if len(outside):
        raise InputError(f"names cell {outside[0]}; cells run from 0 to {cells - 1}.", field)
    return numbers
