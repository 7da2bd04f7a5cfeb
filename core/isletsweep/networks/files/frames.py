"""Pick one frame from a file that holds several time points, slices or images."""

from collections import Counter
from collections.abc import Iterator, Mapping

from isletsweep.errors import InputError
from isletsweep.networks.files.codes import TypeCode, code_of, listing, require, show
from isletsweep.networks.files.columns import Columns, column_named
from isletsweep.networks.files.headers import MAYBE_MEASURED
from isletsweep.networks.files.table import FileRows, Row

Frame = TypeCode | Mapping[str, TypeCode]
"""A value of the column that tells frames apart, or values of columns that are named."""

_SUMMARIES = {"total", "totals", "sum", "mean", "average"}


def rows_of_frame(table: FileRows, columns: Columns, frame: Frame | None) -> Iterator[Row]:
    """The frame's rows. Several frames are never merged into one islet."""
    wanted: dict[int, TypeCode] = {}
    if isinstance(frame, Mapping):
        chosen = [(column_named(columns.header, name, "frame"), frame[name]) for name in frame]
    elif frame is None:
        chosen = []
    elif columns.frames:
        chosen = [([*_varying(table, columns, {}), *columns.frames][0], frame)]
    else:
        raise InputError(
            'no column tells frames apart. Name one, as in frame = { Parent = "Islet 1" }.', "frame"
        )
    for column, value in chosen:
        require([code_of(value)], _tally(table, columns, wanted, column), "frame")
        wanted[column] = code_of(value)

    for column in _varying(table, columns, wanted):
        found = _tally(table, columns, wanted, column)
        picks = {**wanted, column: next(iter(found))}
        example = show(picks[column])
        if wanted:
            pairs = (f"{columns.shown(k)} = {show(code)}" for k, code in picks.items())
            example = f"{{ {', '.join(pairs)} }}"
        raise InputError(
            f"the column {columns.shown(column)} holds several frames, which are not one islet: "
            f"{listing(found)}. Pick one, as in frame = {example}. If they are one islet, name "
            'the columns with { frame = "" }.',
            "frame",
        )
    return _rows(table, columns, wanted)


def _rows(table: FileRows, columns: Columns, wanted: dict[int, TypeCode]) -> Iterator[Row]:
    for row in table.rows():
        fields = table.exactly(row, columns.width)
        if not _SUMMARIES.isdisjoint(map(str.lower, fields)):
            raise table.error(row.line, "it is a summary of other rows, not a cell. Delete it.")
        if all(code_of(fields[column]) == code for column, code in wanted.items()):
            yield Row(row.line, fields)


def _tally(
    table: FileRows, columns: Columns, wanted: dict[int, TypeCode], column: int
) -> Counter[TypeCode]:
    return Counter(code_of(row.fields[column]) for row in _rows(table, columns, wanted))


def _varying(table: FileRows, columns: Columns, wanted: dict[int, TypeCode]) -> Iterator[int]:
    for column in columns.frames[:10]:
        found = _tally(table, columns, wanted, column)
        values, rows = len(found), found.total()
        per_cell = values > 2 and (values == rows or values > max(10, rows / 2))
        if values > 1 and not (per_cell and columns.name(column) in MAYBE_MEASURED):
            yield column
