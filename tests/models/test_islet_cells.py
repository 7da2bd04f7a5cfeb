"""The shipped alpha, beta and delta cells, against their authors' own files."""

import re
import shutil
import subprocess
import tomllib

import numpy as np
import pytest

from isletsweep import CellType, from_edges, read_model, simulate
from tests.models.support import (
    EXAMPLES,
    outside_files,
    start_of,
    watts_files,
    xppaut,
    xppaut_rates,
)

GLUCOSE = {1: (3, 150, 0.29, 0.05), 7: (0.6, 85, 0.27, 0.5), 11: (0.15, 25, 0.18, 0.5)}
HORMONES = {"insulin": "I", "glucagon": "G", "somatostatin": "S"}


def three_cells(glucose, **options):
    """The example's types, a cell of each, with the authors' first levels."""
    spec = tomllib.loads((EXAMPLES / "whole-islet.toml").read_text())
    types = []
    for each in spec["types"]:
        releases = {name: f"3 * {x.split()[0]}" for name, x in each["releases"].items()}
        model = read_model(EXAMPLES / each["model"]["file"])
        types.append(CellType(each["name"], model, False, releases, each["senses"]))
    constants = {key: x for key, x in spec["parameters"].items() if key.endswith("_clearance")}
    constants |= {"insulin_start": 48.04, "glucagon_start": 31.74, "somatostatin_start": 18.71}
    return simulate(
        from_edges([], cells=3),
        [1, 2, 3],
        model=types,
        g_coup=0,
        constants=constants | {"glucose": glucose},
        initial_state={x.name: {k: [v] for k, v in start_of(x.model).items()} for x in types},
        **{"t_max": 480_000, "transient": 0, "sample_interval": 10, "peak_prominence": 1} | options,
    )


@pytest.mark.slow
@pytest.mark.parametrize("glucose", GLUCOSE)
def test_three_cells_have_the_hormones_of_watts_file_in_xppaut(glucose):
    text = (watts_files() / "Figures3-5.ode").read_text()
    names = ("gkatpbara", "gkatpb", "gkatpbard", "ksercaa")
    for name, value in zip(names, GLUCOSE[glucose], strict=True):
        text, count = re.subn(f"(?m)^par {name}=.*", f"par {name}={value}", text)
        assert count == 1
    with xppaut(text) as judge:
        theirs = judge.run(total=480_000, dt=10, tol=1e-9, atol=1e-9)
    ours = three_cells(glucose, method="stiff").readouts
    for name, letter in HORMONES.items():
        assert ours[name].mean() == pytest.approx(theirs[letter].mean(), rel=0.02)


@pytest.mark.parametrize("name", ["watts-alpha", "watts-beta", "watts-delta", "riz-beta"])
def test_xppaut_reads_each_cell_as_we_do(name):
    path = EXAMPLES / f"{name}.ode"
    model = read_model(path, capacitance=1)
    state = {key: 1.1 * x for key, x in start_of(model).items()}
    with xppaut(path.read_text()) as judge:
        theirs = xppaut_rates(judge, [state[key.lower()] for key in judge.variables], 0)
    assert model.rates(state) == pytest.approx({k.lower(): x for k, x in theirs.items()}, rel=1e-9)


def test_the_human_beta_cell_has_the_rates_of_the_simula_version_in_octave():
    folder = outside_files("TEST_RIZ_FILES", "Baseline models/Riz_2014 of meistef's SIMULA models")
    if not shutil.which("octave"):
        pytest.skip("Octave is not installed.")
    names = re.findall(r"\w+", "hna hl ht mbk mkv mherg hherg hexose fbp triose a csub c v")
    model = read_model(EXAMPLES / "riz-beta.ode", capacitance=1)
    start = np.array([start_of(model)[name] for name in names])
    states = [start, *start * np.random.default_rng(0).uniform(0.05, 1.3, (30, len(names)))]
    calls = (f"printf('%.17g ', Riz2014_rhs(0, {x.tolist()}, p));" for x in states)
    script = (
        f"p = Riz2014_init_parameters(); printf('%g ', Riz2014_init_states()); {''.join(calls)}"
    )
    output = subprocess.check_output(["octave", "--eval", script], cwd=folder, text=True)
    first, *theirs = np.array(output.split(), float).reshape(-1, len(names))
    np.testing.assert_allclose(start, first)
    ours = [model.rates(dict(zip(names, x, strict=True))) for x in states]
    np.testing.assert_allclose([[x[name] for name in names] for x in ours], theirs, rtol=1e-7)
