"""Each cell's own constants: from a table, a formula or a spread."""

import numpy as np
import pytest
from scipy import stats

import isletsweep
from isletsweep import InputError
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.seeds import stream
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks import cells
from isletsweep.sweeps.tasks.compute import record
from isletsweep.sweeps.tasks.islet import build_islet
from tests.sweeps.specs import ODE, file_spec, planned

NETWORK = isletsweep.hcp(1.5)
N = NETWORK.cells
G_L = np.linspace(40, 120, N)
SIZE = np.linspace(1.2, 0.8, N)
ROWS = [f"{a!r},{b!r}" for a, b in zip(G_L.tolist(), SIZE.tolist(), strict=True)]
TABLE = "\n".join(["g_L,size", *ROWS])
FORMULAS = {"C_m": "swept * size"}


def spec_of(table=None, parameters=(), **own):
    given = own | ({"table": {"name": "cells.csv", "text": table}} if table else {})
    return {
        "network": {"radius": 1.5},
        "parameters": {"G": 0.6, "g_coup": 5, **dict(parameters)},
        "simulation": {"t_max": 30_000},
        **({"cells": given} if given else {}),
    }


def run_of(spec):
    plan = planned(spec)
    return record(plan.recipe.inputs(plan.point(0)), plan.bulk.blobs)


def constants_of(spec):
    plan = planned(spec)
    inputs, blobs = plan.recipe.inputs(plan.point(0)), plan.bulk.blobs
    return cells.constants(inputs, blobs, plan.model, *build_islet(inputs, blobs)[:2])


def simulated(layout, network=NETWORK, **options):
    settings = {"G": 0.6, "g_coup": 5, "t_max": 30_000, "seed": stream(0, "ic", 0)}
    return isletsweep.simulate(network, layout, **settings | options)


def test_a_table_and_formulas_give_the_run_of_the_same_arrays():
    formulas = FORMULAS | {"g_K": "swept * (1 + 0.05 * z) + degree"}
    run = run_of(spec_of(TABLE, {"g_K": 2400}, formulas=formulas))
    g_K = 2400 * (1 + 0.05 * NETWORK.positions[:, 2]) + NETWORK.degrees
    same = simulated(run.layout, constants={"g_L": G_L, "C_m": 5310 * SIZE, "g_K": g_K})
    assert np.array_equal(run.signal, same.signal)
    assert not np.allclose(run.signal, simulated(run.layout).signal, atol=1e-3)


def test_a_junction_has_the_mean_of_its_cells_coupling():
    run = run_of(spec_of(parameters={"coupling2": 0.25, "fraction": 0.5}))
    own = np.where(run.layout == 2, 0.25, 1.0)
    weights = [(own[i] + own[j]) / 2 for i, j in NETWORK.edges]
    weighted = isletsweep.from_edges(NETWORK.edges, cells=N, weights=weights)
    assert np.array_equal(run.signal, simulated(run.layout, weighted).signal)


def test_a_models_own_coupling_keeps_its_name():
    text = ODE.replace("eps", "coupling")
    found = constants_of(file_spec(text, parameters={"coupling": 0.07, "islet-coupling": 0.5}))
    assert (found["coupling"], found["islet-coupling"]) == (0.07, 0.5)


def test_the_table_replaces_a_formula_sees_that_and_the_spread_comes_last():
    plain = constants_of(spec_of(parameters={"g_L": 1, "g_L_spread": 0.2}))["g_L"]
    spec = spec_of(TABLE, {"g_L_spread": 0.2}, formulas={"g_L": "swept + size"})
    assert constants_of(spec)["g_L"] == pytest.approx((G_L + SIZE) * plain)


def many(kind, spread, name="g_K"):
    spec = spec_of(parameters={f"{name}_spread": spread}, distributions={name: kind})
    spec["network"] = {"radius": 12}
    return constants_of(spec)[name]


@pytest.mark.parametrize(
    ("kind", "spread", "law"),
    [
        ("normal", 0.2, stats.norm(1, 0.2)),
        ("gamma", 0.5, stats.gamma(4, scale=0.25)),
        ("uniform", 0.3, stats.uniform(1 - 0.3 * 3**0.5, 0.6 * 3**0.5)),
        ("lognormal", 0.5, stats.lognorm(np.log(1.25) ** 0.5, scale=1.25**-0.5)),
    ],
)
def test_a_spread_has_its_distribution(kind, spread, law):
    assert stats.kstest(many(kind, spread) / 2500, law.cdf).pvalue > 0.01


def test_a_normal_spread_is_cut_off_only_where_the_domain_ends_and_keeps_its_mean():
    factors = many("normal", 0.7) / 2500
    assert factors.min() > 0
    assert (factors.mean(), factors.std()) == pytest.approx((1, 0.7), abs=0.02)
    assert stats.kstest(many("normal", 0.7, "V_m") / 4, stats.norm(1, 0.7).cdf).pvalue > 0.01


