"""The stiff method: the Rosenbrock formula RODAS, of orders 4 and 3.

E. Hairer and G. Wanner, Solving Ordinary Differential Equations II, section VI.4. Each stage solves

    (1 / gamma - h J) k_s = f(y + h sum_j a_sj k_j) + sum_j c_sj k_j + d_s h df/dt.

J is a small block for each cell, plus a Laplacian L on each exchanged variable. Eliminating a
cell's other variables leaves (D + L) x = r for each exchange, with D diagonal: see
`conjugate_gradients`. Where there are several, each r depends on the other exchanges' x, so they
are solved in turn until all agree (Gauss and Seidel's method).
"""

import math

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.compiler.jit import kernel
from isletsweep.compiler.lanes import INDEX, Lanes, Scalar, dot
from isletsweep.simulation.solver import conjugate_gradients
from isletsweep.simulation.solver.conjugate_gradients import (
    ALLOWANCE,
    DIAGONAL,
    INVERSE,
    ONES,
    RESIDUAL,
    SOLUTION,
)
from isletsweep.simulation.solver.control import Clock
from isletsweep.simulation.solver.system import FREE, Block, Sum, System, SystemCode, cell_loop
from isletsweep.simulation.solver.tableaus import Tableau, square
from isletsweep.simulation.solver.variants import PROPOSAL, STAGES, STATE, Attempt, Method, Variant

GAMMA = 0.25
_A5 = (1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950)
# fmt: off
A = square(
    (1.544,),
    (0.9466785280815826, 0.2557011698983284),
    (3.314825187068521, 2.896124015972201, 0.9986419139977817),
    _A5,
    (*_A5, 1.0),
    (*_A5, 1.0, 1.0),  # the step itself; so the last stage is the error
)
C = square(
    (-5.6688,),
    (-2.430093356833875, -0.2063599157091915),
    (-0.1073529058151375, -9.594562251023355, -20.47028614809616),
    (7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160),
    (8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136,
     -6.058818238834054),
    (),
)
_D2 = np.array([10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823,
                1.025137723295662, 0.0])
_D3 = np.array([-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386,
                -6.594389125716872, 0.0])
# fmt: on
COUNT = len(A)
_DRIFTS = np.linalg.solve(np.eye(COUNT) / GAMMA - np.roll(C, 1, axis=0), np.ones(COUNT))
"""The d_s: the stages of time itself, as a variable whose rate is 1."""
_TIMES = np.append(0, A[:-1] @ _DRIFTS)
RODAS = Tableau(
    np.column_stack([A, C, _TIMES, _DRIFTS]),
    np.stack([A[-1] + _D2, _D3 - _D2, -_D3], 1),
    error_order=4,
)

RIGHT_SIDE, TREND, FACTORS = range(STAGES + COUNT, STAGES + COUNT + 3)
"""Slots. TREND holds h df/dt. From FACTORS on come the entries of a cell's factorised block."""
OFFER, TAKEN = range(2)
"""Fields: an exchanged variable at the stage being worked on, and what the other exchanges have
taken from its r so far."""
MOST_TURNS = 12
"""If the exchanges have not agreed by then, the step is too long."""

SHARE = 0.03
"""Of the step's tolerance, that each linear solve may use."""
GROWTH = 1.0
"""The longest step, in the times that a cell's voltage takes to excite itself."""


def _factor(block: Block, i: int, j: int) -> tuple[int, int]:
    """The slot and the variable at which an entry is kept."""
    slot, variable = divmod(block.equations.elimination.entries[i, j], block.code.variant.depth)
    return FACTORS + slot, variable


def _or_zero(slope: Lanes) -> Lanes:
    """A slope can be infinite where the rate is not, as that of a square root is at 0."""
    return slope.where(abs(slope) < np.inf)


def _excitation(hJ: dict[tuple[int, int], Lanes]) -> Lanes:
    """By how many factors of e the voltage would grow in this step, were no slow brake to act.

    A long step damps any quick oscillation, even one that should grow, and its error estimate sees
    nothing. Spikes grow only out of a voltage that excites itself, directly or through a quick
    gate, so that is what limits the step.
    """
    loops = [
        (hJ[0, j] * hJ[j, 0], abs(hJ[j, j]))
        for i, j in hJ
        if i == 0 < j and (j, 0) in hJ and (j, j) in hJ
    ]
    pushes = (gain.at_least(0) / (decay + GROWTH) for gain, decay in loops)
    unbraked = sum(pushes, hJ[0, 0])
    # A brake that is much quicker than the growth acts at once, and so is part of the rate.
    brakes = (
        (gain.at_most(0) / (decay + GROWTH)).where(decay > 4 * unbraked) for gain, decay in loops
    )
    return sum(brakes, unbraked).at_least(0).at_most(1e3)


