"""Each example of other networks and cells shows its effect."""

import numpy as np
import pytest

import isletsweep
from isletsweep.models import MODELS
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks import cells, targets
from isletsweep.sweeps.tasks.islet import build_islet
from tests.harness.site import tiny_spec

SMALL = {"radius": 3}


def by(table, metric, *axes):
    return table.frame.set_index(list(axes))[metric]


def onset(table, *axes):
    """The least G at which the network is active."""
    return table.frame[table.frame["P"] >= 5].groupby(list(axes))["G"].min()


def drawn(**changes):
    plan = survey(validate_spec({"parameters": {"G": 0.4, "g_coup": 2}} | changes))[0]
    inputs = plan.recipe.inputs(plan.space.point(0))
    return inputs, *build_islet(inputs, {})[:2]


def test_zero_spread_is_the_homogeneous_run_and_more_spread_wakes_cells_earlier(sweep):
    spread = {"G": 0.3, "g_L_spread": [0, 1e-9, 0.4], "g_coup_spread": 0}
    zero, slight, wide = sweep("heterogeneity", network=SMALL, parameters=spread).frame.itertuples()
    (plain,) = sweep(network=SMALL, parameters={"G": 0.3, "g_coup": 2}).frame.itertuples()
    assert zero.simulation == plain.simulation != slight.simulation
    assert pytest.approx(plain.R1, abs=0.01) == slight.R1
    assert plain.P == slight.P == 0 < wide.P


def test_a_spread_is_log_normal_with_the_given_mean_within_its_population():
    parameters = {"G": 0.4, "g_coup": 2, "fraction": 0.5, "g_L2_spread": 0.5, "g_coup_spread": 0.5}
    inputs, network, layout = drawn(parameters=parameters, network={"radius": 14})
    g_L = cells.constants(inputs, {}, MODELS["srk"], network, layout)["g_L"]
    assert set(g_L[layout == 1]) == {60}
    for factors in (g_L[layout == 2] / 100, cells.junctions(inputs, network).weights):
        assert factors.mean() == pytest.approx(1, abs=0.02)
        assert factors.std() == pytest.approx(0.5, abs=0.02)
        assert np.median(factors) == pytest.approx(1.25**-0.5, abs=0.02)


def test_silencing_population_1_raises_the_threshold(sweep):
    table = sweep("silencing", parameters={"G": [0.5, 0.65]}, silence={"share": [0, 1]})
    assert onset(table, "share").to_dict() == {0: 0.5, 1: 0.65}
    assert by(table, "P1", "share", "G")[1, 0.65] == 0


def test_a_silenced_window_stops_the_islet_and_it_recovers(sweep):
    window = {"share": 1, "start": 150_000, "stop": 250_000}
    table = sweep("silencing", parameters={"G": 0.5}, silence=window)
    peaks = sweep.client.trace(table.frame["simulation"][0]).raster.t
    before, _, during, after = np.histogram(peaks, [0, 150_000, 165_000, 250_000, 360_000])[0]
    assert during == 0
    assert min(before, after) >= 1018


def test_the_best_connected_share_is_the_hubs_and_a_random_one_is_nested():
    def silenced(**silence):
        inputs, network, layout = drawn(network={"kind": "barabasi_albert"}, silence=silence)
        picked = targets.picked(inputs, inputs["silence"], MODELS["srk"], network, layout, {}, None)
        return picked, network.degrees, layout

    hubs, degrees, _ = silenced(share=0.05, pick="best_connected")
    assert len(hubs) == 50
    assert degrees[hubs].min() >= np.delete(degrees, hubs).max()
    few, _, layout = silenced(share=0.2, population=1)
    assert (len(few), set(layout[few])) == (20, {1})
    assert set(few) < set(silenced(share=0.5, population=1)[0])


def test_three_populations_are_sorted_and_measured_each_on_its_own(sweep):
    parameters = {"G": 0.3, "g_coup": 0, "swaps": [0, "converged"], "g_L2": 62}
    table = sweep("three-populations", network=SMALL, parameters=parameters)
    random, converged = table.frame.itertuples()
    assert abs(random.sortedness) < 0.1 < 0.4 < converged.sortedness
    assert min(converged.P1, converged.P2) > 3 > converged.P3 == 0
    assert isletsweep.grid(table, "P3", x="swaps").values == [[0, 0]]


def test_splitting_a_population_into_two_equal_ones_changes_nothing(sweep):
    two = np.where(np.arange(49) % 4, 2, 1)
    three = np.where((two == 2) & (np.arange(49) > 30), 3, two)
    spec = tiny_spec(parameters={"G": 0.8}, simulation={"t_max": 100_000})
    a, b = (
        sweep(**spec | {"network": {"radius": 2, "layouts": [layout]}}).frame.iloc[0]
        for layout in (two, three)
    )
    assert a["P"] == b["P"] > 0
    assert (a["P1"], a["R1"], a["R"]) == pytest.approx((b["P1"], b["R1"], b["R"]), abs=1e-6)


def test_shortcuts_bring_a_ring_into_step(sweep):
    table = sweep("small-world", network={"rewiring": [0, 1]}, parameters={"G": 0.45})
    ring, random = table.frame["R"]
    assert ring < 0.95 < random


def test_more_junctions_per_cell_hold_the_excitable_cells_back(sweep):
    table = sweep("scale-free", network={"attachments": [1, 8]}, parameters={"G": 0.35})
    assert table.frame["regime"].tolist() == ["population_1_only", "quiescent"]
    assert table.frame["edges"].tolist() == [499, 492 * 8]


def test_a_sheet_of_any_radius_has_a_threshold(sweep):
    table = sweep("sheet", network={"radius": [2, 8]}, parameters={"G": [0.3, 0.6]})
    assert onset(table, "cells").to_dict() == {19: 0.6, 241: 0.6}


def test_sorting_lowers_the_threshold_of_an_islet_from_a_file(sweep):
    table = sweep("measured-islet", parameters={"G": [0.35, 0.45], "swaps": [0, "converged"]})
    assert onset(table, "swaps").to_dict() == {0: 0.45, "converged": 0.35}


def test_a_weighted_bridge_carries_activity_only_when_it_is_strong(sweep):
    P2 = by(sweep("edge-list", parameters={"G": 0.35, "g_coup": [0.01, 100]}), "P2", "g_coup")
    assert P2[0.01] == 0 < 5 < P2[100]


def test_sorting_lowers_the_threshold_of_fitzhugh_nagumo_cells(sweep):
    table = sweep("fitzhugh-nagumo", parameters={"G": [0.22, 0.3], "swaps": [0, "converged"]})
    assert onset(table, "swaps").to_dict() == {0: 0.3, "converged": 0.22}


def test_a_boundary_search_brackets_the_onset_with_a_tenth_of_the_grid(sweep):
    table = sweep("boundary-search", parameters={"swaps": [0, "converged"]})
    for swaps, low, high in ((0, 0.49, 0.52), ("converged", 0.40, 0.43)):
        column = table.frame[table.frame["swaps"] == swaps]
        below, above = column["G"][column["P"] < 5].max(), column["G"][column["P"] >= 5].min()
        assert low < below < above < high
        assert above - below <= 0.002
        assert len(column) * 10 <= 126
