"""Boundary search against the uniform grid of the same resolution: python -m benchmarks.search"""

import itertools
import tempfile
from collections.abc import Iterator

import pandas as pd

import isletsweep
from benchmarks.markdown import show
from tests.harness.site import Site

RESOLUTION = 0.002
FINE = {"start": 0.3, "stop": 0.55, "step": RESOLUTION}
CASES = {
    "L+ at g_coup = 10": ("P", 10, 5, [0, 80, "converged"]),
    "L* at g_coup = 1": ("R", 1, 11, [120, "converged"]),
}


def crossings(rows: pd.DataFrame, metric: str) -> list[tuple[float, float]]:
    above = (rows["P"] >= 5) if metric == "P" else (rows["R"] >= 0.9) & (rows["P"] > 0)
    sides = sorted(zip(rows["G"], above, strict=True))
    return [(low, high) for (low, a), (high, b) in itertools.pairwise(sides) if a != b]


def shown(found: list[tuple[float, float]]) -> str:
    return ", ".join(f"{(low + high) / 2:.4f}" for low, high in found) or "none"


def compared() -> Iterator[list[str]]:
    with tempfile.TemporaryDirectory() as folder, Site(folder) as site:
        client = isletsweep.Client(site.serve().url)
        for name, (metric, g_coup, coarse, columns) in CASES.items():
            held = {"g_coup": g_coup, "swaps": columns}
            search = {
                "parameters": {"G": {"start": 0.3, "stop": 0.55, "num": coarse}, **held},
                "refine": {"metric": metric, "resolution": RESOLUTION},
            }
            frames = []
            for spec in (search, {"parameters": {"G": FINE, **held}}):
                (sweep := client.submit(spec)).wait(progress=False)
                frames.append(sweep.to_dataframe())
            for swaps in columns:
                cells = [name, str(swaps)]
                for frame in frames:
                    rows = frame[frame["swaps"] == swaps]
                    cells += [shown(crossings(rows, metric)), str(len(rows))]
                yield cells


if __name__ == "__main__":
    show(["Boundary", "swaps", "Search: G", "Runs", "Uniform grid: G", "Runs"], compared())
