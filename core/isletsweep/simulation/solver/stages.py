"""One step of the explicit method, as its cell loops see it.

Neighbours need a stage's exchanged variables before its pass over the cells begins, so those are
left in fields: stage s in field s - 1. The other variables' stages never leave the registers. Only
their rates are stored.
"""

import math
from collections.abc import Sequence

from isletsweep.compiler.lanes import Lanes, Scalar, dot
from isletsweep.simulation.solver.system import Block
from isletsweep.simulation.solver.tableaus import EVALUATIONS
from isletsweep.simulation.solver.variants import STAGES, STATE, Variant

LAST = EVALUATIONS
"""The stage at the step's end, which is also the next step's stage 0."""
EARLIER, START, END = range(3)
"""The start of the step before, and both ends of this one."""
RATES = (STAGES + LAST + 1, STAGES, STAGES + LAST)
"""The slot of the rates at each of those times."""
PARTS = RATES[EARLIER] + 1
"""From this slot on come the slow parts, with three slots for each slotful."""
MEAN_MISS = 5 / 12
"""A line through two points misses a curve, on average over one more step as long, by this share
of what it misses at the end."""


def _part_slots(variant: Variant) -> list[range]:
    slotfuls = math.ceil(max(len(kind.split.parts) for kind in variant.kinds) / variant.depth)
    return [range(PARTS + 3 * k, PARTS + 3 * k + 3) for k in range(slotfuls)]


def scratch(variant: Variant) -> int:
    return 1 + 3 * len(_part_slots(variant))


def handovers(variant: Variant) -> list[tuple[int, int]]:
    triples = [RATES, *_part_slots(variant)]
    return [(each[a], each[b]) for each in triples for a, b in [(EARLIER, START), (START, END)]]


def _part(block: Block, when: int, number: int) -> tuple[int, int]:
    slotful, variable = divmod(number, block.code.variant.depth)
    return PARTS + 3 * slotful + when, variable


def keep(block: Block, when: int, rates: Sequence[Lanes], parts: Sequence[Lanes]) -> None:
    for i, rate in enumerate(rates):
        block[RATES[when], i] = rate
    for number, part in enumerate(parts):
        block[_part(block, when, number)] = part


def rates_before(block: Block, variable: int, stage: int) -> list[Lanes]:
    return [block[STAGES + s, variable] for s in range(stage)]


class Step:
    """`back` is 1 over the length of the step before, and `weights` the tableau's address."""

    def __init__(self, t: Lanes, h: Lanes, back: Lanes, weights: Scalar) -> None:
        self.t, self.h, self.back = t, h, back
        *rows, self.error = (
            [h * weight for weight in h.code.numbers(weights, s * (LAST + 1), s + 1)]
            for s in range(LAST + 1)
        )
        self.rows = [[], *rows]
        """Row s gives stage s from the rates before it, as `error` gives the error from all."""
        self.times = [*(sum(row, h.code.lanes(0)) for row in self.rows[:LAST]), h]
        """Of each stage, since the step's start."""

    def move(self, block: Block, variable: int, stage: int, rates: Sequence[Lanes]) -> Lanes:
        # The step's result is rounded once only, so that a slow variable's change is kept.
        if stage == LAST:
            return block.after_step(variable, dot(self.rows[stage], rates))
        return dot(self.rows[stage], rates, block[STATE, variable])

    def state(self, block: Block, stage: int) -> list[Lanes]:
        """At a stage before the last. LLVM drops the variables that go unused."""
        return block.offered(stage - 1, lambda i: self.moved(block, i, stage))

    def moved(self, block: Block, variable: int, stage: int) -> Lanes:
        """`move`, by the rates that are stored."""
        return self.move(block, variable, stage, rates_before(block, variable, stage))

    def _extend(self, earlier: Lanes, start: Lanes, time: Lanes) -> Lanes:
        return start + (start - earlier) * (time * self.back)

    def rates_ahead(self, block: Block, time: Lanes) -> list[Lanes]:
        """On the straight line through the last two steps' starts, `time` into this step."""
        return [
            self._extend(block[RATES[EARLIER], i], block[RATES[START], i], time)
            for i in block.variables
        ]

    def parts_ahead(self, block: Block, time: Lanes) -> list[Lanes]:
        """The slow parts, likewise."""
        return [
            self._extend(block[_part(block, EARLIER, k)], block[_part(block, START, k)], time)
            for k in range(len(block.split.parts))
        ]

    def misses(self, rates: Sequence[Lanes], guesses: Sequence[Lanes]) -> list[Lanes]:
        """Each variable's error, from its true rate at the step's end and what a line gave."""
        return [(a - b) * (self.h * MEAN_MISS) for a, b in zip(rates, guesses, strict=True)]
