"""How long a user waits, beside another checkout: python -m benchmarks.start [FOLDER]

Each time is wall time. The quickstart's is that of a whole process, on all cores.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.markdown import show
from isletsweep.runtime.machine import cores, cpu_name

RUN = "from isletsweep_cli.main import main\nif __name__ == '__main__': main()"
TRACE = """
import time, isletsweep
sweep = isletsweep.run("quickstart", progress=False)
simulation, began = sweep.to_dataframe()["simulation"].iloc[-1], time.perf_counter()
sweep.trace(simulation)
print(time.perf_counter() - began)
"""
MIX = """
from benchmarks.tasks import whole_task_seconds
spec = {"parameters": {"G": [0.3, 0.42, 0.52], "g_coup": [1, 2, 10], "swaps": 120}}
print(sum(whole_task_seconds(spec)))
"""


def waits(checkout):
    """Yields each wait's name and time, so that checkouts can take turns: speed drifts."""
    with tempfile.TemporaryDirectory() as folder:
        parts = "core", "api", "cli", "worker", "."
        paths = [str(checkout.resolve() / part) for part in parts]
        own = {"PYTHONPATH": os.pathsep.join(paths), "NUMBA_CACHE_DIR": f"{folder}/kernels"}
        own["ISLETSWEEP_DATABASE_URL"] = f"sqlite:///{folder}/data/sweeps.db"
        (script := Path(folder, "command.py")).write_text(RUN)

        def python(*words):
            given = {"env": os.environ | own, "cwd": folder, "check": True, "capture_output": True}
            return subprocess.run([sys.executable, *words], **given).stdout

        def quickstart():
            shutil.rmtree(data := Path(folder, "data"), ignore_errors=True)
            data.mkdir()
            began = time.perf_counter()
            python(script, "run", "quickstart")
            return time.perf_counter() - began

        python("-m", "compileall", "-q", *paths[:-1])
        yield "the quickstart, compiling", quickstart()
        yield "its first trace", float(python("-c", TRACE))
        for _ in range(3):
            yield "the quickstart, compiled", quickstart()
            yield "nine tasks in turn, on one core", float(python("-c", MIX))


if __name__ == "__main__":
    checkouts = [Path(__file__).parents[1], *map(Path, sys.argv[1:2])]
    best = {}
    for _ in range(int(os.environ.get("ROUNDS", 3))):
        for turn in zip(*map(waits, checkouts), strict=True):
            (name, *_), times = zip(*turn, strict=True)
            best[name] = np.minimum(best.get(name, np.inf), times)
    print(f"{cores()} cores of {cpu_name()}.")
    rows = (
        (name, *(f"{x:.2f}" for x in each), f"{each[-1] / each[0]:.2f}x")
        for name, each in best.items()
    )
    show(["wait", "this (s)", *["the other (s)"] * (len(checkouts) - 1), "ratio"], rows)
