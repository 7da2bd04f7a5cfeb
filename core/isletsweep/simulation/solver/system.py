"""A network's working memory, and the loops over it.

Cells are handled in blocks, one cell to a vector lane. A `cell_loop` passes over all blocks. The
cells of one type are a *group*, which has whole blocks, and its own copy of each loop.
"""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from isletsweep.compiler.algebra import TIME, Formula
from isletsweep.compiler.emitting import Input, emit, size
from isletsweep.compiler.lanes import INDEX, Code, Lanes, Scalar, Total, dot
from isletsweep.compiler.nodes import Node
from isletsweep.compiler.vectors import address_of
from isletsweep.simulation.solver.equations import Equations, exchanged
from isletsweep.simulation.solver.gaits import GAITS, SPLIT, Gaits
from isletsweep.simulation.solver.junctions import laplacian
from isletsweep.simulation.solver.slow import Split, stand_in
from isletsweep.simulation.solver.team import SUMS, Team, meet
from isletsweep.simulation.solver.tiling import Windows
from isletsweep.simulation.solver.variants import (
    CARRY,
    NEXT_CARRY,
    STATE,
    Kind,
    Variant,
    VariantType,
    variant_of,
)

REAL, FREE = range(2)
"""Masks: cells that are not padding, and those of them that are not silenced."""
GAP = 3
"""Unused blocks after each slot. The paper's would otherwise be a whole number of pages long, and
all compete for the same few lines of the cache."""
LARGE = 120
"""From this many parts on, the rates are compiled once and called, not copied into each stage."""


class System(NamedTuple):
    """Inside a cell loop, each array is replaced by its address."""

    variant: Variant
    slots: NDArray[np.floating]
    """(slot, block, variable, lane)"""
    places: NDArray[np.int64]
    """Where each slot is in `slots`. Accepting a step swaps places, and copies nothing."""
    fields: NDArray[np.floating]
    """(field, cell): one value per cell, in a row, between the zeros that `laplacian` needs. Each
    exchange has its own set."""
    shared: NDArray[np.floating]
    """(group, coefficient)"""
    per_cell: NDArray[np.floating]
    """(block, coefficient, lane)"""
    masks: NDArray[np.uint16]
    """(block, mask): a bit for each lane."""
    windows: tuple[Windows, ...]
    """For each graph."""
    gaits: Gaits
    blocks: int
    cells: int
    """Those that are not removed."""
    values: int
    """Variables, over all cells."""
    rtol: float
    atol: NDArray[np.floating]
    """(group, variable)"""
    notes: NDArray[np.float64]
    """(exchange, 2): for a method's own use."""
    team: Team


Inputs = Mapping[Node, Input]
"""What each exchange gives the cells of a block."""


@dataclass(frozen=True)
class Sum(Total):
    """A total over all cells, whichever threads have them."""

    code: "SystemCode"
    number: int

    def add(self, lanes: Lanes) -> None:
        self.code.unsaved[self.number] = self
        super().add(lanes)

    def place(self, span: Scalar) -> Scalar:
        return self.code.at(self.code.at(self.code.kept, span, SUMS), self.number)

    def save(self, span: Scalar) -> None:
        """At the end of a span."""
        code, place = self.code, self.place(span)
        code.builder.store(code.builder.fadd(code.read(place), super().over_lanes()), place)
        code.builder.store(code.lanes(0).value, self.address)

    def over_lanes(self) -> Scalar:
        code, builder = self.code, self.code.builder
        code.meet()
        total = cgutils.alloca_once_value(builder, ir.DoubleType()(0))
        with code.loop(INDEX(0), code.system.team.spans) as span:
            builder.store(builder.fadd(builder.load(total), code.read(self.place(span))), total)
        return builder.load(total)


