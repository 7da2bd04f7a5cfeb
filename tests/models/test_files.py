"""From a file to a model: its roles, its timed changes, its initial states and its settings."""

import subprocess
import sys
from dataclasses import replace
from itertools import count

import numpy as np
import pytest
from scipy.signal import find_peaks

from isletsweep import limits, read_model
from isletsweep.compiler.expressions import Program, apply, symbol
from isletsweep.compiler.interpreter import assembled, evaluate
from isletsweep.compiler.operations import FUNCTIONS
from isletsweep.errors import InputError
from isletsweep.models import MODELS, cell_constants, split_name
from isletsweep.models.files import parse_model
from isletsweep.simulation.lone_cell import LoneCell
from isletsweep.simulation.measuring import measure_lone_cell, sensitivity
from isletsweep.sweeps.spec import validate_spec
from tests.models.support import EXAMPLES, model_of, xppaut
from tests.sweeps.specs import ELLIPTIC, file_spec

BURSTER = (EXAMPLES / "burster.ode").read_text()


def lone_run(model, t_max=None):
    return next(LoneCell(model, 10**6).runs(t_max or model.t_max, 0, 1e-7))


def rates_in_a_run(model, state, t=0.0, G=0.0, coupling=0.0, **given):
    constants = cell_constants(model, [1], given)
    return model.derivatives(state, G=G, constants=constants, coupling=coupling, t=t)


def test_srk_as_a_file_has_the_built_in_s_rates():
    model = read_model(EXAMPLES / "srk.ode", drive="GLUCOSE")
    state = {"V": -40.0, "n": 0.1, "c": 0.5}
    assert (model.variables, model.signal, model.driven) == (("V", "n", "c"), "c", True)
    assert rates_in_a_run(model, state, G=0.3, coupling=70) == pytest.approx(
        rates_in_a_run(MODELS["srk"], state, G=0.3, coupling=70), rel=1e-12
    )


@pytest.mark.parametrize(
    ("capacitance", "loss"), [(None, 3), ("k", 2), ("Big", 1), (12, 0.5), ("4", 1.5)]
)
def test_the_voltage_comes_first_and_loses_the_coupling_over_the_capacitance(capacitance, loss):
    text = b"par Cm=2,k=3\n!big=2*k\nca'=1\nV'=(1/cm)*(4-k*v)"
    model = parse_model(text, "a.ode", capacitance=capacitance)
    assert (model.variables, model.signal) == (("V", "ca"), "ca")
    assert rates_in_a_run(model, {"V": 0, "ca": 0}, coupling=6) == (2 - loss, 1)


@pytest.mark.parametrize(
    ("text", "roles", "message"),
    [
        ("x'=y\ny'=x", {}, "voltage: .* junctions couple: x, y"),
        ("v'=1\nvm'=1", {}, "voltage: .* junctions couple: v, vm"),
        ("par tau=2,c=1\nv'=c*v/tau\nca'=1", {}, "capacitance: .* divided by: tau, or a number"),
        ("par cm=1\nv'=1/cm\ns'=1\naux u=2*s", {}, "signal: .* measured on: v, s, u"),
        (BURSTER, {"voltage": "gk"}, "voltage: unknown variable 'gk'"),
        (BURSTER, {"signal": "cc"}, "signal: .* Did you mean 'c'"),
        (BURSTER, {"capacitance": "vk"}, "capacitance: must be finite and above 0"),
        (BURSTER, {"capacitance": "ica"}, "capacitance: unknown constant"),
        (BURSTER, {"drive": ["gk"]}, "drive: must be a name"),
    ],
)
def test_a_role_that_is_not_plain_or_wrong_lists_the_candidates(text, roles, message):
    with pytest.raises(InputError, match=message):
        parse_model(text.encode(), "a.ode", **roles)


