"""The REST API, on a real server."""

import csv
import io
import json

import pytest

from tests.harness.processes import wait_for
from tests.harness.site import tiny_spec

GRID = tiny_spec(
    name="grid",
    parameters={
        "G": {"start": 0.3, "stop": 0.9, "num": 8},
        "g_coup": [1, 10],
        "swaps": [0, 2, "converged"],
        "ic": [0, 1, 2],
        "fraction": 0.3,
    },
    simulation={"t_max": 80_000},
)
ENDLESS = tiny_spec(parameters={"ic": {"start": 0, "stop": 4999}}, priority=-50)


@pytest.fixture(scope="module")
def done(server):
    sweep = server.submit(GRID)
    assert server.wait(sweep)["state"] == "done"
    return f"/v1/sweeps/{sweep}"


def problem(response, status):
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    assert response.json()["status"] == status
    return response.json()


@pytest.mark.parametrize(
    ("media_type", "body"),
    [
        ("application/json", '{"parameters": {"G": [0.4, 0.5], "g_coup": 1}}'),
        ("application/toml; charset=utf-8", "parameters = { G = [0.4, 0.5], g_coup = 1 }"),
        ("application/yaml", "{parameters: {G: [0.4, 0.5], g_coup: 1}}"),
        ("application/x-www-form-urlencoded", "[parameters]\nG = [0.4, 0.5]\ng_coup = 1"),
        ("text/plain", "parameters:\n  G: [0.4, 0.5]\n  g_coup: 1"),
    ],
)
def test_a_dry_run_counts_and_describes_but_stores_nothing(server, media_type, body):
    before = server.get("/v1/sweeps", limit=1)["sweeps"]
    headers = {"Content-Type": media_type}
    response = server.http.post("/v1/sweeps?dry_run=true", content=body, headers=headers)
    assert response.status_code == 200, response.text
    assert response.json()["points"] == 2
    assert response.json()["core_seconds"] > 0
    graph = response.json()["networks"][0]["graph"]
    assert (graph["cells"], graph["edges"], graph["components"]) == (1018, 5281, 1)
    assert [each["id"] for each in server.get("/v1/sweeps", limit=1)["sweeps"]] == [
        each["id"] for each in before
    ]


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ('{"parameters": {"G": NaN, "g_coup": 1}}', "parameters.G"),
        ('{"parameters": {"G": 0.4, "g_coup": -1}}', "parameters.g_coup"),
        ('{"parameters": {"G": 0.4, "g_coup": 1}, "\\ud800": 1}', None),
        (
            '{"parameters": {"G": 0.4, "g_coup": 1}, "network": {"layouts": [[1]]}}',
            "network.layouts[0]",
        ),
        ('{"parameters": ', None),
        ("", None),
        ("[]", None),
    ],
)
def test_bad_input_is_a_422_and_stores_nothing(server, body, field):
    before = len(server.get("/v1/sweeps", limit=1000)["sweeps"])
    found = problem(server.http.post("/v1/sweeps", content=body), 422)
    assert field in (None, found["errors"][0]["field"])
    assert found["errors"][0]["message"] in found["detail"]
    assert len(server.get("/v1/sweeps", limit=1000)["sweeps"]) == before


def test_a_misspelt_dry_run_does_not_submit(server):
    found = problem(server.http.post("/v1/sweeps?dryrun=true", json=tiny_spec()), 422)
    assert "Did you mean 'dry_run'?" in found["detail"]


def test_a_retried_post_makes_one_sweep(server):
    def post(spec):
        return server.http.post("/v1/sweeps", json=spec, headers={"Idempotency-Key": "retried"})

    first, again = post(tiny_spec()), post(tiny_spec())
    assert first.json()["id"] == again.json()["id"]
    assert first.headers["location"] == f"/v1/sweeps/{first.json()['id']}"
    assert "another spec" in problem(post(tiny_spec(seed=5)), 409)["detail"]


def test_sweeps_page_newest_first(server):
    made = [server.submit(tiny_spec()) for _ in range(3)]
    first = server.get("/v1/sweeps", limit=2)
    second = server.get("/v1/sweeps", limit=1, after=first["next"])
    assert [each["id"] for each in first["sweeps"] + second["sweeps"]] == made[::-1]


