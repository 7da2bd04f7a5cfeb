"""The mouse beta cell of Cha, Nakamura, Himeno et al., J. Gen. Physiol. 138:21 (2011).

Time is in ms, concentrations in mM, currents in pA, volumes in fL and fluxes in amol/ms.

The paper's 18 variables conserve charge, so one follows from the others. Here that is K_i. Then
K+ carries the junctions' current, as it mostly does in an islet, and rounding cannot leak charge.
"""

from types import SimpleNamespace

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.models.model import Constant, Model, Operand

F = 96.4867  # C/mmol
RT_F = 8.3143 * 310.15 / F  # mV

START = {
    "V": -48.9045,
    "Na_i": 5.804,
    "Ca_i": 0.000306139,
    "Ca_ER": 0.0234849,
    "ATP": 2.64667,
    "MgADP": 0.127591,
    "Re": 0.64195,
    "d_CaV": 0.101898,
    "U_CaV": 0.635696,
    "f_us": 0.827114,
    "r_KDr": 0.00105871,
    "q_KDr": 0.970421,
    "m_BK": 0.0170783,
    "h_BK": 0.301612,
    "E_i": 0.354892,
    "I_1": 0.151253,
    "I_2": 0.489584,
}
K_I_AT_START = 126.776


def potassium(
    V: Operand, Na_i: Operand, Ca_i: Operand, Ca_ER: Operand, p: SimpleNamespace
) -> Operand:
    """K_i: the charge that the membrane has gained and that no other ion has brought."""
    calcium = (Ca_i - START["Ca_i"]) / p.f_i + (
        Ca_ER - START["Ca_ER"]
    ) / p.f_ER * p.vol_ER / p.vol_i
    charge = p.C_m / (F * p.vol_i) * (V - START["V"])
    return K_I_AT_START + charge - (Na_i - START["Na_i"]) - 2 * calcium


def constant_field(u: Operand, inside: Operand, outside: Operand) -> Operand:
    """An ion's driving term, in mM, at u = z V F / RT."""
    return u / (1 - np.exp(-u)) * (inside - outside * np.exp(-u))


def gate(x: Operand, alpha: Operand, beta: Operand) -> Operand:
    return alpha * (1 - x) - beta * x


def sodium_pump(
    V: Operand, Na_i: Operand, K_i: Operand, ATP: Operand, MgADP: Operand, p: SimpleNamespace
) -> Operand:
    """Turns per ms of the Na+/K+ pump's cycle of four states."""
    u = V / RT_F
    Na_in, K_in = Na_i / 5.0 * np.exp(0.14 * u), K_i / 18.8 * np.exp(0.14 * u)
    Na_out, K_out = p.Na_o / 26.8 * np.exp(-0.44 * u), p.K_o / 0.8 * np.exp(-0.23 * u)
    inward = (1 + Na_in) ** 3 + (1 + K_in) ** 2 - 1
    outward = (1 + Na_out) ** 3 + (1 + K_out) ** 2 - 1
    bound = ATP / (0.6 + ATP)
    a1, b1 = 1.253 * Na_in**3 / inward, 0.139 * MgADP  # a: forwards, b: backwards
    a2, b2 = 0.139, 0.0139 * Na_out**3 / outward
    a3, b3 = 6.96 * K_out**2 / outward, 13_900 * p.P_i * p.H_i * (1 - bound)
    a4, b4 = 0.52 * bound, 0.348 * K_in**2 / inward
    paths = (
        (a1 * a2 * (a3 + b3) + (a1 + b1) * b2 * b3)
        + (a2 * a3 * (a4 + b4) + (a2 + b2) * b3 * b4)
        + (a3 * a4 * (a1 + b1) + (a3 + b3) * b4 * b1)
        + (a4 * a1 * (a2 + b2) + (a4 + b4) * b1 * b2)
    )
    return (a1 * a2 * a3 * a4 - b1 * b2 * b3 * b4) / paths


