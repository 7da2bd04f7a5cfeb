"""A sweep's plan: its points, the order of their work, and their inputs and columns."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from isletsweep.sweeps.planning import shards
from isletsweep.sweeps.planning.columns import RowColumns
from isletsweep.sweeps.planning.facts import Facts
from isletsweep.sweeps.planning.order import Order
from isletsweep.sweeps.planning.packing import Bulk
from isletsweep.sweeps.planning.recipe import Recipe
from isletsweep.sweeps.planning.space import Point, Space
from isletsweep.sweeps.spec import Spec


class Plan:
    def __init__(self, spec: Spec, bulk: Bulk, facts: Facts) -> None:
        self.spec, self.bulk, self.facts = spec, bulk, facts
        self.model = spec.cell_model
        most_swaps = max(facts.converged.values(), default=0)
        self.space = Space(spec, sorted_here=facts.sorted_here, most_swaps=most_swaps)
        self.columns = RowColumns(spec, facts, self.space)
        self.recipe = Recipe(spec, bulk, facts, self.space, self.columns.unsilenced)
        self._order = Order({name: len(axis) for name, axis in self.space.axes.items()})

    @cached_property
    def _positions(self) -> Sequence[int] | NDArray[np.int64]:
        shard = self.facts.shard
        return shards.positions(self.recipe, shard) if shard else range(self.space.size)

    @property
    def size(self) -> int:
        """How many points it has, before any boundary search."""
        return len(self._positions)

    @property
    def is_grid(self) -> bool:
        """Whether its positions are its space's, as a boundary search's and a shard's are not."""
        return not self.spec.refine and not self.facts.shard

    def point(self, position: int) -> Point:
        return self.space.point(int(self._positions[position]))

    def turn(self, position: int) -> int:
        """When a point is worked on. A search's later rounds are short, and keep their order."""
        return self._order.turn(int(self._positions[position])) if position < self.size else 0

    @property
    def work(self) -> float:
        """One run's size, in cells x default durations, for estimates of time."""
        return self.facts.cells * (self.spec.simulation.first_run / self.model.t_max)
