"""A spec's `protocol`."""

import pytest

from isletsweep import InputError
from isletsweep.sweeps.tasks.compute import record
from tests.harness.site import tiny_spec
from tests.sweeps.specs import first_inputs, planned

STEP = [[0, 0.2], [60_000, 0.2], [60_000, "swept"]]
FIXED = [[0, 0.2], [60_000, 0.9]]


def spec(protocol, **parameters):
    made = tiny_spec(protocol=protocol, simulation={"t_max": 120_000, "transient": 40_000})
    return made | {"parameters": {"g_coup": 10} | parameters}


def test_an_islet_rests_until_the_step_to_its_swept_glucose():
    run = record(first_inputs(spec({"G": STEP}, G=0.9)), {})
    calcium = run.signal.mean(axis=1)
    assert calcium[run.t < 60_000].max() < 0.5 < calcium[run.t > 70_000].min()


def test_a_protocol_is_in_the_key_however_its_numbers_are_typed():
    typed = [[float(t), value] for t, value in STEP]
    one, same, other = (first_inputs(spec({"G": each}, G=0.9)) for each in (STEP, typed, FIXED))
    assert repr(one) == repr(same) != repr(other)


def test_a_protocol_that_sets_all_of_the_drive_needs_no_other():
    assert "G" not in planned(spec({"G": FIXED})).columns.names


@pytest.mark.parametrize(
    ("wrong", "field", "remedy"),
    [
        (spec({"G": STEP}), "parameters.G", "required"),
        (spec({"G": FIXED}, G=[0.5, 0.6]), "parameters.G", 'never takes the value "swept"'),
        (spec({"g_K": [[0, 2000]]}, G=1, g_K_spread=0.1), "parameters.g_K_spread", "no effect"),
        (spec({"G": [[0, 2]]}, G=1), "protocol.G", "0 to 1"),
        (spec({"gK": [[0, 2]]}, G=1), "protocol.gK", "Did you mean 'g_K'"),
        (spec({"G": [[5, 1], [4, 0]]}, G=1), "protocol.G", "must not fall"),
        (spec({"G": [0, 1]}, G=1), "protocol.G[0]", "a list"),
    ],
)
def test_a_wrong_protocol_is_named(wrong, field, remedy):
    with pytest.raises(InputError) as caught:
        planned(wrong)
    assert (caught.value.field, remedy in caught.value.message) == (field, True)


def test_a_change_after_the_end_is_warned_of():
    (warning,) = planned(spec({"G": [[0, 0], [5e5, 0], [5e5, 1]]})).facts.warnings
    assert "changes G at 500000, but the run ends at 120000 ms" in warning