def exchanger(
    V: Operand,
    Na_i: Operand,
    Ca_i: Operand,
    E_i: Operand,
    I_1: Operand,
    I_2: Operand,
    p: SimpleNamespace,
) -> tuple[Operand, ...]:
    """Turns per ms of the Na+/Ca2+ exchanger, and the rates of its states.

    It faces inwards (E_i) or outwards, or is inactivated by Na+ (I_1) or by lack of Ca2+ (I_2).
    """
    Na_in, Ca_in = (Na_i / 20.75) ** 3, Ca_i / 0.0184
    Na_out, Ca_out = (p.Na_o / 87.5) ** 3, p.Ca_o / 1.38
    inward, outward = 1 + Na_in + Ca_in, 1 + Na_out + Ca_out
    E_o = 1 - E_i - I_1 - I_2
    Na_exported = (
        np.exp(0.32 * V / RT_F) * Na_in / inward * E_i
        - np.exp(-0.68 * V / RT_F) * Na_out / outward * E_o
    )
    Ca_exported = Ca_in / inward * E_i - Ca_out / outward * E_o  # at 1 per ms
    f_Ca = Ca_i / (Ca_i + 0.004)
    alpha_1, beta_1 = (
        Na_in / inward * (0.002 * f_Ca + 0.0015 * (1 - f_Ca)),
        0.0012 * f_Ca + 5e-7 * (1 - f_Ca),
    )
    alpha_2, beta_2 = 3e-5 * f_Ca + 0.01 * (1 - f_Ca), 0.09 * f_Ca + 1e-4 * (1 - f_Ca)
    dI_1 = alpha_1 * E_i - beta_1 * I_1
    dI_2 = alpha_2 * E_i - beta_2 * I_2
    return Na_exported, -(Na_exported + Ca_exported + dI_1 + dI_2), dI_1, dI_2


