"""From a file, a request body or a dict to a checked Spec."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from isletsweep import limits
from isletsweep.errors import InputError
from isletsweep.results.exports.loading import is_export, read_provenance
from isletsweep.sweeps.spec import syntax as syntaxes
from isletsweep.sweeps.spec.files import files_in, types_in
from isletsweep.sweeps.spec.lines import locate
from isletsweep.sweeps.spec.model import is_model_file
from isletsweep.sweeps.spec.networks import File
from isletsweep.sweeps.spec.problems import SpecError, problems_of
from isletsweep.sweeps.spec.schema import Spec, as_stored
from isletsweep.sweeps.spec.syntax import Syntax
from isletsweep.text import decode

_BY_SUFFIX: dict[str, Syntax] = {".json": "json", ".toml": "toml", ".yaml": "yaml", ".yml": "yaml"}


@contextmanager
def reported(text: str = "") -> Iterator[None]:
    """Raise whatever is wrong with a spec as a SpecError, with its line in `text`."""
    try:
        yield
    except (InputError, ValidationError) as error:
        raise SpecError([locate(each, text) for each in problems_of(error)]) from None


def validate_spec(document: Any, *, folder: Path | None = None) -> Spec:
    """Check plain values. Files that they name are read from `folder`, if one is given."""
    with reported():
        if not isinstance(document, Mapping):
            raise InputError("a spec is a table of keys and values, with at least parameters.")
        return Spec.model_validate(with_files(document, folder) if folder else dict(document))


def parse_spec(data: bytes, syntax: Syntax | None = None) -> Spec:
    """Check a request's body. No path that it names is opened."""
    with reported():
        text = decode(data)
    with reported(text):
        return validate_spec(syntaxes.parse(text, syntax or syntaxes.guess_syntax(text)))


def read_document(path: Path) -> tuple[Any, str]:
    """A JSON, TOML or YAML file's values, and its text."""
    with reported():
        text = decode(_read(path, limits.BODY_BYTES))
    with reported(text):
        syntax = _BY_SUFFIX.get(path.suffix.lower()) or syntaxes.guess_syntax(text)
        return syntaxes.parse(text, syntax), text


def load_spec(path: str | Path) -> Spec:
    """Read a spec and the files that it names, which are relative to it; or an export's spec."""
    if is_export(Path(path)):
        return validate_spec(as_stored(read_provenance(Path(path)).get("spec")))
    document, text = read_document(Path(path))
    with reported(text):
        return validate_spec(document, folder=Path(path).parent)


def with_files(document: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """A copy in which each file's content stands in place of its path."""
    copy = _opened(document)
    if types := types_in(copy):
        copy["types"] = [_opened(each) if isinstance(each, Mapping) else each for each in types]
    for section, table, key in (*files_in(copy), ("points", copy.get("points"), "file")):
        if isinstance(table, dict) and isinstance(name := table.get(key), str | Path):
            table[key] = _file(folder / name, f"{section}.{key}")
    return copy


def _opened(table: Mapping[str, Any]) -> dict[str, Any]:
    """A copy whose tables can be changed, and whose model is a table if it names a file."""
    copy = {key: dict(x) if isinstance(x, Mapping) else x for key, x in table.items()}
    if is_model_file(copy.get("model")):
        copy["model"] = {"file": copy["model"]}
    return copy


def _file(path: Path, field: str) -> dict[str, Any]:
    return File.of(path.name, _read(path, limits.FILE_BYTES, field)).model_dump(exclude_none=True)


def _read(path: Path, limit: int, field: str | None = None) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read {path}: {cause}. Check the path.", field) from None
    if len(content) > limit:
        raise InputError(f"{path} is larger than the limit of {limit // limits.MB} MB.", field)
    return content


def json_schema() -> dict[str, Any]:
    """The schema of a spec on disk, where a path may stand for a file."""
    schema = Spec.model_json_schema()
    path = {"type": "string", "description": "A path, relative to the spec."}
    table = {"type": "object", "properties": {"file": path}, "required": ["file"]}
    schema["properties"]["points"]["anyOf"].append(table)
    schema["$defs"]["File"] = {"anyOf": [path, schema["$defs"]["File"]]}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
