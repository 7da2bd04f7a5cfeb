"""The Integrated Oscillator Model of Marinelli et al., Biophys. J. 121:692 (2022).

Glycolysis and mitochondria make the ATP that closes K(ATP) channels, and calcium acts back on both.
Time is in ms, concentrations in µM, currents in fA and fluxes in µM/ms. Glucose enters as J_GK.
"""

from types import SimpleNamespace

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.models.model import SENSITIVITY, Constant, Model, Operand


def phosphofructokinase(
    amp: Operand, fbp: Operand, f6p: Operand, atp: Operand, p: SimpleNamespace
) -> Operand:
    """The share of its greatest rate. Each argument is the weight of that ligand bound alone."""
    without_f6p = (1 + amp) * (1 + fbp) + atp * (1 + amp / p.f_mt) * (1 + fbp / p.f_bt)
    amp, fbp = amp / p.f_amp, fbp / p.f_fbp
    most_active = f6p * amp * fbp
    basal = f6p * (1 + amp + fbp + atp / p.f_atp * (1 + amp / p.f_mt) * (1 + fbp / p.f_bt))
    return (most_active + p.k_PFK * basal) / (most_active + basal + without_f6p)


def equations(
    V: Operand,
    n: Operand,
    c: Operand,
    c_er: Operand,
    c_m: Operand,
    ADP: Operand,
    F6P: Operand,
    FBP: Operand,
    ADP_m: Operand,
    NADH_m: Operand,
    psi_m: Operand,
    G: Operand,
    I_coup: Operand,
    p: SimpleNamespace,
) -> tuple[Operand, ...]:
    """c is free calcium, and psi_m the mitochondria's potential. _m is theirs, and _er the ER's."""
    # Nucleotides: adenylate kinase keeps AMP + ATP and 2 ADP in equilibrium.
    # The root has no value past ADP = A_tot / 3, which a cell that its neighbours drive can reach.
    ATP = (p.A_tot - ADP + np.sqrt(np.maximum((p.A_tot - ADP) ** 2 - 4 * ADP**2, 1e-6))) / 2
    AMP = ADP**2 / ATP
    ATP_m = p.A_m_tot - ADP_m
    NAD_m = p.N_m_tot - NADH_m

    # The plasma membrane
    m_inf = 1 / (1 + np.exp((p.V_m - V) / p.S_m))
    n_inf = 1 / (1 + np.exp((p.V_n - V) / p.S_n))
    bound = 0.165 * ADP / p.k_dd  # MgADP
    o_KATP = (0.08 + 0.16 * bound + 0.89 * bound**2) / (
        (1 + bound) ** 2 * (1 + 0.05 * ATP / p.k_tt + 0.135 * ADP / p.k_td)
    )
    I_Ca = p.g_Ca * m_inf * (V - p.V_Ca)
    I_K = p.g_K * n * (V - p.V_K)
    I_KCa = p.g_KCa * c**2 / (p.K_d**2 + c**2) * (V - p.V_K)
    I_KATP = p.g_KATP * o_KATP * (V - p.V_K)

    # Calcium: into the cell, the ER and the mitochondria
    J_mem = -(p.alpha / p.vol_cyt * I_Ca + p.k_PMCA * c)
    J_er = p.k_SERCA * c - p.p_leak * (c_er - c)
    J_uni = (p.p21 * psi_m - p.p22) * c**2
    J_NaCa = p.p23 * (c_m - c) * np.exp(p.p24 * psi_m)
    J_m = J_uni - J_NaCa

    # Glycolysis, with phosphofructokinase's muscle isoform M and its isoform C
    M = phosphofructokinase(
        AMP / p.K_AMP_M, FBP / p.K_FBP_M, F6P**2 / p.K_F6P_M, ATP**2 / p.K_ATP_M, p
    )
    C = phosphofructokinase(
        AMP / p.K_AMP_C, FBP / p.K_FBP_C, F6P**2 / p.K_F6P_C, ATP**2 / p.K_ATP_C, p
    )
    J_PFK = p.v_PFK_M * M + p.v_PFK_C * C
    J_GPDH = c_m / (c_m + p.K_Ca_PDH) * np.sqrt(FBP)

    # Mitochondria
    J_PDH = p.v_PDH * J_GPDH / (p.K_NADH_PDH + NADH_m / NAD_m)
    J_DH = p.v_DH * c_m / (c_m + p.K_Ca_DH) / (p.K_NADH_DH + NADH_m / NAD_m)
    J_O = p.p4 * NADH_m / (p.p5 + NADH_m) / (1 + np.exp((psi_m - p.p6) / p.p7))
    J_Hres = p.p8 * NADH_m / (p.p9 + NADH_m) / (1 + np.exp((psi_m - p.p10) / p.p11))
    J_F1F0 = p.p16 * p.p13 / (p.p13 + ATP_m) / (1 + np.exp((p.p14 - psi_m) / p.p15))
    J_Hleak = p.p17 * psi_m - p.p18
    J_ANT = p.p19 / (1 + p.p20 * ADP_m / ATP_m) * np.exp(p.F_RT / 2 * psi_m)
    J_hyd = (p.k_hyd * c + p.k_hyd_bas) * ATP

    dV = -(I_Ca + I_K + I_KCa + I_KATP + I_coup) / p.C_m
    dn = (n_inf - n) / p.tau_n
    dc = p.f_Ca * (J_mem - J_m / p.sigma_m - J_er)
    dc_er = p.f_Ca * p.sigma_er * J_er
    dc_m = p.f_Ca * J_m
    dADP = J_hyd - J_ANT / p.sigma_m
    dF6P = 0.3 * (p.J_GK - J_PFK)
    dFBP = J_PFK - J_PDH / (2 * p.sigma_m)
    dADP_m = J_ANT - J_F1F0
    dNADH_m = J_PDH + J_DH - J_O
    dpsi_m = (J_Hres - 3 * J_F1F0 - J_ANT - J_Hleak - J_NaCa - 2 * J_uni) / p.C_mito
    return dV, dn, dc, dc_er, dc_m, dADP, dF6P, dFBP, dADP_m, dNADH_m, dpsi_m


