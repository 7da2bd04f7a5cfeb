"""How quickly a noisy run's cells answer a kick, and how far the noise alone moves them.

Both come from the Jacobians of a few cells, at the states that the run passes between its legs.
"""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from scipy.linalg import orth
from scipy.sparse import csgraph, csr_array

from isletsweep.arrays import Floats
from isletsweep.compiler.algebra import TIME, Formula, formula
from isletsweep.compiler.calculus import derivatives
from isletsweep.compiler.nodes import Node
from isletsweep.compiler.numeric import work_out
from isletsweep.simulation.solver.equations import exchanged
from isletsweep.simulation.solver.tiling import conductances

if TYPE_CHECKING:
    from isletsweep.simulation.solver.problem import Group, InitialValueProblem

SPREAD_CELLS, MOST_CELLS = 8, 32
"""So many are spread evenly. The others have the least or the most of something."""
MODES = 6
"""Of the junctions, for each cell."""
OWN_GROWTH = 30.0
"""Where a kick's size follows the state, its error is of first order, and so counts more."""
FEWEST_LOOKS = 4
RARITY = 14.0
"""Noise alone passes for a spike once in exp(this) tries."""


class Reach(NamedTuple):
    """How far the noise alone moves a cell."""

    spike: float = 0.0
    """The voltage, at once."""
    creep: float = 0.0
    """As in `SpikeHeights`: the voltage again, as time passes."""
    peak: float = 0.0
    """The signal, in the whole window."""


