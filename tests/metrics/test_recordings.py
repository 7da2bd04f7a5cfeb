"""Faults of a laboratory's recording, made on purpose."""

import numpy as np
import pandas as pd
import pytest
from scipy.ndimage import gaussian_filter1d

from isletsweep import InputError, cell_metrics

T = np.arange(0, 1200, 2.0)
PERIODS = np.array([43, 51, 59, 67, 79])
NOISE = np.random.default_rng(1).normal(size=(len(T), 100))


def glowing(periods):
    values = 800 + 90 * np.sin(2 * np.pi * T[:, None] / periods) + 3 * NOISE[:, : len(periods)]
    return pd.DataFrame(values, columns=[f"roi {k}" for k in range(len(periods))])


@pytest.mark.parametrize("fading", [np.exp(-T / 900), 0.6 + 0.4 * np.exp(-T / 200), 1 + T / 1500])
def test_bleaching_is_warned_of_moves_no_period_and_can_be_taken_out(fading):
    clean, faded = cell_metrics(T, glowing(PERIODS)), glowing(PERIODS).mul(fading, axis=0)
    with pytest.warns(UserWarning, match="detrend=True"):
        raw = cell_metrics(T, faded)
    flat = cell_metrics(T, faded, detrend=True)
    assert (len(raw.attrs["warnings"]), flat.attrs["warnings"], flat.degree.sum()) == (1, [], 0)
    assert flat.attrs["R"] == pytest.approx(clean.attrs["R"], abs=0.02)
    for table in raw, flat:
        np.testing.assert_allclose(table.period, PERIODS, rtol=0.01)


@pytest.mark.parametrize(
    "stuck",
    [0 * T, 0 * T + 4095, np.minimum(4095, 5000 + 999 * np.sin(T)), (T < 500) * (900 + T % 7)],
)
def test_a_dead_or_saturated_region_is_named_and_left_out(stuck):
    live = glowing(np.full(5, 60))
    with pytest.warns(UserWarning, match="left out: broken"):
        found = cell_metrics(T, live.assign(broken=stuck), positions=np.arange(12).reshape(6, 2))
    assert found.attrs["R"] == cell_metrics(T, live).attrs["R"]
    assert (np.isnan(found.period["broken"]), found.hub["broken"]) == (True, False)
    assert found.dtypes.equals(cell_metrics(T, live).dtypes)


def test_times_and_frames_are_never_cells():
    cells = glowing(np.full(5, 60))
    whole = cells.assign(Time=T + 0.9 * (T % 6 == 0), n=np.arange(len(T)))
    with pytest.warns(UserWarning, match="not measured as cells: Time, n"):
        assert cell_metrics(T, whole).equals(cell_metrics(T, cells))


@pytest.mark.parametrize("width", [1, 3, 8])
def test_smoothed_noise_has_no_period(width):
    assert cell_metrics(T, gaussian_filter1d(NOISE, width, axis=0)).period.notna().mean() < 0.06


def test_a_few_uneven_bursts_are_no_noise():
    t, onsets = np.arange(1200.0), [-100, 200, 430, 730, 960, 1170]
    since = (t[:, None] - onsets).clip(0)
    calcium = ((since / 40).clip(max=1) * np.exp(-since / 90)) @ [1, 1, 0.8, 1.3, 0.8, 1]
    assert cell_metrics(t, calcium[:, None]).period[0] == pytest.approx(245, rel=0.05)


@pytest.mark.parametrize("value", [np.nan, "overflow"])
def test_an_error_names_the_column_as_the_user_does(value):
    cells = glowing(PERIODS).astype(object)
    cells.loc[7, "roi 3"] = value
    with pytest.raises(InputError, match="roi 3"):
        cell_metrics(T, cells)
