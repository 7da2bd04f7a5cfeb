"""Output. What a script wants goes to standard output, and remarks go to standard error."""

import json
import math
import sys
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pydantic_core import to_jsonable_python
from rich import box
from rich.console import Console
from rich.table import Table

from isletsweep.client.watching import describe, duration, warn
from isletsweep.sweeps.status import Status

if TYPE_CHECKING:
    from isletsweep.sweeps.planning.preview import Preview


def console() -> Console:
    """One that takes a sweep's name as text, and not as markup."""
    width = None if sys.stdout.isatty() else 120
    return Console(markup=False, emoji=False, highlight=False, width=width)


def say(remark: str) -> None:
    print(remark, file=sys.stderr)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def print_json(value: object) -> None:
    print(json.dumps(to_jsonable_python(value), indent=2))


def print_rows(rows: Sequence[Mapping[str, Any]]) -> None:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for name, value in rows[0].items():
        short = max(len(str(row[name])) for row in rows) < 28
        table.add_column(name, justify="left" if isinstance(value, str) else "right", no_wrap=short)
    for row in rows:
        table.add_row(*map(_cell, row.values()))
    console().print(table)


def _cell(value: object) -> str:
    return f"{value:.5g}" if isinstance(value, float) else "-" if value is None else str(value)


def headline(status: Status) -> str:
    named = f"{status.name} ({status.id})" if status.name else status.id
    waiting = status.waiting and f"Waiting: {status.waiting}"
    remarks = filter(None, (status.error, waiting, status.note))
    return "\n".join([f"{named}: {status.state}, {describe(status)}", *remarks])


def print_status(status: Status, as_json: bool) -> None:
    print_json(status) if as_json else print(headline(status))


def print_preview(preview: "Preview", as_json: bool) -> None:
    print_json(preview) if as_json else _print_preview(preview)
    sys.stdout.flush()
    warn(preview.warnings)


def _print_preview(preview: "Preview") -> None:
    crossed = " x ".join(f"{count:,} {name}" for name, count in preview.axes.items() if count > 1)
    whole = math.prod(preview.axes.values())
    share = f" of the sweep's {whole:,}" if preview.points < whole else ""
    print(counted(preview.points, "point") + share + (f": {crossed}" if crossed else ""))
    shared = f", or {duration(preview.seconds)} on the live workers" if preview.seconds else ""
    print(f"Roughly {duration(preview.core_seconds)} on one core{shared}")
    for network in preview.networks:
        at, graph = (
            ", ".join(f"{name} = {value}" for name, value in network.at.items()),
            network.graph,
        )
        print(
            f"Network{f' at {at}' if at else ''}: {graph.cells:,} cells, {graph.edges:,} edges, "
            f"degree {graph.min_degree} to {graph.max_degree} (mean {graph.mean_degree:.1f}), "
            f"{graph.isolated:,} isolated, {counted(graph.components, 'component')} "
            f"(largest {graph.largest_component:,})"
        )
        for number, each in enumerate(network.populations, 1):
            spans = [f"{name} = {_span(*values)}" for name, values in each.constants.items()]
            if spans:
                print(
                    f"  Population {number}, of {counted(each.cells, 'cell')}: {', '.join(spans)}"
                )
    settings = (
        f"{name} = {_setting(value)} {preview.units.get(name, '')}".rstrip()
        for name, value in preview.settings.items()
    )
    if listed := ", ".join(settings):
        print(f"Settings: {listed}")


def _span(low: float, mean: float, high: float) -> str:
    return f"{mean:.4g}" + f" ({low:.4g} to {high:.4g})" * (low < high)


def _setting(value: float | str) -> str:
    return value if isinstance(value, str) else f"{value:.9g}"
