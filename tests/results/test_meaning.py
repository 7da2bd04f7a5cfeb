"""What a metric's declaration, and a run's state, change in grids, boundaries and searches."""

from dataclasses import replace

import numpy as np
import pytest

from isletsweep import InputError, boundaries, grid
from isletsweep.metrics.metric import Metric
from isletsweep.metrics.registry import METRICS
from isletsweep.results.analysis import metrics
from isletsweep.sweeps.search import sides
from isletsweep_cli.summary import print_summary
from tests.results.tables import crossed, features, hypercube, searched, slope, table_of

SWAPS = [0, 20, 60]


@pytest.fixture
def _new_metric(monkeypatch):
    """Its name starts as R's does, and it is null at low G."""
    metric = Metric(name="Rise", label="rise", definition="", compute=None, per_population=False)
    monkeypatch.setitem(METRICS, "Rise", metric)


def rising(row):
    return features(0, Rise=None if row["G"] < 0.35 else 100 * row["G"] - 45)


def lines(table, name, **options):
    (boundary,) = boundaries(table, names=[name], **options)
    return [np.array(line) for line in boundary.lines]


def sides_of(table, metric, level):
    shape = replace(table, refined="G", sought=(metric, level))
    found = sides(shape, table.frame.to_dict("records"))
    return [[side for _, side in line] for line in found.values()]


@pytest.mark.usefixtures("_new_metric")
def test_a_new_metric_is_gridded_contoured_and_searched_from_its_declaration(capsys):
    table = crossed(rising, swaps=SWAPS, G=[0.3, 0.4, 0.5])
    found = grid(table, "Rise")
    assert "Rise" in metrics(table)
    assert ([row[0] for row in found.values], found.resting) == ([None, -5, 5], None)
    *usual, own = boundaries(table, levels={"Rise": -2})
    assert (len(usual), own.name, own.lines) == (4, "Rise", [[(0, 0.43), (0.2, 0.43), (0.6, 0.43)]])
    assert sides_of(table, "Rise", 0)[0] == [None, False, True]
    with pytest.raises(InputError, match="Rise has no usual level"):
        boundaries(table, names=["Rise"])

    search = replace(searched(rising, [{"G": 0.475}], swaps=[0]), sought=("Rise", 0))
    assert boundaries(search)[-1].lines == [[(10, 0.45)]]
    print_summary(replace(search, frame=search.frame.assign(regime="quiescent", error=None)))
    assert "0.4 0.475 Rise < 0 to Rise >= 0" in " ".join(capsys.readouterr().out.split())


@pytest.mark.usefixtures("_new_metric")
def test_a_hypercube_invents_no_value_where_its_runs_have_none():
    table = hypercube(lambda row: features(0, Rise=None if 0.4 < row["G"] < 0.45 else 1))
    found = grid(table, "Rise")
    assert set(found.values[np.searchsorted(found.y, 0.425)]) == {None}
    assert found.values[10][30] == pytest.approx(1)


def test_a_metric_from_after_the_sweep_is_null_and_one_not_asked_for_says_how():
    table = crossed(G=[0.4])
    assert (grid(table, "amplitude2").values, grid(table, "amplitude").n) == ([[None]], [[0]])
    with pytest.raises(InputError, match=r"did not measure R_free.*\[silence\]"):
        grid(table, "R_free")
    with pytest.raises(InputError, match="unknown metric 'P3'"):
        grid(table, "P3")


def test_a_sweep_needs_no_drive():
    table = crossed(lambda row: features(row["gk-pop1"]), G=[0.4], **{"gk-pop1": [2.0, 8.0]})
    axes = {name: values for name, values in table.axes.items() if name != "G"}
    table = replace(table, frame=table.frame.drop(columns="G"), axes=axes)
    assert (grid(table).x_name, grid(table).values) == ("gk-pop1", [[2, 8]])
    assert boundaries(table)[0].lines == [[(5, 10)]]


def waking(row):
    """At rest, then population 1 alone, then all. R is high throughout."""
    P1, P2 = 7 * (row["G"] > 0.35), 7 * (row["G"] > 0.45)
    return features(0.1 * P1 + 0.9 * P2, R=0.996, P1=P1, P2=P2)


def test_r_is_marked_where_its_cells_do_not_oscillate_and_keeps_its_number(capsys):
    table = crossed(waking, G=[0.3, 0.4, 0.5])
    assert grid(table, "R").resting == grid(table, "R1").resting == [[True], [False], [False]]
    assert grid(table, "R2").resting == [[True], [True], [False]]
    assert grid(table, "R2").values == [[0.996]] * 3
    assert grid(table, "P").resting is None
    assert sides_of(table, "R2", 0.9) == [[False, False, True]]

    print_summary(replace(table, frame=table.frame.assign(regime="quiescent", error=None)))
    printed = " ".join(capsys.readouterr().out.split())
    assert "0.4 1.00 0.3 0.0 0.3 ~ ~ Too few cells oscillate" in printed


def test_a_printed_grid_says_if_its_values_are_interpolated(capsys):
    for table, said in (crossed(waking, G=[0.3, 0.5]), False), (hypercube(waking), True):
        print_summary(replace(table, frame=table.frame.assign(regime="quiescent", error=None)))
        assert ("(interpolated)" in capsys.readouterr().out) == said