def equations(
    V: Operand,
    Na_i: Operand,
    Ca_i: Operand,
    Ca_ER: Operand,
    ATP: Operand,
    MgADP: Operand,
    Re: Operand,
    d_CaV: Operand,
    U_CaV: Operand,
    f_us: Operand,
    r_KDr: Operand,
    q_KDr: Operand,
    m_BK: Operand,
    h_BK: Operand,
    E_i: Operand,
    I_1: Operand,
    I_2: Operand,
    G: Operand,
    I_coup: Operand,
    p: SimpleNamespace,
) -> tuple[Operand, ...]:
    """Re is the pool of reduced metabolites, such as NADH. Then come gates and exchanger states."""
    exp = np.exp
    K_i = potassium(V, Na_i, Ca_i, Ca_ER, p)
    V_K = RT_F * np.log(p.K_o / K_i)
    CF_Na = constant_field(V / RT_F, Na_i, p.Na_o)
    CF_K = constant_field(V / RT_F, K_i, p.K_o)
    CF_Ca = constant_field(2 * V / RT_F, Ca_i, p.Ca_o)

    # The permeability or conductance of each channel
    CaV = p.P_CaV * d_CaV**2 * U_CaV * (0.4 + 0.6 * f_us) / (1 + (1.4 / ATP) ** 3)
    KDr = p.P_KDr * r_KDr * (0.4 + 0.6 * q_KDr)
    SK = p.P_SK / (1 + (0.00074 / Ca_i) ** 2.2)
    TRPM = p.P_TRPM / (1 + (0.00076 / Ca_i) ** 1.7)
    SOC = p.P_SOC / (1 + exp((Ca_ER - p.K_ER) / 0.003))
    BK = p.g_BK * m_BK * h_BK
    bound = MgADP / 0.01
    KATP = (
        p.g_KATP
        * (0.08 * (1 + 2 * bound) + 0.89 * bound**2)
        / ((1 + bound) ** 2 * (1 + 0.45 * MgADP / 0.026 + ATP / 0.05))
    )

    # Pumps and the exchanger
    turns, dE_i, dI_1, dI_2 = exchanger(V, Na_i, Ca_i, E_i, I_1, I_2, p)
    I_NaCa = p.P_NaCa * turns
    I_NaK = (
        p.P_NaK * (0.4 + 0.6 * exp(-p.glucose / 5.84)) * sodium_pump(V, Na_i, K_i, ATP, MgADP, p)
    )
    I_PMCA = p.P_PMCA * Ca_i**2 / (Ca_i**2 + 0.00014**2)

    # The current that each ion carries
    I_Na = (1.85e-5 * CaV + p.P_bNSC + 0.8 * (TRPM + SOC)) * CF_Na + 3 * (I_NaK + I_NaCa) - I_PMCA
    I_K = (
        (3.67e-4 * CaV + 0.01 + KDr + SK + TRPM + SOC) * CF_K + (BK + KATP) * (V - V_K) - 2 * I_NaK
    )
    I_Ca = (CaV + 20 * SOC) * CF_Ca + 2 * (I_PMCA - I_NaCa)

    # The ER, and metabolism
    J_SERCA = p.P_SERCA * Ca_i**2 / (Ca_i**2 + 0.0005**2)
    J_rel = p.P_rel * (Ca_ER - Ca_i)
    f_glc = ATP / (0.5 + ATP) * p.glucose**2.5 / (p.K_G**2.5 + p.glucose**2.5)
    J_op = p.P_op * Re * MgADP**2 / (MgADP**2 + 0.02**2)
    used = ((I_NaK + I_PMCA) / F + J_SERCA / 2) / p.vol_i + (p.k_ATP + p.k_ATP_Ca * Ca_i) * ATP
    ADP_bound = p.ATP_tot - ATP - MgADP / 0.55

    dV = -(I_Na + I_K + I_Ca + I_coup) / p.C_m
    dNa_i = -I_Na / (F * p.vol_i)
    dCa_i = p.f_i * (-I_Ca / (2 * F) - J_SERCA + J_rel) / p.vol_i
    dCa_ER = p.f_ER * (J_SERCA - J_rel) / p.vol_ER
    dATP = J_op - used
    dMgADP = 0.55 * (p.k_ADP_b * ADP_bound - dATP) - p.k_ADP_f * MgADP
    dRe = (p.k_glc * f_glc + p.k_box) * (p.Re_tot - Re) - J_op
    gates = (
        gate(
            d_CaV,
            1 / (0.88 * exp(-(V - 3) / 50) + 0.09 * exp(-(V - 3) / 600)),
            1 / (5.48 * exp((V - 3) / 12) + 1.245 * exp((V - 3) / 30)),
        ),
        gate(U_CaV, 0.0084, 0.2318 * (Ca_i - 1.15 * 0.0676 * CF_Ca * d_CaV**2)),
        gate(f_us, exp(-V / 34) / 75_000, 1 / (5000 * exp(-V / 19) + 500 * exp(-V / 100))),
        gate(r_KDr, 1.1 / (25 * exp(-(V - 3) / 8) + exp(-(V - 3) / 100)), 0.044 * exp(-V / 100)),
        gate(q_KDr, 1 / 800, 1 / (1000 * exp(-V / 8) + 100 * exp(-V / 100))),
        gate(m_BK, 0.4 / 5.46 * exp(V / 20), 0.4 / 2.48 * exp(-V / 60)),
        gate(h_BK, 1.7 / 969 * exp(-V / 500), 1.7 / (13.2 * exp(-V / 9) + 6.93 * exp(-V / 1000))),
    )
    return dV, dNa_i, dCa_i, dCa_ER, dATP, dMgADP, dRe, *gates, dE_i, dI_1, dI_2


def initial_state(cells: int, rng: np.random.Generator) -> dict[str, Floats]:
    """A state of the burst cycle at 8 mM glucose, within 1%. The exchanger's shares stay exact."""
    return {
        name: value * (1 + 0.01 * (name not in ("E_i", "I_1", "I_2")) * rng.uniform(-1, 1, cells))
        for name, value in START.items()
    }


