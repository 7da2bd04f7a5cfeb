"""SBML files, judged by libRoadRunner, by the SBML test suite and by hand."""

import numpy as np
import pytest

import isletsweep
from isletsweep import InputError, simulate
from isletsweep.models import cell_constants
from isletsweep.networks import Network
from isletsweep.simulation.lone_cell import LoneCell
from tests.models.support import model_of, outside_files, start_of
from tests.sweeps.specs import planned

libsbml = pytest.importorskip("libsbml")

PAIR = Network(2, np.array([[0, 1]], np.int32))
MATH = '<math xmlns="http://www.w3.org/1998/Math/MathML">{}</math>'
TIMES = "<apply><times/><ci>{}</ci><ci>{}</ci></apply>"
SBML = f"""<?xml version="1.0"?>
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4"><model id="m">
<listOfFunctionDefinitions><functionDefinition id="product">{
    MATH.format(
        "<lambda><bvar><ci>k</ci></bvar><bvar><ci>x</ci></bvar>"
        + TIMES.format("k", "x")
        + "</lambda>"
    )
}</functionDefinition></listOfFunctionDefinitions>
<listOfCompartments><compartment id="cell" size="2"/></listOfCompartments>
<listOfSpecies>
<species id="V" compartment="cell" initialConcentration="-60"/>
<species id="glc" compartment="cell" initialAmount="10" boundaryCondition="true"/>
<species id="Ca" compartment="cell"/>
<species id="B" compartment="cell" initialAmount="1" hasOnlySubstanceUnits="true"/>
</listOfSpecies>
<listOfParameters><parameter id="k" value="0.5"/></listOfParameters>
<listOfInitialAssignments><initialAssignment symbol="Ca">{MATH.format(TIMES.format("k", "glc"))}
</initialAssignment></listOfInitialAssignments>
<listOfRules><rateRule variable="V">{MATH.format(TIMES.format("k", "Ca"))}</rateRule></listOfRules>
<listOfReactions><reaction id="r">
<listOfReactants><speciesReference species="glc"/><speciesReference species="B"/></listOfReactants>
<listOfProducts><speciesReference species="Ca" stoichiometry="3"/></listOfProducts>
<kineticLaw>{MATH.format("<apply><ci>product</ci><ci>glc</ci><ci>k</ci></apply>")}
<listOfParameters><parameter id="k" value="7"/></listOfParameters></kineticLaw>
</reaction></listOfReactions>
</model></sbml>"""


def document(rates, values, *, starts=None, events=(), more=""):
    """Level 3, with parameters for `values`. `more` has lists of species and reactions."""

    def math(text):
        return libsbml.writeMathMLToString(libsbml.parseL3Formula(text)).partition("?>")[2]

    def listed(kind, items):
        return f"<listOf{kind}>{text}</listOf{kind}>" if (text := "".join(items)) else ""

    def settings(tag, key, formulas):
        return [f'<{tag} {key}="{name}">{math(x)}</{tag}>' for name, x in formulas.items()]

    parameters = (
        f'<parameter id="{name}" {f"value={str(x)!r}" * (x is not None)} constant="false"/>'
        for name, x in values.items()
    )
    happenings = (
        '\n<event useValuesFromTriggerTime="true"><trigger initialValue="true" persistent="true">'
        f"{math(trigger)}</trigger>"
        f"{listed('EventAssignments', settings('eventAssignment', 'variable', sets))}</event>"
        for trigger, sets in events
    )
    every = settings("rateRule", "variable", rates)
    return (
        '<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"><model>'
        + listed("Compartments", ['<compartment id="cell" size="2" constant="false"/>'])
        + more
        + listed("Parameters", parameters)
        + listed("InitialAssignments", settings("initialAssignment", "symbol", starts or {}))
        + listed("Rules", every)
        + listed("Events", happenings)
        + "</model></sbml>"
    )


def reacting(boundary):
    """a -> b, beside a species that takes no part."""
    each = 'compartment="cell" initialConcentration="3" hasOnlySubstanceUnits="false"'
    species = [("a", boundary), ("b", "false"), ("idle", "false")]
    share = '<speciesReference species="{}" stoichiometry="1" constant="true"/>'
    return (
        "<listOfSpecies>"
        + "".join(
            f'<species id="{name}" {each} boundaryCondition="{held}" constant="false"/>'
            for name, held in species
        )
        + '</listOfSpecies><listOfReactions><reaction id="flux" reversible="false">'
        f"<listOfReactants>{share.format('a')}</listOfReactants>"
        f"<listOfProducts>{share.format('b')}</listOfProducts>"
        f"<kineticLaw>{MATH.format('<ci>a</ci>')}</kineticLaw></reaction></listOfReactions>"
    )


V = {"v": 1, "k": 2}
FILES = {
    "level 2": SBML.replace('id="V"', 'id="v"').replace('"V"', '"v"').replace("-60", "1"),
    "growing": document({"v": "idle + b", "cell": "0.5"}, V, more=reacting("false")),
    "boolean": document({"v": "a + flux"}, V, more=reacting("1")),
    "rate of": document({"v": "rateOf(b) + rateOf(k)", "cell": "0.1"}, V, more=reacting("0")),
    "functions": document(
        {"v": "max(1, k, time) + root(3, 1 + time) + (1 < time < 3) + sech(v) + arccot(k)"}, V
    ),
    "start": document({"v": "-v"}, V | {"u": None}, starts={"v": "u + 1", "u": "3 * k"}),
    "events": document(
        {"v": "k"},
        V,
        events=[
            ("time >= 1.05", {"v": "3 * v + k", "k": "5"}),
            ("2 < time && time < 3", {"v": "k"}),
        ],
    ),
    "constant from a variable": document({"v": "k"}, V, events=[("time > 1.05", {"k": "v"})]),
}


