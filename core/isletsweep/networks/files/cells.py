"""Files with a row for each cell: its position, and perhaps its type and population."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from isletsweep.errors import InputError
from isletsweep.networks.contacts import from_coordinates
from isletsweep.networks.files.codes import TypeCode, code_of, listing, require
from isletsweep.networks.files.columns import Columns, NamedColumns, find_columns
from isletsweep.networks.files.frames import Frame, rows_of_frame
from isletsweep.networks.files.headers import AXES
from isletsweep.networks.files.table import FileRows, Source, is_numbering, text_of
from isletsweep.networks.layouts import MAX_POPULATIONS, Layout
from isletsweep.networks.network import Network, as_positions, positive_number
from isletsweep.text import UNREADABLE

MAX_CELLS = 1_000_000
MAX_EDGES = 20_000_000
MAX_CODES = 1000


class Measured(NamedTuple):
    """A network from a file, and the cells' populations if the file gives them."""

    network: Network
    layout: Layout | None


def read_coordinates(
    data: bytes,
    *,
    contact_distance: float,
    columns: NamedColumns | None = None,
    frame: Frame | None = None,
    voxel_size: Sequence[float] | None = None,
    keep_type: TypeCode | Sequence[TypeCode] | None = None,
    populations: Sequence[TypeCode] | None = None,
    encoding: str | None = None,
    max_cells: int = MAX_CELLS,
    max_edges: int = MAX_EDGES,
) -> Measured:
    """The cells of `read_cells`, joined where they are at most `contact_distance` apart.

    `voxel_size` multiplies x, y and z first, for a file that counts pixels and slices.
    """
    positions, layout = read_cells(
        data,
        columns=columns,
        frame=frame,
        keep_type=keep_type,
        populations=populations,
        encoding=encoding,
        max_cells=max_cells,
    )
    if voxel_size is not None:
        sizes = [positive_number(size, "voxel_size", "length") for size in voxel_size]
        if len(sizes) != 3 and (len(sizes) != 2 or np.ptp(positions[:, 2])):
            raise InputError(
                "give a size for each of x, y and z, as in [0.5, 0.5, 2].", "voxel_size"
            )
        with np.errstate(over="ignore"):
            positions[:, : len(sizes)] *= sizes
    return Measured(from_coordinates(positions, contact_distance, max_edges=max_edges), layout)


def read_cells(
    data: bytes,
    *,
    columns: NamedColumns | None = None,
    frame: Frame | None = None,
    keep_type: TypeCode | Sequence[TypeCode] | None = None,
    populations: Sequence[TypeCode] | None = None,
    encoding: str | None = None,
    max_cells: int = MAX_CELLS,
) -> tuple[NDArray[np.float64], Layout | None]:
    """The positions of the cells that are kept, in the file's order, and their layout if given.

    `keep_type` is the type, or types, to keep. `populations` lists the values of the population
    column, or else of the type column, that mean population 1, 2, ...
    """
    table = FileRows(text_of(data, encoding))
    found = find_columns(table, columns, "columns")
    attributes = found.attributes
    grouping = (
        "population" if "population" in attributes else None if populations is None else "type"
    )
    for option, needed in (
        ("keep_type", keep_type is not None),
        ("populations", grouping == "type"),
    ):
        if needed and "type" not in attributes:
            raise InputError('no column is named "type". Name one in `columns`.', option)

    keep = None if keep_type is None else as_codes(keep_type, "keep_type")
    positions, types, groups = read_rows(table, found, frame, keep, grouping, max_cells)
    if keep is not None:
        require(keep, types, "keep_type")
    elif len(types) > 1 and populations is None:
        raise InputError(
            f"the file has several types of cell: {listing(types)}. Say which to keep, or make "
            "them populations with `populations`.",
            "keep_type",
        )
    return as_positions(positions), layout_of(groups, populations) if grouping else None


