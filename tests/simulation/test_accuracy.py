import dataclasses
from dataclasses import replace

import numpy as np
import pytest

from isletsweep import hcp
from isletsweep.compiler.lanes import target_for
from isletsweep.models import MODELS, Constant, cell_constants
from isletsweep.networks import watts_strogatz
from isletsweep.simulation import Silence, simulate
from isletsweep.simulation.protocols import Schedule, key_of
from isletsweep.simulation.solver import stepping
from isletsweep.simulation.solver.problem import Group, InitialValueProblem, Period, Sampling
from isletsweep.simulation.solver.run import Run
from isletsweep.simulation.solver.spikes import SpikeHeights
from isletsweep.simulation.solver.tiling import tile
from tests.models.support import model_of
from tests.simulation.problems import (
    LATTICE,
    PAIR,
    irregular,
    layout_of,
    scipy_solution,
    start,
    worst_error,
)

both_methods = pytest.mark.parametrize("method", ["explicit", "stiff"])


def whole_run(network, t_max, model="srk", **options):
    return simulate(
        network,
        layout_of(network),
        model=model,
        initial_state=start(network, model),
        t_max=t_max,
        transient=0,
        watch=range(network.cells),
        watch_interval=t_max / 40,
        **options,
    )


def error_against_scipy(network, t_max, physics, **numerics):
    run = whole_run(network, t_max, **physics, **numerics)
    state = start(network, physics.get("model", "srk"))
    return worst_error(run.watched, scipy_solution(network, state, run.watched_t, **physics))


@both_methods
@pytest.mark.parametrize("g_coup", [0, 10, 300])
def test_float64_converges_to_scipy_on_the_lattice(method, g_coup):
    numerics = {"method": method, "precision": "float64", "rtol": 1e-10, "atol": 1e-11}
    assert error_against_scipy(LATTICE, 600, {"G": 0.5, "g_coup": g_coup}, **numerics) < 2e-7


@both_methods
@pytest.mark.parametrize("network", [LATTICE, irregular(weighted=False)], ids=["lattice", "hub"])
def test_default_settings_follow_scipy_through_spikes(method, network):
    assert error_against_scipy(network, 600, {"G": 0.5, "g_coup": 10}, method=method) < 5e-3


@both_methods
def test_weighted_edges_and_constants_of_each_cell_s_own_agree_with_scipy(method):
    network, rng = irregular(weighted=True), np.random.default_rng(2)
    defaults = cell_constants(MODELS["srk"], layout_of(network), {})
    constants = {name: x * rng.uniform(0.9, 1.1, network.cells) for name, x in defaults.items()}
    physics = {"G": 0.5, "g_coup": 30, "constants": constants}
    assert error_against_scipy(network, 600, physics, method=method, rtol=1e-6, atol=1e-7) < 2e-3


def test_a_large_scattered_graph_is_gathered_and_agrees_with_scipy():
    network, physics = watts_strogatz(5000, 12, 1.0, seed=0), {"G": 0.5, "g_coup": 10}
    assert tile([network], target_for("float32")).styles[0].way == "gathered"
    run = whole_run(network, 300, **physics)
    expected = scipy_solution(
        network, start(network), run.watched_t, **physics, solver=("DOP853", 1e-8)
    )
    assert worst_error(run.watched, expected) < 5e-3


def test_fhn_agrees_with_scipy():
    physics = {"model": "fhn", "G": 0.34, "g_coup": 0.05}
    assert error_against_scipy(LATTICE, 100, physics) < 2e-3


@pytest.mark.parametrize(
    "physics",
    [
        {"g_coup": 2e4},
        {"g_coup": 1e8},
        {"g_coup": 10, "constants": {"tau": 1e-3}},
        {"g_coup": 5e3, "constants": {"C_m": 531}},
    ],
    ids=["strong", "absurd", "tau", "C_m"],
)
def test_auto_turns_stiff_whatever_the_cause_and_stays_accurate(physics):
    physics = physics | {"G": 0.5}
    auto, stiff = (whole_run(LATTICE, 600, **physics, method=m) for m in ("auto", "stiff"))
    assert auto.method == "stiff"
    assert auto.steps < 2000
    np.testing.assert_array_equal(auto.signal, stiff.signal)
    expected = scipy_solution(LATTICE, start(LATTICE), auto.watched_t, **physics)
    assert worst_error(auto.watched, expected) < 5e-3


