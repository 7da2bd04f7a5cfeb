"""What a sweep's columns mean and how they are drawn, so that the page guesses nothing."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from fastapi import APIRouter

from isletsweep.metrics.regimes import usual_level
from isletsweep.metrics.registry import METRICS, OURS, PER_CELL, Column
from isletsweep.results.columns import judge_of, measured
from isletsweep.results.palette import REGIME_COLOURS, RESTING, SERIES
from isletsweep.results.table import Shape
from isletsweep.store import simulations, sweeps
from isletsweep_api.service import Here, SweepId

router = APIRouter()

_RAMPS = ("viridis", "magma", "cividis")
_STOPS = 17


@dataclass(frozen=True, kw_only=True)
class Meaning:
    """One column of a metric. The fields are those of its declaration."""

    name: str
    population: int | None
    label: str
    definition: str
    colours: str
    greatest: float | None
    decimals: int | None
    needs_rhythm: bool
    threshold: float | None
    """The value of its regime threshold in this sweep."""
    family: str
    """A map shows the boundaries of its own family of metrics."""


def meanings(shape: Shape) -> dict[str, Meaning]:
    def meaning(column: Column) -> Meaning:
        metric = column.metric
        return Meaning(
            name=metric.name,
            population=column.population,
            label=metric.label,
            definition=metric.definition,
            colours=metric.colours,
            greatest=metric.greatest,
            decimals=metric.decimals,
            needs_rhythm=metric.needs_rhythm,
            threshold=usual_level(metric.name, shape.thresholds),
            family={"share": "peaks"}.get(kind := metric.threshold or metric.name, kind),
        )

    shown = (each for each in measured(shape).items() if not (shape.alike and each[1].population))
    return {name: meaning(column) for name, column in shown}


@router.get("/page/sweeps/{id}/metrics")
def sweep_metrics(service: Here, id: SweepId) -> dict[str, Meaning]:
    return meanings(sweeps.plan_of(service.database, id).columns.shape())


@router.get("/page/sweeps/{id}/resting/{simulation}")
def resting_columns(service: Here, id: SweepId, simulation: str) -> list[str]:
    """Those of one run's columns that mean nothing, because their cells do not oscillate."""
    shape = sweeps.plan_of(service.database, id).columns.shape()
    values = simulations.simulation(service.database, simulation).metrics
    judge = judge_of(
        shape, lambda name: np.array([values.get(name.removeprefix(OURS))], dtype=float)
    )
    return [
        name
        for name, (metric, population) in measured(shape).items()
        if metric.needs_rhythm
        and not (shape.alike and population)
        and not judge.oscillating(population).item()
    ]


@router.get("/static/palette.json")
def palette() -> dict[str, Any]:
    """The colours of the exported figures, and the per-cell metrics that are yes or no."""
    from matplotlib import colormaps
    from matplotlib.colors import to_hex

    names = {*_RAMPS, *(metric.colours for metric in METRICS.values())}
    stops = [i / (_STOPS - 1) for i in range(_STOPS)]
    ramps = {name: [to_hex(colormaps[name](at)) for at in stops] for name in sorted(names)}
    flags = [name for name, metric in PER_CELL.items() if metric.kind == "flag"]
    return {
        "regimes": REGIME_COLOURS,
        "resting": RESTING,
        "populations": SERIES,
        "ramps": ramps,
        "flags": flags,
    }
