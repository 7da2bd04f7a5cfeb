"""Protocols: constants, G and g_coup that follow steps and ramps in time. Plain NumPy."""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from numbers import Real
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from isletsweep.arrays import Floats
from isletsweep.errors import InputError, unknown
from isletsweep.limits import check
from isletsweep.models import Model, cell_constants, split_name
from isletsweep.models.model import COUPLING, every_key
from isletsweep.models.tree import CONSTANT
from isletsweep.simulation.arguments import number

Corner: TypeAlias = tuple[float, float | Literal["swept"]]
Protocol: TypeAlias = Mapping[str, Sequence[Corner]]
"""For each name, (time, value) corners, joined by straight lines. A repeated time is a step."""

RANGES = {"G": (0.0, 1.0), "g_coup": (0.0, math.inf)}
"""The settings that are not a model's constants. Spelt exactly, they win over those."""
CORNERS = 10_000


def checked(protocol: Mapping[str, Any] | None, model: Model) -> dict[str, list[Corner]]:
    """The protocol that a run follows: the model's own, with the given entries in place of those
    that set the same thing. Names stay as they are spelt. Raises InputError."""
    if not isinstance(protocol, Mapping | None):
        raise InputError("must map names to lists of [time, value] points.", "protocol")
    entries: dict[object, tuple[str, list[Corner]]] = {}
    for table in model.protocol, protocol or {}:
        spelt: dict[object, str] = {}
        for key, points in table.items():
            field, target = f"protocol.{key}", target_of(str(key), model)
            if spelt.setdefault(target, key) != key:
                raise InputError(f"sets the same as {spelt[target]}. Keep one of them.", field)
            if table is not model.protocol and isinstance(target, tuple) and not target[1]:
                for population in range(1, len(model.type_names) + 1):  # a type's own gives way
                    if (target[0], population) not in spelt:
                        entries.pop((target[0], population), None)
            entries[target] = key, _corners(key, points, model)
    corners = sum(len(points) for _, points in entries.values())
    check("points", corners, CORNERS, "Give fewer.", "protocol")
    return dict(entries.values())


def target_of(key: str, model: Model) -> str | tuple[str, int | None]:
    """G or g_coup, or else a constant and perhaps a population."""
    field = f"protocol.{key}"
    if key == "G" and not model.driven:
        cause = f"{model.name} has no drive, so G would change nothing."
        raise InputError(f"{cause} Name one of its constants.", field)
    target = key if key in RANGES else split_name(model, key)
    if target is None:
        raise InputError(
            unknown(f"{model.name} constant", key, [*RANGES, *every_key(model)]), field
        )
    if target[0] == COUPLING:
        raise InputError("is fixed during a run. Change g_coup instead.", field)
    return target


def _corners(key: str, points: Any, model: Model) -> list[Corner]:
    field = f"protocol.{key}"
    lists = (list, tuple, np.ndarray)
    if not (
        isinstance(points, lists)
        and np.iterable(points)
        and len(points)
        and all(isinstance(p, lists) and np.iterable(p) and len(p) == 2 for p in points)
    ):
        example = '[[0, 0.2], [1000, 0.2], [1000, "swept"]]'
        raise InputError(f"must be a list of [time, value] points, such as {example}.", field)
    check("points", len(points), CORNERS, "Give fewer.", field)

    corners: list[Corner] = []
    for time, value in points:
        if isinstance(time, bool) or not isinstance(time, Real) or not 0 <= float(time) < math.inf:
            raise InputError(f"a time must be a finite number, at least 0, not {time!r}.", field)
        if isinstance(value, str) and value == "swept":
            corners.append((float(time), "swept"))
        elif isinstance(value, bool) or not isinstance(value, Real):
            raise InputError(f'a value must be a number or "swept", not {value!r}.', field)
        else:
            corners.append((float(time), number(field, value, *RANGES.get(key, ()))))

    times = [time for time, _ in corners]
    for before, after in pairwise(times):
        if after < before:
            raise InputError(f"times must not fall, but {after:g} follows {before:g}.", field)
    for first, third in zip(times, times[2:], strict=False):
        if first == third:
            raise InputError(f"has three points at t = {first:g}. A step needs two.", field)
    if key not in RANGES:
        values = [value for _, value in corners if value != "swept"]
        try:
            cell_constants(model, np.ones(len(values), int), {key: values})
        except InputError as error:
            raise InputError(error.message, field) from None
    return corners


def key_of(constant: str) -> str:
    """A model's constant in a `Schedule`, where it cannot be mistaken for G or g_coup."""
    return CONSTANT + constant


