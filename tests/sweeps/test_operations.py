"""Each function that docs/solver.md lists, from an .ode file through a whole sweep."""

import math
import re
from pathlib import Path

import numpy as np
import pytest

import isletsweep
from isletsweep.models.files import parse_model
from tests.sweeps.specs import file_spec

# The formula in a file, and its value by Python's own math. x swings between 0.1 and 0.9.
CASES = {
    "sqrt": ("sqrt(x)", math.sqrt),
    "abs": ("abs(x-0.3)", lambda x: abs(x - 0.3)),
    "minimum": ("min(x,0.4)", lambda x: min(x, 0.4)),
    "maximum": ("max(x,0.4)", lambda x: max(x, 0.4)),
    "sign": ("sign(x-0.3)", lambda x: math.copysign(1, x - 0.3)),
    "**": ("x^1.7+x**x", lambda x: x**1.7 + x**x),
    "exp": ("exp(x)", math.exp),
    "expm1": ("expm1(x)", math.expm1),
    "log": ("ln(x)+log(x)", lambda x: 2 * math.log(x)),
    "log10": ("log10(x)", math.log10),
    "sinh": ("sinh(x)", math.sinh),
    "cosh": ("cosh(x)", math.cosh),
    "tanh": ("tanh(x)", math.tanh),
    "sin": ("sin(x)", math.sin),
    "cos": ("cos(x)", math.cos),
    "tan": ("tan(x)", math.tan),
    "arcsin": ("asin(x)", math.asin),
    "arccos": ("acos(x)", math.acos),
    "arctan": ("atan(x)", math.atan),
    "arctan2": ("atan2(x,x-0.3)", lambda x: math.atan2(x, x - 0.3)),
    "floor": ("flr(3*x)", lambda x: math.floor(3 * x)),
    "ceil": ("ceil(3*x)", lambda x: math.ceil(3 * x)),
    "mod": ("mod(x,0.35)", lambda x: x % 0.35),
    "heaviside": ("heav(x-0.3)", lambda x: x >= 0.3),
    "logical_and": ("(x>0.3)&(x<=0.6)", lambda x: 0.3 < x <= 0.6),
    "logical_or": ("(x<0.3)|(x>=0.6)", lambda x: not 0.3 <= x < 0.6),
    "logical_not": ("not(x>0.3)+(x==2)+(x!=2)", lambda x: (x <= 0.3) + 1),
    "where": ("if(x>0.3)then(x)else(-x)", lambda x: x if x > 0.3 else -x),
    "p.t": ("x*heav(t-1)", lambda x: x),
}
# A constant picks the case, so that one compilation serves them all.
TERMS = "\n".join(f"f{k}=(which=={k})*({formula})" for k, (formula, _) in enumerate(CASES.values()))
ODE = f"""\
par which=0, cm=1
x=0.5+0.4*v
{TERMS}
v'=(-u+50*v*(1-v^2-u^2))/cm
u'=v+50*u*(1-v^2-u^2)
c'={"+".join(f"f{k}" for k in range(len(CASES)))}-c
init v=1, u=0, c=0
@ total=60
"""


def exact_swing(function):
    """c is the function of x, filtered with a time constant of 1."""
    count = 20_000
    drive = [function(0.5 + 0.4 * math.cos(math.tau * k / count)) for k in range(count)]
    harmonics = np.fft.rfft(np.array(drive, float))
    return np.fft.irfft(harmonics / (1 + 1j * np.arange(len(harmonics))))


def test_the_cases_are_the_functions_that_the_manual_lists():
    manual = (Path(__file__).parents[2] / "docs/solver.md").read_text()
    table = manual.partition("| Kind | Python's operators")[2].partition("\n\n")[0]
    assert set(re.findall("`(.+?)`", table)) == {*CASES, "+ - * /"}


@pytest.mark.parametrize("method", ["explicit", "stiff"])
def test_each_function_gives_its_exact_answer_in_a_sweep(server, method):
    spec = file_spec(
        ODE,
        model={"signal": "c"},
        parameters={"g_coup": 0, "which": [*range(len(CASES))]},
        simulation={"method": method, "sample_interval": 0.002, "peak_prominence": 0.01},
    )
    sweep = isletsweep.Client(server.url).submit(spec)
    assert sweep.wait(progress=False).counts.failed == 0
    for row, (name, (_, function)) in zip(server.rows(sweep.id), CASES.items(), strict=True):
        exact = exact_swing(function)
        assert row["amplitude"] == pytest.approx(np.ptp(exact), rel=0.02), name
        last = sweep.recording(row["simulation"]).signal[-round(math.tau / 0.002) :, 0]
        assert last.mean() == pytest.approx(exact.mean(), abs=0.005), name


def test_a_rate_that_is_paced_by_mod_of_time_gets_every_pulse(server):
    paced = """\
par cm=1
v'=(30*(mod(t,500)>=120)*(mod(t,500)<123)-(v+60)/5)/cm
c'=heav(v+40)-c/50
init v=-60
@ total=4000
"""
    spec = file_spec(paced, model={"signal": "c"}, simulation={"peak_prominence": 1})
    sweep = isletsweep.Client(server.url).submit(spec)
    sweep.wait(progress=False)
    (row,) = server.rows(sweep.id)
    assert (row["P"], row["period"]) == (6, pytest.approx(500, abs=0.5))


def test_a_name_of_the_file_wins_over_an_operation():
    text = b"par cm=1, power=2\nceil(x)=10*x\nv'=(ceil(v)+power)/cm\nc'=expm1(v)"
    rates = parse_model(text, "cell.ode").rates({"v": 0.5, "c": 0})
    assert rates == {"v": 7, "c": pytest.approx(math.expm1(0.5))}
    with pytest.raises(isletsweep.InputError, match="expm1 takes 1, not 2"):
        parse_model(text.replace(b"expm1(v)", b"expm1(v,2)"), "cell.ode")
