"""The example notebook."""

import json

import pytest
from matplotlib.figure import Figure

from tests.reference import ROOT


@pytest.mark.slow
def test_it_goes_from_a_spec_to_a_map_and_to_hubs_in_under_30_lines(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cells = json.loads((ROOT / "examples" / "hubs.ipynb").read_text())["cells"]
    code = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    assert len("\n".join(code).splitlines()) < 30
    names, shown = {}, []
    for cell in code:
        body, _, last = cell.rpartition("\n")
        exec(body, names)
        shown.append(eval(last, names))
    assert [isinstance(each, Figure) for each in shown] == [False, True, False, True]
    assert names["sweep"].status().warnings == []
    assert 0 < names["cells"]["hub"].mean() == pytest.approx(names["point"]["hub_share"])


@pytest.mark.slow
def test_salib_and_optuna_drive_points(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for cell in json.loads((ROOT / "examples" / "sobol-and-fit.ipynb").read_text())["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    shares = names["sobol"]["ST"]
    assert shares["C_m"] < 0.1 < min(shares["k_Ca"], shares["f"])
    assert names["wanted"] == pytest.approx(40_000, rel=0.01)
    assert names["periods"]([names["fit"].best_params]) == pytest.approx([40_000], rel=0.04)
