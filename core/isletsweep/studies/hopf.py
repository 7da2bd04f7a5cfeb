"""Where one uncoupled `srk` cell starts to burst: the Hopf bifurcation of its rest state."""

from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq

from isletsweep.models import MODELS
from isletsweep.models.model import Operand

MODEL = MODELS["srk"]
SCAN_POINTS = 1000
COMPLEX_STEP = 1e-30


def hopf_point(G: float, constants: Mapping[str, Operand]) -> float | None:
    """The g_L below which the rest state is unstable at drive G.

    None if the rest state stays stable down to g_L = 0, or is lost in some other way.
    """

    def growth(V: Operand) -> Operand:
        return _leading_eigenvalue(*_equilibrium(V, G, constants), G).real

    # An endless leak holds the cell at V_K. Each voltage above it is at rest for just one g_L, so
    # scanning V follows the branch of equilibria, even round its folds.
    voltages = np.linspace(constants["V_K"], constants["V_Ca"], SCAN_POINTS)[1:]
    with np.errstate(all="ignore"):
        first = int(np.argmax(growth(voltages) > 0))
        if first == 0:
            return None
        state, at_onset = _equilibrium(
            brentq(growth, *voltages[first - 1 : first + 1]), G, constants
        )
        oscillates = _leading_eigenvalue(state, at_onset, G).imag != 0
    return float(at_onset["g_L"]) if oscillates and at_onset["g_L"] >= 0 else None


def _equilibrium(
    V: Operand, G: float, constants: Mapping[str, Operand]
) -> tuple[dict[str, Operand], dict[str, Operand]]:
    """The rest state at voltage V, and the constants with the g_L that makes it one."""

    def rates(n: Operand = 0.0, c: Operand = 0.0, g_L: Operand = 0.0) -> tuple[Operand, ...]:
        state = {"V": V, "n": n, "c": c}
        return MODEL.derivatives(state, G=G, constants={**constants, "g_L": g_L})

    n = _root(lambda n: rates(n=n)[1])
    c = _root(lambda c: rates(c=c)[2])
    g_L = _root(lambda g_L: rates(n, c, g_L)[0])
    return {"V": V, "n": n, "c": c}, {**constants, "g_L": g_L}


def _root(linear: Callable[[float], Operand]) -> Operand:
    return linear(0.0) / (linear(0.0) - linear(1.0))


def _leading_eigenvalue(
    state: Mapping[str, Operand], constants: Mapping[str, Operand], G: float
) -> NDArray[np.complex128]:
    """The Jacobian's eigenvalue of greatest real part. Complex steps make the Jacobian exact."""
    columns = [
        MODEL.derivatives(
            {**state, name: state[name] + 1j * COMPLEX_STEP}, G=G, constants=constants
        )
        for name in MODEL.variables
    ]
    jacobian = np.array(columns).imag.T / COMPLEX_STEP
    eigenvalues = np.linalg.eigvals(np.where(np.isfinite(jacobian), jacobian, 0))
    return np.sort_complex(eigenvalues)[..., -1]
