"""A table as an xarray Dataset, with one dimension for each axis."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

from isletsweep.results.columns import measured
from isletsweep.results.exports.formats import METADATA
from isletsweep.results.table import Table, text_columns


def to_dataset(table: Table, provenance: Mapping[str, Any]) -> xr.Dataset:
    """Missing numbers are NaN and missing text is empty.

    A hypercube's sampled parameters lie along `sample`. A boundary search is no grid, so its one
    dimension is `point`.
    """
    frame = table.frame
    if table.refined:
        axes = {"point": np.arange(len(frame))}
        places, along = (axes["point"],), dict.fromkeys(table.axes, "point")
    else:
        axes = {name: _array(list(values)) for name, values in table.axes.items()}
        places = tuple(  # type: ignore[assignment]
            frame[name].map({value: at for at, value in enumerate(values)}).to_numpy(int)
            for name, values in table.axes.items()
        )
        along = dict.fromkeys(table.sampled, "sample")

    dataset = xr.Dataset(coords=axes, attrs={"title": table.name, METADATA: json.dumps(provenance)})
    for name in frame.columns:
        if name in along:
            once = frame if table.refined else frame.drop_duplicates("sample")
            size = len(axes[along[name]])
            values = _array(once[name].tolist())
            dataset.coords[name] = along[name], _spread(values, (np.arange(len(once)),), (size,))
        elif name not in axes:
            column = frame[name]
            values = (
                column.fillna("").to_numpy(object)
                if name in text_columns(table)
                else column.to_numpy()
            )
            dataset[name] = list(axes), _spread(values, places, tuple(map(len, axes.values())))
        if name in table.units:
            dataset[name].attrs["units"] = table.units[name]
    for name, (metric, _) in measured(table).items():
        dataset[name].attrs["description"] = metric.definition
    return dataset


def _array(values: list[Any]) -> np.ndarray:
    text = any(isinstance(value, str) for value in values)
    return np.array([str(value) for value in values], object) if text else np.array(values)


def _spread(
    values: np.ndarray, places: tuple[np.ndarray, ...], shape: tuple[int, ...]
) -> np.ndarray:
    """Put values in their places. Points that are not planned yet stay missing."""
    if values.size == np.prod(shape):
        full = np.empty(shape, values.dtype)
    else:
        full = np.full(shape, "", object) if values.dtype == object else np.full(shape, np.nan)
    full[places] = values
    return full
