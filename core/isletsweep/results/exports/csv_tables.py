"""Read a CSV export. It carries no spec, so its shape is worked out from its rows."""

import csv
import io
import logging
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from isletsweep.arrays import Floats
from isletsweep.axes import AXES, WHOLE_AXES
from isletsweep.errors import InputError
from isletsweep.metrics.behaviour import MOST
from isletsweep.metrics.regimes import is_regime
from isletsweep.metrics.registry import OURS, declared
from isletsweep.metrics.thresholds import REGIMES, Thresholds
from isletsweep.results.columns import column, judge_of
from isletsweep.results.exports.formats import FORMULA_STARTS
from isletsweep.results.table import NETWORK_COLUMNS, TEXT_COLUMNS, Shape, Table

_NEEDED = ("P", "R", "status")
_FLAGS = ("flags", OURS + "flags")
_MISSING = ("", "NA", "NaN", "nan")

log = logging.getLogger(__name__)


def read_csv(text: str) -> tuple[Shape, pd.DataFrame]:
    """The sweep's shape, with the default thresholds, and its rows."""
    frame = _rows(text)
    names = _coordinates(frame)
    frame = frame.drop_duplicates()
    if (again := frame.duplicated(names)).any():
        raise InputError(
            f"line {frame.index[again][0]} gives a second result for one point. "
            "Keep each sweep in a file of its own, with all its columns."
        )
    for name in names:
        if (lacking := frame[name].isna()).any():
            raise InputError(f"line {frame.index[lacking][0]} has no {name}. Export it again.")

    # A sample has one value of each sampled parameter. So has a constant, but always the same.
    sampled = [
        name
        for name in (names if "sample" in names else ())
        if name != "sample"
        and len(frame[["sample", name]].drop_duplicates()) == frame["sample"].nunique()
        and frame[name].nunique() > 1
    ]
    axes = {name: frame[name].unique().tolist() for name in names if name not in sampled}
    refined, coarse = _search(frame, list(axes)) if "sample" not in axes else (None, [])
    shape = Shape(
        axes=axes | ({refined: coarse} if refined else {}),
        sampled=sampled,
        refined=refined,
        columns=list(frame.columns),
        types=[
            f"type {name[-1]}" for name in frame.columns if is_regime(name) and name != "regime"
        ],
        resolved="regime" not in frame or not frame["regime"].eq("unresolved").any(),
    )
    return shape, frame


def _rows(text: str) -> pd.DataFrame:
    """The rows, indexed by their line numbers. A spreadsheet may have saved them again."""
    first, header, delimiter = _header(text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter)

    def records() -> Iterator[list[Any]]:
        for cells in reader:
            if reader.line_num > first and "".join(cells).strip():
                if len(cells) < len(header) or "".join(cells[len(header) :]).strip():
                    raise InputError(
                        f"line {reader.line_num} has {len(cells)} values, but the header names "
                        f"{len(header)}. The file is cut short or was edited: export it again."
                    )
                yield [reader.line_num, *cells[: len(header)]]

    cells = pd.DataFrame(records(), columns=[0, *header]).set_index(0)
    # A column with no name holds the row numbers of pandas or R.
    named = [name for name in header if name]
    if twice := [name for name in named if named.count(name) > 1]:
        raise InputError(f"line {first} names {twice[0]} twice. Export it again.")
    return pd.DataFrame(
        {name: _typed(cells[name], decimal_comma=delimiter != ",") for name in named}
    )


def _header(text: str) -> tuple[int, list[str], str]:
    """The header's line number, its names and its delimiter."""
    for number, line in enumerate(text.split("\n", 20)[:20], start=1):
        for delimiter in ",;\t":
            names = [name.strip() for name in next(csv.reader([line], delimiter=delimiter), [])]
            if {*_NEEDED} <= {*names}:
                while not names[-1]:
                    names.pop()
                return number, names, delimiter
    raise InputError(f"it is no export of isletsweep: no header names {', '.join(_NEEDED)}.")


def _typed(cells: "pd.Series[Any]", *, decimal_comma: bool) -> "pd.Series[Any]":
    name, text = str(cells.name), cells.astype(str).str.strip()
    given = ~text.isin(_MISSING)
    if name == "error":
        guarded = text.str.startswith(tuple(f"'{start}" for start in FORMULA_STARTS))
        return text.mask(guarded, text.str[1:]).where(given)
    if (
        name in TEXT_COLUMNS
        or is_regime(name)
        or (name in _FLAGS and text[given].str.match("[a-z]").all())
    ):
        return text.where(given)
    words = text.isin(AXES[name].words if name in AXES else ())
    digits = (text.str.replace(",", ".") if decimal_comma else text)[given & ~words]
    wrong = digits[~np.isfinite(pd.to_numeric(digits, errors="coerce").to_numpy(float))]
    if len(wrong) == len(digits) and not (_is_outcome(name) or (name in AXES and AXES[name].words)):
        return text.where(given)
    if len(wrong):
        raise InputError(
            f"line {wrong.index[0]} has {text[wrong.index[0]][:40]!r} for {name}, "
            "which is not a plain number. Export it again."
        )
    # to_numeric can be wrong in the last digit.
    numbers: pd.Series[Any] = digits.astype(object).astype(float)
    if name in WHOLE_AXES and not (numbers % 1).any():
        numbers = numbers.astype(int)
    if words.any():
        return numbers.astype(object).reindex(text.index).mask(words, "converged")
    return numbers.reindex(text.index)


