"""The Sherman-Rinzel-Keizer beta cell, with a leak current that glucose closes."""

from types import SimpleNamespace

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.models.model import Constant, Model, Operand


def equations(
    V: Operand, n: Operand, c: Operand, G: Operand, I_coup: Operand, p: SimpleNamespace
) -> tuple[Operand, ...]:
    """Membrane potential V, the open share n of K+ channels, and free cytosolic calcium c."""
    m_inf = 1 / (1 + np.exp((p.V_m - V) / p.S_m))
    h_inf = 1 / (1 + np.exp((p.V_h - V) / p.S_h))
    n_inf = 1 / (1 + np.exp((p.V_n - V) / p.S_n))
    tau_n = p.tau / (np.exp((V - p.V_bar) / p.kappa_1) + np.exp(-(V - p.V_bar) / p.kappa_2))

    I_K = p.g_K * n * (V - p.V_K)
    I_Ca = p.g_Ca * m_inf * h_inf * (V - p.V_Ca)
    I_KCa = p.g_KCa * c / (p.K_d + c) * (V - p.V_K)
    I_L = p.g_L * (1 - G) * (V - p.V_K)

    dV = -(I_K + I_Ca + I_KCa + I_L + I_coup) / p.C_m
    dn = (n_inf - n) / tau_n
    dc = -p.f * (p.alpha * I_Ca + p.k_Ca * c)
    return dV, dn, dc


def initial_state(cells: int, rng: np.random.Generator) -> dict[str, Floats]:
    return {
        "V": rng.normal(-68, 68 / 6, cells),
        "n": np.zeros(cells),
        "c": rng.normal(0.57, 0.57 / 6, cells),
    }


SRK = Model(
    name="srk",
    variables=("V", "n", "c"),
    signal="c",
    units={"V": "mV", "n": "", "c": "µM", "t": "ms", "g_coup": "pS"},
    constants={
        "C_m": Constant(5310.0, "fF", "positive"),
        "V_m": Constant(4.0, "mV", "real"),
        "S_m": Constant(14.0, "mV", "nonzero"),
        "V_n": Constant(-15.0, "mV", "real"),
        "S_n": Constant(5.6, "mV", "nonzero"),
        "V_h": Constant(-10.0, "mV", "real"),
        "S_h": Constant(-10.0, "mV", "nonzero"),
        "kappa_1": Constant(65.0, "mV", "nonzero"),
        "kappa_2": Constant(20.0, "mV", "nonzero"),
        "tau": Constant(37.5, "ms", "positive"),
        "V_bar": Constant(-75.0, "mV", "real"),
        "g_K": Constant(2500.0, "pS", "non_negative"),
        "g_Ca": Constant(1400.0, "pS", "non_negative"),
        "g_KCa": Constant(30000.0, "pS", "non_negative"),
        "g_L": Constant((60.0, 100.0), "pS", "non_negative"),
        "V_K": Constant(-75.0, "mV", "real"),
        "V_Ca": Constant(110.0, "mV", "real"),
        "K_d": Constant(100.0, "µM", "positive"),
        "f": Constant(0.001, "", "non_negative"),
        "k_Ca": Constant(0.03, "1/ms", "non_negative"),
        "alpha": Constant(4.5061e-6, "µM/(fA ms)", "non_negative"),
    },
    equations=equations,
    initial_state=initial_state,
    t_max=360_000.0,
    sample_interval=100.0,
    peak_prominence=0.02,
    rtol=1e-5,
    atol=1e-6,
    max_step=500.0,
    silent_voltage=-75.0,  # V_K, where opening K+ channels would take the cell
    rhythm=30_000.0,  # a lone cell's bursts, just past its Hopf point
)
