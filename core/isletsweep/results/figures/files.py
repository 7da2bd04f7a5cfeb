"""Write a sweep's whole set of figures."""

import logging
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from isletsweep.results.analysis.reductions import central
from isletsweep.results.columns import column, measured
from isletsweep.results.exports.frames import Rows, as_table
from isletsweep.results.figures import style
from isletsweep.results.figures.captions import value_label
from isletsweep.results.figures.maps import close, combinations, heatmap, overview
from isletsweep.results.plane import choose_plane
from isletsweep.results.table import Table, Value, regime_columns

MAX_SLICES = 12

log = logging.getLogger(__name__)


def write_set(
    table: Rows,
    directory: str | Path,
    *,
    formats: Sequence[str] = ("png",),
    x: str | None = None,
    y: str | None = None,
    where: Mapping[str, Value] | None = None,
    reduce: str = "median",
    levels: Mapping[str, float] | None = None,
) -> list[Path]:
    """Write the overview, then for each combination of the open axes a map of each metric, of
    the regimes and, given several runs at a point, of the range of P and R across them.

    Of more than MAX_SLICES combinations, that many are drawn, evenly spread.
    """
    style.check_formats(formats)
    plane = choose_plane(table := as_table(table), x, y, where, curve=True)
    slices = close(plane, MAX_SLICES)
    if len(slices) < combinations(plane):
        message = "Drawing %d of %d slices. Filter on %s to draw others."
        log.warning(message, len(slices), combinations(plane), ", ".join(plane.open_axes))
    maps = {name: (name, reduce) for name in _mapped(table)}
    maps |= {name: (name, central(reduce)) for name in regime_columns(table)}
    if plane.reduced:
        maps |= {f"{name}-range": (name, "range") for name in ("P", "R")}

    summary = overview(table, x, y, where=where, reduce=reduce, levels=levels)
    folder = Path(directory)
    style.make_directory(folder)
    stem = _stem(table, "overview", plane.where)
    files = style.save(summary, folder, stem, formats)
    stems = set()
    for number, part in enumerate(slices, start=1):
        for name, (metric, how) in maps.items():
            stem = _stem(table, name, part.where)
            stem += f"_{number}" if stem.lower() in stems else ""
            stems.add(stem.lower())
            figure = heatmap(
                table, metric, part.x, part.y, where=part.where, reduce=how, levels=levels
            )
            files += style.save(figure, folder, stem, formats)
    return files


def _mapped(table: Table) -> list[str]:
    """The metrics that regimes rest on, by population too, and the others that have values."""
    return [
        name
        for name, (metric, population) in measured(table).items()
        if (metric.threshold and not (population and table.alike))
        or (
            bool(population) == (metric.request == "types")
            and not np.isnan(column(table, name)).all()
        )
    ]


def _stem(table: Table, name: str, where: Mapping[str, Value]) -> str:
    """A file name such as P_g_coup=10, which is safe on any system."""
    filters = (f"{axis}={value_label(table, axis, value)}" for axis, value in where.items())
    return re.sub(r"[^A-Za-z0-9_=.+-]", "-", "_".join([name, *filters]))[:150]