@pytest.mark.parametrize("name", FILES)
def test_a_lone_cell_follows_libroadrunner(name):
    judge = pytest.importorskip("roadrunner").RoadRunner(FILES[name])
    judge.integrator.relative_tolerance = 1e-10
    wanted = judge.simulate(0, 4, 9, ["[v]" if name == "level 2" else "v"])[:, 0]
    run = next(LoneCell(model_of(FILES[name], "m.xml", voltage="v"), 10**6).runs(4, 0, 1e-9))
    assert np.interp(np.linspace(0, 4, 9), run.t, run.traces["v"]) == pytest.approx(wanted, 1e-5)


def test_rem_and_quotient_round_towards_zero():
    model = model_of(document({"v": "rem(v, 2)", "k": "quotient(k, 2)"}, V), "m.xml")
    assert model.rates({"v": -7, "k": -7}) == {"v": -1, "k": -3}


def test_sbml_species_keep_their_names_and_a_boundary_species_is_a_constant():
    model = model_of(SBML, "m.xml")
    assert start_of(model) == {"V": -60, "Ca": 2.5, "B": 1}
    assert cell_constants(model, [1], {}) == {"glc": 5, "k": 0.5, "r_k": 7, "cell": 2}
    assert model.rates({"V": 0, "Ca": 4, "B": 1}) == {"V": 2, "Ca": 3 * 35 / 2, "B": -35}


def end(model, **arguments):
    settings = {"t_max": 4, "sample_interval": 1, "peak_prominence": 1, "g_coup": 0}
    return simulate(PAIR, [1, 1], model=model, **settings, **arguments).final_state["v"]


def test_each_cell_starts_from_its_own_constants():
    model = model_of(document({"v": "0"}, V, starts={"v": "3 * k"}), "m.xml")
    assert end(model, constants={"k": [10, 100]}) == pytest.approx([30, 300], rel=0.011)
    assert end(model, constants={"k": 10}, initial_state={"v": [1, 2]}).tolist() == [1, 2]


@pytest.mark.parametrize("method", ["explicit", "stiff"])
def test_each_cell_has_its_own_time_for_an_event(method):
    model = model_of(document({"v": "1"}, V, events=[("time >= k", {"v": "-v"})]), "m.xml")
    start = {"initial_state": {"v": [0, 0]}, "method": method}
    assert end(model, constants={"k": [0.5, 3]}, **start) == pytest.approx([3, -2], 1e-5)
    assert end(model, constants={"k": [-1, 9]}, **start) == pytest.approx([4, 4], 1e-5)


def spec_of(text, **parameters):
    model = {"file": {"name": "m.xml", "text": text}, "signal": "v", "capacitance": 1}
    sizes = {"network": {"radius": 1}, "simulation": {"t_max": 8, "sample_interval": 0.1}}
    return {"model": model, "parameters": {"g_coup": 0, **parameters}, **sizes}


def test_a_sweep_moves_the_start_and_sets_a_constant_that_has_no_value(server):
    text = document({"v": "0"}, {"v": None, "total": None}, starts={"v": "2 * total"})
    with pytest.raises(InputError, match="gives total no value"):
        planned(spec_of(text))
    reading = server.http.post("/v1/models", json=spec_of(text)["model"]).json()
    assert reading["constants"]["total"]["default"] is None
    (sweep := isletsweep.Client(server.url).submit(spec_of(text, total=[1, 5]))).wait(
        progress=False
    )
    assert sweep.to_dataframe()["mean_signal"].tolist() == pytest.approx([2, 10], rel=0.01)


def test_a_swept_constant_that_nothing_uses_is_warned_of():
    text = document({"v": "-v * u"}, V | {"u": 1})
    warned = planned(spec_of(text, k=[1, 2], u=[1, 2])).facts.warnings
    assert [each for each in warned if "Nothing that is measured depends on k," in each]


@pytest.mark.parametrize(
    ("trigger", "message"),
    [
        ("v > 2", "no fixed time"),
        ("sin(time) > 0", "no fixed time"),
        ("time > delay(v, 1)", "delay"),
    ],
)
def test_other_events_are_refused_with_their_line(trigger, message):
    text = document({"v": "1"}, V, events=[(trigger, {"v": "0"})])
    line = text[: text.index("<event ")].count("\n") + 1
    with pytest.raises(InputError, match=f"line {line}: .*{message}"):
        model_of(text, "m.xml")


@pytest.mark.slow
def test_no_case_of_the_suite_is_misread():
    from tests.models.sbml_suite import errors, is_plain

    cases = outside_files("TEST_SBML_SUITE", "a checkout of sbmlteam/sbml-test-suite")
    for case in sorted((cases / "cases" / "semantic").glob("[0-9]*")):
        try:
            assert errors(case) == [], case.name
        except InputError:
            assert not is_plain(case), case.name
