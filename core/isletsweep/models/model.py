"""What a cell model is, and how its constants are given."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from isletsweep.errors import InputError, unknown

Array = NDArray[np.float64]
Value = Any
"""What equations compute with: a number, a NumPy array, or a symbol when they are compiled."""

Domain = Literal["real", "positive", "non_negative", "nonzero"]
_DOMAINS: dict[Domain, tuple[str, Callable[[Array], Any]]] = {
    "real": ("a finite number", np.isfinite),
    "positive": ("finite and above 0", lambda x: x > 0),
    "non_negative": ("finite and at least 0", lambda x: x >= 0),
    "nonzero": ("finite and not 0", lambda x: x != 0),
}


@dataclass(frozen=True)
class Constant:
    """A number in a model's equations, which may differ from cell to cell."""

    default: float | tuple[float, float]
    """One value, or a pair: (population 1, every other population)."""
    unit: str
    domain: Domain


@dataclass(frozen=True, eq=False)
class Model:
    """One cell's equations. Cells are coupled through the first variable."""

    name: str
    variables: tuple[str, ...]
    signal: str
    """The variable that is recorded, and that P and R are measured on."""
    units: Mapping[str, str]
    """Of each variable, of "t" and of "g_coup"."""
    constants: Mapping[str, Constant]
    equations: Callable[..., tuple[Value, ...]]
    """(*variables, G, I_coup, p) -> each variable's rate of change; `p` holds the constants."""
    initial_state: Callable[[int, np.random.Generator], dict[str, Array]]
    """(cells, rng) -> a random starting value of each variable, per cell."""
    t_max: float
    sample_interval: float
    peak_prominence: float
    rtol: float
    atol: float
    max_step: float
    """Well under the period of the slowest rhythm, or a solver could step over its onset."""
    silent_voltage: float
    """Where a silenced cell's first variable is held."""

    def derivatives(
        self,
        state: Mapping[str, Value],
        *,
        G: Value,
        constants: Mapping[str, Value],
        coupling: Value = 0.0,
    ) -> tuple[Value, ...]:
        """Each variable's rate of change. `coupling` is g_coup * sum_j w_ij (V_i - V_j)."""
        variables = (state[name] for name in self.variables)
        return self.equations(*variables, G, coupling, SimpleNamespace(**constants))


def split_name(model: Model, key: str) -> tuple[str, int | None] | None:
    """Read "g_L" as ("g_L", None) and "g_L2" as ("g_L", 2). None if `key` names no constant."""
    if key in model.constants:
        return key, None
    for name in model.constants:
        number = key.removeprefix(name)
        if key.startswith(name) and number.isascii() and number.isdigit() and number[0] != "0":
            return name, int(number)
    return None


def cell_constants(
    model: Model, layout: ArrayLike, given: Mapping[str, ArrayLike]
) -> dict[str, float | Array]:
    """Every constant of `model`: a float where all cells agree, otherwise one value per cell.

    A key of `given` is a constant's name, for all cells, or its name and a population's number,
    which wins over the bare name. A value is a number, or an array with an entry for every cell.
    """
    populations = np.asarray(layout)
    values: dict[str, Array] = {}
    for name, constant in model.constants.items():
        if isinstance(constant.default, tuple):
            values[name] = np.where(populations == 1, *constant.default).astype(np.float64)
        else:
            values[name] = np.asarray(constant.default, np.float64)

    for key in sorted(given, key=lambda key: key not in model.constants):
        parts = split_name(model, key)
        if parts is None:
            raise InputError(unknown(f"{model.name} constant", key, model.constants), key)
        name, population = parts
        value = _checked(key, given[key], model.constants[name].domain, len(populations))
        if population is not None:
            value = np.where(populations == population, value, values[name])
        values[name] = value

    return {
        name: float(value.flat[0]) if value.size and value.min() == value.max() else value
        for name, value in values.items()
    }


def _checked(key: str, given: ArrayLike, domain: Domain, cells: int) -> Array:
    try:
        value = np.asarray(given, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError("must be a number, or one number per cell.", key) from None
    if value.shape not in ((), (cells,)):
        raise InputError(f"has shape {value.shape}; give one number, or {cells}: one a cell.", key)
    wanted, holds = _DOMAINS[domain]
    wrong = ~(np.isfinite(value) & holds(value))
    if wrong.any():
        raise InputError(f"must be {wanted}, not {value[wrong][0]:g}.", key)
    return value
