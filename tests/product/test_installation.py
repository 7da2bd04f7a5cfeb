"""The package works outside the checkout. Its dependencies are borrowed from this environment."""

import shutil
import subprocess
import sys
import sysconfig
import venv
from contextlib import suppress

import pytest

from isletsweep.compiler.jit import cache_folders
from tests.harness.site import Server, tiny_spec
from tests.reference import ROOT


def call(*command, **options):
    done = subprocess.run([*map(str, command)], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
@pytest.mark.slow
def test_an_installed_package_runs_and_serves(site, source):
    if source == "wheel":
        call(sys.executable, "-m", "build", "--no-isolation", "--outdir", site.folder, ROOT)
        (package,) = site.folder.glob("*.whl")
    elif (ROOT / ".git").exists():
        package = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is no git checkout. Run the tests in a clone.")
    home = site.folder / "environment"
    venv.create(home)
    (library,) = home.glob("lib/python*/site-packages")
    # A path file adds no other path file, so the editable install of this checkout stays unseen.
    (library / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    options = ["--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed"]
    call(home / "bin/python", "-m", "pip", "install", *options, package)

    with suppress(OSError):  # One kernel is left out, to show that kernels compile there.
        kernels = library / "isletsweep" / "__pycache__" / "kernels"
        left_out = shutil.ignore_patterns("*.draft", *["*.prominence.*"] * (source == "wheel"))
        shutil.copytree(cache_folders()[0], kernels, ignore=left_out)

    here = {"cwd": site.folder, "env": site.environment()}
    assert str(home) in call(
        home / "bin/python", "-c", "import isletsweep as i; print(i.__file__)", **here
    )
    command = home / "bin/isletsweep"
    assert "done, 2 of 2 points" in call(command, "run", site.write(tiny_spec()), **here)
    site.processes.append(server := Server([command, "serve"], site.folder / "log", **here))
    server.start()
    assert server.wait(server.submit(tiny_spec(seed=1)))["counts"]["done"] == 2
    assert "main-sweep" in [each["name"] for each in server.get("/v1/examples")["examples"]]
    assert "<title>" in server.http.get("/").text
