"""Islets of several types, on one core: python -m benchmarks.mixed [steps] [whole]

`whole` needs the `peers` extra. Prints the tables of docs/performance.md.
"""

import sys
import tomllib
from contextlib import suppress
from dataclasses import replace
from functools import partial
from unittest.mock import patch

import numpy as np
from scipy import sparse

from benchmarks.peers import Case, cvode, diffrax_solve, jax_formulas
from benchmarks.solver import in_turns, table, timed
from isletsweep import CellType, hcp, read_model, simulate, sort
from isletsweep.models import cell_constants
from isletsweep.models.mixture import mixture_of
from isletsweep.models.model import tree_of
from isletsweep.networks.network import among
from isletsweep.runtime.machine import cpu_name
from isletsweep.simulation import simulating
from isletsweep.simulation.solver.run import Run
from isletsweep.simulation.solver.stepping import METHODS
from isletsweep.sweeps.examples import example

SPEC = tomllib.loads(example("whole-islet").text)
TYPES = [
    CellType(
        **each | {"model": read_model(example("whole-islet").path.with_name(each["model"]["file"]))}
    )
    for each in SPEC["types"]
]
CLEARANCES = {key: x for key, x in SPEC["parameters"].items() if key.endswith("_clearance")}
DIFFUSING = {key.replace("clearance", "diffusion"): x for key, x in CLEARANCES.items()}
GLUCOSE, G_COUP, SHARES = 7, 100, [0.6, 0.3, 0.1]


def solve(network, layout, constants, types=TYPES, **options):
    options = {"transient": 0, "sample_interval": 10, "peak_prominence": 1} | options
    constants = constants | {"glucose": GLUCOSE}
    return simulate(network, layout, model=types, g_coup=G_COUP, constants=constants, **options)


def step_cost(*given, method):
    """Microseconds a step, over the 400 that follow the first 400."""
    with patch.object(simulating, "solve", side_effect=InterruptedError) as held:
        with suppress(InterruptedError):
            solve(*given, t_max=1e6, transient=1e6)
        run = Run(held.call_args.args[0], METHODS[method])
    *_, seconds = (timed(lambda: run.next_leg(lambda _: None))[0] for _ in range(3))
    return 1e6 * seconds / 400


def steps():
    """A type alone fills the whole lattice, so that it meets the same caches. Its cost is then
    multiplied by its share. It carries all three hormones, or none."""
    small, large = hcp(), hcp(12.0)
    layout, many = (sort(each, SHARES[:2], swaps=0).layout() for each in (small, large))
    every = {name: "0" for each in TYPES for name in each.releases}

    def alone(constants, method):
        def cost(cell):
            releases, senses = (every | cell.releases, cell.senses) if constants else ({}, {})
            cell = replace(cell, releases=releases, senses=senses)
            return step_cost(small, np.ones(small.cells, int), constants, [cell], method=method)

        return np.dot([*map(cost, TYPES)], SHARES)

    def row(method, name, constants):
        bare, apart, mixed, more = in_turns(
            3,
            partial(alone, {}, method),
            partial(alone, constants, method),
            partial(step_cost, small, layout, constants, method=method),
            partial(step_cost, large, many, constants, method=method),
        )
        ratios = (f"{x:.2f}x" for x in (mixed / apart, mixed / bare, more / mixed))
        return method, name, f"{mixed:.0f}", *ratios

    kinds = {"well mixed": CLEARANCES, "diffusing": CLEARANCES | DIFFUSING}
    header = ["method", "hormones", "mixed (µs)", "against its types", "those without hormones"]
    table(
        f"A step of {small.cells:,} cells",
        [*header, f"{large.cells / small.cells:.1f}x the cells"],
        (row(method, *kind) for method in ("explicit", "stiff") for kind in kinds.items()),
    )


