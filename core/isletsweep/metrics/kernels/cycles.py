"""Find each cell's cycles, at the time scale of its main rhythm.

A trace is first smoothed, only as much as it takes to remove what rides on that rhythm: noise, or
spikes on a plateau. It is then cut into legs that rise or fall by a good share of its range. A leg
is timed where it passes half of its own height, so a drifting baseline does no harm.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.compiler.jit import kernel
from isletsweep.compiler.vectors import Signal

SWINGS = (0.25, 0.5)
"""The least height of a leg, as a share of the smoothed trace's range: at first, and on a retry."""
EVEN = 1.5
"""Cycles are even if the longest is at most this many times the shortest."""
ROUGH = 1.3
"""A trace needs smoothing while it travels this many times as far as its main rhythm does."""
IDLE = 1.15
"""A round of smoothing that shortens the travel by less than this factor only blunts the rhythm."""
ABOVE_NOISE = 3.0
"""A rhythm has this many times the power that white noise would have at its time scale.
Pulses of a sample or two do not, so they count only if there are many, and they are even."""
LEAST_CYCLES = 2
CLEAR = 4.0
"""A trend is this many standard errors."""
_BLOCK = 64
_inner = kernel(no_cpython_wrapper=True, _nrt=False, cache=False)
_inlined = kernel(inline="always")


class _Work(NamedTuple):
    """Room for one cell's working. Allocating it in a kernel would take seconds to compile."""

    spare: Signal
    other: Signal
    turns: NDArray[np.intp]
    times: Floats
    levels: Floats


def time_cycles(signal: Signal, ranges: Floats, prominences: Floats) -> Floats:
    """A row for each cell: its period in samples, its duty cycle, its smoothing's reach, and the
    three numbers of `_constancy`. A cell whose range is 0 is left out, and has NaN.
    """
    samples, cells = signal.shape
    traces, tile = (
        np.empty((_BLOCK + 2, samples), signal.dtype),
        np.empty((32, _BLOCK), signal.dtype),
    )
    turns, found = np.empty(samples + 1, np.intp), np.full((cells, 6), np.nan)
    work = _Work(traces[-1], traces[-2], turns, np.empty(samples), np.empty((2, 64)))
    for first in range(0, cells, _BLOCK):
        stop = min(first + _BLOCK, cells)
        if ranges[first:stop].any():
            _transpose(signal, first, stop, tile, traces)
            _rhythms(traces, ranges[first:stop], prominences[first:stop], work, found[first:stop])
    return found


@kernel(_nrt=False)
def _rhythms(
    traces: Signal, ranges: Floats, prominences: Floats, work: _Work, found: Floats
) -> None:
    for cell in range(len(ranges)):
        if ranges[cell]:
            _rhythm(traces[cell], ranges[cell], prominences[cell], work, found[cell])


@_inlined
def _rhythm(trace: Signal, extent: float, prominence: float, work: _Work, found: Floats) -> None:
    """Uneven cycles may hide a stray spike. So higher legs are tried, and then more smoothing.

    The first reading stands, unless one of those has even cycles.
    """
    spare, turns, times = work.spare, work.turns, work.times
    least, like_noise = _smoothing(trace, spare, work.other, work.levels)
    prominent = prominence / extent  # as a share, since smoothing lowers the peaks that P counts
    for rounds in range(1 if like_noise else least + 3):
        if rounds:
            if 1 << rounds >= len(trace):
                return
            _smooth(trace, spare, 1 << rounds - 1)
            trace, spare = spare, trace
        if rounds < least:
            continue
        if rounds:
            low = high = trace[0]
            for x in trace:
                low, high = min(low, x), max(high, x)
            extent = np.float64(high) - np.float64(low)
        for share in SWINGS:
            count = _turns(trace, max(prominent, share) * extent, turns)
            crossings, rises_first = _crossings(trace, turns[:count], times)
            period, first_share, even = _timing(times[:crossings])
            is_first = rounds == least and share == SWINGS[0]
            if (even and crossings > 4 * LEAST_CYCLES) if like_noise else (even or is_first):
                found[0], found[1] = period, first_share if rises_first else 1 - first_share
                found[2] = (1 << rounds) - 1
                found[3], found[4], found[5] = _constancy(times[:crossings], len(trace))
                if even or math.isnan(period):
                    return


