"""Contact matrices: a row and a column for each cell."""

import numpy as np

from isletsweep.errors import InputError
from isletsweep.networks.files.arrays import AnyMatrix, is_array, read_array
from isletsweep.networks.files.cells import MAX_CELLS, MAX_EDGES, Measured, read_positions, too_many
from isletsweep.networks.files.columns import NamedColumns
from isletsweep.networks.files.frames import Frame
from isletsweep.networks.files.headers import LABELS
from isletsweep.networks.files.links import Links
from isletsweep.networks.files.matrix_market import is_matrix_market, read_matrix_market
from isletsweep.networks.files.table import (
    FileRows,
    Source,
    blaming,
    filled,
    is_numbering,
    parse_number,
    text_of,
)


def read_matrix(
    data: bytes,
    *,
    symmetrise: bool = False,
    positions: bytes | None = None,
    position_columns: NamedColumns | None = None,
    frame: Frame | None = None,
    encoding: str | None = None,
    max_cells: int = MAX_CELLS,
    max_edges: int = MAX_EDGES,
) -> Measured:
    """A square table of weights, with 0 for no junction. The diagonal is ignored."""
    points = read_positions(positions, position_columns, frame, encoding, max_cells)
    if is_array(data):
        with blaming("file"):
            array = read_array(data, lambda rows, columns: rows == columns)
        links, cells = _of_array(array, max_cells, max_edges)
    elif is_matrix_market(text := text_of(data, encoding)):
        links, cells = read_matrix_market(text, max_cells, max_edges)
    else:
        links, cells = _of_table(FileRows(text), max_cells, max_edges)
    return links.finish(cells, points, symmetrise=symmetrise)


def _of_array(array: AnyMatrix, max_cells: int, max_edges: int) -> tuple[Links, int]:
    source = Source(unit="row")
    rows, cells = array.shape
    if rows != cells:
        raise InputError(
            f"the matrix has {cells} columns but {rows} rows. Give one row and one column for "
            "each cell, or check the network's kind.",
            "file",
        )
    if cells > max_cells:
        raise too_many(source, max_cells + 1, max_cells, "cells")
    links = Links(source, 1, max_edges)
    sparse = None if isinstance(array, np.ndarray) else array.tocsr()
    for cell in range(cells):
        if sparse is None:
            targets = np.flatnonzero(array[cell])
            weights = array[cell, targets]
        else:
            stored = slice(*sparse.indptr[cell : cell + 2])
            targets, weights = sparse.indices[stored], sparse.data[stored]
        kept = (targets != cell) & (weights != 0)
        if not np.isfinite(weights[kept]).all():
            raise source.error(cell + 1, "a weight is NaN or infinite. Give 0 for no junction.")
        links.add(cell + 1, cell, targets[kept].tolist(), weights[kept].astype(float).tolist())
    return links, cells


def _of_table(table: FileRows, max_cells: int, max_edges: int) -> tuple[Links, int]:
    links = Links(table, 1, max_edges)
    first = table.first.fields
    labelled = any(
        not h.commented and (h.names[0] in LABELS or parse_number(first[0]) is None)
        for h in table.headings
    )
    cells = filled(first) - labelled
    if cells > max_cells:
        raise too_many(table, table.first.line, max_cells, "cells")
    rows = table.rows()
    if cells > 2 and is_numbering(first) and sum(1 for _ in table.rows()) == cells + 1:
        next(rows)  # the columns' numbers
    count = 0
    for count, row in enumerate(rows, 1):
        fields = table.exactly(row, labelled + cells)[labelled:]
        if count > cells:
            break
        fields[count - 1] = "0"
        weights = np.array(table.numbers(row.line, fields))
        targets = np.flatnonzero(weights)
        links.add(row.line, count - 1, targets.tolist(), weights[targets].tolist())
    if count != cells:
        raise table.error(
            row.line,
            f"the matrix has {cells} columns but {'more' if count > cells else count} rows. Give "
            "one row and one column for each cell.",
        )
    return links, cells
