import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy.signal import find_peaks, hilbert

from isletsweep.errors import InputError
from isletsweep.metrics.kernels.prominence import count_peaks
from isletsweep.metrics.peaks import peaks
from isletsweep.metrics.summary import features_of
from isletsweep.metrics.synchrony import order_parameter

PRECISIONS = pytest.mark.parametrize("precision", ["float32", "float64"])
TOLERANCE = {"float32": 2e-5, "float64": 1e-11}
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)


def scipy_counts(signal, prominence):
    return np.array([len(find_peaks(trace, prominence=prominence)[0]) for trace in signal.T])


def scipy_order(signal):
    signal = signal.astype(float) - signal[0]
    phase = np.angle(hilbert(signal - signal.mean(axis=0), axis=0))
    return np.abs(np.exp(1j * phase).mean(axis=1))


def wander(samples, cells, precision, seed=0):
    steps = np.random.default_rng(seed).normal(0, 0.01, (samples, cells))
    return (0.5 + steps.cumsum(axis=0)).astype(precision)


@PRECISIONS
@seeded
@given(
    arrays(
        int,
        st.tuples(st.integers(1, 30), st.just(3)),
        elements=st.integers(0, 6),
        fill=st.nothing(),
    ),
    st.integers(1, 5),
    st.sampled_from([1, 0.1, 0.02]),
)
def test_peaks_are_scipys_with_plateaus_ties_and_edges(precision, levels, height, unit):
    signal = np.tile(levels * unit, 13).astype(precision)  # wide enough to fill vectors
    assert np.array_equal(
        count_peaks(signal, float(height * unit)), scipy_counts(signal, height * unit)
    )


@PRECISIONS
@seeded
@given(st.integers(3, 700), st.integers(1, 70), st.integers(0, 1000))
def test_the_order_parameter_is_scipys_at_any_length_and_width(precision, samples, cells, seed):
    signal = wander(samples, cells, precision, seed)
    assert np.abs(order_parameter(signal) - scipy_order(signal)).mean() < TOLERANCE[precision] / 10


@PRECISIONS
@pytest.mark.parametrize("samples", [2700, 2701, 4501])
def test_each_populations_features_are_scipys(precision, samples):
    signal = wander(samples, 75, precision)
    layout = np.random.default_rng(1).integers(1, 4, 75)
    found = features_of(signal, layout, prominence=0.02)
    parts = [signal[:, layout == k] for k in (1, 2, 3)]
    assert np.abs(order_parameter(signal) - scipy_order(signal)).max() < TOLERANCE[precision]
    assert (found.P, *found.P_k) == tuple(scipy_counts(s, 0.02).mean() for s in (signal, *parts))
    assert (found.R, *found.R_k) == pytest.approx(
        [scipy_order(s).mean() for s in (signal, *parts)], abs=TOLERANCE[precision] / 100
    )
    assert (*found.P_k[:2], *found.R_k[:2]) == (found.P1, found.P2, found.R1, found.R2)


def test_a_cell_that_barely_moves_keeps_its_phase_beside_an_active_one():
    signal = wander(1000, 64, "float64")
    signal[:, ::3] = 0.5 + 1e-6 * signal[:, ::3]
    signal = signal.astype("float32")
    assert np.abs(order_parameter(signal) - scipy_order(signal)).max() < TOLERANCE["float32"]


@PRECISIONS
def test_a_constant_cell_adds_nothing_to_synchrony(precision):
    signal = np.full((500, 40), 0.57, precision)
    signal[:, :10] = np.sin(np.linspace(0, 12 * np.pi, 500))[:, None]
    found = features_of(signal, [1] * 10 + [2] * 30, prominence=0.5)
    assert (found.P1, found.P2, found.R2) == (6, 0, 0)
    assert pytest.approx((0.25, 1)) == (found.R, found.R1)
    assert order_parameter(signal[:, :10]).max() <= 1


@pytest.mark.parametrize("samples", [1, 2])
def test_the_shortest_windows_can_be_measured(samples):
    found = features_of(np.arange(samples)[:, None], [1], prominence=1)
    assert (0, samples - 1) == (found.P, found.R)


def test_an_empty_population_has_no_features():
    signal = wander(50, 3, "float32")
    found = features_of(signal, [2, 2, 2], prominence=0.02, populations=3)
    assert (found.P_k, found.R_k) == ((None, found.P, None), (None, found.R, None))
    assert features_of(signal, [1, 1, 1], prominence=0.02).P2 is None


def test_the_raster_gives_each_peaks_sample_and_cell():
    signal = np.array([[0, 1, 0, 1, 1, 1, 0], [0, 0, 0, 0, 0, 0, 1], [0, 0, 2, 1.9, 2.1, 0, 0]]).T
    assert np.array(peaks(signal, 0.5)).tolist() == [[1, 4, 4], [0, 0, 2]]


@pytest.mark.parametrize("step", [1e-9, 0.01, 0.5], ids=["smooth", "some plateaus", "many ties"])
def test_the_peaks_are_where_scipy_puts_them(step):
    walks = np.random.default_rng(0).normal(0, 0.3, (400, 50)).cumsum(axis=0)
    signal = np.repeat(np.round(walks / step) * step, 1 + np.arange(400) % 3, axis=0)
    found = (find_peaks(trace, prominence=1)[0] for trace in signal.T)
    expected = [(at, cell) for cell, each in enumerate(found) for at in each]
    assert [*zip(*peaks(signal, 1), strict=True)] == expected


@pytest.mark.parametrize(
    ("signal", "layout", "prominence", "message"),
    [
        ([1.0, 2.0], [1], 1, "signal: give an array"),
        ([[1.0], [np.nan]], [1], 1, "signal: give finite"),
        ([[1.0], [np.inf]], [1], 1, "signal: give finite"),
        ([[1.0, 2.0]], [1], 1, "layout: give one population number"),
        ([[1.0]], [1], 0, "prominence: give a positive"),
    ],
)
def test_a_wrong_argument_is_named(signal, layout, prominence, message):
    with pytest.raises(InputError, match=message):
        features_of(signal, layout, prominence=prominence)
