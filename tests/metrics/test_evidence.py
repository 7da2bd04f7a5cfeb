"""A run is judged by its own traces, and says when those are not enough."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from isletsweep import Silence, Thresholds, cell_metrics, features, hcp, read_model, simulate
from isletsweep.metrics.regimes import regime_of
from isletsweep.models import MODELS, Constant
from isletsweep.simulation.measuring import measure_lone_cell
from tests.models.support import EXAMPLES

ISLET = hcp(1.5)
LAYOUT = np.where(np.arange(ISLET.cells) % 7 == 0, 1, 2)
SPREAD = np.random.default_rng(0).lognormal(0, 0.2, ISLET.cells)


def judged(g_coup=10, **settings):
    return features(simulate(ISLET, LAYOUT, g_coup=g_coup, **settings))


@pytest.mark.parametrize(
    ("active", "oscillating", "bursts", "R", "expected"),
    [
        ((0.4, 0.4), (0.4, 0.4), (9, 9), 1, "quiescent"),
        ((1, 1), (1, 1), (2, 2), 1, "synchronised"),
        ((1, 1), (1, 1), (900, 900), 0.8, "incoherent"),
        ((1, 1), (1, 1), (8, 4), 0.95, "resonant"),
        ((1, 0.4), (1, 0.4), (8, 4), 0.95, "population_1_only"),
        ((1, 0), (0, 0), (0, 0), 1, "tonic"),
        ((1, 1), (1, 0), (8, 0), 1, "tonic"),
        ((1, 1), (0, 1), (0, 8), 1, "synchronised"),
        ((1, None), (1, None), (8, None), 1, "synchronised"),
        ((None, 1), (None, 0), (None, 0), 1, "tonic"),
    ],
)
def test_an_islet_is_named_from_its_cells(active, oscillating, bursts, R, expected):
    each = {"active_share": active, "oscillating_share": oscillating, "bursts": bursts}
    values = {f"{name}{k}": x for name in each for k, x in enumerate(each[name], 1)}
    assert regime_of(values | {"R": R, "R2": R}, 2, Thresholds(), rule="cells") == expected


def test_slow_bursts_are_no_rest_but_for_the_rule_of_peaks():
    recording = simulate(ISLET, LAYOUT, G=0.6, g_coup=10, constants={"f": 0.0004}, t_max=900_000)
    assert (features(recording).regime, features(recording).flags) == ("synchronised", "")
    assert features(recording, thresholds=Thresholds(peaks=5.01)).regime == "quiescent"


def test_two_bursts_are_an_oscillation_with_few_cycles():
    found = judged(G=0.7, constants={"f": 0.0004}, t_max=200_000, transient=50_000)
    assert (found.P, found.regime, found.flags) == (2, "synchronised", "few_cycles")


def test_a_long_pause_is_not_taken_for_settled_rest():
    found = judged(G=0.7, constants={"f": 0.00002})
    assert (found.P, found.flags) == (0, "unsettled")


def with_hidden(folder, more="", cut="heav(s - 0.9)"):
    """A cell that spikes evenly until s, which takes 10,000 to rise, cuts its drive."""
    path = folder / "hidden.ode"
    path.write_text(
        f"par cm=1, tau=10000\nv' = (v - v^3 / 3 - w + 0.8 - 0.8 * {cut}) / cm\n"
        "w' = 0.08 * (v + 0.7 - 0.8 * w)\nc' = (v + 2 - c) / 100\ns' = (1 + v / 1000 - s) / tau\n"
        f"{more}\ninit v=-1, w=1, c=2, s=0.1\n"
    )
    model = read_model(path, signal="c")
    return {"model": model, "g_coup": 0, "peak_prominence": 0.5, "sample_interval": 2}


def test_a_slow_variable_that_no_trace_shows_yet_is_a_doubt(tmp_path):
    cell = with_hidden(tmp_path)
    early, late = judged(**cell, t_max=4000), judged(**cell, t_max=120_000, transient=100_000)
    assert (early.regime, early.flags) == ("tonic", "unsettled")
    assert (late.regime, late.flags) == ("quiescent", "")


def test_a_slow_variable_counts_in_its_own_population_and_in_free_cells_alone(tmp_path):
    cell = with_hidden(tmp_path) | {"t_max": 4000}
    slow_in_few = {"tau": np.where(LAYOUT == 1, 10_000, 1e9)}
    assert judged(**cell, constants={"tau": 1e9}).flags == ""
    assert judged(**cell, constants=slow_in_few).flags == "unsettled"
    few = np.flatnonzero(LAYOUT == 1)
    assert judged(**cell, constants=slow_in_few, silence=Silence(few)).flags == ""


def test_a_clock_and_a_variable_that_acts_on_nothing_are_no_doubt(tmp_path):
    cell = with_hidden(tmp_path, "total' = c\nclock' = 1", cut="heav(clock - 1e6)")
    assert (judged(**cell, t_max=4000).regime, judged(**cell, t_max=4000).flags) == ("tonic", "")


@pytest.mark.parametrize(
    "stimulus",
    [
        {"protocol": {"G": [(0, 0.2), (180_000, 0.2), (180_000, "swept")]}},
        {"protocol": {"G": [(100_000, 0.1), (360_000, "swept")]}},
        {"silence": Silence(range(ISLET.cells), stop=180_000)},
    ],
    ids=["step", "ramp", "release"],
)
def test_a_stimulus_that_all_cells_share_is_not_synchrony(stimulus):
    apart = judged(0, G=0.8, constants={"g_L": 100 * SPREAD, "f": 0.001 * SPREAD}, **stimulus)
    assert (apart.regime, "stimulus_in_window" in apart.flags) == ("incoherent", True)
    assert apart.R_after < 0.7
    assert judged(G=0.8, constants={"g_L": 100 * SPREAD}, **stimulus).regime == "synchronised"


def test_a_period_that_drifts_is_unsettled():
    recording = simulate(ISLET, LAYOUT, G=0.7, g_coup=10)
    t = np.linspace(0, 1, len(recording.t))[:, None] + 0 * LAYOUT
    for chirp, flags in (0, ""), (4, "unsettled"):
        signal = np.sin(2 * np.pi * (20 * t + chirp * t**2)).astype(np.float32)
        assert features(replace(recording, signal=signal)).flags == flags


@pytest.mark.parametrize(("swing", "flags"), [(0.9, ""), (1.1, "few_cycles")])
def test_spiking_cells_whose_signal_wanders_as_far_as_a_peak_may_yet_oscillate(swing, flags):
    recording = simulate(ISLET, LAYOUT, G=0.7, g_coup=10)
    samples = np.arange(len(recording.t))[:, None] + 0 * LAYOUT
    dip = swing * recording.peak_prominence * (samples == len(samples) // 2)
    signal, spikes = (1 - dip).astype(np.float32), samples.astype(np.uint8)
    found = features(replace(recording, signal=signal, spikes=spikes))
    assert (found.P, found.active_share, found.flags) == (0, 1, flags)


def test_irregularity_and_the_mean_signal_have_their_exact_values():
    lengths = np.tile([40.0, 60.0, 50.0, 50.0, 60.0, 40.0], 8)
    t = np.arange(0, lengths.sum(), 0.25)
    since = t - np.r_[0, lengths.cumsum()][np.searchsorted(lengths.cumsum(), t, "right")]
    signal = np.exp(-(((since - 15) / 4) ** 2))[:, None] + [0, 2]
    found = cell_metrics(t, signal).attrs
    assert found["irregularity"] == pytest.approx(lengths.std() / 50, rel=0.03)
    assert found["mean_signal"] == pytest.approx(signal.mean())


def test_silencing_lowers_the_size_of_a_response_and_not_the_free_cells_amplitude():
    step = {"G": 0.6, "g_coup": 10, "protocol": {"G": [(0, 0.2), (120_000, 0.2), (120_000, 0.6)]}}
    recording = simulate(ISLET, LAYOUT, silence=Silence([1]), **step)
    free = np.delete(recording.signal, 1, axis=1)
    assert features(recording).amplitude_free == pytest.approx(np.ptp(free, axis=0).mean())
    rises = free[recording.t > 120_000].max(axis=0) - free[recording.t == 120_000][0]
    size = cell_metrics(recording.t, free, step=120_000).attrs["response_size"]
    assert size == pytest.approx(rises.mean(), rel=0.01)


# For each model: a constant, values from rest to spiking, and a coupling that is usual for it.
RANGES = {
    "srk": ("g_L", (10, 200), 10),
    "fhn": ("I", (0.2, 3), 0.05),
    "iom": ("g_KATP", (6000, 60_000), 50),
    "cha_noma": ("glucose", (4, 20), 0.1),
    "burster.ode": ("gkatp", (60, 300), 30),
    "srk.ode": ("k_ca", (0.01, 0.15), 10),
}


@cache
def with_speed(name):
    """The model with a constant that multiplies every rate."""
    model = MODELS.get(name) or measure_lone_cell(read_model(EXAMPLES / name))
    return replace(
        model,
        constants={**model.constants, "speed": Constant(1.0, "", "positive")},
        equations=lambda *given: tuple(given[-1].speed * x for x in model.equations(*given)),
    )


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.slow] * (name in ("iom", "cha_noma", "srk.ode")))
        for name in RANGES
    ],
)
def test_an_unflagged_label_holds_for_a_longer_run_another_unit_of_time_and_finer_samples(name):
    model, (constant, ends, coupling) = with_speed(name), RANGES[name]
    rng, labels = np.random.default_rng(20), []

    def label(values, g_coup, runs, longer=1, speed=1.0, finer=1):
        times = {each: getattr(model, each) / speed for each in ("rhythm", "max_step")}
        recording = simulate(
            ISLET,
            LAYOUT,
            model=replace(model, **times),
            G=0.5,
            g_coup=g_coup,
            constants={constant: values, "speed": speed},
            t_max=longer * runs * model.full_run / speed,
            sample_interval=model.sample_interval / speed / finer,
        )
        return features(recording)

    for level in np.geomspace(*ends, 10) * rng.uniform(0.9, 1.1, 10):
        point = level * rng.lognormal(0, 0.05, ISLET.cells), coupling * rng.choice([0.02, 1, 5])
        first = label(*point, runs := 1)
        if first.flags and first.regime == "quiescent":  # iom's metabolites take hours to rest
            first = label(*point, runs := 10)
        if not first.flags:
            others = (label(*point, runs, **{change: x}) for change, x in CHANGES.items())
            assert [each.regime for each in others] == [first.regime] * 3, level
            labels.append(first.regime)
    assert len(labels) >= 6
    assert len(set(labels)) >= 2


CHANGES = {"longer": 3, "speed": 1000.0, "finer": 2}
