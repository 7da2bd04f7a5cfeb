"""Small model files, and other people's, which are kept outside the repository."""

import os
from pathlib import Path

import numpy as np
import pytest
from scipy.signal import find_peaks

from isletsweep.models.files import describe, parse_model
from tests.reference import ROOT

EXAMPLES = ROOT / "examples"


def model_of(content, name="test.ode", **roles):
    """The model of a file, with its first variable in each role that is open."""
    content = content.encode() if isinstance(content, str) else content
    found = describe(content, name, **roles)
    first = found.voltage or next(iter(found.variables))
    usual = {
        "voltage": first,
        "capacitance": found.capacitance or 1,
        "signal": found.signal or first,
    }
    return parse_model(content, name, **usual | roles)


def start_of(model):
    return dict(model.initial_state.start)


def outside_files(variable, what):
    if not (folder := os.environ.get(variable)):
        pytest.skip(f"third-party models are absent. Set {variable} to {what}.")
    return Path(folder)


def bertram_files():
    return outside_files("TEST_ODE_FILES", "a checkout of rbertram/pancreatic-beta-cell")


def watts_files():
    return outside_files("TEST_WATTS_FILES", "Models/BAD of artielbm/artielbm.github.io")


def xppaut(text):
    """XPPAUT's own engine, with the file loaded."""
    return pytest.importorskip("xpplab").Model.from_text(text + "\ndone\n")


def xppaut_rates(judge, state, t):
    """A quantity used above its line lags one evaluation behind, so evaluate until none does."""
    for _ in range(6):
        rates = judge.rhs(state, t)
    return dict(zip(judge.variables, rates, strict=True))


def cycle(t, signal, foot=0.15):
    """The period and the amplitude of the bursts, after the first quarter of a run.

    A burst begins where it passes the share `foot` of the range.
    """
    signal, t = signal[t >= t[-1] / 4], t[t >= t[-1] / 4]
    low, high = signal.min(), signal.max()
    peaks = find_peaks(signal, prominence=0.6 * (high - low))[0]
    # A burst's onset is sharper than its peak, and a burst that stutters has only one.
    below = np.flatnonzero(signal < low + foot * (high - low))
    onsets = t[sorted({below[below < peak][-1] for peak in peaks if below[0] < peak})]
    assert len(onsets) > 1, "the run is too short"
    return np.diff(onsets).mean(), high - low


def libcellml_rates(content):
    """libCellML's initial state by (component, name), and its rates as a function of t and that.

    Raises ValueError with its reason if it cannot read the file.
    """
    libcellml, etree = pytest.importorskip("libcellml"), pytest.importorskip("lxml.etree")
    root = etree.fromstring(content.lstrip(), etree.XMLParser(remove_comments=True))
    # None of this changes an equation, but its validator is strict.
    space = etree.QName(root).namespace
    etree.strip_elements(root, "{*}RDF", "{*}documentation", with_tail=False)
    etree.strip_attributes(root, "{*}id")
    for each in root.iter("{*}cn"):
        each.set(f"{{{space}}}units", each.get(f"{{{space}}}units", "dimensionless"))
    root.set("name", "cell")
    analyser = libcellml.Analyser()
    analyser.analyseModel(libcellml.Parser(False).parseModel(etree.tostring(root).decode()))
    if analyser.errorCount():
        raise ValueError(analyser.error(0).description())
    profile, code = libcellml.GeneratorProfile(libcellml.GeneratorProfile.Profile.PYTHON), {}
    exec(libcellml.Generator().implementationCode(analyser.analyserModel(), profile), code)
    kinds = ("states", "states", "constants", "computed_constants", "algebraic_variables")
    arrays = [code[f"create_{kind}_array"]() for kind in kinds]
    code["initialise_arrays"](*arrays)
    code["compute_computed_constants"](0.0, *arrays)

    def rates(t, state):
        for _ in range(3):  # a rate may use one that is worked out later
            code["compute_rates"](t, list(state), *arrays[1:])
        return list(arrays[1])

    names = [(each["component"], each["name"]) for each in code["STATE_INFO"]]
    return dict(zip(names, arrays[0], strict=True)), rates


def assert_equal_to_libcellml(model, content, unit=1):
    """`unit` is our unit of time in libCellML's, which may be another component's."""
    start, rates = libcellml_rates(content)
    ours = start_of(model)
    names = [
        next(x for x in (f"{c}_{name}"[:64], name, f"{c}_{name}_") if x in ours)
        for c, name in start
    ]
    assert ours == pytest.approx(dict(zip(names, start.values(), strict=True)), rel=1e-12)
    rng = np.random.default_rng(0)
    for t in 0, 3.1, 70.3:
        state = np.array([*start.values()]) * rng.uniform(0.9, 1, len(names))
        found = model.rates(dict(zip(names, state, strict=True)), t)
        expected = unit * np.array(rates(t * unit, state.tolist()))
        assert [found[name] for name in names] == pytest.approx(expected, rel=1e-7, nan_ok=True)
