"""Other CPUs, and the cache. Each case needs processes of its own."""

import json
import os
import platform
import re
import shutil
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import llvmlite.binding
import pytest
from filelock import FileLock

from isletsweep.compiler import jit
from isletsweep.compiler.lanes import target_for
from isletsweep.simulation.solver import stepping
from tests.reference import ROOT

ON_A_CPU = """
import json, sys
from isletsweep.simulation.solver.stepping import advance
from tests.simulation.problems import LATTICE, irregular
from tests.simulation.test_accuracy import error_against_scipy

networks = dict(lattice=LATTICE, hub=irregular(weighted=False), weighted=irregular(weighted=True))
errors = [
    error_against_scipy(
        networks[network], 600, {"G": 0.5, "g_coup": 10}, method=method,
        precision=precision, rtol=rtol, atol=rtol / 10,
    )
    for method, precision, rtol, network in json.loads(sys.argv[1])
]
print(json.dumps([errors, advance.inspect_asm(advance.signatures[0])]))
"""
HASWELL = "+avx,+avx2,+fma,+sse4.2"
x86 = pytest.mark.skipif(platform.machine() != "x86_64", reason="these are x86 targets")


def python(code, *arguments, folder=ROOT, **environment):
    inherited = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    return subprocess.Popen(
        [sys.executable, "-W", "error", "-c", code, *arguments],
        cwd=folder,
        env=inherited | {name: str(value) for name, value in environment.items()},
        stdout=subprocess.PIPE,
        text=True,
    )


def answer(process):
    output, _ = process.communicate()
    assert process.returncode == 0
    return json.loads(output)


def on_a_cpu(cases, cache, **environment):
    errors, assembly = answer(
        python(ON_A_CPU, json.dumps(cases), NUMBA_CACHE_DIR=cache, **environment)
    )
    for (*_, rtol, _), error in zip(cases, errors, strict=True):
        assert error < 2000 * rtol
    assert not re.search(r"\bexp2?f?\b", assembly), "it calls the scalar library"
    return assembly


@x86
@pytest.mark.slow
def test_avx2_is_right_and_uses_packed_instructions(tmp_path):
    if "+avx2" not in llvmlite.binding.get_host_cpu_features().flatten():
        pytest.skip("this CPU has no AVX2")
    cases = [("explicit", "float32", 1e-6, "lattice"), ("stiff", "float64", 1e-10, "hub")]
    assembly = on_a_cpu(cases, tmp_path, NUMBA_CPU_NAME="haswell", NUMBA_CPU_FEATURES=HASWELL)
    assert len(re.findall(r"vfmadd\d+ps\s.*%ymm", assembly)) > 200
    assert not re.search("vmaskmov|vpinsrb", assembly), "it stores or unpacks a mask slowly"
    assert "%zmm" not in assembly


@x86
@pytest.mark.slow
def test_a_generic_cpu_is_right_and_uses_packed_instructions(tmp_path):
    cases = [("explicit", "float32", 1e-6, "weighted"), ("stiff", "float32", 1e-6, "lattice")]
    assembly = on_a_cpu(cases, tmp_path, NUMBA_CPU_NAME="generic")
    assert len(re.findall(r"\smulps\s", assembly)) > 200
    assert "%ymm" not in assembly


@pytest.mark.skipif(not target_for("float32").avx512, reason="this CPU has no AVX-512")
@pytest.mark.slow
def test_avx512_uses_whole_vectors_and_no_gathers(tmp_path):
    assembly = on_a_cpu([("explicit", "float32", 1e-6, "hub")], tmp_path)
    assert len(re.findall(r"vfmadd\d+ps\s.*%zmm", assembly)) > 200
    assert re.search(r"vperm[it]2ps\s.*%zmm", assembly)
    assert "gather" not in assembly


CALL = """
import json
from isletsweep.outer import answer
print(json.dumps([answer(), "loaded" if answer.stats.cache_hits else "compiled"]))
"""


@pytest.fixture
def package(tmp_path):
    """A package with the real `jit`, and a kernel that depends on two other files."""
    folder = tmp_path / "isletsweep"
    (folder / "compiler").mkdir(parents=True)
    shutil.copy(jit.__file__, folder / "compiler")
    head = "from isletsweep.compiler.jit import kernel\nfrom isletsweep.{} import {}\n@kernel()\n"
    (folder / "__init__.py").touch()
    (folder / "base.py").write_text("BASE = 1")
    (folder / "inner.py").write_text(head.format("base", "BASE") + "def twice(): return 2 * BASE")
    (folder / "outer.py").write_text(head.format("inner", "twice") + "def answer(): return twice()")
    return folder


def call(package, **environment):
    home = {"XDG_CACHE_HOME": package.parent / "home", "HOME": package.parent / "home"}
    return python(CALL, folder=package.parent, PYTHONDONTWRITEBYTECODE=1, **home | environment)


def test_an_edit_to_any_file_behind_a_kernel_renews_it_and_no_other_edit_does(package):
    assert answer(call(package)) == [2, "compiled"]
    (package / "unrelated.py").write_text("pass")
    assert answer(call(package)) == [2, "loaded"]
    (package / "base.py").write_text("BASE = 4")
    assert answer(call(package)) == [8, "compiled"]


def test_the_solver_s_cache_depends_on_every_file_that_writes_its_code():
    folder = Path(stepping.__file__).parent
    only_python = {"__init__.py", "run.py", "choice.py", "timeline.py", "problem.py", "gauge.py"}
    writers = {file for file in folder.glob("*.py") if file.name not in only_python}
    assert writers <= set(jit._sources(Path(stepping.__file__)))


def test_of_processes_that_start_together_only_one_compiles(package):
    processes = [call(package) for _ in range(3)]
    assert sorted(map(answer, processes)) == [[2, "compiled"], [2, "loaded"], [2, "loaded"]]


def test_a_damaged_cache_file_is_replaced(package):
    answer(call(package))
    for file in package.rglob("*.kernel"):
        file.write_bytes(file.read_bytes()[:500])
    assert answer(call(package)) == [2, "compiled"]
    assert answer(call(package)) == [2, "loaded"]


def test_a_read_only_install_caches_at_home_and_works_with_no_home(package):
    (package / "__pycache__").touch()  # unlike permissions, a file in the way stops root too
    assert answer(call(package)) == [2, "compiled"]
    assert answer(call(package)) == [2, "loaded"]
    nowhere = package / "__pycache__" / "home"
    assert answer(call(package, XDG_CACHE_HOME=nowhere, HOME=nowhere)) == [2, "compiled"]


def test_warming_passes_over_what_another_process_compiles_and_comes_back_to_it(tmp_path):
    order, lock = [], FileLock(tmp_path / "kernel.lock")

    def taken():
        with ExitStack() as stack:
            jit._take_lock(stack, [tmp_path / "kernel.lock"])
            order.append("taken")

    def free():
        order.append("free")
        lock.release()

    lock.acquire()
    jit.warm([taken, free])
    assert order == ["free", "taken"]
