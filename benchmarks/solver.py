"""The solver against its peers, on one core: python -m benchmarks.solver [PART ...]

Needs the `peers` extra. Prints the tables of docs/performance.md.
"""

import argparse
import os
import time
from dataclasses import replace
from functools import partial
from itertools import starmap
from pathlib import Path

import numpy as np

from benchmarks import peers, work_precision
from benchmarks.markdown import show
from benchmarks.peers import SRK, Case
from benchmarks.tasks import whole_task_seconds
from isletsweep.metrics.regimes import regime_of
from isletsweep.metrics.summary import features_of
from isletsweep.metrics.thresholds import Thresholds
from isletsweep.models import MODELS
from isletsweep.networks import Network, from_coordinates, hcp
from isletsweep.runtime.machine import cpu_name
from isletsweep.sorting import sort
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks.cells import start
from isletsweep.sweeps.tasks.islet import build_islet

CORES = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else None
SWAPS = 120
MIX = [(g_coup, G) for g_coup in (1, 2, 10) for G in (0.3, 0.42, 0.52)]
FEW = [(10, 0.3), (10, 0.52), (1, 0.42)]
"""The slower peers get a quiet, a synchronised and an incoherent point."""


def pin(every=False):
    """To one core, or to every one. Threads and processes that start later inherit it."""
    if CORES:
        os.sched_setaffinity(0, CORES if every else {max(CORES)})


def spec_of(g_coup, G):
    return {"parameters": {"G": G, "g_coup": g_coup, "swaps": SWAPS}}


def case_of(g_coup, G):
    """The very layout and initial state that the task of `spec_of` gets."""
    plan, _ = survey(validate_spec(spec_of(g_coup, G)))
    inputs = plan.recipe.inputs(plan.space.point(0))
    network, layout, _ = build_islet(inputs, {})
    state = SRK.initial_state(network.cells, start(inputs, {})["seed"])
    return Case(network, layout, state, G, g_coup)


def timed(call, repeats=1):
    """The least CPU time, and the result."""
    best = np.inf
    for _ in range(repeats):
        began = time.process_time()
        result = call()
        best = min(best, time.process_time() - began)
    return best, result


def in_turns(rounds, *clocks):
    """Each clock's least reading. They take turns, since a shared machine's speed drifts."""
    return np.min([[clock() for clock in clocks] for _ in range(rounds)], axis=0)


def solved(case, repeats=3, **options):
    case.simulate(**options | {"t_max": 1, "transient": 0})  # compiles
    return timed(lambda: case.simulate(**options), repeats)


def features(case, signal):
    return features_of(signal, case.layout, prominence=SRK.peak_prominence)


def table(title, header, rows):
    print(f"\n### {title}")
    show(header, rows)


def mix():
    def measured(point):
        case = case_of(*point)
        peer = peers.diffrax_tsit5(case)
        _, run = solved(case, 1)
        ours, theirs = features(case, run.signal), features(case, peer())
        found = {"R": ours.R, "R2": ours.R2, "P1": ours.P1, "P2": ours.P2}
        name = regime_of(found, 2, Thresholds())
        seconds = in_turns(
            5,
            lambda: solved(case, 1)[0],
            lambda: whole_task_seconds(spec_of(*point))[0],
            lambda: timed(peer)[0],
        )
        return (*point, name, f"{run.evaluations:,}", f"{ours.P:.2f}, {theirs.P:.2f}"), seconds

    def rows():
        totals = np.zeros(3)
        for about, seconds in map(measured, MIX):
            totals += seconds
            yield *about, *times(*seconds)
        yield "**all**", "", "", "", "", *times(*totals)

    def times(solve, task, peer):
        return f"{solve:.3f}", f"{task:.3f}", f"{peer:.2f}", f"{peer / task:.1f}x"

    header = ["g_coup", "G", "regime", "evaluations", "P: ours, diffrax", "solve (s)"]
    table(
        "Whole tasks against diffrax",
        [*header, "task (s)", "diffrax (s)", "diffrax / task"],
        rows(),
    )


def against(case, peer, solve):
    seconds, signal = timed(peer(case))
    return f"{seconds:.1f} ({seconds / solve:,.0f}x), P {features(case, signal).P:.2f}"


