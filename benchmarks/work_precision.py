"""Error against time, for each solver over a range of tolerances."""

from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from benchmarks import peers


def _ours(**options):
    def prepare(case):
        case.simulate(**options | {"t_max": 1, "transient": 0})  # compiles
        return lambda: case.simulate(**options).signal

    return prepare


SOLVERS = {
    # name: (solver, tightest rtol as a power of ten, repeats, colour, marker)
    "explicit, float32": (_ours(method="explicit"), 7, 5, "#0072B2", "o"),
    "explicit, float64": (_ours(method="explicit", precision="float64"), 8, 5, "#56B4E9", "s"),
    "stiff, float32": (_ours(method="stiff"), 7, 3, "#009E73", "D"),
    "diffrax Tsit5, float32": (peers.diffrax_tsit5, 7, 3, "#D55E00", "^"),
    "CVODE with GMRES": (peers.cvode_gmres, 8, 1, "#CC79A7", "v"),
    "SciPy RK45": (peers.scipy_rk45, 8, 1, "#555555", "P"),
}


def draw(case, timed, path):
    exact = replace(case, rtol=1e-11).simulate(precision="float64").signal
    figure = Figure(figsize=(7.5, 4.4), layout="constrained")
    axes = figure.subplots()
    for name, (solver, tightest, repeats, colour, marker) in SOLVERS.items():
        points = {}
        for power in range(4, tightest + 1):
            seconds, signal = timed(solver(replace(case, rtol=10.0**-power)), repeats)
            points[power] = (np.sqrt(np.mean((signal - exact) ** 2)), seconds)
        axes.loglog(*zip(*points.values(), strict=True), marker=marker, color=colour, label=name)
        axes.plot(*points[5], "o", markersize=13, fillstyle="none", color=colour)
    axes.set_title(
        f"{case.network.cells:,} cells for {case.t_max / 1000:g} s at g_coup = {case.g_coup}, "
        f"G = {case.G}\nrtol from 1e-4 down by tens; 1e-5 is ringed",
        fontsize="medium",
    )
    axes.set(xlabel="root-mean-square error in c (µM)", ylabel="time to solve (s)")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right center", frameon=False)
    figure.savefig(path, dpi=130)
    print(f"\nWrote {path}")
