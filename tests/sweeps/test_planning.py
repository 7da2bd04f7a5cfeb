"""From a spec to its points and their keys."""

import itertools
import json
from collections import Counter
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from isletsweep import InputError
from isletsweep.metrics.registry import chosen, columns
from isletsweep.sweeps.planning.packing import pack, unpack
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import parse_spec, validate_spec
from isletsweep.sweeps.spec.measuring import Hubs
from isletsweep.sweeps.spec.model import ModelFile
from isletsweep.sweeps.spec.networks import BarabasiAlbert, Hcp, WattsStrogatz
from isletsweep.sweeps.spec.simulation import SimulationSettings
from isletsweep.sweeps.spec.targets import Silencing, Target
from isletsweep.sweeps.tasks import inputs as task
from isletsweep.sweeps.tasks.inputs import canonical, key
from isletsweep.sweeps.tasks.islet import build_islet


def plan(parameters, **sections):
    document = {"network": {"radius": 2}, "parameters": {"G": 0.4, "g_coup": 2} | parameters}
    return survey(validate_spec(document | sections))[0]


def points(plan):
    return [plan.space.point(position) for position in range(plan.space.size)]


def keys(plan):
    return [key(canonical(plan.recipe.inputs(point))) for point in points(plan)]


@pytest.mark.parametrize(
    ("name", "axis", "expected"),
    [
        ("G", {"start": 0.1, "stop": 0.3, "step": 0.1}, [0.1, 0.2, 0.3]),
        ("G", {"start": 0.3, "stop": 0.55, "num": 6}, [0.3, 0.35, 0.4, 0.45, 0.5, 0.55]),
        ("G", {"start": 0, "stop": 1, "num": 4}, [0, 0.333333333333, 0.666666666667, 1]),
        ("G", {"start": 0, "stop": 1, "step": 0.3333333333}, [0, 0.3333333333, 0.6666666666, 1]),
        ("G", {"start": 0.5, "stop": 0.5, "step": 0.1}, [0.5]),
        ("G", {"start": 0, "stop": 1, "step": 1e9}, [0, 1]),
        ("V_m", {"start": -0.3, "stop": 0.1, "step": 0.1}, [-0.3, -0.2, -0.1, 0, 0.1]),
        ("swaps", {"start": 0, "stop": 10, "step": 3}, [0, 3, 6, 9, 10]),
        ("swaps", {"start": 0, "stop": 10, "num": 4}, [0, 3, 7, 10]),
        ("ic", {"start": 2, "stop": 4}, [2, 3, 4]),
    ],
)
def test_a_range_includes_its_stop_and_prints_as_typed(name, axis, expected):
    assert list(plan({name: axis}).space.axes[name]) == expected


def test_axes_are_crossed_and_named_in_the_rows():
    made = plan({"g_L1": [50, 60], "G": [0.3, 0.4], "direction": "backward", "ic": [0, 1, 2]})
    assert made.columns.names == [
        *("G", "g_coup", "swaps", "ic", "direction", "g_L1"),
        *("cells", "edges", "sortedness", "clusters", "P", "P1", "P2", "R", "R1", "R2"),
        *("regime", "status", "error", "simulation"),
        *columns(chosen()[2:], 2),
    ]
    found = [(point["G"], point["ic"], point["g_L1"]) for point in points(made)]
    assert found == list(itertools.product([0.3, 0.4], [0, 1, 2], [50, 60]))


def test_a_range_to_convergence_ends_at_the_longest_run_and_repeats_no_work():
    made = plan(
        {"swaps": {"start": 0, "stop": "converged"}, "realisation": [0, 1, 2], "fraction": 0.3}
    )
    ends = [
        build_islet(made.recipe.inputs(point | {"swaps": "converged"}), {})[2]
        for point in made.space.points_over(["realisation"])
    ]
    assert len(set(ends)) > 1
    assert list(made.space.axes["swaps"]) == list(range(max(ends) + 1))
    assert len(set(keys(made))) == sum(end + 1 for end in ends)


def test_swaps_past_convergence_give_the_converged_layout():
    made = plan({"swaps": [0, 10_000, "converged"], "fraction": 0.3})
    start, past, converged = (
        build_islet(made.recipe.inputs(point), {})[1] for point in points(made)
    )
    assert np.array_equal(past, converged)
    assert not np.array_equal(start, converged)


