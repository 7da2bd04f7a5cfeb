from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from isletsweep.errors import InputError
from isletsweep.metrics.thresholds import Thresholds
from isletsweep.results.analysis import boundaries, grid
from isletsweep.results.table import Table
from tests.reference import outside_file
from tests.results.tables import crossed, features, hypercube, searched, slope

SWAPS = [0, 5, 20, 45, 60]


def lines(table, name, **options):
    (boundary,) = boundaries(table, names=[name], **options)
    return [np.array(line) for line in boundary.lines]


@pytest.mark.parametrize("table", [crossed(swaps=SWAPS), hypercube()], ids=["grid", "hypercube"])
def test_a_sloping_plane_gives_its_straight_line(table):
    (line,) = lines(table, "L+")
    assert line[:, 1] == pytest.approx(0.5 - 0.2 * line[:, 0])
    assert line[-1, 0] - line[0, 0] > 0.55


def test_a_cone_gives_a_closed_circle():
    def cone(row):
        return features(10 - 25 * np.hypot(row["sortedness"] - 0.3, row["G"] - 0.5))

    (line,) = lines(crossed(cone, swaps=range(0, 61, 2), G=np.linspace(0, 1, 51).tolist()), "L+")
    assert np.hypot(*(line - [0.3, 0.5]).T) == pytest.approx(0.2, abs=1e-3)
    assert tuple(line[0]) == tuple(line[-1])


def test_levels_come_from_the_thresholds_unless_given_by_name_or_metric():
    table = crossed(swaps=SWAPS, options={"thresholds": Thresholds(peaks=4.5, synchrony=0.8)})
    found = boundaries(table, levels={"L1+": 4, "P2": 5})
    assert [(b.name, b.metric, b.level) for b in found] == [
        ("L+", "P", 4.5),
        ("L1+", "P1", 4),
        ("L2+", "P2", 5),
        ("L*", "R", 0.8),
    ]
    assert [b.lines[0][0][1] for b in found[:3]] == pytest.approx([0.45, 0.4, 0.5])


def test_a_third_population_has_its_boundary():
    table = crossed(lambda row: features(0, P3=slope(row)["P"]), swaps=SWAPS)
    assert [b.name for b in boundaries(table) if b.lines] == ["L3+", "L*"]


def test_a_ridge_of_synchrony_gives_two_branches():
    table = crossed(
        lambda row: features(8, 1 - 2 * abs(row["G"] - 0.4)), swaps=SWAPS, G=[0.3, 0.4, 0.5]
    )
    assert sorted(set(line[:, 1]).pop() for line in lines(table, "L*")) == [0.35, 0.45]


def test_noise_in_a_quiescent_network_draws_no_synchrony_boundary():
    rng = np.random.default_rng(0)
    assert lines(crossed(lambda row: features(0, rng.uniform(0.5, 1)), swaps=SWAPS), "L*") == []


@pytest.mark.parametrize("noise", [0.05, 0.99])
def test_synchrony_that_starts_straight_from_quiescence_has_its_boundary(noise):
    def step(row):
        return features(7) if row["G"] > 0.45 else features(0, noise)

    table = crossed(step, swaps=SWAPS, G=[0.3, 0.4, 0.5])
    (line,) = lines(table, "L*")
    assert line[:, 1] == pytest.approx(0.4 + 0.1 * 5 / 7)
    assert line == pytest.approx(lines(table, "L+")[0])


def test_a_plateau_at_the_level_counts_as_active():
    table = crossed(lambda row: features(5 * (row["G"] > 0.35)), swaps=SWAPS, G=[0.3, 0.4, 0.5])
    (line,) = lines(table, "L+")
    assert line[:, 1] == pytest.approx(0.4)


def test_a_boundary_stops_at_missing_points():
    table = crossed(lambda row: None if row["swaps"] == 20 else slope(row), swaps=SWAPS)
    assert sorted((line[0, 0], line[-1, 0]) for line in lines(table, "L+", x="swaps")) == [
        (0, 5),
        (45, 60),
    ]


def test_a_line_has_crossing_points_and_a_point_or_an_empty_table_has_none():
    assert boundaries(crossed(G=[0.4, 0.6]))[0].lines == [[(10, 0.5)]]
    assert boundaries(crossed(G=[0.4, 0.6]), x="G")[0].lines == [[(0.5, 10)]]
    for table in crossed(G=[0.4]), replace(crossed(swaps=SWAPS), frame=pd.DataFrame()):
        assert [b.lines for b in boundaries(table)] == [[]] * 4


def test_a_search_joins_the_crossings_in_each_columns_last_bracket():
    def step(row):
        return features(7.0 * (row["G"] > (0.421 if row["swaps"] else 0.471)))

    extra = [{"G": 0.47}, {"G": 0.472}, {"G": 0.42, "swaps": 50}, {"G": 0.422, "swaps": 50}]
    (line,) = lines(searched(step, extra, swaps=[0, 50]), "L+")
    assert line == pytest.approx(np.array([[0, 0.471], [0.5, 0.421]]), abs=1e-3)


def test_a_search_keeps_the_tip_of_a_region_that_ends_between_columns():
    def island(row):
        return features(10.0 * ((row["G"], row["swaps"]) == (0.4, 50)))

    (line,) = lines(searched(island, [], swaps=[0, 50]), "L+", x="G")
    assert line.tolist() == [[0.35, 0.5], [0.4, 0.25], [0.45, 0.5]]


def test_a_spread_gets_the_boundaries_of_the_median():
    table = crossed(swaps=SWAPS, ic=[0, 1])
    assert boundaries(table, reduce="std") == boundaries(table)


@pytest.mark.parametrize(
    ("request_", "field", "message"),
    [
        ({"names": ["L3+"]}, "names", r"L\+, L1\+, L2\+, L\*"),
        ({"levels": {"Q": 1}}, "levels", r"L\*, P, P1, P2, R"),
        ({"levels": {"L*": 5}}, "levels", "between 0 and 1"),
        ({"levels": {"P": 0}}, "levels", "above 0"),
        ({"levels": {"P": float("nan")}}, "levels", "above 0"),
        ({"levels": {"P": 3, "L+": 4}}, "levels", "the same level"),
        ({"x": "swaps"}, "x", "numeric axes.*'converged'"),
    ],
)
def test_a_bad_request_says_what_is_possible(request_, field, message):
    with pytest.raises(InputError, match=message) as error:
        boundaries(crossed(swaps=[0, "converged"]), **request_)
    assert error.value.field == field


def test_the_authors_results_give_the_papers_maps():
    frame = pd.read_csv(outside_file("reference/srk.csv"))
    axes = {name: sorted(set(frame[name].tolist())) for name in ("G", "g_coup", "layout")}
    table = Table(frame=frame, axes=axes)
    for name in "L+", "L*":
        (line,) = lines(table, name, where={"g_coup": 10})
        assert 0.489 < line[0, 1] < 0.511
        assert 0.405 < line[-1, 1] < 0.427
    middle = grid(table, "regime", where={"g_coup": 2})
    assert {row[-1] for row in middle.values} == {"quiescent", "resonant", "synchronised"}