@pytest.mark.parametrize("constants", [{}, {"C_m": 53}], ids=["paper", "sharp spikes"])
def test_auto_stays_explicit_where_spikes_set_the_step(constants):
    auto, explicit = (
        whole_run(LATTICE, 5000, G=0.5, g_coup=2, constants=constants, method=method)
        for method in ("auto", "explicit")
    )
    assert auto.method == "explicit"
    np.testing.assert_array_equal(auto.signal, explicit.signal)


def test_the_stiff_method_copes_with_a_sigmoid_whose_exponential_overflows():
    physics = {"G": 0.5, "g_coup": 10, "constants": {"S_n": 0.3}}
    assert error_against_scipy(PAIR, 200, physics, method="stiff") < 5e-3


def test_resting_cells_take_steps_beyond_the_usual_tableau_s_stability():
    run = simulate(LATTICE, layout_of(LATTICE), G=0.2, g_coup=10, method="explicit")
    fastest = 0.045  # per ms: n relaxes at least this fast
    assert 360_000 / run.steps > 4 * (4 / fastest)


def one_step(method, tableau, h):
    """The errors of a single step, at its end and within it."""
    model, state, physics = MODELS["srk"], start(LATTICE), {"G": 0.5, "g_coup": 100.0}
    state |= {"V": state["V"] / 4 - 25, "n": state["n"] + 0.05}
    times = np.array([0, 0.4 * h, h])
    request = Sampling(times, range(3), np.arange(LATTICE.cells))
    constants = cell_constants(model, layout_of(LATTICE), {})
    schedule = Schedule({key_of(k): x for k, x in constants.items()} | physics, {}, model, [])
    y0 = np.array(list(state.values()))
    group = Group(model, np.arange(LATTICE.cells), schedule, y0, SpikeHeights(6.0, 2.0, -50.0))
    problem = InitialValueProblem(
        [LATTICE], [group], [Period(h)], (request,) * 3, "float64", 1e-11, 1e-12
    )
    run = Run(problem, stepping.METHODS[method])
    run.begin()
    run.clock["h"], run.clock["tableau"] = h, tableau
    # A mean error over so many cells passes any step, and the linear solves stay tight.
    run.system = run.system._replace(cells=10**18, values=3 * 10**18)
    run.next_leg(lambda _: None)
    assert run.tries == 1
    exact = scipy_solution(LATTICE, state, times, **physics, solver=("DOP853", 3e-14))["V"]
    return np.abs(run.probes[0].values[0] - exact).max(axis=1)[1:]


@pytest.mark.parametrize(
    ("method", "tableau", "h", "order", "dense_order"),
    [("explicit", 0, 0.5, 5, 4), ("explicit", 1, 0.05, 2, 2), ("stiff", 0, 0.5, 4, 3)],
    ids=["Bogacki-Shampine", "Chebyshev", "RODAS"],
)
def test_each_formula_has_its_order(method, tableau, h, order, dense_order):
    within, at_end = np.log2(one_step(method, tableau, h) / one_step(method, tableau, h / 2)) - 1
    assert at_end == pytest.approx(order, abs=0.3)
    assert within == pytest.approx(dense_order, abs=0.3)


@both_methods
def test_silenced_cells_are_held_for_their_window_and_still_pull_on_their_neighbours(method):
    silenced, physics = [0, 7, 30], {"G": 0.5, "g_coup": 50}
    numerics = {"method": method, "precision": "float64", "rtol": 1e-9, "atol": 1e-10}
    run = whole_run(LATTICE, 400, silence=Silence(silenced, 100, 300, -70), **physics, **numerics)
    assert (run.watched["V"][10:31, silenced] == -70).all()

    state = start(LATTICE)
    for first, last, clamped in (0, 10, []), (10, 30, silenced), (30, 40, []):
        state["V"][clamped] = -70
        times = run.watched_t[first : last + 1]
        expected = scipy_solution(LATTICE, state, times, silenced=clamped, **physics)
        found = {name: x[first:last] for name, x in run.watched.items()}
        assert worst_error(found, {name: x[:-1] for name, x in expected.items()}) < 1e-6
        state = {name: x[-1].copy() for name, x in expected.items()}