CHA_NOMA = Model(
    name="cha_noma",
    variables=tuple(START),
    signal="Ca_i",
    units=dict.fromkeys(START, "")
    | dict.fromkeys(["Na_i", "K_i", "Ca_i", "Ca_ER", "ATP", "MgADP", "Re"], "mM")
    | {"V": "mV", "t": "ms", "g_coup": "nS"},
    constants={
        "glucose": Constant(8.0, "mM", "non_negative"),
        "k_glc": Constant(1.26e-4, "1/ms", "non_negative"),
        "g_KATP": Constant(2.31, "nS", "non_negative"),
        # The cell and its bath
        "C_m": Constant(6.158, "pF", "positive"),
        "vol_i": Constant(764.0, "fL", "positive"),
        "vol_ER": Constant(280.0, "fL", "positive"),
        "f_i": Constant(0.01, "", "positive"),
        "f_ER": Constant(0.025, "", "positive"),
        "Na_o": Constant(140.0, "mM", "positive"),
        "K_o": Constant(5.4, "mM", "positive"),
        "Ca_o": Constant(2.6, "mM", "non_negative"),
        "P_i": Constant(1.9, "mM", "non_negative"),
        "H_i": Constant(1e-4, "mM", "non_negative"),
        # Channels, pumps and the exchanger
        "P_CaV": Constant(48.9, "pA/mM", "non_negative"),
        "P_KDr": Constant(2.1, "pA/mM", "non_negative"),
        "P_SK": Constant(0.2, "pA/mM", "non_negative"),
        "g_BK": Constant(2.13, "nS", "non_negative"),
        "P_bNSC": Constant(0.00396, "pA/mM", "non_negative"),
        "P_TRPM": Constant(0.0234, "pA/mM", "non_negative"),
        "P_SOC": Constant(0.00764, "pA/mM", "non_negative"),
        "K_ER": Constant(0.003, "mM", "non_negative"),
        "P_NaK": Constant(350.0, "pA ms", "non_negative"),
        "P_NaCa": Constant(204.0, "pA ms", "non_negative"),
        "P_PMCA": Constant(1.56, "pA", "non_negative"),
        "P_SERCA": Constant(0.096, "amol/ms", "non_negative"),
        "P_rel": Constant(0.46, "fL/ms", "non_negative"),
        # Metabolism
        "K_G": Constant(13.0, "mM", "positive"),
        "k_box": Constant(6.3e-6, "1/ms", "non_negative"),
        "Re_tot": Constant(10.0, "mM", "positive"),
        "P_op": Constant(5e-4, "1/ms", "non_negative"),
        "ATP_tot": Constant(4.0, "mM", "positive"),
        "k_ATP": Constant(6.2e-5, "1/ms", "non_negative"),
        "k_ATP_Ca": Constant(0.187, "1/(mM ms)", "non_negative"),
        "k_ADP_f": Constant(2e-4, "1/ms", "non_negative"),
        "k_ADP_b": Constant(2e-5, "1/ms", "non_negative"),
    },
    equations=equations,
    initial_state=initial_state,
    t_max=480_000.0,
    sample_interval=100.0,
    peak_prominence=1.2e-4,  # a burst raises Ca_i by 1.9e-4 mM or more, and a spike by 0.7e-4
    rtol=1e-5,
    atol=1e-6,
    max_step=500.0,
    silent_voltage=-80.0,  # near V_K
    rhythm=40_000.0,  # at 11 mM glucose; 27 s at 8 mM
    driven=False,
    derived={"K_i": lambda V, Na_i, Ca_i, Ca_ER, *rest: potassium(V, Na_i, Ca_i, Ca_ER, rest[-1])},
    scales={"Ca_i": 1e-4, "Ca_ER": 0.01, "MgADP": 0.1},
    stiff=True,  # a gate decays in 0.25 ms, which holds back explicit steps between bursts
)
