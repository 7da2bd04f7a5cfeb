"""Write an export. CSV, JSON and Parquet take one page of rows at a time."""

import csv
import io
import json
import tempfile
from collections.abc import Iterator
from typing import Any, BinaryIO

from isletsweep.results.exports.formats import (
    FORMULA_STARTS,
    METADATA,
    Export,
    Format,
    matlab_fields,
    whole_axes,
)
from isletsweep.results.table import COUNT_COLUMNS, ResultRow, text_columns

_CHUNK_BYTES = 2**20


def stream(export: Export, format: Format) -> Iterator[bytes]:
    if format == "csv":
        yield from _csv(export)
    elif format == "json":
        yield from _json(export)
    else:
        with tempfile.TemporaryFile() as wrapper:
            # On Windows and Cygwin the file itself is an attribute, and SciPy takes only that.
            file: Any = getattr(wrapper, "file", wrapper)
            {"parquet": _parquet, "nc": _netcdf, "mat": _matlab}[format](export, file)
            file.seek(0)
            yield from iter(lambda: file.read(_CHUNK_BYTES), b"")


def _csv(export: Export) -> Iterator[bytes]:
    def lines(rows: Any) -> bytes:
        csv.writer(text := io.StringIO(), lineterminator="\n").writerows(rows)
        return text.getvalue().encode()

    def cells(row: ResultRow) -> Any:
        # A failure's reason is the only free text, and a spreadsheet must not run it.
        if (row["error"] or "").startswith(FORMULA_STARTS):
            row = row | {"error": "'" + row["error"]}
        return [row[name] for name in export.shape.columns]

    yield lines([export.shape.columns])
    for page in export.pages:
        yield lines(map(cells, page))


def _json(export: Export) -> Iterator[bytes]:
    yield f'{{"{METADATA}": {json.dumps(export.provenance)},\n"rows": ['.encode()
    separator = "\n"
    for page in filter(None, export.pages):
        yield (separator + ",\n".join(map(json.dumps, page))).encode()
        separator = ",\n"
    yield b'\n],\n"next": null}\n'  # So that it also reads as the one and last page.


def _parquet(export: Export, file: BinaryIO) -> None:
    import pyarrow as pa
    import pyarrow.parquet as pq

    shape, text = export.shape, _text_columns(export)
    whole = {*COUNT_COLUMNS, *whole_axes(shape)}
    types = {
        name: pa.string() if name in text else pa.int64() if name in whole else pa.float64()
        for name in shape.columns
    }
    schema = pa.schema(types, metadata={METADATA: json.dumps(export.provenance)})
    with pq.ParquetWriter(file, schema, compression="zstd") as writer:
        for page in export.pages:
            columns = {name: [row[name] for row in page] for name in shape.columns}
            if "swaps" in text:
                columns["swaps"] = list(map(str, columns["swaps"]))
            writer.write_table(pa.table(columns, schema=schema))


def _netcdf(export: Export, file: BinaryIO) -> None:
    from isletsweep.results.exports.datasets import to_dataset

    dataset = to_dataset(export.shape.filled(export.pages), export.provenance)
    # NetCDF 3, which SciPy writes and MATLAB's ncread opens, has no 64-bit integers.
    for name, coordinate in dataset.coords.items():
        if coordinate.dtype.kind == "i" and coordinate.size and coordinate.max() >= 2**31:
            dataset.coords[name] = coordinate.astype(float)
    file.write(dataset.to_netcdf(engine="scipy"))


def _matlab(export: Export, file: BinaryIO) -> None:
    from scipy.io import savemat

    frame, text = export.shape.filled(export.pages).frame, _text_columns(export)
    columns = {
        field: frame[name].fillna("").astype(str).to_numpy(object)
        if name in text
        else frame[name].to_numpy(float)
        for name, field in matlab_fields(export.shape.columns).items()
    }
    contents = {"results": columns, METADATA: json.dumps(export.provenance)}
    savemat(file, contents, oned_as="column", do_compression=True, long_field_names=True)


def _text_columns(export: Export) -> set[str]:
    """A column has one type, so swaps are text in a sweep where one of them is "converged"."""
    spec = export.provenance["spec"]
    swaps = spec["parameters"].get("swaps", [each.get("swaps") for each in spec.get("points", ())])
    listed = swaps.get("choice", ()) if isinstance(swaps, dict) else swaps
    mixed = "converged" in (listed if isinstance(listed, list) else [listed])
    worded = {name for name, values in export.shape.axes.items() if isinstance(values[0], str)}
    if {"target", "silence"} & spec.keys():
        worded.add("pick")
    return {*text_columns(export.shape), *worded, *(["swaps"] if mixed else [])}
