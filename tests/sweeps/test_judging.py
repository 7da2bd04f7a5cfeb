"""Sweeps that are judged by their cells: rules, onsets, flags, and runs that settle."""

import httpx
import numpy as np
import pytest

import isletsweep
from isletsweep import InputError
from isletsweep.results.doubts import doubts
from isletsweep.sweeps.planning.packing import bulk_of, pack, unpack
from isletsweep.sweeps.spec import validate_spec
from tests.harness.site import tiny_spec
from tests.sweeps.specs import ODE, file_spec, planned

FULL = {"t_max": 360_000}


def finished(server, spec):
    sweep = isletsweep.Client(server.url).submit(spec)
    assert sweep.wait(progress=False).counts.failed == 0
    return sweep


@pytest.mark.parametrize(
    ("regimes", "rule"),
    [({}, "cells"), ({"peaks": 3}, "peaks"), ({"peaks": 3, "rule": "cells"}, "cells")],
)
def test_a_resolved_spec_names_its_rule(regimes, rule):
    assert validate_spec(tiny_spec(regimes=regimes)).document()["regimes"]["rule"] == rule


def test_a_spec_that_was_stored_with_no_rule_counts_peaks():
    spec = validate_spec(tiny_spec())
    stored = pack(spec, bulk_of(spec))
    del stored["regimes"]["rule"]
    assert unpack(stored, {})[0].regimes.rule == "peaks"


def test_the_client_of_a_release_gets_a_spec_that_it_can_read(server):
    sweep = finished(server, tiny_spec())
    path, simulation = f"/v1/sweeps/{sweep.id}/spec", server.rows(sweep.id)[0]["simulation"]
    with httpx.Client(base_url=server.url) as older:
        older.get(f"/v1/simulations/{simulation}")
        assert ["rule" in older.get(path).json()["regimes"] for _ in "ab"] == [False, True]


def test_the_onset_is_the_papers_on_its_sweeps_and_elsewhere_where_the_regime_changes(server):
    parameters = {"G": [0.3, 0.6, 0.8], "g_coup": [10, 20]}
    papers = finished(server, tiny_spec(parameters=parameters, simulation=FULL)).table()
    onset = isletsweep.boundaries(papers)[0]
    assert (onset.name, onset.metric, onset.level) == ("L+", "P", 5)

    slow = tiny_spec(parameters=parameters | {"f": 0.0004}, simulation=FULL)
    table = finished(server, slow).table()
    assert table.frame["P"].max() < 5
    onset = isletsweep.boundaries(table)[0]
    assert {round(y, 3) for _, y in onset.lines[0]} == {0.45}
    assert isletsweep.grid(table, "R").resting == [[True] * 2, [False] * 2, [False] * 2]
    assert isletsweep.boundaries(table, levels={"P": 2})[0].metric == "P"


@pytest.mark.parametrize("format", ["csv", "parquet", "mat"])
def test_an_export_keeps_its_rule_and_its_flags(server, tmp_path, format):
    spec = tiny_spec(parameters={"G": [0.2, 0.6], "f": [1e-3, 2.5e-4]}, simulation=FULL)
    (sweep := finished(server, spec)).export(path := tmp_path / f"a.{format}")
    table, served = isletsweep.read_table(path), sweep.table()
    assert (table.rule, table.onsets) == ("cells", "active_share")
    assert table.frame["flags"].tolist() == served.frame["flags"].tolist()
    assert {"", "few_cycles"} <= {*table.frame["flags"]}
    assert isletsweep.grid(table, "regime") == isletsweep.grid(served, "regime")


