"""`isletsweep run`, and the commands that work on its database."""

import csv
import json
import subprocess
import sys

import pytest

from tests.harness.site import Site, tiny_spec

SPEC = tiny_spec(
    name="[bold]two[/bold] :cat: îlots",
    parameters={
        "G": [0.3, 0.6, 0.9],
        "g_coup": [2, 10],
        "swaps": [0, "converged"],
        "fraction": 0.3,
    },
    simulation={"t_max": 80_000},
)
FAILING = tiny_spec(parameters={"G": 0.5, "C_m": [5310, 1e-300]})


@pytest.fixture(scope="module")
def ran(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("ran")) as site:
        site.first = site.call("run", site.write(SPEC), "--out", "first.csv", "--workers", 2)
        yield site


def test_run_shows_progress_and_grids_and_writes_its_rows(ran):
    assert "12 of 12 points" in ran.first.stderr
    for expected in (SPEC["name"], "g_coup = 10", "P, peaks per cell", "R, synchrony", "quiescent"):
        assert expected in ran.first.stdout
    with (ran.folder / "first.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert [row["status"] for row in rows] == ["done"] * 12
    assert (float(rows[0]["P"]), float(rows[-1]["P"]) > 1) == (0, True)


def test_the_same_command_again_computes_nothing(ran, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    again = ran.call("run", "spec.json", "--out", "again.csv")
    assert "Solving" not in again.stderr
    assert ":cat: ?lots" in again.stdout
    assert (ran.folder / "again.csv").read_text() == (ran.folder / "first.csv").read_text()
    assert len(json.loads(ran.call("status", "--json").stdout)) == 1


def test_an_export_repeats_its_sweep_elsewhere_with_any_number_of_workers(ran, site):
    ran.call("results", "--out", "kept.parquet")
    site.call("run", ran.folder / "kept.parquet", "--workers", 1, "--out", "repeated.csv")
    assert (site.folder / "repeated.csv").read_text() == (ran.folder / "first.csv").read_text()


def test_plot_draws_a_set_a_heatmap_and_a_trace_with_no_server(ran):
    files = json.loads(ran.call("plot", "--out", "set", "--where", "g_coup=2", "--json").stdout)[
        "files"
    ]
    assert len(files) >= 4
    ran.call("results", "--out", "rows.json")
    ran.call(
        "plot",
        "rows.json",
        "-o",
        "R.svg",
        "--metric",
        "R",
        "--where",
        "g_coup=2",
        "--level",
        "R:0.8",
    )
    assert (ran.folder / "R.svg").read_text().startswith("<?xml")
    point = ["--where", "G=0.9", "--where", "g_coup=10"]
    assert "0, converged" in ran.call("plot", "--trace", *point, code=2).stderr
    ran.call(
        "plot", "--trace", *point, "--where", "swaps=converged", "--cell", 3, "-o", "trace.png"
    )
    for name in (*files, "trace.png"):
        assert (ran.folder / name).read_bytes().startswith(b"\x89PNG")


def test_failed_points_are_shown_and_change_the_exit_code(site):
    done = site.call("run", site.write(FAILING), "--out", "rows.json", code=3)
    assert "1 failed, first at C_m = 1e-300" in done.stdout
    rows = json.loads((site.folder / "rows.json").read_text())["rows"]
    assert [row["status"] for row in rows] == ["done", "failed"]
    assert rows[1]["error"][:20] in done.stdout


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("[parameters]\ng_coup = 1\nG = 1.5\n", [], "parameters.G (line 3): 1.5 is not allowed"),
        (
            "[network]\nlayouts = [[1]]\n[parameters]\ng_coup = 1\nG = 1\n",
            [],
            "(line 2): has length 1",
        ),
        ("parameters = { g_coup = 1, G = 1 }", ["--out", "rows.xlsx"], ".parquet"),
        ("parameters = { g_coup = 1, G = 1 }", ["--out", "absent/rows.csv"], "does not exist"),
        ("parameters = { g_coup = 1, G = 1 }", ["--figures", "spec.toml"], "Name a folder"),
        (None, [], "cannot read spec.toml"),
    ],
)
def test_bad_input_stops_before_anything_is_stored(site, text, options, message):
    if text:
        (site.folder / "spec.toml").write_text(text)
    assert message in site.call("run", "spec.toml", *options, code=2).stderr
    assert not list(site.folder.glob("*.db"))


def test_a_damaged_database_is_named_and_left_as_it_is(site):
    (path := site.folder / "isletsweep.db").write_text("a thesis, saved under the wrong name " * 9)
    assert "isletsweep.db: file is not a database" in site.call("run", "quickstart", code=1).stderr
    assert path.read_text().startswith("a thesis")


def test_a_dry_run_and_a_look_at_results_make_no_database(site):
    assert "48 points: 8 G x 6 swaps" in site.call("run", "quickstart", "--dry-run").stdout
    assert "no database" in site.call("results", code=2).stderr
    assert not list(site.folder.iterdir())


def test_an_example_is_written_with_its_data_and_never_over_an_edit(site):
    assert "measured-islet" in site.call("examples").stdout
    site.call("examples", "measured-islet")
    preview = json.loads(site.call("run", "measured-islet.toml", "--dry-run", "--json").stdout)
    beta_cells = (site.folder / "synthetic-islet.csv").read_text().count("\nbeta,")
    assert preview["networks"][0]["graph"]["cells"] == beta_cells
    (edited := site.folder / "measured-islet.toml").write_text("mine")
    assert "exists" in site.call("examples", "measured-islet", code=2).stderr
    assert edited.read_text() == "mine"
    assert "Did you mean 'main-sweep'?" in site.call("run", "main-swep", code=2).stderr


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "isletsweep_cli", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"numpy", "pydantic", "sqlalchemy", "httpx", "fastapi", "celery"}
