"""What the commands say beside their results: warnings, settings, and why a sweep waits."""

import json
import sqlite3
import subprocess
import sys
from contextlib import closing

from isletsweep import Client
from isletsweep.results.exports.loading import read_provenance
from tests.harness.site import tiny_spec
from tests.store.freeze import FROZEN


def test_a_dry_run_shows_its_warnings_and_its_settings_with_units(site):
    done = site.call("run", site.write(tiny_spec()), "--dry-run")
    assert "transient = 5000 ms" in done.stdout
    assert done.stderr.startswith("warning: ")
    assert "15,000 ms" in done.stderr


def test_every_command_on_a_sweep_repeats_its_warning_once(site, server):
    site.settings["url"] = server.url
    submitted = site.call("submit", site.write(tiny_spec()), "--wait")
    sweep = submitted.stdout.strip()
    (warning,) = server.status(sweep)["warnings"]
    for done in (submitted, site.call("status", sweep), site.call("results", sweep, "-o", "a.csv")):
        assert done.stderr.count(f"warning: {warning}") == 1


def test_an_export_carries_the_warnings_and_results_repeats_them(site, server):
    server.wait(sweep := server.submit(tiny_spec()))
    (warning,) = server.status(sweep)["warnings"]
    stored = Client(server.url).sweep(sweep)
    for format in ("json", "parquet", "nc", "mat"):
        stored.export(path := site.folder / f"a.{format}")
        assert read_provenance(path)["warnings"] == [warning]
    assert json.loads(stored.to_xarray().attrs["isletsweep"])["warnings"] == [warning]
    assert site.call("results", "a.parquet").stderr.count(f"warning: {warning}") == 1


def test_resume_finishes_a_sweep_of_the_first_release_and_says_that_it_recomputes(site):
    with closing(sqlite3.connect(site.folder / "isletsweep.db")) as file:
        file.executescript((FROZEN / "0001-sqlite.sql").read_text(encoding="utf-8"))
    held = json.loads((FROZEN / "0001-sqlite.json").read_text())
    sweep = next(name for name, then in held.items() if then["state"] == "running")
    resumed = site.call("resume", sweep)
    assert "recomputed with version" in resumed.stderr
    assert ": done," in resumed.stdout


def test_a_command_that_only_watches_loads_no_heavy_library(site):
    with closing(sqlite3.connect(site.folder / "isletsweep.db")) as file:
        file.executescript((FROZEN / "0001-sqlite.sql").read_text(encoding="utf-8"))
    command = [sys.executable, "-X", "importtime", "-m", "isletsweep_cli", "status"]
    done = subprocess.run(command, cwd=site.folder, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "sqlalchemy" in loaded
    assert not loaded & {"httpx", "pandas", "numba", "matplotlib"}
