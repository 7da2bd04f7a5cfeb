import json
from dataclasses import asdict, replace

import numpy as np
import pandas as pd
import pytest
from pydantic import TypeAdapter

from isletsweep.errors import InputError
from isletsweep.metrics.thresholds import Thresholds
from isletsweep.results.analysis import Grid, grid, metrics, select
from isletsweep.results.filters import labels
from isletsweep.results.table import Table
from tests.results.tables import G, crossed, features, hypercube, searched, slope


def array(found):
    return np.array(found.values, dtype=float)


def expected(found):
    x, y = np.meshgrid(found.x, found.y)
    return slope({"sortedness": x, "G": y})["P"]


def test_values_are_indexed_by_y_then_x_with_both_ascending():
    found = grid(crossed(swaps=[40, 0, 20], G=G[::-1]))
    assert (found.x_name, found.y_name) == ("sortedness", "G")
    assert (found.x, found.y) == ([0, 0.2, 0.4], G)
    assert array(found) == pytest.approx(expected(found))
    assert not found.interpolated


@pytest.mark.parametrize(
    ("axes", "request_", "names"),
    [
        ({"swaps": [0, 9], "g_coup": [1, 2]}, {"where": {"g_coup": 1}}, ("sortedness", "G")),
        ({"swaps": [0, 9], "g_coup": [1, 2]}, {"where": {"swaps": 9}}, ("g_coup", "G")),
        ({"swaps": [0, 9], "g_coup": [1, 2], "G": [0.4]}, {}, ("sortedness", "g_coup")),
        ({"swaps": [0, 9], "G": [0.4]}, {}, ("sortedness", "G")),
        ({"g_L1": [50, 60], "g_L2": [90, 100], "G": [0.4]}, {}, ("g_L1", "g_L2")),
        ({"ic": [0, 1]}, {}, ("g_coup", "G")),
        ({"G": [0.4]}, {}, ("g_coup", "G")),
        ({"swaps": [0, 9]}, {"x": "G"}, ("G", "sortedness")),
        ({"swaps": [0, 9]}, {"y": "swaps"}, ("G", "swaps")),
        ({}, {"x": "sortedness"}, ("sortedness", "G")),
    ],
)
def test_default_axes_are_those_that_vary(axes, request_, names):
    found = grid(crossed(**axes), **request_)
    assert (found.x_name, found.y_name) == names
    assert not np.isnan(array(found)).any()


@pytest.mark.parametrize(
    ("reduce", "value"),
    [("median", 2), ("mean", 4), ("min", 1), ("max", 9), ("range", 8), ("std", np.std([1, 2, 9]))],
)
def test_initial_conditions_are_reduced(reduce, value):
    table = crossed(lambda row: features([1, 9, 2][row["ic"]]), G=[0.4], ic=[0, 1, 2])
    found = grid(table, reduce=reduce)
    assert (found.values, found.n) == ([[pytest.approx(value)]], [[3]])


def test_an_initial_condition_can_be_filtered_or_shown():
    table = crossed(lambda row: features([1, 9, 2][row["ic"]]), G=[0.4], ic=[0, 1, 2])
    assert grid(table, where={"ic": "1"}).values == [[9]]
    assert grid(table, x="ic").values == [[1, 9, 2]]


def test_directions_join_and_a_repeated_layout_counts_once():
    table = crossed(
        swaps=[0, 30, 60, 90, "converged"], direction=["forward", "backward"], ic=[0, 1]
    )
    found = grid(table)
    assert found.x == pytest.approx([-0.12, -0.06, 0, 0.3, 0.6])
    assert np.all(np.array(found.n) == 2)


def test_different_layouts_with_one_measure_are_all_counted():
    found = grid(crossed(swaps=[0, 50, 55, 60, 90], G=[0.4]), x="clusters")
    assert (found.x, found.n) == ([1, 50], [[3, 1]])
    assert grid(crossed(layout=[0, 1], G=[0.4])).n == [[2]]


def test_converged_comes_last_among_the_swaps():
    found = grid(crossed(swaps=["converged", 10, 0], G=[0.5]), x="swaps")
    assert found.x == [0, 10, "converged"]
    assert found.values[0] == pytest.approx([5, 5.2, 6.2])


