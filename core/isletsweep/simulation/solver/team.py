"""Threads that share one islet, with the same bits however many they are.

Every thread runs the whole step loop, with its own copy of the clock, and works on its own *spans*
of blocks. The islet alone decides the spans. A sum over cells is kept for each span, and each
thread adds those up in the same order. So all threads take the same decisions, and need only wait
for each other before they read what another has written.
"""

import ctypes
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any, NamedTuple, TypeVar

import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numpy.typing import NDArray

from isletsweep.arrays import Floats, Indices
from isletsweep.compiler.jit import kernel
from isletsweep.compiler.lanes import INDEX, INT32, Code

T = TypeVar("T")
SPAN_WORK = 1500
"""The least blocks in a span, times the parts of their formulas: some microseconds a step."""
MOST_SPANS = 64
SUMS = 96
"""In one cell loop, at most."""
LINE = 16
"""Counters that are this far apart share no line of the cache."""
SPINS = 2000
"""A thread that has waited this long may lack the very core that it holds, and so offers it."""
FIRST_SHARE, SLACK, PATIENCE = 1 / 16, 1.5, 20
"""Threads that take SLACK times as long as one rest for PATIENCE times what they lost."""


class Team(NamedTuple):
    """As one thread sees it. Inside a cell loop, each array is replaced by its address."""

    rank: int
    size: int
    spans: int
    own: Indices
    """(group, 2): the first of this thread's spans, and the one after its last."""
    sums: Floats
    """(2, span, SUMS). Cell loops use the two in turn, since a thread may still read the other."""
    turn: Indices
    arrivals: Indices
    """How often each thread has arrived, after a flag that tells all to stop waiting."""
    pause: int
    """The address of the system's function that offers a core to other threads."""


@kernel(inline="always")
def share(count: int, rank: int, size: int) -> tuple[int, int]:
    """Where one thread's share of so many things starts and stops."""
    return count * rank // size, count * (rank + 1) // size


def spans_of(blocks: int, parts: int) -> Indices:
    """The number of blocks in each span of a group. There are a power of two of them."""
    most = min(blocks * parts // SPAN_WORK // 2 * 2, blocks // 4, MOST_SPANS)
    count = 1 << max(most, 1).bit_length() - 1
    return np.diff(np.arange(count + 1) * blocks // count)


def team_of(counts: Sequence[int], size: int) -> list[Team]:
    """For groups with so many spans."""
    ends, total = np.cumsum(counts), sum(counts)
    sums, arrivals = np.zeros((2, total, SUMS)), np.zeros((size + 1) * LINE, np.int64)

    def member(rank: int) -> Team:
        # A group of few spans goes to other threads than the group before.
        places = (rank + np.arange(len(counts))) % size
        cuts = np.column_stack([places, places + 1]) * np.c_[counts] // size
        own = np.ascontiguousarray((ends - counts)[:, None] + cuts)
        return Team(rank, size, total, own, sums, np.zeros(LINE, np.int64), arrivals, _pause())

    return [*map(member, range(size))]


@cache
def _pause() -> int:
    if sys.platform == "win32":
        function = ctypes.windll.kernel32.SwitchToThread
    else:
        function = ctypes.CDLL(None).sched_yield
    return ctypes.cast(function, ctypes.c_void_p).value or 0


class Pacer:
    """Threads that wait for each other are far slower than one if other programs hold their cores.
    So they start with short slices, and stand down for a time whenever they prove the slower."""

    def __init__(self) -> None:
        self.alone, self.share, self.resume = 0.0, FIRST_SHARE, 0.0

    def plan(self, most: int) -> tuple[int, float]:
        """How many threads take the next slice, and its share of a whole one."""
        if most == 1 or time.monotonic() < self.resume:
            return 1, 1.0
        return most if self.alone else 1, self.share

    def learn(self, count: int, seconds: float, work: float) -> None:
        if count == 1:
            self.alone = seconds / max(work, 1)
        elif (lost := seconds - SLACK * self.alone * work) > 0:
            self.share, self.resume = FIRST_SHARE, time.monotonic() + PATIENCE * lost
        else:
            self.share = min(4 * self.share, 1)


def together(calls: Sequence[Callable[[], T]], arrivals: NDArray[np.int64]) -> T:
    """The first call's result. The others run beside it."""
    if len(calls) == 1:
        return calls[0]()
    with ThreadPoolExecutor(len(calls) - 1) as helpers:
        try:
            others = [helpers.submit(call) for call in calls[1:]]
            result = calls[0]()
        except BaseException:
            arrivals[0] = 1  # Ctrl-C may have come before all had started
            raise
    for each in others:
        each.result()
    return result


def meet(code: Code, team: Any) -> None:
    """Wait until every thread has come this far."""
    builder, given = code.builder, [team.arrivals, team.rank, team.size, team.pause]
    if "meet" not in builder.module.globals:
        kind = ir.FunctionType(ir.VoidType(), [each.type for each in given])
        _write_meeting(ir.Function(builder.module, kind, "meet"), code)
    with builder.if_then(builder.icmp_signed(">", team.size, INDEX(1)), likely=False):
        builder.call(builder.module.globals["meet"], given)


def _write_meeting(function: Any, outer: Code) -> None:
    function.linkage = "internal"
    function.attributes.add("noinline")
    code = Code(builder := ir.IRBuilder(function.append_basic_block()), outer.target)
    arrivals, rank, size, pause = function.args

    def counter(thread: Any) -> Any:
        return code.at(code.at(arrivals, LINE), thread, LINE)

    due = builder.add(builder.load(counter(rank)), INDEX(1))
    builder.store_atomic(due, counter(rank), "release", 8)
    with code.loop(INDEX(0), size) as other:
        spins = cgutils.alloca_once_value(builder, INDEX(0))
        look, wait, done = (function.append_basic_block() for _ in range(3))
        builder.branch(look)
        builder.position_at_end(look)
        is_late = builder.icmp_signed("<", builder.load_atomic(counter(other), "acquire", 8), due)
        builder.cbranch(is_late, wait, done)
        builder.position_at_end(wait)
        builder.store(count := builder.add(builder.load(spins), INDEX(1)), spins)
        with builder.if_then(builder.icmp_signed(">", count, INDEX(SPINS))):
            builder.call(builder.inttoptr(pause, ir.FunctionType(INT32, []).as_pointer()), [])
        is_wanted = builder.icmp_signed("==", builder.load_atomic(arrivals, "acquire", 8), INDEX(0))
        builder.cbranch(is_wanted, look, done)
        builder.position_at_end(done)
    builder.ret_void()
