"""Files and the larger built-ins in the network solver, at their default settings."""

from functools import cache

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from isletsweep import features, hcp, read_model, simulate
from isletsweep.models import MODELS, cha_noma, iom
from isletsweep.networks import Network
from isletsweep.simulation.lone_cell import LoneCell
from tests.models.support import EXAMPLES, bertram_files, cycle, model_of, start_of

PAIR = Network(2, np.array([[0, 1]], np.int32))
PUBLISHED = {
    "ChayKeizer": ("c", 150_000),
    "CK_ER": ("c", 400_000),
    "phantom": ("s1", 30_000),
    "BJ_95": ("c", 100_000),
    "BMB_04": ("c", 300_000),
    "JTB_04": ("c", 600_000),
    "JTB_18a": ("c", 720_000),
    "GO": ("fbp", 1_800_000),
    "PLoS_17/wild-type": ("cac", 1_800_000),
    "IOM1": ("c", 1_800_000),
    "BJ_22": ("c", 1_800_000),
}
SLOW_PASSAGE = ["CK_ER", "BMB_04", "BJ_22", "iom"]
"""Their bursts end when the error that has built up on an unstable branch has grown large. So the
period has no limit that float64 can reach: XPPAUT's own rises by 3 to 11% from 1e-10 to 1e-12."""
TIGHT = {"precision": "float64", "rtol": 1e-10, "atol": 1e-10}
ROLES = {"GO": {"voltage": "f6p", "capacitance": 1}}  # glycolysis alone
FEET = {"JTB_04": {"foot": 0.3}}  # its troughs ride on a slow wave, up to and past the usual foot


def lone_run(model, start, t_max, **settings):
    state = {name: [value, value] for name, value in start.items()}
    run = simulate(
        PAIR, [1, 1], model=model, g_coup=0, initial_state=state, t_max=t_max, **settings
    )
    return run.t, run.signal[:, 0]


def our_run(name, **settings):
    if name == "iom":
        return lone_run(MODELS[name], iom.START, PUBLISHED["BJ_22"][1], **settings)
    signal, t_max = PUBLISHED[name]
    model = read_model(bertram_files() / f"{name}.ode", signal=signal, **ROLES.get(name, {}))
    return lone_run(model, start_of(model), t_max, **settings)


@cache
def xppaut_run(name, tolerance=1e-10):
    name = "BJ_22" if name == "iom" else name
    signal, t_max = PUBLISHED[name]
    with pytest.importorskip("xpplab").load(bertram_files() / f"{name}.ode") as judge:
        options = {"meth": "cvode", "tol": tolerance, "atol": tolerance, "maxstor": 70_000}
        run = judge.run(total=t_max, dt=t_max / 60_000, nout=1, **options)
    assert "not completed" not in run.log
    return run.t, run[signal]


def test_a_file_s_islet_counts_its_bursts_with_no_settings_given():
    islet = hcp(1.5)
    model = read_model(EXAMPLES / "burster.ode")
    found = features(simulate(islet, np.ones(islet.cells, int), model=model, g_coup=100))
    assert (found.P, found.regime) == (7, "synchronised")


@pytest.mark.slow
@pytest.mark.parametrize("name", [*PUBLISHED, "iom"])
def test_a_lone_cell_has_xppaut_s_period_and_amplitude(name):
    period, amplitude = cycle(*xppaut_run(name), **FEET.get(name, {}))
    usual = cycle(*our_run(name), **FEET.get(name, {}))
    print(name, "at its defaults:", np.divide(usual, (period, amplitude)) - 1)
    assert usual[1] == pytest.approx(amplitude, rel=0.02)
    if name not in SLOW_PASSAGE:
        assert usual[0] == pytest.approx(period, rel=0.05)
        tight = cycle(*our_run(name, **TIGHT), **FEET.get(name, {}))
        assert tight[0] == pytest.approx(period, rel=0.005)


@pytest.mark.slow
@pytest.mark.parametrize("name", SLOW_PASSAGE)
def test_a_lone_cell_follows_xppaut_until_a_slow_passage_parts_xppaut_from_itself(name):
    (t, theirs), (_, tighter) = xppaut_run(name), xppaut_run(name, 1e-12)
    sure = np.argmax(abs(theirs - tighter) > 1e-4 * np.ptp(theirs))
    assert np.ptp(theirs[:sure]) > np.ptp(theirs) / 2
    _, ours = our_run(name, transient=0, sample_interval=float(t[1]), **TIGHT)
    assert ours[:sure] == pytest.approx(tighter[:sure], abs=2e-4 * np.ptp(theirs))


@pytest.mark.slow
def test_cha_noma_has_scipy_s_period_and_amplitude():
    model = MODELS["cha_noma"]
    constants = {name: each.default for name, each in model.constants.items()}

    def rates(_, y):
        return model.derivatives(
            dict(zip(model.variables, y, strict=True)), G=0, constants=constants
        )

    t, start = np.arange(0, 120_001, 20.0), [*cha_noma.START.values()]
    reference = solve_ivp(rates, t[[0, -1]], start, "LSODA", t, rtol=1e-7, atol=1e-11)
    expected = cycle(t, reference.y[model.variables.index("Ca_i")])
    assert cycle(*lone_run(model, cha_noma.START, t[-1])) == pytest.approx(expected, rel=0.02)


def test_a_run_follows_a_file_s_timed_changes_and_takes_the_limit_of_0_over_0():
    text = """
        par a=1, b=0, on=3, k=0
        v'=0
        G'=a + b + v/(1-exp(-v)) + k/k
        aux twice=2*G
        global 1 t-2 {a=3}
        global 1 t-on {b=10}
        @ total=4
    """
    model = model_of(text, signal="twice")
    expected = 2 * (2 * 1 + 2 * 3 + 10 + 4 * 1)
    state = {"v": [0, 0], "G": [0, 0]}
    run = simulate(PAIR, [1, 1], model=model, g_coup=0, initial_state=state, sample_interval=1)
    assert run.signal[-1, 0] == pytest.approx(expected, rel=1e-4)
    alone = next(LoneCell(model, 10**5).runs(4, 0, 1e-7))
    assert alone.traces["twice"][-1] == pytest.approx(expected, rel=1e-4)