def read_positions(
    data: bytes | None,
    columns: NamedColumns | None,
    frame: Frame | None,
    encoding: str | None,
    max_cells: int,
) -> NDArray[np.float64] | None:
    """The x y z file that goes with a graph, if there is one."""
    if data is None:
        for option, value in {"position_columns": columns, "frame": frame}.items():
            if value is not None:
                raise InputError("this describes `positions`. Give that file too.", option)
        return None
    table = FileRows(text_of(data, encoding, "positions"), "positions")
    found = find_columns(table, columns, "position_columns", AXES)
    return as_positions(read_rows(table, found, frame, None, None, max_cells)[0])


def read_rows(
    table: FileRows,
    columns: Columns,
    frame: Frame | None,
    keep: list[TypeCode] | None,
    grouping: str | None,
    max_cells: int,
) -> tuple[list[list[float]], Counter[TypeCode], list[TypeCode]]:
    """The kept cells' positions, a count of every type, and the kept cells' `grouping` values."""
    attributes = columns.attributes
    axes = [attributes[axis] for axis in AXES if axis in attributes]
    # QuPath leaves the class of an unclassified cell empty.
    names = set(columns.header.names) if columns.header else set()
    blank = "unclassified" if "classification" in names or {"class", "roi"} <= names else ""
    _refuse_numbered_header(table)
    positions: list[list[float]] = []
    types: Counter[TypeCode] = Counter()
    groups = []
    for line, fields in rows_of_frame(table, columns, frame):
        position = table.numbers(line, [fields[k] for k in axes])
        if "type" in attributes:
            kind = _code_in_file(table, line, fields[attributes["type"]] or blank, "type")
            types[kind] += 1
            if len(types) > MAX_CODES:
                raise table.error(line, f"over {MAX_CODES} types so far. Check `columns`.")
            if keep is not None and kind not in keep:
                continue
        if len(positions) == max_cells:
            raise too_many(table, line, max_cells, "cells")
        positions.append(position)
        if grouping:
            groups.append(
                _code_in_file(table, line, fields[attributes[grouping]] or blank, grouping)
            )
    return positions, types, groups


def too_many(table: Source, line: int, limit: int, what: str) -> InputError:
    return table.error(line, f"this passes the limit of {limit:,} {what}. Give a smaller network.")


def _refuse_numbered_header(table: FileRows) -> None:
    first, *others = islice(table.rows(), 10)
    fractions = (mark in text for row in others for text in row.fields for mark in ".,")
    if not table.headings and is_numbering(first.fields) and any(fractions):
        raise table.error(
            first.line,
            "this could be a cell, or the columns' numbers. Delete it if it is a header; write "
            "it with decimals if it is a cell.",
        )


def _code_in_file(table: FileRows, line: int, text: str, attribute: str) -> TypeCode:
    if not text:
        raise table.error(line, f"the {attribute} is missing. Fill it in, or delete the line.")
    if UNREADABLE in text:
        raise InputError(
            f"line {line}: the {attribute} {text[:40]!r} is not UTF-8. Save the file as UTF-8, "
            "or name its encoding, such as 'cp1252'.",
            "encoding",
        )
    return code_of(text)


def as_codes(given: TypeCode | Sequence[TypeCode], option: str) -> list[TypeCode]:
    values = [given] if isinstance(given, str) or not isinstance(given, Iterable) else given
    codes = [code_of(value) for value in values]
    if not 0 < len(set(codes)) == len(codes) <= MAX_POPULATIONS:
        raise InputError(f"give from 1 to {MAX_POPULATIONS} values, each once.", option)
    return codes


def layout_of(groups: list[TypeCode], populations: Sequence[TypeCode] | None) -> Layout:
    found = Counter(groups)
    # Unlisted codes such as 11 and 12 do not mean twelve populations, ten of them empty.
    order: list[TypeCode] = list(range(1, min(max(2, len(found)), MAX_POPULATIONS) + 1))
    if populations is not None:
        order = as_codes(populations, "populations")
        require(order, found, "populations")
    if any(code not in order for code in found):
        raise InputError(
            f"the cells have the values {listing(found)}. List them all, population 1 first, or "
            "leave some cells out with `keep_type`.",
            "populations",
        )
    return np.array([order.index(code) + 1 for code in groups], np.int8)
