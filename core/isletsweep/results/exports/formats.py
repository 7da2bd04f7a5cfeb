"""The formats, and what an export holds."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO, Literal

from isletsweep.axes import WHOLE_AXES
from isletsweep.errors import InputError
from isletsweep.results.table import ResultRow, Shape

Format = Literal["csv", "json", "parquet", "nc", "mat"]

MEDIA_TYPES: dict[Format, str] = {
    "csv": "text/csv",
    "json": "application/json",
    "parquet": "application/vnd.apache.parquet",
    "nc": "application/x-netcdf",
    "mat": "application/x-matlab-data",
}
METADATA = "isletsweep"
"""The key, attribute or variable under which a file carries its provenance, as JSON."""
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
"""A spreadsheet runs a cell that starts with one of these."""
_LONGEST_FIELD = 63


@dataclass(frozen=True)
class Export:
    shape: Shape
    provenance: dict[str, Any]
    """The sweep's id, resolved spec, shape and warnings, and the versions of the software."""
    pages: Iterable[Sequence[ResultRow]]


def whole_axes(shape: Shape) -> list[str]:
    """The coordinates that are whole numbers. A model's constant may have the name of one."""
    return [
        name
        for name in WHOLE_AXES
        if name in (*shape.axes, *shape.sampled)
        and not any(isinstance(value, float) for value in shape.axes.get(name, ()))
    ]


def matlab_fields(columns: Sequence[str]) -> dict[str, str]:
    """Each column's field in a MATLAB struct, such as gk_pop1 for gk-pop1."""
    fields = {}
    taken = set(columns)
    for name in columns:
        stem = re.sub(r"^(?![A-Za-z])", "x", re.sub(r"[^A-Za-z0-9_]", "_", name))
        field, number = stem[:_LONGEST_FIELD], 1
        while field != name and field in taken:
            number += 1
            field = f"{stem[: _LONGEST_FIELD - 4]}_{number}"
        taken.add(field)
        fields[name] = field
    return fields


def format_of(path: Path) -> Format:
    for name in MEDIA_TYPES:
        if path.suffix.lower() == f".{name}":
            return name
    suffixes = ", ".join(f".{name}" for name in MEDIA_TYPES)
    raise InputError(f"cannot tell a format from the name {path.name!r}. End it in {suffixes}.")


def check_writable(path: Path) -> None:
    """Find out now, rather than after hours of work."""
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name a file.")
    if not path.parent.is_dir():
        raise InputError(f"the folder {path.parent} does not exist. Make it first.")
    if not os.access(path.parent, os.W_OK):
        raise InputError(f"the folder {path.parent} is not writable. Choose another.")


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Write beside `path` and rename at the end, so that a failure spoils no earlier file."""
    check_writable(path)
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        with partial.open("w+b") as file:
            yield file
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
