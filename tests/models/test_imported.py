"""CellML, SBML and .mmt files."""

import os
import subprocess
import sys
import warnings

import numpy as np
import pytest

from isletsweep.errors import InputError
from isletsweep.models import cell_constants
from isletsweep.models.files import parse_model
from isletsweep.models.files.imported import import_myokit
from isletsweep.sweeps.planning.packing import pack, unpack
from isletsweep.sweeps.planning.plan import Plan
from isletsweep.sweeps.tasks.cell_model import objection
from isletsweep.sweeps.tasks.inputs import keep
from tests.models.support import assert_equal_to_libcellml, model_of, outside_files, start_of
from tests.models.test_sbml import SBML, spec_of
from tests.sweeps.specs import planned

myokit = import_myokit()

MMT = """[[model]]
cell.u = -60
gate.n = 0.1 * cell.g

[engine]
time = 0 in [ms] bind time
pace = 0 bind pace

[cell]
Cm = 5 in [pF]
g = 2 in [nS]
k = 3
dot(u) = -(g * gate.n * (u + 70) - 9 * engine.pace + sin(engine.time)) / Cm
    in [mV]
    label membrane_potential

[gate]
k = 4
dot(n) = piecewise(cell.u < -50 and not (n > 1), -n, cell.u > 0, log(k, 2), 7 // cell.k % 5) + rate
    rate = dot(cell.u) * abs(n) ^ 1.5 + if(n == 0, ceil(n), sqrt(k))
"""
PACED = MMT + "\n[[protocol]]\n1 10 2 100 2\n"


def exported(folder, format):
    model = myokit.parse_model(MMT.replace("0.1 * cell.g", "0.2"))
    with warnings.catch_warnings(action="ignore"):
        myokit.formats.exporter(format).model(str(folder / "m.cellml"), model)
    return (folder / "m.cellml").read_bytes()


def assert_equal_to_myokit(model, theirs):
    assert sorted(start_of(model).values()) == pytest.approx(sorted(theirs.initial_values(True)))
    names = [each.name().removesuffix("_amount") for each in theirs.states()]
    rng = np.random.default_rng(0)
    for t, share in (0, 1), (3, 0.5), (70, -0.1):
        state = np.array(theirs.initial_values(True)) * rng.uniform(0.9, 1, len(names))
        state[0] *= share
        rates = model.rates(dict(zip(names, state, strict=True)), t)
        expected = theirs.evaluate_derivatives(list(state), {"time": t})
        assert [rates[name] for name in names] == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("format", ["mmt", "cellml1", "cellml2"])
def test_a_file_has_the_rates_of_its_format_s_own_library(format, tmp_path):
    content = MMT if format == "mmt" else exported(tmp_path, format)
    model = model_of(content, f"m.{format.rstrip('12')}", voltage="u")
    assert_equal_to_myokit(model, myokit.parse_model(MMT))
    assert {"Cm", "g", "cell_k", "gate_k"} <= set(model.constants)
    assert (model.units["u"], model.units["t"], model.units["g_coup"]) == ("mV", "ms", "nS")


def two_clocks(rate, k='initial_value="2"'):
    """The pump counts seconds, and sees the voltage in volts."""
    change = "<apply><diff/><bvar><ci>time</ci></bvar><ci>{}</ci></apply>"

    def equation(name, value):
        inside = f"<apply><eq/>{change.format(name)}{value}</apply>"
        return f'<math xmlns="http://www.w3.org/1998/Math/MathML">{inside}</math>'

    return f"""<model name="m" xmlns="http://www.cellml.org/cellml/2.0#">
    <units name="ms"><unit prefix="milli" units="second"/></units>
    <units name="mV"><unit prefix="milli" units="volt"/></units>
    <component name="cell"><variable name="time" units="ms" interface="public"/>
    <variable name="v" units="mV" initial_value="-60" interface="public"/>
    {equation("v", "<apply><minus/><ci>v</ci></apply>")}</component>
    <component name="pump"><variable name="time" units="second" interface="public"/>
    <variable name="v" units="volt" interface="public"/>
    <variable name="c" units="dimensionless" initial_value="-7"/>
    <variable name="k" units="dimensionless" {k}/>
    {equation("c", rate.replace("dv", change.format("v")))}</component>
    <connection component_1="cell" component_2="pump">
    <map_variables variable_1="time" variable_2="time"/>
    <map_variables variable_1="v" variable_2="v"/></connection></model>""".encode()


@pytest.mark.parametrize(
    ("rate", "per_second"),
    [
        ("<ci>k</ci>", 2),
        ("<apply><plus/>dv<ci>v</ci></apply>", 59.94),
        ("<apply><rem/><ci>c</ci><ci>k</ci></apply>", -1),
    ],
)
def test_a_component_counts_time_in_its_own_unit(rate, per_second):
    model = model_of(two_clocks(rate), "m.cellml")
    per_unit = {"ms": 1e-3, "s": 1}[model.units["t"]]
    start = start_of(model)
    assert [*model.rates(start).values()] == pytest.approx([6e4 * per_unit, per_second * per_unit])
    assert_equal_to_libcellml(model, two_clocks(rate), 1e3 * per_unit)


def test_a_constant_with_no_value_is_not_taken_for_0():
    model = model_of(two_clocks("<ci>k</ci>", k=""), "m.cellml")
    with pytest.raises(InputError, match="gives k no value"):
        model.rates(start_of(model))


