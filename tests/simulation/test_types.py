"""Islets of several types of cell, with hormones, and variables that pass through junctions."""

import dataclasses

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.linalg import expm

from isletsweep import CellType, InputError, Silence, Stimulus, simulate
from isletsweep.models import MODELS, cell_constants
from tests.simulation.problems import LATTICE, PAIR, irregular, layout_of, start
from tests.simulation.test_accuracy import both_methods
from tests.simulation.test_own_models import own_model

NETWORK = irregular(weighted=True, cells=45)
LAYOUT = 1 + np.arange(45) * 7 % 11 % 3
EXACT = {"precision": "float64", "rtol": 1e-8, "atol": 1e-9}
RUN = {"t_max": 40, "transient": 0, "sample_interval": 1, "watch_interval": 1, "peak_prominence": 1}


def relaxing(v, w, c, G, I_coup, p):
    return v - v**3 / 3 - w + p.drive - p.brake - I_coup, 0.1 * (v + 0.7 - 0.8 * w), v * v - c


def circling(x, y, G, I_coup, p):
    return x * (1 - x * x - y * y) - (1 + p.push) * y - I_coup, (1 + p.push) * x - p.drive * y


def leaking(u, c, z, q, G, I_coup, p):
    return p.push - u - I_coup / 2, u - c / 3, 5 * (c - z), z - q


A = own_model(relaxing, {"v": 1, "w": 0, "c": 0}, {"drive": 0.9, "brake": 0})
B = own_model(circling, {"x": 1, "y": 0}, {"drive": 0.1, "push": 0}, signal="y")
C = own_model(leaking, {"u": 0, "c": 1, "z": 0, "q": 0}, {"push": 0})
TYPES = [
    CellType("a", A, releases={"up": "c"}, senses={"down": "brake"}),
    CellType("b", B, False, {"down": "x^2", "up": "0.1 * y"}, {"up": "push"}),
    CellType("c", C, senses={"up": "push"}),
]
CLEARED = {"up_clearance": 2.0, "down_clearance": 0.5}


def laplacian(network, among, weighted=True):
    matrix = np.zeros((network.cells, network.cells))
    weights = network.weights if weighted and network.weights is not None else 1.0
    matrix[tuple(network.edges.T)] = weights * among[network.edges].all(axis=1)
    return np.diag((matrix + matrix.T).sum(axis=1)) - matrix - matrix.T


def scattered():
    rng = np.random.default_rng(3)
    return {
        each.name: {name: rng.uniform(-1, 1, (k == LAYOUT).sum()) for name in each.model.variables}
        for k, each in enumerate(TYPES, 1)
    }


def by_scipy(given, removed=(), silenced=(), drive=lambda t: 0.9):
    """The islet of TYPES, written out. Rows: first variable, second, c, z, q, up and down."""
    a, b, c = (k == LAYOUT for k in (1, 2, 3))
    here = ~np.isin(np.arange(45), removed)
    junctions, contacts = laplacian(NETWORK, here & ~b), laplacian(NETWORK, here, weighted=False)

    def rates(t, y):
        v, w, ca, z, q, up, down = y.reshape(7, -1)
        current, dy = 0.2 * junctions @ v, np.zeros((7, 45))
        dy[0, a] = (v - v**3 / 3 - w + drive(t) - down - current)[a]
        dy[1:3, a] = (0.1 * (v + 0.7 - 0.8 * w))[a], (v * v - ca)[a]
        dy[0, b] = (v * (1 - v * v - w * w) - (1 + up) * w)[b]
        dy[1, b] = ((1 + up) * v - 0.1 * w)[b]
        dy[0, c], dy[2, c] = (up - v - current / 2)[c], (v - ca / 3)[c]
        dy[3:5, c] = (5 * (ca - z))[c], (z - q)[c]
        dy[2] -= given.get("c_coup", 0) * junctions @ ca
        for row, name, level, release in (
            (5, "up", up, ca * a + 0.1 * w * b),
            (6, "down", down, v * v * b),
        ):
            diffusion = given.get(f"{name}_diffusion")
            inflow = (
                release[here].mean()
                if diffusion is None
                else release - diffusion * contacts @ level
            )
            dy[row] = inflow - given[f"{name}_clearance"] * level
        dy[0, list(silenced)] = 0
        return (dy * here).ravel()

    state, y = scattered(), np.zeros((7, 45))
    y[:3, a], y[:2, b] = [*state["a"].values()], [*state["b"].values()]
    y[0, c], y[2:5, c] = state["c"]["u"], [state["c"][name] for name in "czq"]
    y[5], y[0, list(silenced)] = given.get("up_start", 0), -1.5
    solved = solve_ivp(rates, (0, 40), y.ravel(), "LSODA", np.arange(41), rtol=1e-10, atol=1e-11)
    return solved.y.reshape(7, 45, -1).swapaxes(1, 2)


