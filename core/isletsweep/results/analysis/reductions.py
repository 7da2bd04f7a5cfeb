"""Reduce the runs at each point to one value, with its 95% interval.

Each interval has a closed form. So it repeats exactly, and costs far less than a bootstrap, whose
intervals are also too narrow for as few as 8 runs.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats, Indices

SPREADS = ("std", "range")
REDUCTIONS = ("median", "mean", "min", "max", *SPREADS)
TAIL = 0.025
FEWEST = 6
"""With fewer independent runs, even their whole range holds the median under 95% of the time."""


class Estimate(NamedTuple):
    """A number for each point. NaN stands for no value, or for no interval."""

    value: Floats
    low: Floats
    high: Floats


def central(reduce: str) -> str:
    """The reduction for regimes and boundaries: a spread has none, so it takes the median's."""
    return "median" if reduce in SPREADS else reduce


class _Groups:
    """An array's consecutive stretches, given by a flag on the first member of each."""

    def __init__(self, firsts: NDArray[np.bool_]) -> None:
        self.starts = np.flatnonzero(firsts)
        self.sizes = np.diff(self.starts, append=len(firsts))

    def each(self, values: NDArray[np.generic]) -> Floats:
        """A group's value for each of its members."""
        return np.repeat(values, self.sizes).astype(float, copy=False)

    def sum(self, values: Floats) -> Floats:
        return np.add.reduceat(np.where(np.isnan(values), 0, values), self.starts)

    def count(self, values: Floats) -> Indices:
        return np.add.reduceat(~np.isnan(values), self.starts, dtype=np.intp)

    def ordered(self, values: Floats) -> Floats:
        """Each group in ascending order, with NaN last."""
        # Groups of one size are the rows of a matrix, which sorts many times faster than lexsort.
        ordered = values.copy()
        for size in np.unique(self.sizes[self.sizes > 1]):
            members = self.starts[self.sizes == size, None] + np.arange(size)
            ordered[members] = np.sort(values[members], axis=1)
        return ordered

    def at(self, ordered: Floats, rank: Floats | Indices) -> Floats:
        """Each group's value of a rank, which counts from 0 and may lie between two members."""
        at = np.clip(rank, 0, self.sizes - 1)
        below, above = (ordered[self.starts + f(at).astype(np.intp)] for f in (np.floor, np.ceil))
        return np.asarray(below + (at % 1) * (above - below))