class SystemCode(Code):
    """Code that works on a `System`."""

    def __init__(self, builder: Any, system: Any) -> None:
        super().__init__(builder, system.variant.target)
        self.align_stack()
        self.system = system
        self.variant: Variant = system.variant
        self.rtol = self.broadcast(system.rtol)
        self.known_slots = [self.slot(INDEX(number)) for number in range(self.variant.slots)]
        self.kept: Scalar = None
        """Where this loop's sums are."""
        self.count, self.has_met = 0, True
        self.unsaved: dict[int, Sum] = {}

    def meet(self) -> None:
        """Wait for the other threads, unless no cell has been worked on since the last time."""
        if not self.has_met:
            meet(self, self.system.team)
        self.has_met = True

    def sum(self) -> Sum:
        team, builder = self.system.team, self.builder
        if not self.count:
            builder.store(turn := builder.xor(self.read(team.turn), INDEX(1)), team.turn)
            self.kept = self.at(team.sums, turn, team.spans, SUMS)
        made, self.count = Sum(self, self.total().address, self.count), self.count + 1
        assert self.count <= SUMS
        for group in range(len(self.variant.kinds)):
            with self._own_spans(group) as span:
                builder.store(ir.DoubleType()(0), made.place(span))
        self.has_met = False
        return made

    def _own_spans(self, group: int) -> AbstractContextManager[Scalar]:
        return self.loop(*(self.read(self.at(self.system.team.own, 2 * group + k)) for k in (0, 1)))

    def slot(self, number: Scalar | int) -> Scalar:
        if isinstance(number, int):  # looked up once, outside any loop
            return self.known_slots[number]
        place = self.read(self.at(self.system.places, number))
        length = self.builder.add(self.system.blocks, INDEX(GAP))
        return self.at(self.system.slots, place, length, self.variant.depth * self.target.width)

    def field(self, number: Scalar | int, exchange: int = 0) -> Scalar:
        length, width = self.builder.add(self.system.blocks, INDEX(3)), self.target.width
        first = self.at(self.system.fields, exchange * self.variant.method.fields, length, width)
        return self.at(self.at(first, width), number, length, width)

    def blocks(self, *gaits: int, exchange: int | None = None) -> Iterator["Block"]:
        """Writes a loop for each group, and gives the block of that loop's turn.

        The loops cover all blocks, or those of some consecutive gaits, or those in an exchange.
        """
        order, first = self.system.gaits.order, self.system.gaits.first
        for group, kind in enumerate(self.variant.kinds):
            numbers = [each.number for each in kind.equations.exchanges]
            if exchange not in (None, *numbers) or (gaits == (SPLIT,) and not kind.split.parts):
                continue
            ends = (gaits[0], gaits[-1] + 1) if gaits else (0, len(GAITS))
            atol = self.numbers(self.system.atol, group * self.variant.depth, self.variant.depth)
            shared = self.at(self.system.shared, group * self.variant.coefficients[0])
            loaded = self.numbers(shared, 0, len(kind.coefficients[0]))
            self.has_met = False
            with self._own_spans(group) as span:
                row = self.at(first, span, len(GAITS))
                with self.loop(*(self.read(self.at(row, end)) for end in ends)) as place:
                    index = self.read(self.at(order, place)) if gaits else place
                    yield Block(self, index, group, atol, shared, loaded)
                while self.unsaved:
                    self.unsaved.popitem()[1].save(span)

    def exchange(self, number: Scalar) -> Iterator[int]:
        """Writes a branch for each exchange, of which that of `number` is taken."""
        builder, count = self.builder, len(self.variant.graphs)
        for each in range(count):
            is_it = builder.icmp_signed("==", number, INDEX(each))
            with builder.if_then(is_it) if count > 1 else nullcontext():
                yield each

    def sums(self, field: int, *, exact: bool = False) -> Callable[["Block"], Inputs]:
        """For the loops that follow, once every exchange's variable is in `field`."""
        self.meet()
        means = {}
        for number, graph in enumerate(self.variant.graphs):
            if graph is None:
                total = self.sum()
                for block in self.blocks():
                    total.add(block.get(field, number).where(block.mask(REAL)))
                cells = self.builder.sitofp(self.system.cells, ir.DoubleType())
                means[number] = self.broadcast(self.builder.fdiv(total.over_lanes(), cells))
        return lambda block: {
            exchanged(k): means.get(k) or cache(partial(block.laplacian, field, k, exact=exact))
            for k in block.exchanges.values()
        }


