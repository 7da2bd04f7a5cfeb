"""Noise in a sweep."""

import numpy as np
import pytest

import isletsweep
from isletsweep.sweeps.tasks.inputs import key_of
from tests.sweeps.specs import ODE, file_spec, first_inputs

NOISY = ODE.replace("w' =", "par s=0\nwiener xi\nw' = s*xi +")


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_point_without_noise_shares_its_key_with_a_plain_sweep():
    def key(text=ODE, step=None, **parameters):
        return key_of(
            first_inputs(file_spec(text, parameters=parameters, simulation={"step": step}))
        )

    assert (
        key() == key(v_noise=[0, 0.1], step=0.1) != key(v_noise=0.1) != key(v_noise=0.1, step=0.1)
    )
    assert key(NOISY) == key(NOISY, step=0.1, s=0)
    assert key(NOISY, s=1) != key(NOISY, step=0.1, s=1)


def test_a_model_s_own_constant_keeps_its_name():
    text = ODE.replace("ic=0", "v_noise=0").replace("+ ic", "+ v_noise")
    own, ours = (
        first_inputs(file_spec(text, parameters={x: 1})) for x in ("v_noise", "islet-v_noise")
    )
    assert ("noise" in own, "noise" in ours) == (False, True)


def test_ic_numbers_the_noise_and_a_trace_is_the_path_of_its_row():
    state = {"v": [-1] * 7, "w": [0] * 7}
    spec = file_spec(
        parameters={"v_noise": 0.05},
        network={"kind": "sheet", "radius": 1},
        simulation={"initial_states": [state, state]},
    )
    sweep = isletsweep.run(spec, progress=False, workers=1)
    rows = sweep.to_dataframe()
    assert rows["R"].nunique() == 2
    for row in rows.itertuples():
        assert sweep.trace(row.simulation).note is None
        assert np.mean(sweep.recording(row.simulation).signal) == pytest.approx(row.mean_signal)
    assert "Itô" in sweep.methods()


@pytest.mark.slow
def test_verify_halves_the_step_and_finds_one_that_is_too_long():
    def verified(**settings):
        model = "par cm=1\nv' = -v/cm\n@ total=2000"
        simulation = {"sample_interval": 2, "peak_prominence": 20} | settings
        spec = file_spec(
            model, parameters={"v_noise": 1}, readouts={"power": "v^2"}, simulation=simulation
        )
        sweep = isletsweep.run(spec, progress=False, workers=1)
        return sweep.to_dataframe()["flags"][0], sweep.verify(points=1).set_index("metric")

    flags, found = verified()
    assert (flags, found["verdict"]["power_mean"]) == ("", "holds")
    assert "moves" not in {*found["verdict"]}
    flags, found = verified(step=1)
    assert (flags, found["verdict"]["power_mean"]) == ("long_step", "moves")