def islet(constants, **options):
    options = RUN | {"initial_state": scattered(), "watch": range(45)} | options
    return simulate(NETWORK, LAYOUT, model=TYPES, g_coup=0.2, constants=constants, **options)


def assert_matches(run, expected, within, here=slice(None)):
    signal = np.where(LAYOUT == 2, expected[1], expected[0])
    np.testing.assert_allclose(run.signal[:, here], signal[:, here], atol=within)
    calcium = np.where(LAYOUT == 2, np.nan, expected[2])
    np.testing.assert_allclose(run.watched["c"][:, here], calcium[:, here], atol=within)
    for name, level in ("up", expected[5][:, here]), ("down", expected[6][:, here]):
        np.testing.assert_allclose(run.watched[name][:, here], level, atol=within)
        np.testing.assert_allclose(run.readouts[name], level.mean(axis=1), atol=within)


MIXED, DIFFUSING = CLEARED | {"up_start": 0.4}, CLEARED | {"up_diffusion": 3, "down_diffusion": 0.1}
EVERY_KIND = CLEARED | {"up_diffusion": 0.5, "c_coup": 0.7}


@both_methods
@pytest.mark.parametrize(
    "constants", [MIXED, DIFFUSING, EVERY_KIND], ids=["mixed", "diffusing", "all"]
)
def test_a_mixed_islet_matches_scipy(method, constants):
    assert_matches(islet(constants, method=method, **EXACT), by_scipy(constants), 2e-5)


@both_methods
def test_so_does_it_in_float32_with_cells_removed_and_silenced_and_a_ramp_in_one_type(method):
    removed, silenced = [3, 10, 40], [1, 4, 5]
    run = islet(
        EVERY_KIND,
        method=method,
        removed=removed,
        silence=Silence(silenced, voltage=-1.5),
        protocol={"drive-a": [(0, 0.9), (40, 1.3)]},
        rtol=1e-6,
    )
    expected = by_scipy(EVERY_KIND, removed, silenced, lambda t: 0.9 + t / 100)
    assert set(LAYOUT[silenced]) == {1, 2, 3}
    assert_matches(run, expected, 2e-3, np.setdiff1d(range(45), removed))


@pytest.mark.slow
def test_the_stiff_method_takes_long_steps_past_a_hormone_that_is_cleared_at_once():
    constants = {"up_clearance": 1e6, "up_diffusion": 1e6, "down_clearance": 0.5}
    run = islet(constants, method="stiff", **EXACT)
    expected = by_scipy(constants)
    assert_matches(run, expected, 2e-5)
    np.testing.assert_allclose(run.watched["up"][1:], expected[5][1:], atol=1e-10)
    assert run.steps < 5000