def test_results_page_by_key_and_equal_the_csv(server, done):
    rows, params = [], {"limit": 48}
    for _ in range(3):
        page = server.get(f"{done}/results", **params)
        rows, params = rows + page["rows"], params | {"after": page["next"]}
    assert (len(rows), page["next"]) == (144, None)
    text = server.http.get(f"{done}/results?format=csv").text
    assert list(csv.DictReader(io.StringIO(text))) == [
        {name: "" if value is None else str(value) for name, value in row.items()} for row in rows
    ]


def test_a_grid_is_the_median_over_initial_conditions(server, done):
    rows = server.get(f"{done}/results")["rows"]
    grid = server.get(f"{done}/grid", metric="R", x="swaps", y="G", g_coup="1")
    assert (grid["x"], len(grid["y"]), grid["n"][0]) == ([0, 2, "converged"], 8, [3, 3, 3])
    for iy, G in enumerate(grid["y"]):
        for ix, swaps in enumerate(grid["x"]):
            runs = [
                row["R"] for row in rows if (row["G"], row["g_coup"], row["swaps"]) == (G, 1, swaps)
            ]
            assert grid["values"][iy][ix] == sorted(runs)[1]


def test_a_filter_matches_a_float_as_it_is_typed(server, done):
    grid = server.get(f"{done}/grid", x="swaps", y="g_coup", G="0.3857")
    assert grid["where"] == {"G": 0.385714285714}


@pytest.mark.parametrize(
    ("query", "listed"),
    [
        ("grid?metric=P", "1, 10"),
        ("grid?g_coup=3", "1, 10"),
        ("grid?g_coup=1&g_coup=10", "more than once"),
        ("grid?metric=Q&g_coup=1", "P1, P2"),
        ("grid?x=glucose&g_coup=1", "sortedness"),
        ("grid?gcoup=1", "g_coup"),
        ("grid?reduce=mode&g_coup=1", "median"),
        ("boundaries?g_coup=1&boundary=L9", "L1+"),
        ("boundaries?g_coup=1&level=high", "R:0.8"),
        ("figure.png?metric=Q&g_coup=1", "P1, P2"),
        ("figure.gif", "'png'"),
        ("results?format=xlsx", "'parquet'"),
    ],
)
def test_asking_for_what_does_not_exist_lists_what_does(server, done, query, listed):
    assert listed in problem(server.http.get(f"{done}/{query}"), 422)["detail"]


def test_a_boundary_separates_the_grid_at_its_level(server, done):
    found = server.get(f"{done}/boundaries", g_coup=10, boundary="P", level="P:0.5")["boundaries"]
    assert [(each["name"], each["level"]) for each in found] == [("L+", 0.5)]
    grid = server.get(f"{done}/grid", g_coup=10)
    silent = [G for G, line in zip(grid["y"], grid["values"], strict=True) if max(line) < 0.5]
    active = [G for G, line in zip(grid["y"], grid["values"], strict=True) if min(line) > 0.5]
    (line,) = found[0]["lines"]
    assert all(max(silent) < G < min(active) for _, G in line)


