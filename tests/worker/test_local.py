"""Faults on one machine: `isletsweep run`, and the solver's process."""

import json
import signal
import sqlite3
import sys
from contextlib import closing, suppress

import psutil
import pytest

from isletsweep.pool.process import Job, SolverProcess
from isletsweep.store.database import Database
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks.outcome import Failure, Result
from tests.harness.audit import audit
from tests.harness.processes import has_ended, wait_for
from tests.harness.site import COMMAND, tiny_spec
from tests.store.desk import at_once
from tests.worker.specs import SMALL, stuck


def count(site, state):
    location = f"file:{site.folder}/isletsweep.db?mode=rw"
    with suppress(sqlite3.OperationalError), closing(sqlite3.connect(location, uri=True)) as file:
        return file.execute("SELECT count(*) FROM tasks WHERE state = ?", [state]).fetchone()[0]
    return 0


def job(spec):
    plan, _ = survey(validate_spec(spec))
    return Job(plan.recipe.inputs(plan.space.point(0)), {})


def test_a_run_that_is_interrupted_or_killed_carries_on_to_the_same_rows(site):
    # The first point is quick and the next are slow, which leaves time to interrupt the run.
    spec = tiny_spec(
        parameters={"G": 0.9, "g_coup": [10, *range(90_000, 90_006)]},
        simulation={"method": "explicit"},
    )
    command = ("run", site.write(spec), "--workers", 1, "--out")
    site.settings["lease_seconds"] = 86_400  # Nothing may wait for a lease to run out.

    first = site.start(*command, "out.json", command=[COMMAND])
    first.until(lambda: count(site, "done") and count(site, "running"))
    first.signal_solvers(signal.SIGSTOP)
    first.send(signal.SIGINT)
    assert first.popen.wait(120) == 130
    assert ("The same command carries on" in first.log, "Traceback" in first.log) == (True, False)
    assert count(site, "running") == 0

    second = site.start(*command, "out.json")
    second.until(second.solvers)
    second.kill()
    assert count(site, "running") > 0

    site.call(*command, "out.json")
    site.call(*command, "calm.json", database_url="sqlite:///calm.db")
    resumed, calm = (json.loads((site.folder / f"{n}.json").read_text()) for n in ("out", "calm"))
    assert resumed["rows"] == calm["rows"]
    with closing(Database(f"sqlite:///{site.folder}/isletsweep.db")) as database:
        audit(database)


def test_a_busy_solver_does_not_outlive_its_killed_parent(site):
    run = site.start("run", site.write(stuck([10, 1e5])), "--workers", 1, command=[COMMAND])
    run.until(lambda: count(site, "done") and count(site, "running"))
    (solver,) = run.solvers()
    began = solver.cpu_times().user
    wait_for(lambda: solver.cpu_times().user > began + 0.2)
    children = psutil.Process(run.popen.pid).children()
    run.popen.kill()
    try:
        wait_for(lambda: all(map(has_ended, children)), 60)
    finally:
        run.send(signal.SIGKILL)


def test_an_embedded_server_hands_its_work_back_on_sigterm(site):
    server = site.serve("--workers", 1, command=[COMMAND])
    server.submit(stuck())
    (solver,) = server.until(server.solvers)
    assert (server.stop(), "Traceback" in server.log) == (0, False)
    assert has_ended(solver)
    assert count(site, "pending") == 1


def test_points_over_the_memory_limit_fail_and_succeed_when_it_is_lifted(site):
    spec = site.write(tiny_spec())
    site.call("run", spec, "--out", "out.json", "--workers", 1, task_memory_mb=1, code=3)
    for row in json.loads((site.folder / "out.json").read_text())["rows"]:
        assert row["error"].startswith("out_of_memory: used more than ISLETSWEEP_TASK_MEMORY_MB")
    site.call("run", spec, "--workers", 1)
    assert count(site, "done") == 2


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can cap another process's memory")
def test_a_memory_error_costs_only_the_solver_process():
    small = job(SMALL)
    large = job(tiny_spec(simulation={"sample_interval": 0.004}))
    solver = SolverProcess(memory_mb=None)
    try:
        first = solver.run(small, 3600, lambda: True)
        child = psutil.Process(solver.start()[0].pid)
        cap = child.memory_info().vms + 100 * 2**20
        child.rlimit(psutil.RLIMIT_AS, (cap, cap))
        failure = solver.run(large, 3600, lambda: True)
        assert (failure.reason.split(":")[0], failure.crashed) == ("out_of_memory", True)
        assert has_ended(child)
        again = solver.run(small, 3600, lambda: True)
    finally:
        solver.stop()
    assert isinstance(first, Result)
    assert again.metrics == first.metrics


@pytest.mark.slow
def test_a_solver_that_is_compiled_within_a_task_is_not_said_to_compile_on(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    types = [{"name": name, "model": "srk"} for name in ("one", "other")]
    spec = tiny_spec(types=types, parameters={"G": 0.9}, simulation={"t_max": 2e7})
    solver, seen = SolverProcess(memory_mb=None), []

    def wanted():
        seen.append(solver.compiling)
        return bool(seen[-1]) or not any(seen)

    try:
        assert solver.run(job(spec), 3600, wanted) is None
    finally:
        solver.stop()
    assert max(filter(None, seen)) > 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("spec", "outcome"),
    [(tiny_spec(parameters={"G": 0.9}, simulation={"t_max": 2000}), Result), (stuck(), Failure)],
)
def test_the_time_limit_rests_while_a_task_compiles(tmp_path, monkeypatch, spec, outcome):
    """One of the two compiles the mixed islet's solver, and the other waits for it."""
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    types = [{"name": name, "model": "srk"} for name in ("one", "other")]

    def run():
        solver = SolverProcess(memory_mb=None)
        try:
            return type(solver.run(job(spec | {"types": types}), 4, lambda: True))
        finally:
            solver.stop()

    assert at_once(run, run) == [outcome, outcome]
