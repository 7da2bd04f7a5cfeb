"""One method at work on one problem: its memory, and the slices of its step loop."""

import math
import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from numba import typeof
from numpy.typing import NDArray

from isletsweep.arrays import Floats, Indices
from isletsweep.compiler.emitting import size
from isletsweep.compiler.lanes import target_for
from isletsweep.compiler.nodes import Node
from isletsweep.compiler.numeric import work_out
from isletsweep.compiler.vectors import aligned
from isletsweep.simulation.protocols import key_of
from isletsweep.simulation.solver.control import CLOCK, USUAL, Rules
from isletsweep.simulation.solver.equations import level, slope
from isletsweep.simulation.solver.gaits import all_full
from isletsweep.simulation.solver.gauge import Gauge, Reach
from isletsweep.simulation.solver.kicks import Kicks, time_of
from isletsweep.simulation.solver.problem import Group, InitialValueProblem, Period, Sampling
from isletsweep.simulation.solver.sampling import Probe
from isletsweep.simulation.solver.spikes import SpikeHeights, counter_for
from isletsweep.simulation.solver.stepping import ARRIVED, COLLAPSED, RUNNING, advance
from isletsweep.simulation.solver.system import FREE, GAP, REAL, System
from isletsweep.simulation.solver.team import Pacer, spans_of, team_of, together
from isletsweep.simulation.solver.tiling import places_of, tile
from isletsweep.simulation.solver.variants import (
    CARRY,
    NEXT_CARRY,
    PROPOSAL,
    STATE,
    Method,
    Variant,
    kind_for,
    variant_for,
)

SLICE = 30_000_000
"""Work to do before returning to Python, in windows: a few hundredths of a second."""
SHORTEST_LEG, LONGEST_LEG = 200, 6400
"""In tries. Legs double in length, so that a short run is judged early and a long one seldom."""
TRIAL = (24, 40)
"""The tries in which a method finds its stride, and then those in which it is measured."""
LEAST_STEP, MOST_STEPS = 1e-6, 1e9
"""Steps are too short to finish if they are under this share of `max_step`, and if the run would
take more than this many."""
SHORT_TRIES, MOST_SHORT_TRIES = 500, 500_000
"""How many such steps in a row are borne for each cell, and in all. Where spikes are very sharp,
each cell of a wave takes a few hundred of its own."""

Progress = Callable[[float], None] | None
_compiled: dict[tuple[Variant, int], Callable[..., int]] = {}
"""By the number of probes too. numba would take fifty steps' time to type the arguments."""


def _per_cell(group: Group) -> frozenset[Node]:
    """Constants whose defaults differ always count as per cell: it saves compiling a variant."""
    constants = group.model.constants.items()
    keys = {key_of(name) for name, each in constants if isinstance(each.default, tuple)}
    return frozenset(f(key) for key in keys | group.schedule.per_cell for f in (level, slope))


def _copied(whole: Any, *names: str) -> Any:
    return whole._replace(**{name: getattr(whole, name).copy() for name in names})