@pytest.mark.slow
def test_fast_diffusion_tends_to_the_well_mixed_result():
    def level(**diffusion):
        layout = 1 + np.arange(LATTICE.cells) % 3
        options = RUN | EXACT | {"constants": CLEARED | diffusion, "method": "stiff", "t_max": 10}
        return simulate(LATTICE, layout, model=TYPES, g_coup=0.2, **options).signal

    mixed = level()
    gaps = [abs(level(up_diffusion=D, down_diffusion=D) - mixed).max() for D in (10, 100, 1000)]
    assert gaps[2] < 2e-3 < gaps[0]
    assert np.divide(gaps[:2], gaps[1:]) == pytest.approx([10, 10], rel=0.2)


@both_methods
def test_a_variable_that_passes_through_junctions_is_conserved_and_spreads_as_heat_does(method):
    model = own_model(lambda v, m, G, I_coup, p: (-v - I_coup, 0 * m), {"v": 1, "m": 0}, {})
    state = {"v": np.zeros(45), "m": np.arange(45.0) ** 2}
    options = RUN | {"initial_state": state, "watch": range(45), "method": method}
    run = simulate(NETWORK, LAYOUT, model=model, g_coup=0, constants={"m_coup": 0.02}, **options)
    exact = expm(-0.02 * 40 * laplacian(NETWORK, np.ones(45, bool))) @ state["m"]
    np.testing.assert_allclose(run.watched["m"][-1], exact, atol=1e-5 * exact.max())
    np.testing.assert_allclose(run.watched["m"].sum(axis=1), state["m"].sum(), rtol=2e-6)


@both_methods
def test_a_hormone_that_is_never_cleared_adds_up_to_all_that_was_released(method):
    types = [CellType("a", A, releases={"up": "1e-12"}), CellType("b", B), CellType("c", C)]
    constants = {"up_clearance": 0, "up_diffusion": 5}
    options = RUN | {"constants": constants, "method": method}
    run = simulate(NETWORK, LAYOUT, model=types, g_coup=0.2, **options)
    np.testing.assert_allclose(run.readouts["up"], 1e-12 * np.mean(LAYOUT == 1) * run.t, rtol=1e-5)


def test_types_of_one_model_are_its_populations():
    layout, state = layout_of(LATTICE), start(LATTICE)
    options = EXACT | {"G": 0.5, "g_coup": 10, "t_max": 2000, "sample_interval": 10}
    plain = simulate(LATTICE, layout, initial_state=state, constants={"g_K2": 2600}, **options)
    typed = simulate(
        LATTICE,
        layout,
        model=[CellType("one"), CellType("two")],
        initial_state={"one": state, "two": state},
        constants={"g_K-two": 2600},
        **options,
    )
    assert np.ptp(cell_constants(MODELS["srk"], layout, {})["g_L"]) == 40
    np.testing.assert_allclose(typed.signal, plain.signal, rtol=1e-5)


def in_seconds(v, w, c, G, I_coup, p):
    """`relaxing` with a wave, its time in s where that has ms, and g_coup in nS and not pS."""
    rates = relaxing(v, w, c, G, 1000 * I_coup, p)
    return 1000 * (rates[0] + np.sin(1000 * p.t)), 1000 * rates[1], 1000 * rates[2]


@pytest.mark.slow
def test_models_that_count_time_and_conductance_differently_are_converted():
    def waving(v, w, c, G, I_coup, p):
        first, *others = relaxing(v, w, c, G, I_coup, p)
        return first + np.sin(p.t), *others

    ms = dataclasses.replace(
        A, equations=waving, units={"t": "ms", "g_coup": "pS"} | dict.fromkeys("vwc", "")
    )
    s = dataclasses.replace(ms, equations=in_seconds, units=ms.units | {"t": "s", "g_coup": "nS"})

    def run(second, release):
        types = [
            CellType("p", ms, senses={"up": "brake"}),
            CellType("q", second, releases={"up": release}),
        ]
        options = RUN | EXACT | {"constants": {"up_clearance": 1, "drive-q": 0.5}}
        return simulate(PAIR, [1, 2], model=types, g_coup=0.3, **options).signal

    np.testing.assert_allclose(run(s, "1000 * c"), run(ms, "c"), atol=1e-5)


