"""A sweep's P and R grids, regimes and failures, laid out for a terminal."""

import itertools
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from rich import box
from rich.columns import Columns
from rich.table import Table as Layout
from rich.text import Text

from isletsweep.errors import InputError
from isletsweep.metrics.registry import declared
from isletsweep.results.analysis import Grid, grid
from isletsweep.results.analysis.sensitivity import sensitivity
from isletsweep.results.columns import check_metric, judged_in, measured, title_of
from isletsweep.results.doubts import doubts
from isletsweep.results.filters import labels
from isletsweep.results.plane import NO_AXIS, choose_plane
from isletsweep.results.table import Table
from isletsweep.results.times import readable
from isletsweep.sweeps.search import sides
from isletsweep_cli.printing import console, counted, print_rows

_MOST_PLANES, _MOST_ROWS, _MOST_COLUMNS, _MOST_REASONS = 4, 14, 8, 5
_MOST_CROSSINGS = 40
_RESTING, _DISAGREE, _FLAGGED = "~", "?", "!"
_MARKS = {
    _RESTING: "Too few cells oscillate here, so R means nothing.",
    _DISAGREE: "This point's runs fall in different regimes.",
    _FLAGGED: "A run here is flagged.",
}
_COLOURS = {
    "quiescent": "dim",
    "population_1_only": "cyan",
    "resonant": "yellow",
    "synchronised": "bold green",
    "incoherent": "magenta",
    "tonic": "red",
    "unresolved": "italic",
}


def print_summary(table: Table, metric: str | None = None) -> None:
    out, frame = console(), table.frame
    if metric:
        check_metric(table, metric, "--metric")
    if (frame["status"] == "done").any():
        try:
            if table.sought and not metric:
                _print_crossings(table)
            else:
                _print_grids(readable(table)[0], metric)
        except InputError as error:
            out.print(f"No grid is shown: {error}")
        out.print()
        each = {f"Regimes of {x} cells": f"regime{k}" for k, x in enumerate(table.types, 1)}
        for title, column in (each or {"Regimes": "regime"}).items():
            regimes = frame[column].value_counts().items()
            counts = (Text(f"{count:,} {name}", _COLOURS[str(name)]) for name, count in regimes)
            out.print(Text.assemble(f"{title}: ", Text(", ").join(counts)))
        for doubt in doubts(table):
            out.print(doubt, style="yellow", soft_wrap=True)
    failed = frame[frame["status"] == "failed"]
    varying = [name for name, values in table.axes.items() if len(values) > 1]
    varying = varying or [name for name in ("G", "g_coup") if name in table.axes]
    kinds = failed.groupby(failed["error"].astype(str).str.extract(r"(\w*)", expand=False))
    for _, rows in itertools.islice(kinds, _MOST_REASONS):
        first = rows.iloc[0]
        at = ", ".join(f"{name} = {first[name]}" for name in varying)
        out.print(f"{len(rows):,} failed, first at {at}: {first['error']}", style="red")


def _print_crossings(table: Table) -> None:
    assert table.sought
    (metric, level), axis = table.sought, table.refined
    metric = judged_in(table, metric)
    words: dict[Any, Any] = {
        False: f"{metric} < {level or 0:g}",
        True: f"{metric} >= {level or 0:g}",
    }
    records: Any = table.frame.to_dict("records")
    crossings = []
    for line, points in sides(table, records).items():
        fixed = {name: value for name, value in line if len(table.axes[name]) > 1}
        known = sorted((at, side) for at, side in points if side is not None)
        for (low, below), (high, above) in itertools.pairwise(known):
            if below != above:
                change = " to ".join(words.get(side, side) for side in (below, above))
                crossings.append(
                    fixed | {f"{axis} from": low, f"{axis} to": high, "change": change}
                )
    console().print()
    if crossings:
        print_rows(crossings[:_MOST_CROSSINGS])
    if not 0 < len(crossings) <= _MOST_CROSSINGS:
        console().print(f"The search found {counted(len(crossings), 'crossing')}.")


def _print_ranks(table: Table, names: Sequence[str]) -> None:
    ranked = {name: sensitivity(table, name) for name in names}
    for name, ranks in ranked.items():
        console().print(f"\nRank correlation with {title_of(table, name)}", style="bold")
        print_rows(ranks.drop(columns="p").round(2).reset_index().to_dict("records"))  # type: ignore[arg-type]