@pytest.mark.parametrize(
    ("format", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_figures_come_in_each_format(server, done, format, start):
    response = server.http.get(f"{done}/figure.{format}?metric=P&g_coup=10")
    assert response.content.startswith(start)
    assert format in response.headers["content-type"]


def test_a_simulation_records_how_and_where_it_ran_and_its_trace_agrees(server, done):
    row = server.get(f"{done}/results")["rows"][-1]
    path = f"/v1/simulations/{row['simulation']}"
    found = server.get(path)
    assert (found["P"], found["inputs"]["G"], found["method"]) == (row["P"], 0.9, "explicit")
    assert found["evaluations"] > found["steps"] > 100
    assert found["worker"] in [each["id"] for each in server.get("/v1/workers")["workers"]]

    trace = server.get(f"{path}/trace", cells=[3, 5], wait=60)
    assert [cell["cell"] for cell in trace["cells"]] == [3, 5]
    assert len(trace["raster"]["t"]) == round(row["P"] * row["cells"]) > 0
    assert sum(trace["R"]) / len(trace["R"]) == pytest.approx(row["R"], abs=1e-4)
    assert trace["note"] is None
    assert server.http.get(f"{path}/trace.png?cells=3&cells=5").content.startswith(b"\x89PNG")
    beyond = problem(server.http.get(f"{path}/trace", params={"cells": row["cells"]}), 422)
    assert f"0 to {row['cells'] - 1}" in beyond["detail"]


def test_one_failed_point_shows_its_reason_and_stops_nothing(server):
    sweep = server.submit(tiny_spec(parameters={"G": 0.5, "C_m": [5310, 1e-300]}))
    status = server.wait(sweep)
    assert (status["state"], status["counts"]["done"], status["counts"]["failed"]) == ("done", 1, 1)
    good, bad = server.rows(sweep)
    assert (good["status"], good["error"]) == ("done", None)
    assert (bad["status"], bad["P"], bad["regime"]) == ("failed", None, None)
    assert bad["error"].startswith(("diverged", "step_collapsed"))
    assert server.get(f"/v1/sweeps/{sweep}/grid", x="C_m")["n"] == [[0, 1]]


def test_cancel_resume_and_delete(server):
    sweep = server.submit(ENDLESS)
    path = f"/v1/sweeps/{sweep}"
    wait_for(lambda: server.status(sweep)["counts"]["done"] > 0)
    cancelled = server.http.post(f"{path}/cancel").json()
    assert cancelled["state"] == "cancelled"
    partial = server.get(f"{path}/grid", x="ic", y="G", g_coup=10)["values"]
    assert (partial[0][0] is None, partial[1][-1] is None) == (False, True)
    assert server.get(f"{path}/grid", x="G", y="g_coup", ic=4999)["values"] == [[None, None]]

    assert server.http.post(f"{path}/resume").json()["state"] == "running"
    wait_for(lambda: server.status(sweep)["counts"]["done"] > cancelled["counts"]["done"] + 2)
    assert server.http.delete(path).status_code == 204
    for gone in (path, f"{path}/results", f"{path}/grid", "/v1/sweeps/%00", "/v1/simulations/%00"):
        problem(server.http.get(gone), 404)


def test_cancelling_a_finished_sweep_changes_nothing(server, done):
    before = server.get(done)
    assert server.http.post(f"{done}/cancel").json() == before
    assert server.http.post(f"{done}/resume").json() == before


def test_the_resolved_spec_repeats_the_sweep_from_stored_results(server, done):
    again = server.submit(server.get(f"{done}/spec"))
    assert server.wait(again)["counts"]["reused"] == 144
    assert server.rows(again) == server.get(f"{done}/results")["rows"]


def test_a_name_is_only_ever_text(server):
    name = '=1+1 "x"; DROP TABLE sweeps; ../é $\\frac{$ <b>'
    sweep = server.submit(tiny_spec(name=name))
    assert server.wait(sweep)["name"] == name
    download = server.http.get(f"/v1/sweeps/{sweep}/results?format=json")
    expected = f'attachment; filename="1-1-x-DROP-TABLE-sweeps-frac-b-{sweep}.json"'
    assert download.headers["content-disposition"] == expected
    assert json.loads(download.text)["isletsweep"]["spec"]["name"] == name
    figure = server.http.get(f"/v1/sweeps/{sweep}/figure.svg")
    assert figure.status_code == 200
    assert "<b>" not in figure.text


def test_every_example_that_the_api_offers_is_valid(server):
    body = server.get("/openapi.json")["paths"]["/v1/sweeps"]["post"]["requestBody"]["content"]
    specs = [each["value"] for each in body["application/json"]["examples"].values()]
    specs += [each["spec"] for each in server.get("/v1/examples")["examples"]]
    texts = [each["value"] for each in body["text/plain"]["examples"].values()]
    texts += map(json.dumps, specs)
    assert len(texts) > 15
    for text in texts:
        assert server.http.post("/v1/sweeps?dry_run=true", content=text).json()["points"] > 1