def test_a_run_carries_on_from_its_final_state():
    whole = islet(MIXED, **EXACT)
    first = islet(MIXED, **EXACT, t_max=15)
    rest = islet(MIXED, **EXACT, initial_state=first.final_state, t_start=15, transient=15)
    assert np.ptp(first.final_state["b"]["up"]) == 0
    np.testing.assert_allclose(rest.signal, whole.signal[15:], atol=1e-5)


def test_noise_and_a_stimulus_reach_only_the_type_that_they_name():
    resting = own_model(lambda v, G, I_coup, p: (p.level - v,), {"v": 0}, {"level": 0})
    types = [CellType(name, resting, junctions=False) for name in "abc"]
    run = simulate(
        NETWORK,
        LAYOUT,
        model=types,
        g_coup=0,
        noise={"v-a": 0.4},
        stimulus=Stimulus(range(20), {"level-c": 2}),
        **RUN | {"t_max": 2000, "transient": 30},
    )
    assert run.signal[:, LAYOUT == 1].var() == pytest.approx(0.4**2 / 2, rel=0.05)
    expected = 2 * ((LAYOUT == 3) & (np.arange(45) < 20))
    np.testing.assert_allclose(run.signal[-1, LAYOUT > 1], expected[LAYOUT > 1], atol=1e-4)


def test_a_read_out_is_the_mean_over_the_type_that_has_it():
    run = islet(MIXED, readouts={"own": "y^2", "chosen": "c: c", "sum": "up + down"}, **EXACT)
    np.testing.assert_allclose(run.readouts["own"], np.nanmean(run.watched["y"] ** 2, axis=1))
    np.testing.assert_allclose(
        run.readouts["chosen"], run.watched["c"][:, LAYOUT == 3].mean(axis=1)
    )
    np.testing.assert_allclose(run.readouts["sum"], run.readouts["up"] + run.readouts["down"])


def one(**fields):
    return {"model": [CellType("a", A, **fields), *TYPES[1:]]}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (one(senses={"side": "brake"}), r"types\[0\].senses.side: no type releases side. Give one"),
        (one(senses={"up": "break"}), "unknown own constant 'break'. Did you mean 'brake'"),
        (one(senses={"up": "c"}), "works c out itself. Name a constant"),
        (one(senses={"up": "brake", "down": "brake"}), "brake follows up already"),
        (one(releases={"up": "k * c"}), r"types\[0\].releases.up: .*k"),
        ({"model": [TYPES[1]] * 3}, "two types are called b"),
        ({"model": TYPES[:2]}, "layout: .* 1 to 2"),
        ({"constants": {"up_clearance": 1}}, "down is never cleared.* Set down_clearance"),
        ({"constants": CLEARED | {"drive-c": 1}}, "unknown .* 'drive-c'.* drive-a, drive-b"),
        ({"constants": CLEARED | {"brake": 1}}, "unknown .* 'brake'"),
        ({"constants": CLEARED | {"up_diffusion": LAYOUT}}, "belongs to the whole islet"),
        ({"constants": CLEARED | {"c_coup": np.arange(45)}}, "c_coup: what one cell loses"),
        ({"constants": CLEARED | {"c_coup-a": 1, "c_coup-c": 2}}, "c_coup: what one cell loses"),
        ({"readouts": {"calcium": "c"}}, 'a and c each have this.* as in "a: c"'),
        ({"readouts": {"up": "v"}}, "is a hormone"),
        ({"initial_state": {"a": {}}}, "initial_state: must map exactly a, b, c"),
    ],
)
def test_what_is_wrong_with_types_is_refused_with_the_remedy(options, message):
    with pytest.raises(InputError, match=message):
        simulate(
            NETWORK, LAYOUT, **RUN | {"model": TYPES, "g_coup": 1, "constants": CLEARED} | options
        )
