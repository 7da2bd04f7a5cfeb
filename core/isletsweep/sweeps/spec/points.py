"""The spec's `points`: a table that lists them outright.

Each of its columns is put in its own section as a choice among its values, so that it passes the
checks of any axis. The table then takes the place of a hypercube's draws.
"""

import csv
import io
import re
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field

from isletsweep import limits
from isletsweep.axes import AXES
from isletsweep.errors import InputError
from isletsweep.sweeps.spec.networks import KINDS, File
from isletsweep.sweeps.spec.ranges import Scalar, domain_of, scalar
from isletsweep.sweeps.spec.section import Text
from isletsweep.sweeps.spec.targets import pick_text
from isletsweep.text import decode

Points = Annotated[list[dict[Text, Scalar]], Field(max_length=limits.SAMPLES, fail_fast=True)]


def section_of(name: str, document: Mapping[str, Any]) -> str | None:
    """Where a column belongs. None for `layout`, which numbers the network's `layouts`."""
    network = document.get("network")
    network = network if isinstance(network, dict) else {}
    kind = KINDS.get(str(network.get("kind", "hcp")))
    if kind and name in kind.sweepable:
        return "network"
    if name == "layout" and network.get("layouts"):
        return None
    picking = (key for key in ("silence", "target") if document.get(key) is not None)
    return next(picking, "parameters") if name in ("share", "pick") else "parameters"


def spread_out(document: dict[str, Any]) -> dict[str, Any]:
    """A copy with a list for `points`, and with each column in its section."""
    points = document["points"]
    if isinstance(points, dict) and points.keys() == {"file"}:
        points = _read(points["file"])
    if not (isinstance(points, list) and points and all(isinstance(p, dict) for p in points)):
        raise InputError(
            'expected a list of tables, such as [{ G = 0.5 }], or { file = "points.csv" }.',
            "points",
        )
    limits.check("points", len(points), limits.SAMPLES, "Split the table.", "points")
    if not points[0]:
        raise InputError("is empty. Give it a value, such as G = 0.5.", "points[0]")
    points = [dict(point) for point in points]
    copy = document | {"points": points}
    for number, point in enumerate(points):
        if odd := sorted(map(str, point.keys() ^ points[0].keys())):
            message = f"and points[0] differ in {odd[0][:80]}. Give every point the same keys."
            raise InputError(message, f"points[{number}]")
    for name in points[0]:
        section = section_of(name, document)
        values = [_value(name, section, point[name], at) for at, point in enumerate(points)]
        if name == "pick":
            for point, value in zip(points, values, strict=True):
                point[name] = value
        if section and isinstance(table := copy.get(section, {}), dict):
            if name in table:
                raise InputError("is also in points. Remove one of them.", f"{section}.{name}")
            copy[section] = table | {name: {"choice": list(dict.fromkeys(values))}}
    return copy


def gathered(document: dict[str, Any]) -> dict[str, Any]:
    """Undo `spread_out`."""
    for name in document["points"][0]:
        if section := section_of(name, document):
            del document[section][name]
    return document


def _value(name: str, section: str | None, given: Any, number: int) -> Any:
    """The other checks name a column, and this one the point."""
    try:
        if name == "pick" and section != "parameters":
            return pick_text(given)
        value = scalar(given)
        is_declared = name in AXES and (section != "parameters" or AXES[name].purpose == "repeat")
        if section is None or name in ("G", "g_coup") or (is_declared and name != "radius"):
            return domain_of(name).value(value)
        return value
    except InputError as error:
        raise InputError(error.message, f"points[{number}].{name[:80]}") from None


def _read(file: Any) -> list[dict[str, Any]]:
    """A CSV file with a header. A spreadsheet, pandas or R may have written it."""
    try:
        if isinstance(file, str):
            raise InputError("the server never opens a path. Give the points as a list.")
        text = decode(File.model_validate(file).content()).strip("\r\n")
        delimiter = max(",;\t", key=text.partition("\n")[0].count)
        reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, strict=True)
        lines = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
        (_, header), *rows = [line for line in lines if any(line[1])] or [(0, [])]
        if twice := [name for name in header if name and header.count(name) > 1]:
            raise InputError(f"the header names {twice[0][:80]} twice. Remove one.")
        if not rows or any(isinstance(_typed(name, ","), float) for name in header):
            raise InputError("needs a header that names each column, and a line for each point.")
        if delimiter == ";" and all(re.search(rf"\d\{mark}\d", text) for mark in ",."):
            raise InputError("has numbers with commas and with points. Use only decimal points.")
        for line, cells in rows:
            if len(cells) != len(header):
                counts = f"{len(cells)} values, but the header has {len(header)}"
                raise InputError(f"line {line} has {counts}. Write decimals with a point.")
    except (InputError, csv.Error) as error:
        raise InputError(getattr(error, "message", str(error)), "points.file") from None
    # A column with no name holds the row numbers of pandas or R.
    pairs = (zip(header, cells, strict=True) for _, cells in rows)
    return [{name: _typed(cell, delimiter) for name, cell in row if name} for row in pairs]


def _typed(cell: str, delimiter: str) -> float | str:
    try:
        return float(cell.replace(",", ".") if delimiter == ";" else cell.replace("_", "?"))
    except ValueError:
        return cell