class Run:
    def __init__(self, problem: InitialValueProblem, method: Method) -> None:
        self.problem, self.method = problem, method
        groups, precision, target = problem.groups, problem.precision, target_for(problem.precision)
        networks = [*dict.fromkeys(each for each in problem.networks if each)]
        tiling = tile(networks, target, [group.cells for group in groups])
        self.order, self.place_of = tiling.order, places_of(tiling.order)
        self.width, self.blocks = target.width, len(tiling.order) // target.width
        self.slice = SLICE / (12 * self.blocks + tiling.cost)  # in evaluations

        kinds = tuple(kind_for(group.equations, method, _per_cell(group)) for group in groups)
        graphs = tuple(networks.index(each) if each else None for each in problem.networks)
        variant = variant_for(kinds, target, tiling.styles, graphs)
        shared, differing = variant.coefficients
        atol = np.ones((len(groups), variant.depth))
        for row, group in zip(atol, groups, strict=True):
            row[: len(group.state)] = group.sizes
        values = [len(x.state) * np.bincount(np.arange(len(x.cells)) // self.width) for x in groups]
        sizes = (size(kind.equations.rates) for kind in kinds)
        spans = [*map(spans_of, map(len, values), sizes)]
        self.spans, self.pacer = [*map(len, spans)], Pacer()
        in_spans = np.split(np.concatenate(values), np.cumsum(np.concatenate(spans))[:-1])
        shares = np.repeat([kind.split.share for kind in kinds], self.spans)
        slots = np.zeros((variant.slots, self.blocks + GAP, variant.depth, self.width), precision)
        fields = np.zeros((variant.fields, (self.blocks + 3) * self.width), precision)
        with np.errstate(all="ignore"):  # what overflows here is reported as divergence
            self.system = System(
                variant=variant,
                slots=aligned(slots),
                places=np.arange(len(slots)),
                fields=aligned(fields),
                shared=np.zeros((len(groups), shared), precision),
                per_cell=aligned(np.zeros((self.blocks, differing, self.width), precision)),
                masks=np.zeros((self.blocks, 2), np.uint16),
                windows=tiling.windows,
                gaits=all_full(in_spans, shares, target),
                blocks=self.blocks,
                cells=len(self.place_of) - len(problem.removed),
                values=int(sum(map(np.sum, values))),
                rtol=problem.rtol,
                # Its reciprocal must fit in a float32.
                atol=np.maximum(problem.atol * atol, 1e-30).astype(precision),
                notes=np.zeros((len(graphs), 2)),
                team=team_of(self.spans, 1)[0],
            )
        for group in groups:
            self._fill(self.system.slots[STATE], group, group.state)
        every = np.arange(len(self.place_of))
        self.system.masks[:, REAL] = self._bits(every) & ~self._bits(problem.removed)
        self.rules = Rules(
            weights=np.array([tableau.weights for tableau in method.tableaus]),
            dense=np.array([tableau.dense for tableau in method.tableaus]),
            error_order=np.array([tableau.error_order for tableau in method.tableaus]),
            handovers=np.array(
                [(STATE, PROPOSAL), (CARRY, NEXT_CARRY), *method.handovers(variant)]
            ),
            timed=any(group.equations.timed for group in groups),
            max_step=problem.max_step,
            t_max=problem.t_max,
        )
        self.clocks = np.zeros(1, CLOCK)
        self.clock, self.stop, self.short_tries = self.clocks[0], 0.0, 0
        self.clock["t"] = problem.start
        self.probes = tuple(map(self._probe, problem.requests))
        times, room = self.probes[0].times, self.blocks * self.width
        heights = np.array([group.spike_heights for group in groups])
        self.spikes = counter_for(heights, times, self.place_of, room, precision)
        self.gauges = {group: Gauge(problem, group) for group in groups if group.equations.noise}
        self.kicks, self.reaches = self._kicks(), dict.fromkeys(groups, Reach())
        self._look()

    def _kicks(self) -> Kicks:
        key, step, halved, _ = self.problem.noise
        numbers = self.order.astype(np.uint32)
        if not self.gauges:
            self.clock["next_kick"] = math.inf
            return Kicks(math.inf, 0.0, False, key, numbers)
        first = float(self.problem.requests[0].times[0])
        origin = first - step * (round(first / step) + 1)
        kicks = Kicks(step / (1 + halved), origin, halved, key, numbers)
        number = math.floor((self.problem.start - origin) / kicks.step)
        number += time_of.py_func(kicks, number) < self.problem.start  # type: ignore[attr-defined]
        self.clock["kicks"] = number
        self.clock["next_kick"] = time_of.py_func(kicks, number)  # type: ignore[attr-defined]
        return kicks

    def _look(self) -> None:
        """Keep a spike's height beyond the reach of the noise."""
        for group, gauge in self.gauges.items():
            self.reaches[group] = gauge.look(float(self.clock["t"]), self.state(group))
            usual, plateau, level, _ = group.spike_heights
            least, creep, _ = self.reaches[group]
            heights = SpikeHeights(max(usual, least), max(plateau, least), level, creep)
            self.spikes.heights[self.problem.groups.index(group)] = heights

    def _fill(
        self, blocks: NDArray[np.floating], group: Group, rows: Sequence[float | Floats] | Floats
    ) -> None:
        """Write a group's (row, cell) into (block, row, lane). Its last cell is the padding too."""
        places = self.place_of[group.cells]
        order = np.pad(np.argsort(places), (0, -len(places) % self.width), "edge")
        first, count = places.min() // self.width, len(order) // self.width
        table = np.array([np.broadcast_to(row, len(places))[order] for row in rows])
        with np.errstate(all="ignore"):  # what overflows here is reported as divergence
            table = table.reshape(len(rows), count, self.width).swapaxes(0, 1)
            blocks[first : first + count, : len(rows)] = table

    def _bits(self, cells: Indices) -> NDArray[np.uint16]:
        chosen = np.zeros((self.blocks, self.width), np.uint16)
        chosen.flat[self.place_of[cells]] = 1
        return chosen @ (1 << np.arange(self.width, dtype=np.uint16))

    def _probe(self, request: Sampling) -> Probe:
        times, variables, cells, is_mean = request
        shape = len(variables), len(times), 1 if is_mean else len(cells)
        values = np.empty(shape, self.problem.precision)
        places = (self.width + self.place_of[cells]).astype(np.uint32)
        in_order, taken = bool(len(places) and (np.diff(places) == 1).all()), np.zeros(1, np.int64)
        times = np.ascontiguousarray(times, float)
        return Probe(times, np.array(variables, np.int64), places, in_order, values, taken)

    def begin(self) -> None:
        """Start a piece of the run: clamp its cells, release any others, and take a short step."""
        system, clock, period = self.system, self.clock, self._period()
        for group in self.problem.groups:
            if clock["t"] in group.resets.stops:
                state = group.resets.applied(float(clock["t"]), self.state(group))
                self._fill(system.slots[system.places[STATE]], group, state)
                system.slots[system.places[CARRY]] = 0
        block, lane = np.divmod(self.place_of[period.silenced], self.width)
        with np.errstate(over="ignore"):
            system.slots[system.places[STATE], block, 0, lane] = period.voltage
        system.slots[system.places[CARRY], block, 0, lane] = 0
        system.masks[:, FREE] = system.masks[:, REAL] & ~self._bits(period.silenced)
        self._move_origin()
        clock["h"], clock["last_error"] = 1e-4 * self.rules.max_step, 1.0
        clock["tableau"], clock["votes"] = USUAL, 0

    def _period(self) -> Period:
        return next(period for period in self.problem.periods if period.stop > self.clock["t"])

    def _move_origin(self) -> None:
        """Work out the coefficients with time counted from now, and how long they will hold."""
        system, clock = self.system, self.clock
        groups, timelines = self.problem.groups, self.problem.timelines.values()
        limit = min(self._period().stop, *(group.resets.next_stop(clock["t"]) for group in groups))
        stops, max_steps, knowns = zip(
            *(x.piece(clock["t"], limit) for x in timelines), strict=True
        )
        self.stop, self.rules = min(stops), self.rules._replace(max_step=min(max_steps))
        for k, (kind, known) in enumerate(zip(system.variant.kinds, knowns, strict=True)):
            shared, differing = (work_out(each, known) for each in kind.coefficients)
            with np.errstate(all="ignore"):
                system.shared[k, : len(shared)] = shared
            self._fill(system.per_cell, groups[k], differing)
        clock["origin"], clock["stale"], clock["fresh"] = clock["t"], False, True
        clock["last_h"] = np.inf

    def state(self, group: Group) -> Floats:
        """(variable, cell)"""
        block, lane = np.divmod(self.place_of[group.cells], self.width)
        slot = self.system.slots[self.system.places[STATE]]
        return np.ascontiguousarray(slot[block, : len(group.state), lane].T, float)

    @property
    def tries(self) -> int:
        return int(self.clock["steps"] + self.clock["rejected"])

    @property
    def cost(self) -> float:
        """Work so far, per unit of time."""
        return float(self.clock["work"]) / max(float(self.clock["t"]) - self.problem.start, 1e-300)

    def _advance(self, limit: int) -> int:
        """One slice."""
        count, share = self.pacer.plan(min(self.problem.threads(), max(self.spans)))
        calls, teams = [], team_of(self.spans, count) if count > 1 else [self.system.team]
        for team in teams:
            system, clocks, probes, spikes = self.system, self.clocks, self.probes, self.spikes
            if team.rank:  # what a thread writes outside its own spans, it writes to a copy
                gaits = _copied(system.gaits, "order", "first")
                system = _copied(system._replace(gaits=gaits), "places", "notes")
                probes = tuple(_copied(each, "taken") for each in probes)
                clocks, spikes = clocks.copy(), _copied(spikes, "taken")
            given: tuple[Any, ...] = (
                system._replace(team=team),
                self.rules,
                clocks,
                probes,
                spikes,
                self.kicks,
            )
            given += float(self.stop), limit, self.slice * count * share
            if (key := (system.variant, len(probes))) not in _compiled:
                _compiled[key] = advance.compile(tuple(map(typeof, given)))  # type: ignore[attr-defined]
            calls.append(partial(_compiled[key], *given))
        began, work = time.monotonic(), float(self.clock["work"])
        outcome: int = together(calls, teams[0].arrivals)
        self.pacer.learn(count, time.monotonic() - began, float(self.clock["work"]) - work)
        return outcome

    def next_leg(self, progress: Callable[[float], None]) -> int:
        """Go on for a set number of tries, in slices. Returns the outcome.

        Anything decided between legs is the same however they are sliced, and whatever is recorded.
        """
        clock = self.clock
        began, tries = float(clock["t"]), min(max(self.tries, SHORTEST_LEG), LONGEST_LEG)
        if (outcome := self._try(tries, progress)) in (RUNNING, ARRIVED):
            self._look()
        if outcome != RUNNING:
            return outcome
        mean_step, max_step = (clock["t"] - began) / tries, self.rules.max_step
        short = mean_step < min(LEAST_STEP * max_step, self.rules.t_max / MOST_STEPS)
        self.short_tries = self.short_tries + tries if short else 0
        borne = min(max(SHORT_TRIES * self.system.cells, LONGEST_LEG), MOST_SHORT_TRIES)
        return COLLAPSED if self.short_tries > borne else RUNNING

    def trial(self, other: "Run") -> float:
        """This method's work per unit of time, from where another run is. It records nothing."""
        system, clock = self.system, self.clock
        for group in self.problem.groups:
            self._fill(system.slots[system.places[STATE]], group, other.state(group))
        system.slots[system.places[CARRY]] = 0
        for probe in self.probes:
            probe.taken[:] = len(probe.times)
        self.spikes.taken[:] = len(self.spikes.times)
        for name in "t", "counted", "excited", "kicks", "next_kick":
            clock[name] = other.clock[name]
        self.begin()
        clock["h"], cost = other.clock["h"], math.inf
        for tries in TRIAL:
            began, work = float(clock["t"]), float(clock["work"])
            outcome = self._try(tries, lambda _: None)
            is_sound = outcome in (RUNNING, ARRIVED) and clock["t"] > began
            cost = (clock["work"] - work) / (clock["t"] - began) if is_sound else math.inf
            if outcome != RUNNING:
                break
        return cost

    def _try(self, tries: int, progress: Callable[[float], None]) -> int:
        clock, limit = self.clock, self.tries + tries
        while self.tries < limit:
            if clock["t"] >= self.stop:
                self.begin()
            elif clock["stale"]:
                self._move_origin()
            if (outcome := self._advance(limit)) != RUNNING:
                return outcome
            progress(float(clock["t"]) / self.rules.t_max)
            if clock["t"] == self.rules.t_max:
                return ARRIVED
        return RUNNING
