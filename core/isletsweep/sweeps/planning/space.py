"""The points of a sweep, numbered so that any stretch of them can be made on its own."""

import itertools
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from isletsweep.axes import AXES, CONVERGED
from isletsweep.results.table import Value
from isletsweep.sweeps.seeds import stream
from isletsweep.sweeps.spec import Spec
from isletsweep.sweeps.spec.ranges import Axis, Choice, Range, is_sampled, steps, tidy, values
from isletsweep.sweeps.trials import TRIAL, TRIALS

Point = Mapping[str, Value]
"""A value for each of the sweep's coordinates."""


def runs_to_convergence(axis: Axis | None) -> bool:
    return isinstance(axis, Range) and axis.stop == CONVERGED


class Space:
    """The crossed axes, the last of which varies fastest, and the samples: a hypercube's, or
    those of `points`.

    `sorted_here` is false where layouts are supplied or measured. A range of swaps that stops at
    "converged" ends at `most_swaps`.
    """

    def __init__(self, spec: Spec, *, sorted_here: bool, most_swaps: int) -> None:
        self._seed, self._samples = spec.seed, spec.samples or len(spec.points or ())
        self._table = spec.points
        given = {field.partition(".")[2]: axis for field, axis in spec.axes().items()}
        self._drawn = {name: axis for name, axis in given.items() if is_sampled(axis)}

        axes: dict[str, Sequence[Value]] = {}
        if spec.network.layouts:
            axes["layout"] = range(len(spec.network.layouts))
        if sorted_here:
            axes["swaps"] = [0]
        axes["ic"] = range(len(spec.simulation.initial_states or [0]))
        if spec.verifies:
            axes[TRIAL] = range(len(TRIALS))
        for name, axis in given.items():
            if isinstance(axis, Range) and runs_to_convergence(axis):
                axes[name] = steps(axis, max(int(axis.start), most_swaps))
            else:
                axes[name] = values(axis)

        if spec.windows:
            axes[spec.window_axis] = [*spec.windows]
        own = ["realisation"] if spec.simulation.initial_states else ["realisation", "ic"]
        self._numbered = [name for name in own if spec.samples and name not in given]
        if spec.points and "layout" in spec.points[0]:
            self._drawn.setdefault("layout", Choice(choice=list(axes.get("layout", ()))))
        leading = (name for name, each in AXES.items() if each.leading)
        names = dict.fromkeys([*leading, *axes, *self._numbered])
        self.coordinates = [name for name in names if name in axes or name in self._numbered]
        self.sampled = [
            name for name in self.coordinates if name in {*self._drawn, *self._numbered}
        ]
        self.axes = {name: axes[name] for name in self.coordinates if name not in self.sampled}
        if self._samples:
            self.coordinates.append("sample")
            self.axes["sample"] = range(self._samples)
        self.size = math.prod(map(len, self.axes.values()))

    def point(self, position: int) -> Point:
        crossed = {}
        for name, axis in reversed(self.axes.items()):
            position, index = divmod(position, len(axis))
            crossed[name] = axis[index]
        return self._complete(crossed)

    def positions(self, where: Point) -> NDArray[np.int64]:
        """The positions of the points that have these values on crossed axes."""
        found = np.zeros(1, np.int64)
        for name, axis in self.axes.items():
            indices = [axis.index(where[name])] if name in where else np.arange(len(axis))
            found = np.add.outer(found * len(axis), indices).ravel()
        return found

    def count_over(self, names: Collection[str]) -> int:
        return math.prod(map(len, self._axes_over(names)))

    def points_over(self, names: Collection[str]) -> Iterator[Point]:
        """Every combination of these coordinates, with the others at their first value."""
        for combination in itertools.product(*self._axes_over(names)):
            yield self._complete(dict(zip(self.axes, combination, strict=True)))

    def _axes_over(self, names: Collection[str]) -> list[Sequence[Value]]:
        varied = {"sample" if name in self.sampled else name for name in names}
        return [axis if name in varied else axis[:1] for name, axis in self.axes.items()]

    def _complete(self, point: dict[str, Value]) -> Point:
        if self._samples:
            sample = int(point["sample"])
            point |= dict.fromkeys(self._numbered, sample)
            for name, axis in self._drawn.items():
                if self._table:
                    point[name] = self._typed[name][self._table[sample][name]]
                else:
                    point[name] = _draw(axis, float(self._hypercube[name][sample]))
        return point

    @cached_property
    def _typed(self) -> dict[str, dict[Value, Value]]:
        """Each value of the table as its axis has it, so that 10 and 10.0 are one point."""
        return {name: {x: x for x in values(axis)} for name, axis in self._drawn.items()}

    @cached_property
    def _hypercube(self) -> dict[str, NDArray[np.float64]]:
        from scipy.stats.qmc import LatinHypercube

        # A stream for each dimension, so that sampling one more parameter moves no other.
        return {
            name: LatinHypercube(1, rng=stream(self._seed, f"samples of {name}"))
            .random(self._samples)
            .ravel()
            for name in self._drawn
        }


def _draw(axis: Axis, quantile: float) -> Value:
    options = values(axis)
    if not isinstance(axis, Choice):
        low, high = options
        if not (isinstance(low, int) and isinstance(high, int)):
            return tidy(float(low) + quantile * (float(high) - float(low)))
        options = range(low, high + 1)
    return options[min(int(quantile * len(options)), len(options) - 1)]
