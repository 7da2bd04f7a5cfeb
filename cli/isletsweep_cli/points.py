"""The one point of a sweep that `--where` picks: its trace, and `isletsweep cells`."""

import json
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from isletsweep.client.watching import warn
from isletsweep.errors import InputError, NotFoundError, unknown
from isletsweep.results.exports.formats import check_writable, replacing
from isletsweep.results.table import Table
from isletsweep_cli.printing import print_json, say
from isletsweep_cli.sources import connect, find_sweep, is_file

if TYPE_CHECKING:
    from isletsweep.results.trace import Trace


def export_cells(
    url: str | None, named: str | None, filters: Sequence[str], out: Path | None, as_json: bool
) -> None:
    from isletsweep.results.trace import cell_table

    suffix = out.suffix.lower() if out else ".json" if as_json else ".csv"
    if suffix not in (".csv", ".json", ".parquet"):
        raise InputError("a table of cells is a .csv, .json or .parquet file.", "--out")
    if out:
        check_writable(out)
    trace = trace_at(url, named, parse_where(filters))
    table = cell_table(trace)
    if suffix == ".json":
        cells = table.astype(object).where(table.notna(), None).to_dict("records")
        document = {"cells": cells, "units": trace.per_cell_units, "note": trace.note}
        content = f"{json.dumps(document)}\n".encode()
    elif suffix == ".csv":
        content = table.to_csv(index=False, lineterminator="\n").encode()
    else:
        content = table.to_parquet(index=False)
    if out is None:
        sys.stdout.buffer.write(content)
        return
    with replacing(out) as file:
        file.write(content)
    say(f"Wrote {out}")
    if as_json:
        print_json({"files": [out]})


def parse_where(filters: Sequence[str]) -> dict[str, str]:
    for each in filters:
        if "=" not in each:
            raise InputError(f"expected AXIS=VALUE, such as g_coup=10, not {each!r}.", "--where")
    pairs = (each.split("=", 1) for each in filters)
    return {name.strip(): value for name, value in pairs}


def table_of(url: str | None, named: str | None) -> Table:
    if is_file(named):
        from isletsweep_cli.exported import read

        return read(Path(named))[0]
    return find_sweep(connect(url), named).table()


def trace_at(
    url: str | None, named: str | None, where: Mapping[str, str], cells: Sequence[int] = ()
) -> "Trace":
    trace = _trace(url, named, _simulation(table_of(url, named), where), cells)
    warn([trace.note] if trace.note else [])
    return trace


def _trace(url: str | None, named: str | None, simulation: str, cells: Sequence[int]) -> "Trace":
    try:
        return connect(url).trace(simulation, cells=cells)
    except NotFoundError:
        if not is_file(named):
            raise
    from isletsweep_cli import exported

    return exported.trace(Path(named), simulation, cells)


def _simulation(table: Table, where: Mapping[str, str]) -> str:
    from isletsweep.results.filters import listing, match
    from isletsweep.results.plane import ascending, values_of

    rows, known = table.frame, [*table.axes, *table.sampled, "simulation"]
    for name, typed in where.items():
        if name not in known:
            raise InputError(unknown("axis", name, known), name[:80])
        value = typed if name == "simulation" else match(name, typed, values_of(table, name))
        rows = rows[rows[name] == value]
    done = rows[rows["status"] == "done"]
    if done.empty:
        raise InputError("that point has no result. `isletsweep results` shows those that have.")
    for name in () if "simulation" in where else table.axes:
        if rows[name].nunique() > 1:
            raise InputError(
                f"this is for one point. Add --where {name}=VALUE, "
                f"with one of: {listing(ascending(rows[name].tolist()))}."
            )
    return str(done["simulation"].iloc[0])
