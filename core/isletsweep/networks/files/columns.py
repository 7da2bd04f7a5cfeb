"""Decide which columns of a file hold the cells' positions, types and frames.

The user says so, or else the header does. Only a file with no header is read by position.
"""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

from isletsweep.errors import InputError, unknown
from isletsweep.networks.files import headers
from isletsweep.networks.files.headers import ATTRIBUTES, AXES, LABELS, plain_attribute
from isletsweep.networks.files.table import FileRows, Heading, filled, parse_number

NamedColumns = Sequence[str] | Mapping[str, str | int]
"""What every column holds; or the header's names for x, y and z; or each attribute's column."""

MAX_COLUMNS = 20_000

_FIRST_NAMES = {"id", "index", "label", "area", "volume", "type", "frame", "time"}
"""A comment that starts with one of these, and has a word for each column, is a header."""


@dataclass(frozen=True)
class Columns:
    """Columns count from 0."""

    width: int
    attributes: dict[str, int]
    frames: list[int]
    """The columns that may tell frames apart, the likeliest first."""
    header: Heading | None

    def name(self, column: int) -> str:
        return self.header.names[column] if self.header else ""

    def shown(self, column: int) -> str:
        return repr(self.header.written[column][:60]) if self.header else str(column + 1)


def find_columns(
    table: FileRows, given: NamedColumns | None, option: str, attributes: Sequence[str] = ATTRIBUTES
) -> Columns:
    """The columns of `attributes`. `option` is the name under which the user gives them."""
    if (width := filled(table.first.fields)) > MAX_COLUMNS:
        message = f"it has {width:,} values, but the limit is {MAX_COLUMNS:,}. Give a row a cell."
        raise table.error(table.first.line, message)
    if given is None or isinstance(given, Mapping):
        return _by_name(table, given or {}, option, attributes)
    listed = [name.strip().lower() for name in given]
    first = table.first.fields
    usual = [filled(row.fields) for row in islice(table.rows(), 10)]
    complete = len(listed) in usual or filled(first) <= len(listed) <= len(first)
    has_axes = "x" in listed and "y" in listed
    if not (complete and has_axes) and len(listed) in (2, 3) and _having(table, given):
        axes = listed if set(listed) <= set(AXES) and has_axes else AXES
        return _by_name(table, dict(zip(axes, given, strict=False)), option, attributes)
    if not has_axes or any(listed.count(attribute) > 1 for attribute in ATTRIBUTES):
        raise InputError(
            f'name "x" and "y", and each of {", ".join(ATTRIBUTES)} at most once.', option
        )
    if not complete:
        raise InputError(
            f"there are {len(listed)} names, but line {table.first.line} has {filled(first)} "
            'values. Name every column, with "skip" for those to leave out, or give a table such '
            'as { x = "XM", y = "YM" }.',
            option,
        )
    return _by_list(table, listed, option, attributes)


def column_named(header: Heading | None, name: str, option: str) -> int:
    if header is None:
        raise InputError(f"the file has no header, so no column is called {name!r}.", option)
    found = _matches(header, name)
    if not found:
        raise InputError(unknown("column", name, filter(None, header.written[:60])), option)
    if len(found) > 1:
        raise InputError(
            f"columns {found[0] + 1} and {found[1] + 1} are both called {name!r}. Give a number.",
            option,
        )
    return found[0]


def _matches(header: Heading, name: str) -> list[int]:
    """The name as written; or else in any case; or else without its punctuation and its µ."""
    forms: tuple[Callable[[str], str], ...] = (
        str.strip,
        lambda text: unicodedata.normalize("NFKC", text).casefold().strip(),
        lambda text: re.sub("[^a-z0-9]", "", text.lower()) or text,
    )
    for form in forms:
        if found := [k for k, written in enumerate(header.written) if form(written) == form(name)]:
            return found
    return []


def _having(table: FileRows, names: Sequence[str]) -> Heading | None:
    return next((h for h in table.headings if all(_matches(h, name) for name in names)), None)


def _header(table: FileRows) -> Heading | None:
    """The heading that names x and y, or else the first that is no comment."""
    understood = (heading for heading in table.headings if headers.axes_in(heading.names))
    plain = (heading for heading in table.headings if not heading.commented)
    return next(understood, None) or next(plain, None)