@dataclass(frozen=True, eq=False)
class Stimulus:
    """Give some cells other `constants`, or another G, from `start` to `stop`."""

    cells: ArrayLike
    constants: Mapping[str, float]
    start: float = 0.0
    stop: float | None = None
    """None means to the end of the run."""

    def keyed(self, model: Model) -> dict[str, float]:
        """Its constants, as a `Schedule` knows them. Raises InputError."""
        found = {}
        for name, value in self.constants.items():
            try:
                target = target_of(name, model)
                _corners(name, [(0, value)], model)
                is_numbered = target not in RANGES and target[1] and not model.type_names
                is_shared = target == "g_coup" or target[0] in model.uniform
                if is_shared or is_numbered or isinstance(value, str):
                    raise InputError("give a number for G, or for a constant of one cell.")
            except InputError as error:
                raise InputError(error.message, f"constants.{name[:80]}") from None
            found["G" if target == "G" else key_of(target[0])] = float(value)
        return found

    @property
    def steps(self) -> list[float]:
        return [t for t in (self.start, self.stop) if t]


class Schedule:
    """The values of a model's constants, of G and of g_coup, through one run."""

    def __init__(
        self,
        swept: Mapping[str, float | Floats],
        protocol: Protocol,
        model: Model,
        layout: ArrayLike,
        stimulus: Stimulus | None = None,
    ) -> None:
        """`swept` has every value by its key, and `protocol` is a `checked` one."""
        self.swept = swept
        self.courses: dict[str, list[tuple[Any, list[float], Sequence[Corner]]]] = {}
        """For each key that the protocol sets: the cells, the times and the corners of each entry.
        A population's comes after that of all cells, and so wins."""
        for name, corners in protocol.items():
            target, times = target_of(name, model), [time for time, _ in corners]
            key, population = (
                (target, None) if isinstance(target, str) else (key_of(target[0]), target[1])
            )
            entries = self.courses.setdefault(key, [])
            if population is None:
                entries.insert(0, (True, times, corners))
            else:
                entries.append((np.asarray(layout) == population, times, corners))

        self._stimulus, self._stimulated = stimulus, stimulus.keyed(model) if stimulus else {}
        self._picked = np.isin(np.arange(np.size(layout)), stimulus.cells if stimulus else [])
        self.courses |= {key: self.courses.get(key, []) for key in self._stimulated}
        self._steps = stimulus.steps if stimulus else []

        every = [(key, *entry) for key, entries in self.courses.items() for entry in entries]
        corner_times = {time for _, _, times, _ in every for time in times}
        self.corners = [*sorted({*corner_times, *self._steps}), math.inf]
        self.per_cell = {key for key, value in swept.items() if np.ndim(value)} | {
            *self._stimulated
        }
        self.per_cell |= {key for key, cells, _, _ in every if np.ndim(cells)}
        self.ramped = frozenset(
            key
            for key, _, _, corners in every
            if any(a[0] != b[0] and a[1] != b[1] for a, b in pairwise(corners))
        )

    @property
    def changes(self) -> list[tuple[float, float]]:
        """The start and the end of each ramp or step that alters some cell's value."""
        found = [(t, t) for t in self._steps]
        for key, entries in self.courses.items():
            for _, _, corners in entries:
                resolved = [(t, self.swept[key] if x == "swept" else x) for t, x in corners]
                found += [(a[0], b[0]) for a, b in pairwise(resolved) if np.any(a[1] != b[1])]
        return found

    @property
    def nonzero(self) -> frozenset[str]:
        """The keys that are not 0 in every cell throughout."""
        found = {key for key, x in (*self.swept.items(), *self._stimulated.items()) if np.any(x)}
        for key, entries in self.courses.items():
            if any(x not in (0, "swept") for _, _, corners in entries for _, x in corners):
                found.add(key)
        return frozenset(found)

    def traits(self) -> list[Any]:
        """Each thing in which cells differ, as an array."""
        members = (cells for entries in self.courses.values() for cells, _, _ in entries)
        return [x for x in (self._picked, *members, *self.swept.values()) if np.ndim(x)]

    def next_corner(self, t: float) -> float:
        return self.corners[bisect_right(self.corners, t)]

    def at(self, t: float) -> dict[str, tuple[Any, Any]]:
        """The value and the slope, just after `t`, of each key that the protocol sets."""
        found = {}
        for key, entries in self.courses.items():
            swept: Any = self.swept[key]
            value, slope = swept, np.zeros(())
            for cells, times, corners in entries:
                after = bisect_right(times, t)
                ends = corners[max(after - 1, 0)], corners[min(after, len(times) - 1)]
                (start, first), (stop, last) = ((u, swept if x == "swept" else x) for u, x in ends)
                rate = (last - first) / (stop - start) if stop > start else 0.0
                value = np.where(cells, first + rate * (t - start), value)
                slope = np.where(cells, rate, slope)
            if key in self._stimulated and (pulse := self._stimulus):
                lit = self._picked & (pulse.start <= t < (pulse.stop or math.inf))
                value, slope = np.where(lit, self._stimulated[key], value), np.where(lit, 0, slope)
            found[key] = value, slope
        return found
