"""The FitzHugh-Nagumo cell, driven by G. It has no units."""

from types import SimpleNamespace

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.models.model import Constant, Model, Operand


def equations(
    v: Operand, w: Operand, G: Operand, I_coup: Operand, p: SimpleNamespace
) -> tuple[Operand, ...]:
    """A fast voltage v and a slow recovery variable w."""
    dv = v - v**3 / 3 - w + p.I * G - I_coup
    dw = p.epsilon * (v + p.a - p.b * w)
    return dv, dw


def initial_state(cells: int, rng: np.random.Generator) -> dict[str, Floats]:
    return {"v": rng.normal(-1, 1 / 6, cells), "w": np.zeros(cells)}


FHN = Model(
    name="fhn",
    variables=("v", "w"),
    signal="v",
    units={"v": "", "w": "", "t": "", "g_coup": ""},
    constants={
        "I": Constant((2.0, 1.0), "", "real"),
        "epsilon": Constant(0.08, "", "positive"),
        "a": Constant(0.7, "", "real"),
        "b": Constant(0.8, "", "real"),
    },
    equations=equations,
    initial_state=initial_state,
    t_max=6000.0,
    sample_interval=1.0,
    peak_prominence=2.0,
    rtol=1e-5,
    atol=1e-6,
    max_step=2.0,
    silent_voltage=-1.5,  # below an undriven cell's rest, -1.2
    rhythm=52.0,  # a lone cell's spikes, where they begin
)