def _by_list(table: FileRows, listed: list[str], option: str, attributes: Sequence[str]) -> Columns:
    header = _header(table)
    stated = list(map(plain_attribute, header.names)) if header else []
    if "x" in stated and "y" in stated:
        for place, (attribute, given) in enumerate(zip(stated, listed, strict=False), 1):
            if attribute and given in ATTRIBUTES and (attribute in AXES) != (given in AXES):
                raise InputError(
                    f"column {place} is named {given!r}, but the file's header says {attribute!r}. "
                    f"List the columns in the file's order, or leave `{option}` out.",
                    option,
                )
    if header and len(header.names) != len(listed):
        header = None
    places = {attribute: listed.index(attribute) for attribute in ATTRIBUTES if attribute in listed}
    frames = _frames(listed, places) or _frames(header.names if header else [], places)
    return Columns(len(listed), _only(attributes, places), frames, header)


def _by_name(
    table: FileRows, given: Mapping[str, str | int], option: str, attributes: Sequence[str]
) -> Columns:
    for attribute in given:
        if attribute not in (*ATTRIBUTES, "frame"):
            raise InputError(unknown("attribute", str(attribute), (*ATTRIBUTES, "frame")), option)
    names = [name for name in given.values() if name and isinstance(name, str)]
    header = (_having(table, names) if names else None) or _header(table)
    width = len(header.names) if header else filled(table.first.fields)
    places = {
        attribute: _place(header, width, name, option)
        for attribute, name in given.items()
        if name != ""
    }
    stated = headers.axes_in(header.names) if header else None
    if header and "vertex index" in header.names:
        raise table.error(
            header.line, "these are the corners of shapes. Save a layer of points, one for a cell."
        )

    if not places.keys() & {"x", "y"}:
        if header and stated:
            axes = [axis for axis in AXES if axis not in given]
            places |= _unique(header, stated, axes, option)
            if "z" not in places and "z" not in given:
                _refuse_possible_depth(table, header, places, option)
        else:
            places |= dict(zip(AXES, _by_position(table, option), strict=False))
    if header:
        others = [
            attribute
            for attribute in attributes
            if attribute not in AXES and attribute not in given
        ]
        free = ["" if k in places.values() else name for k, name in enumerate(header.names)]
        places |= _unique(header, list(map(plain_attribute, free)), others, option)
        if "type" in others and "classification" in free:  # QuPath
            places.setdefault("type", free.index("classification"))
    if not {"x", "y"} <= places.keys() or len(set(places.values())) < len(places):
        raise InputError("name both x and y, and give each attribute a column of its own.", option)

    frames = [places["frame"]] if "frame" in places else []
    if "frame" not in given and header:
        leading = [k for k, axis in enumerate(stated or []) if axis == "frame"]
        frames = [k for k in leading if k not in places.values()] + _frames(header.names, places)
    return Columns(width, _only(attributes, places), frames, header)


def _only(attributes: Sequence[str], places: dict[str, int]) -> dict[str, int]:
    return {attribute: places[attribute] for attribute in attributes if attribute in places}


def _place(header: Heading | None, width: int, name: str | int, option: str) -> int:
    if isinstance(name, str):
        return column_named(header, name, option)
    if not 1 <= name <= width:
        raise InputError(f"there is no column {name}. They count from 1 to {width}.", option)
    return int(name) - 1


def _unique(
    header: Heading, stated: list[str], attributes: list[str], option: str
) -> dict[str, int]:
    places = {}
    for attribute in attributes:
        found = [k for k, each in enumerate(stated) if each == attribute]
        if len(found) > 1:
            first, second = (header.written[k][:60] for k in found[:2])
            example = found[1] + 1 if first == second else f'"{second}"'
            raise InputError(
                f"line {header.line}: {first!r} and {second!r} could both be {attribute}. "
                "Say which columns to use, as in "
                f"{{ {attribute} = {example}{', ...' * (attribute in AXES)} }}.",
                option,
            )
        if found:
            places[attribute] = found[0]
    return places


