"""`isletsweep.run`, and the sweep that it returns."""

import json
import os
import re
import signal
import sqlite3
import sys
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import psutil
import pytest

import isletsweep
from isletsweep.client.watching import watch
from isletsweep.models import MODELS
from tests.harness.processes import has_ended, wait_for
from tests.harness.site import Site, tiny_spec

SPEC = tiny_spec(
    name="from Python",
    parameters={"G": np.array([0.4, 0.9]), "swaps": range(2), "g_K_spread": 0.1},
)
SLOW = tiny_spec(
    parameters={"G": 0.9, "g_coup": [10, 90_000, 90_001]},
    simulation={"method": "explicit"},
)


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def ran(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("ran")) as site, pytest.MonkeyPatch.context() as patch:
        patch.chdir(site.folder)
        site.sweep = isletsweep.run(SPEC, workers=1)
        patch.undo()
        yield site


def stored(folder, query):
    location = f"file:{folder}/isletsweep.db?mode=rw"
    with suppress(sqlite3.Error), closing(sqlite3.connect(location, uri=True)) as file, file:
        return file.execute(query).fetchall()
    return []


def test_the_sweep_is_finished_and_has_the_methods_of_a_servers(ran, server, tmp_path):
    here, there = ran.sweep, isletsweep.Client(server.url).submit(SPEC)
    there.wait(progress=False)
    assert here.wait().counts.done == 4
    assert here.spec() == there.spec()
    assert here.to_dataframe().equals(there.to_dataframe())
    assert here.to_xarray().equals(there.to_xarray())
    here.export("rows.csv")
    assert len((tmp_path / "rows.csv").read_text().splitlines()) == 5
    assert repr(here) == f"<Sweep {here.id} 'from Python': done, 4 of 4 points>"

    row = here.to_dataframe().iloc[-1]
    assert here.trace(row.simulation, cells=[3]) == there.trace(row.simulation, cells=[3])
    assert np.array_equal(*(each.recording(row.simulation).signal for each in (here, there)))


def test_it_shares_its_results_with_the_command_line(ran, monkeypatch, capsys):
    assert "Solving" not in ran.call("run", ran.write(ran.sweep.spec())).stderr
    monkeypatch.chdir(ran.folder)
    assert isletsweep.run("spec.json").id == ran.sweep.id
    (warning,) = ran.sweep.status().warnings
    assert f"warning: {warning}" in capsys.readouterr().err


def test_a_notebook_gets_one_line_that_is_written_over(ran, monkeypatch, capsys):
    # What Rich asks, to tell a notebook from a terminal.
    shell = type("ZMQInteractiveShell", (), {})()
    monkeypatch.setattr("builtins.get_ipython", lambda: shell, raising=False)
    done = ran.sweep.status()
    half = replace(done, state="running", counts=replace(done.counts, done=2, reused=0))
    watch(iter([half, half, done]).__next__, progress=True)
    lines = f"\r{'█' * 15}{'░' * 15} 2 of 4 points\r{'█' * 30} 4 of 4 points\n"
    assert capsys.readouterr().err == lines


def test_a_recording_repeats_its_row_with_every_cell(ran):
    row = ran.sweep.to_dataframe().iloc[-1]
    recording = ran.sweep.recording(row.simulation)
    found = isletsweep.features(recording)
    assert (found.P, found.R, recording.note) == (row.P, row.R, None)
    assert recording.signal.shape == (len(recording.t), row.cells)
    assert recording.positions.shape == (row.cells, 3)
    assert len(np.unique(recording.constants["g_K"])) == row.cells
    with pytest.raises(isletsweep.InputError, match="one row's `simulation`"):
        ran.sweep.recording(ran.sweep.to_dataframe()["simulation"])
    with pytest.raises(isletsweep.NotFoundError):
        ran.sweep.recording("0" * 32)


