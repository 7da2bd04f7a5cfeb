"""One method at work on one problem: its memory, and the slices of its step loop."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats, Indices
from isletsweep.compiler.lanes import target_for
from isletsweep.compiler.numeric import work_out
from isletsweep.compiler.vectors import aligned
from isletsweep.simulation.protocols import key_of
from isletsweep.simulation.solver.control import CLOCK, USUAL, Rules
from isletsweep.simulation.solver.equations import level, slope
from isletsweep.simulation.solver.gaits import all_full
from isletsweep.simulation.solver.gauge import Gauge, Reach
from isletsweep.simulation.solver.kicks import Kicks, time_of
from isletsweep.simulation.solver.problem import InitialValueProblem, Period, Sampling
from isletsweep.simulation.solver.sampling import Probe
from isletsweep.simulation.solver.spikes import SpikeHeights, counter_for
from isletsweep.simulation.solver.stepping import ARRIVED, COLLAPSED, RUNNING, advance
from isletsweep.simulation.solver.system import FREE, GAP, REAL, System
from isletsweep.simulation.solver.tiling import tile
from isletsweep.simulation.solver.variants import (
    CARRY,
    NEXT_CARRY,
    PROPOSAL,
    STATE,
    Method,
    variant_for,
)

SLICE = 30_000_000
"""Work to do before returning to Python, in windows: a few hundredths of a second."""
SHORTEST_LEG, LONGEST_LEG = 200, 6400
"""In tries. Legs double in length, so that a short run is judged early and a long one seldom."""
LEAST_STEP, MOST_STEPS = 1e-6, 1e9
"""Steps are too short to finish if they are under this share of `max_step`, and if the run would
take more than this many."""
SHORT_TRIES, MOST_SHORT_TRIES = 500, 500_000
"""How many such steps in a row are borne for each cell, and in all. Where spikes are very sharp,
each cell of a wave takes a few hundred of its own."""

Progress = Callable[[float], None] | None


class Run:
    def __init__(self, problem: InitialValueProblem, method: Method) -> None:
        self.problem, self.method = problem, method
        network, model, precision = problem.network, problem.model, problem.precision
        target = target_for(precision)
        tiling = tile(network, target)
        self.order, self.place_of = tiling.order, np.argsort(tiling.order)
        self.width, self.blocks = target.width, -(-network.cells // target.width)
        self.slice = SLICE / (12 * self.blocks + tiling.cost)  # in evaluations

        # Constants whose defaults differ always count as per cell: it saves compiling a variant.
        keys = {key_of(name) for name, c in model.constants.items() if isinstance(c.default, tuple)}
        per_cell = frozenset(
            f(key) for key in keys | problem.schedule.per_cell for f in (level, slope)
        )
        variant = variant_for(problem.equations, method, target, per_cell, tiling.style)
        shared, differing = map(len, variant.coefficients)
        scales = np.array([model.scales.get(name, 1.0) for name in model.variables])
        shape = (variant.slots, self.blocks + GAP, len(problem.state), self.width)
        cells_in_block = np.bincount(np.arange(network.cells) // self.width)
        slots = np.zeros(shape, precision)
        fields = np.zeros((variant.fields, (self.blocks + 3) * self.width), precision)
        with np.errstate(all="ignore"):  # what overflows here is reported as divergence
            slots[STATE, : self.blocks] = self._in_blocks(problem.state)
            self.system = System(
                variant=variant,
                slots=aligned(slots),
                places=np.arange(len(slots)),
                fields=aligned(fields),
                shared=np.zeros(shared, precision),
                per_cell=aligned(np.zeros((self.blocks, differing, self.width), precision)),
                masks=np.zeros((self.blocks, 2), np.uint16),
                windows=tiling.windows,
                gaits=all_full(len(problem.state) * cells_in_block, variant.split.share),
                blocks=self.blocks,
                cells=network.cells,
                rtol=problem.rtol,
                # Its reciprocal must fit in a float32.
                atol=np.maximum(problem.atol * scales, 1e-30).astype(precision),
            )
        self.system.masks[:, REAL] = self._bits(np.arange(network.cells)) & ~self._bits(
            problem.removed
        )
        self.rules = Rules(
            weights=np.array([tableau.weights for tableau in method.tableaus]),
            dense=np.array([tableau.dense for tableau in method.tableaus]),
            error_order=np.array([tableau.error_order for tableau in method.tableaus]),
            handovers=np.array(
                [(STATE, PROPOSAL), (CARRY, NEXT_CARRY), *method.handovers(problem.equations)]
            ),
            timed=problem.equations.timed,
            max_step=float(model.max_step),
            t_max=problem.t_max,
        )
        self.clocks = np.zeros(1, CLOCK)
        self.clock, self.stop, self.short_tries = self.clocks[0], 0.0, 0
        self.clock["t"] = problem.start
        self.probes = tuple(map(self._probe, problem.requests))
        times, room = problem.requests[0].times, self.blocks * self.width
        self.spikes = counter_for(problem.spike_heights, times, self.place_of, room, precision)
        self.gauge = Gauge(problem) if problem.equations.noise else None
        self.kicks, self.reach = self._kicks(), Reach()
        self._look()

    def _kicks(self) -> Kicks:
        key, step, halved, _ = self.problem.noise
        numbers = np.pad(self.order, (0, -len(self.order) % self.width)).astype(np.uint32)
        if not self.gauge:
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
        if self.gauge:
            self.reach = self.gauge.look(float(self.clock["t"]), self.state)
            usual, plateau, level, _ = self.problem.spike_heights
            least, creep, _ = self.reach
            heights = SpikeHeights(max(usual, least), max(plateau, least), level, creep)
            self.spikes = self.spikes._replace(heights=heights)

    def _in_blocks(self, rows: Sequence[float | Floats] | Floats) -> Floats:
        """(row, cell) -> (block, row, lane). The last cell is repeated as padding."""
        cells = len(self.order)
        order = np.pad(self.order, (0, -cells % self.width), "edge")
        table = np.array([np.broadcast_to(row, cells)[order] for row in rows])
        return table.reshape(len(rows), self.blocks, self.width).swapaxes(0, 1)

    def _bits(self, cells: Indices) -> NDArray[np.uint16]:
        chosen = np.zeros((self.blocks, self.width), np.uint16)
        chosen.flat[self.place_of[cells]] = 1
        return chosen @ (1 << np.arange(self.width, dtype=np.uint16))

    def _probe(self, request: Sampling) -> Probe:
        times, variables, cells, is_mean = request
        shape = len(variables), len(times), 1 if is_mean else len(cells)
        values = np.empty(shape, self.problem.precision)
        places = (self.width + self.place_of[cells]).astype(np.uint32)
        return Probe(times, np.array(variables, np.int64), places, values, np.zeros(1, np.int64))

    def begin(self) -> None:
        """Start a piece of the run: clamp its cells, release any others, and take a short step."""
        system, clock, period = self.system, self.clock, self._period()
        if clock["t"] in (resets := self.problem.resets).stops:
            with np.errstate(over="ignore"):
                state = self._in_blocks(resets.applied(float(clock["t"]), self.state))
                system.slots[system.places[STATE], : self.blocks] = state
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
        limit = min(self._period().stop, self.problem.resets.next_stop(clock["t"]))
        self.stop, max_step, known = self.problem.timeline.piece(clock["t"], limit)
        self.rules = self.rules._replace(max_step=max_step)
        shared, differing = (work_out(group, known) for group in system.variant.coefficients)
        with np.errstate(all="ignore"):
            system.shared[:], system.per_cell[:] = shared, self._in_blocks(differing)
        clock["origin"], clock["stale"], clock["fresh"] = clock["t"], False, True
        clock["last_h"] = np.inf

    @property
    def state(self) -> Floats:
        """(variable, cell)"""
        blocks = self.system.slots[self.system.places[STATE], : self.blocks]
        return blocks.swapaxes(0, 1).reshape(blocks.shape[1], -1)[:, self.place_of].astype(float)

    @property
    def tries(self) -> int:
        return int(self.clock["steps"] + self.clock["rejected"])

    @property
    def cost(self) -> float:
        """Work so far, per unit of time."""
        return float(self.clock["work"]) / max(float(self.clock["t"]) - self.problem.start, 1e-300)

    def next_leg(self, progress: Callable[[float], None]) -> int:
        """Go on for a set number of tries, in slices. Returns the outcome.

        Anything decided between legs is the same however they are sliced, and whatever is recorded.
        """
        system, clock = self.system, self.clock
        began, tries = float(clock["t"]), min(max(self.tries, SHORTEST_LEG), LONGEST_LEG)
        limit = self.tries + tries
        while self.tries < limit:
            if clock["t"] >= self.stop:
                self.begin()
            elif clock["stale"]:
                self._move_origin()
            rules, records = self.rules, (self.probes, self.spikes)
            outcome = advance(
                system, rules, self.clocks, *records, self.kicks, self.stop, limit, self.slice
            )
            if outcome != RUNNING:
                return outcome
            progress(float(clock["t"]) / rules.t_max)
            if clock["t"] == rules.t_max:
                self._look()
                return ARRIVED
        self._look()
        mean_step, max_step = (clock["t"] - began) / tries, self.rules.max_step
        short = mean_step < min(LEAST_STEP * max_step, self.rules.t_max / MOST_STEPS)
        self.short_tries = self.short_tries + tries if short else 0
        borne = min(max(SHORT_TRIES * system.cells, LONGEST_LEG), MOST_SHORT_TRIES)
        return COLLAPSED if self.short_tries > borne else RUNNING
