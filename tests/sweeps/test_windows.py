"""Read-outs and windows, against NumPy on the recording."""

import tracemalloc

import numpy as np
import pytest
from scipy.signal import find_peaks

import isletsweep
from isletsweep import InputError
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks.inputs import key_of
from tests.sweeps.specs import file_spec, first_inputs

SPANS = {"low": [20_000, 100_000], "high": [120_000, 220_000]}
SPEC = {
    "network": {"radius": 1.5},
    "parameters": {"g_coup": [2, 10], "g_L_spread": 0.2},
    "protocol": {"G": [[0, 0.5], [1e5, 0.5], [1e5, 0.8]]},
    "readouts": {"secretion": "c^4 / (c^4 + 0.5^4)", "volts": "V"},
    "windows": SPANS,
}


@pytest.fixture(scope="module")
def sweep(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("windows"))
        yield isletsweep.run(SPEC, progress=False, workers=1)


def test_each_window_is_measured_on_its_own_samples_of_one_simulation(sweep):
    rows = sweep.to_dataframe()
    assert rows["window"].tolist() == ["low", "high"] * 2
    assert rows["simulation"].nunique() == 2
    for row in rows.itertuples():
        recording, (start, stop) = sweep.recording(row.simulation), SPANS[row.window]
        c = recording.signal[(recording.t >= start) & (recording.t <= stop)].astype(float)
        secretion = (c**4 / (c**4 + 0.5**4)).mean(axis=1)
        assert row.mean_signal == pytest.approx(c.mean(), rel=1e-5)
        assert (
            pytest.approx(np.mean([len(find_peaks(x, prominence=0.02)[0]) for x in c.T])) == row.P
        )
        assert (row.secretion_mean, row.secretion_peak, row.secretion_pulsatility) == pytest.approx(
            (secretion.mean(), secretion.max(), secretion.std() / secretion.mean()), rel=1e-4
        )
    assert (rows.attrs["units"]["volts_mean"], rows.attrs["units"]["volts_peak"]) == ("mV", "mV")


def test_a_trace_shows_the_readouts_and_the_windows_and_no_unused_drive(sweep):
    trace = sweep.trace(sweep.to_dataframe()["simulation"][0])
    assert trace.windows == [*SPANS.values()]
    assert "G =" not in trace.caption
    labels = [axes.get_ylabel() for axes in isletsweep.trace_figure(trace).axes]
    assert labels[-2:] == ["mean secretion", "mean volts (mV)"]


@pytest.mark.parametrize("suffix", ["csv", "json", "parquet", "nc", "mat"])
def test_every_export_gives_the_same_curve(sweep, tmp_path, suffix):
    sweep.export(path := tmp_path / f"rows.{suffix}")
    read, own = (
        isletsweep.grid(each, "secretion_mean", "window", "g_coup") for each in (path, sweep)
    )
    assert (read.x, read.values) == (["low", "high"], own.values)


def test_the_methods_say_what_was_run(sweep):
    text = sweep.methods()
    for part in (
        "Sherman, Rinzel and Keizer [1]",
        f"radius = 1.5; {isletsweep.hcp(1.5).cells} cells",
        "g_L_spread (lognormal)",
        "g_coup = 2, 10 pS",
        "G followed straight lines through 0.5 at 0 s, 0.5 at 100 s and 0.8 at 100 s",
        "low (20 s to 100 s) and high (120 s to 220 s)",
        f"isletsweep {isletsweep.__version__} by an adaptive explicit method",
        "relative tolerance of 1e-05",
        "secretion was c^4 / (c^4 + 0.5^4)",
        "[3] Bogacki",
    ):
        assert part in text
    assert "RODAS" not in text


def test_the_methods_name_the_solver_that_auto_chose(sweep):
    stiff = isletsweep.run(
        {"network": {"radius": 1.5}, "parameters": {"G": 0.6, "g_coup": 1e5}}, progress=False
    )
    assert "RODAS" in stiff.methods()
    assert "explicit" not in stiff.methods()


@pytest.mark.parametrize("method", ["explicit", "stiff"])
def test_a_readout_is_the_mean_over_the_cells_that_are_left_and_changes_nothing(method):
    network = isletsweep.hcp(1.5)
    given = {"G": 0.6, "g_coup": 2, "t_max": 3e4, "removed": [0, 5], "method": method}
    layout = np.arange(network.cells) % 2 + 1
    plain = isletsweep.simulate(network, layout, **given)
    read = isletsweep.simulate(network, layout, readouts={"x": "c * g_L"}, **given)
    assert np.array_equal(plain.signal, read.signal)
    expected = np.delete(read.signal * np.where(layout == 1, 60, 100), [0, 5], axis=1).mean(axis=1)
    assert read.readouts["x"] == pytest.approx(expected, rel=1e-5)


def test_a_readout_takes_no_memory_for_each_cell():
    network = isletsweep.hcp(4)

    def peak(readouts):
        given = {"G": 0.2, "g_coup": 2, "t_max": 2e4, "sample_interval": 5, "readouts": readouts}
        isletsweep.simulate(network, [2] * network.cells, **given | {"t_max": 10})
        tracemalloc.start()
        size = isletsweep.simulate(network, [2] * network.cells, **given).signal.nbytes
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most / size

    assert peak({"secretion": "c^4 / (c^4 + 0.5^4)", "volts": "V"}) < peak({}) + 0.1


def test_a_search_follows_a_readout(sweep):
    spec = {key: SPEC[key] for key in ("network", "readouts")} | {
        "parameters": {"G": [0.1, 0.9], "g_coup": 10},
        "refine": {"metric": "secretion_mean", "level": 0.4, "resolution": 0.1},
    }
    rows = isletsweep.run(spec, progress=False).to_dataframe().sort_values("G")
    crossing = np.flatnonzero(np.diff(rows["secretion_mean"] >= 0.4))
    assert np.diff(rows["G"])[crossing] == pytest.approx([0.1])


def test_units_are_labels_and_no_part_of_a_result():
    labelled = file_spec(model={"units": {"t": "ms", "v": "mV", "eps": "1/ms"}})
    assert key_of(first_inputs(labelled)) == key_of(first_inputs(file_spec()))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"readouts": {"x": "calcium"}}, "readouts.x.*calcium"),
        ({"readouts": {"x y": "c"}}, "a name starts with a letter"),
        ({"windows": {"late": [5, 1]}}, "windows.late"),
        ({"windows": {"a": [0, 1e5], "b": [10, 20]}}, "windows.b.*samples"),
        ({"simulation": {"t_max": 1e5}}, "windows.high"),
        ({"simulation": {"t_max": "auto"}}, "windows are fixed"),
    ],
)
def test_a_wrong_readout_or_window_is_refused(change, words):
    with pytest.raises(InputError, match=words):
        validate_spec(SPEC | change)
