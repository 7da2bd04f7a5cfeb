"""Curves, sensitivity, and what stands for a table."""

import itertools

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import isletsweep
from isletsweep import InputError
from isletsweep.results.exports.frames import to_frame
from isletsweep.results.figures import render
from isletsweep.results.table import Shape

OUTCOME = {"cells": 9, "edges": 9, "sortedness": 0.0, "clusters": 1, "R": 1.0, "status": "done"}


def table_of(axes, rows, **shape):
    rows = [OUTCOME | {"P": 9.0, "P1": 9.0, "P2": 9.0} | row for row in rows]
    columns = [*dict.fromkeys([*axes, *shape.get("sampled", ()), *rows[0]])]
    return Shape(axes=axes, columns=columns, **shape).filled([rows])


def study(factor=1.0, couplings=(20.0, 100.0), units=(), **shape):
    axes = {"g_coup": [*couplings], "gk": [1.0, 2.0, 4.0], "realisation": [*range(8)]}
    rows = [dict(zip(axes, at, strict=True)) for at in itertools.product(*axes.values())]
    for row in rows:
        row["period"] = factor * (20_000 * row["gk"] + row["g_coup"] + 100 * row["realisation"])
        row |= dict.fromkeys(["P", "P1", "P2"], 10 / row["gk"])
    units = {"period": "ms", "gk": "nS", "g_coup": "pS", **dict(units)}
    return table_of(axes, rows, units=units, **shape)


def hypercube(count=200, seed=0):
    a, b, c = np.random.default_rng(seed).random((3, count))
    rows = [
        {"g_coup": 1.0, "a": a[k], "b": b[k], "c": c[k], "sample": k, "P": 10 * a[k]}
        | {"period": np.exp(b[k] - 3 * a[k])}
        for k in range(count)
    ]
    return table_of({"g_coup": [1.0], "sample": [*range(count)]}, rows, sampled=["a", "b", "c"])


def lines_of(figure):
    return [x.get_xydata() for x in figure.axes[0].lines if x.get_linestyle() not in ("None", "")]


def key_of(figure):
    legend = figure.axes[0].get_legend() or figure.legends[0]
    return [text.get_text() for text in legend.get_texts()]


def test_curves_are_the_medians_with_their_intervals_in_seconds():
    figure = isletsweep.curves({"healthy": study(), "ill": study(0.5)}, "period", "gk", "g_coup")
    expected = [
        [factor * (20 * gk + g / 1000 + 0.35) for gk in (1, 2, 4)]
        for factor in (1, 0.5)
        for g in (20, 100)
    ]
    assert np.array(lines_of(figure))[:, :, 1] == pytest.approx(np.array(expected))
    (axes,) = figure.axes
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("gk (nS)", "period (s)")
    assert key_of(figure) == ["g_coup = 20 pS", "g_coup = 100 pS", "healthy", "ill"]
    grid = isletsweep.grid(study(), "period", "gk", "g_coup")
    bars = np.array(axes.collections[0].get_segments())[:, :, 1]
    assert pytest.approx(np.array([grid.low[0], grid.high[0]]) / 1000) == bars.T
    assert figure.get_figwidth() < 3.5


def test_the_axes_are_chosen_and_one_parameter_is_a_curve_over_its_repeats():
    assert (
        np.array(lines_of(isletsweep.curves(study(), "period")))[:, :, 0].tolist()
        == [[1, 2, 4]] * 2
    )
    for draw in isletsweep.curves, isletsweep.heatmap:
        (line,) = lines_of(draw(study(couplings=[20.0]), "period"))
        assert line[:, 1] == pytest.approx([20.37, 40.37, 80.37])


def test_sweeps_in_different_units_of_time_share_one_and_others_are_refused():
    both = {"ms": study(couplings=[0.0]), "s": study(1e-3, [0.0], {"period": "s"})}
    first, second = lines_of(isletsweep.curves(both, "period"))
    assert first == pytest.approx(second)
    assert isletsweep.curves(study(50), "period").axes[0].get_ylabel() == "period (min)"
    with pytest.raises(InputError, match="gk in nS and in pS"):
        isletsweep.curves({"a": study(), "b": study(units={"gk": "pS"})}, "period", "gk")


