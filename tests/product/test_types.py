"""Sweeps of mixed islets, of two cells whose answer is known: a clock, and one that follows it."""

import copy
import math

import numpy as np
import pytest

import isletsweep
from isletsweep.errors import InputError
from isletsweep.results.figures.files import write_set
from isletsweep.results.figures.film import islet_film
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks import cells, targets
from isletsweep.sweeps.tasks.compute import record
from isletsweep.sweeps.tasks.islet import build_islet

CLOCK = """par cm=1, size=1, period=100
v' = (size*cos(2*pi*t/period)*2*pi/period)/cm
init v=0
@ total=1200
"""
FOLLOWER = """# In seconds, and a thousand times as large.
par Cm=1, h=0, tau=0.02, size=1000
u' = (size*h - u)/tau/Cm
init u=0
@ total=1.2
"""


def model(name, text, **more):
    roles = {"voltage": "vu"[name != "clock"], "capacitance": "cm"}
    return {
        "file": {"name": f"{name}.ode", "text": text},
        **roles,
        "signal": roles["voltage"],
        **more,
    }


SPEC = {
    "types": [
        {
            "name": "clock",
            "model": model("clock", CLOCK, units={"t": "ms", "v": "mV"}, rhythm=100),
            "releases": {"tick": "2 + v"},
        },
        {
            "name": "follower",
            "model": model("follower", FOLLOWER, units={"t": "s", "u": "nM"}, rhythm=0.1),
            "junctions": False,
            "senses": {"tick": "h"},
        },
    ],
    "network": {"radius": 2},
    "parameters": {
        "g_coup": 1,
        "fraction": 0.7,
        "tick_clearance": [0.1, 1],
        "size-follower": [0, 1000],
    },
    "simulation": {
        "t_max": 1200,
        "sample_interval": 1,
        "peak_prominence": {"clock": 0.5, "follower": 50},
    },
}
SHARE, OMEGA = 34 / 49, 2 * math.pi / 100


def spec_with(**changes):
    spec = copy.deepcopy(SPEC)
    for key, value in changes.items():
        spec[key] = spec.get(key, {}) | value if isinstance(value, dict) else value
    return spec


def first_point(**changes):
    plan = survey(validate_spec(spec_with(**changes)))[0]
    return plan, plan.recipe.inputs(plan.space.point(plan.size - 1))


@pytest.fixture(scope="module")
def done(sweep):
    submitted = sweep.client.submit(SPEC)
    assert submitted.wait(progress=False).counts.done == 4
    return submitted


def test_each_type_has_its_own_metrics_regime_and_lag(done):
    table = done.table()
    for row in table.frame.to_dict("records"):
        clearance, size = row["tick_clearance"], row["size-follower"]
        assert row["tick_mean"] == pytest.approx(2 * SHARE / clearance, rel=0.01)
        assert row["P"] == row["P1"] == 9
        assert row["regime"] == row["regime1"] == "synchronised"
        assert row["mean_signal"] == row["mean_signal1"] == pytest.approx(0, abs=0.02)
        assert row["mean_signal2"] == pytest.approx(size * row["tick_mean"], rel=0.01, abs=1e-3)
        assert row["regime2"] == ("synchronised" if size else "quiescent")
        lag = (math.atan(OMEGA / clearance) + math.atan(OMEGA * 20)) / (2 * math.pi)
        assert row["phase1"] == 0
        assert row["phase2"] == pytest.approx(lag if size else math.nan, abs=1e-3, nan_ok=True)
    assert (table.units["mean_signal1"], table.units["mean_signal2"]) == ("mV", "nM")
    assert "mean_signal" not in table.units
    assert (table.frame["edges"] < 185 * 0.6).all()


@pytest.mark.parametrize("suffix", ["csv", "parquet", "json", "nc"])
def test_an_export_keeps_each_type_s_regime(done, tmp_path, suffix):
    done.export(path := tmp_path / f"rows.{suffix}")
    found = isletsweep.grid(path, "regime2", "tick_clearance", "size-follower").values
    assert found == [["quiescent"] * 2, ["synchronised"] * 2]


@pytest.mark.slow
def test_the_figures_the_film_the_methods_and_a_check_know_the_types(done, tmp_path):
    names = {path.stem for path in write_set(done, tmp_path)}
    assert {"regime2", "phase2", "tick_mean"} <= names
    trace = done.trace(done.table().frame["simulation"].iloc[-1])
    assert [[*cell.variables] for cell in trace.cells] == [["v", "tick"], ["u", "tick"]]
    labels = [axes.get_ylabel().replace("\n", " ") for axes in isletsweep.trace_figure(trace).axes]
    assert labels[:2] == ["mean clock v (mV)", "mean follower u (nM)"]
    assert trace.frames.array()[:, np.equal(trace.layout, 1)].max() == 255
    assert islet_film(trace).startswith(b"GIF")
    assert "Each follower cell sensed tick as h." in done.methods()
    verdicts = done.verify(points=1)
    assert {"P2", "phase2", "tick_mean"} <= {*verdicts["metric"]}
    assert {*verdicts.query("metric in ['P2', 'phase2', 'tick_mean']")["verdict"]} == {"holds"}


