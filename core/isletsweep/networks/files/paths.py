"""Read a network from a path, for use without a spec."""

from pathlib import Path
from typing import Any

from isletsweep.errors import InputError, unknown
from isletsweep.networks.files import READERS, Measured


def read_network(file: str | Path, *, kind: str, **options: Any) -> Measured:
    """The network, and the layout if the file gives one. Takes the keys of a spec's `network`."""
    if kind not in READERS:
        raise InputError(unknown("kind of file", kind, READERS), "kind")
    if options.get("positions"):
        options["positions"] = Path(options["positions"]).read_bytes()
    return READERS[kind](Path(file).read_bytes(), **options)
