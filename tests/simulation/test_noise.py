"""Noise, against exact statistics."""

import numpy as np
import pytest
from scipy.linalg import expm, solve_continuous_lyapunov

import isletsweep
from isletsweep import InputError, simulate
from isletsweep.networks import Network, hcp
from tests.models.support import model_of

LINEAR = model_of("par a=1, b=0, k=0.5\nv' = -a*v - b*u\nu' = k*(v - u)\n@ total=1000")
GBM = model_of("par mu=0.5, s=0.6\nwiener w\nx' = mu*x + s*x*w\ninit x=1\n@ meth=euler, total=100")
ANY = {"peak_prominence": 1}


def apart(cells):
    return Network(cells, np.zeros((0, 2), np.int32)), np.ones(cells, int)


def triples(copies):
    """Chains of three cells, whose numbers are shuffled so that the solver must reorder them."""
    cells = np.random.default_rng(0).permutation(3 * copies).reshape(copies, 3)
    edges = np.sort([*cells[:, :2], *cells[:, 1:]], axis=1).astype(np.int32)
    return Network(3 * copies, edges), cells


@pytest.mark.parametrize(
    ("g_coup", "b", "method"),
    [(0.5, 0, "auto"), (30, 0, "auto"), (1, 40, "auto"), (1, 4, "stiff")],
)
def test_a_linear_network_has_its_exact_covariance_at_each_lag(g_coup, b, method):
    network, chains = triples(400)
    settings = {"t_max": 213.3, "transient": 13.3, "sample_interval": 0.5, "method": method}
    run = simulate(
        network,
        [1] * network.cells,
        g_coup=g_coup,
        model=LINEAR,
        constants={"b": b},
        noise={"v": 0.7},
        **settings | ANY,
    )
    laplacian, one = np.array([[1, -1, 0], [-1, 2, -1], [0, -1, 1]]), np.eye(3)
    J = np.block([[-one - g_coup * laplacian, -b * one], [0.5 * one, -0.5 * one]])
    exact = solve_continuous_lyapunov(J, -np.diag([0.49] * 3 + [0] * 3))
    v = run.signal[:, chains].astype(float)
    for lag in range(3):
        found = np.einsum("tci,tcj->ij", v[lag:], v[: len(v) - lag]) / v[lag:, :, 0].size
        wanted = (expm(J * 0.5 * lag) @ exact)[:3, :3]
        assert found == pytest.approx(wanted, abs=0.02 * exact[1, 1])
    assert "long_step" not in run.doubts


def test_cells_and_variables_have_independent_noise():
    options = {"constants": {"a": 1, "k": 0}, "noise": {"v": 1, "u": 1}, "watch": range(40)}
    settings = {"t_max": 4000, "transient": 0, "sample_interval": 4, "watch_interval": 4}
    run = simulate(*apart(40), g_coup=0, model=LINEAR, **options | settings | ANY)
    series = np.hstack([run.watched["v"][1:], np.diff(run.watched["u"], axis=0)])
    scores = np.corrcoef(series.T)[np.triu_indices(80, 1)] * 1000**0.5
    assert (scores.std(), abs(scores).max() < 4.5) == (pytest.approx(1, abs=0.05), True)


def test_geometric_brownian_motion_has_ito_s_moments():
    start = {"x": np.ones(50_000)}
    run = simulate(
        *apart(50_000), g_coup=0, model=GBM, initial_state=start, t_max=1, sample_interval=1, **ANY
    )
    x = run.final_state["x"]
    assert x.mean() == pytest.approx(np.exp(0.5), rel=0.01)  # Stratonovich's is 20% more
    assert np.log(x).var() == pytest.approx(0.36, rel=0.03)


def test_the_weak_order_is_two_and_a_long_step_is_flagged():
    def run(step):
        settings = {"t_max": 2010, "transient": 10, "sample_interval": 2, "step": step}
        return simulate(*apart(4000), g_coup=0, model=LINEAR, noise={"v": 1}, **settings | ANY)

    runs = [run(step) for step in (1, 0.5, 0.25)]
    errors = [1 - 2 * np.mean(each.signal.astype(float) ** 2) for each in runs]
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx([2, 2], abs=0.2)
    assert ["long_step" in isletsweep.features(each).flags for each in runs] == [True, True, False]


def noisy(network=None, **options):
    network = network or hcp(1.5)
    options = {"G": 0.6, "g_coup": 5, "noise": {"V": 0.1}, "t_max": 8000} | options
    return simulate(network, [1] * network.cells, **options)


def test_a_path_depends_on_the_seed_and_on_nothing_that_is_recorded():
    first = noisy()
    assert np.array_equal(first.signal, noisy(watch=[1], readouts={"v": "V"}).signal)
    assert np.array_equal(first.signal, noisy(step=first.step).signal)
    assert np.array_equal(first.signal, noisy(noise=None, constants={"V_noise": 0.1}).signal)
    start = {"initial_state": first.final_state}
    assert not np.array_equal(noisy(**start).signal, noisy(seed=1, **start).signal)