def test_a_running_sweep_has_holes_and_only_the_columns_known_so_far():
    def partial(row):
        done = row["swaps"] == 0 or (row["swaps"], row["g_coup"]) == (20, 1)
        return slope(row) if done and row["G"] == 0.5 else None

    table = crossed(partial, swaps=[0, 20, 40], G=[0.4, 0.5], g_coup=[1, 10])
    found = grid(table, where={"g_coup": 10})
    assert found.x == [0, 0.2]
    assert (found.values, found.n) == ([[None, None], [5, None]], [[0, 0], [1, 0]])


@pytest.mark.parametrize("metric", ["P", "regime"])
@pytest.mark.parametrize("columns", [True, False])
def test_an_empty_table_gives_an_empty_grid(metric, columns):
    def emptied(table):
        return replace(table, frame=table.frame[:0] if columns else pd.DataFrame())

    table = emptied(crossed(swaps=[0, 9], G=[0.3, 0.4], g_coup=[1, 2]))
    assert grid(table, metric, where={"g_coup": 1}).values == [[], []]
    assert grid(table, metric, "swaps", where={"g_coup": 1}).values == [[None] * 2] * 2
    assert grid(emptied(hypercube(samples=4)), metric, where={"direction": "forward"}).values == []


def test_regimes_follow_the_reduced_features_and_the_sweeps_thresholds():
    # No single run is resonant, but the medians are.
    runs = [features(8, P2=8), features(8, P2=2), features(4, P2=4)]
    table = crossed(lambda row: runs[row["ic"]], G=[0.4], ic=[0, 1, 2])
    assert grid(table, "regime").values == [["resonant"]]
    assert grid(replace(table, thresholds=Thresholds(peaks=9)), "regime").values == [["quiescent"]]


def test_an_empty_population_is_missing_and_leaves_the_regime_to_the_other():
    table = crossed(lambda row: features(8, P1=None, R1=None), G=[0.4])
    assert (grid(table, "P1").values, grid(table, "P1").n) == ([[None]], [[0]])
    assert grid(table, "regime").values == [["synchronised"]]


def test_further_populations_have_metrics():
    table = crossed(lambda row: features(0, P3=7, R3=0.5), G=[0.4])
    assert {"P3", "R3"} < set(metrics(table))
    assert grid(table, "R3").values == [[0.5]]


@pytest.mark.parametrize(
    ("typed", "value"),
    [("0.3556", G[2]), (0.3556, G[2]), ("0.41", G[4]), (" 3e-1 ", 0.3), (0.1 + 0.2, 0.3)],
)
def test_filters_match_floats_as_typed(typed, value):
    assert select({"G": G}, {"G": typed, "direction": "forward"}) == {"G": value}


def test_filters_match_integers_and_text_and_prefer_an_exact_value():
    axes = {"g_coup": [10.0, 10.04], "swaps": [0, 3, "converged"], "G": [0.41, 0.4111]}
    typed = {"g_coup": "10", "swaps": "converged", "G": "0.41"}
    assert select(axes, typed) == {"g_coup": 10.0, "swaps": "converged", "G": 0.41}


@pytest.mark.parametrize("typed", ["0.4", 0.4, "0", "0.412", "nan", "inf", "1e999", "", "0,41"])
def test_a_filter_never_picks_a_merely_close_value(typed):
    with pytest.raises(InputError, match=r"Choose from: 0\.1, 0\.4111, 0\.9") as error:
        select({"G": [0.1, 0.41111, 0.9]}, {"G": typed})
    assert error.value.field == "G"


def test_an_ambiguous_filter_asks_for_more_digits():
    with pytest.raises(InputError, match=r"0\.411, 0\.412\. Give more digits"):
        select({"G": [0.411, 0.412]}, {"G": "0.41"})


@pytest.mark.parametrize("values", [G, [0.40001, 0.9], [0.123451, 0.123452], [20000.5, 1e-7]])
def test_listed_values_can_be_typed_back(values):
    assert [select({"a": values}, {"a": text})["a"] for text in labels(values)] == values


@pytest.mark.parametrize(
    ("request_", "field", "message"),
    [
        ({"where": {}}, "g_coup", "several values: 1, 2, 10"),
        ({"metric": "p"}, "metric", "Did you mean 'P'.*P1, P2, R, R1, R2"),
        ({"x": "glucose"}, "x", "G, g_coup, swaps, sortedness, clusters"),
        ({"x": "G", "y": "G"}, "y", "two different axes"),
        ({"x": "swaps", "y": "sortedness"}, "y", "both describe the layout"),
        ({"reduce": "average"}, "reduce", "median, mean, min, max, std, range"),
        ({"metric": "regime", "reduce": "std"}, "reduce", "a regime has no std"),
        ({"where": {"gcoup": 1}}, "gcoup", "Did you mean 'g_coup'"),
        ({"resolution": 10**6}, "resolution", "from 2 to 1000"),
    ],
)
def test_a_bad_request_names_its_field_and_lists_what_exists(request_, field, message):
    table = crossed(swaps=[0, 9], g_coup=[1.0, 2.0, 10.0])
    with pytest.raises(InputError, match=message) as error:
        grid(table, **{"where": {"g_coup": 1}} | request_)
    assert error.value.field == field


