"""Edge lists: a row for each junction."""

import re

from isletsweep.errors import InputError
from isletsweep.networks.files.cells import MAX_CELLS, MAX_EDGES, Measured, read_positions
from isletsweep.networks.files.columns import NamedColumns
from isletsweep.networks.files.frames import Frame
from isletsweep.networks.files.headers import LABELS
from isletsweep.networks.files.links import Links, checked_base
from isletsweep.networks.files.matrix_market import is_matrix_market, read_matrix_market
from isletsweep.networks.files.table import FileRows, Heading, Source, filled, parse_number, text_of
from isletsweep.networks.network import whole_number

_ENDS = (("source", "target"), ("from", "to"), ("i", "j"))
_WEIGHTS = {"weight", "weights", "w", "g", "conductance", "strength", "coupling"}
_WITH_ATTRIBUTES = re.compile(r"^( *\d+[ \t,;|]+\d+[ \t,;|]+)\{(.*)\}[ \t]*$", re.M)
_ATTRIBUTE = re.compile(r"""['"]([^'"]{1,80})['"]: *(?:np\.\w{1,12}\()?([^,)]{0,80})""")


def read_edges(
    data: bytes,
    *,
    index_base: int | None = None,
    cells: int | None = None,
    symmetrise: bool = False,
    positions: bytes | None = None,
    position_columns: NamedColumns | None = None,
    frame: Frame | None = None,
    encoding: str | None = None,
    max_cells: int = MAX_CELLS,
    max_edges: int = MAX_EDGES,
) -> Measured:
    """Rows of two cell numbers and an optional weight. Give `cells` if the last are isolated."""
    points = read_positions(positions, position_columns, frame, encoding, max_cells)
    if cells is not None and (cells := whole_number(cells, "cells", at_least=1)) > max_cells:
        raise InputError(f"the limit is {max_cells:,}. Give a smaller network.", "cells")
    text = text_of(data, encoding)
    if is_matrix_market(text):
        links, size = read_matrix_market(text, max_cells, max_edges)
        return links.finish(cells or size, points, symmetrise=symmetrise, once_is_normal=True)

    table = FileRows(_WITH_ATTRIBUTES.sub(_weighted, text))
    links = Links(table, checked_base(index_base), max_edges)
    width, used = _edge_columns(table)
    for row in table.rows():
        fields = table.exactly(row, width)
        source, target, *weight = table.numbers(row.line, [fields[k] for k in used])
        source, target = (links.cell(row.line, end, max_cells) for end in (source, target))
        links.add(row.line, source, [target], weight or [1.0])

    if cells is None and points is not None:
        cells = len(points)
    if cells is None:
        if index_base == 0 and min(min(links.sources), min(links.targets)) > 0:
            raise InputError(
                "no edge has cell 0. Set index_base = 1 if the file counts from 1, or give "
                "`cells` if cell 0 has no neighbours.",
                "index_base",
            )
        cells = max(max(links.sources), max(links.targets)) + 1
    return links.finish(cells, points, symmetrise=symmetrise, once_is_normal=True)


def _weighted(edge: re.Match[str]) -> str:
    """networkx ends each row with the edge's attributes. Put the weight in their place."""
    attributes = {name.lower(): value.strip() for name, value in _ATTRIBUTE.findall(edge[2])}
    weights = [name for name in attributes if name in _WEIGHTS]
    weights = ["weight"] if "weight" in weights else weights
    numeric = [name for name, value in attributes.items() if parse_number(value) is not None]
    if len(weights) > 1 or (numeric and not weights):
        name = (weights or numeric)[0]
        raise Source().error(
            edge.string.count("\n", 0, edge.start()) + 1,
            f"it is not clear whether {name!r} is the weight. Write the list with data=[{name!r}] "
            "if it is, or with data=False.",
        )
    return edge[1] + (attributes[weights[0]] if weights else "1")


def _edge_columns(table: FileRows) -> tuple[int, list[int]]:
    """How many columns there are, and which hold the two cells and the weight."""
    headers: list[tuple[Heading, tuple[str, str] | None]]
    headers = [(h, pair) for h in table.headings for pair in _ENDS if {*pair} <= {*h.names}]
    headers += [(h, None) for h in table.headings if not h.commented]
    if headers:
        (line, names, *_), pair = headers[0]
        skip = names[0] in ("", "index")
        ends = [names.index(name) for name in pair] if pair else [skip, skip + 1]
        rest = [k for k in range(len(names)) if k not in ends]
        weight = [k for k in rest if names[k] in _WEIGHTS]
        # Another column of numbers could hold weights, or distances.
        doubtful = not weight and any(
            names[k] not in LABELS and parse_number(table.first.fields[k]) is not None for k in rest
        )
        if doubtful or len(weight) > 1 or len(rest) + 2 != len(names):
            raise table.error(
                line,
                "it is not clear which columns to use. Name them source, target and weight, or "
                "start the line with # if it is a title.",
            )
        return len(names), ends + weight
    width = filled(table.first.fields)
    if width not in (2, 3):
        raise table.error(
            table.first.line,
            f"it has {width} values, but an edge is two cell numbers and perhaps a weight. Check "
            "the network's kind, or start the line with # if it is not data.",
        )
    return width, list(range(width))
