"""A result is never taken for that of other equations."""

from dataclasses import replace

import pytest

from isletsweep import ConflictError
from isletsweep.models import MODELS, Constant
from isletsweep.store import progress, sweeps
from isletsweep.sweeps.planning.plan import Plan
from isletsweep.sweeps.tasks.cell_model import objection
from isletsweep.sweeps.tasks.compute import compute_result
from tests.store.desk import Desk, plan, points

SRK = MODELS["srk"]
EDITS = {
    "a formula": {"equations": lambda *given: [2 * rate for rate in SRK.equations(*given)]},
    "a default": {"constants": {**SRK.constants, "g_K": Constant(2600.0, "pS", "non_negative")}},
    "the initial state": {
        "initial_state": lambda cells, rng: SRK.initial_state(cells, rng) | {"n": [0.1] * cells}
    },
}


def first_inputs(made):
    return made.recipe.inputs(made.space.point(0))


@pytest.mark.parametrize("edit", EDITS)
def test_an_edited_model_reuses_nothing_and_computes_nothing_of_the_other(
    edit, database, monkeypatch
):
    desk, before = Desk(database), plan()
    first = desk.finish(desk.submit())
    assert objection(first_inputs(before), {}) is None
    monkeypatch.setitem(MODELS, "srk", replace(SRK, **EDITS[edit]))
    second = sweeps.submit_or_resume(database, plan())
    desk.settle()
    assert second != first
    assert desk.counts(second) == {"pending": 2}
    assert desk.column(first, "P") == [0.4, 0.9]
    assert "srk has other equations" in objection(first_inputs(before), {})
    with pytest.raises(ConflictError, match="other equations"):
        compute_result(first_inputs(before), {})


def test_a_server_with_other_defaults_plans_a_stored_sweep_with_its_own_values(monkeypatch):
    stored = plan(parameters={"g_K": 2600})
    monkeypatch.setitem(MODELS, "srk", replace(SRK, **EDITS["a default"]))
    assert first_inputs(Plan(stored.spec, stored.bulk, stored.facts)) == first_inputs(stored)


def test_a_process_that_lacks_the_model_or_a_metric_says_which():
    inputs = first_inputs(plan())
    assert "no model 'hr'" in objection(inputs | {"model": "hr"}, {})
    assert "no metric 'newer'" in objection(inputs | {"metrics": ["P", "newer"]}, {})


def test_a_dry_run_goes_by_the_timings_of_its_own_model_alone(database):
    def cost(model):
        return progress.preview(database, plan(points(1000), model=model), []).core_seconds

    desk, guessed = Desk(database), cost("fhn")
    desk.finish(desk.submit())
    assert (cost("srk"), cost("fhn")) == (250, guessed)