@both_methods
def test_silencing_every_cell_holds_them_all_at_the_model_s_voltage(method):
    run = whole_run(PAIR, 400, G=0.5, g_coup=10, silence=Silence([0, 1]), method=method)
    assert (run.watched["V"] == -75).all()
    assert (np.diff(run.watched["c"], axis=0) < 0).all()


@both_methods
def test_a_new_model_needs_only_its_equations(method, monkeypatch):
    """Its last two variables feed each other, which fills the stiff method's elimination in."""

    def equations(x, y, z, G, I_coup, p):
        gate = np.float64(2) / (1 + np.exp(-x / np.sqrt(p.width) - np.exp(-(y**2))))
        return G + y - x**3 - I_coup, z - y * gate, (1 + x**2) ** -1 - 40 * (z + x) - y

    def initial_state(cells, rng):
        return dict(zip("xyz", rng.normal(size=(3, cells)), strict=True))

    model = dataclasses.replace(
        MODELS["fhn"],
        name="third",
        variables=("x", "y", "z"),
        signal="y",
        constants={"width": Constant(4.0, "", "positive")},
        equations=equations,
        initial_state=initial_state,
    )
    monkeypatch.setitem(MODELS, "third", model)
    physics = {"model": "third", "G": 0.3, "g_coup": 0.1}
    # Stability limits the explicit step here, so z rings at up to 30 times the tolerance.
    assert error_against_scipy(LATTICE, 10, physics, method=method, rtol=1e-6, atol=1e-7) < 1e-4


def test_auto_goes_straight_to_the_stiff_method_for_a_model_that_says_so():
    model, settings = (
        dataclasses.replace(MODELS["srk"], stiff=True),
        {"G": 0.5, "g_coup": 1, "t_max": 500},
    )
    assert simulate(PAIR, [1, 2], **settings).method == "explicit"
    assert simulate(PAIR, [1, 2], model=model, **settings).method == "stiff"
    assert simulate(PAIR, [1, 2], model=model, method="explicit", **settings).method == "explicit"
    assert model.digest != MODELS["srk"].digest


def test_the_stiff_method_lets_an_oscillation_grow_that_its_steps_could_damp():
    """A spiral of size 1e-4 grows by e every 50 ms, and turns once in 20."""
    text = """
        par cm=1
        r=1-(v+40)^2/100-u^2/100
        v'=(0.3*(v+40)-0.42*u)/cm-0.02*(1-r)*(v+40)
        u'=0.42*(v+40)-0.26*u-0.02*(1-r)*u
        init v=-40, u=0
    """
    model = replace(model_of(text, signal="v"), max_step=500.0)
    state = {"v": [-40 + 1e-4] * 2, "u": [0, 0]}
    settings = {"t_max": 2000, "transient": 0, "sample_interval": 1, "peak_prominence": 1}
    run = simulate(
        PAIR, [1, 1], model=model, g_coup=0, initial_state=state, method="stiff", **settings
    )
    onset = run.t[np.argmax(abs(run.signal[:, 0] + 40) > 1)]
    assert onset == pytest.approx(50 * np.log(1e4), rel=0.2)


@pytest.mark.slow
def test_the_order_2_tableau_does_not_spoil_the_spikes_of_a_stiff_cell():
    islet, model, rng = hcp(), MODELS["cha_noma"], np.random.default_rng(0)
    given = {"k_glc": model.constants["k_glc"].default * rng.normal(1, 0.1, islet.cells)}
    settings = {"g_coup": 0.05, "model": model, "constants": given, "t_max": 12_000}
    settings |= {"initial_state": model.initial_state(islet.cells, rng), "transient": 0}
    exact, usual = (
        simulate(islet, np.ones(islet.cells, int), **settings, **numerics).signal
        for numerics in ({"precision": "float64", "rtol": 1e-8}, {"method": "explicit"})
    )
    assert np.sqrt(np.mean((usual - exact) ** 2)) < 0.02 * np.ptp(exact)
