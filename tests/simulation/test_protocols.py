import subprocess
import sys
from itertools import pairwise

import numpy as np
import pytest

from isletsweep.errors import InputError
from isletsweep.models import MODELS
from isletsweep.simulation import Silence
from isletsweep.simulation.protocols import checked
from tests.simulation.problems import LATTICE, layout_of, scipy_solution, start
from tests.simulation.test_accuracy import both_methods, whole_run
from tests.simulation.test_own_models import own_model

LAYOUT = layout_of(LATTICE)
G_K = np.linspace(2300, 2700, LATTICE.cells)


@both_methods
def test_steps_and_ramps_follow_scipy_together_with_silencing(method):
    protocol = {
        "G": [[100, 0.2], [100, "swept"]],
        "g_coup": [[200, "swept"], [350, 0]],
        "g_K2": [[50, "swept"], [300, 1500]],
        "g_K": [[250, "swept"], [250, 3000]],
        "S_n": [[0, 5], [400, "swept"]],
    }
    silenced, numerics = [0, 7], {"method": method, "rtol": 1e-6, "atol": 1e-7}
    physics = {"G": 0.6, "g_coup": 50, "constants": {"g_K": G_K}}
    silence = Silence(silenced, 150, 300, -70)
    run = whole_run(LATTICE, 400, protocol=protocol, silence=silence, **physics, **numerics)

    def settings(t, began):
        falling = G_K + np.interp(t, [50, 300], [0, 1]) * (1500 - G_K)
        g_K = np.where(LAYOUT == 2, falling, G_K if began < 250 else 3000)
        return {
            "G": 0.2 if began < 100 else 0.6,
            "g_coup": np.interp(t, [200, 350], [50, 0]),
            "g_K": g_K,
            "S_n": np.interp(t, [0, 400], [5, 5.6]),
        }

    state = start(LATTICE)
    for first, last in pairwise(range(0, 41, 5)):
        times, clamped = run.watched_t[first : last + 1], silenced if 15 <= first < 30 else []
        state["V"][clamped] = -70
        changes = lambda t, began=times[0]: settings(t, began)  # noqa: E731
        expected = scipy_solution(
            LATTICE, state, times, silenced=clamped, changes=changes, **physics
        )
        for name, x in run.watched.items():
            assert np.abs(x[first:last] - expected[name][:-1]).max() < 2e-4 * np.ptp(x)
        state = {name: x[-1].copy() for name, x in expected.items()}
    assert np.flatnonzero(run.silenced).tolist() == silenced
    assert run.protocol["G"] == [(100, 0.2), (100, "swept")]


def test_a_pulse_far_shorter_than_a_step_is_felt():
    physics = {"G": 0.1, "g_coup": 10, "t_max": 300_000}
    pulse = [[240_000, "swept"], [240_000, 20_000], [240_020, 20_000], [240_020, "swept"]]
    rest, kicked = (
        whole_run(LATTICE, **physics, protocol=protocol, sample_interval=100).signal
        for protocol in ({}, {"g_Ca": pulse})
    )
    np.testing.assert_allclose(kicked[:2400], rest[:2400], rtol=1e-3)
    assert (kicked[2401] > rest[2401] + 0.005).all()


def test_given_entries_replace_those_of_the_model_in_any_spelling():
    default = {"gk": [(0, 1), (5, 2)], "gl": [(3, 4)]}
    model = own_model(None, {"v": 0}, {"gk": 1, "gl": 1}, protocol=default, any_case=True)
    assert checked(None, model) == default
    found = checked({"GK": [[1, "swept"]], "gl-pop2": [[0, 7]]}, model)
    assert found == {"GK": [(1, "swept")], "gl": [(3, 4)], "gl-pop2": [(0, 7)]}
    assert checked(found, model) == found
    with pytest.raises(InputError, match="no drive"):
        checked({"G": [[0, 1]]}, model)


@pytest.mark.parametrize(
    ("protocol", "message"),
    [
        ([[0, 1]], "must map names"),
        ({"g_k": [[0, 1]]}, "Did you mean 'g_K'"),
        ({"G": 0.5}, "list of"),
        ({"G": []}, "list of"),
        ({"G": [0, 0.5]}, "list of"),
        ({"G": [[0, 1.5]]}, "from 0 to 1"),
        ({"g_coup": [[0, -1]]}, "at least 0"),
        ({"C_m": [[0, "swept"], [1, 0]]}, "above 0"),
        ({"G": [[0, "sweep"]]}, '"swept"'),
        ({"G": [[0, float("nan")]]}, "finite"),
        ({"G": [[-1, 0]]}, "at least 0"),
        ({"G": [[5, 0], [4, 1]]}, "must not fall"),
        ({"G": [[5, 0], [5, 1], [5, 0]]}, "three points"),
        ({"g_L2": [[0, 1]], "g_L-pop2": [[0, 2]]}, "the same as g_L2"),
    ],
)
def test_a_wrong_protocol_is_refused_with_its_cause(protocol, message):
    with pytest.raises(InputError, match=message) as error:
        checked(protocol, MODELS["srk"])
    assert error.value.field.startswith("protocol")


def test_checking_a_protocol_does_not_import_numba():
    code = "import sys, isletsweep.simulation.protocols; sys.exit('numba' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
