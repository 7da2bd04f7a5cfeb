"""An .ode file means what it means to XPPAUT, or is refused."""

import numpy as np
import pytest

from isletsweep.errors import InputError
from tests.models.support import bertram_files, model_of, start_of, xppaut, xppaut_rates

FORMULAS = [
    *("2^3^2", "-a^2", "-a*b+x", "2**a*3", "a/b/x", "a-b-x", "1 0 + a", "1.e1+.5E-1+2.", "pi*t"),
    *("a+b<x", "a*b>x", "-a<b", "a<b^0", "a>b|b>a+1", "a&b+1", "a|0*0", "a<=2", "a>=3", "a==2"),
    *("a!=b", "not(a)", "not(0)*3", "nota+1", "not(a)>b", "1+not(x<0)", "(a<b)+(a<b)"),
    *("log(a)", "ln(a)", "log10(a)", "sqrt(a)", "abs(-a)", "exp(x)", "flr(-x)", "sign(x-x)"),
    *("sin(x)+cos(x)*tan(x)", "sinh(x)+cosh(x)*tanh(x)", "asin(x/9)+acos(x/9)*atan(x)"),
    *("atan2(x,-a)", "max(a,x)-min(-b,x)", "heav(0)", "heav(x-x)", "heav(-x)", "x^0+x^1"),
    *("mod(-7*x,a)", "mod(7*x,-a)", "mod(-7*x,-a)", "mod(-7,x)", "mod(t,a)"),
    *("1/0", "0/0", "a/(x-x)", "x/(1-exp(x-x))", "if(x>1)then(a)else(b)*2", "if(0)then(1)else(x)"),
    "if(x>0)then(if(t>1)then(1)else(2))else(ln(-1))",
    *("sum(0,1)of(shift(a,i')*x)", "sum(1,3)of(i'*sum(1,2)of(i'))", "sum(2,1)of(x)"),
]
FILES = [
    "P A=1 b = 2 ,c=3,\nNUM d=4\nparams e=5\nn f=6\ndX/dT = a+B*c+d*e+f\nI x=2",
    "par a=1/3, b=2e-1x, c\nx'=a+b+c",
    "par a=1 # also b=2\nx'=a+b",
    "par a=1 mV\nx'=a",
    "par k-1=3, k=1, g.k=2\nx'=k-1+g.k",
    "par abcdefghijkl=2\nx'=abcdefghij",
    "par a=2\n!b=a*2\n!c=b+1\nx'=c",
    "par b=5\nf(a,b)=a-b\ng(x)=f(x,b)*t\nh(t)=t*x\nx'=g(2)+h(3)\nx(0)=1",
    "par b=5\nf(a, b)=a+b\nx'=f(1,2)",
    "x'=p*2\np=q+1\nq=x^2\ninit x=3",
    "#\nx'=1+\\ this is dropped\n  2*x\n# a comment\\\nx(0)=4\n% y=2\n\" {a=1} text",
    "  x' = y\n\ty'\t=\t-x\ninit\tx=1\ninit y=2\ndone\nz'=1",
    "x'=1\ny'=1\nz'=1\nw'=1\nu'=1\nx(0)=-3\ny(0)= -3\nz(0)=2*3\nw(0) = 3\nu(0)=pi",
    "x'=y\ny'=x\nx(0)=3, y(0)=2\nconst a=1",
    "par g[1..3]=2\nx0=1\nx[1..3]'=g[j]*x[j-1]-[j*2]\ninit x[1..3]=0.5",
    "par a=2\nx[3..1]'=x[j]*[j]\nx[1..3](0)=a*[j]\nx[1](0)=7",
    "%[1..2]\nv[j]'=w[j]-v[j]\n# a comment\nw[j]=[j+1]*v[j]\nv[j](0)=-[j]\n%",
    "par n=2\nx[0..2]'=sum(0,n)of(shift(x0,i')*shift(w0,i'))\nw[0..2]=[j]+t\ninit x1=1",
    "par a=2\ntable f % 5 -1 1 a*t^2\nx'=f(x)+f(-3)+f(4*t)\ninit x=0.3",
    "wiener w\nx'=-x\naux noisy=x+w\naux late=delay(x,1)\nset fast {x=2}\nbdry x-1\ninit x=1",
    "par a=0\nx'=a\nglobal 1 t-1 {a=1}",
    "x[1...3]'=-[j]*x[j]+1",
    "par 5HT=2, 2e=7\nx'=5ht*5+2e+25",
    "x'=1+sin(x)\n@ fold=x",
    "3\nvariables x=1,y\nfixed s\naux u\np a=2\nu f 2 arg1-a*arg2\node s\no f(x,y)\no x*y\no t",
]