def others():
    def rows():
        for point in FEW:
            solve, run = solved(case := case_of(*point))
            theirs = (against(case, peer, solve) for peer in (peers.scipy_rk45, peers.cvode_gmres))
            yield *point, f"{solve:.3f}, P {features(case, run.signal).P:.2f}", *theirs

    header = ["g_coup", "G", "solve (s)", "SciPy RK45 (s)", "CVODE with GMRES (s)"]
    table("Solves against SciPy and CVODE", header, rows())


def simulators():
    """What a modeller would pick instead. Their steps are fixed, so ten seconds show their cost."""
    case = replace(busy(hcp()), g_coup=2)
    exact = replace(case, rtol=1e-10).simulate(transient=0, precision="float64").signal
    ours, run = solved(case, 5, transient=0)

    def row(name, step, seconds, signal):
        error = np.sqrt(np.mean((signal - exact[: len(signal)]) ** 2)) / np.ptp(exact)
        return name, step, f"{seconds:.2f}", f"{seconds / ours:.0f}x", f"{error:.1e}"

    def rows():
        yield row("ours", "adaptive", ours, run.signal)
        for step in 2, 0.5:
            yield row("Brian2, RK4", step, *peers.brian2(case, step, "rk4")())
        for step in 2, 0.5:
            yield row("Myokit on OpenCL, Euler", step, *peers.myokit_opencl(case, step)())

    header = ["solver", "step (ms)", "solve (s)", "against ours", "error"]
    table("Simulators, over 10 s of spiking at g_coup = 2", header, rows())


def bdf():
    solve, run = solved(case := case_of(*FEW[1]))
    ours = f"{solve:.3f}, P {features(case, run.signal).P:.2f}"
    row = (*FEW[1], ours, against(case, peers.scipy_bdf, solve))
    table("The paper's kind of method", ["g_coup", "G", "solve (s)", "SciPy BDF (s)"], [row])


def stiff():
    def rows():
        costs = []
        for g_coup in 200, 2000, 20_000:
            case = case_of(g_coup, 0.6)
            forced, _ = solved(case, method="stiff")
            auto, run = solved(case)
            costs.append(np.array([auto, forced]))
            ours = f"{auto:.2f} ({run.method}), P {features(case, run.signal).P:.2f}"
            peer = against(case, peers.cvode_gmres, max(auto, forced))
            yield f"{g_coup:,}", ours, f"{forced:.2f}", peer
        yield "20,000 / 200", *(f"{ratio:.1f}x" for ratio in costs[-1] / costs[0]), ""

    header = ["g_coup", "auto (s)", "stiff (s)", "CVODE (s; against the slower of the two)"]
    table("Strong coupling, at G = 0.6", header, rows())


def auto():
    small = hcp(3.0)
    state, layout = (
        SRK.initial_state(small.cells, np.random.default_rng(0)),
        sort(small, swaps=0).layout(),
    )
    cases = {f"g_coup = {g:,}": case_of(g, 0.6) for g in (10, 200, 500, 2000, 20_000)}
    for C_m, t_max in (53, 60_000.0), (0.1, 6000.0):
        sharp = Case(small, layout, state, 0.5, 10, t_max, given={"C_m": C_m})
        cases[f"C_m = {C_m}, {small.cells} cells, {t_max / 1000:g} s"] = sharp
    cases["iom, 120 s"] = spread_case("iom", "J_GK", 50, 120_000.0)
    cases["cha_noma, 30 s"] = spread_case("cha_noma", "k_glc", 0.05, 30_000.0)

    def row(name, case):
        (ours, run), *others = (solved(case, 2, method=x) for x in ("auto", "explicit", "stiff"))
        times = [seconds for seconds, _ in others]
        return (
            name,
            *(f"{x:.2f}" for x in times),
            f"{ours:.2f}, {run.method}",
            f"{ours / min(times):.2f}x",
        )

    header = ["case", "explicit (s)", "stiff (s)", "auto (s)", "against the better"]
    table("The choice of a method", header, starmap(row, cases.items()))