def test_flagged_points_are_marked_and_auto_settles_them(site):
    spec = tiny_spec(parameters={"G": 0.6, "f": [1e-3, 2e-4], "g_coup": [10, 20]}, simulation=FULL)
    shown = site.call("run", site.write(spec), "--out", "short.json").stdout
    assert "2 of 4 points are flagged few_cycles" in shown
    assert ('t_max = "auto"' in shown, "! A run here is flagged" in shown) == (True, True)
    short = isletsweep.read_table(site.folder / "short.json")
    assert isletsweep.grid(short, x="g_coup", y="f").flagged == [[1, 1], [0, 0]]
    legend = isletsweep.heatmap(short).legends[0]
    assert "flagged run" in [text.get_text() for text in legend.get_texts()]

    site.call("run", site.write(spec | {"simulation": {"t_max": "auto"}}), "--out", "auto.json")
    table = isletsweep.read_table(site.folder / "auto.json")
    quick, slow = (table.frame[table.frame["f"] == f] for f in (1e-3, 2e-4))
    assert (doubts(table), {*table.frame["regime"]}) == ([], {"synchronised"})
    assert ({*quick["t_end"]}, slow["t_end"].min() > 360_000) == ({360_000}, True)
    assert quick["P"].tolist() == short.frame[short.frame["f"] == 1e-3]["P"].tolist()
    np.testing.assert_allclose(slow["P"], 270_000 / slow["period"], rtol=0.25)


def test_a_run_carries_on_from_its_final_state():
    islet = isletsweep.hcp(1)
    settings = {"G": 0.2, "g_coup": 10, "protocol": {"G": [(0, 0.2), (9000, 0.9)]}}
    run = lambda **more: isletsweep.simulate(islet, [1] * islet.cells, **settings, **more)  # noqa: E731
    first = run(t_max=4000)
    second = run(t_start=4000, t_max=8000, initial_state=first.final_state)
    np.testing.assert_allclose(second.signal, run(t_max=8000, transient=4000).signal, atol=2e-3)


def test_auto_stops_at_its_limit_and_keeps_the_flag(server):
    simulation = {"t_max": "auto", "t_limit": 800_000}
    sweep = finished(server, tiny_spec(parameters={"G": 0.6, "f": 5e-5}, simulation=simulation))
    (row,) = server.rows(sweep.id)
    assert (row["t_end"], bool(row["flags"])) == (800_000, True)
    assert "Raise simulation.t_limit" in doubts(sweep.table())[0]
    assert sweep.recording(row["simulation"]).note is None


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"simulation": {"t_limit": 1e6}}, "simulation.t_limit"),
        ({"simulation": {"t_max": "long"}}, "simulation.t_max"),
        ({"simulation": {"t_max": "auto", "transient": 0}}, "simulation.transient"),
        ({"simulation": {"t_max": "auto", "transient": 9, "t_limit": 5}}, "simulation.t_limit"),
        ({"simulation": {"t_max": "auto"}, "metrics": ["response"]}, "simulation.t_max"),
    ],
)
def test_what_auto_cannot_do_is_refused(changes, field):
    with pytest.raises(InputError) as caught:
        planned(tiny_spec(**changes))
    assert caught.value.field == field


def test_a_value_says_how_many_runs_it_rests_on(server):
    parameters = {"G": [0.42, 0.9], "g_coup": [3, 4], "g_L_spread": 0.4, "g_L": 80}
    spec = tiny_spec(parameters=parameters | {"realisation": [*range(6)]}, simulation=FULL)
    table = finished(server, spec).table()
    table.frame.loc[(table.frame["G"] == 0.9) & (table.frame["realisation"] > 0), "period"] = np.nan
    found = isletsweep.grid(table, "period", x="g_coup", y="G")
    assert (found.n[1], found.runs[1]) == ([1, 1], [6, 6])
    figure = isletsweep.heatmap(table, "period", x="g_coup", y="G")
    assert [text.get_text() for text in figure.axes[0].texts].count("1/6") == 2


@pytest.mark.parametrize("format", ["csv", "parquet", "nc"])
def test_a_constant_keeps_a_name_that_a_metric_has_too(server, tmp_path, format):
    text = ODE.replace("drive", "bursts").replace("p1", "flags")
    sweep = finished(server, file_spec(text, parameters={"bursts": [0, 0.8], "flags": 0.7}))
    rest, active = server.rows(sweep.id)
    assert (active["bursts"], active["flags"], active["islet-flags"]) == (0.8, 0.7, "")
    assert (rest["islet-bursts"], active["islet-bursts"] > 10) == (0, True)
    sweep.export(path := tmp_path / f"a.{format}")
    regimes = isletsweep.grid(isletsweep.read_table(path), "regime", x="bursts")
    assert regimes.values == [["quiescent", "synchronised"]]