def test_draws_follow_a_cell_s_number_at_any_order_width_method_and_halving():
    def path(network, **options):
        start = dict.fromkeys("vu", np.zeros(network.cells))
        options = {"t_max": 8, "transient": 0, "sample_interval": 1, "step": 0.05} | options
        run = simulate(
            network,
            [1] * network.cells,
            g_coup=0,
            model=LINEAR,
            noise={"v": 1},
            **{"initial_state": start} | options | ANY,
        )
        return run.signal[-1, :20], run

    plain, _ = path(apart(20)[0])
    assert path(triples(50)[0])[0] == pytest.approx(plain, abs=1e-5)
    assert path(apart(20)[0], precision="float64")[0] == pytest.approx(plain, abs=1e-4)
    assert path(apart(20)[0], method="stiff")[0] == pytest.approx(plain, abs=1e-4)
    halfway = path(apart(20)[0], t_max=4)[1].final_state
    rest, _ = path(apart(20)[0], initial_state=halfway, t_start=4, transient=4)
    assert rest == pytest.approx(plain, abs=1e-5)
    halved, run = path(apart(20)[0], halve_step=True)
    assert (run.step, 0 < abs(halved - plain).max() < 0.05) == (0.025, True)


def test_noise_of_zero_takes_the_adaptive_solver():
    plain = noisy(noise=None)
    off = {"protocol": {"V_noise": [[0, 0], [9e3, "swept"]]}, "noise": {"V": 0}, "step": 1}
    assert (noisy(**off).step, np.array_equal(noisy(noise={"V": 0}).signal, plain.signal)) == (
        None,
        True,
    )
    run = simulate(*apart(2), g_coup=0, model=GBM, constants={"s": 0}, t_max=1, sample_interval=1)
    assert run.step is None


def test_noise_follows_a_protocol_and_a_population():
    network, _ = apart(2000)
    protocol = {"v_noise2": [[0, 0], [20, 0], [20, 2]]}
    settings = {"t_max": 60, "transient": 15, "sample_interval": 1} | ANY
    run = simulate(network, [1, 2] * 1000, g_coup=0, model=LINEAR, protocol=protocol, **settings)
    assert abs(run.signal[:, ::2]).max() < 1e-6 > abs(run.signal[:6]).max()
    assert run.signal[12:, 1::2].var() == pytest.approx(2, rel=0.04)


@pytest.mark.slow
def test_a_gate_that_noise_carries_out_of_its_range_does_not_end_the_run():
    text = "wiener w\nv' = -v + n^1.5\nn' = 0.02 - n + 0.5*sqrt(n*(1 - n))*w\n@ meth=e, total=200"
    run = simulate(
        *apart(500), g_coup=0, model=model_of(text), sample_interval=1, watch=range(500), **ANY
    )
    assert run.watched["n"].min() < 0
    assert run.watched["n"].mean() == pytest.approx(0.02, rel=0.05)


def test_a_fast_gate_goes_to_the_stiff_method_and_keeps_a_long_step():
    settings = {"t_max": 110, "transient": 10, "sample_interval": 1, "noise": {"v": 1}} | ANY
    run = simulate(*apart(800), g_coup=0, model=LINEAR, constants={"b": 1, "k": 1e4}, **settings)
    assert (run.method, run.step > 0.1) == ("stiff", True)
    assert run.signal.var() == pytest.approx(1 / 4, rel=0.02)


@pytest.mark.parametrize("noise", [{"V": 0.3}, {"c": 1e-4}, {"n": 2e-3}])
def test_a_resting_noisy_cell_is_not_active(noise):
    run = simulate(apart(32)[0], [2] * 32, G=0, g_coup=0, noise=noise)
    found = isletsweep.features(run)
    assert (found.regime, found.active_share, found.P, found.period) == ("quiescent", 0, 0, None)
    assert np.ptp(run.signal) > 0.02 or np.ptp(run.voltage) > 6


def test_a_resting_cell_whose_signal_is_its_noisy_voltage_is_not_active():
    settings = {"noise": {"v": 3}, "sample_interval": 0.25} | ANY
    found = isletsweep.features(simulate(*apart(32), g_coup=0, model=LINEAR, **settings))
    assert (found.regime, found.P < 0.1, found.flags) == ("quiescent", True, "strong_noise")


def test_a_bursting_islet_is_measured_alike_under_weak_noise():
    plain, found = (
        isletsweep.features(noisy(hcp(3), g_coup=10, t_max=360_000, noise={"V": size}))
        for size in (0, 0.02)
    )
    assert (found.regime, found.flags) == (plain.regime, plain.flags) == ("synchronised", "")
    assert (found.period, found.activity) == pytest.approx((plain.period, plain.activity), rel=0.15)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"noise": {"X": 1}}, "noise: .*variable 'X'"),
        ({"noise": {"V": -1}}, "V_noise: must be finite and at least 0"),
        ({"noise": 0.1}, "noise: must map variables"),
        ({"constants": {"V_noise": 1}}, "V_noise: sets the same constant"),
        ({"step": 0}, "step: must be above 0"),
    ],
)
def test_wrong_noise_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        noisy(**options)
