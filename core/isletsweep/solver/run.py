"""One run of the solver: lay out its memory, and drive it slice by slice."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from isletsweep.errors import SolverError
from isletsweep.models import Model
from isletsweep.models.model import Array
from isletsweep.networks.network import Network
from isletsweep.solver import algebra, stepping
from isletsweep.solver.control import CLOCK, USUAL, Rules
from isletsweep.solver.junctions import Indices, aligned, pack
from isletsweep.solver.lanes import target_for
from isletsweep.solver.stepping import Probe
from isletsweep.solver.system import FREE, REAL, STAGES, STATE, Method, System, variant_for

SLICE = 5_000_000
"""Blocks and windows to visit before returning to Python: a few hundredths of a second."""


class Run:
    def __init__(
        self,
        network: Network,
        model: Model,
        method: Method,
        constants: Mapping[str, float | Array],
        state: Array,
        *,
        precision: str,
        rtol: float,
        atol: float,
        t_max: float,
    ) -> None:
        """`constants` includes G and g_coup. `state` is (variable, cell)."""
        target = target_for(precision)
        packing = pack(network, target)
        self.order, self.width = packing.order, target.width
        self.place_of = np.argsort(self.order)
        blocks = -(-network.cells // target.width)

        # Constants whose defaults differ always count as per cell: it saves compiling a variant.
        per_cell = tuple(
            name
            for name, constant in model.constants.items()
            if isinstance(constant.default, tuple) or np.ndim(constants[name])
        )
        variant = variant_for(model, method, target, per_cell, network.weights is not None)
        slots = np.zeros((STAGES + method.stages + method.scratch, blocks, len(state), self.width))
        slots[STATE] = self._in_blocks(state)
        with np.errstate(all="ignore"):  # what overflows here is reported as divergence
            shared, differing = (
                [algebra.value_of(c, constants) for c in group] for group in variant.coefficients
            )
            self.system = System(
                variant=variant,
                slots=aligned(slots.astype(precision)),
                places=np.arange(len(slots)),
                fields=aligned(np.zeros((method.fields, (blocks + 2) * self.width), precision)),
                shared=np.array(shared, precision),
                per_cell=aligned(self._in_blocks(differing).astype(precision)),
                masks=np.zeros((blocks, 2), np.uint16),
                windows=packing.windows,
                blocks=blocks,
                cells=network.cells,
                rtol=rtol,
                atol=atol,
            )
        self.rules = Rules(
            weights=np.array([tableau.weights for tableau in method.tableaus]),
            dense=np.array([tableau.dense for tableau in method.tableaus]),
            error_order=np.array([tableau.error_order for tableau in method.tableaus]),
            first_same_as_last=method.first_same_as_last,
            max_step=model.max_step,
            t_max=t_max,
        )
        self.clocks = np.zeros(1, CLOCK)
        self.system.masks[:, REAL] = self._bits(np.arange(network.cells))
        self.hold(np.arange(0), 0.0)

    def _in_blocks(self, rows: Sequence[float | Array] | Array) -> Array:
        """(row, cell) -> (block, row, lane). The last cell is repeated as padding."""
        cells = len(self.order)
        order = np.pad(self.order, (0, -cells % self.width), "edge")
        table = np.array([np.broadcast_to(row, cells)[order] for row in rows])
        return table.reshape(len(rows), len(order) // self.width, self.width).swapaxes(0, 1)

    def _bits(self, cells: Indices) -> NDArray[np.uint16]:
        chosen = np.zeros((self.system.blocks, self.width), np.uint16)
        chosen.flat[self.place_of[cells]] = 1
        return chosen @ (1 << np.arange(self.width, dtype=np.uint16))

    def hold(self, cells: Indices, voltage: float) -> None:
        """Clamp these cells from now on, and release any others."""
        system = self.system
        block, lane = np.divmod(self.place_of[cells], self.width)
        system.slots[system.places[STATE], block, 0, lane] = voltage
        system.masks[:, FREE] = system.masks[:, REAL] & ~self._bits(cells)
        start = {"h": 1e-4 * self.rules.max_step, "tableau": USUAL, "votes": 0, "last_error": 1.0}
        for name, value in (start | {"fresh": True}).items():
            self.clocks[name] = value

    def probe(self, times: Array, variables: Sequence[int], cells: Indices) -> Probe:
        values = np.empty((len(variables), len(times), len(cells)), self.system.slots.dtype)
        places = self.place_of[cells].astype(np.uint32)
        return Probe(times, np.array(variables, np.int64), places, values, np.zeros(1, np.int64))

    def until(
        self, stop: float, probes: tuple[Probe, Probe], progress: Callable[[float], None] | None
    ) -> None:
        system, clock = self.system, self.clocks[0]
        sweeps = max(1, SLICE // (4 * system.blocks + len(system.windows.starts)))
        while clock["t"] < stop:
            outcome = stepping.advance(system, self.rules, self.clocks, probes, stop, sweeps)
            bounded = np.abs(system.slots[system.places[STATE]]).max() < 1e15
            if outcome == stepping.DIVERGED or not bounded:
                raise SolverError(
                    f"diverged: the state or its rate of change left the range of numbers at "
                    f"t = {clock['t']:.6g}. Check the constants and the initial state."
                )
            if outcome == stepping.COLLAPSED:
                raise SolverError(
                    f"step_collapsed: the step fell to {clock['h']:.2g} at t = {clock['t']:.6g}."
                )
            if progress is not None:
                progress(float(clock["t"]) / self.rules.t_max)