def _print_grids(table: Table, metric: str | None) -> None:
    out, plane = console(), choose_plane(table, None, None, None, curve=True)
    usual = ["P", "R", judged_in(table, "P"), judged_in(table, "R")]
    if table.types:
        usual = [f"{name}{k + 1}" for name in "PR" for k in range(len(table.types))]
        usual += [name for name, (x, _) in measured(table).items() if name == f"{x.readout}_mean"]
    names = [*dict.fromkeys([metric] if metric else usual), "regime"]
    if plane.mixed:
        more = f"{len(plane.mixed)} more than {plane.x} and {plane.y}: {', '.join(plane.mixed)}"
        out.print(f"\nThe samples differ in {more}.", soft_wrap=True)
        with suppress(InputError):  # too few samples, or nothing that differs
            _print_ranks(table, names[:-1])
            return
    planes = list(itertools.islice(itertools.product(*plane.open_axes.values()), _MOST_PLANES + 1))
    marks: set[str] = set()
    for values in planes[:_MOST_PLANES]:
        where = dict(zip(plane.open_axes, values, strict=True))
        *grids, regimes = (
            grid(table, name, plane.x, plane.y, where=where, resolution=_MOST_COLUMNS + 2)
            for name in names
        )
        fixed = ", ".join(f"{name} = {labels([value])[0]}" for name, value in where.items())
        out.print(f"\n{fixed}" if fixed else "", style="bold")
        layouts = []
        for each in grids:
            own = regimes
            if table.types and (found := declared(each.metric)) and found.population:
                name, size = f"regime{found.population}", _MOST_COLUMNS + 2
                own = grid(table, name, plane.x, plane.y, where=where, resolution=size)
            layouts.append(_layout(title_of(table, each.metric), each, own, marks))
        out.print(Columns(layouts, padding=(1, 4)))
    if notes := [f"\n{mark} {meaning}" for mark, meaning in _MARKS.items() if mark in marks]:
        out.print("".join(notes), style="dim")
    if len(planes) > _MOST_PLANES:
        out.print(
            f"\nThere are more values of {', '.join(plane.open_axes)}. See `isletsweep plot`."
        )


def _cell(values: Grid, regimes: Grid, iy: int, ix: int) -> str:
    if (value := values.values[iy][ix]) is None:
        return "-"
    decimals = found.metric.decimals if (found := declared(values.metric)) else None
    style = "" if isinstance(value, str) else ".3g" if decimals is None else f".{decimals}f"
    text = format(value, ".0f" if style == ".3g" and abs(float(value)) >= 999.5 else style)
    if 0 < values.n[iy][ix] < (values.runs or values.n)[iy][ix] and not values.interpolated:
        text += f" ({values.n[iy][ix]}/{(values.runs or values.n)[iy][ix]})"
    if values.resting and values.resting[iy][ix]:
        text = _RESTING
    disagree = regimes.agreement and regimes.agreement[iy][ix] not in (None, 1)
    flagged = values.flagged and values.flagged[iy][ix]
    return _FLAGGED * bool(flagged) + _DISAGREE * bool(disagree) + text


def _layout(title: str, values: Grid, regimes: Grid, marks: set[str]) -> Layout:
    """Adds the marks that it uses to `marks`."""
    # Lines of an interpolated grid that lie outside the samples are left out.
    shown = np.array(regimes.values, object).astype(bool)
    shown |= not (values.interpolated and shown.any())
    columns = _thinned(np.flatnonzero(shown.any(axis=0)).tolist(), _MOST_COLUMNS)
    rows = _thinned(np.flatnonzero(shown.any(axis=1)).tolist(), _MOST_ROWS)
    title += f", by {values.x_name}" + " (interpolated)" * values.interpolated
    layout = Layout(
        title=title,
        title_justify="left",
        box=box.SIMPLE_HEAD,
        show_edge=False,
        padding=0,
        min_width=len(title),
    )
    xs = [values.x[ix] for ix in columns]
    heads = [f"{x:z.2f}" for x in xs] if values.x_name == "sortedness" else labels(xs)
    is_line = values.y_name == NO_AXIS
    for head in ("" if is_line else values.y_name, *heads):
        layout.add_column(f" {head}", justify="right", no_wrap=True)
    for iy, label in reversed(list(zip(rows, labels([values.y[iy] for iy in rows]), strict=True))):
        cells = [(_cell(values, regimes, iy, ix), regimes.values[iy][ix]) for ix in columns]
        marks.update(*(text for text, _ in cells))
        texts = [Text(text, _COLOURS.get(str(regime), "")) for text, regime in cells]
        layout.add_row("" if is_line else label, *texts)
    return layout


def _thinned(indices: Sequence[int], most: int) -> Sequence[int]:
    """Evenly spread, with both ends."""
    if len(indices) <= most:
        return indices
    return [indices[round(at * (len(indices) - 1) / (most - 1))] for at in range(most)]