def test_a_missing_file_or_an_unknown_format_is_named(tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*none\.ode"):
        read_model(tmp_path / "none.ode")
    with pytest.raises(InputError, match=r"must end in one of \.ode"):
        parse_model(b"x'=1", "model.py")


def test_a_file_s_own_G_is_no_drive_and_a_derived_quantity_can_be_the_signal():
    model = model_of("par G=11\nx'=G\nu=x+1\naux U=u*g", signal="u")
    assert (split_name(model, "G"), model.driven) == (("g", None), False)
    assert rates_in_a_run(model, {"x": 0}, G=0.5) == (11,)
    assert lone_run(model, 1).traces["u"][-1] == pytest.approx(12 * 11)


def test_the_digest_follows_numbers_and_roles_but_not_comments_or_the_file_s_name():
    digest = model_of(BURSTER).digest
    assert model_of("# note\n" + BURSTER, "other.ode").digest == digest
    edits = [("gk=2700", "gk=2701"), ("v,-20", "v,-21"), ("c=0.12", "c=0.13")]
    others = [model_of(BURSTER.replace(*edit)) for edit in edits]
    others += [model_of(BURSTER, signal="ica"), model_of(BURSTER, capacitance=1)]
    assert len({digest, *(model.digest for model in others)}) == 6


def test_globals_at_fixed_times_become_the_protocol():
    text = "par a=0,b=1\nm=t/60\nx'=a*b\nglobal 1 {m-2} {a=3}\nglobal -1 60-t {a=1;b=t}"
    assert model_of(text).protocol == {
        "a": [(60, "swept"), (60, 1), (120, 1), (120, 3)],
        "b": [(60, "swept"), (60, 60)],
    }


@pytest.mark.parametrize(
    "events",
    [
        "global 1 t-2.003 {a=3}\nglobal 1 2*t-on {a=0}",
        "global 1 t-2.003 {a=2*a;b=a}\nglobal 1 t-6.003 {a=a+on}",
        "global 0 t {a=5}\nglobal -1 t-2.003 {a=9}\nglobal 0 t-4 {b=9}\nglobal 1 t {b=9}",
        "global 1 t-12.003 {a=3}\n@ t0=5",
    ],
)
def test_timed_changes_act_as_in_xppaut(events):
    text = f"par a=1,b=2,on=13.003\nx'=a*b+t\n{events}\n@ total=10,dt=0.01,bounds=1e4"
    with xppaut(text) as judge:
        assert lone_run(model_of(text)).traces["x"][-1] == pytest.approx(judge.run()["x"][-1], 1e-5)


def test_a_change_whose_time_is_a_constant_follows_that_constant():
    model = model_of("par a=1,on=2,off=4\nx'=a\nglobal 1 t-on {a=5}\nglobal 1 t-off {a=0}")
    for given, levels in ({}, [1, 5, 0, 0]), ({"on": 6}, [1, 1, 0, 5]):
        assert [rates_in_a_run(model, {"x": 0}, t, **given)[0] for t in (1, 3, 5, 7)] == levels
    assert model.rates({"x": 0}, t=3) == {"x": 1}


def test_a_divisor_that_starts_at_zero_does_not_stop_a_run():
    assert rates_in_a_run(model_of("x'=1+y/x\ny'=1"), {"x": 0.0, "y": 0.0}) == (1, 1)


def test_the_scatter_is_small_and_spares_conserved_sums_and_the_edge_of_a_root():
    text = "v'=-v\no'=s*v-o\ns'=o-s*v\nk'=0\nca'=-ca*v\ninit v=-60,o=.3,s=.7,k=2,ca=1e-4"
    drawn = model_of(text).initial_state(500, np.random.default_rng(1))
    spans = {name: np.ptp(values) / abs(values.mean()) for name, values in drawn.items()}
    assert spans == pytest.approx({"v": 0.02, "o": 0, "s": 0, "k": 0, "ca": 0.02}, abs=1e-3)
    edge = model_of("x'=sqrt(1-x)\ninit x=0.998").initial_state(500, np.random.default_rng(1))
    assert 0.998 < edge["x"].max() < 1


def test_a_variable_s_scale_is_its_size_even_if_it_starts_at_zero():
    text = "v'=-v\nn'=1/(1+exp(-v/5))-n\nca'=2e-4-ca\ner'=-er\ninit v=-60,er=14000"
    assert model_of(text).scales == {"v": 10, "n": 1, "ca": 1e-4, "er": 1e4}


IN_MILLIMOLAR = {"kd=0.3": "kd=0.3e-3", "alpha=4.5e-6": "alpha=4.5e-9", "c=0.12": "c=0.12e-3"}
WITH_RIPPLE = {"init": "fast'=-0.01*(alpha*ica+kpmca*fast)\ninit fast=0.1,"}


@pytest.mark.parametrize(
    ("edits", "signal"),
    [({}, "c"), (IN_MILLIMOLAR, "c"), (WITH_RIPPLE, "fast"), ({"total=180000,": ""}, "c")],
    ids=["µM", "mM", "ripple", "no total"],
)
def test_the_measured_settings_count_bursts(edits, signal):
    text = BURSTER
    for old, new in edits.items():
        text = text.replace(old, new)
    model = measure_lone_cell(model_of(text, signal=signal))
    assert model.digest == model_of(text, signal=signal).digest
    assert model.t_max == (180_000 if "total=" in text else 240_000)
    assert model.rhythm == pytest.approx(20_000, rel=0.05)
    run = lone_run(model, 100_000)
    sampled = np.interp(np.arange(0, 1e5, model.sample_interval), run.t, run.traces[signal])
    assert len(find_peaks(sampled, prominence=model.peak_prominence)[0]) == 5


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("gkatp=180", "gkatp=400", "shows no rhythm in c"),
        ("c' = -f*", "c' = c^2+f*", "cannot be solved"),
    ],
)
def test_a_cell_without_a_rhythm_gets_a_guess_and_a_warning(old, new, cause):
    model = measure_lone_cell(model_of(BURSTER.replace(old, new)))
    assert model.rhythm is None
    assert cause in model.warnings[0]