def test_the_digest_does_not_depend_on_how_myokit_writes_a_formula(monkeypatch):
    from isletsweep.models.files import model_file
    from isletsweep.models.files.imported.mathml import OPERATORS

    first = model_of(MMT, "m.mmt")
    monkeypatch.setitem(OPERATORS, "abs", lambda x: np.sqrt(x * x))
    for cached in model_file._system, model_file._describe:
        cached.cache_clear()
    second = model_of(MMT, "other.mmt")
    model_file._system.cache_clear()
    assert (first._formulas != second._formulas, first.digest) == (True, second.digest)
    assert model_of(MMT.replace("1.5", "1.6"), "m.mmt").digest != first.digest


def test_published_cellml_files_have_libcellml_s_rates():
    folder = outside_files("TEST_CELLML_FILES", "a checkout of Biosimulant/models-physiology")
    for name in "chay_1997", "bertram_satin_zhang_smolen_sherman_2004_a", "bertram_2008":
        content = next(folder.rglob(f"{name}.cellml")).read_bytes()
        assert_equal_to_libcellml(model_of(content, "m.cellml"), content)


def test_a_label_or_a_full_name_picks_a_role():
    assert parse_model(MMT.encode(), "m.mmt", signal="gate.n").variables == ("u", "n")


def test_an_mmt_s_pacing_is_followed_and_its_script_never_runs(tmp_path):
    script = f"\n[[script]]\nopen({str(tmp_path / 'ran')!r}, 'w')\n"
    paced, plain = model_of(PACED + script, "m.mmt"), model_of(MMT, "m.mmt")
    given = {"state": start_of(plain), "G": 0, "constants": cell_constants(plain, [1], {})}
    for t, pulse in (5, 0), (11, 1), (13, 0), (111, 1), (211, 0):
        gain = paced.derivatives(**given, t=t)[0] - plain.derivatives(**given, t=t)[0]
        assert gain == pytest.approx(pulse * 9 / 5)
    assert not (tmp_path / "ran").exists()


def with_entities(declarations):
    return SBML.replace("<sbml ", f"<!DOCTYPE sbml [{declarations}]><sbml ").replace(
        ">glc<", ">&e9;<"
    )


LAUGHS = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{k + 1} "{f"&e{k};" * 10}">' for k in range(9))
DOUBLING = "".join(f"f{k + 1}(x) = f{k}(x) + f{k}(x + 1)\n" for k in range(40))
CELLML = '<model name="m" xmlns="http://www.cellml.org/cellml/1.1#">\n{}</model>'


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        (with_entities(LAUGHS), "m.xml", "entit"),
        (with_entities('<!ENTITY e9 SYSTEM "other.txt">'), "m.xml", "XML entities"),
        (CELLML.format("<import/>"), "m.cellml", "line 2: it imports another file"),
        (CELLML.format("<component/>"), "m.cellml", "it cannot be read"),
        (SBML.replace('<reaction id="r"', '<reaction id="r" fast="1"'), "m.xml", "fast reaction"),
        (SBML.replace("<ci>product</ci>", "<ci>other</ci>"), "m.sbml", "no function other"),
        (SBML.replace("<times/>", "<timez/>"), "m.sbml", "not valid SBML"),
        (SBML.replace('"0.5"', '"0,5"'), "m.sbml", "not valid SBML"),
        (SBML[:400], "m.xml", "not well-formed"),
        ("<html/>", "m.xml", "neither CellML nor SBML"),
        (MMT.replace("k = 4", "k = 4 +"), "m.mmt", "line 18"),
        (
            MMT.replace("cell.u = -60", f"f0(x) = x\n{DOUBLING}cell.u = -60"),
            "m.mmt",
            "beyond the limit",
        ),
    ],
    ids=lambda value: value[-25:],
)
def test_what_cannot_be_read_is_refused(content, name, message):
    with pytest.raises(InputError, match=message):
        model_of(content, name)


def test_without_myokit_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "myokit", None)
    monkeypatch.delitem(sys.modules, "isletsweep.models.files.imported.formats", raising=False)
    with pytest.raises(InputError, match=r"isletsweep\[cellml\]"):
        model_of(MMT + "\n", "m.mmt")


RACE = """
import os, pathlib, sys
from isletsweep.models.files import describe
mkdir = pathlib.Path.mkdir
pathlib.Path.mkdir = lambda self, **how: (os.makedirs(self, exist_ok=True), mkdir(self, **how))
print(*describe(sys.argv[1].encode(), "m.mmt").variables)
"""


def test_a_file_is_read_though_another_process_makes_myokit_s_folder_first(tmp_path):
    home = os.environ | {"HOME": str(tmp_path)}
    printed = subprocess.check_output([sys.executable, "-c", RACE, MMT], env=home, text=True)
    assert printed.split() == ["u", "n"]
    assert (tmp_path / ".config" / "myokit").is_dir()


def test_a_stored_sweep_opens_though_its_file_is_now_refused():
    plan = planned(spec_of(SBML, k=[1, 2], r_k_spread=0.1))
    stored, blobs = pack(plan.spec, plan.bulk), {}
    fast = SBML.replace('<reaction id="r"', '<reaction id="r" fast="true"')
    stored["model"]["file"]["digest"] = keep(blobs, fast.encode())
    opened = Plan(*unpack(stored, blobs), plan.facts)
    assert (opened.columns.names, opened.point(1)) == (plan.columns.names, plan.point(1))
    assert "fast reaction" in objection(opened.recipe.inputs(opened.point(0)), blobs)
