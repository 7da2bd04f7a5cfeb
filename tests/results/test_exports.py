"""Each export, read back by its usual library, equals the API's values."""

import json

import pandas as pd
import pytest
import xarray as xr
from scipy.io import loadmat

import isletsweep
from isletsweep.results.exports.formats import Export
from isletsweep.results.exports.writing import stream
from isletsweep.results.table import Shape
from isletsweep.sweeps.spec import load_spec
from tests.harness.site import tiny_spec

SPECS = {
    # An empty population and a failed point give nulls, and "converged" a column of mixed types.
    "grid": tiny_spec(
        name="îlots 島",
        parameters={"swaps": [0, "converged"], "fraction": [0, 0.3], "C_m": [5310, 1e-300]},
    ),
    "hypercube": tiny_spec(
        samples=5,
        parameters={
            "G": {"low": 0.3, "high": 0.9},
            "g_coup": [1, 2],
            "direction": {"choice": ["forward", "backward"]},
            "fraction2": 0.3,
        },
    ),
    "search": tiny_spec(
        simulation={"t_max": 80_000}, parameters={"G": [0.2, 0.9]}, refine={"resolution": 0.1}
    ),
    "swept network": tiny_spec() | {"network": {"kind": "barabasi_albert", "cells": [20, 30]}},
}


def from_netcdf(path):
    with xr.open_dataset(path) as dataset:
        return dataset.to_dataframe(dim_order=dataset["P"].dims).reset_index()


READERS = {
    "csv": pd.read_csv,
    "json": lambda path: pd.DataFrame(json.loads(path.read_text())["rows"]),
    "parquet": pd.read_parquet,
    "nc": from_netcdf,
    "mat": lambda path: pd.DataFrame(loadmat(path, simplify_cells=True)["results"]),
}


def plain(value):
    """Formats differ in how they spell a missing value, and a number in a column of text."""
    if getattr(value, "size", 1) == 0 or pd.isna(value) or value == "":
        return None
    return int(value) if isinstance(value, str) and value.isdigit() else value


@pytest.fixture(scope="module", params=SPECS)
def sweep(request, server):
    submitted = isletsweep.Client(server.url).submit(SPECS[request.param])
    submitted.wait(progress=False)
    return submitted


@pytest.mark.parametrize("format", READERS)
def test_an_export_equals_the_api_and_carries_its_spec(sweep, server, tmp_path, format):
    sweep.export(path := tmp_path / f"results.{format}")
    rows = server.get(f"/v1/sweeps/{sweep.id}/results")["rows"]
    read = READERS[format](path)[list(rows[0])].to_dict("records")
    assert [{name: plain(value) for name, value in row.items()} for row in read] == [
        row | {"flags": row["flags"] or None} for row in rows
    ]
    if format != "csv":
        assert load_spec(path).document() == sweep.spec()
    table, served = isletsweep.read_table(path), sweep.table()
    pd.testing.assert_frame_equal(table.frame, served.frame, check_exact=True)
    assert (list(table.axes), list(table.sampled)) == (list(served.axes), list(served.sampled))
    assert table.resolved == served.resolved


def test_a_half_planned_sweep_exports_in_every_format(site):
    server = site.serve("--workers", 0)
    spec = SPECS["hypercube"] | {"samples": 20_000}
    sweep = isletsweep.Client(server.url).submit(spec)
    sweep.cancel()
    planned = len(server.rows(sweep.id))
    assert planned < 40_000
    for format, read in READERS.items():
        sweep.export(path := site.folder / f"results.{format}")
        frame = read(path)
        assert len(frame) == (40_000 if format == "nc" else planned)
        assert "P" not in frame or frame["P"].isna().all()
        assert len(isletsweep.read_table(path).frame) == planned


def test_a_reason_cannot_run_as_a_spreadsheet_formula():
    export = Export(Shape(axes={}, columns=["G", "error"]), {}, [[{"G": -1, "error": "=1+1"}]])
    assert b"".join(stream(export, "csv")) == b"G,error\n-1,'=1+1\n"


def test_a_file_that_is_no_export_is_named(tmp_path):
    for suffix in ("parquet", "nc", "mat"):
        (path := tmp_path / f"notes.{suffix}").write_text("not results")
        with pytest.raises(isletsweep.InputError, match=f"notes.{suffix}: it is damaged"):
            load_spec(path)