@pytest.mark.parametrize("levels", [[0.35, 0.45], [0.35, 0.45, 0.55]])
def test_a_printed_grid_that_is_interpolated_along_one_side_keeps_every_row(capsys, levels):
    points = [{"G": G, "sample": 0, "swaps": swaps} for G in levels for swaps in SWAPS]
    axes = {"G": levels, "sample": range(1), "swaps": SWAPS}
    table = table_of([x | {"g_coup": 1.0} for x in points], slope, axes, sampled=("g_coup",))
    print_summary(replace(table, frame=table.frame.assign(regime="quiescent", error=None)), "P")
    printed = capsys.readouterr().out
    assert "(interpolated)" in printed
    rows = [line.split() for line in printed.splitlines() if line.strip().startswith("0.")]
    # P at the least and the greatest sortedness, 0 and 0.6.
    assert [[float(row[at]) for at in (0, 1, -1)] for row in reversed(rows)] == [
        pytest.approx([G, 10 * G, 10 * G + 1.2]) for G in levels
    ]


def test_a_column_of_points_with_one_value_gives_way_to_axes_that_vary():
    points = [
        {"sample": at, "g_L": 50.0, "g_K": g_K, "G": G}
        for at, g_K in enumerate([1.0, 2.0])
        for G in (0.3, 0.5)
    ]
    table = table_of(points, slope, {"G": [0.3, 0.5], "sample": range(2)}, sampled=("g_L", "g_K"))
    found = grid(table)
    assert (found.x_name, found.y_name) == ("g_K", "G")


def jump(row):
    return features(7 + 9 * row["sortedness"]) if slope(row)["P"] > 4.4 else features(0.3, 0.2)


@pytest.mark.parametrize(
    "table",
    [
        crossed(jump, swaps=SWAPS),
        crossed(
            lambda row: None if (row["swaps"], row["G"]) == (20, 0.4) else jump(row),
            swaps=SWAPS,
            G=[0.3, 0.35, 0.4, 0.45, 0.5],
        ),
        crossed(
            lambda row: jump(row | {"G": row["G"] + 0.01 * row["ic"]}), swaps=SWAPS, ic=range(4)
        ),
        hypercube(jump),
        searched(jump, [{"G": 0.45}, {"G": 0.35, "swaps": 60}], swaps=SWAPS),
    ],
    ids=["grid", "hole", "replicates", "hypercube", "search"],
)
@pytest.mark.parametrize("reduce", ["median", "mean"])
def test_the_boundaries_coincide_where_quiescence_jumps_to_synchrony(table, reduce):
    activity, synchrony = (
        np.concatenate(lines(table, name, reduce=reduce)) for name in ("L+", "L*")
    )
    assert synchrony == pytest.approx(activity)


def test_interpolation_blends_no_noise_into_an_unmarked_r():
    found = grid(hypercube(jump), "R")
    values, resting = np.array(found.values, float), np.array(found.resting)
    assert values[~resting & ~np.isnan(values)] == pytest.approx(1)
    assert values[resting].min() == pytest.approx(0.2)


def test_an_incoherent_strip_keeps_the_boundaries_apart():
    def result(row):
        return features(*{0.3: (0, 0.99), 0.4: (10, 0.5), 0.5: (10, 1.0)}[row["G"]])

    table = crossed(result, swaps=SWAPS, G=[0.3, 0.4, 0.5])
    assert [lines(table, name)[0][0, 1] for name in ("L+", "L*")] == pytest.approx([0.35, 0.48])


@pytest.mark.parametrize(("g_coup", "edges"), [(0.0, 50), (10.0, 0)])
def test_uncoupled_cells_have_no_synchrony_boundary(g_coup, edges):
    table = crossed(lambda row: jump(row) | {"edges": edges}, swaps=SWAPS, g_coup=[g_coup])
    assert (len(lines(table, "L+")), lines(table, "L*")) == (1, [])
    assert True not in sides_of(table, "R", 0.9)[0]


def test_the_onset_of_synchrony_with_coupling_is_still_a_boundary():
    table = crossed(lambda row: features(7, 0.5 + row["g_coup"] / 2), g_coup=[0.0, 1.0])
    assert lines(table, "L*")[0][:, 0] == pytest.approx(0.8)


def test_silenced_cells_move_no_regime_or_boundary():
    def silenced(row):
        free = {f"{name[0]}_free{name[1:]}": value for name, value in jump(row).items()}
        return features(jump(row)["P"] / 2, R=0.5) | free

    table, whole = crossed(silenced, swaps=SWAPS), crossed(jump, swaps=SWAPS)
    assert grid(table, "regime") == grid(whole, "regime")
    found = boundaries(table)
    assert [each.lines for each in found] == [each.lines for each in boundaries(whole)]
    assert (found[0].metric, found[0].column) == ("P", "P_free")
    assert sides_of(table, "R", 0.9) == sides_of(whole, "R", 0.9)
    assert grid(table, "R").values[-1] == [0.5] * 3


def test_an_unresolved_sweep_has_only_the_boundaries_that_are_asked_for():
    table = crossed(swaps=SWAPS, options={"resolved": False})
    assert {name for row in grid(table, "regime").values for name in row} == {"unresolved"}
    assert [each.lines for each in boundaries(table)] == [[]] * 4
    assert [each.name for each in boundaries(table, levels={"P": 4}) if each.lines] == ["L+"]


def test_analysis_leaves_the_table_as_it_was_and_reprs_are_short():
    table = crossed(swaps=SWAPS, realisation=range(6), options={"name": "sorted"})
    before = table.frame.copy()
    assert list(map(repr, [table, grid(table), boundaries(table)[0]])) == [
        "<Table 'sorted': 10 G x 3 swaps x 6 realisation, 180 rows>",
        "<Grid of P (median): 3 sortedness x 10 G>",
        "<Boundary L+ (P = 5): 1 line>",
    ]
    assert table.frame.equals(before)
