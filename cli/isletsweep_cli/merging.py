"""`isletsweep merge`: join the files of a sweep's shards into that of the whole sweep."""

import itertools
import json
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from isletsweep.errors import InputError
from isletsweep.results.exports.loading import read_provenance, read_table
from isletsweep.results.table import Table
from isletsweep_cli import exported
from isletsweep_cli.exits import Exit
from isletsweep_cli.sources import check_out

_SCHEDULING = ("priority", "time_limit")
"""Keys of a spec that change no row. A shard may be run again with more time."""
_OWN = ("shard", "points")
"""Keys that only a shard's provenance has."""
_ENDED = ("done", "failed")
_MOST_PROBLEMS = 20


@dataclass(frozen=True)
class Part:
    """One shard's file."""

    path: Path
    table: Table
    provenance: dict[str, Any]
    number: int
    count: int

    def __str__(self) -> str:
        return f"{self.path} (shard {self.number} of {self.count})"

    def origin(self) -> dict[str, Any]:
        """What all the shards of one sweep have in common."""
        spec, versions = self.provenance["spec"], self.provenance["versions"]
        return {
            "spec": {key: value for key, value in spec.items() if key not in _SCHEDULING},
            "number of shards": self.count,
            "numerics version": versions["numerics"],
            "version of the model's equations": versions.get("equations"),
            "set of points or columns": [self.table.axes, self.table.columns],
        }


def merge(paths: Sequence[Path], out: Path, as_json: bool) -> Exit:
    check_out(out)
    if out.resolve() in {path.resolve() for path in paths}:
        raise InputError(f"{out} is among the files to merge. Write to another.", "--out")
    parts, problems = [], []
    for path in paths:
        try:
            parts.append(_read(path))
        except InputError as error:
            problems.append(str(error))
    if parts:
        parts, foreign = _of_one_sweep(parts)
        problems += [*foreign, *_incomplete(parts)]
    if problems:
        more = [f"and {len(problems) - _MOST_PROBLEMS:,} more."] * (len(problems) > _MOST_PROBLEMS)
        raise InputError("\n".join(problems[:_MOST_PROBLEMS] + more))
    first = min(parts, key=lambda part: part.number)
    provenance = {key: value for key, value in first.provenance.items() if key not in _OWN}
    if used := [part.provenance["used"] for part in parts if "used" in part.provenance]:
        provenance["used"] = {
            key: sorted({x for each in used for x in each[key]}) for key in used[0]
        }
    return exported.save(_joined(parts), provenance | {"sweep": None}, out, as_json)


def _read(path: Path) -> Part:
    if path.suffix.lower() not in (".parquet", ".json"):
        raise InputError(f"{path} is no shard, which is a .parquet or .json file. Leave it out.")
    table, provenance = read_table(path), read_provenance(path)
    if not provenance.get("shard"):
        raise InputError(f"{path} is no shard, but the export of a whole sweep. Leave it out.")
    return Part(path, table, provenance, *provenance["shard"])


def _of_one_sweep(parts: Sequence[Part]) -> tuple[list[Part], list[str]]:
    """The parts of the sweep that most of them belong to, and what is wrong with the others."""
    origins = [json.dumps(part.origin(), sort_keys=True) for part in parts]
    ((usual, _),) = Counter(origins).most_common(1)
    own = [part for part, origin in zip(parts, origins, strict=True) if origin == usual]
    return own, [
        f"{part} is foreign: it has another {_difference(part, own[0])} than {own[0].path}. "
        "Leave it out, or run it again like the others."
        for part, origin in zip(parts, origins, strict=True)
        if origin != usual
    ]


def _difference(part: Part, usual: Part) -> str:
    ours, theirs = usual.origin(), part.origin()
    what = next(_differing(ours, theirs), "spec")
    keys = ", ".join(_differing(ours["spec"], theirs["spec"]))
    return f"spec (in {keys})" if keys else what


def _differing(ours: dict[str, Any], theirs: dict[str, Any]) -> Iterator[str]:
    return (key for key in ours | theirs if ours.get(key) != theirs.get(key))


def _incomplete(parts: Sequence[Part]) -> Iterator[str]:
    count, seen = parts[0].count, dict[int, Part]()
    for part in parts:
        if (earlier := seen.setdefault(part.number, part)) is not part:
            yield f"{part} is repeated: {earlier.path} is that shard too. Give each shard once."
        elif left := part.provenance["points"] - part.table.frame["status"].isin(_ENDED).sum():
            yield (
                f"{part} is unfinished, with {left:,} of its points to go. "
                "Run it again: it carries on."
            )
    if missing := [number for number in range(1, count + 1) if number not in seen]:
        which, them = (
            ("shards {} of {} are", "them") if missing[1:] else ("shard {} of {} is", "it")
        )
        yield (
            f"{which.format(_ranges(missing), count)} missing. A shard writes its file only when "
            f"it has finished, so wait for {them}, or run {them} again to carry on."
        )


def _ranges(numbers: Iterable[int]) -> str:
    """Such as 2,5-7, which is what `sbatch --array` takes."""
    groups = itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    runs = ([number for _, number in group] for _, group in groups)
    return ",".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def _joined(parts: Sequence[Part]) -> Table:
    """Every row, in the order of an unsharded run."""
    shape = parts[0].table
    frames = [part.table.frame for part in parts if len(part.table.frame)]
    frame = pd.concat(frames or [shape.frame], ignore_index=True)
    positions = _positions(replace(shape, frame=frame))
    size = math.prod(map(len, shape.axes.values()))
    if not np.array_equal(np.sort(positions), np.arange(size)):
        raise InputError(
            f"the shards have {len(frame):,} rows, which are not the sweep's {size:,} points once "
            "each. A file was edited, or is of another version. Run the shards again."
        )
    return replace(shape, frame=frame.iloc[np.argsort(positions)].reset_index(drop=True))


def _positions(table: Table) -> NDArray[np.float64]:
    """NaN for a row that is no point of the sweep."""
    positions = np.zeros(len(table.frame))
    for name, values in table.axes.items():
        index = table.frame[name].map({value: at for at, value in enumerate(values)})
        positions = positions * len(values) + index.to_numpy(float)
    return positions
