"""A layout gives each cell the number of its population, from 1 to K."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from isletsweep.errors import InputError

Layout = NDArray[np.int8]
MAX_POPULATIONS = 127


def as_layout(layout: ArrayLike, cells: int, populations: int | None = None) -> tuple[Layout, int]:
    """The checked layout, and K: `populations`, or else the highest number, and at least 2."""
    numbers = np.asarray(layout)
    if numbers.shape != (cells,):
        raise InputError(
            f"give one population number for each of the {cells} cells, not shape {numbers.shape}.",
            "layout",
        )
    highest = min(populations or MAX_POPULATIONS, MAX_POPULATIONS)
    if numbers.dtype.kind not in "iuf" or not (
        numbers.min() >= 1 and numbers.max() <= highest and (numbers == numbers.round()).all()
    ):
        raise InputError(f"number the populations with whole numbers, 1 to {highest}.", "layout")
    return numbers.astype(np.int8), max(2, populations or int(numbers.max()))