def test_log_scales():
    (axes,) = isletsweep.curves(study(), "period", "gk", log="xy").axes
    assert (axes.get_xscale(), axes.get_yscale()) == ("log", "log")
    with pytest.raises(InputError, match="x reaches 0"):
        isletsweep.curves(study(couplings=[0.0, 1.0]), "period", "g_coup", log="x")


def test_a_users_name_or_unit_stays_text():
    table = study(units={"gk": r"$\oops{$", "g_coup": r"$\oops$"}, name=r"$\oops$")
    figure = isletsweep.curves({r"_$\oops$": table}, "period", "gk")
    assert r"_$\oops$" in key_of(figure)
    for each in figure, isletsweep.heatmap(table, "period"), isletsweep.overview(table):
        assert render(each, "pdf").startswith(b"%PDF")


def test_only_a_map_of_what_regimes_rest_on_has_their_boundaries():
    def drawn(metric, table=None, **view):
        figure = isletsweep.heatmap(table or study(), metric, "gk", "g_coup", **view)
        return [text.split()[0] for text in key_of(figure)] if figure.legends else []

    assert {"L+", "L1+", "L2+"} <= {*drawn("P")}
    assert {"L+", "L1+", "L2+"} & {*drawn("P", study(alike=True))} == {"L+"}
    assert drawn("period") == []
    assert "period" in drawn("period", levels={"period": 30_000})


def test_a_filtered_dataframe_is_a_table_with_its_shape():
    rows = to_frame(study())
    few = isletsweep.grid(rows[(rows["g_coup"] == 20) & (rows["gk"] > 1)], "period", "gk", "none")
    assert (few.x, few.values) == ([2, 4], [[40_370, 80_370]])
    assert isletsweep.boundaries(rows, "gk", "g_coup") == isletsweep.boundaries(
        study(), "gk", "g_coup"
    )
    assert isletsweep.overview(rows.query("realisation < 3")).axes
    with pytest.raises(InputError, match="no rows"):
        isletsweep.grid(rows[rows["gk"] > 9])
    with pytest.raises(InputError, match="not a list"):
        isletsweep.grid([])


def test_the_rows_of_two_sweeps_are_told_apart_or_refused():
    parts = [to_frame(study(factor)).assign(state=name) for name, factor in (("a", 1), ("b", 2))]
    grid = isletsweep.grid(pd.concat(parts), "period", "gk", "state", where={"g_coup": 20})
    assert grid.values == [[20_370, 40_370, 80_370], [40_740, 80_740, 160_740]]
    with pytest.raises(InputError, match="second result for one point"):
        isletsweep.grid(pd.concat(parts).drop(columns="state"), "period")


def test_a_hypercube_says_what_else_varies_and_has_no_boundaries():
    assert not any(each.lines for each in isletsweep.boundaries(hypercube(), "a", "b"))
    assert "1 more: c" in isletsweep.heatmap(hypercube(), "P", "a", "b").get_suptitle().replace(
        "\n", " "
    )
    assert lines_of(isletsweep.curves(hypercube(), "period", "a")) == []


def test_sensitivity_is_spearmans_correlation_with_the_strongest_first():
    table = hypercube()
    found = isletsweep.sensitivity(table, "period")
    assert found.index.tolist() == ["a", "b", "c"]
    for name, row in found.iterrows():
        expected = stats.spearmanr(table.frame[name], table.frame["period"])
        assert (row["spearman"], row["p"]) == pytest.approx(expected, abs=1e-9)
    ticks = isletsweep.sensitivity_figure(table, "period").axes[0].get_yticklabels()
    assert [tick.get_text() for tick in ticks] == ["a", "b", "c"]


def test_its_intervals_hold_the_true_correlation():
    true = isletsweep.sensitivity(hypercube(20_000), "period")["spearman"]
    trials = [isletsweep.sensitivity(hypercube(40, seed), "period") for seed in range(1, 101)]
    held = [(x["low"].lt(true.loc[x.index]) & x["high"].gt(true.loc[x.index])) for x in trials]
    assert pd.concat(held, axis=1).mean(axis=1).between(0.88, 1).all()


def test_repeats_are_not_counted_as_more_points():
    assert isletsweep.sensitivity(study(), "period")["n"].tolist() == [6, 6]
    with pytest.raises(InputError, match="6 or more points"):
        isletsweep.sensitivity(study(), "period", where={"g_coup": 20})
