"""How the swapping algorithm converges, over many runs from random layouts."""

from collections.abc import Sequence
from itertools import product
from pathlib import Path
from typing import Annotated

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pydantic import Field

from isletsweep.errors import InputError
from isletsweep.networks import Network, hcp
from isletsweep.results.figures import style
from isletsweep.sorting import Direction, sort
from isletsweep.sorting.history import population_sizes
from isletsweep.studies import StudyResult, SummaryRow
from isletsweep.studies.settings import Common, Several
from isletsweep.studies.sorting_figures import Case, convergence_figure, islet_figure


class Settings(Common):
    runs: int = Field(default=1000, ge=2, le=10_000)
    radius: float = Field(default=5.55, ge=1.5, le=12)
    fraction: Several[Annotated[float, Field(gt=0, lt=1)]] = Field(default=[0.1, 0.2])
    direction: Several[Direction] = Field(default=["forward", "backward"])


def run(settings: Settings, directory: Path, formats: Sequence[str]) -> StudyResult:
    network = hcp(settings.radius)
    for fraction in settings.fraction:
        if not population_sizes(network.cells, fraction).all():
            problem = f"{fraction:g} of {network.cells} cells leaves a population empty."
            raise InputError(f"{problem} Choose one nearer 0.5, or a larger radius.", "fraction")
    style.make_directory(directory)

    cases = [
        _case(network, fraction, direction, settings)
        for fraction, direction in product(settings.fraction, settings.direction)
    ]
    statistics = [_statistics(case) for case in cases]
    text = pd.DataFrame(statistics).to_csv(index=False, float_format="%.6g")
    files = [
        *style.save(convergence_figure(cases), directory, "sorting-convergence", formats),
        *style.save(islet_figure(network, cases), directory, "sorting-islets", formats),
        style.write(directory / "sorting-statistics.csv", text.encode()),
    ]
    return StudyResult([_printable(row) for row in statistics], files)


def _case(network: Network, fraction: float, direction: Direction, settings: Settings) -> Case:
    seeds = np.random.SeedSequence(settings.seed).spawn(settings.runs)
    runs = [sort(network, fraction, direction=direction, seed=seed) for seed in seeds]
    swaps = np.array([run.swaps for run in runs])

    def held(history: NDArray[np.float64] | NDArray[np.int64]) -> NDArray[np.float64]:
        return np.pad(history.astype(float), (0, swaps.max() + 1 - len(history)), mode="edge")

    return Case(
        sizes=population_sizes(network.cells, fraction).tolist(),
        direction=direction,
        swaps=swaps,
        sortedness=np.array([held(run.sortedness) for run in runs]),
        clusters=np.array([held(run.clusters()) for run in runs]),
        example=runs[0],
    )


def _statistics(case: Case) -> SummaryRow:
    row: SummaryRow = {"N1": case.sizes[0], "N2": case.sizes[1], "direction": case.direction}
    samples = {
        "swaps": case.swaps,
        "first_sortedness": case.sortedness[:, 0],
        "last_sortedness": case.sortedness[:, -1],
        "first_clusters": case.clusters[:, 0],
        "last_clusters": case.clusters[:, -1],
    }
    for name, values in samples.items():
        row |= {name: float(values.mean()), f"{name}_sd": float(values.std(ddof=1))}
    return row | {"one_cluster": float(np.mean(case.clusters[:, -1] == 1)), "runs": len(case.swaps)}


def _printable(row: SummaryRow) -> SummaryRow:
    """The columns of the paper's table, as mean ± standard deviation."""
    decimals = {"swaps": 1, "last_sortedness": 3, "first_clusters": 1, "last_clusters": 2}
    return {name: row[name] for name in ("N1", "direction")} | {
        name: f"{row[name]:.{n}f} ± {row[name + '_sd']:.{n}f}" for name, n in decimals.items()
    }
