"""What sets hubs apart, in the examples that follow Briggs et al. (eLife 2023, e83147).

    python -m benchmarks.hubs EXAMPLE

A difference is the hubs' mean over the other cells' mean, less 1. Each figure is the mean over the
islets, with its 95% interval by Student's t. Their d_z is the mean of the islets' raw differences
over the standard deviation of those.
"""

import sys

import numpy as np
import pandas as pd
from scipy import stats

from benchmarks.markdown import show
from isletsweep.client.specs import surveyed
from isletsweep.metrics.hub_settings import HubSettings
from isletsweep.metrics.inputs import signals_from
from isletsweep.metrics.registry import PER_CELL, measure
from isletsweep.sweeps.tasks.compute import record

METABOLISM = {"cha_noma": "k_glc", "iom": "J_GK"}
TRAITS = ("metabolism", "K(ATP)", "coupling")


def islet(inputs):
    run = record(inputs, {})
    signals = signals_from(run, prominence=run.peak_prominence, hubs=HubSettings.of(inputs["hubs"]))
    hub, network = PER_CELL["hub"].compute(signals).astype(bool), run.network
    coupling = np.bincount(network.edges.ravel(), np.repeat(network.weights, 2), network.cells)
    traits = run.constants[METABOLISM[inputs["model"]]], run.constants["g_KATP"], coupling
    found = {"cell": str(inputs["constants"]), "hubs, %": 100 * hub.mean()}
    found["mean degree"] = measure(signals, ["mean_degree"])["mean_degree"]
    for name, values in zip(TRAITS, traits, strict=True):
        found[f"raw {name}"] = values[hub].mean() - values[~hub].mean()
        found[f"{name}, %"] = 100 * found[f"raw {name}"] / values[~hub].mean()
    print(found, run.method, file=sys.stderr)
    return found


def interval(values):
    return f"{values.mean():.1f} ± {stats.t.ppf(0.975, values.count() - 1) * values.sem():.1f}"


def main(example):
    plan, _ = surveyed(example)
    found = pd.DataFrame(islet(plan.recipe.inputs(plan.point(at))) for at in range(plan.size))
    columns = [name for name in found.columns[1:] if not name.startswith("raw")]
    rows = []
    for cell, each in found.groupby("cell"):
        paired = (each[f"raw {name}"] for name in TRAITS)
        d_z = ", ".join(f"{raw.mean() / raw.std():.1f}" for raw in paired)
        rows.append((cell, *(interval(each[name]) for name in columns), d_z))
    show(["Cell", *columns, "d_z"], rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
