"""Read an export back: its spec, to repeat the sweep, or its rows, to analyse them."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic import TypeAdapter

from isletsweep.errors import InputError
from isletsweep.metrics.registry import spelt
from isletsweep.metrics.thresholds import Thresholds
from isletsweep.results.exports.formats import METADATA, format_of, matlab_fields, whole_axes
from isletsweep.results.table import ResultRow, Shape, Table, text_columns
from isletsweep.text import decode

if TYPE_CHECKING:
    import pandas as pd

_PAGE = 50_000


def is_export(path: Path) -> bool:
    """A JSON export is told from a JSON spec by its first key."""
    if path.suffix.lower() != ".json":
        return path.suffix.lower() in (".csv", ".parquet", ".nc", ".mat")
    try:
        with path.open("rb") as file:
            return file.read(200).lstrip(b"{ \t\r\n").startswith(f'"{METADATA}"'.encode())
    except OSError:
        return False


def read_provenance(path: Path) -> dict[str, Any]:
    format = format_of(path)
    with _explained(path):
        if format == "json":
            return dict(json.loads(path.read_bytes())[METADATA])
        if format == "parquet":
            from pyarrow.parquet import read_schema

            return dict(json.loads(read_schema(path).metadata[METADATA.encode()]))
        if format == "nc":
            import xarray

            with xarray.open_dataset(path, engine="scipy") as dataset:
                return dict(json.loads(dataset.attrs[METADATA]))
        if format == "mat":
            from scipy.io import loadmat

            return dict(json.loads(loadmat(path, variable_names=[METADATA])[METADATA][0]))
    raise InputError("a CSV file carries no spec. Use a .json, .parquet, .nc or .mat export.")


def read_table(path: str | Path, *, thresholds: Thresholds | None = None) -> Table:
    """An export in any format, as the Table that grids, boundaries and figures take.

    A CSV file carries no spec, so it has no units, and its axes are worked out from its rows.
    `thresholds` are those for its grids and boundaries, with `peaks` scaled to the sweep's window.
    A `peaks` of your own asks for the rule "peaks".
    """
    path = Path(path)
    read = {"json": _json, "parquet": _parquet, "nc": _netcdf, "mat": _matlab}
    format = format_of(path)
    with _explained(path):
        table = _csv(path, thresholds) if format == "csv" else read[format](path)
    if thresholds:
        own = thresholds.peaks in (table.thresholds.peaks, Thresholds.peaks)
        ruled = table if own else replace(table, rule="peaks", onsets="P")
        return replace(ruled, thresholds=thresholds)
    return table


def table_of_csv(text: str, source: str | None) -> Table:
    """With a `source` to name in a warning, it gets the thresholds that give its regimes."""
    from isletsweep.results.exports.csv_tables import read_csv, with_thresholds

    table = _table(*read_csv(text))
    return with_thresholds(table, source) if source else table


def _csv(path: Path, thresholds: Thresholds | None) -> Table:
    try:
        return table_of_csv(decode(path.read_bytes()), None if thresholds else str(path))
    except InputError as error:
        raise InputError(f"cannot read {path}: {error}") from None


def _json(path: Path) -> Table:
    content = json.loads(path.read_bytes())
    return _shape(content[METADATA]).filled([content["rows"]])


def _parquet(path: Path) -> Table:
    from pyarrow.parquet import read_table as read_parquet

    return _table(_shape(read_provenance(path)), read_parquet(path).to_pandas())


def _netcdf(path: Path) -> Table:
    import xarray

    with xarray.open_dataset(path, engine="scipy", decode_timedelta=False) as dataset:
        frame = dataset.to_dataframe(dim_order=dataset["status"].dims).reset_index()
    # A dataset has a place for every point, even one that is not planned yet.
    return _table(_shape(read_provenance(path)), frame[frame["status"].fillna("") != ""])


def _matlab(path: Path) -> Table:
    import pandas as pd
    from scipy.io import loadmat

    shape, fields = _shape(read_provenance(path)), loadmat(path)["results"][0, 0]
    columns = {name: fields[field].ravel() for name, field in matlab_fields(shape.columns).items()}
    for name, cells in columns.items():
        if cells.dtype == object:
            columns[name] = ["".join(cell) for cell in cells]
    return _table(shape, pd.DataFrame(columns))


def _table(shape: Shape, frame: "pd.DataFrame") -> Table:
    """Formats differ in how they keep whole numbers, mixed columns and what is missing."""
    whole = whole_axes(shape)

    def values(part: "pd.DataFrame", name: str) -> list[Any]:
        cells = [None if each != each or each == "" else each for each in part[name].tolist()]
        if name == spelt("flags", shape.columns) and name in text_columns(shape):
            measured = part[spelt("active_share", shape.columns)].notna()
            return [
                each or "" if known else None for each, known in zip(cells, measured, strict=True)
            ]
        if name in whole:
            return [each if each == "converged" else int(each) for each in cells]  # type: ignore[arg-type]
        return cells

    def page(part: "pd.DataFrame") -> list[ResultRow]:
        columns = (values(part, name) for name in shape.columns)
        return [dict(zip(shape.columns, row, strict=True)) for row in zip(*columns, strict=True)]

    return shape.filled(page(frame.iloc[at : at + _PAGE]) for at in range(0, len(frame), _PAGE))


def _shape(provenance: dict[str, Any]) -> Shape:
    return TypeAdapter(Shape).validate_python(provenance["shape"])


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    # Each library has its own errors for a damaged file, and none of them says what to do.
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        cause = getattr(error, "strerror", None) or "it is damaged, or is no export of isletsweep"
        raise InputError(f"cannot read {path}: {cause}.") from None