def test_a_cell_that_rests_is_measured_under_more_drive(tmp_path):
    path = tmp_path / "srk.ode"
    path.write_text((EXAMPLES / "srk.ode").read_text().replace("glucose=0.5", "glucose=0"))
    model = read_model(path, drive="glucose")
    assert model.rhythm == pytest.approx(19_400, rel=0.02)
    assert replace(model, t_max=5.0).peak_prominence == model.peak_prominence < 0.03


def test_a_lone_cell_stops_when_its_work_is_spent():
    run = next(LoneCell(model_of(BURSTER), 5000).runs(180_000, 0, 1e-6))
    assert "too many steps" in run.failure
    assert 0 < run.t[-1] < 180_000


@pytest.mark.parametrize("operation", FUNCTIONS)
def test_the_interpreter_equals_numpy(operation):
    names = ("t", "a", "b")
    count = 3 if operation == "where" else getattr(np, operation).nin
    program = Program([apply(operation, *map(symbol, ["a", "b", "t"][:count]))])
    for a, b in (0.3, 2.0), (0.7, -0.4), (0.0, 0.5), (-0.6, -0.6), (0.2, 0.0):
        out = np.empty(1)
        evaluate(np.array([a, b]), 9.0, *assembled(program, names), out)
        np.testing.assert_allclose(out, program.run({"t": 9.0, "a": a, "b": b}.get), rtol=1e-14)