START = {
    "V": -45.0,
    "n": 0.0,
    "c": 0.1,
    "c_er": 320.0,
    "c_m": 1.0,
    "ADP": 970.0,
    "F6P": 14.0,
    "FBP": 84.0,
    "ADP_m": 14_200.0,
    "NADH_m": 4150.0,
    "psi_m": 170.0,
}


def initial_state(cells: int, rng: np.random.Generator) -> dict[str, Floats]:
    """The authors' state, within 1%."""
    return {name: value * rng.uniform(0.99, 1.01, cells) for name, value in START.items()}


IOM = Model(
    name="iom",
    variables=tuple(START),
    signal="c",
    units=dict.fromkeys(START, "µM")
    | {"V": "mV", "n": "", "psi_m": "mV", "t": "ms", "g_coup": "pS"},
    constants={
        "J_GK": Constant(0.001, "µM/ms", "non_negative"),
        "g_KATP": Constant(19_700.0, "pS", "non_negative"),
        "g_Ca": Constant(1000.0, "pS", "non_negative"),
        "g_K": Constant(2700.0, "pS", "non_negative"),
        "g_KCa": Constant(150.0, "pS", "non_negative"),
        "C_m": Constant(5300.0, "fF", "positive"),
        "V_Ca": Constant(25.0, "mV", "real"),
        "V_K": Constant(-75.0, "mV", "real"),
        "V_m": Constant(-20.0, "mV", "real"),
        "S_m": Constant(12.0, "mV", "nonzero"),
        "V_n": Constant(-16.0, "mV", "real"),
        "S_n": Constant(5.0, "mV", "nonzero"),
        "tau_n": Constant(20.0, "ms", "positive"),
        "K_d": Constant(0.5, "µM", "positive"),
        "k_dd": Constant(17.0, "µM", "positive"),
        "k_td": Constant(26.0, "µM", "positive"),
        "k_tt": Constant(1.0, "µM", "positive"),
        # Calcium
        "f_Ca": Constant(0.01, "", "non_negative"),
        "alpha": Constant(5.18e-18, "µmol/(fA ms)", "non_negative"),
        "vol_cyt": Constant(1.15e-12, "L", "positive"),
        "k_PMCA": Constant(0.2, "1/ms", "non_negative"),
        "k_SERCA": Constant(0.4, "1/ms", "non_negative"),
        "p_leak": Constant(2e-4, "1/ms", "non_negative"),
        "sigma_er": Constant(31.0, "", "positive"),
        "sigma_m": Constant(290.0, "", "positive"),
        # Glycolysis
        "v_PFK_M": Constant(0.01, "µM/ms", "non_negative"),
        "K_AMP_M": Constant(30.0, "µM", "positive"),
        "K_FBP_M": Constant(1.0, "µM", "positive"),
        "K_F6P_M": Constant(50_000.0, "µM²", "positive"),
        "K_ATP_M": Constant(1000.0, "µM²", "positive"),
        "v_PFK_C": Constant(0.01, "µM/ms", "non_negative"),
        "K_AMP_C": Constant(30.0, "µM", "positive"),
        "K_FBP_C": Constant(2.0, "µM", "positive"),
        "K_F6P_C": Constant(50_000.0, "µM²", "positive"),
        "K_ATP_C": Constant(100.0, "µM²", "positive"),
        "k_PFK": Constant(0.06, "", "non_negative"),
        "f_amp": Constant(0.02, "", "positive"),
        "f_fbp": Constant(0.2, "", "positive"),
        "f_atp": Constant(20.0, "", "positive"),
        "f_mt": Constant(20.0, "", "positive"),
        "f_bt": Constant(20.0, "", "positive"),
        # Nucleotides
        "A_tot": Constant(3000.0, "µM", "positive"),
        "A_m_tot": Constant(15_000.0, "µM", "positive"),
        "N_m_tot": Constant(10_000.0, "µM", "positive"),
        "k_hyd": Constant(1.864e-6, "1/(µM ms)", "non_negative"),
        "k_hyd_bas": Constant(6.48e-7, "1/ms", "non_negative"),
        # Mitochondria
        "v_PDH": Constant(0.4, "µM^0.5/ms", "non_negative"),
        "K_Ca_PDH": Constant(1.5, "µM", "positive"),
        "K_NADH_PDH": Constant(1.3, "", "positive"),
        "v_DH": Constant(1.1, "µM/ms", "non_negative"),
        "K_Ca_DH": Constant(0.08, "µM", "positive"),
        "K_NADH_DH": Constant(1.3, "", "positive"),
        "C_mito": Constant(180.0, "µM/mV", "positive"),
        "F_RT": Constant(0.037, "1/mV", "positive"),
        "p4": Constant(5.28, "µM/ms", "non_negative"),
        "p5": Constant(250.0, "µM", "positive"),
        "p6": Constant(165.0, "mV", "real"),
        "p7": Constant(5.0, "mV", "nonzero"),
        "p8": Constant(7.4, "µM/ms", "non_negative"),
        "p9": Constant(100.0, "µM", "positive"),
        "p10": Constant(165.0, "mV", "real"),
        "p11": Constant(5.0, "mV", "nonzero"),
        "p13": Constant(10_000.0, "µM", "positive"),
        "p14": Constant(190.0, "mV", "real"),
        "p15": Constant(8.5, "mV", "nonzero"),
        "p16": Constant(4.0, "µM/ms", "non_negative"),
        "p17": Constant(0.0014, "µM/(mV ms)", "non_negative"),
        "p18": Constant(0.02, "µM/ms", "real"),
        "p19": Constant(0.6, "µM/ms", "non_negative"),
        "p20": Constant(2.0, "", "non_negative"),
        "p21": Constant(0.013, "1/(µM mV ms)", "non_negative"),
        "p22": Constant(1.6, "1/(µM ms)", "real"),
        "p23": Constant(0.0015, "1/ms", "non_negative"),
        "p24": Constant(0.016, "1/mV", "real"),
    },
    equations=equations,
    initial_state=initial_state,
    t_max=1_800_000.0,
    sample_interval=500.0,
    warnings=(SENSITIVITY.format(0.05),),
    peak_prominence=0.05,  # a burst raises c by 0.14 µM, and a spike by up to 0.025
    rtol=1e-6,  # a burst ends in a slow passage, and at 1e-5 it ends a tenth too early
    atol=1e-6,
    max_step=1000.0,
    silent_voltage=-75.0,  # V_K
    rhythm=350_000.0,
    driven=False,
    scales={"c": 0.1},
)
