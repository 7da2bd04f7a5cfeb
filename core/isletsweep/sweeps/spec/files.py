"""Where a spec holds files."""

from collections.abc import Iterator, Mapping
from typing import Any

from isletsweep.sweeps.spec.networks import FILE_KEYS

_FILES = (("model", "file"), ("cells", "table"), *(("network", key) for key in FILE_KEYS))


def part(table: Any, key: str) -> Any:
    """Of a Section or of plain values, and None if it has none."""
    return table.get(key) if isinstance(table, Mapping) else getattr(table, key, None)


def types_in(spec: Any) -> list[Any]:
    types = part(spec, "types")
    return [*types] if isinstance(types, list | tuple) else []


def files_in(spec: Any) -> Iterator[tuple[str, Any, str]]:
    """Each one's section by name, that section, and its key there."""
    places = [(name, part(spec, name), key) for name, key in _FILES]
    for k, each in enumerate(types_in(spec)):
        places.append((f"types[{k}].model", part(each, "model"), "file"))
    return (place for place in places if part(*place[1:]) is not None)
