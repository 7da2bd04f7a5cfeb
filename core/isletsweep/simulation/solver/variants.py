"""What the solver is compiled for: the cells' models, a method, a CPU, and what differs.

A `Variant` fixes everything that would otherwise be a branch inside a loop over the cells.
"""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from numba import types
from numba.extending import NativeValue, models, register_model, typeof_impl, unbox

from isletsweep.compiler.algebra import Formula
from isletsweep.compiler.emitting import coefficients_in
from isletsweep.compiler.lanes import Target
from isletsweep.compiler.nodes import Node, depending
from isletsweep.simulation.solver.equations import Equations
from isletsweep.simulation.solver.slow import Split
from isletsweep.simulation.solver.tableaus import Tableau
from isletsweep.simulation.solver.tiling import Style

STATE, PROPOSAL, CARRY, NEXT_CARRY, STAGES = range(5)
"""Slots: the state, the state after the step being tried, what rounding has left out of each, and
the first of the method's stages."""

Attempt = tuple[float, float, float, float]
"""The sum of squared errors, in units of the tolerance; an estimate of the fastest decay rate, or
0; evaluations made; and all the work done, in evaluations."""


@dataclass(frozen=True, eq=False)
class Method:
    """A one-step method with an error estimate."""

    name: str
    attempt: Callable[..., Attempt]
    """(system, weights, clock, h): fill the stages and PROPOSAL."""
    tableaus: tuple[Tableau, ...]
    """The usual one and, perhaps, one for when stability limits the step."""
    scratch: Callable[["Variant"], int]
    """Slots needed beyond the stages."""
    fields: int
    """For each exchange."""
    handovers: Callable[["Variant"], list[tuple[int, int]]] = lambda _: []
    """Pairs of its slots that swap places, in this order, when a step is accepted."""
    jacobian: bool = False
    gaits: bool = False

    @property
    def stages(self) -> int:
        return len(self.tableaus[0].dense)


@dataclass(frozen=True)
class Kind:
    """What one group of cells is compiled for."""

    equations: Equations
    method: Method
    per_cell: frozenset[Node]
    """The constants that may differ between its cells."""

    @property
    def split(self) -> Split:
        return self.equations.split if self.method.gaits else Split()

    @cached_property
    def coefficients(self) -> tuple[dict[Node, int], dict[Node, int]]:
        """Numbers those that all cells share, and those that differ."""
        formulas: list[Formula] = [*self.equations.formulas]
        if self.method.jacobian:
            formulas += (entry for row in self.equations.jacobian for entry in row)
        found = coefficients_in(formulas)
        differs = depending(found, self.per_cell)
        shared, differing = (
            [c for c in found if c not in differs],
            [c for c in found if c in differs],
        )
        return {c: i for i, c in enumerate(shared)}, {c: i for i, c in enumerate(differing)}


@dataclass(frozen=True)
class Variant:
    kinds: tuple[Kind, ...]
    target: Target
    styles: tuple[Style, ...]
    """Of each graph."""
    graphs: tuple[int | None, ...]
    """Each exchange's, by number. A well-mixed one has none."""

    @property
    def method(self) -> Method:
        return self.kinds[0].method

    @cached_property
    def depth(self) -> int:
        """The variables that a slot has room for, in each cell."""
        return max(len(kind.equations.rates) for kind in self.kinds)

    @cached_property
    def coefficients(self) -> tuple[int, int]:
        """The room for each group's shared coefficients, and for each cell's own."""
        shared, own = (max(len(kind.coefficients[k]) for kind in self.kinds) for k in range(2))
        return shared, own

    @property
    def slots(self) -> int:
        return STAGES + self.method.stages + self.method.scratch(self)

    @property
    def fields(self) -> int:
        outputs = max(len(kind.equations.outputs) for kind in self.kinds)
        return self.method.fields * len(self.graphs) + outputs

    @cached_property
    def key(self) -> str:
        """Tells apart any two variants whose code differs, in this process and in the cache. No
        name that a model chose is part of it."""
        facts = ([*map(_facts, self.kinds)], self.target, self.styles, self.graphs)
        return f"{self.method.name}_{hashlib.sha256(repr(facts).encode()).hexdigest()[:32]}"


def _facts(kind: Kind) -> object:
    plain = kind.equations
    exchanges = [(each.number, each.variable) for each in plain.exchanges]
    return plain.rates, plain.outputs, plain.noise, exchanges, kind.coefficients


kind_for, variant_for = cache(Kind), cache(Variant)


# To numba, each variant is a type of its own. So it compiles, and caches, once for each.


class VariantType(types.Dummy):  # type: ignore[misc]
    pass


_variants: dict[str, Variant] = {}
register_model(VariantType)(models.OpaqueModel)
unbox(VariantType)(lambda _, __, call: NativeValue(call.context.get_dummy_value()))


@typeof_impl.register(Variant)  # type: ignore[untyped-decorator]
def _type_of(variant: Variant, _: Any) -> VariantType:
    _variants[variant.key] = variant
    return VariantType(variant.key)


def variant_of(numba_type: VariantType) -> Variant:
    return _variants[numba_type.name]
