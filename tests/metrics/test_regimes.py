import csv
from dataclasses import replace

import numpy as np
import pytest

from isletsweep import Silence, features, hcp, simulate
from isletsweep.metrics.regimes import Judge, judged, reader, regime_of
from isletsweep.metrics.registry import chosen, columns
from isletsweep.metrics.summary import features_of
from isletsweep.metrics.thresholds import REGIMES, Thresholds
from tests.reference import outside_file


def regime(P_k, R_k, R, thresholds, activity_k=()):
    each = {"P": P_k, "R": R_k, "activity": activity_k}
    values = {f"{name}{k}": x for name in each for k, x in enumerate(each[name], 1)}
    return regime_of(values | {"R": R}, len(P_k), thresholds)


@pytest.mark.parametrize(
    ("P_k", "R_k", "R", "expected"),
    [
        ((4.9, 2.5), (1, 1), 1, "quiescent"),
        ((8, 4), (1, 0.9), 1, "resonant"),
        ((15, 10), (1, 1), 1, "resonant"),
        ((25, 10), (1, 1), 1, "resonant"),
        ((8, 4), (1, 0.89), 1, "population_1_only"),
        ((5, 0), (1, 1), 1, "population_1_only"),
        ((14.9, 10), (1, 1), 0.9, "synchronised"),
        ((26, 10), (1, 1), 0.89, "incoherent"),
        ((0, 5), (1, 1), 0.5, "incoherent"),
        ((None, 1), (None, 1), 1, "quiescent"),
        ((None, 9), (None, 1), 1, "synchronised"),
        ((9, None), (1, None), 1, "synchronised"),
        ((9, 0, 9), (1, 1, 1), 0.5, "incoherent"),
        ((9, 0, 1), (1, 1, 1), 0.5, "population_1_only"),
    ],
)
def test_the_first_matching_rule_names_the_regime(P_k, R_k, R, expected):
    assert regime(P_k, R_k, R, Thresholds()) == expected


def test_thresholds_are_settings():
    assert regime((9, 9), (1, 1), 0.85, Thresholds(synchrony=0.8)) == "synchronised"
    assert regime((9, 9), (1, 1), 0.85, Thresholds(peaks=10)) == "quiescent"
    assert regime((30, 10), (1, 1), 1, Thresholds(ratio_high=3)) == "resonant"


def test_the_peak_threshold_scales_with_the_window():
    assert Thresholds().for_window(270_000, 360_000) == Thresholds()
    assert Thresholds().for_window(540_000, 360_000) == Thresholds(peaks=10)


def test_the_authors_runs_fall_into_the_papers_regimes():
    found = {1: set(), 2: set(), 10: set()}
    for text in csv.DictReader(outside_file("reference/srk.csv").read_text().splitlines()):
        row = {name: float(value) for name, value in text.items()}
        name = regime((row["P1"], row["P2"]), (row["R1"], row["R2"]), row["R"], Thresholds())
        found[row["g_coup"]].add(name)
    assert found[10] == {"quiescent", "synchronised"}
    assert {"resonant", "synchronised"} <= found[2]
    assert {"population_1_only", "incoherent"} <= found[1]


@pytest.mark.parametrize(
    ("P_k", "activity_k", "expected"),
    [
        ((0, 0), (1, 1), "tonic"),
        ((0, 0), (1, 0), "tonic"),  # one population is enough
        ((0, 0), (0, 0.5), "tonic"),  # as are half of its cells
        ((2, 2), (0.95, 0.95), "tonic"),  # the signal wanders, and the spikes go on
        ((3, 3), (0.2, 0.2), "quiescent"),  # rare, brief bursts
        ((3, 3), (0.7, 0.7), "synchronised"),  # few, because they are long
        ((3, 0), (0.7, 0), "population_1_only"),
        ((0, 0), (0.2, 0.2), "quiescent"),
        ((0, 0), (None, None), "quiescent"),  # stored before activity was measured
        ((9, 0), (0.3, 1), "tonic"),
        ((9, 0), (1, 0), "population_1_only"),
        ((9, 9), (1, 1), "synchronised"),
        ((None, 0), (None, 1), "tonic"),
    ],
)
def test_cells_that_are_active_with_few_peaks_are_not_quiescent(P_k, activity_k, expected):
    assert regime(P_k, (1, 1), 1, Thresholds(), activity_k) == expected


