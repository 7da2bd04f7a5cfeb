"""Dealing a sweep's points to shards."""

import numpy as np
import pytest

from isletsweep import InputError
from isletsweep.sweeps.planning import shards
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks.inputs import canonical
from tests.harness.site import tiny_spec


def planned(**changes):
    return survey(validate_spec(tiny_spec(**changes)))[0]


def span(count, stop=1):
    return {"start": 0.1, "stop": stop, "num": count}


def slowest(plan, count):
    """The dearest shard against the mean, if cost leaps with G, with weak coupling and by ic."""
    points = map(plan.space.point, range(plan.space.size))
    costs = [
        (1 + 9 * (p["G"] > 0.6)) / p["g_coup"] * p.get("C_m", 1) * (3 if p["ic"] == 1 else 1)
        for p in points
    ]
    return np.bincount(shards.owners(plan.recipe, count), costs).max() * count / sum(costs)


@pytest.mark.parametrize("count", [1, 3, 8, 24, 100])
def test_every_point_is_in_one_shard_and_sizes_differ_by_one_at_most(count):
    plan = planned(parameters={"G": span(8), "ic": [0, 1, 2]})
    parts = [
        shards.positions(plan.recipe, (number, count)).tolist() for number in range(1, count + 1)
    ]
    assert sorted(at for part in parts for at in part) == list(range(24))
    assert all(part == sorted(part) for part in parts)
    assert max(map(len, parts)) - min(map(len, parts)) <= 1


@pytest.mark.parametrize("count", [2, 3, 4, 8])
@pytest.mark.parametrize(
    "parameters",
    [
        {"G": span(8), "g_coup": [1, 2, 5, 10], "ic": {"start": 0, "stop": 7}},
        {"G": span(64), "C_m": [1, 50]},
        {"G": [0.3, 0.9], "g_coup": span(8, 2), "C_m": span(8), "ic": [0, 1]},
        {"G": span(16), "g_coup": [1, 10], "swaps": {"start": 0, "stop": 7}},
    ],
)
def test_shards_cost_alike_when_axes_have_their_number_of_values(parameters, count):
    assert slowest(planned(parameters=parameters), count) < 1.3


def test_shards_of_a_hypercube_cost_alike():
    drawn = {"G": {"low": 0, "high": 1}, "g_coup": {"choice": [1, 2, 10]}, "ic": 0}
    assert slowest(planned(parameters=drawn, samples=2000), 100) < 1.3


def test_points_that_are_the_same_run_share_a_shard():
    plan = planned(parameters={"G": span(5), "swaps": [0, 2], "direction": ["forward", "backward"]})
    runs = [canonical(plan.recipe.inputs(plan.space.point(at))) for at in range(plan.space.size)]
    placed = set(zip(runs, shards.owners(plan.recipe, 5).tolist(), strict=True))
    assert (len(runs), len(set(runs)), len(placed)) == (20, 15, 15)
    assert np.bincount([shard for _, shard in placed]).tolist() == [0, 3, 3, 3, 3, 3]


def test_a_huge_sweep_is_dealt_without_a_look_at_each_point():
    plan = planned(parameters={"G": span(1000), "ic": {"start": 0, "stop": 999}})
    assert len(shards.positions(plan.recipe, (7, 1000))) == 1000


def test_a_boundary_search_is_refused_with_the_reason():
    with pytest.raises(InputError, match="each round's points from the results"):
        shards.positions(planned(refine={"resolution": 0.01}).recipe, (1, 2))


@pytest.mark.parametrize("typed", ["0/8", "9/8", "1/0", "3", "/8", "-1/8", "1.5/8", "K/N", ""])
def test_a_shard_that_cannot_be_is_refused(typed):
    with pytest.raises(InputError, match="--shard"):
        shards.parse_shard(typed)