@dataclass(frozen=True)
class Block:
    """The cells that one turn of a cell loop works on."""

    code: SystemCode
    index: Scalar
    group: int
    atol: Sequence[Lanes]
    shared_at: Scalar
    shared: Sequence[Lanes]

    @property
    def kind(self) -> Kind:
        return self.code.variant.kinds[self.group]

    @property
    def equations(self) -> Equations:
        return self.kind.equations

    @property
    def split(self) -> Split:
        return self.kind.split

    @property
    def variables(self) -> range:
        return range(len(self.equations.rates))

    @property
    def exchanges(self) -> dict[int, int]:
        """The number of each variable's, if it has one."""
        return {each.variable: each.number for each in self.equations.exchanges}

    def _address(self, slot: Scalar | int, variable: Scalar | int) -> Scalar:
        code, width = self.code, self.code.target.width
        block = code.at(code.slot(slot), self.index, code.variant.depth * width)
        return code.at(block, variable, width)

    def __getitem__(self, where: tuple[Scalar | int, Scalar | int]) -> Lanes:
        return self.code.load(self._address(*where))

    def __setitem__(self, where: tuple[Scalar | int, int], lanes: Lanes) -> None:
        self.code.store(self._address(*where), lanes)

    def get(self, field: Scalar | int, exchange: int = 0) -> Lanes:
        code = self.code
        return code.load(code.at(code.field(field, exchange), self.index, code.target.width))

    def put(self, field: Scalar | int, lanes: Lanes, exchange: int = 0) -> None:
        code = self.code
        code.store(code.at(code.field(field, exchange), self.index, code.target.width), lanes)

    def offer(self, field: int, value_of: Callable[[int], Lanes]) -> None:
        """Leave the value of each exchanged variable in `field`, where other cells can see it."""
        for variable, exchange in self.exchanges.items():
            self.put(field, value_of(variable), exchange)

    def offer_state(self, field: int) -> None:
        self.offer(field, lambda variable: self[STATE, variable])

    def offered(self, field: int, value_of: Callable[[int], Lanes]) -> list[Lanes]:
        """A whole state: the exchanged variables from `field`, and the others as given."""
        known = self.exchanges
        return [self.get(field, known[i]) if i in known else value_of(i) for i in self.variables]

    def mask(self, which: int) -> Scalar:
        code = self.code
        bits = code.read(code.at(code.at(code.system.masks, self.index, 2), which))
        return code.mask(bits)

    def report(self, gait: int, errors: Sequence[Lanes], scales: Sequence[Lanes]) -> None:
        """Keep the errors that `gait` has made, or would have."""
        scaled = [error * scale for error, scale in zip(errors, scales, strict=True)]
        self.code.store(self._squares(gait), dot(scaled, scaled))

    def sum_report(self, gait: int) -> None:
        """In a loop of its own, since the equations' long chain of steps would wait for it."""
        code = self.code
        row = code.at(code.system.gaits.errors, code.system.blocks, gait)
        total = code.total(code.load(self._squares(gait))).over_lanes()
        code.builder.store(total, code.at(row, self.index))

    def _squares(self, gait: int) -> Scalar:
        code, width = self.code, self.code.target.width
        row = code.at(code.system.gaits.squares, self.index, len(GAITS) * width)
        return code.at(row, gait * width)

    def degree(self, exchange: int) -> Lanes:
        code, graph = self.code, self.code.variant.graphs[exchange]
        assert graph is not None
        return code.load(code.at(code.system.windows[graph].degrees, self.index, code.target.width))

    def laplacian(self, field: Scalar | int, exchange: int, *, exact: bool = False) -> Lanes:
        code, graph = self.code, self.code.variant.graphs[exchange]
        if graph is None:
            return code.lanes(0)
        edges = (code.system.windows[graph], code.variant.styles[graph])
        return laplacian(code, *edges, self.index, code.field(field, exchange), exact=exact)

    def rates(self, state: Sequence[Lanes], sums: Inputs, time: Lanes) -> list[Lanes]:
        return self.rates_and_parts(state, sums, time)[0]

    def rates_and_parts(
        self, state: Sequence[Lanes], sums: Inputs, time: Lanes
    ) -> tuple[list[Lanes], list[Lanes]]:
        """The model's equations, and their slow parts."""
        formulas = (*self.equations.rates, *self.split.parts)
        values = self._repeated(formulas, self._inputs(state, sums, time))
        return list(map(self.moving, self.variables, values)), values[len(state) :]

    def rates_from_parts(
        self,
        variables: Sequence[int],
        state: Sequence[Lanes],
        sums: Inputs,
        time: Lanes,
        parts: Sequence[Lanes],
    ) -> list[Lanes]:
        """Those of some variables, given the slow parts, and not yet through `moving`."""
        inputs = self._inputs(state, sums, time)
        inputs |= {stand_in(k): part for k, part in enumerate(parts)}
        return self._repeated([self.split.rest[i] for i in variables], inputs)

    def _inputs(self, state: Sequence[Lanes], sums: Inputs, time: Lanes) -> dict[Node, Input]:
        return {**dict(zip(self.equations.variables, state, strict=True)), **sums, TIME: time}

    def _repeated(self, formulas: Sequence[Formula], inputs: Inputs) -> list[Lanes]:
        """Evaluate formulas that several loops need."""
        code, kind = self.code, self.kind
        if size(formulas) < LARGE:
            return _emit(code, kind, formulas, inputs, self.shared, self._per_cell())
        used = {x: inputs[x] for x in inputs if any(x in each.variables for each in formulas)}

        def write(inner: Code, given: list[Lanes], shared: Scalar, own: Scalar) -> list[Lanes]:
            numbers = inner.numbers(shared, 0, len(self.shared))
            return _emit(inner, kind, formulas, dict(zip(used, given, strict=True)), numbers, own)

        name = f"rates_{code.variant.key}_{self.group}_{Node(formulas).digest}"
        given = [each() if callable(each) else each for each in used.values()]
        addresses = (self.shared_at, self._per_cell())
        return code.subroutine(name, write, given, addresses, len(formulas))

    def mask_of(self, variable: int) -> Scalar:
        """Padding stays still, as does a silenced cell's first variable."""
        return self.mask(REAL if variable else FREE)

    def moving(self, variable: int, rate: Lanes) -> Lanes:
        return rate.where(self.mask_of(variable))

    def evaluate(
        self,
        formulas: Sequence[Formula],
        state: Sequence[Lanes],
        sums: Inputs,
        time: Lanes,
        *,
        finite: bool = False,
    ) -> list[Lanes]:
        inputs = self._inputs(state, sums, time)
        return _emit(self.code, self.kind, formulas, inputs, self.shared, self._per_cell(), finite)

    def _per_cell(self) -> Scalar:
        code = self.code
        length = code.variant.coefficients[1] * code.target.width
        return code.at(code.system.per_cell, self.index, length)

    def after_step(self, variable: int, change: Lanes) -> Lanes:
        """The variable's value after the step that changes it so.

        The change can be below the spacing of float32, which is 0.001 at 14,000, and would then be
        lost at every step. So what rounding leaves out is carried over (Kahan's compensated sum).
        """
        start = self[STATE, variable]
        if self.code.target.bits == 64:
            return start + change
        change += self[CARRY, variable]
        end = start + change
        self[NEXT_CARRY, variable] = change - (end - start)
        return end

    def scales(self, after: Sequence[Lanes]) -> list[Lanes]:
        """1 over each variable's tolerance, for a step that ends at the state `after`."""
        return [1 / self.tolerance(i, self[STATE, i], end) for i, end in enumerate(after)]

    def tolerance(self, variable: int, before: Lanes, after: Lanes) -> Lanes:
        """The error that a step between these values may make."""
        return abs(after).at_least(abs(before)) * self.code.rtol + self.atol[variable]