def test_rare_bursts_that_fill_every_part_of_a_long_window_are_not_tonic():
    assert regime((40, 40), (1, 1), 1, Thresholds(peaks=50), (1, 1)) == "quiescent"


def test_synchrony_counts_where_the_bursts_are_few_for_being_long():
    P, activity = np.array([3, 3, 3, 0, 9.0]), np.array([0.6, 0.2, np.nan, 1, 0.2])
    runs = {"P": P, "P1": P, "P2": 0 * P, "activity1": activity, "activity2": 0 * P}
    judge = Judge(reader(runs | {"R": P}), 2, Thresholds(), "peaks")
    for population in None, 1:
        assert judge.oscillating(population).tolist() == [True, False, False, False, True]
    assert not judge.oscillating(2).any()


def test_boundaries_go_by_the_free_cells_where_a_sweep_has_them():
    plain, silenced = (columns(chosen(words), 2) for words in ([], ["silence"]))
    assert [judged(name, plain) for name in ("P", "R2")] == ["P", "R2"]
    names = ("P", "R2", "period1", "sortedness", "R_free")
    expected = ["P_free", "R_free2", "period1", "sortedness", "R_free"]
    assert [judged(name, silenced) for name in names] == expected


@pytest.mark.parametrize("populations", [2, 3])
def test_arrays_of_runs_get_the_labels_of_single_runs(populations):
    rng = np.random.default_rng(0)
    names = Judge(None, populations, Thresholds(), "peaks").evidence
    choices = {"P": [np.nan, 0, 2, 4, 8, 9], "R": [np.nan, 0.5, 1], "a": [np.nan, 0, 0.6, 1]}
    arrays = {name: rng.choice(choices[name[0]], 1000) for name in names}
    rows = [
        {name: None if np.isnan(values[i]) else float(values[i]) for name, values in arrays.items()}
        for i in range(1000)
    ]
    for resolved, seen in (True, set(REGIMES) - {"unresolved"}), (False, {"unresolved"}):
        labels = [regime_of(row, populations, Thresholds(), resolved) for row in rows]
        codes = Judge(reader(arrays), populations, Thresholds(), "peaks", resolved).codes()
        assert [REGIMES[code] for code in codes] == labels
        assert set(labels) == seen


ISLET = hcp(1.5)
LAYOUT = np.where(np.arange(ISLET.cells) % 7 == 0, 1, 2)


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"G": 1, "constants": {"k_Ca": 0.15}, "t_max": 120_000}, "tonic"),
        ({"G": 0.1}, "quiescent"),
        ({"G": 1, "constants": {"f": 0.0002}}, "synchronised"),  # three bursts
        ({"G": 0.7, "t_max": 30_000}, "unresolved"),
    ],
)
def test_simulated_islets_get_their_regimes(settings, expected):
    assert features(simulate(ISLET, LAYOUT, g_coup=10, **settings)).regime == expected


def test_a_model_that_states_no_rhythm_is_never_unresolved():
    short = simulate(ISLET, LAYOUT, G=0.1, g_coup=10, t_max=2000)
    unstated = replace(short, cell_model=replace(short.cell_model, rhythm=None))
    assert (features(short).regime, features(unstated).regime) == ("unresolved", "quiescent")


def test_silenced_cells_lower_p_and_r_but_take_no_part_in_the_regime():
    held = [1, 2, 3, 4]
    recording = simulate(ISLET, LAYOUT, G=0.9, g_coup=5, silence=Silence(held))
    found = features(recording)
    free = np.delete(recording.signal, held, axis=1), np.delete(LAYOUT, held)
    alone = features_of(*free, prominence=0.02)
    assert found.R < 0.9
    assert found.P == features_of(recording.signal, LAYOUT, prominence=0.02).P < found.P_free
    assert (found.P_free, found.P_free2) == (alone.P, alone.P2)
    assert (found.R_free, found.R_free2) == pytest.approx((alone.R, alone.R2), abs=1e-5)
    assert found.regime == "synchronised"
    with pytest.raises(AttributeError, match="Did you mean 'P_free'"):
        _ = found.P_fre


def test_where_every_cell_was_held_for_a_while_all_of_them_are_judged():
    pause = Silence(range(ISLET.cells), start=100_000, stop=101_000)
    found = features(simulate(ISLET, LAYOUT, G=0.9, g_coup=10, silence=pause))
    assert (found.P_free, found.R_free, found.regime) == (None, None, "synchronised")