@kernel(_nrt=False)
def _transpose(signal: Signal, first: int, stop: int, tile: Signal, traces: Signal) -> None:
    """Samples lie a page apart. Copying a tile of rows first lets their loads overlap."""
    for start in range(0, len(signal), len(tile)):
        rows = min(len(tile), len(signal) - start)
        for t in range(rows):
            row = signal[start + t, first:stop]
            for k in range(len(row)):
                tile[t, k] = row[k]
        for k in range(stop - first):
            piece = traces[k, start:]
            for t in range(rows):
                piece[t] = tile[t, k]


@_inner
def _smoothing(trace: Signal, means: Signal, spare: Signal, levels: Floats) -> tuple[int, bool]:
    """How many rounds of smoothing the trace needs, and whether its spectrum is like noise's.

    Level k holds the means of blocks of 2^k samples. The main rhythm is at the level where
    neighbouring blocks differ most, with slower levels favoured, so that bursts win over spikes.
    """
    if len(trace) < 8:
        return 0, True
    travel, power = levels[0], levels[1]
    blocks, level, main = trace, 0, 0
    while len(blocks) >= 8:
        far, power[level] = _mean_changes(blocks)
        travel[level] = far / (1 << level)
        if power[level] * math.sqrt(1 << level - main) > power[main]:
            main = level
        for i in range(len(blocks) // 2):
            means[i] = (blocks[2 * i] + blocks[2 * i + 1]) * np.float32(0.5)
        blocks, means, spare, level = means[: len(blocks) // 2], spare, means, level + 1
    if not power[main] * (1 << main) > ABOVE_NOISE * power[0]:
        return 0, True
    most, level = max(main - 2, 0), 0
    while travel[level] > ROUGH * travel[most]:
        level += 1
    while level and travel[level - 1] < IDLE * travel[level]:
        level -= 1
    return level, False


@kernel(no_cpython_wrapper=True, _nrt=False, cache=False, fastmath={"reassoc"})
def _mean_changes(trace: Signal) -> tuple[float, float]:
    """The mean size, and the mean square, of the change from one sample to the next."""
    far = square = 0.0
    for t in range(len(trace) - 1):
        change = np.float64(trace[t + 1] - trace[t])
        far, square = far + abs(change), square + change * change
    return far / (len(trace) - 1), square / (len(trace) - 1)


@_inner
def _smooth(trace: Signal, into: Signal, gap: int) -> None:
    """With gaps of 1, 2, 4 and so on in turn, this is a triangular moving average."""
    last, quarter = len(trace) - 1, np.float32(0.25)
    here, after, middle = trace[gap:], trace[2 * gap :], into[gap:]
    for t in range(len(after)):
        middle[t] = ((trace[t] + after[t]) + (here[t] + here[t])) * quarter
    for t in range(gap):  # mirrored at the ends
        into[t] = (trace[gap - t] + trace[gap + t] + 2 * trace[t]) / 4
        into[last - t] = (trace[last - gap + t] + trace[last - gap - t] + 2 * trace[last - t]) / 4


@_inner
def _turns(trace: Signal, swing: float, turns: NDArray[np.intp]) -> int:
    """List the troughs and peaks that lie `swing` apart. The first and last may be cut short."""
    low = high = t = 0
    while trace[high] - trace[low] < swing or high == low:
        t += 1
        if t == len(trace):
            return 0
        low, high = (t if trace[t] < trace[low] else low), (t if trace[t] > trace[high] else high)
    turns[0], count, sign = min(low, high), 1, (1.0 if high > low else -1.0)
    best, height, rest = t, sign * trace[t], trace[t:]
    for k in range(len(rest)):
        x = sign * rest[k]
        if x > height:
            best, height = t + k, x
        elif height - x >= swing:
            turns[count], count = best, count + 1
            best, height, sign = t + k, -x, -sign
    turns[count] = best
    return count + 1


@_inner
def _crossings(trace: Signal, turns: NDArray[np.intp], times: Floats) -> tuple[int, bool]:
    """List the times at which the legs pass half of their height, and say if the first rises."""
    legs, count, rises_first = len(turns) - 1, 0, False
    for leg in range(legs if legs > 2 else 0):
        whole = min(max(leg, 1), legs - 2)  # a leg that may be cut short takes its neighbour's half
        half = 0.5 * trace[turns[whole]] + 0.5 * trace[turns[whole + 1]]
        start, stop = turns[leg], turns[leg + 1]
        if (trace[start] < half) != (trace[stop] < half):
            rises_first = trace[start] < half if count == 0 else rises_first
            times[count] = start + _time_before(trace[start : stop + 1], half)
            count += 1
    return count, rises_first


@_inner
def _timing(times: Floats) -> tuple[float, float, bool]:
    """The mean length of a cycle, its first part's share, and whether the cycles are even."""
    if len(times) <= 2 * LEAST_CYCLES:
        return np.nan, np.nan, False
    first = second = longest = 0.0
    shortest = np.inf
    for k in range(len(times) - 1):
        if k % 2:
            second += (times[k + 1] - times[k]) / ((len(times) - 1) // 2)
        else:
            first += (times[k + 1] - times[k]) / (len(times) // 2)
        if k:
            cycle = times[k + 1] - times[k - 1]
            shortest, longest = min(shortest, cycle), max(longest, cycle)
    return first + second, first / (first + second), longest <= EVEN * shortest


@_inner
def _constancy(times: Floats, samples: int) -> tuple[float, float, float]:
    """Three ways in which cycles can differ, each measured against their length.

    They are the lengths' standard deviation; their change from the first to the last, or 0 if that
    is within their scatter; and the longer of the waits before the first and after the last.
    """
    count = len(times) - 2
    if count < 2 * LEAST_CYCLES - 1:
        return np.nan, np.nan, np.nan
    mean = (times[-1] + times[-2] - times[1] - times[0]) / count
    variance = slope = longest = 0.0
    spread = (count * count - 1) / 12
    for k in range(count):
        cycle = times[k + 2] - times[k]
        variance += (cycle - mean) ** 2 / count
        slope += (cycle - mean) * (k - (count - 1) / 2) / (count * spread)
        longest = cycle if cycle > longest else longest
    # Cycles from rise to rise and from fall to fall overlap, so only half of them count.
    explained, freedom = slope * slope * spread, count / 2 - 1
    is_clear = explained * freedom > CLEAR**2 * (variance - explained)
    wait = times[0] if times[0] > samples - times[-1] else samples - times[-1]
    return math.sqrt(variance) / mean, is_clear * slope * count / mean, wait / longest


@_inlined
def _time_before(leg: Signal, level: float) -> float:
    """How long a leg stays on its starting side of `level`, with straight lines between samples."""
    below, crossings = 0, 0
    for t in range(len(leg) - 1):  # counting vectorises, and most legs cross only once
        below += leg[t] < level
        crossings += (leg[t] < level) != (leg[t + 1] < level)
    rising, time = leg[0] < level, float(below)
    only = (below if rising else len(leg) - 1 - below) - 1
    for t in range(only, only + 1) if crossings == 1 else range(len(leg) - 1):
        if (leg[t] < level) != (leg[t + 1] < level):
            after = (leg[t + 1] - level) / (np.float64(leg[t + 1]) - np.float64(leg[t]))
            time += -after if leg[t] < level else after
    return time if rising else len(leg) - 1 - time
