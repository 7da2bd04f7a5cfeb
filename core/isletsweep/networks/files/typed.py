"""The types of cell in a file of positions, for a graph that another file gives."""

import inspect
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from isletsweep.errors import InputError
from isletsweep.networks.files.cells import MAX_CELLS, Measured, as_codes, layout_of, read_rows
from isletsweep.networks.files.codes import TypeCode, require
from isletsweep.networks.files.columns import NamedColumns, find_columns
from isletsweep.networks.files.frames import Frame
from isletsweep.networks.files.table import FileRows, text_of
from isletsweep.networks.network import among


def headings_and_types(
    data: bytes, columns: NamedColumns | None, frame: Frame | None, encoding: str | None
) -> tuple[list[str], list[TypeCode]]:
    """The names of the columns that are not read, and each cell's type if the file has them."""
    table = FileRows(text_of(data, encoding, "positions"), "positions")
    found = find_columns(table, columns, "position_columns")
    written = found.header.written if found.header else []
    unread = [name for k, name in enumerate(written) if k not in found.attributes.values()]
    is_typed = "type" in found.attributes
    return unread, read_rows(table, found, frame, None, "type", MAX_CELLS)[2] if is_typed else []


def with_types(read: Callable[..., Measured]) -> Callable[..., Measured]:
    """A reader of graphs that also takes `keep_type` and `populations`."""

    def typed(
        data: bytes,
        *,
        keep_type: TypeCode | Sequence[TypeCode] | None = None,
        populations: Sequence[TypeCode] | None = None,
        **options: Any,
    ) -> Measured:
        network = read(data, **options).network
        if keep_type is None and populations is None:
            return Measured(network, None)
        given = map(options.get, ("positions", "position_columns", "frame", "encoding"))
        if not (types := headings_and_types(*given)[1] if options.get("positions") else []):  # type: ignore[arg-type]
            raise InputError(
                'needs `positions` with a column "type". Name one in `position_columns`.',
                "populations" if keep_type is None else "keep_type",
            )
        if keep_type is not None:
            require(keep := as_codes(keep_type, "keep_type"), Counter(types), "keep_type")
            network = among(network, np.array([each in keep for each in types]))
            types = [each for each in types if each in keep]
        return Measured(network, None if populations is None else layout_of(types, populations))

    own = [*inspect.signature(typed).parameters.values()][1:3]
    signature = inspect.signature(read)
    vars(typed)["__signature__"] = signature.replace(
        parameters=[*signature.parameters.values(), *own]
    )
    return typed
