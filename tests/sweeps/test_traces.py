"""A trace is a second run of a stored point."""

import gzip
import json
from dataclasses import replace

from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks.compute import compute_result, compute_trace
from tests.harness.site import tiny_spec


def traced(spec, **stored_elsewhere):
    plan = survey(validate_spec(spec))[0]
    inputs = plan.recipe.inputs(plan.space.point(0))
    stored = replace(compute_result(inputs, {}), **stored_elsewhere)
    return json.loads(gzip.decompress(compute_trace(inputs, {}, [], stored)))


def test_a_run_that_differs_from_the_stored_features_says_so():
    assert traced(tiny_spec())["note"] is None
    note = traced(tiny_spec(), metrics={"P": 7.5, "R": 0.5}, cpu="another CPU")["note"]
    assert "stored result is P = 7.5000" in note
    assert "another CPU" in note


def test_a_long_run_is_watched_at_a_bounded_number_of_times():
    trace = traced(tiny_spec(parameters={"G": 0.1}, simulation={"t_max": 2_000_000}))
    assert len(trace["watched_t"]) == 120_001
    assert [cell["population"] for cell in trace["cells"]] == [1, 2]


def test_a_trace_names_its_point():
    assert traced(tiny_spec())["caption"] == "49 cells: G = 0.4, g_coup = 10 pS"
    point = {"g_L1": 55, "g_K_spread": 0.1, "junction_loss": 0.25, "swaps": "converged", "ic": 2}
    assert traced(tiny_spec(parameters=point | {"realisation": 3}))["caption"] == (
        "49 cells: G = 0.4, g_coup = 10 pS, g_L1 = 55 pS, g_K_spread = 0.1, junction_loss = 0.25, "
        "swaps = converged, realisation = 3, ic = 2"
    )