def test_a_spread_with_no_distribution_draws_as_version_0_1_did():
    drawn = constants_of(spec_of(parameters={"g_K_spread": 0.1}))["g_K"]
    assert drawn[:3] == pytest.approx(
        [2598.2731276774894, 2448.555339087762, 2250.0080846374085], rel=1e-12
    )


def edited(line, text):
    lines = TABLE.split("\n")
    lines[line - 1 : line] = [text] if text else []
    return "\n".join(lines)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (edited(4, ""), rf"line {N}: the table has {N - 1} rows"),
        (TABLE + "\n50,1", rf"line {N + 2}: the table has {N + 1} rows"),
        (TABLE.replace("g_L", "gL"), "line 1: .*gL.*g_L"),
        (edited(5, ",1"), "line 5"),
        (edited(5, "50,"), "line 5"),
        (edited(5, "NaN,1"), "line 5"),
        (edited(7, "-3,1"), "line 7: g_L must be finite and at least 0"),
        (TABLE.replace("size", "g_L"), "line 1: two columns"),
        ("\n".join(ROWS), "line 1: no header"),
    ],
)
def test_a_wrong_table_is_refused_with_its_line(table, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        planned(spec_of(table, formulas=FORMULAS))
    assert refusal.value.field == "cells.table"


@pytest.mark.parametrize(
    "table",
    [
        "\ufeff" + TABLE.replace("\n", "\r\n") + "\r\n\r\n",
        TABLE.replace(",", ";").replace(".", ","),
        TABLE.replace(",", "\t"),
        TABLE.replace("g_L,size", '"g_L (pS)","size"'),
        "\n".join([",g_L,size", *(f"{k},{row}" for k, row in enumerate(ROWS))]),
        "# measured on Monday\n" + TABLE,
    ],
)
def test_other_forms_of_a_table_give_the_same_constants(table):
    found = constants_of(spec_of(table, formulas=FORMULAS))
    assert (found["g_L"].tolist(), found["C_m"].tolist()) == (G_L.tolist(), (5310 * SIZE).tolist())


@pytest.mark.parametrize(
    ("spec", "field"),
    [
        (spec_of(TABLE, {"g_L": [50, 60]}, formulas=FORMULAS), "parameters.g_L"),
        (spec_of(formulas={"g_K": "swept * z"}), "cells.formulas.g_K"),
        (spec_of(formulas={"g_K": "swept * size"}), "cells.formulas.g_K"),
        (spec_of(formulas={"g_K": "__import__('os')"}), "cells.formulas.g_K"),
        (spec_of(formulas={"gK": "1"}), "cells.formulas.gK"),
        (spec_of(distributions={"g_K": "gamma"}), "cells.distributions"),
        (
            spec_of(parameters={"g_K_spread": 0.7}, distributions={"g_K": "uniform"}),
            "parameters.g_K_spread",
        ),
    ],
)
def test_what_cannot_mean_anything_is_refused(spec, field):
    with pytest.raises(InputError) as refusal:
        planned(spec)
    assert refusal.value.field == field


def test_a_dry_run_gives_each_populations_constants():
    _, (network,) = survey(validate_spec(spec_of(parameters={"fraction": 0.5})))
    assert [each.constants for each in network.populations] == [
        {"g_L": [60, 60, 60]},
        {"g_L": [100, 100, 100]},
    ]


TYPED = "x,y,z,type,g_L\n0,0,0,beta,90\n1,0,0,alpha,80\n2,0,0,beta,70\n3,0,0,beta,60\n"


def test_typed_cells_that_would_run_as_one_model_get_warnings():
    network = {"kind": "coordinates", "file": {"text": TYPED}, "contact_distance": 1.1}
    spec = spec_of() | {"network": network | {"populations": ["beta", "alpha"]}}
    said = " ".join(planned(spec).facts.warnings)
    assert all(words in said for words in ("column g_L", "one model", "population 1"))
    spec = spec_of(TYPED) | {"network": network | {"keep_type": ["beta", "alpha"]}}
    assert "column g_L" not in " ".join(planned(spec).facts.warnings)


@pytest.mark.parametrize(
    "graph",
    [
        {"kind": "edges", "index_base": 0, "file": {"text": "0 1\n1 2\n2 3\n"}},
        {"kind": "matrix", "file": {"text": "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n"}},
    ],
)
def test_a_graph_with_typed_positions_keeps_one_type(graph):
    network = graph | {"positions": {"text": TYPED}, "keep_type": "beta"}
    kept = run_of(spec_of() | {"network": network}).network
    assert (kept.edges.tolist(), kept.positions[:, 0].tolist()) == ([[1, 2]], [0, 2, 3])