@cell_loop
def _factorise(code: SystemCode, t: Lanes, h: Lanes) -> tuple[Sum, Sum]:
    """Eliminate all but the exchanged variables from each cell's block, and set up the first stage.

    Returns how many D are not positive, and a sum of squared errors that keeps the step within
    GROWTH.
    """
    allowances = [code.sum() for _ in code.variant.graphs]
    unfit, hiding = code.sum(), code.sum()
    for block in code.blocks():
        block.offer_state(OFFER)
    sums_of = code.sums(OFFER)
    for block in code.blocks():
        equations, exchanges = block.equations, block.exchanges
        jacobian, (pivots, entries) = equations.jacobian, equations.elimination
        state = [block[STATE, i] for i in block.variables]
        formulas = [jacobian[i][column] for column, i in enumerate(exchanges, len(state))]
        formulas += [jacobian[i][j] for i, j in entries]
        formulas += [row[-1] for row in jacobian if equations.timed]
        values = [*map(_or_zero, block.evaluate(formulas, state, sums_of(block), t, finite=True))]
        pulls, slopes = values[: len(exchanges)], values[len(exchanges) :]
        for i, trend in enumerate(slopes[len(entries) :]):
            block[TREND, i] = block.moving(i, h * trend)
        hJ = {at: h * J for at, J in zip(entries, slopes, strict=False)}
        excess = _excitation(hJ) / GROWTH
        excess = (excess * excess).where(block.mask(FREE))
        hiding.add_square(excess * excess)
        if 0 not in exchanges:
            hJ |= {(i, j): block.moving(0, entry) for (i, j), entry in hJ.items() if not i}
        M = {(i, j): (i == j) / GAMMA - entry for (i, j), entry in hJ.items()}
        for p, rows, columns in pivots:
            M[p, p] = 1 / M[p, p]
            for i in rows:
                M[i, p] *= M[p, p]
                for j in columns:
                    M[i, j] -= M[i, p] * M[p, j]

        for (i, k), pull in zip(exchanges.items(), pulls, strict=True):
            # Dividing each row by its coupling makes the system symmetric, even if C_m varies. With
            # no coupling at all, one too weak to survive rounding stands in.
            free, is_mixed = block.mask_of(i), code.variant.graphs[k] is None
            weakest = float(np.finfo(code.target.precision).eps) / 100
            scale = code.lanes(1) if is_mixed else 1 / (0 - h * pull).at_least(weakest)
            D, M[i, i] = (M[i, i] * scale).where(free), scale.where(free)
            block.put(DIAGONAL, D, k)
            if not is_mixed:
                block.put(INVERSE, (1 / (D + block.degree(k))).where(free), k)
            block.put(ONES, code.lanes(1.0).where(free), k)
            tolerance = block.tolerance(i, state[i], state[i]) * SHARE / h
            allowances[k].add(D * tolerance * tolerance)
            unfit.add(code.lanes(0.0).where(D > 0, 1.0).where(free))
        for (i, j), entry in M.items():
            block[_factor(block, i, j)] = entry
        for i in block.variables:
            block[PROPOSAL, i], block[RIGHT_SIDE, i] = state[i], code.lanes(0.0)

    for k, each in enumerate(allowances):
        code.builder.store(each.over_lanes(), code.at(code.system.notes, 2 * k + ALLOWANCE))
    return unfit, hiding


@cell_loop
def _begin_stage(code: SystemCode, t: Lanes, drift: Lanes) -> Sum:
    """Evaluate the equations at PROPOSAL, and reduce the right side to the exchanges' systems.

    Returns the sum of the voltages' r.
    """
    total, sums_of = code.sum(), code.sums(OFFER, exact=True)
    for block in code.blocks():
        state = [block[PROPOSAL, i] for i in block.variables]
        rates = block.rates(state, sums_of(block), t)
        b = [rate + block[RIGHT_SIDE, i] for i, rate in enumerate(rates)]
        if block.equations.timed:
            b = [each + drift * block[TREND, i] for i, each in enumerate(b)]
        for p, rows, _ in block.equations.elimination.pivots:
            block[RIGHT_SIDE, p] = b[p]
            for i in rows:
                b[i] -= block[_factor(block, i, p)] * b[p]
        for i, k in block.exchanges.items():
            for field in (SOLUTION, TAKEN) if len(code.variant.graphs) > 1 else (SOLUTION,):
                block.put(field, code.lanes(0.0), k)
            block.put(RESIDUAL, residual := b[i] * block[_factor(block, i, i)], k)
            if not k:
                total.add(residual)
    return total


