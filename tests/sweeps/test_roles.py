"""Metrics on request, and silencing the cells that have a role in the unsilenced run."""

import numpy as np
import pytest

from isletsweep import InputError, cell_metrics
from isletsweep.sweeps.tasks.compute import compute_result, record
from tests.sweeps.specs import first_inputs, planned

STEP = {"G": [[0, 0.2], [60_000, 0.2], [60_000, "swept"]]}
BASE = {
    "network": {"radius": 2.5},
    "parameters": {"G": 0.7, "g_coup": 5, "g_L_spread": 0.2},
    "protocol": STEP,
    "simulation": {"t_max": 200_000, "transient": 50_000},
}
HUBS = {"metrics": ["hubs"], "hubs": {"mean_degree": 6}}


@pytest.fixture(scope="module")
def cells():
    run = record(first_inputs(BASE), {})
    table = cell_metrics(
        run.t, run.signal, mean_degree=6, step=60_000, prominence=run.peak_prominence
    )
    return table.assign(population=run.layout)


def silenced(**silence):
    return record(first_inputs(BASE | HUBS | {"silence": silence}), {}).silenced


@pytest.mark.parametrize(
    ("pick", "role"),
    [("hubs", "hub"), ("initiators", "initiator"), ("first_responders", "first_responder")],
)
def test_with_no_share_exactly_the_cells_with_the_role_are_silenced(cells, pick, role):
    assert 0 < cells[role].mean() < 0.5
    assert silenced(pick=pick).tolist() == cells[role].tolist()


def test_a_share_takes_the_foremost_of_its_population(cells):
    own = cells["population"] == 2
    found = silenced(pick="hubs", share=0.25, population=2)
    assert (found.sum(), found[~own].any()) == (round(own.sum() / 4), False)
    assert cells["degree"][found].min() >= cells["degree"][own & ~found].max()


@pytest.mark.parametrize("share", [{}, {"share": 0.25}])
@pytest.mark.parametrize("pick", ["hubs", "initiators"])
def test_an_islet_at_rest_has_no_cell_to_silence(pick, share):
    resting = {"network": BASE["network"], "parameters": BASE["parameters"] | {"G": 0.1}}
    spec = resting | HUBS | {"silence": {"pick": pick} | share}
    assert not record(first_inputs(spec), {}).silenced.any()


def test_a_row_has_the_metrics_that_were_asked_for(cells):
    metrics = compute_result(first_inputs(BASE | HUBS), {}).metrics
    assert metrics["hub_share"] == np.mean(cells["hub"])
    assert metrics["mean_degree"] == pytest.approx(6, abs=0.1)
    assert "lag" not in metrics
    assert "hub_share" not in planned(BASE).columns.names


def test_hubs_with_no_threshold_are_warned_of():
    (warning,) = planned(BASE | {"metrics": ["hubs"]}).facts.warnings
    assert "hubs.mean_degree" in warning
    assert planned(BASE | HUBS).facts.warnings == []


SEARCH = {"parameters": {"G": [0.5, 0.7], "g_coup": 5}}


@pytest.mark.parametrize(
    ("changes", "field", "remedy"),
    [
        ({"metrics": ["hub"]}, "metrics[0]", "Did you mean 'hubs'?"),
        ({"hubs": {"correlation": 0.99}}, "hubs", 'metrics = ["hubs"]'),
        (HUBS | {"hubs": {"correlation": 1.5}}, "hubs.correlation", "below 1"),
        ({"metrics": ["response"], "protocol": {}}, "metrics", "needs a step"),
        ({"silence": {"pick": "first_responders"}, "simulation": {}}, "silence.pick", "transient"),
        (SEARCH | {"refine": {"resolution": 1, "metric": "period"}}, "refine.level", "Give one"),
        (
            SEARCH | {"refine": {"resolution": 1, "metric": "lag_spread", "level": 5}},
            "refine.metric",
            'metrics = ["waves"]',
        ),
    ],
)
def test_a_wrong_request_is_named(changes, field, remedy):
    with pytest.raises(InputError) as caught:
        planned(BASE | changes)
    assert (caught.value.field, remedy in caught.value.message) == (field, True)
