"""Sums of exp(i phase) over cells."""

import numpy as np
from numpy.typing import NDArray

from isletsweep.networks.layouts import Layout
from isletsweep.signals.prominence import Signal


def phasor_sums(signal: Signal, layout: Layout, populations: int) -> NDArray[np.complex128]:
    """The sum of exp(i phase) over each population, with shape (populations, samples)."""
    from scipy.signal import hilbert

    shifted = signal - signal[0]
    analytic = hilbert(shifted - shifted.mean(axis=0), axis=0)
    size = np.abs(analytic)
    unit = analytic / np.where(size > 0, size, 1)
    return np.array([unit[:, layout == k + 1].sum(axis=1) for k in range(populations)], complex)
