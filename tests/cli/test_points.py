"""One point of a sweep: its table of cells, its islet and its film."""

import io
import json

import pandas as pd
import pytest
from PIL import Image

import isletsweep
from isletsweep_cli.plotting import Detail, Lines, View, plot
from isletsweep_cli.points import export_cells
from tests.harness.site import tiny_spec

SPEC = tiny_spec(parameters={"g_K_spread": 0.05, "ic": [0, 1]}, simulation={"t_max": 120_000})
POINT = ["G=0.9", "ic=1"]


@pytest.fixture(scope="module")
def sweep(server):
    server.wait(sweep := server.submit(SPEC))
    return sweep


def test_the_table_of_cells_adds_up_to_its_row_in_every_format(site, server, sweep, tmp_path):
    row = server.rows(sweep)[-1]
    printed = site.call("cells", sweep, "--url", server.url, *(f"--where={each}" for each in POINT))
    table = pd.read_csv(io.StringIO(printed.stdout))
    assert table["cell"].tolist() == list(range(row["cells"]))
    assert table["amplitude"].mean() == pytest.approx(row["amplitude"])
    assert table["g_K"].nunique() == row["cells"]

    by_id = [f"simulation={row['simulation']}"]
    for name in ("cells.json", "cells.parquet"):
        export_cells(server.url, sweep, by_id, tmp_path / name, False)
    as_json = pd.DataFrame(json.loads((tmp_path / "cells.json").read_text())["cells"])
    for other in (as_json, pd.read_parquet(tmp_path / "cells.parquet")):
        pd.testing.assert_frame_equal(other.astype(float), table.astype(float))


def drawn(server, sweep, out, where=POINT, trace=False, colour=None, links=False):
    view = View(None, None, None, where, "median", [])
    plot(
        server.url,
        [sweep],
        out,
        Lines(None, None, [], False),
        view,
        Detail(trace, [], colour, links),
        None,
        False,
    )
    return out


def test_plot_colours_the_islet_and_films_it(server, sweep, tmp_path):
    plain = drawn(server, sweep, tmp_path / "a.png", colour="population")
    coloured = drawn(server, sweep, tmp_path / "b.png", colour="g_K")
    linked = drawn(server, sweep, tmp_path / "c.png", colour="g_K", links=True)
    assert len({each.read_bytes() for each in (plain, coloured, linked)}) == 3
    with Image.open(drawn(server, sweep, tmp_path / "wave.gif")) as film:
        assert film.n_frames > 10


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.png", {"colour": "g_k"}, "Did you mean 'g_K'"),
        ("a.png", {"colour": "lag", "trace": True}, "two figures"),
        ("a.gif", {"links": True}, "plays the signal"),
        ("a.gif", {"where": ["G=0.9"]}, "Add --where ic=VALUE, with one of: 0, 1"),
        ("a.gif", {"where": ["glucose=1"]}, "unknown axis 'glucose'"),
        ("folder", {"links": True}, "needs a file"),
    ],
)
def test_a_picture_that_cannot_be_drawn_says_why(server, sweep, tmp_path, name, options, message):
    with pytest.raises(isletsweep.InputError, match=message):
        drawn(server, sweep, tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


def test_a_point_is_found_in_a_sweep_that_has_no_G(server, tmp_path):
    spec = {"model": "iom", "network": {"radius": 1.5}, "parameters": {"g_coup": [10, 20]}}
    server.wait(sweep := server.submit(spec | {"simulation": {"t_max": 20_000}}))
    out = drawn(server, sweep, tmp_path / "trace.png", where=["g_coup=20"], trace=True)
    assert out.read_bytes().startswith(b"\x89PNG")
