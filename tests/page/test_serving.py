"""What the page needs from the server, checked without a browser."""

import pytest
from matplotlib import colormaps
from matplotlib.colors import to_hex

from isletsweep.metrics.registry import METRICS, chosen, columns, declared
from isletsweep.results.palette import REGIME_COLOURS, SERIES
from tests.harness.site import tiny_spec

GRID = {"G": [0.3, 0.45, 0.6], "g_coup": [1, 1 / 3, 10], "ic": [0, 1]}


def test_the_big_script_is_compressed_and_sent_only_once(server):
    first = server.http.get("/static/lib/plotly.js")
    assert first.num_bytes_downloaded < len(first.content) / 2
    plain = server.http.get(first.url, headers={"Accept-Encoding": "identity"})
    assert (plain.content, plain.num_bytes_downloaded) == (first.content, len(first.content))
    again = server.http.get(first.url, headers={"If-None-Match": first.headers["ETag"]})
    assert (again.status_code, again.content) == (304, b"")


@pytest.mark.parametrize("path", ["/", "/docs"])
def test_a_page_may_run_only_the_servers_own_scripts(server, path):
    policy = server.http.get(path).headers["Content-Security-Policy"].split("; ")
    assert {"default-src 'none'", "script-src 'self'", "connect-src 'self'"} <= set(policy)


@pytest.mark.parametrize("name", ["..%2Fpage.py", "sweep", "lib/absent.js", "%00"])
def test_only_the_pages_files_are_served(server, name):
    assert server.http.get(f"/static/{name}").status_code == 404


def test_the_page_has_the_colours_of_the_figures(server):
    palette = server.get("/static/palette.json")
    assert (palette["regimes"], palette["populations"]) == (REGIME_COLOURS, list(SERIES))
    for metric in METRICS.values():
        wanted = [to_hex(colormaps[metric.colours](i / 8)) for i in range(9)]
        assert palette["ramps"][metric.colours][::2] == wanted


def test_the_page_and_the_reference_learn_every_metric_from_the_registry(server):
    sweep = server.submit(tiny_spec())
    told = server.get(f"/page/sweeps/{sweep}/metrics")
    row = server.get("/openapi.json")["components"]["schemas"]["ResultPage"]["properties"]["rows"]
    assert set(told) == set(columns(chosen(), 2)) - {"flags"}
    for column, meaning in told.items():
        metric, population = declared(column)
        assert (meaning["label"], meaning["population"]) == (metric.label, population)
        assert metric.definition in row["items"]["properties"][column]["description"]


@pytest.mark.parametrize(
    ("parameters", "address", "wanted"),
    [
        ({}, "", {"shown": ["G"], "y": "none", "curve": True, "maps": ["P", "R"]}),
        ({"swaps": [0, 2]}, "x=gone&left=R", {"shown": ["sortedness", "G"], "maps": ["R", "R"]}),
        ({"swaps": [0, 2]}, "x=G", {"shown": ["G", "sortedness"], "where": {}}),
        ({"g_coup": [1, 1e-7]}, "x=G&y=none&g_coup=1e-7", {"where": {"g_coup": 1e-7}}),
        ({"ic": [0, 1]}, "reduce=std&population=2", {"central": "median", "maps": ["P2", "R2"]}),
        ({"ic": [0, 1]}, "reduce=std&ic=1", {"where": {"ic": 1}, "reduce": "median"}),
    ],
)
def test_an_address_means_a_slice_that_has_a_grid(server, parameters, address, wanted):
    sweep = server.submit(tiny_spec(parameters=parameters))
    found = server.get(f"/page/sweeps/{sweep}/slice?{address}")
    assert {name: found[name] for name in wanted} == wanted
    filters = {f"where.{name}": value for name, value in found["where"].items()}
    grid = server.get(f"/v1/sweeps/{sweep}/grid", x=found["x"], y=found["y"], **filters)
    assert grid["where"] == found["where"]


def test_a_column_at_its_runs_mean_sortedness_leads_to_those_runs(server):
    parameters = {"swaps": [0, "converged"], "realisation": [0, 1, 2], "fraction": 0.3}
    server.wait(sweep := server.submit(tiny_spec(parameters=parameters)))
    rows, axes = server.rows(sweep), {"x": "sortedness", "y": "G"}
    means = server.get(f"/v1/sweeps/{sweep}/grid", **axes)["x"]
    assert means[0] not in [row["sortedness"] for row in rows]
    for mean, swaps in zip(means, parameters["swaps"], strict=True):
        found = server.get(f"/page/sweeps/{sweep}/runs", **axes, at=[mean + 0.001, 0.9])
        assert found["rows"] == [row for row in rows if (row["swaps"], row["G"]) == (swaps, 0.9)]
        assert found["place"] == {"sortedness": mean, "G": 0.9}


@pytest.mark.parametrize("refine", [None, {"resolution": 0.05}])
def test_filtered_pages_hold_each_matching_row_once(server, refine):
    sweep = server.submit(tiny_spec(parameters=GRID, simulation={"t_max": 120_000}, refine=refine))
    server.wait(sweep)
    wanted = [row for row in server.rows(sweep) if row["g_coup"] == 1 / 3 and row["ic"] == 1]
    assert (len(wanted) > 3) == bool(refine)

    path, query = f"/v1/sweeps/{sweep}/results", {"g_coup": "0.333", "ic": 1, "limit": 2}
    pages = [server.get(path, **query)]
    while pages[-1]["next"] is not None:
        pages.append(server.get(path, **query, after=pages[-1]["next"]))
    assert [page["rows"] for page in pages] == [wanted[i : i + 2] for i in range(0, len(wanted), 2)]


@pytest.mark.parametrize(
    ("query", "field", "words"),
    [
        ("limt=5", "limt", "Did you mean 'limit'?"),
        ("g_coup=7", "g_coup", "Choose from: 1, 10"),
        ("G=0.4", "G", "sampled or refined"),
        ("g_coup=1&format=csv", "g_coup", "the whole sweep"),
    ],
)
def test_a_filter_that_cannot_apply_is_refused(server, query, field, words):
    parameters = {"G": {"low": 0.3, "high": 0.6}, "g_coup": [1, 10]}
    sweep = server.submit(tiny_spec(samples=1, parameters=parameters))
    answer = server.http.get(f"/v1/sweeps/{sweep}/results?{query}")
    assert (answer.status_code, answer.json()["errors"][0]["field"]) == (422, field)
    assert words in answer.json()["detail"]
