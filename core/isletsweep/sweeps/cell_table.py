"""A spec's `cells.table`: a row for each cell, and a column for each constant."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from isletsweep import limits
from isletsweep.arrays import Floats
from isletsweep.errors import InputError, unknown
from isletsweep.models import Model, split_name
from isletsweep.models.model import checked_constant, spelt
from isletsweep.networks.files.table import FileRows, Row, Source, is_numbering, text_of

FIELD = "cells.table"
_NUMBERING = {"", "cell", "id", "index", "unnamed: 0"}
_PASSED_OVER = {*_NUMBERING, "x", "y", "z", "type", "population", "label", "name"}
"""These describe a cell, so that a network's own file can serve."""


@dataclass(frozen=True, eq=False)
class CellTable:
    file: FileRows
    header_line: int
    names: list[str]
    rows: list[Row]

    def column(self, name: str) -> Floats:
        at = self.names.index(name)
        return np.array([self.file.numbers(line, [fields[at]])[0] for line, fields in self.rows])

    def check_rows(self, cells: int) -> None:
        if len(self.rows) != cells:
            blank = self.file.blank_line() if len(self.rows) < cells else None
            raise self.file.error(
                blank or self.rows[min(cells, len(self.rows) - 1)].line,
                f"the table has {len(self.rows):,} rows, but the network has {cells:,} cells. "
                "Give a row for each, in the network's order.",
            )


@lru_cache(maxsize=4)
def read_table(content: bytes) -> CellTable:
    file = FileRows(text_of(content, None, FIELD), FIELD)
    headers = [each for each in file.headings if not each.commented] or file.headings
    if not headers:
        raise Source(FIELD).error(file.first.line, "no header above it names each column. Add one.")
    # A row of units may follow the names.
    header = max(headers, key=lambda each: sum(map(str.isidentifier, map(_bare, each.written))))
    names, rows = [*map(_bare, header.written)], list[Row]()
    for row in file.rows():
        limits.check("rows", len(rows) + 1, limits.CELLS, "Give a row for each cell.", FIELD)
        rows.append(Row(row.line, file.exactly(row, len(names))))
    for at, name in enumerate(names):
        if name and names.index(name) < at:
            raise file.error(header.line, f"two columns are called {name[:80]}. Remove one.")
        given = [row.fields[at] for row in rows]
        if name.lower() in _NUMBERING and is_numbering(sorted(given, key=lambda x: x.zfill(9))):
            for row, due in zip(rows, sorted(given, key=int), strict=True):
                if row.fields[at] != due:
                    raise file.error(row.line, f"cell {due} is due here. Sort the rows by cell.")
    return CellTable(file, header.line, names, rows)


@lru_cache(maxsize=8)
def columns_of(
    table: CellTable, model: Model, used: frozenset[str]
) -> tuple[dict[str, Floats], dict[str, Floats]]:
    """The constants that it sets, and the columns that formulas use."""
    constants: dict[str, Floats] = {}
    for name in table.names:
        split = split_name(model, name)
        if split and (not split[1] or model.type_names) and spelt(model, *split) not in constants:
            constants[spelt(model, *split)] = _checked(table, name, model, split[0])
        elif split or not (name in used or name.lower() in _PASSED_OVER):
            known: Collection[str] = [*model.constants, "coupling"]
            cause = f"{name} cannot set that constant." if split else unknown("column", name, known)
            raise table.file.error(
                table.header_line, f"{cause} Or use it in a formula, or remove it."
            )
    columns = {name: table.column(name) for name in table.names if name in used}
    if not (constants or columns):
        raise table.file.error(
            table.header_line, "no column names a constant, or enters a formula."
        )
    for _ in table.file.rows():  # Having seen the numbers, it now refuses an unclear comma.
        pass
    return constants, columns


def _checked(table: CellTable, name: str, model: Model, constant: str) -> Floats:
    values, domain = table.column(name), model.settable[constant].domain
    for at in {int(values.argmin()), int(abs(values).argmin())}:
        try:
            checked_constant(name, values[at], domain, 1)
        except InputError as error:
            raise table.file.error(table.rows[at].line, f"{name} {error.message}") from None
    return values


def _bare(heading: str) -> str:
    """Without a unit."""
    return re.sub(r"\s*[(\[].*[)\]]$", "", heading).strip()
