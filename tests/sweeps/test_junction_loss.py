"""`junction_loss` removes a seeded share of the junctions."""

from isletsweep import hcp
from isletsweep.sweeps.tasks.cells import junctions
from isletsweep.sweeps.tasks.compute import compute_result
from tests.store.desk import plan

ISLET = hcp(2)


def inputs(**parameters):
    made = plan([0.9], parameters=parameters)
    return made.recipe.inputs(made.point(0))


def coupled(**parameters):
    network = junctions(inputs(g_coup_spread=0.3, **parameters), ISLET)
    return set(zip(map(tuple, network.edges.tolist()), network.weights.tolist(), strict=True))


def test_a_larger_loss_includes_a_smaller_one_and_changes_no_other_junction():
    kept = [coupled(junction_loss=share) for share in (0, 0.2, 0.6, 1)]
    assert [len(each) for each in kept] == [185, 148, 74, 0]
    assert kept[0] > kept[1] > kept[2]


def test_each_realisation_loses_other_junctions():
    one, other = (
        {edge for edge, _ in coupled(junction_loss=0.5, realisation=each)} for each in (0, 1)
    )
    assert one != other


def test_losing_every_junction_uncouples_the_cells_but_leaves_the_islet_as_sorted():
    intact, lost, uncoupled = (
        compute_result(inputs(swaps=5, **each), {})
        for each in ({}, {"junction_loss": 1}, {"g_coup": 0})
    )
    assert (intact.edges, lost.edges) == (185, 0)
    assert (lost.sortedness, lost.clusters) == (intact.sortedness, intact.clusters)
    assert abs(lost.metrics["R"] - uncoupled.metrics["R"]) < 0.01
    assert lost.metrics["R"] < intact.metrics["R"] - 0.1
