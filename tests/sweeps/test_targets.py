"""Picking cells, and removing or stimulating them."""

import numpy as np
import pytest

import isletsweep
from isletsweep import InputError
from isletsweep.results.trace import cell_table
from isletsweep.sweeps.seeds import stream
from isletsweep.sweeps.tasks.compute import compute_result
from tests.sweeps.specs import first_inputs, planned
from tests.sweeps.test_cells import NETWORK, N, run_of, simulated, spec_of

BASE = spec_of(parameters={"g_L_spread": 0.2})


def picked(**target):
    run = run_of(BASE | {"target": {"remove": True} | target})
    return run, np.flatnonzero(run.picked)


def test_each_pick_takes_the_cells_that_it_names():
    run, highest = picked(pick={"highest": "g_L"}, share=3 / N)
    ranked = np.argsort(run.constants["g_L"])
    assert set(highest) == set(ranked[-3:])
    assert set(picked(pick={"lowest": "g_L"}, share=3 / N)[1]) == set(ranked[:3])
    assert picked(pick={"cells": [7, 3]})[1].tolist() == [3, 7]
    place = NETWORK.positions[5] + 0.01
    assert picked(pick={"near": place.tolist()}, share=1 / N)[1].tolist() == [5]
    assert set(picked(share=0.2)[1]) < set(picked(share=0.4)[1])


def test_silence_takes_the_same_picks():
    run = run_of(BASE | {"silence": {"pick": {"cells": [3, 7]}}})
    assert np.flatnonzero(run.silenced).tolist() == [3, 7]


def test_removal_gives_the_islet_without_those_cells():
    tight = {"t_max": 30_000, "precision": "float64", "rtol": 1e-11, "atol": 1e-12}
    spec = BASE | {"target": {"pick": {"cells": [3, 7]}, "remove": True}, "simulation": tight}
    run, kept = run_of(spec), ~np.isin(np.arange(N), [3, 7])
    number = np.cumsum(kept) - 1
    edges = [(number[i], number[j]) for i, j in NETWORK.edges if kept[i] and kept[j]]
    start = run.cell_model.initial_state(N, stream(0, "ic", 0))
    smaller = simulated(
        run.layout[kept],
        isletsweep.from_edges(edges, cells=N - 2),
        constants={"g_L": run.constants["g_L"][kept]},
        initial_state={name: values[kept] for name, values in start.items()},
        **tight,
    )
    assert run.signal[:, kept] == pytest.approx(smaller.signal, abs=1e-5)
    row, expected = compute_result(first_inputs(spec), {}), isletsweep.features(smaller)
    assert row.edges == len(edges)
    assert [row.metrics["P"], row.metrics["R"]] == pytest.approx([expected.P, expected.R], abs=1e-4)


def test_a_stimulus_changes_only_its_cells_and_only_for_its_time():
    target = {"pick": {"cells": [3]}, "constants": {"g_L": 0}, "start": 40_000, "stop": 60_000}
    spec = spec_of(parameters={"G": 0, "g_coup": 0}) | {"simulation": {"t_max": 120_000}}
    lit, dark = run_of(spec | {"target": target}), run_of(spec)
    rise = np.abs(lit.signal - dark.signal)
    assert max(rise[lit.t < 40_000].max(), np.delete(rise, 3, axis=1).max()) < 1e-3
    assert rise[lit.t < 60_000, 3].max() > 0.1
    assert (np.diff(lit.signal[lit.t > 61_000, 3]) < 0).all()


def test_a_trace_and_its_picture_show_the_picked_cells():
    run, chosen = picked(share=0.25)
    trace = isletsweep.trace_of(run)
    assert np.flatnonzero(cell_table(trace)["picked"]).tolist() == chosen.tolist()
    figure = isletsweep.islet_figure(trace)
    rings = [each for each in figure.axes[0].collections if not len(each.get_facecolor())]
    assert sum(len(each.get_offsets()) for each in rings) == len(chosen)


@pytest.mark.parametrize(
    ("target", "cause"),
    [
        ({"pick": {"cells": [N]}, "remove": True}, f"no cell {N}"),
        ({"pick": {"highest": "g_K"}, "share": 0.1, "remove": True}, "same g_K"),
        ({"pick": {"highest": "gK"}, "share": 0.1, "remove": True}, "g_K"),
        ({"pick": ["random", "random"], "share": 0.1, "remove": True}, "only once"),
        ({"share": 0.1}, "either remove"),
        ({"share": 0.1, "constants": {"g_L": -1}}, "at least 0"),
        ({"share": 0.1, "remove": True, "start": 5}, "whole run"),
    ],
)
def test_a_wrong_target_is_refused(target, cause):
    with pytest.raises(InputError, match=cause):
        planned(BASE | {"target": target})


def test_a_list_of_picks_is_an_axis_in_grids_exports_and_verify(tmp_path, monkeypatch):
    monkeypatch.setenv("ISLETSWEEP_DATABASE_URL", f"sqlite:///{tmp_path}/a.db")
    picks, names = ["random", {"highest": "g_L"}], ["random", "highest g_L"]
    target = {"pick": picks, "share": [0, 0.25], "remove": True}
    sweep = isletsweep.run(BASE | {"target": target}, workers=1)
    rows = sweep.to_dataframe()
    assert rows.groupby("share")["simulation"].nunique().tolist() == [1, 2]
    found = isletsweep.grid(sweep.table(), "mean_signal", x="share", y="pick")
    assert found.y == names
    for suffix in "csv", "json", "parquet", "nc", "mat":
        sweep.export(path := tmp_path / f"rows.{suffix}")
        again = isletsweep.grid(isletsweep.read_table(path), "mean_signal", "share", "pick")
        assert (again.y, again.values) == (names, found.values)
    assert sweep.verify(points=3)["simulation"].nunique() == 3