class Gauge:
    """For one group of cells."""

    def __init__(self, problem: "InitialValueProblem", group: "Group") -> None:
        self.problem, self.group, equations, model = problem, group, group.equations, group.model
        junctions = problem.networks[0]
        assert junctions
        laplacian = csr_array(csgraph.laplacian(conductances(junctions)))
        degrees = laplacian.diagonal()[group.cells]

        present = np.flatnonzero(~np.isin(group.cells, problem.removed))
        present = present if len(present) else np.arange(1)
        traits = [degrees, *group.schedule.traits()]
        ends = [present[end(each[present])] for each in traits for end in (np.argmin, np.argmax)]
        spread = present[:: -(-len(present) // SPREAD_CELLS)]
        self.cells = np.array([*dict.fromkeys([*spread, *ends])][:MOST_CELLS])
        self.degrees = degrees[self.cells]
        owners, self.modes, self.shares = np.hstack([*self._modes(laplacian)])
        self.owners, self.kicked = owners.astype(int), [each.variable for each in equations.noise]

        names = dict(zip(model.variables, map(formula, equations.variables), strict=True))
        signal = names.get(model.signal) or equations.outputs[0]
        self.gradient = [derivatives([signal], by)[0] for by in equations.variables]
        self.rates: list[Floats] = []
        self.reaches: list[Floats] = []
        # The loudest noise of a protocol counts throughout: spikes are counted as the run goes.
        corners = [t for t in group.schedule.corners if problem.start < t < problem.t_max]
        times = [problem.start, *corners[:: len(corners) // 50 + 1], problem.t_max]
        self.loudest = max(
            map(self._constants, times), key=lambda x: np.nansum(self._sizes(x, group.state) ** 2)
        )

    def _modes(self, laplacian: csr_array) -> Iterator[Floats]:
        """Gauss's quadrature of the Laplacian's spectrum, as each cell sees it, and the mode in
        which the whole islet moves together, which that is slow to find."""
        cells = laplacian.shape[0]
        for owner, cell in enumerate(self.group.cells[self.cells]):
            powers = [np.eye(1, cells, cell)[0]]
            while len(powers) < MODES:
                powers.append(laplacian @ powers[-1] / (self.degrees[owner] or 1))
            basis = orth(np.transpose(powers) - np.mean(powers, axis=1), 1e-8)
            values, vectors = np.linalg.eigh(basis.T @ (laplacian @ basis))
            shares = [1 / cells, *(basis[cell] @ vectors) ** 2]
            yield np.array([[owner] * len(shares), [0, *values], shares])

    def _constants(self, t: float) -> dict[Node, Any]:
        problem = self.problem
        start = min(t, problem.t_max * (1 - 1e-9))
        return problem.timelines[self.group].piece(start, problem.t_max).known

    def _known(self, constants: dict[Node, Any], state: Floats) -> dict[Node, Any]:
        known = constants | dict(zip(self.group.equations.variables, state, strict=True))
        own = {node: x[self.cells] if np.ndim(x) else x for node, x in known.items()}
        exchanges = self.group.exchanges
        sums = {exchanged(x.number): state[x.variable].mean() * x.is_mixed for x in exchanges}
        return own | sums | {TIME: 0.0}

    def _values(self, formulas: Sequence[Formula], known: dict[Node, Any]) -> Floats:
        """(cell, formula). A slope can be infinite where the rate is not."""
        found = np.empty((len(self.cells), len(formulas)))
        for k, value in enumerate(work_out(formulas, known)):
            found[:, k] = value
        return np.nan_to_num(found, posinf=0, neginf=0)

    def _sizes(self, constants: dict[Node, Any], state: Floats) -> Floats:
        sizes = [each.size for each in self.group.equations.noise]
        return self._values(sizes, self._known(constants, state))

    @np.errstate(all="ignore")
    def look(self, t: float, state: Floats) -> Reach:
        """Take in one more state."""
        known, count = self._known(self._constants(t), state), len(state)
        slopes = [each for row in self.group.equations.jacobian for each in row[:-1]]
        found = self._values(slopes, known).reshape(len(self.cells), count, -1)
        J, sizes = found[..., :count], self._sizes(self.loudest, state)
        exchanges = enumerate(self.group.exchanges, count)
        pulls = {x.variable: found[:, x.variable, k] for k, x in exchanges if not x.clearance}

        # A partner that is slow makes a variable ring. A quick one only adds to its decay.
        own, loops = abs(J.diagonal(0, 1, 2)), abs(J * J.swapaxes(1, 2)) * (1 - np.eye(count))
        partners = np.nansum((loops / (own[:, None] + np.sqrt(loops))) ** 2, axis=2)
        quickest = 1 / np.sqrt(own**2 + partners).max(axis=1).clip(1 / self.problem.t_max)
        for i, pull in pulls.items():
            own[:, i] += abs(pull) * self.degrees
        rates = np.sqrt(own**2 + partners)[:, self.kicked]
        self.rates.append((rates + OWN_GROWTH * self._growths(state, sizes) ** 2).max(axis=1))

        J = J[self.owners]
        for i, pull in pulls.items():
            J[:, i, i] += pull[self.owners] * self.modes
        self.reaches.append(self._reach(J, sizes, self._values(self.gradient, known), quickest))
        # An active cell is near to instability at times, so it is judged by its calmer moments.
        recent = self.reaches[-max(FEWEST_LOOKS, len(self.reaches) // 2) :]
        return Reach(*map(float, np.quantile(recent, 0.25, axis=0).max(axis=1)))

    def _growths(self, state: Floats, sizes: Floats) -> Floats:
        """Each size's slope by its own variable: a chord's, as a square root has none at 0."""
        model, found = self.group.model, np.zeros_like(sizes)
        for i in {x.variable for x in self.group.equations.noise if x.size.variables}:
            moved, own = state.copy(), np.equal(self.kicked, i)
            shift = abs(state[i]).clip(model.scales.get(model.variables[i], 1)) / 10
            moved[i] += shift
            found[:, own] = (self._sizes(self.loudest, moved) - sizes)[:, own] / shift[
                self.cells, None
            ]
        return found

    def _reach(self, J: Floats, sizes: Floats, gradient: Floats, quickest: Floats) -> Floats:
        """The fields of `Reach` for each cell, given the Jacobian of each of its modes."""
        problem, owners, axes = self.problem, self.owners, np.eye(J.shape[1])
        sources = np.array([each.source for each in self.group.equations.noise])
        B = axes[self.kicked].T * sizes[owners, None]
        Q = B @ (sources[:, None] == sources) @ B.swapaxes(1, 2)
        growth = np.linalg.eigvals(J).real.max(axis=1)

        def variance(of: Floats, lengths: Floats, doublings: int = 8) -> Floats:
            """A mode that runs away by itself within that time is not at rest, and is left out."""
            P = _covariances(J, Q, lengths[owners], doublings)
            found = np.where(growth * lengths[owners] < 1, np.einsum("ki,kij,kj->k", of, P, of), 0)
            return np.nan_to_num(np.bincount(owners, self.shares * found)).clip(0)

        # A spike rises in about the cell's quickest time. Brownian motion of variance s^2 t gets a
        # height H above a line of slope v with the chance exp(-2 v H / s^2).
        at_once = np.sqrt(4 * RARITY * variance(axes[:1], quickest / 8))
        # Noise that comes through a gate shows late, and the gate may start off its rest.
        direct, gated = (variance(axes[:1], t) / t for t in (quickest, 6 * quickest))
        diffusion = np.maximum(direct, 2 * gated)
        whole = variance(gradient[owners], 0 * quickest + problem.t_max - problem.start, 24)
        span = 2 * np.sqrt(2 * np.log(len(problem.requests[0].times))) + 1
        return np.array([at_once, RARITY / 2 * diffusion, span * np.sqrt(whole)])

    @property
    def rate(self) -> float:
        """The quickest cell's, in the quicker part of the run. The start is unlike the rest."""
        return float(np.quantile(self.rates[1:] or self.rates, 0.75, axis=0).max())


def _covariances(J: Floats, Q: Floats, lengths: Floats, doublings: int) -> Floats:
    """Of dx = J x dt + B dW after these lengths of time, where Q = B B^T.

    The trapezoidal rule has the exact limit at any step, and squaring it doubles the time.
    """
    identity, step = np.eye(J.shape[1]), lengths[:, None, None] / 2**doublings
    implicit = np.linalg.inv(identity - step / 2 * J)
    A, P = 2 * implicit - identity, step * implicit @ Q @ implicit.swapaxes(1, 2)
    for _ in range(doublings):
        A, P = A @ A, P + A @ P @ A.swapaxes(1, 2)
    return np.asarray(P)