def assert_equal_to_xppaut(model, judge):
    start = {name.upper(): value for name, value in start_of(model).items()}
    assert start == dict(judge.initial_conditions)
    rng = np.random.default_rng(0)
    for t in 0.0, 1.5, 7e5, 3.01e6:
        state = {name: x * rng.uniform(0.9, 1) + rng.uniform(0, 0.01) for name, x in start.items()}
        ours = {name.upper(): rate for name, rate in model.rates(state, t).items()}
        assert ours == pytest.approx(xppaut_rates(judge, state, t), rel=1e-9, abs=1e-14)


def test_formulas_have_xppaut_s_precedence_and_functions():
    lines = [f"y{k}'={formula}" for k, formula in enumerate(FORMULAS)]
    text = "\n".join(["par a=2,b=3", "x'=0", "init x=1.3", *lines])
    with xppaut(text) as judge:
        assert_equal_to_xppaut(model_of(text), judge)


@pytest.mark.parametrize("text", FILES)
def test_a_file_has_xppaut_s_state_and_rates(text):
    with xppaut(text) as judge:
        assert_equal_to_xppaut(model_of(text), judge)


def test_each_published_file_has_xppaut_s_rates():
    xpplab, refused = pytest.importorskip("xpplab"), {}
    paths = sorted(bertram_files().rglob("*.ode"))
    for path in paths:
        try:
            model = model_of(path.read_bytes())
        except InputError as error:
            refused[path.name] = error.message
            continue
        with xpplab.load(path) as judge:
            assert_equal_to_xppaut(model, judge)
    assert (len(paths), len(refused)) == (49, 1)
    assert "is a delay" in refused["AJP_22.ode"]


@pytest.mark.parametrize(
    ("text", "rate"),
    [
        ("par a=1 # one\npar b=2 # two\nx'=a+b # their sum", 3),
        ("x'=2\nmarkov z 2\n{0} {1}\n{1} {0}\naux y=z # unused", 2),
        ("par\ta=2\nf(u, w)=u*w\nx'=f(a, 3)", 6),
        ("par a_rather_long_name=2 [mV]\nx'=a_rather_long_name", 2),
        ("par lambda=2, class=3, __import__=4\nx'=lambda*class*__import__", 24),
    ],
)
def test_what_xppaut_rejects_is_read_where_its_meaning_is_plain(text, rate):
    assert model_of(text).rates({"x": 0}) == {"x": rate}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_any_encoding_and_line_ending_gives_the_same_model(encoding, newline):
    text = "# c in µM\npar a=2\nx'=a*\\\nx\ndone\n"
    assert model_of(text.replace("\n", newline).encode(encoding)).digest == model_of(text).digest


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("wiener w\nx'=exp(w)", "line 1: w is white noise, which can only be added"),
        ("wiener w\nn=normal(0,1)\nx'=n*w", r"is white noise, which can only be added"),
        ("n=poisson(1)\nx'=n", r"line 1: poisson\(...\) is noise that is not Gaussian"),
        ("x'=1\nglobal 1 t-ran(5) {x=0}", "line 2: .* at a random time"),
        ("x'=1\ny'=delay(x,2)", r"line 2: delay\(...\) is a delay"),
        ("x'=z\nmarkov z 2\n{0} {1}\n{1} {0}", "line 2: z is a Markov variable"),
        ("x'=1\nglobal 1 x-1 {x=0}", "line 2: .* depends on the variable x"),
        ("par a=1\nx'=a\nglobal 1 x-1 {a=0}", "line 3: .* depends on the variable x"),
        ("par a=1\nx'=a\nglobal 1 sin(t) {a=0}", "line 3: .* has no one time"),
        ("par a=1\nx'=a\nglobal 1 t-a {a=a+1}", "line 3: .* its time is not fixed"),
        ("x(t+1)=x", "line 1: 'x' is a map"),
        ("x'=x\n@ meth=discrete", "line 2: meth=discrete makes it a map"),
        ("x'=x\n@ fold=x", "line 2: fold resets the variable x"),
        ("x'=int{exp(-t)#x}", "line 1: .* an integral over the past"),
        ("x'=y\n0=x+y\nsolv y=1", "line 3: y is the unknown of an algebraic equation"),
        ("table f data.tab\nx'=f(t)", "line 1: f is a table in another file"),
        ("x'=1\n#include more.ode", "line 2: #include names another file"),
        ("x'=erf(x)", "line 1: erf.* the solver lacks"),
        ("a=b\nb=a+1\nx'=a", "line 1: a is defined by itself"),
        ("!a=x\nx'=a", "line 1: !a uses more than constants"),
        ("x'=shift(x,x)", "line 1: shift has a range that is not fixed"),
        ("x'=shift(x,3)", "line 1: shift reaches past"),
        ("x'=sum(1,2)of(sum(1,2)of(x)*i')", "line 1: i' stands outside its sum"),
        ("par gk=1\nx'=2*gkk", r"line 2: 'gkk' is no constant.*'gk'\?.* at '2\* >>> gkk'"),
        ("x'=2*-x", "line 1: XPPAUT needs parentheses"),
        ("x'=1&not(x)", "line 1: XPPAUT needs parentheses"),
        ("x'=(1+x", r"line 1: '\)' is missing"),
        ("x'=max(1)", "line 1: max takes 2, not 1"),
        ("f(a)=a\nx'=f(1,2)", "line 2: f takes 1, not 2"),
        ("par a=1\nx'=a(x)", "line 2: a takes 0, not 1"),
        ("x'=\N{MINUS SIGN}x", r"line 1: .*U\+2212"),
        ("par a=\N{MINUS SIGN}1\nx'=a", "line 1: .* not a finite number in plain digits"),
        ("par a=1,5\nx'=a", "line 1: '5' is not part of any name=number"),
        ("par a=1\npar A=2\nx'=a", "line 2: 'A' is already defined in line 1"),
        ("par sin=1\nx'=1", "line 1: sin is one of XPPAUT's own names"),
        ("par <b>=1\nx'=1", "line 1: '<b>' cannot be a name"),
        ("x'=1\ninit y=1", "line 2: 'y' has an initial value, but no differential equation"),
        ("x[1..2]'=x[J]", r"line 1: '\[J\]' cannot be read"),
        ("%[1..2]\nx[j]'=1", "line 1: this array block never ends"),
        ("2\nvariables x,y", "line 1: .* oldest format"),
        ("par a=1", "no differential equation"),
    ],
)
def test_what_cannot_be_run_is_refused_with_its_line_and_name(text, message):
    with pytest.raises(InputError, match=message):
        model_of(text)