@pytest.mark.parametrize(
    "same",
    [
        {"parameters": {"g_coup": 2.0, "g_L1": 60, "g_K": 2500, "fraction": 0.1, "ic": 0}},
        {"parameters": {"direction": "backward", "g_L_spread": 0}},
        {"name": "other", "priority": 5, "time_limit": 9, "regimes": {"peaks": 2}},
        {"silence": {"share": 0}},
        {"parameters": {"junction_loss": 0, "g_L-pop2": 100}},
    ],
)
def test_what_changes_no_result_changes_no_key(same):
    assert keys(plan(**{"parameters": {}} | same)) == keys(plan({}))


def test_whatever_can_change_a_result_changes_its_key():
    varied = [
        {"parameters": each}
        for each in (
            *({}, {"G": 0.41}, {"g_coup": 3}, {"swaps": 1}, {"swaps": 1, "direction": "backward"}),
            *({"ic": 1}, {"realisation": 1}, {"fraction": 0.2}, {"fraction2": 0.2}, {"g_L1": 61}),
            *({"g_L": 60}, {"g_L": 80}, {"g_L": 80, "g_L1": 60}, {"g_L_spread": 0.1}),
            *({"g_L_spread": 0.1, "g_L1_spread": 0}, {"g_coup_spread": 0.1}),
            {"junction_loss": 0.1},
        )
    ]
    varied += [
        {"seed": 1},
        {"model": "fhn"},
        {"network": {"radius": 3}},
        {"silence": {"share": 0.1}},
    ]
    varied += [
        {"simulation": {name: value}}
        for name, value in {
            **{"t_max": 9e4, "transient": 0, "sample_interval": 50, "peak_prominence": 0.1},
            **{"rtol": 3e-6, "atol": 3e-9, "method": "stiff", "precision": "float64"},
        }.items()
    ]
    assert len({keys(plan(**{"parameters": {}} | each))[0] for each in varied}) == len(varied)


HYPERCUBE = {
    "G": {"low": 0.3, "high": 0.5},
    "swaps": {"low": 0, "high": 9},
    "direction": {"choice": ["forward", "backward"]},
    "g_coup": [1, 2],
}


def test_a_hypercube_has_one_sample_in_each_stratum_crossed_with_the_lists():
    found = points(plan(HYPERCUBE, samples=40))
    first, second = found[:40], found[40:]
    assert [point | {"g_coup": 2} for point in first] == second
    assert sorted(int((point["G"] - 0.3) / 0.2 * 40) for point in first) == list(range(40))
    assert Counter(point["swaps"] for point in first) == dict.fromkeys(range(10), 4)
    assert Counter(point["direction"] for point in first) == {"forward": 20, "backward": 20}
    assert [(point["realisation"], point["ic"]) for point in first] == [(i, i) for i in range(40)]
    assert (
        abs(np.corrcoef([[point[name] for point in first] for name in ("G", "swaps")])[0, 1]) < 0.5
    )


def test_a_hypercube_follows_the_seed_and_no_other_dimension():
    def drives(parameters, seed):
        return [point["G"] for point in points(plan(parameters, samples=8, seed=seed))]

    assert drives(HYPERCUBE, 1) == drives(HYPERCUBE | {"g_K": {"low": 2000, "high": 3000}}, 1)
    assert drives(HYPERCUBE, 1) != drives(HYPERCUBE, 2)


def test_a_dry_run_describes_each_swept_network():
    document = {"network": {"radius": [2, 5.55]}, "parameters": {"G": 0.4, "g_coup": 2}}
    _, networks = survey(validate_spec(document))
    assert [each.at for each in networks] == [{"radius": 2}, {"radius": 5.55}]
    assert (networks[1].graph.cells, networks[1].graph.edges) == (1018, 5281)


shares = st.floats(0, 1, allow_subnormal=False)
drives = st.one_of(
    shares,
    st.lists(shares, min_size=1, max_size=4, unique=True),
    st.builds(dict, start=st.floats(0, 0.4), stop=st.floats(0.5, 1), num=st.integers(2, 5)),
    st.builds(dict, start=st.floats(0, 0.4), stop=st.floats(0.5, 1), step=st.floats(0.1, 2)),
)
counts = st.lists(st.integers(0, 50), min_size=1, max_size=3, unique=True)
grids = st.fixed_dictionaries(
    {"G": drives, "g_coup": counts},
    optional={"swaps": counts, "ic": counts, "realisation": counts, "g_L2": counts},
)


