"""What sets hubs apart, in the examples that follow Briggs et al. (eLife 2023, e83147).

    python -m benchmarks.hubs EXAMPLE [--tight] [--islets N]

An effect size is Cohen's d between an islet's hubs and its other cells. Each figure is the mean
over the islets, with its 95% interval by Student's t. `--tight` takes a tenth of the tolerances.
"""

import argparse
import sys
import time
import tomllib

import numpy as np
import pandas as pd
from scipy import stats

from benchmarks.markdown import show
from isletsweep import cell_metrics
from isletsweep.sweeps.examples import example
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks.compute import record

METABOLISM = {"cha_noma": "k_glc", "iom": "J_GK"}


def effect(values, hub):
    groups = values[hub], values[~hub]
    squares = sum(((group - group.mean()) ** 2).sum() for group in groups)
    return (groups[0].mean() - groups[1].mean()) / np.sqrt(squares / (len(values) - 2))


def islet(inputs):
    began = time.process_time()
    run = record(inputs, {})
    cells = cell_metrics(run.t, run.signal, **inputs["hubs"])
    hub, network = cells["hub"].to_numpy(bool), run.network
    coupling = np.bincount(network.edges.ravel(), np.repeat(network.weights, 2), network.cells)
    traits = {
        "metabolism": run.constants[METABOLISM[inputs["model"]]],
        "K_ATP": run.constants["g_KATP"],
        "coupling": coupling,
    }
    effects = {name: effect(values, hub) for name, values in traits.items()}
    found = {
        "cells": network.cells,
        "1 - threshold": 1 - cells.attrs["link_correlation"],
        "mean degree": cells.attrs["mean_degree"],
        "hubs, %": 100 * hub.mean(),
        **effects,
        "|K_ATP| - |coupling|": abs(effects["K_ATP"]) - abs(effects["coupling"]),
    }
    print(found, f"{run.method}, {time.process_time() - began:.0f} s", file=sys.stderr)
    return found


def interval(values):
    values = values.dropna()
    half = stats.t.ppf(0.975, len(values) - 1) * values.sem()
    return f"{values.mean():.2f} ± {half:.2f}"


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("example")
    parser.add_argument("--tight", action="store_true")
    parser.add_argument("--islets", type=int, default=5)
    options = parser.parse_args()
    spec = tomllib.loads(example(options.example).text)
    spec["parameters"]["realisation"] = [*range(options.islets)]
    if options.tight:
        usual = validate_spec(spec).simulation
        spec["simulation"] |= {"rtol": usual.rtol / 10, "atol": usual.atol / 10}
        spec["simulation"]["precision"] = "float64" if usual.rtol <= 1e-5 else "float32"
    plan = survey(validate_spec(spec))[0]
    found = pd.DataFrame(islet(plan.recipe.inputs(plan.point(at))) for at in range(plan.size))
    rows = (
        (
            cells,
            f"{each['1 - threshold'].median():.0e}",
            *map(interval, map(each.get, found.columns[2:])),
        )
        for cells, each in found.groupby("cells")
    )
    show([name.replace("|", r"\|") for name in found.columns], rows)


if __name__ == "__main__":
    main()