def threads():
    """Wall time, on all of the cores that it was started with."""
    network = hcp(12.0)
    pin(every=True)
    spiking = replace(busy(network), t_max=60_000.0)
    cases = {
        "1 pS": spiking,
        "10 pS": replace(spiking, g_coup=10),
        "2,000 pS": replace(spiking, g_coup=2000),
    }

    def row(name, case):
        signals = set()

        def wall(count):
            began, run = time.perf_counter(), case.simulate(threads=count)
            seconds = time.perf_counter() - began
            signals.add(run.signal.tobytes())
            return seconds

        one, two = in_turns(4, partial(wall, 1), partial(wall, 2))
        return name, f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}x", len(signals) == 1

    header = ["g_coup", "one thread (s)", "two (s)", "ratio", "same bits"]
    table(f"Threads, on {network.cells:,} cells for 60 s", header, starmap(row, cases.items()))
    pin()


def spread_case(name, constant, g_coup, t_max):
    """The paper's lattice, with a 10% spread in one constant."""
    model, network, rng = MODELS[name], hcp(), np.random.default_rng(0)
    given = {constant: model.constants[constant].default * rng.normal(1, 0.1, network.cells)}
    state, layout = model.initial_state(network.cells, rng), np.ones(network.cells, int)
    return Case(network, layout, state, 0, g_coup, t_max, model.rtol, model, given)


def larger_model(case, methods, rivals):
    """An error is the root mean square of a signal less a far tighter solve's, over its range."""
    exact = (
        replace(case, rtol=case.rtol / 100).simulate(method="explicit", precision="float64").signal
    )
    runs = [solved(case, 3, method=method) for method in methods]
    results = {f"ours, {run.method}": (seconds, run.signal) for seconds, run in runs}
    results |= {name: timed(peer(case)) for name, peer in rivals.items()}
    best = min(seconds for seconds, _ in runs)

    def rows():
        for name, (seconds, signal) in results.items():
            error = np.sqrt(np.mean((signal - exact) ** 2)) / np.ptp(exact)
            yield name, f"{seconds:.1f}", f"{seconds / best:.1f}x", f"{error:.1%}"

    title = f"{case.model.name}, for {case.t_max / 1000:g} s at g_coup = {case.g_coup}"
    table(title, ["solver", "solve (s)", "against our quickest", "error"], rows())


def iom(t_max=900_000.0):
    larger_model(spread_case("iom", "J_GK", 50, t_max), ["auto"], {"diffrax": peers.diffrax_tsit5})


def cha_noma(t_max=30_000.0):
    rivals = {"diffrax": peers.diffrax_tsit5, "CVODE with GMRES": peers.cvode_gmres}
    larger_model(spread_case("cha_noma", "k_glc", 0.05, t_max), ["auto", "explicit"], rivals)


def irregular_islet(cells, degree=10):
    """Cells scattered through a ball, in no order, and joined to those nearby."""
    points = np.random.default_rng(0).uniform(-1, 1, (3 * cells, 3))
    points = points[np.linalg.norm(points, axis=1) < 1][:cells]
    return from_coordinates(points, (1.1 * degree / cells) ** (1 / 3))


def own_constants():
    """The same islet and the same steps, with each cell's constants a part in a million apart."""
    plain, rng = case_of(2, 0.52), np.random.default_rng(0)
    names = ["g_K", "g_Ca", "g_KCa", "C_m", "V_K", "V_Ca", "K_d", "k_Ca", "f", "tau"]
    defaults = {name: SRK.constants[name].default for name in names} | {"coupling": 1}
    given = {name: x * rng.normal(1, 1e-6, plain.network.cells) for name, x in defaults.items()}

    def per_step(case):
        seconds, run = solved(case, 1)
        return 1e6 * seconds / (run.steps + run.rejected)

    cases = plain, replace(plain, given=given)
    usual, own = in_turns(7, *(partial(per_step, case) for case in cases))
    row = f"{usual:.1f}", f"{own:.1f}", f"{own / usual:.2f}x"
    table("Ten constants for each cell, and weights", ["plain (µs a step)", "own", "ratio"], [row])