def as_one_system(network, layout, state):
    """For the peers, with diffusing hormones: the rates, y0, each value's size, the sparsity, the
    hormones' own decay, and where calcium is. Each type has a block of (variable, cell)."""
    import jax.numpy as jnp

    islet = mixture_of(TYPES)
    cells = [np.flatnonzero(layout == k + 1).astype(np.int32) for k in range(3)]
    blocks = [np.array([*state[each.name].values()]) for each in islet.types]
    ends = np.cumsum([0, *(block.size for block in blocks)])
    places = [
        start + np.arange(x.size).reshape(x.shape) for start, x in zip(ends, blocks, strict=False)
    ]
    order = np.argsort(np.concatenate(cells)).astype(np.int32)
    contacts = Case(network, layout, {}, 0, 0)
    junctions = Case(among(network, layout == 1), layout, {}, 0, 0)
    near, joined = (each.neighbours().T.astype(np.int32) for each in (contacts, junctions))
    clearances = np.array([CLEARANCES[f"{name}_clearance"] for name in islet.hormones])[:, None]

    def laplacian(x, rows):
        return len(rows) * x - sum(x.at[..., row].get(mode="promise_in_bounds") for row in rows)

    def rates(y):
        own = [y[a:b].reshape(x.shape) for a, b, x in zip(ends, ends[1:], blocks, strict=False)]
        levels = jnp.concatenate([each[-3:] for each in own], axis=1)[:, order]
        lost, found = clearances.astype(y.dtype) * (levels + laplacian(levels, near)), []
        for member, values, at in zip(islet.types, own, cells, strict=True):
            given = {f"y.{name}": x for name, x in zip(member.variables, values, strict=True)}
            constants = cell_constants(member, [1], {"glucose": GLUCOSE})
            given |= {f"p.{name}": x for name, x in constants.items()}
            given["I"] = G_COUP * laplacian(values[0], joined) if member.junctions else 0.0
            each = jax_formulas(tree_of(member).program, given)
            each = jnp.stack([jnp.broadcast_to(x, len(at)).astype(y.dtype) for x in each])
            found.append(each.at[-3:].add(-lost[:, at]).ravel())
        return jnp.concatenate(found)

    def row(name):
        numbers = (each.variables.index(name) for each in islet.types)
        return np.concatenate([own[i] for own, i in zip(places, numbers, strict=True)])[order]

    y0 = np.concatenate([block.ravel() for block in blocks])
    scales = np.ones(len(y0))
    for member, own in zip(islet.types, places, strict=True):
        scales[own] = np.array([[member.scales.get(name, 10)] for name in member.variables])
    pairs = [np.broadcast_arrays(own[:, None], own[None]) for own in places]
    pairs += [row(name)[[*contacts.laplacian().nonzero()]] for name in islet.hormones]
    pairs += [places[0][0][[*junctions.laplacian().nonzero()]]]
    i, j = (np.concatenate([np.ravel(each[k]) for each in pairs]) for k in range(2))
    decay = np.zeros(len(y0))
    for name, clearance in zip(islet.hormones, clearances, strict=True):
        decay[row(name)] = clearance * (1 + network.degrees)
    return (
        rates,
        y0,
        scales,
        sparse.csc_array((np.ones(len(i)), tuple(np.int32([i, j])))),
        decay,
        row("c"),
    )


def whole(t_max=1000.0):
    """From the state after 20 s. An error is the root mean square of the cells' calcium less that
    of a far tighter solve, over its range. A peer's tolerance falls until it errs no more."""
    network = hcp(3.7)
    layout, constants = sort(network, SHARES[:2], swaps=0).layout(), CLEARANCES | DIFFUSING
    state = solve(network, layout, constants, t_max=20_000, method="stiff").final_state
    run = partial(
        solve, network, layout, constants, initial_state=state, t_max=t_max, method="stiff"
    )
    exact = run(precision="float64", rtol=1e-9, atol=1e-10)

    def error(signal):
        return np.sqrt(np.mean((signal - exact.signal[: len(signal)]) ** 2)) / np.ptp(exact.signal)

    rates, y0, scales, sparsity, decay, calcium = as_one_system(network, layout, state)
    ours, recording = timed(run, 3)

    def precondition(t, y, yp, r, z, gamma, delta, side):
        z[:] = r / (1 + gamma * decay)

    def rows():
        from sksundae.cvode import CVODEPrecond

        krylov = {"krylov_dim": 40, "precond": CVODEPrecond(None, precondition)}
        yield "ours, stiff", "1e-05", f"{ours:.2f}", "1x", f"{error(recording.signal):.1e}"
        # Stability sets its step, which is the same throughout.
        times = np.array([0, 1.0])
        seconds, found = timed(
            diffrax_solve(rates, y0, times, 1e-5, 1e-6 * scales, np.int32(calcium))
        )
        seconds *= t_max / times[-1]
        yield (
            "diffrax Tsit5, from the first ms",
            "1e-05",
            f"{seconds:.0f}",
            f"{seconds / ours:,.0f}x",
            "",
        )
        for name, options in {
            "CVODE with preconditioned GMRES": {"linsolver": "gmres", **krylov},
            "CVODE with a sparse LU": {"linsolver": "sparse", "sparsity": sparsity},
        }.items():
            for rtol in 1e-5, 1e-6, 1e-7:
                call = cvode(rates, y0, exact.t, rtol, rtol / 10 * scales, **options)
                seconds, found = timed(call)
                own = error(found[:, calcium])
                yield name, f"{rtol:g}", f"{seconds:.1f}", f"{seconds / ours:.0f}x", f"{own:.1e}"
                if own <= error(recording.signal):
                    break

    header = ["solver", "rtol", "solve (s)", "against ours", "error"]
    table(f"{network.cells} cells for {t_max / 1000:g} s, with diffusing hormones", header, rows())


if __name__ == "__main__":
    print(f"One core of {cpu_name()}.")
    for part in sys.argv[1:] or ["steps", "whole"]:
        {"steps": steps, "whole": whole}[part]()
