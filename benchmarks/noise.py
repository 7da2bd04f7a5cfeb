"""A noisy task against its peers, on one core: python -m benchmarks.noise [PART ...]

Needs the `peers` extra, and a C++ compiler for Brian2.
"""

import argparse
import os
from dataclasses import replace

import numpy as np

from benchmarks import peers
from benchmarks.solver import FEW, case_of, features, in_turns, solved, spec_of, table, timed
from benchmarks.tasks import whole_task_seconds
from isletsweep.runtime.machine import cpu_name

SIZE, PUBLISHED_STEP = 0.1, 0.1
"""Of the voltage's noise in mV/√ms, and the step of published files in ms."""


def statistics(case, signal):
    found = features(case, signal)
    return f"{found.P:.2f}", f"{found.R:.2f}", f"{signal.mean():.4f}", f"{signal.std():.4f}"


def speed():
    def rows():
        for point in FEW:
            case, spec = case_of(*point), spec_of(*point)
            spec["parameters"]["V_noise"] = SIZE
            _, run = solved(case, 1, noise={"V": SIZE})
            task = min(whole_task_seconds(spec)[0] for _ in range(3))
            seconds, signal = timed(peers.jax_euler(case, SIZE, PUBLISHED_STEP))
            yield (
                *point,
                "ours",
                f"{run.step:.2f}",
                f"{task:.2f}",
                "",
                *statistics(case, run.signal),
            )
            ratio = f"{seconds / task:.0f}x"
            yield "", "", "JAX", PUBLISHED_STEP, f"{seconds:.1f}", ratio, *statistics(case, signal)

    header = [
        "g_coup",
        "G",
        "solver",
        "step (ms)",
        "time (s)",
        "ratio",
        "P",
        "R",
        "mean c",
        "sd of c",
    ]
    table("Whole noisy tasks", header, rows())


def equal_step():
    case = replace(case_of(*FEW[1]), t_max=10_000.0)
    jax = peers.jax_euler(case, SIZE, PUBLISHED_STEP)
    brian2 = peers.brian2(case, PUBLISHED_STEP, "euler", SIZE)
    costs = in_turns(
        3,
        lambda: solved(case, 1, noise={"V": SIZE}, step=PUBLISHED_STEP)[0],
        lambda: timed(jax)[0],
        lambda: brian2()[0],
    )
    rows = [
        (name, f"{1e6 * cost * PUBLISHED_STEP / case.t_max:.1f}", f"{cost / costs[0]:.1f}x")
        for name, cost in zip(["ours", "JAX", "Brian2"], costs, strict=True)
    ]
    table("At an equal step", ["solver", "a step (µs)", "ratio"], rows)


def schemes():
    """Lone bursting cells, against our own at 0.25 ms. Chance alone gives about 0.3%."""
    network = peers.Network(2048, np.zeros((0, 2), np.int32))
    state = peers.SRK.initial_state(network.cells, np.random.default_rng(0))
    case = peers.Case(network, np.full(network.cells, 2), state, 0.7, 0, t_max=120_000.0)

    def measured(signal):
        return np.array([features(case, signal).P, signal.std(axis=0).mean()])

    def row(name, step, seconds, signal):
        return name, step, f"{seconds:.2f}", *(f"{x:+.1%}" for x in measured(signal) / exact - 1)

    def rows():
        for step in None, 25, 2:
            seconds, run = solved(case, 1, noise={"V": SIZE}, step=step)
            yield row("ours" + ", by default" * (not step), f"{run.step:.3g}", seconds, run.signal)
        for step in 2, 0.5, PUBLISHED_STEP:
            yield row("Euler-Maruyama, in JAX", step, *timed(peers.jax_euler(case, SIZE, step)))

    exact = measured(case.simulate(noise={"V": SIZE}, step=0.25, seed=1).signal)
    table("Error against cost", ["scheme", "step (ms)", "time (s)", "P", "sd of c"], rows())


def main():
    parts = {part.__name__: part for part in (speed, equal_step, schemes)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(parts)}; default all")
    names = parser.parse_args().parts
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    print(f"One core of {cpu_name()}.")
    for name in names or parts:
        parts[name]()


if __name__ == "__main__":
    main()
