"""Find the pauses in each cell's spiking, for all cells at once.

A pause is a gap between spikes that is several times the cell's usual one. The usual gap is their
harmonic mean, which the pauses themselves hardly lengthen.
"""

import numpy as np
from numpy.typing import NDArray

from isletsweep.compiler.jit import kernel

PAUSE = 5.0
"""In usual gaps. Spikes slow down severalfold towards the end of a burst."""

Row = NDArray[np.float32]


def find_pauses(
    counts: NDArray[np.uint8], looks: NDArray[np.intp]
) -> tuple[Row, Row, Row, Row, NDArray[np.bool_]]:
    """For each cell: its spikes, those in the later half, its bursts, its samples of pause, and
    whether it is in a pause at each of the samples `looks`, which ascend."""
    since, spikes, rates, later, bursts, paused = np.zeros((6, counts.shape[1]), np.float32)
    pausing = np.zeros((len(looks), len(since)), bool)
    middle = len(counts) // 2
    _add_rates(counts[: middle + 1], since, spikes, rates)
    later -= spikes
    _add_rates(counts[middle:], since, spikes, rates)
    later += spikes
    if spikes.any():
        longest = 1 + PAUSE * spikes / np.maximum(rates, np.float32(1e-30))
        since[:] = 0
        _add_pauses(counts, longest, since, bursts, paused, looks, pausing)
        paused += np.where(since > longest, since, 0)
    return spikes, later, bursts, paused, pausing


@kernel(_nrt=False)
def _add_rates(counts: NDArray[np.uint8], since: Row, spikes: Row, rates: Row) -> None:
    for t in range(1, len(counts)):
        before, after = counts[t - 1], counts[t]
        for i in range(len(since)):
            new, gap = np.float32(np.uint8(after[i] - before[i])), since[i] + np.float32(1)
            # The first gap is cut short by the window's start.
            rates[i] += new * new / gap if spikes[i] > 0 else np.float32(0)
            spikes[i] += new
            since[i] = np.float32(0) if new > 0 else gap


@kernel(_nrt=False)
def _add_pauses(
    counts: NDArray[np.uint8],
    longest: Row,
    since: Row,
    bursts: Row,
    paused: Row,
    looks: NDArray[np.intp],
    pausing: NDArray[np.bool_],
) -> None:
    look = 0
    for t in range(1, len(counts)):
        before, after = counts[t - 1], counts[t]
        for i in range(len(since)):
            spiked, gap = after[i] != before[i], since[i] + np.float32(1)
            resumes = spiked & (gap > longest[i])
            paused[i] += gap if resumes else np.float32(0)
            bursts[i] += np.float32(resumes | (spiked & (bursts[i] == 0)))
            since[i] = np.float32(0) if spiked else gap
        while look < len(looks) and looks[look] <= t:
            for i in range(len(since)):
                pausing[look, i] = since[i] > longest[i]
            look += 1
