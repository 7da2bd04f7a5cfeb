"""A table as a DataFrame and back, so that whatever takes a table takes its rows too."""

from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Protocol, TypeAlias

from pydantic import TypeAdapter

from isletsweep.errors import InputError
from isletsweep.results.exports.formats import METADATA
from isletsweep.results.exports.loading import read_table, table_of_csv
from isletsweep.results.plane import ascending
from isletsweep.results.table import COUNT_COLUMNS, Shape, Table

if TYPE_CHECKING:
    import pandas as pd


class HasTable(Protocol):
    def table(self) -> Table: ...


Rows: TypeAlias = "Table | HasTable | pd.DataFrame | str | PathLike[str]"
"""A table, a sweep, some of its rows, or the path of its export."""


def to_frame(table: Table) -> "pd.DataFrame":
    frame = table.frame.astype(dict.fromkeys(COUNT_COLUMNS, "Int64"))
    # As text, since pandas copies these at every step.
    shape = TypeAdapter(Shape).dump_json(table, exclude={"frame"}).decode()
    frame.attrs |= {"units": dict(table.units), METADATA: shape}
    return frame


def as_table(given: Rows) -> Table:
    import pandas as pd

    if isinstance(given, Table):
        return given
    if isinstance(given, str | PathLike):
        return read_table(Path(given))
    if isinstance(given, pd.DataFrame):
        return _of_frame(given)
    if not callable(getattr(given, "table", None)):
        wanted = "a sweep, its table, a DataFrame of its rows, or an export's path"
        raise InputError(f"expected {wanted}, not a {type(given).__name__}.", "table")
    return given.table()


def _of_frame(frame: "pd.DataFrame") -> Table:
    """Rows that have lost their sweep's shape, or are of several sweeps, are read as a CSV file."""
    frame = frame.reset_index(drop=not any(frame.index.names))
    if frame.empty:
        raise InputError("has no rows. Check its filter.", "table")
    units = frame.attrs.get("units", {})
    if METADATA in frame.attrs:
        shape = TypeAdapter(Shape).validate_json(frame.attrs[METADATA])
        if {*shape.columns} <= {*frame.columns} and not frame.duplicated([*shape.axes]).any():
            axes = {}
            for name, listed in shape.axes.items():
                present = {*frame[name].tolist()}
                kept = [value for value in listed if value in present]
                is_known = len(kept) == len(present) or name == shape.refined
                axes[name] = kept if is_known else ascending(present)
            counts = dict.fromkeys({*COUNT_COLUMNS} - {*axes, *shape.sampled}, float)
            return replace(shape, axes=axes, units=units).holding(frame.astype(counts))
    try:
        return replace(table_of_csv(frame.to_csv(index=False), "The DataFrame"), units=units)
    except InputError as error:
        raise InputError(f"these are not whole rows of one sweep: {error}", "table") from None