@settings(max_examples=40)
@given(grids, st.data())
def test_every_combination_is_one_point_that_can_be_found_again(parameters, data):
    made = plan(parameters)
    axes, found = made.space.axes, points(made)
    assert [tuple(map(point.get, axes)) for point in found] == list(
        itertools.product(*axes.values())
    )
    assert len(set(keys(made))) == len(found)
    name = data.draw(st.sampled_from(list(axes)))
    value = data.draw(st.sampled_from(list(axes[name])))
    expected = [at for at, point in enumerate(found) if point[name] == value]
    assert made.space.positions({name: value}).tolist() == expected


@settings(max_examples=40)
@given(grids)
def test_adding_a_value_changes_no_other_point(parameters):
    wider = parameters | {"g_coup": [77, *parameters["g_coup"]]}
    assert set(keys(plan(parameters))) < set(keys(plan(wider)))


@settings(max_examples=40)
@given(grids)
def test_a_stored_spec_gives_the_same_points_again(parameters):
    made = plan(parameters)
    stored = unpack(pack(made.spec, made.bulk), made.bulk.blobs)[0].document()
    assert keys(survey(parse_spec(json.dumps(stored).encode()))[0]) == keys(made)


NAMES = [
    "G",
    "g_coup",
    "swaps",
    "ic",
    "fraction",
    "direction",
    "g_L1",
    "start",
    "stop",
    "num",
    "step",
    "low",
    "high",
    "choice",
    "kind",
    "radius",
    "layouts",
    "file",
    "text",
    "samples",
    "seed",
    "name",
    "t_max",
    "transient",
    "initial_states",
    "share",
    "resolution",
    "axis",
]
anything = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-2, 4)
    | st.floats()
    | st.text(max_size=3)
    | st.sampled_from(["converged", "sheet", "matrix", 0.5, 10**30]),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(NAMES), inner, max_size=3)
    ),
    max_leaves=6,
)
SECTIONS = ["parameters", "network", "simulation", "silence", "refine", None]


@settings(max_examples=600)
@given(st.sampled_from(SECTIONS), st.sampled_from(NAMES), anything)
def test_any_value_anywhere_gives_a_plan_or_a_message(section, name, value):
    document = {"network": {"radius": 1.5}, "parameters": {"G": [0.3, 0.4], "g_coup": 2}}
    (document.setdefault(section, {}) if section else document)[name] = value
    with suppress(InputError):
        made = survey(parse_spec(json.dumps(document).encode()))[0]
        last = made.recipe.inputs(made.space.point(made.space.size - 1))
        assert 0 <= last["G"] <= 1
        assert json.loads(json.dumps(last, allow_nan=False)) == last


@settings(max_examples=300)
@given(
    st.text("[]{}:=,.-&*!#'\"\n \tGa10\x00é", max_size=30),
    st.sampled_from(["json", "toml", "yaml", None]),
)
def test_any_text_without_the_required_keys_gets_a_message(text, syntax):
    with pytest.raises(InputError, match=r"\w+ \w+"):
        parse_spec(text.encode(), syntax)


@pytest.mark.parametrize(
    ("section", "typed", "differing"),
    [
        (Hcp, task.Lattice, {"layouts"}),
        (WattsStrogatz, task.SmallWorld, {"layouts", "seed", "realisation"}),
        (BarabasiAlbert, task.ScaleFree, {"layouts", "seed", "realisation"}),
        (ModelFile, task.ModelInputs, {"rhythm", "units"}),
        (SimulationSettings, task.SimulationInputs, {"initial_states", "t_limit", "halve_step"}),
        (Silencing, task.TargetInputs, {"remove", "constants"}),
        (Target, task.TargetInputs, {"voltage"}),
        (Hubs, task.HubInputs, set()),
    ],
)
def test_a_task_declares_each_key_of_the_spec_that_it_is_given(section, typed, differing):
    assert section.model_fields.keys() ^ typed.__annotations__.keys() == differing
