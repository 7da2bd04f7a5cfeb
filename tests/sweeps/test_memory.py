"""A solver process computes task after task, so none may leave its samples behind."""

import gc
import tracemalloc

import pytest

from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks.compute import compute_result, record

VALUES = {"G": 0.6, "g_coup": 10}
KINDS = {
    "plain": {"metrics": ["hubs", "waves"]},
    "stiff": {"simulation": {"method": "stiff"}},
    "auto": {"simulation": {"t_max": "auto"}},
    "noise": {"parameters": VALUES | {"V_noise": 0.1}},
    "protocol": {"protocol": {"G": [[120_000, 0.1], [120_000, "swept"]]}, "metrics": ["response"]},
    "windows": {"windows": {"early": [0, 180_000], "late": [180_000, 360_000]}},
    "target": {"target": {"pick": "hubs", "share": 0.1, "remove": True}},
    "types": {"types": [{"name": name, "model": "srk"} for name in ("alpha", "beta")]},
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_task_frees_its_samples_without_the_garbage_collector(kind):
    plan, _ = survey(validate_spec({"network": {"radius": 3}, "parameters": VALUES} | KINDS[kind]))
    inputs = plan.recipe.inputs(plan.point(0))
    size = record(inputs, {}).signal.nbytes
    compute_result(inputs, {})
    gc.disable()
    tracemalloc.start()
    try:
        compute_result(inputs, {})
        assert tracemalloc.get_traced_memory()[0] < size / 4
    finally:
        tracemalloc.stop()
        gc.enable()
