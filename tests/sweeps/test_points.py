"""A table of points, and `verify`, which is built on it."""

import json

import numpy as np
import pandas as pd
import pytest

import isletsweep
from isletsweep import InputError
from isletsweep.sweeps.spec import load_spec, validate_spec
from isletsweep.sweeps.verifying import _verdict
from tests.harness.site import tiny_spec
from tests.sweeps.specs import ELLIPTIC, file_spec, planned

POINTS = [
    {"G": 0.9, "g_K": 2400, "radius": 1.5, "ic": 3, "swaps": "converged"},
    {"G": 0.4, "g_K": 2650.5, "radius": 2, "ic": 0, "swaps": 1},
]
SPEC = {"parameters": {"g_coup": [5, 10]}, "simulation": {"t_max": 40_000}}


def test_each_point_gives_the_row_of_a_plain_sweep_and_is_crossed_with_the_lists(server, tmp_path):
    client = isletsweep.Client(server.url)
    (sweep := client.submit(SPEC | {"points": pd.DataFrame(POINTS)})).wait(progress=False)
    rows = server.rows(sweep.id)
    assert [(row["g_coup"], row["sample"]) for row in rows] == [(5, 0), (5, 1), (10, 0), (10, 1)]
    assert "realisation" not in rows[0]
    for row in rows:
        point = dict(POINTS[row["sample"]])
        assert row.items() >= point.items()
        network = {"radius": point.pop("radius")}
        plain = SPEC | {"network": network, "parameters": point | {"g_coup": row["g_coup"]}}
        server.wait(again := server.submit(plain))
        assert server.rows(again)[0]["simulation"] == row["simulation"]
    assert validate_spec(sweep.spec()).document() == sweep.spec()
    sweep.export(path := tmp_path / "a.parquet")
    assert isletsweep.read_table(path).frame["swaps"].tolist() == ["converged", 1] * 2


@pytest.mark.parametrize(
    "content",
    [
        b"G,g_K\n0.5,2400\n0.6,2650.5\n",
        b"\xef\xbb\xbf,G,g_K\r\n0,0.5,2400\r\n\r\n1,0.6,2650.5",
        b'"G";"g_K"\n0,5;2400\n0,6;2650,5\n;\n',
        b"\tG\tg_K\r7\t5e-1\t2400\r8\t .6\t2650.5\r",
    ],
)
def test_points_are_read_from_a_file(tmp_path, content):
    (tmp_path / "points.csv").write_bytes(content)
    (path := tmp_path / "a.toml").write_text('points.file = "points.csv"\nparameters.g_coup = 1')
    assert load_spec(path).points == [{"G": 0.5, "g_K": 2400}, {"G": 0.6, "g_K": 2650.5}]


@pytest.mark.parametrize(
    ("changes", "field", "cause"),
    [
        ({"points": []}, "points", "list of tables"),
        ({"points": [{"G": 0.5}, {"G": 1.5}]}, "points[1].G", "between 0 and 1"),
        ({"points": [{"G": 0.5}, {"G": 0.6, "ic": 1}]}, "points[1]", "same keys"),
        ({"points": [{"G": 0.5, "gK": 1}]}, "points.gK", "Did you mean 'g_K'"),
        ({"points": [{"G": 0.5, "g_coup": 1}]}, "parameters.g_coup", "also in points"),
        ({"points": [{"G": 0.5}], "samples": 3}, "samples", "none is drawn"),
        ({"points": {"file": "points.csv"}}, "points.file", "never opens a path"),
        ({"points": {"file": {"text": "0.5\n0.6"}}}, "points.file", "header"),
        ({"points": {"file": {"text": "G\n0,5"}}}, "points.file", "line 2"),
        ({"points": {"file": {"text": "G,ic\n0.5,"}}}, "points[0].ic", "expected a number"),
    ],
)
def test_a_wrong_table_is_refused_with_its_place(changes, field, cause):
    with pytest.raises(InputError) as caught:
        planned(SPEC | changes)
    assert (caught.value.field, cause in caught.value.message) == (field, True)


@pytest.mark.parametrize(
    ("usual", "tight", "verdict"),
    [
        ([10, 13, 7], [10.1, 9], "holds"),
        ([10, 10.1, 9.9], [11, 11.1], "moves"),
        ([10, 11, 9.5], [11, 10.8], "chaotic"),
        ([10, 10.1, 9.9], [11, 10], "chaotic"),
        ([np.nan] * 3, [np.nan] * 2, "holds"),
        ([np.nan] * 3, [5, 5], "moves"),
        ([np.nan, 5, np.nan], [5, 5], "chaotic"),
    ],
)
def test_a_bias_is_told_from_chaos(usual, tight, verdict):
    assert _verdict(np.array(usual, float), np.array(tight, float), 0.2) == verdict


@pytest.mark.slow
def test_verify_finds_a_bias_and_is_never_the_latest_sweep(site):
    site.call("run", site.write(file_spec(ELLIPTIC, model={"signal": "y", "capacitance": 1})))
    found = site.call("verify", "--out", "verdicts.csv", code=5)
    assert "tolerance moves" in found.stdout
    table = pd.read_csv(site.folder / "verdicts.csv")
    assert list(table) == ["simulation", "metric", "value", "tight", "verdict"]
    period = table.set_index("metric").loc["period"]
    assert (period["verdict"], period["tight"] > 1.1 * period["value"]) == ("moves", True)
    (row,) = json.loads(site.call("results", "--json").stdout)["rows"]
    assert {*table["simulation"]} == {row["simulation"]}


@pytest.mark.slow
def test_verify_names_the_points_that_move_by_their_axes(site):
    spec = file_spec(ELLIPTIC, model={"signal": "y", "capacitance": 1})
    spec["parameters"]["g_coup"] = [0, 0.000125]
    site.call("run", site.write(spec))
    head, _, *rows = site.call("verify", code=5).stdout.splitlines()
    assert head.split()[:3] == ["g_coup", "simulation", "metric"]
    assert {row.split()[0] for row in rows if "period" in row.split()[2:3]} == {"0", "0.000125"}


def test_sound_results_hold_and_are_not_computed_again(server):
    client = isletsweep.Client(server.url)
    spec = tiny_spec(parameters={"G": [0.1, 0.2, 0.8, 0.9], "g_coup": 30}, seed=77)
    (sweep := client.submit(spec | {"simulation": {"t_max": 200_000}})).wait(progress=False)
    found = sweep.verify(points=2, progress=False)
    rows = sweep.to_dataframe().set_index("simulation").loc[found["simulation"].unique()]
    assert {*rows["regime"]} == {"quiescent", "synchronised"}
    assert "moves" not in {*found["verdict"]}
    assert {*found[found["metric"].isin(["P", "R", "period"])]["verdict"]} == {"holds"}
    (again,) = (each for each in client.sweeps() if each.name == f"verify {sweep.id}")
    assert again.counts.reused == 2