def busy(network):
    """Ten seconds in which cells spike from the start."""
    state = SRK.initial_state(network.cells, np.random.default_rng(0))
    layout = 1 + (np.arange(network.cells) % 10 > 0)
    return Case(network, layout, state | {"c": state["c"] * 0.7}, 0.5, 1, t_max=10_000.0)


def step_costs(networks):
    """Microseconds a step."""

    def cost(case):
        seconds, run = solved(case, 1, transient=case.t_max)
        return 1e6 * seconds / (run.steps + run.rejected)

    return in_turns(15, *(partial(cost, busy(network)) for network in networks))


def scaling():
    scattered = irregular_islet(4000)
    weights = np.random.default_rng(0).lognormal(0, 0.5, len(scattered.edges))
    networks = {
        "the paper's lattice": hcp(),
        "a lattice of radius 12": hcp(12.0),
        "an irregular islet": scattered,
        "the same, weighted": replace(scattered, weights=weights),
    }
    costs = step_costs(networks.values())
    first = costs[0] / hcp().cells
    rows = [
        (
            name,
            f"{n.cells:,}",
            f"{len(n.edges):,}",
            f"{us:.1f}",
            f"{us / costs[0]:.1f}x",
            f"{us / n.cells / first:.2f}x",
        )
        for (name, n), us in zip(networks.items(), costs, strict=True)
    ]
    header = ["network", "cells", "edges", "a step (µs)", "per step", "per cell and step"]
    table("Larger networks", header, rows)

    case = case_of(*FEW[1])
    # Ten short runs in a row, or the short one's best would be luckier than the long one's.
    short, long = in_turns(
        9,
        lambda: sum(solved(case, 1)[0] for _ in range(10)) / 10,
        lambda: solved(replace(case, t_max=10 * case.t_max), 1)[0],
    )
    row = (f"{short:.3f}", f"{long:.2f}", f"{long / short:.1f}x")
    table("Longer runs", ["t_max = 360 s (s)", "t_max = 3,600 s (s)", "ratio"], [row])


def profile():
    case = case_of(*FEW[1])
    network = case.network
    _, run = solved(case, 1)
    whole, stepping, measuring, sorting, task = in_turns(
        15,
        lambda: solved(case)[0],
        lambda: solved(case, transient=case.t_max)[0],
        lambda: timed(lambda: features(case, run.signal), 3)[0],
        lambda: timed(lambda: sort(network, swaps=SWAPS), 3)[0],
        lambda: whole_task_seconds(spec_of(*FEW[1]))[0],
    )
    coupled, apart = step_costs([network, Network(network.cells, network.edges[:0])])
    parts = {
        "cells' equations, stages and error": stepping * apart / coupled,
        "sums over neighbours": stepping * (1 - apart / coupled),
        "recording samples": whole - stepping,
        "features": measuring,
        "sorting": sorting,
    }
    parts["the rest: claim, commit, messages"] = task - sum(parts.values())
    rows = [(name, f"{1e3 * s:.1f}", f"{s / task:.0%}") for name, s in parts.items()]
    table(
        f"Where a task's time goes, at g_coup = {case.g_coup}, G = {case.G}",
        ["part", "ms", "share"],
        rows,
    )


def main():
    def precision():
        work_precision.draw(replace(case_of(*FEW[1]), t_max=120_000.0), timed, options.figure)

    every = (mix, others, stiff, auto, iom, cha_noma, scaling, threads, own_constants, profile)
    every += simulators, precision, bdf
    parts = {part.__name__: part for part in every}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(parts)}; default all")
    parser.add_argument("--figure", type=Path, default=Path("docs/images/work-precision.png"))
    parser.add_argument("--t-max", type=float, help="for iom and cha_noma, in ms")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(parts):
        parser.error(f"no part {unknown.pop()!r}; choose from {', '.join(parts)}")
    pin()
    print(f"One core of {cpu_name()}; rtol {SRK.rtol:g}, atol {SRK.atol:g}.")
    for name in options.parts or parts:
        shorter = options.t_max and parts[name] in (iom, cha_noma)
        parts[name](*([options.t_max] if shorter else []))


if __name__ == "__main__":
    main()
