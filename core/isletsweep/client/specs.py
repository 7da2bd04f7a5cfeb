"""A spec as a user gives it: a dict, a file, or an example's name."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from isletsweep.errors import InputError, unknown
from isletsweep.sweeps.examples import all_examples

if TYPE_CHECKING:
    from isletsweep.sweeps.planning.plan import Plan
    from isletsweep.sweeps.planning.preview import SurveyedNetwork

SpecSource = Mapping[str, Any] | str | Path


def find_spec(named: Path) -> Path:
    """A file of that name comes first, and then an example."""
    if named.is_file() or named.suffix or len(named.parts) != 1:
        return named
    known = all_examples()
    if named.name in known:
        return known[named.name].path
    raise InputError(f"there is no such file, and an {unknown('example', named.name, known)}")


def as_json(spec: SpecSource) -> str:
    """The spec, with the content of each file that it names."""
    from isletsweep.sweeps.spec.documents import load_spec, with_files

    if isinstance(spec, Mapping):
        return json.dumps(with_files(spec, Path()), default=_plain)
    return json.dumps(load_spec(_path(spec)).document())


def surveyed(spec: SpecSource) -> "tuple[Plan, list[SurveyedNetwork]]":
    """Check a spec, and plan it. An error in a file gives its line."""
    from isletsweep.results.exports.loading import is_export
    from isletsweep.sweeps.planning.survey import survey
    from isletsweep.sweeps.spec.documents import load_spec, read_document, reported, validate_spec

    path = None if isinstance(spec, Mapping) else _path(spec)
    document, text = read_document(path) if path and not is_export(path) else (spec, "")
    if isinstance(document, Mapping) and "study" in document:
        raise InputError("a study is no sweep. Run it with the command `isletsweep run`.", "study")
    checked = load_spec(path) if path else validate_spec(json.loads(as_json(spec)))
    with reported(text):
        return survey(checked)


def _path(spec: object) -> Path:
    if not isinstance(spec, str | Path):
        raise InputError(
            f"a spec is a dict, a path or an example's name, not a {type(spec).__name__}."
        )
    return find_spec(Path(spec).expanduser())


def _plain(value: Any) -> Any:
    """DataFrames, NumPy arrays and scalars, and ranges, as JSON values."""
    if hasattr(value, "to_dict") and hasattr(value, "columns"):
        return value.to_dict("records")
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, range):
        return list(value)
    raise InputError(f"a spec cannot hold a {type(value).__name__}. Use numbers, lists and dicts.")