def test_reading_a_file_and_its_rates_compile_nothing():
    code = (
        f"import sys, isletsweep; m = isletsweep.read_model({str(EXAMPLES / 'burster.ode')!r}); "
        "m.rates({'v': 0, 'n': 0, 'c': 1}); print(m.digest, 'numba' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.split() == [model_of(BURSTER).digest, "False"]


def test_a_lone_cell_steps_over_no_pulse():
    text = """
        par cm=1
        v'=(60*heav(mod(t,700)-200)*heav(200.5-mod(t,700))-(v+70)/10)/cm
        c'=0.1/(1+exp(-(v+55)/2))-c/80
        init v=-70
        @ total=14000
    """
    model = measure_lone_cell(model_of(text, signal="c"))
    assert model.rhythm == 700
    run = lone_run(model, 14_000)
    assert len(find_peaks(run.traces["c"], prominence=model.peak_prominence)[0]) == 20


def test_the_prominence_lies_above_a_ripple_that_is_a_third_of_the_burst():
    quick = "fast'=-0.06*(alpha*ica+0.6*fast)\ninit fast=0.02,"
    model = measure_lone_cell(model_of(BURSTER.replace("init", quick), signal="fast"))
    signal = lone_run(model, 100_000).traces["fast"]
    assert len(find_peaks(signal, prominence=np.ptp(signal) / 5)[0]) > 100
    assert len(find_peaks(signal, prominence=model.peak_prominence)[0]) == 5


def test_the_rhythm_of_compound_bursts_is_that_of_their_episodes():
    text = "v'=0\nc'=((mod(t,1000)<430)*(mod(t,100)<30)-c)/5\n@ total=3000"
    assert measure_lone_cell(model_of(text, signal="c")).rhythm == 1000


def test_only_a_sensitive_cell_is_warned_of():
    assert measure_lone_cell(model_of(BURSTER)).warnings == ()
    assert sensitivity(MODELS["srk"], 0.7) < 0.005
    quicker = ELLIPTIC.replace("2e-5", "5e-5").replace("200000", "80000")
    assert "period moves by" in measure_lone_cell(model_of(quicker, signal="y")).warnings[0]


@pytest.mark.slow
def test_iom_is_as_sensitive_as_its_warning_says():
    assert 0.03 < sensitivity(MODELS["iom"], 0) < 0.09
    assert "5%" in MODELS["iom"].warnings[0]


@pytest.mark.parametrize(
    "events",
    [
        "global 1 t-2.003 {x=2*x+a}",
        "global 1 t-2.003 {x=y;y=x+1}",
        "global 1 t-2.003 {a=7;x=a}",
        "global 0 t {x=3*a}\nglobal 1 t-a-1.003 {y=t}",
    ],
)
def test_events_set_variables_as_in_xppaut(events):
    text = f"par a=2\nx'=a+y\ny'=1\ninit x=1\n{events}\n@ total=5,dt=0.01,bounds=1e4"
    with xppaut(text) as judge:
        wanted = judge.run()
    assert lone_run(model_of(text)).traces["x"][-1] == pytest.approx(wanted["x"][-1], 1e-3)


SECONDS = "par g=1,cm=5000\nv'={}/cm\nc'=-c"


@pytest.mark.parametrize(
    ("rate", "factor"),
    [
        ("-1000*(g*v+c)", 1000),
        ("(-1e3*g*v-c*1000)", 1000),
        ("-(g*v)/1e6", 1e-6),
        ("-(1000*g*v+c)", 1),
        ("-500*g*v", 1),
    ],
)
def test_a_factor_of_the_whole_rate_reaches_the_junctions(rate, factor):
    def pull(model):
        arguments = {"G": 0, "constants": {"g": 1, "cm": 5000}, "coupling": 1.0}
        return model.derivatives({"v": 0, "c": 0}, **arguments)[0] * -5000

    text = SECONDS.format(rate)
    guessed, named = parse_model(text.encode(), "m.ode"), model_of(text, capacitance="cm")
    assert (pull(guessed), pull(named)) == pytest.approx((factor, 1))
    for model in guessed, named:
        assert ("current_factor" in " ".join(model.warnings)) == (factor != 1)
    resolved = validate_spec(file_spec(text)).document()
    assert resolved["model"]["current_factor"] == factor
    assert pull(validate_spec(resolved).cell_model) == pytest.approx(factor)


HEAVY = (
    "par cm=1\nv'=sin(t)/cm\nx[1..100]=sum(1,100)of(cos(v*i'+[j]))\nc=t+sum(0,99)of(shift(x1,i'))"
)


@pytest.mark.slow
def test_a_heavy_signal_counts_towards_the_lone_cell_s_work():
    runs = (next(LoneCell(model_of(HEAVY, signal=x), 10**5).runs(9, 0, 1e-5)) for x in "vc")
    assert [bool(run.failure) for run in runs] == [False, True]


def test_the_work_on_a_file_ends_when_its_client_leaves():
    calls = count()
    token = limits.is_abandoned.set(lambda: next(calls) > 3)
    with pytest.raises(limits.Abandoned):
        measure_lone_cell(model_of(HEAVY + "\n", signal="c"))
    limits.is_abandoned.reset(token)
