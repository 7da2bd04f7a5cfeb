"""Spikes and pauses, of a cell whose voltage is given as a formula of time."""

from dataclasses import replace

import numpy as np
import pytest

from isletsweep import features, simulate
from isletsweep.networks import Network
from tests.models.support import model_of

PAIR = Network(2, np.array([[0, 1]], np.int32))
# The voltage follows `target`. A burst lifts it by `lift`, and spikes ride on that.
MODEL = model_of(
    """
    par vk=-75, unit=1, height=0, gap=100, lift=25, cycle=30000, share=1, drift=0, beat=0
    on=(mod(t,cycle)<=(share*cycle))
    wave=height/2*sin(2*pi*t/gap)*(1-beat*(sin(t/700)>0))
    target=unit*(-65+drift*t+on*(lift+wave))
    v'=(target-v)/2
    c'=0
    init v=-65, c=1
    @ total=120000
    """,
    signal="c",
)


def run(t_max=120_000, model=MODEL, **constants):
    settings = {"t_max": t_max, "sample_interval": 100, "peak_prominence": 0.1}
    state = {"v": [-65 * constants.get("unit", 1)] * 2, "c": [1, 1]}
    return simulate(
        PAIR, [1, 1], model=model, g_coup=0, constants=constants, initial_state=state, **settings
    )


@pytest.mark.parametrize("gap", [50, 100, 1000, 1e5 / 256, 2500])
def test_spiking_of_any_period_is_seen_and_counted(gap):
    recording = run(height=20, gap=gap)
    assert np.diff(recording.spikes[:, 0]).sum() == pytest.approx(90_000 / gap, abs=1)
    found = features(recording)
    assert (found.activity, found.regime, found.flags) == (1, "tonic", "")


@pytest.mark.parametrize(
    "constants",
    [{}, {"drift": 3e-4}, {"height": 1}, {"lift": 0, "height": 5, "gap": 7500}],
    ids=["rest", "drift", "ripple", "slow wave"],
)
def test_what_is_no_spike_is_no_activity(constants):
    found = features(run(**constants))
    assert (found.activity, found.regime) == (0, "quiescent")
    assert found.flags == ("unsettled" if "drift" in constants else "")


@pytest.mark.parametrize("t_max", [120_000, 1_200_000])
def test_bursts_are_active_for_their_share_of_any_window(t_max):
    found = features(run(t_max, height=20, share=0.3))
    assert found.activity == pytest.approx(0.3, abs=0.01)
    assert (found.P, found.oscillating_share) == (0, 1)


def test_spikes_that_fade_and_return_on_one_plateau_are_no_bursts():
    found = features(run(height=8, beat=1))
    assert (found.activity, found.regime) == (1, "tonic")


def test_the_voltages_unit_makes_no_difference():
    in_volts = replace(MODEL, silent_voltage=-0.075, scales={"v": 0.01, "c": 1})
    assert features(run(model=in_volts, unit=1e-3, height=20)).activity == 1
    assert features(run(model=in_volts, unit=1e-3, height=1)).activity == 0


def test_a_recording_without_spikes_has_no_activity():
    found = features(replace(run(), spikes=None, voltage=np.empty((0, 0))))
    assert (found.activity, found.regime) == (None, "quiescent")
