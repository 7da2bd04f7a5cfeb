"""The example specs that ship with the package. The first line of each says what it shows."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

from isletsweep.errors import InputError, unknown
from isletsweep.runtime import bundled


@dataclass(frozen=True)
class Example:
    path: Path

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def text(self) -> str:
        return self.path.read_text(encoding="utf-8")

    @property
    def description(self) -> str:
        return self.text.partition("\n")[0].removeprefix("#").strip()

    @property
    def is_sweep(self) -> bool:
        """The others are studies, which run without a database."""
        return "study" not in tomllib.loads(self.text)

    def files(self) -> list[Path]:
        """The spec, and the data files that it names."""
        from isletsweep.sweeps.spec.files import files_in

        spec = tomllib.loads(self.text)
        named = dict.fromkeys(table[key] for _, table, key in files_in(spec))
        return [self.path, *(self.path.with_name(name) for name in named)]


def all_examples() -> dict[str, Example]:
    paths = sorted(bundled.folder("examples").glob("*.toml"), key=lambda path: path.stem)
    return {path.stem: Example(path) for path in paths}


def example(name: str) -> Example:
    known = all_examples()
    if name not in known:
        raise InputError(unknown("example", name, known))
    return known[name]
