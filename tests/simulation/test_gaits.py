"""Blocks at rest, and slow parts, cost less and are no less accurate."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from isletsweep.compiler.algebra import TIME
from isletsweep.compiler.numeric import work_out
from isletsweep.models import MODELS, cell_constants, iom
from isletsweep.models.model import tree_of
from isletsweep.networks import Network
from isletsweep.simulation import simulate
from isletsweep.simulation.protocols import key_of
from isletsweep.simulation.solver import gaits, slow
from isletsweep.simulation.solver.equations import LAPLACIAN, equations_of, level
from tests.models.support import cycle
from tests.simulation.problems import LATTICE, PAIR, layout_of, scipy_solution, start, worst_error
from tests.simulation.test_accuracy import whole_run
from tests.simulation.test_own_models import own_model

CELLS, G_COUP = 160, 0.02


def share_of_full_work(run):
    return run.evaluations / (7 * (run.steps + run.rejected))


def ignition(v, G, I_coup, p):
    return (30 * (v * (1 - v)) ** 3 - I_coup,)


def front(order=None, **options):
    """A front that runs from one end of a chain to the other, through cells at rest. Returns when
    it reaches the last cell, and the run."""
    order = np.arange(CELLS) if order is None else order
    chain = Network(CELLS, np.sort(np.column_stack([order[:-1], order[1:]])).astype(np.int32))
    v = np.zeros(CELLS)
    v[order[:3]] = 1
    model = own_model(ignition, {"v": 0}, {})
    settings = {"t_max": 1100, "transient": 1050, "watch": order[-1:], "watch_interval": 0.001}
    settings |= {"model": model, "initial_state": {"v": v}, "g_coup": G_COUP}
    run = simulate(chain, layout_of(chain), **settings | options)
    last = run.watched["v"][:, 0]
    rising = (last > 0.1) & (last < 0.9)
    return np.interp(0.5, last[rising], run.watched_t[rising]), run


def scipy_arrival():
    def rates(_, v):
        return ignition(v, 0, -G_COUP * np.diff(np.pad(v, 1, "edge"), 2), None)[0]

    v, settings = 1.0 * (np.arange(CELLS) < 3), {"rtol": 1e-12, "atol": 1e-14}
    solved = solve_ivp(rates, (0, 1100), v, "DOP853", events=lambda _, v: v[-1] - 0.5, **settings)
    return solved.t_events[0][0]


def test_a_wave_arrives_at_a_time_that_converges_as_the_tolerance_falls():
    exact, errors = scipy_arrival(), []
    for rtol in 1e-4, 1e-6, 1e-8:
        arrival, run = front(precision="float64", rtol=rtol, atol=rtol / 10)
        assert share_of_full_work(run) < 0.5
        errors.append(abs(arrival / exact - 1))
        assert errors[-1] < 10 * rtol
    assert errors[0] > 10 * errors[1] > 100 * errors[2]


@pytest.mark.parametrize("shuffled", [False, True])
def test_coasting_halves_the_work_of_a_wave_and_hardly_moves_it(shuffled, monkeypatch):
    order = np.random.default_rng(0).permutation(CELLS) if shuffled else None
    arrival, run = front(order, rtol=1e-5, atol=1e-6)
    monkeypatch.setattr(gaits, "SHARE", 0.0)
    awake_arrival, awake = front(order, rtol=1e-5, atol=1e-6)
    assert share_of_full_work(awake) == pytest.approx(1, abs=0.01)
    assert run.evaluations < awake.evaluations / 2
    assert arrival == pytest.approx(awake_arrival, rel=3e-5)


def test_a_coasting_cell_is_woken_by_a_switch_on_its_own_variable():
    """Nothing warns of the switch, so the step that meets it must be rejected."""

    def rates(v, w, clock, G, I_coup, p):
        return p.speed * w + (clock > 7.3) * (p.speed == 0) - I_coup, -p.speed * v, 1.0

    model = own_model(rates, {"v": 1, "w": 0, "clock": 0}, {"speed": 0})
    apart, speeds = Network(64, np.zeros((0, 2), np.int32)), 20.0 * (np.arange(64) < 8)
    settings = {"g_coup": 0, "t_max": 10, "transient": 0, "sample_interval": 0.1, "rtol": 1e-6}
    run = simulate(apart, layout_of(apart), model=model, constants={"speed": speeds}, **settings)
    assert share_of_full_work(run) < 0.5
    assert run.signal[:, -1] == pytest.approx(1 + np.maximum(run.t - 7.3, 0), abs=1e-4)


def test_a_lone_cell_never_rests(monkeypatch):
    settings = {
        "G": 0.7,
        "g_coup": 0,
        "initial_state": {"V": [-60] * 2, "n": [0] * 2, "c": [0.5] * 2},
    }
    run = simulate(PAIR, [1, 1], **settings)
    monkeypatch.setattr(gaits, "SHARE", 0.0)
    assert np.ptp(run.signal) > 0.05
    assert np.array_equal(run.signal, simulate(PAIR, [1, 1], **settings).signal)


@pytest.mark.parametrize("name", ["iom", "cha_noma"])
def test_the_slow_parts_and_the_rest_make_up_the_rates(name, monkeypatch):
    monkeypatch.setattr(slow, "WORTH", np.inf)
    model = MODELS[name]
    equations = equations_of(tree_of(model), frozenset())
    split = slow.split(equations.rates, equations.variables)
    values = cell_constants(model, layout_of(LATTICE), {})
    constants = {key_of(name): value for name, value in values.items()} | {"G": 0.5, "g_coup": 2.0}
    known = {level(key): value for key, value in constants.items()} | {LAPLACIAN: 3.0, TIME: 0.0}
    state = [start(LATTICE, name)[each] for each in model.variables]
    everything = known | dict(zip(equations.variables, state, strict=True))

    parts = work_out(split.parts, dict(everything))
    known |= {equations.variables[i]: state[i] for i in split.fast}
    known |= {slow.stand_in(k): part for k, part in enumerate(parts)}
    for found, rate in zip(
        work_out(split.rest, known), work_out(equations.rates, everything), strict=True
    ):
        assert found == pytest.approx(rate, rel=1e-9, abs=1e-16)


def test_only_a_model_with_much_that_is_slow_is_split():
    def fast(name):
        model = MODELS[name]
        split = equations_of(tree_of(model), frozenset()).split
        return [model.variables[i] for i in split.fast]

    assert fast("iom") == ["V", "n", "c"]
    assert fast("srk") == fast("cha_noma") == []


def test_every_variable_of_a_spiking_iom_islet_follows_scipy_with_its_slow_parts_split_off():
    physics = {"model": "iom", "g_coup": 50}
    run = whole_run(LATTICE, 3000, **physics, precision="float64", rtol=1e-7, atol=1e-7)
    expected = scipy_solution(LATTICE, start(LATTICE, "iom"), run.watched_t, G=0, **physics)
    assert np.ptp(expected["V"][10:]) > 15
    assert share_of_full_work(run) < 0.7
    assert worst_error(run.watched, expected) < 1e-3


@pytest.mark.slow
def test_holding_does_not_shorten_the_bursts_of_lone_iom_cells(monkeypatch):
    """A burst ends in a slow passage, which any error cuts short, by a scattered amount. So this
    takes means. Most of a pair's block is padding, which must not add to the error allowed."""

    def mean_period():
        model, state = MODELS["iom"], {name: [x, x] for name, x in iom.START.items()}
        settings = {"model": model, "g_coup": 0, "initial_state": state}
        tolerances = model.rtol * (1 + np.arange(12) / 100)
        runs = [simulate(PAIR, [1, 1], rtol=rtol, **settings) for rtol in tolerances]
        return np.mean([cycle(run.t, run.signal[:, 0])[0] for run in runs]), runs[0]

    split, run = mean_period()
    monkeypatch.setattr(gaits, "SHARE", 0.0)
    assert share_of_full_work(run) < 0.85
    assert split == pytest.approx(mean_period()[0], rel=0.035)


@pytest.mark.parametrize("pace", [0.01, 30])
def test_a_variable_that_only_looks_slow_is_followed_all_the_same(pace):
    """The voltage enters neither x nor y, which go round a circle at any pace."""

    def rates(v, x, y, G, I_coup, p):
        bulk = sum(np.exp(k * x) + np.sin(k * y) for k in range(1, 4))
        return 3 * np.cos(3 * p.t) + 1e-9 * bulk + x - I_coup, -p.pace * y, p.pace * x

    model = own_model(rates, {"v": 0, "x": 1, "y": 0}, {"pace": pace})
    settings = {"g_coup": 1, "t_max": 20, "transient": 0, "sample_interval": 0.1, "rtol": 1e-6}
    run = simulate(LATTICE, layout_of(LATTICE), model=model, atol=1e-6, **settings)
    assert (share_of_full_work(run) < 0.7) == (pace < 1)
    exact = np.sin(3 * run.t) + np.sin(pace * run.t) / pace
    assert run.signal[:, 0] == pytest.approx(exact, abs=2e-4)
