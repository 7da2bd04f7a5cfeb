"""How evenly the main sweep's cost falls on its shards, in evaluations of the equations.

With --every N, only every Nth layout is solved, for one initial state each, and a point that is
left out counts as the nearest layout at its own G and g_coup. --every 1 solves every point.
With --radius, the same points are solved on a smaller islet, with swaps in proportion to its cells.
"""

import argparse

import numpy as np

from isletsweep import hcp
from isletsweep.client.specs import surveyed
from isletsweep.sweeps.planning.shards import owners
from isletsweep.sweeps.tasks.compute import compute_result


def solved(plan, point, radius):
    inputs = plan.recipe.inputs(point)
    if radius:
        swaps = inputs["layout"]["swaps"]
        inputs["network"] = inputs["network"] | {"radius": radius}
        inputs["layout"]["swaps"] = swaps and round(swaps * hcp(radius).cells / plan.facts.cells)
    return compute_result(inputs, plan.bulk.blobs).evaluations


def evaluations(plan, every, radius):
    layouts, states = list(plan.space.axes["swaps"]), plan.space.axes["ic"]
    known, costs = {}, []
    for point in map(plan.space.point, range(plan.space.size)):
        if every > 1:
            step = round(layouts.index(point["swaps"]) / every)
            swaps = layouts[min(step * every, len(layouts) - 1)]
            point = point | {"swaps": swaps, "ic": states[step % len(states)]}
        if (name := tuple(point.items())) not in known:
            known[name] = solved(plan, point, radius)
        costs.append(known[name])
    print(f"{len(known):,} of {len(costs):,} points solved: {min(costs):,} to {max(costs):,} each")
    return np.array(costs)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=10)
    parser.add_argument("--radius", type=float)
    options = parser.parse_args()
    plan, _ = surveyed("main-sweep")
    costs = evaluations(plan, options.every, options.radius)
    for count in (8, 30, 100):
        stretches = np.arange(len(costs)) * count // len(costs)
        dealt, plain = (
            np.bincount(each, costs).max() * count / costs.sum()
            for each in (owners(plan.recipe, count), stretches)
        )
        print(
            f"{count} shards: the slowest is {dealt:.3f} x the mean ({plain:.2f} if cut in order)"
        )