def _emit(
    code: Code,
    kind: Kind,
    formulas: Sequence[Formula],
    inputs: Inputs,
    shared: Sequence[Lanes],
    per_cell: Scalar,
    finite: bool = False,
) -> list[Lanes]:
    def coefficient(node: Node) -> Lanes:
        same, differing = kind.coefficients
        if node in same:
            return shared[same[node]]
        return code.load(code.at(per_cell, differing[node] * code.target.width))

    return emit(code, formulas, inputs, coefficient, finite=finite)


def cell_loop(write: Callable[..., Sum | tuple[Sum, ...] | None]) -> Callable[..., Any]:
    """Make `write(code, *arguments)` callable from numba as `write(system, *arguments)`.

    A float argument arrives as `Lanes`, an array as its address. Inputs are returned as floats.
    No thread returns before all have ended the loop.
    """
    returns = inspect.signature(write).return_annotation
    count = len(getattr(returns, "__args__", ()))
    result = types.UniTuple(types.float64, count) if count else types.float64

    def typed(_: Any, system: Any, *arguments: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            def unpack(kind: Any, value: Any) -> Any:
                if isinstance(kind, types.Array):
                    return address_of(context, builder, kind, value)
                if isinstance(kind, types.BaseTuple):
                    parts = [*map(unpack, kind, cgutils.unpack_tuple(builder, value))]
                    return kind.instance_class(*parts) if hasattr(kind, "fields") else parts
                return variant_of(kind) if isinstance(kind, VariantType) else value

            code = SystemCode(builder, unpack(system, values[0]))
            rest = map(unpack, arguments, cgutils.unpack_tuple(builder, values[1]))
            given = [code.broadcast(x) if x.type == ir.DoubleType() else x for x in rest]
            totals = write(code, *given)
            code.meet()
            if isinstance(totals, tuple):
                return context.make_tuple(builder, result, [t.over_lanes() for t in totals])
            return ir.DoubleType()(0) if totals is None else totals.over_lanes()

        return result(system, types.StarArgTuple.from_types(arguments)), generate

    typed.__name__ = write.__name__
    return intrinsic(typed)  # type: ignore[no-any-return]
