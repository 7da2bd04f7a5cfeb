"""Neighbour lists: a row for each cell."""

from typing import NamedTuple

from isletsweep.networks.files.cells import MAX_CELLS, MAX_EDGES, Measured, read_positions, too_many
from isletsweep.networks.files.columns import NamedColumns
from isletsweep.networks.files.frames import Frame
from isletsweep.networks.files.links import Links, checked_base
from isletsweep.networks.files.matrix_market import is_matrix_market
from isletsweep.networks.files.table import FileRows, Source, text_of

_BLANKS = {"", "nan", "na"}


class _List(NamedTuple):
    line: int
    cell: int
    neighbours: list[int]


def read_neighbours(
    data: bytes,
    *,
    index_base: int | None = None,
    symmetrise: bool = False,
    positions: bytes | None = None,
    position_columns: NamedColumns | None = None,
    frame: Frame | None = None,
    encoding: str | None = None,
    max_cells: int = MAX_CELLS,
    max_edges: int = MAX_EDGES,
) -> Measured:
    """A row for each cell, listing its neighbours. -1, NaN and, counting from 1, 0 are padding."""
    points = read_positions(positions, position_columns, frame, encoding, max_cells)
    if is_matrix_market(text := text_of(data, encoding)):
        raise Source().error(1, 'this is a Matrix Market file. Read it with kind = "matrix".')
    table = FileRows(text)
    links = Links(table, checked_base(index_base), max_edges)
    lists, padded = _lists(table, links, max_cells)
    cells = len(lists)

    if labelled := _by_label(lists):
        lists = labelled
    elif all(cell in neighbours for _, cell, neighbours in lists):  # then it is the row's label
        for _, cell, neighbours in lists:
            neighbours.remove(cell)
    for line, cell, neighbours in lists:
        if cell in neighbours:
            raise table.error(
                line,
                f"cell {cell + links.base} is joined to itself. Remove that, or check index_base. "
                "If each row starts with its own cell's number, every cell needs one row.",
            )
        links.add(line, cell, neighbours, [1.0] * len(neighbours))

    # Read wrongly, a blank line renumbers the cells below it, and the lists stop agreeing.
    agrees = not symmetrise and max(links.targets, default=0) == cells - 1
    if not (labelled or padded or agrees) and (blank := table.blank_line()):
        raise table.error(
            blank, "it is blank. Write -1 for a cell with no neighbours, or delete it."
        )
    each_once = labelled is not None and _lists_only_later_rows(labelled)
    return links.finish(cells, points, symmetrise=symmetrise or each_once)


def _lists(table: FileRows, links: Links, max_cells: int) -> tuple[list[_List], bool]:
    """Row n as the list of cell n, and whether any row is padded."""
    indexed = any(not h.names[0] and not h.commented for h in table.headings)
    lists, total = [], 0
    pads: set[float] = set()
    for cell, (line, fields) in enumerate(table.rows()):
        if cell == max_cells:
            raise too_many(table, line, max_cells, "cells")
        values = table.numbers(line, [f for f in fields[indexed:] if f.lower() not in _BLANKS])
        pad = -1 if links.base == 0 or -1 in values or -1 in pads else 0
        while values and values[-1] == pad:
            pads.add(values.pop())
        listed = [links.cell(line, value, max_cells) for value in values if value != -1]
        if len(set(listed)) < len(listed):
            raise table.error(line, "a cell is listed twice. Remove one; pad rows with -1.")
        if (total := total + len(listed)) > 2 * links.max_edges + cell + 1:
            raise too_many(table, line, links.max_edges, "edges")
        lists.append(_List(line, cell, listed))
    return lists, bool(pads)


def _by_label(lists: list[_List]) -> list[_List] | None:
    """The lists, if each row starts with its own cell, in any order, as in networkx's adjlist.

    The first neighbours of plain lists can also be every cell once, as on a ring. So plain lists
    that agree with each other stay plain.
    """
    firsts = [neighbours[0] if neighbours else -1 for _, _, neighbours in lists]
    if sorted(firsts) != list(range(len(lists))):
        return None
    labelled = [_List(line, neighbours[0], neighbours[1:]) for line, _, neighbours in lists]
    if not any(each.neighbours for each in labelled):
        return None
    if any(cell in neighbours for _, cell, neighbours in lists):
        return labelled
    consistent = _lists_only_later_rows(labelled) or _agree(labelled)
    return labelled if consistent and not _agree(lists) else None


def _agree(lists: list[_List]) -> bool:
    pairs = {(cell, other) for _, cell, neighbours in lists for other in neighbours}
    return all((other, cell) in pairs for cell, other in pairs)


def _lists_only_later_rows(lists: list[_List]) -> bool:
    """networkx writes each junction once, in the row of whichever cell comes first."""
    lines = {cell: line for line, cell, _ in lists}
    return all(lines.get(other, 0) > line for line, _, others in lists for other in others)