def test_spreads_formulas_tables_and_picks_can_name_a_type():
    plan, inputs = first_point(
        parameters={"tau_spread-follower": 0.2, "size-clock_spread": 0.1, "size-follower": 1000},
        cells={
            "formulas": {"size-follower": "swept + z"},
            "table": {
                "name": "own.csv",
                "text": "period-clock\n" + "\n".join(map(str, range(100, 149))),
            },
            "distributions": {"size-clock": "uniform"},
        },
        target={"pick": {"highest": "size-clock"}, "share": 0.5, "remove": True},
    )
    network, layout, _ = build_islet(inputs, plan.bulk.blobs)
    made, clocks = (
        cells.constants(inputs, plan.bulk.blobs, plan.model, network, layout),
        layout == 1,
    )
    assert made["size"][~clocks] == pytest.approx(1000 + network.positions[~clocks, 2])
    assert 0.05 < abs(made["size"][clocks] - 1).max() < 0.1 * 3**0.5
    assert made["period"][clocks] == pytest.approx(100 + np.flatnonzero(clocks))
    assert made["tau"][~clocks].std() / 0.02 == pytest.approx(0.2, rel=0.5)
    picked = targets.picked(inputs, inputs["target"], plan.model, network, layout, made, None)
    assert {*picked} == {*np.argsort(-made["size"] * clocks)[:17]}


def test_hormones_still_diffuse_where_junctions_are_lost():
    def levels(loss):
        plan, inputs = first_point(parameters={"tick_diffusion": 1, "junction_loss": loss})
        return record(inputs, plan.bulk.blobs).levels["tick"].mean(axis=0)

    assert np.ptp(levels(0)) > 0.1
    np.testing.assert_allclose(levels(1), levels(0), rtol=0.01)


def test_one_type_alone_senses_its_own_hormone():
    alone = SPEC["types"][1] | {"releases": {"tick": "1000 - u / 2"}}
    spec = {**SPEC, "types": [alone], "parameters": {"g_coup": 0, "tick_clearance": 0.5}}
    plan = survey(validate_spec(spec | {"simulation": {"t_max": 50, "peak_prominence": 1}}))[0]
    run = record(plan.recipe.inputs(plan.space.point(0)), plan.bulk.blobs)
    np.testing.assert_allclose(run.signal[-1], 1000 * 1000 / 500.5, rtol=1e-4)


ISLET = "x,y,z,type\n" + "".join(f"{k},0,0,{'Follower' if k % 3 else 'clock'}\n" for k in range(9))


def measured(text=ISLET, **more):
    network = {"kind": "coordinates", "file": {"text": text}, "contact_distance": 1.1, **more}
    return {**SPEC, "network": network, "parameters": {"g_coup": 1, "tick_clearance": 1}}


def test_a_measured_islet_s_type_column_chooses_the_models_on_a_fleet(fleet):
    server = fleet.serve()
    fleet.start("worker", "--concurrency", 1)
    codes = ISLET.replace("Follower", "12").replace("clock", "11")
    sweeps = [server.submit(x) for x in (measured(), measured(codes, populations=[11, 12]))]
    for sweep in sweeps:
        assert server.wait(sweep)["counts"]["done"] == 1
        (row,) = server.rows(sweep)
        assert (row["edges"], row["mean_signal"], row["phase2"]) == (0, row["mean_signal2"], 0)
        assert row["tick_mean"] == pytest.approx(2 / 3, rel=0.02)
        assert row["phase1"] == pytest.approx(1 - 0.153, abs=2e-3)


def with_type(**changes):
    return spec_with(types=[SPEC["types"][0], SPEC["types"][1] | changes])


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        (with_type(senses={"tock": "h"}), r"types\[1\].senses.tock: no type releases tock. Give"),
        (with_type(senses={"tick": "hh"}), "unknown follower constant 'hh'. Did you mean 'h'"),
        (with_type(releases={"tock": "u"}), "tock is never cleared.* Set tock_clearance"),
        (with_type(releases={"tick": "w"}), r"types\[1\].releases.tick"),
        (with_type(junctions=True), "junctions would join the voltage in mV and nM"),
        (with_type(model=model("follower", FOLLOWER, units={"t": "beats"})), "cannot be converted"),
        (spec_with(model="srk"), "types takes its place"),
        (spec_with(parameters={"tau-clock": 1}), "unknown key 'tau-clock'.*tau-follower"),
        (spec_with(parameters={"tick_difusion": 1}), "Did you mean 'tick_diffusion'"),
        (spec_with(parameters={"tick_clearance_spread": 1}), "belong to the whole islet"),
        (spec_with(parameters={"fraction2": 0.1}), "fraction for clock. follower has the rest"),
        (spec_with(parameters={"v_coup_spread": 0.1}), "what one cell loses"),
        ({"parameters": {"G": 0.5, "g_coup": 1, "c_coup1": 0.1}}, "what one cell loses"),
        (spec_with(regimes={"peaks": 3}), "not by a count of peaks"),
        (spec_with(simulation={"peak_prominence": {"clok": 1}}), "unknown type 'clok'"),
        (measured(ISLET.replace("clock", "delta")), "the file's types are 'follower'.* 'delta'"),
    ],
)
def test_what_is_wrong_with_types_is_refused_before_anything_runs(spec, message):
    with pytest.raises(InputError, match=message):
        survey(validate_spec(spec))


def test_a_model_with_no_unit_of_time_and_a_constant_of_two_meanings_are_warned_of():
    spec = with_type(model=model("follower", FOLLOWER, rhythm=0.1))
    spec["parameters"] = {"g_coup": 1, "tick_clearance": 1, "size": 2}
    warnings = " ".join(survey(validate_spec(spec))[0].facts.warnings)
    assert "No unit of time is stated for follower" in warnings
    assert "size is set in clock and follower alike" in warnings