def test_an_absurd_grid_is_refused():
    table = Table(frame=pd.DataFrame(), axes={"G": range(2000), "g_coup": range(2000)})
    with pytest.raises(InputError, match="over the limit"):
        grid(table)


def test_a_hypercube_recovers_a_plane_inside_its_hull_and_nothing_outside():
    found = grid(hypercube(), resolution=25)
    values, inside = array(found), ~np.isnan(array(found))
    assert (values.shape, found.interpolated, np.sum(found.n)) == ((25, 25), True, 300)
    assert values[inside] == pytest.approx(expected(found)[inside])
    assert inside[3:-3, 3:-3].all()
    assert not inside[[0, 0, -1, -1], [0, -1, 0, -1]].any()


def test_a_hypercubes_choice_can_be_filtered_and_its_crossed_axes_must_be():
    table = hypercube(g_coup=(1.0, 2.0))
    assert max(grid(table, where={"direction": "backward", "g_coup": 1}).x) <= 0
    with pytest.raises(InputError, match="g_coup"):
        grid(table)


def test_a_hypercube_is_interpolated_along_each_value_of_a_crossed_axis():
    table = hypercube(lambda row: features(row["G"] * row["g_coup"]), g_coup=(1.0, 2.0))
    found = grid(table, x="g_coup")
    assert array(found) == pytest.approx(np.outer(found.y, [1, 2]))
    assert array(grid(table, x="G", y="g_coup")) == pytest.approx(np.outer([1, 2], found.y))


@pytest.mark.parametrize("samples", [1, 2])
def test_a_hypercube_too_small_for_a_triangle_shows_its_samples(samples):
    table = hypercube(samples=samples)
    values = array(grid(table))
    assert sorted(values[~np.isnan(values)]) == sorted(table.frame["P"])


def test_interpolation_invents_no_regime():
    def step(row):
        return features(7) if row["G"] > 0.42 else features(0, 0.05)

    for table in hypercube(step), searched(step, [{"G": 0.48}], swaps=[0, 9]):
        names = {name for row in grid(table, "regime").values for name in row}
        assert names - {None} == {"quiescent", "synchronised"}


def test_a_search_is_interpolated_within_each_column():
    found = grid(searched(slope, [{"G": 0.45}, {"G": 0.35, "swaps": 50}], swaps=[0, 50]))
    assert (found.y, found.interpolated) == ([0.3, 0.35, 0.4, 0.45, 0.5], True)
    assert found.n == [[1, 1], [0, 1], [1, 1], [1, 0], [1, 1]]
    assert array(found) == pytest.approx(expected(found))


def test_a_point_refined_for_one_initial_condition_does_not_outvote_the_others():
    table = searched(lambda row: features([9, 1, 2][row["ic"]]), [{"G": 0.45}], ic=[0, 1, 2])
    assert grid(table).values == [[2]] * 4


def test_a_search_is_not_interpolated_across_a_missing_coarse_point():
    def result(row):
        return None if (row["G"], row["swaps"]) == (0.4, 50) else slope(row)

    found = grid(searched(result, [{"G": 0.45}], swaps=[0, 50]))
    assert [row[1] for row in found.values] == [4, None, None, 6]


def test_an_axis_that_changes_sortedness_gives_each_row_its_own_points():
    def result(row):
        sortedness = row["sortedness"] * row["fraction"] * 10
        return features(sortedness, sortedness=sortedness)

    found = grid(crossed(result, swaps=[0, 25], fraction=[0.1, 0.2], G=[0.4]))
    assert found.values == [[0, 0.25, None], [0, 0.25, 0.5]]
    assert (found.n, found.interpolated) == ([[1, 1, 0], [1, 0, 1]], True)


@pytest.mark.parametrize("metric", ["P", "regime"])
def test_a_grid_is_plain_json(metric):
    found = grid(hypercube(samples=20), metric, where={"direction": "forward"}, resolution=5)
    text = json.dumps(asdict(found), allow_nan=False)
    assert TypeAdapter(Grid).validate_json(text) == found