def _frames(names: Sequence[str], places: dict[str, int]) -> list[int]:
    wanted = [name for name in headers.FRAMES if name != "slice" or "z" not in places]
    found = [k for frame in wanted for k, name in enumerate(names) if name == frame]
    return [k for k in found if k not in places.values()]


def _refuse_possible_depth(
    table: FileRows, header: Heading, places: dict[str, int], option: str
) -> None:
    """A header with no z gives a plane, unless another column could be the depth."""
    names = header.names
    suspects = [k for k, name in enumerate(names) if headers.DEPTH.search(name)]
    strange = [
        k
        for k, name in enumerate(names)
        if k not in places.values()
        and not (plain_attribute(name) or name in LABELS or name in headers.FRAMES)
        and not headers.MEASUREMENT.search(name)
    ]
    if names[places["y"]] == "y" and strange == [places["y"] + 1] and len(names) <= 5:
        suspects += strange
    for k in suspects[:10]:
        values = [table.exactly(row, len(names))[k] for row in table.rows()]
        if parse_number(values[0]) is not None and (len(values) == 1 or len(set(values)) > 1):
            x, y, z = (header.written[each][:60] for each in (places["x"], places["y"], k))
            raise InputError(
                f"line {table.first.line}: the {values[0][:40]} under {z!r} could be a depth. Give "
                f'["{x}", "{y}", "{z}"] if it is, or ["{x}", "{y}"] if the cells lie in a plane.',
                option,
            )


def _by_position(table: FileRows, option: str) -> range:
    """The columns of a file that is bare x and y, or bare x, y and z."""
    line, width, start = table.first.line, filled(table.first.fields), 0
    for heading in table.headings:
        names = heading.names
        if headers.says_nothing(names[names[0] == "" :]):
            start = max(start, names[0] == "")
        elif not heading.commented or names[0] in _FIRST_NAMES:
            shown = ", ".join(repr(name[:40]) for name in heading.written[:12])
            raise InputError(
                f"line {heading.line}: the header ({shown}) does not say which columns are x and "
                'y. Name them, as in { x = "...", y = "..." }'
                + ("." if heading.commented else ", or start the line with # if it is a title."),
                option,
            )
    words = set(re.findall("[a-z]+", table.title.lower()))
    planar = ({"x", "y"} <= words or {"xm", "ym"} <= words) and not words & {"z", "zm"}
    if width - start not in (2, 3) or (planar and width - start == 3):
        raise InputError(
            f"line {line} has {width} values, and no header says which are x, y and z. Name every "
            'column, as in ["type", "x", "y", "z"].',
            option,
        )
    if width == 3 and not start:
        _refuse_labels(table, option)
    return range(start, width)


def _refuse_labels(table: FileRows, option: str) -> None:
    """Three bare columns may be a plane's x and y, beside the cells' numbers or types."""
    texts = [row.fields[:3] for row in islice(table.rows(), 200) if len(row.fields) >= 3]
    rows = [[parse_number(text) for text in row] for row in texts]
    points = [[each for each in row if each is not None] for row in rows if None not in row]
    for k in (0, 2) if len(points) > 1 else ():
        own = [point[k] for point in points]
        rest = [(point[1], point[2 - k]) for point in points]
        # Read as labels, the column must leave every cell a place of its own.
        if not all(each.is_integer() for each in own) or len(set(rest)) < len(rest):
            continue
        measured = all(any(not pair[side].is_integer() for pair in rest) for side in (0, 1))
        counts = own[0] in (0, 1) and all(b == a + 1 for a, b in pairwise(own))
        rises = k == 0 and own[0] > 0 and all(a < b for a, b in pairwise(own))
        pixels = len(own) > 2 and max(map(max, rest)) > 2 * len(own)
        if (counts and (measured or pixels)) or (rises and measured and len(own) > 3):
            meaning, name = "number the rows", "id"
        elif k == 0 and measured and len(own) >= 20 and len(set(own)) <= 5 and min(own) > 0:
            meaning, name = "be the cells' types", "type"
        else:
            continue
        example = f'["{name}", "x", "y"]' if k == 0 else f'["x", "y", "{name}"]'
        raise InputError(
            f"column {k + 1} could {meaning}, or be {AXES[k]}. Name the columns: {example} or "
            '["x", "y", "z"].',
            option,
        )
