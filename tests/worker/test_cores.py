"""A long task borrows idle cores, and never more."""

import threading

import psutil

from isletsweep.pool import cores as sharing
from isletsweep.pool.process import SolverProcess
from tests.harness.processes import wait_for
from tests.harness.site import tiny_spec
from tests.worker.test_local import job


def test_idle_cores_are_lent_and_come_back_before_another_task_starts(monkeypatch):
    monkeypatch.setattr(sharing, "IDLE_SECONDS", 0)
    cores, started, ended = sharing.Cores(4), threading.Event(), threading.Event()

    def second():
        with cores.one():
            started.set()
            ended.wait()

    with cores.one() as threads:
        assert threads() == 4
        (other := threading.Thread(target=second)).start()
        wait_for(lambda: threads() == 1)
        assert not started.is_set()
        wait_for(lambda: threads() and started.is_set())
        assert threads() <= 3
        ended.set()
        other.join()
        assert threads() == 4


def test_a_solver_process_runs_the_threads_that_it_is_given_with_the_same_result():
    large = job(
        tiny_spec(network={"radius": 9}, parameters={"G": 0.6}, simulation={"t_max": 400_000})
    )
    solver, seen = SolverProcess(memory_mb=None), set()
    try:
        alone = solver.run(large, 3600, lambda: True)
        child = psutil.Process(solver.start()[0].pid)
        usual = {each.id for each in child.threads()}
        watching = threading.Event()

        def watch():
            while not watching.wait(0.0005):
                seen.update(each.id for each in child.threads())

        (watcher := threading.Thread(target=watch)).start()
        shared = solver.run(large, 3600, lambda: True, lambda: 2)
        watching.set()
        watcher.join()
    finally:
        solver.stop()
    assert seen - usual
    assert shared.metrics == alone.metrics