def _is_outcome(name: str) -> bool:
    outcomes = (*NETWORK_COLUMNS, "regime", "status", "error", "simulation", *_FLAGS)
    return name in outcomes or is_regime(name) or bool(declared(name))


def _coordinates(frame: pd.DataFrame) -> list[str]:
    """The columns that say which point a row is. An export has them before its results."""
    names = [str(name) for name in frame.columns]
    ours = (name for name in names if name != "cells" and OURS + name not in names)
    # A constant may be named like a metric that not every sweep has, but those never come first.
    usual = (x for x in ours if not ((column := declared(x)) and column.metric.request))
    end = names.index(next(filter(_is_outcome, usual)))
    found = names[: end - 1 if names[end - 1 : end] == ["cells"] else end]

    def points(names: list[str]) -> int:
        return len(frame[names].drop_duplicates()) if names else 1

    # `cells` may be swept, and a column may have been moved. Each counts if it tells rows apart.
    for name in names[len(found) :]:
        if (name == "cells" or not _is_outcome(name)) and points([*found, name]) > points(found):
            found.append(name)
    if not found:
        raise InputError("it has no column of a parameter, such as G. Export it again.")
    return found


def _search(frame: pd.DataFrame, axes: list[str]) -> tuple[str | None, list[float]]:
    """A boundary search's axis and coarse values: its rows are a full grid, then points between."""
    for name in axes:
        at, others = frame[name], [other for other in axes if other != name]
        if at.dtype.kind != "f" or not others or frame.empty:
            continue
        on_every_line = at.map(at.value_counts()) == len(frame[others].drop_duplicates())
        ends = at.isin([at.min(), at.max()])
        added = np.flatnonzero(~on_every_line)
        if added.size and on_every_line[ends].all() and added[0] > np.flatnonzero(ends)[-1]:
            return name, at.iloc[: added[0]].unique().tolist()
    return None, []


def with_thresholds(table: Table, source: str) -> Table:
    """The table with thresholds that give its rows' own regimes: the defaults, if they do."""
    if "regime" not in table.frame:
        return table
    if not np.isnan(column(table, "active_share")).all():
        by_cells = replace(table, rule="cells", onsets=_onsets(table))
        if _mislabelled(by_cells) <= _mislabelled(table):
            table = by_cells
    if not _mislabelled(table):
        return table
    judge = judge_of(table)
    each = [judge.values(f"P{k}") for k in range(1, judge.populations + 1)]
    most, rest = np.fmax.reduce(each), np.fmax.reduce(each[1:])

    def of(values: Floats, *regimes: str) -> Floats:
        return np.asarray(values[table.frame["regime"].isin(regimes).to_numpy()])

    peaks = _between(
        table.thresholds.peaks,
        under=[of(most, "quiescent"), of(rest, "population_1_only")],
        reached=[of(most, "population_1_only", "resonant"), of(rest, "synchronised", "incoherent")],
    )
    peaks = peaks if table.rule == "peaks" else Thresholds.peaks
    synchrony = _between(
        table.thresholds.synchrony,
        under=[of(judge.values("R"), "incoherent")],
        reached=[of(judge.values("R"), "synchronised"), of(judge.values("R2"), "resonant")],
    )
    table = replace(table, thresholds=Thresholds(peaks=peaks, synchrony=synchrony))
    wrong = _mislabelled(table)
    log.warning(
        "%s carries no regime thresholds, and its regimes are not those of the default ones. "
        "Using peaks = %.3g and synchrony = %.3g, which give %s. For the exact boundaries, read "
        "a .parquet export, or give read_table the thresholds.",
        *(
            source,
            peaks,
            synchrony,
            f"{wrong:,} rows another regime" if wrong else "the same regimes",
        ),
    )
    return table


def _mislabelled(table: Table) -> int:
    labels, codes = table.frame["regime"], judge_of(table).codes()
    return int((labels.notna() & (labels != np.array(REGIMES)[codes])).sum())


def _onsets(table: Table) -> Literal["P", "active_share"]:
    """A CSV file does not say if it is of the paper's kind, but then P tells rest from bursting."""
    P, share = column(table, "P"), column(table, "active_share")
    agrees = np.mean(((Thresholds.peaks <= P) == (share >= MOST))[~np.isnan(share)]) >= 0.8
    papers = {*table.axes, *table.sampled} <= {*AXES} - {"junction_loss", "share"}
    return "P" if agrees and papers and "G" in table.columns else "active_share"


def _between(default: float, *, under: list[Floats], reached: list[Floats]) -> float:
    """A threshold that some values are under, and that others reach."""
    low = float(np.nanmax(np.concatenate(under), initial=0))
    high = float(np.nanmin(np.concatenate(reached), initial=np.inf))
    if low < default <= high:
        return default
    return (low + high) / 2 if high < np.inf else float(np.nextafter(low, np.inf))