def doubling(levels):
    functions = [f"f{k + 1}(u)=f{k}(u)+f{k}(u+1)" for k in range(levels)]
    return "\n".join(["f0(u)=u", *functions, f"x'=f{levels}(x)"])


@pytest.mark.parametrize(
    "text",
    [
        doubling(40),
        "f(u)=f(u+1)\nx'=f(x)",
        "x'=sum(1,1e9)of(x)",
        "x'=sum(1,5000)of(x)",
        "x[1..999999999]'=1",
        "x[1..500]'=1",
        "x'=" + "(" * 500 + "x" + ")" * 500,
        "x'=" + "x+" * 50_000 + "x",
        "a[1..5000]=a[j+1]\na5001=x\nx'=a1",
        "#" * 3_000_000,
    ],
    ids=lambda text: text[:20],
)
def test_a_file_past_a_limit_is_refused(text):
    with pytest.raises(InputError, match="limit"):
        model_of(text)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("par a=1/3\nx'=a", "line 1: XPPAUT reads 'a=1/3' as 1"),
        ("x'=1\nx(0) = -60", "line 2: XPPAUT reads 'x(0) = -60' as 0"),
        ("x'=1\nset fast {x=2}", "parameter sets are skipped: 'fast'"),
        ("x'=1\naux y=delay(x,1)", "read without y"),
        ("x'=a\na=b\nb=1", "uses b before defining"),
        ("x'=1\n# see \\\ninit x=2", "line 2: a backslash makes the next line part"),
        ("x'=1\ndy /dt=2", "line 2: XPPAUT takes this for done"),
        ("par n=2\nx'=sum(0,n)of(x)", "depends on n, which cannot be changed"),
        ("par a=1\nx'=a\nglobal 0 t-5 {a=2}", "line 3: XPPAUT never fires this global"),
    ],
)
def test_a_surprise_gets_a_warning(text, warning):
    (given,) = model_of(text).warnings
    assert warning in given