@cell_loop
def _take_turn(code: SystemCode, exchange: Scalar) -> Sum:
    """Bring one exchange's r up to date with the others' x. Returns its residual's sum."""
    total = code.sum()
    for k in code.exchange(exchange) if len(code.variant.graphs) > 1 else ():
        for block in code.blocks(exchange=k):
            exchanges, entries = block.exchanges, block.equations.elimination.entries
            (i,) = (variable for variable in exchanges if exchanges[variable] == k)
            others = [j for j in exchanges if j != i and (i, j) in entries]
            taken = dot(
                [block[_factor(block, i, j)] for j in others],
                [block.get(SOLUTION, exchanges[j]) for j in others],
                code.lanes(0),
            )
            change = (taken - block.get(TAKEN, k)) * block[_factor(block, i, i)]
            block.put(TAKEN, taken, k)
            block.put(RESIDUAL, residual := block.get(RESIDUAL, k) - change, k)
            total.add(residual)
    return total


@kernel(inline="always")
def _solve(system: System, total: float) -> tuple[float, bool]:
    """Returns the work done, in evaluations, and whether it found every exchange's x."""
    count, work, agreed = len(system.notes), 0.0, 0
    for turn in range(MOST_TURNS * count):
        k = turn % count
        if turn:
            total = _take_turn(system, k)
        iterations, was_solved = conjugate_gradients.solve(system, k, total, turn < count)
        work += iterations / 2
        if iterations == conjugate_gradients.MOST_ITERATIONS:
            break
        # An exchange that moves upsets all of the others.
        agreed = agreed + 1 if was_solved else 1
        if agreed == count:
            return work, True
    return work, False


@cell_loop
def _end_stage(code: SystemCode, stage: Scalar, weights: Scalar, h: Lanes) -> None:
    """Recover the other variables' share of the stage, and set up the next stage."""
    current = code.builder.add(stage, INDEX(STAGES))
    for block in code.blocks():
        solved = {i: block.get(SOLUTION, k) for i, k in block.exchanges.items()}
        for p, _, columns in reversed(block.equations.elimination.pivots):
            known = [block[_factor(block, p, j)] * solved[j] for j in columns]
            solved[p] = (block[RIGHT_SIDE, p] - sum(known)) * block[_factor(block, p, p)]
        k = [solved[i] for i in block.variables]
        a, c = (code.numbers(code.at(weights, stage), first, 1)[0] for first in (0, COUNT))
        moves, carries = [code.total(a * x) for x in k], [code.total(c * x) for x in k]
        with code.loop(INDEX(0), stage) as j:
            a, c = (code.numbers(code.at(weights, j), first, 1)[0] for first in (0, COUNT))
            for i in block.variables:
                earlier = block[code.builder.add(j, INDEX(STAGES)), i]
                moves[i].add(a * earlier)
                carries[i].add(c * earlier)
        state = [block[STATE, i] + h * moves[i].lanes() for i in block.variables]
        block.offer(OFFER, state.__getitem__)
        for i in block.variables:
            block[current, i] = k[i]
            block[PROPOSAL, i] = state[i]
            block[RIGHT_SIDE, i] = carries[i].lanes()


@cell_loop
def _finish(code: SystemCode, h: Lanes) -> Sum:
    """Take the step again with its carry, and sum the squared errors."""
    squares = code.sum()
    for block in code.blocks():
        for i in block.variables:
            stages = [block[STAGES + s, i] for s in range(COUNT)]
            block[PROPOSAL, i] = block.after_step(i, h * dot(A[-1], stages))
            tolerance = block.tolerance(i, block[STATE, i], block[PROPOSAL, i])
            squares.add_square(h * block[STAGES + COUNT - 1, i] / tolerance)
    return squares


def _attempt(system: System, weights: Floats, clock: Clock, h: float) -> Attempt:
    t = clock.t - clock.origin
    too_long = 100.0 * system.cells  # an error that has the step cut to under half
    unfit, hiding = _factorise(system, t, h)
    if unfit:  # some cell would run away within the step
        allowance = 0.0
        for k in range(len(system.notes)):
            allowance += system.notes[k, ALLOWANCE]
        return too_long if np.isfinite(allowance) else np.inf, 0.0, 0.0, 2.0
    for k in range(len(system.notes)):
        conjugate_gradients.prepare(system, k)
    work = 2.0
    for stage in range(COUNT):
        total = _begin_stage(system, t + h * weights[stage, -2], weights[stage, -1])
        effort, is_solved = _solve(system, total)
        work += 2 + effort
        if not is_solved:
            return too_long, 0.0, stage + 1.0, work
        _end_stage(system, stage, weights[stage], h)
    return _finish(system, h) + hiding * system.slots.shape[2], 0.0, float(COUNT), work


def _scratch(variant: Variant) -> int:
    entries = max(len(kind.equations.elimination.entries) for kind in variant.kinds)
    return 2 + math.ceil(entries / variant.depth)


STIFF = Method("stiff", _attempt, (RODAS,), _scratch, conjugate_gradients.FIELDS, jacobian=True)
