"""Which metrics a table has, and what each says about activity and synchrony."""

from collections.abc import Callable, Sequence

import numpy as np

from isletsweep.arrays import Floats
from isletsweep.errors import InputError, unknown
from isletsweep.metrics.regimes import Judge, judged
from isletsweep.metrics.registry import IMPLIED, Column, declared, spelt
from isletsweep.results.plane import LABELS, MEASURES
from isletsweep.results.table import Shape, Table, regime_columns


def column(table: Table, name: str) -> Floats:
    """A metric's values, with NaN where it is missing."""
    return numbers(table, spelt(name, table.frame.columns))


def numbers(table: Table, name: str) -> Floats:
    if name not in table.frame:
        return np.full(len(table.frame), np.nan)
    return table.frame[name].to_numpy(dtype=float, na_value=np.nan)


def measured(shape: Shape) -> dict[str, Column]:
    """The columns that hold a metric, in their order."""
    names = [*shape.columns, *map(str, shape.frame.columns if isinstance(shape, Table) else ())]
    # A table that is built by hand may name no column until it has rows.
    names = names or ["P", "P1", "P2", "R", "R1", "R2"]
    found = {name: declared(name) for name in names if name not in (*shape.axes, *shape.sampled)}
    return {name: each for name, each in found.items() if each}


def populations(shape: Shape) -> int:
    return max([2, *(each.population or 0 for each in measured(shape).values())])


def metrics(table: Table) -> list[str]:
    """Everything that a grid of this table can show."""
    return [*measured(table), *MEASURES, *regime_columns(table)]


def check_metric(table: Table, name: str, field: str = "metric") -> None:
    """Any metric that new sweeps all have is accepted. An older sweep has it as null."""
    if spelt(name, table.columns) in metrics(table):
        return
    found = declared(name)
    if not found or (found.population or 0) > populations(table):
        raise InputError(unknown("metric", name, metrics(table)), field)
    if request := found.metric.request:
        remedy = IMPLIED.get(request, f'metrics = ["{request}"]')
        raise InputError(f"this sweep did not measure {name}. Run it with {remedy}.", field)


def population_name(types: Sequence[str], population: int) -> str:
    return (
        f"{types[population - 1]} cells" if population <= len(types) else f"population {population}"
    )


def title_of(shape: Shape, name: str) -> str:
    """A metric's column in words, such as "P1, peaks per cell in population 1", with its unit."""
    if name in regime_columns(shape)[1:]:
        return f"regime of {population_name(shape.types, int(name[-1]))}"
    if not (found := declared(name)):
        return LABELS.get(name, name)
    text = found.metric.label
    if found.population:
        text += f" in {population_name(shape.types, found.population)}"
    unit = f" ({shape.units[name]})" if shape.units.get(name) else ""
    spelt_out = found.metric.name.replace("_", " ") in text
    return (text if spelt_out else f"{name}, {text}") + unit


def judge_of(shape: Shape, read: Callable[[str], Floats] | None = None) -> Judge:
    """Of a table's own rows, or of the runs whose columns `read` gives."""
    own = (*shape.axes, *shape.sampled)

    def metric(name: str) -> Floats:
        """A constant that is swept is no metric, whatever its name."""
        name = spelt(name, shape.columns)
        if read:
            values = read(name)
        else:
            assert isinstance(shape, Table)
            values = column(shape, name)
        return np.full_like(values, np.nan) if name in own and declared(name) else values

    return Judge(
        metric,
        populations(shape),
        shape.thresholds,
        shape.rule,
        shape.resolved,
        shape.alike,
        bool(shape.types),
    )


def judged_in(shape: Shape, name: str) -> str:
    """The column that stands for a metric in the sweep's regimes."""
    return judged(name, measured(shape), shape.rule)
