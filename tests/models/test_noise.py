"""A file's noise, against XPPAUT's own."""

import numpy as np
import pytest

from isletsweep import simulate
from tests.models.support import bertram_files, model_of, watts_files, xppaut
from tests.simulation.test_noise import ANY, apart


@pytest.mark.parametrize(
    ("rate", "method"),
    [
        ("(1 - x + 3*w)/2", "euler"),
        ("-x + w + if(x>0)then(w)else(0) + u", "euler"),
        ("-x + normal(1, 5)", "euler"),
        ("-x + normal(1, 5)", "modeuler"),
        ("-x + n + n + normal(0, 3)", "runge-kutta"),
        ("-x + ran(8)", "euler"),
    ],
)
def test_a_lone_cell_has_xppaut_s_mean_and_variance(rate, method):
    options = f"@ meth={method}, dt=0.02, nout=50, total=40000, maxstor=50000, bounds=1e9"
    text = f"wiener w, u\nn=normal(0, 2)\nx' = {rate}\naux noisy=x+w\n{options}"
    with xppaut(text) as judge:
        theirs = np.asarray(judge.run()["x"])[20:]
    settings = {"t_max": 420, "transient": 20, "sample_interval": 1} | ANY
    ours = simulate(*apart(400), g_coup=0, model=model_of(text), **settings).signal
    assert ours.var() == pytest.approx(theirs.var(), rel=0.05)
    assert ours.mean() == pytest.approx(theirs.mean(), abs=0.05 * theirs.std())


def test_a_random_start_is_drawn_for_each_cell():
    model = model_of("par a=0\nx'=0\ny'=0\nz'=a\nglobal 0 t {x=ran(6)+1; y=normal(3,2); a=ran(1)}")
    settings = {"g_coup": 0, "model": model, "t_max": 1, "sample_interval": 0.25} | ANY
    run, again, other = (simulate(*apart(20_000), seed=seed, **settings) for seed in (0, 0, 1))
    x, y, z = run.final_state.values()
    assert (x.min(), x.max(), y.mean(), y.std()) == pytest.approx((1, 7, 3, 2), abs=0.05)
    assert (z.std(), np.corrcoef(x, z)[0, 1]) == pytest.approx((12**-0.5, 0), abs=0.02)
    assert (x == again.final_state["x"]).all() != (x == other.final_state["x"]).all()
    assert run.step is None


def test_the_digest_covers_the_noise():
    files = ["wiener w\nx'=-x\ny'=-y" + end for end in ("", "+w", "+2*w")]
    files.append("wiener w\nx'=-x+w\ny'=-y")
    assert len({model_of(text).digest for text in files}) == 4


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "edit"),
    [
        ("JTB_20/minimal", ("sigmaN=0", "sigmaN=300")),
        ("JTB_20/IOM_fastSS", ("c=0.11459026", "c=0.05")),  # or it is bistable
        ("Subspace/SingleCells", ("", "")),
    ],
)
def test_a_published_noisy_cell_has_xppaut_s_voltage(name, edit):
    folder = bertram_files() if name.startswith("JTB") else watts_files().parent
    text = (folder / f"{name}.ode").read_text("latin-1").replace(*edit)
    with xppaut(text) as judge:
        run = judge.run(total=600_000, dt=0.02, nout=250, maxstor=200_000)
    theirs = np.asarray(run[next(x for x in judge.variables if x.lower() == "v")])[20_000:]
    settings = {"t_max": 600_000, "transient": 100_000, "sample_interval": 5} | ANY
    ours = simulate(*apart(16), g_coup=0, model=model_of(text, signal="v"), **settings).signal
    assert (ours.mean(), ours.std()) == pytest.approx((theirs.mean(), theirs.std()), rel=0.02)
