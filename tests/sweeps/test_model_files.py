"""A spec whose model is a file."""

import pytest

from isletsweep import InputError
from isletsweep.store import sweeps
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import load_spec, validate_spec
from isletsweep.sweeps.tasks.compute import compute_result
from tests.store.desk import Desk
from tests.sweeps.specs import ODE, file_spec, first_inputs, planned


def test_a_file_is_keyed_by_its_content_and_roles_alone():
    plain = first_inputs(file_spec())
    same = [
        file_spec(name="renamed.ODE"),
        file_spec(model={"voltage": "V", "capacitance": "CM", "rhythm": 30}),
        file_spec(parameters={"EPS": 0.08}),
    ]
    other = [
        file_spec(ODE.replace("0.08", "0.09")),
        file_spec(model={"signal": "w"}),
        file_spec(model={"capacitance": 2}),
    ]
    assert [first_inputs(each) == plain for each in same + other] == [True] * 3 + [False] * 3


@pytest.mark.parametrize(
    ("parameters", "constants"),
    [
        ({"EPS": 0.1}, {"eps": 0.1}),
        ({"Eps2": 0.1}, {"eps2": 0.1}),
        ({"p1": 0.6}, {"p1": 0.6}),
        ({"p1-pop1": 0.6}, {"p11": 0.6}),
        ({"ic": 3}, {}),
        ({"IC": 3}, {"ic": 3}),
        ({"PERIOD": 0.5}, {"period": 0.5}),
    ],
)
def test_a_key_sets_the_constant_that_it_names(parameters, constants):
    assert first_inputs(file_spec(parameters=parameters))["constants"] == constants


@pytest.mark.parametrize(
    ("spec", "field", "remedy"),
    [
        (file_spec(parameters={"G": 0.5}), "parameters.G", "no drive"),
        (file_spec(model={"drive": "drive"}), "parameters.G", "required"),
        (file_spec(parameters={"eps": 1, "EPS": 2}), "parameters.EPS", "same as eps"),
        (file_spec(ODE.replace("period", "R"), parameters={"R": 1}), "parameters.R", "as r:"),
        (file_spec(model={"signal": "x"}), "model.signal", "v, w"),
        (file_spec(model={"capacitance": -1}), "model.capacitance", "greater than 0"),
        (file_spec(ODE.replace("drive +", "delay(v,1) +")), "model.file", "line 2"),
        (file_spec() | {"model": "cell.ode"}, "model", "never opens a path"),
        (file_spec() | {"model": {"file": "cell.ode"}}, "model.file", "never opens a path"),
    ],
)
def test_a_wrong_key_is_named(spec, field, remedy):
    with pytest.raises(InputError) as caught:
        planned(spec)
    assert (caught.value.field, remedy in caught.value.message) == (field, True)


def test_a_spec_on_disk_may_give_the_path_alone(tmp_path):
    (tmp_path / "cell.ode").write_text(ODE.replace("w", "ca"))
    (tmp_path / "spec.toml").write_text('model = "cell.ode"\nparameters.g_coup = 0.1')
    assert load_spec(tmp_path / "spec.toml").cell_model.variables == ("v", "ca")


def test_a_stored_sweep_holds_all_that_a_worker_needs(database):
    desk = Desk(database)
    sweep = sweeps.submit(database, planned(file_spec(parameters={"drive": [0, 0.8]})))
    desk.settle()
    blobs = sweeps.plan_of(database, sweep).bulk.blobs
    desk.finish(sweep, lambda claim: compute_result(claim.inputs, blobs))
    assert desk.column(sweep, "regime") == ["quiescent", "synchronised"]
    assert "G" not in desk.rows(sweep)[0]


def test_checking_a_spec_runs_no_cell_and_a_survey_does():
    spec = validate_spec(file_spec(ODE.replace("@ total=600\n", "")))
    assert not spec.simulation.is_settled(spec.cell_model)
    survey(spec)
    # A FitzHugh-Nagumo cell with these constants has a period of 36.5, and a longer first cycle.
    assert spec.simulation.t_max == pytest.approx(12 * 36.5, rel=0.1)