def test_a_recording_that_differs_from_its_row_says_so(tmp_path):
    (tmp_path / "pair.txt").write_text("0 1\n1 0\n")
    spec = tiny_spec(parameters={"G": 0.9}) | {"network": {"kind": "matrix", "file": "pair.txt"}}
    sweep = isletsweep.run(spec, progress=False)
    (tmp_path / "pair.txt").unlink()
    stored(tmp_path, "UPDATE results SET cpu = 'abacus', metrics = json_set(metrics, '$.P', 77)")
    with pytest.warns(UserWarning, match="stored result is P = 77.*abacus") as caught:
        recording = sweep.recording(sweep.to_dataframe()["simulation"][0])
    assert (recording.note, recording.signal.shape[1]) == (str(caught[0].message), 2)


def test_a_script_with_no_guard_runs_once_and_carries_on_after_an_interrupt(site):
    (site.folder / "signal.py").write_text("raise SystemExit('a file of the user was imported')")
    (site.folder / "scripts").mkdir()
    (site.folder / "scripts" / "study.py").write_text(
        f"import isletsweep\nprint('began')\nprint(isletsweep.run({SLOW}, workers=1))"
    )
    first = site.start("study.py", command=(sys.executable, "scripts/study.py"))
    before = first.until(lambda: stored(site.folder, "SELECT key, worker FROM results"))
    family = psutil.Process(first.popen.pid).children(recursive=True)
    first.stop(signal.SIGINT)
    assert "The same call carries on" in first.log
    wait_for(lambda: all(map(has_ended, family)), 60)
    assert not stored(site.folder, "SELECT id FROM tasks WHERE state = 'running'")

    assert first.start().popen.wait(300) == 0
    assert (first.log.count("began"), first.log.count("done, 3 of 3 points>")) == (2, 1)
    assert set(before) < set(stored(site.folder, "SELECT key, worker FROM results"))


@pytest.mark.parametrize("victim", ["script", "child"])
def test_neither_process_outlives_or_waits_for_the_other(site, victim):
    spec = json.dumps(SLOW | {"parameters": {"G": 0.9, "g_coup": 1e7}})
    program = f"import isletsweep; isletsweep.run({spec})"
    script = site.start("script", command=(sys.executable, "-c", program))
    script.until(lambda: stored(site.folder, "SELECT id FROM tasks WHERE state = 'running'"))
    family = psutil.Process(script.popen.pid).children(recursive=True)
    os.kill(script.popen.pid if victim == "script" else family[0].pid, signal.SIGKILL)
    script.popen.wait(60)
    wait_for(lambda: all(map(has_ended, family)), 60)
    assert victim == "script" or "UnavailableError: the process that solves ended" in script.log


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        (tiny_spec(parameters={"G": 7}), "parameters.G: 7.* is not allowed"),
        (tiny_spec(parameters={"G": {0.5}}), "cannot hold a set"),
        ("main-swep", "Did you mean 'main-sweep'"),
        ("absent.toml", "cannot read absent.toml"),
        ("single-cell", "a study is no sweep"),
        (None, "a dict, a path or an example's name"),
    ],
)
def test_bad_input_raises_before_anything_is_stored(tmp_path, spec, message):
    with pytest.raises(isletsweep.InputError, match=message):
        isletsweep.run(spec)
    assert not list(tmp_path.iterdir())


def test_a_model_that_only_this_process_has_is_refused(monkeypatch):
    srk = MODELS["srk"]
    constants = {**srk.constants, "g_K": replace(srk.constants["g_K"], default=2000.0)}
    monkeypatch.setitem(MODELS, "srk", replace(srk, constants=constants))
    with pytest.raises(isletsweep.InputError, match="changed in the running process"):
        isletsweep.run(tiny_spec())


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_no_solver_process_inherits_the_pipe_that_a_thread_waits_on(site):
    program = f"import isletsweep; isletsweep.run({SLOW}, workers=1)"
    script = site.start("script", command=(sys.executable, "-c", program))
    script.until(lambda: stored(site.folder, "SELECT key FROM results"))
    family = psutil.Process(script.popen.pid).children(recursive=True)
    assert {str(Path(f"/proc/{each.pid}/fd/0").readlink()) for each in family} == {"/dev/null"}


@pytest.mark.slow
def test_a_run_that_has_to_compile_says_so_and_for_how_long(capsys, tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "kernels"))
    isletsweep.run(tiny_spec(), workers=2)
    assert re.search(r"waiting: compiling the solver, for about \d+ s", capsys.readouterr().err)
