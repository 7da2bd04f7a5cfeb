"""An export in place of a stored sweep. Merged shards are in no database."""

import gzip
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic import TypeAdapter

from isletsweep import limits
from isletsweep.client.watching import warn
from isletsweep.errors import InputError
from isletsweep.metrics.registry import declared
from isletsweep.results.exports.formats import Export, format_of, replacing
from isletsweep.results.exports.loading import read_provenance, read_table
from isletsweep.results.exports.writing import stream
from isletsweep.results.table import COUNT_COLUMNS, ResultRow, Table
from isletsweep.runtime.machine import cores
from isletsweep_cli.exits import Exit
from isletsweep_cli.printing import counted, print_json, say

if TYPE_CHECKING:
    from isletsweep.results.trace import Trace

_PAGE = 5000


def read(path: Path) -> tuple[Table, dict[str, Any]]:
    """Its rows, and its provenance, which is empty for a CSV file."""
    table = read_table(path)
    provenance = {} if format_of(path) == "csv" else read_provenance(path)
    if shard := provenance.get("shard"):
        say(f"{path} is only shard {shard[0]} of {shard[1]}. `isletsweep merge` joins them all.")
    warn(provenance.get("warnings", ()))
    return table, provenance


def results(path: Path, out: Path | None, as_json: bool, metric: str | None) -> Exit:
    table, provenance = read(path)
    if out:
        # Any other format carries the spec, so this refuses a CSV file, with the reason.
        return save(table, provenance or read_provenance(path), out, as_json)
    if as_json:
        sys.stdout.buffer.writelines(stream(Export(table, provenance, pages(table)), "json"))
    else:
        from isletsweep_cli.summary import print_summary

        print(_headline(table, path))
        if note := provenance.get("note"):
            print(note)
        print_summary(table, metric)
    return _exit_for(table)


def save(table: Table, provenance: dict[str, Any], out: Path, as_json: bool) -> Exit:
    with replacing(out) as file:
        file.writelines(stream(Export(table, provenance, pages(table)), format_of(out)))
    say(f"Wrote {out}")
    print_json({"file": out, "counts": _counts(table)}) if as_json else say(_headline(table, out))
    return _exit_for(table)


def pages(table: Table) -> Iterator[list[ResultRow]]:
    """The rows as the store gives them: whole numbers are whole, and what is missing is None."""
    for start in range(0, len(table.frame), _PAGE):
        frame = table.frame.iloc[start : start + _PAGE]
        frame = frame.astype(dict.fromkeys(COUNT_COLUMNS, "Int64")).astype(object)
        rows: Any = frame.where(frame.notna(), None).to_dict("records")
        yield rows


def trace(path: Path, simulation: str, cells: Sequence[int]) -> "Trace":
    """Repeat one row in this process, from the spec that the export carries."""
    from isletsweep.client.specs import surveyed
    from isletsweep.results.trace import Trace
    from isletsweep.sweeps.tasks.compute import compute_trace
    from isletsweep.sweeps.tasks.outcome import Provenance

    table, versions = read_table(path), read_provenance(path)["versions"]
    row = next(row for page in pages(table) for row in page if row["simulation"] == simulation)
    cells = sorted(set(cells))
    limits.check("cells", len(cells), limits.WATCHED_CELLS, "Ask for fewer at a time.", "cells")
    if cells and not 0 <= cells[0] <= cells[-1] < row["cells"]:
        raise InputError(f"this network's cells are 0 to {row['cells'] - 1}.", "cells")
    plan, _ = surveyed(path)
    inputs = plan.recipe.inputs({name: row[name] for name in plan.space.coordinates})
    stored = Provenance(
        metrics={name: value for name, value in row.items() if declared(name)},
        version=versions["isletsweep"],
        numerics=versions["numerics"],
        cpu="",
    )
    packed = compute_trace(inputs, plan.bulk.blobs, cells, stored, cores())
    return TypeAdapter(Trace).validate_json(gzip.decompress(packed))


def methods(path: Path) -> str:
    from isletsweep.client.specs import surveyed
    from isletsweep.sweeps.methods import methods

    provenance = read_provenance(path)
    used = provenance.get("used", {"versions": [provenance["versions"]["isletsweep"]]})
    return methods(surveyed(path)[0], read_table(path), used)


def _counts(table: Table) -> dict[str, int]:
    states = table.frame["status"]
    return {"total": len(states)} | {
        state: int((states == state).sum()) for state in ("done", "failed")
    }


def _headline(table: Table, path: Path) -> str:
    counts = _counts(table)
    failed = f", {counts['failed']:,} failed" if counts["failed"] else ""
    named = f"{table.name} ({path})" if table.name else str(path)
    ended = counts["done"] + counts["failed"]
    return f"{named}: {ended:,} of {counted(counts['total'], 'point')}{failed}"


def _exit_for(table: Table) -> Exit:
    return Exit.FAILED_POINTS if _counts(table)["failed"] else Exit.SUCCESS
