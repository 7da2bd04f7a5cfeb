"""R, the paper's measure of synchrony: Kuramoto's order parameter, of Hilbert phases."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from isletsweep.arrays import Floats
from isletsweep.metrics.inputs import as_signal
from isletsweep.metrics.metric import Metric, Signals, Values


def phasors(signals: Signals) -> NDArray[np.complex128]:
    from isletsweep.metrics.kernels.phasors import phasor_sums

    return phasor_sums(signals.signal, signals.layout, signals.populations, signals.levels)


def synchrony(signals: Signals) -> Values:
    """A cell of population 0 takes no part."""
    sizes = np.bincount(signals.layout, minlength=signals.populations + 1)[1:]
    sums, cells = signals.once(phasors), sizes.sum()
    totals = (course.mean() for course in _modulus(sums, sizes).T)
    return Values(
        float(_modulus(sums.sum(axis=1), cells).mean() / cells) if cells else None,
        tuple(float(total / n) if n else None for total, n in zip(totals, sizes, strict=True)),
    )


def among_judged(signals: Signals) -> Signals:
    """The same, with the other cells in no population."""
    return (
        signals
        if signals.judged.all()
        else replace(signals, layout=signals.layout * signals.judged)
    )


def order_parameter(signal: ArrayLike) -> Floats:
    """R(t): the modulus of the mean of exp(i phase) over the cells, at each sample."""
    from isletsweep.metrics.kernels.phasors import phasor_sums

    signal = as_signal(signal)
    cells = signal.shape[1]
    return _modulus(phasor_sums(signal, np.ones(cells, np.int8), 1)[:, 0] / cells, 1)


def _modulus(sums: NDArray[np.complex128], terms: ArrayLike) -> Floats:
    """Rounding must not lift perfect synchrony above 1."""
    return np.minimum(np.abs(sums), terms)


METRICS = [
    Metric(
        name="R",
        label="synchrony",
        definition="The time mean of |mean over cells of exp(i phase)|: 1 where all are in step.",
        compute=lambda signals: signals.once(synchrony),
        colours="magma",
        greatest=1.0,
        decimals=2,
        threshold="synchrony",
        needs_rhythm=True,
    )
]