class Runs:
    """The runs at each point of a plane, in units that are independent of each other.

    Runs of one `network` (a realisation, or a hypercube's sample) are alike, and make one unit.
    At a point with a single network, each initial condition is a unit.
    """

    def __init__(self, point: Indices, network: Indices, ic: Indices) -> None:
        self._order = np.lexsort((ic, network, point))
        new_point, new_network, new_ic = (
            np.diff(key[self._order], prepend=-1) != 0 for key in (point, network, ic)
        )
        self._points = _Groups(new_point)
        new_network |= new_point
        alone = self._points.each(np.add.reduceat(new_network, self._points.starts, dtype=int)) == 1
        self._units = _Groups(new_network | (alone & new_ic))
        self._units_by_point = _Groups(new_point[self._units.starts])
        self.firsts: Indices = self._order[self._points.starts]
        """One run of each point."""

    def reduce(self, values: Floats, how: str) -> Floats:
        """One value for each point, from a value for each run. NaN takes no part."""
        return self._reduce(values[self._order], how)

    def share(self, values: Floats, wanted: Floats) -> Floats:
        """The share of each point's runs that have the value which is `wanted` at that point."""
        same = values[self._order] == self._points.each(wanted)
        return self._points.sum(same.astype(float)) / self._points.sizes

    def estimate(self, values: Floats, how: str) -> Estimate:
        values = values[self._order]
        value, nothing = self._reduce(values, how), np.full(len(self.firsts), np.nan)
        if self._units_by_point.sizes.max() < FEWEST:
            return Estimate(value, nothing, nothing)
        units = self._units_by_point.count(np.fmin.reduceat(values, self._units.starts))
        enough, units = units >= FEWEST, np.maximum(units, FEWEST)
        if how == "median":
            low, high = self._about_median(values, value, units)
        elif how == "mean":
            low, high = self._about_mean(values, value, units)
        elif how == "std":
            low, high = self._about_std(values, value, units)
        else:
            low, high = self._about_extremes(values, value, units, how)
        low, high = np.minimum(low, value), np.maximum(high, value)
        return Estimate(value, np.where(enough, low, np.nan), np.where(enough, high, np.nan))

    def _reduce(self, values: Floats, how: str) -> Floats:
        points = self._points
        if len(values) == len(points.starts):
            return values - values if how in SPREADS else values
        if how == "median":
            return points.at(points.ordered(values), (points.count(values) - 1) / 2)
        if how == "std":
            return np.sqrt(self._reduce(self._squares(values), "mean"))
        least, most = (each.reduceat(values, points.starts) for each in (np.fmin, np.fmax))
        if how == "mean":
            # Rounding must not move the mean of equal values, which may lie on a threshold.
            return np.clip(points.sum(values) / np.maximum(points.count(values), 1), least, most)
        return np.asarray({"min": least, "max": most, "range": most - least}[how])

    def _squares(self, values: Floats) -> Floats:
        return (values - self._points.each(self._reduce(values, "mean"))) ** 2

    def _error(self, values: Floats, units: Indices) -> Floats:
        """The standard error of each point's mean, from the scatter between its units."""
        sums = self._units.sum(values - self._points.each(self._reduce(values, "mean")))
        variance = self._units_by_point.sum(sums**2) * units / (units - 1)
        return np.sqrt(variance) / np.maximum(self._points.count(values), 1)

    def _about_mean(self, values: Floats, mean: Floats, units: Indices) -> tuple[Floats, Floats]:
        """Student's interval, within the runs' range so that it holds no impossible value."""
        reach = _student(units) * self._error(values, units)
        least, most = self._reduce(values, "min"), self._reduce(values, "max")
        return np.maximum(mean - reach, least), np.minimum(mean + reach, most)

    def _about_median(
        self, values: Floats, median: Floats, units: Indices
    ) -> tuple[Floats, Floats]:
        """The runs that lie a certain share of all runs below and above the median.

        That share is exact if the runs are independent, or if those of a unit are all equal.
        Between the two, it is the error of the share of runs below the median (Woodruff's method).
        """
        points = self._points
        count = points.count(values)
        sides = np.sign(values - points.each(median)) / 2
        least, most = _reach(np.maximum(count, FEWEST)), _reach(units)
        reach = np.clip(_student(units) * self._error(sides, units), least, most)
        ordered, middle = points.ordered(values), (count - 1) / 2
        ranks = np.minimum(count * reach, middle)
        return points.at(ordered, middle - ranks), points.at(ordered, middle + ranks)

    def _about_std(self, values: Floats, std: Floats, units: Indices) -> tuple[Floats, Floats]:
        """Bonett's interval for the logarithm of the variance, which assumes no normality."""
        relative = self._error(self._squares(values), units) / np.where(std > 0, std**2, 1)
        small_sample = units / (units - 1.96)
        error = small_sample * np.sqrt(relative**2 + 3 / (units * (units - 1.0)))
        count = np.maximum(self._points.count(values), 2)
        centre = std * np.sqrt(small_sample * count / (count - 1))
        return centre * np.exp(-0.98 * error), centre * np.exp(0.98 * error)

    def _about_extremes(
        self, values: Floats, value: Floats, units: Indices, how: str
    ) -> tuple[Floats, Floats]:
        """The exact bootstrap: how far inwards an extreme moves, if the units are drawn again."""
        inwards = np.ceil(units - 1 - units * TAIL ** (1 / units))
        by_point, starts = self._units_by_point, self._units.starts
        least = by_point.at(by_point.ordered(np.fmin.reduceat(values, starts)), inwards)
        most = -by_point.at(by_point.ordered(np.fmin.reduceat(-values, starts)), inwards)
        narrowest = np.maximum(most - least, 0)
        return {"min": (value, least), "max": (most, value), "range": (narrowest, value)}[how]


def _student(units: Indices) -> Floats:
    from scipy.special import stdtrit

    distinct, which = np.unique(units, return_inverse=True)
    return np.asarray(stdtrit(distinct - 1, 1 - TAIL))[which]


def _reach(counts: Indices) -> Floats:
    """The share of so many independent runs that lies between their median and its interval's end.

    The sign test gives two ranks whose coverages straddle 95%, and the end is interpolated between
    them as by Hettmansperger and Sheather.
    """
    from scipy.special import bdtr, bdtrik

    n, which = np.unique(counts, return_inverse=True)
    rank = np.floor(bdtrik(TAIL, n, 0.5)) + 1
    outer, inner = bdtr(rank - 1, n, 0.5), bdtr(rank, n, 0.5)
    lacking = (TAIL - outer) / (inner - outer)
    rank += (n - rank) * lacking / (rank + (n - 2 * rank) * lacking)
    return np.asarray(((n + 1) / 2 - rank) / n)[which]
