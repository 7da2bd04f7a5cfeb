"""Move a spec's bulk (files, layouts, initial states) into blobs, each of which is stored once."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from isletsweep.errors import InputError
from isletsweep.sweeps.spec import Spec
from isletsweep.sweeps.spec.files import files_in, part
from isletsweep.sweeps.spec.model import ModelFile
from isletsweep.sweeps.spec.networks import File
from isletsweep.sweeps.spec.schema import as_stored
from isletsweep.sweeps.tasks.inputs import Blobs, canonical, fetch, keep

_LISTS = (("network", "layouts"), ("simulation", "initial_states"))


@dataclass(frozen=True)
class Bulk:
    """A spec's blobs, and which of its fields each stands for."""

    blobs: Blobs
    lists: Mapping[str, list[str]]
    """The digests of the layouts and of the initial states."""
    files: Mapping[tuple[str, str], str]
    """Each file's digest, by its section and key."""


def bulk_of(spec: Spec) -> Bulk:
    blobs: dict[str, bytes] = {}
    lists, files = {}, {}
    for section, name in _LISTS:
        if each := getattr(getattr(spec, section), name):
            lists[name] = [keep(blobs, canonical(one).encode()) for one in each]
    for section, table, name in files_in(spec):
        try:
            files[section, name] = keep(blobs, part(table, name).content())
        except InputError as error:
            raise InputError(error.message, f"{section}.{name}") from None
    return Bulk(blobs, lists, files)


def pack(spec: Spec, bulk: Bulk) -> dict[str, Any]:
    """The spec as it is stored, with a digest in place of each blob."""
    document: dict[str, Any] = spec.document()
    for section, name in _LISTS:
        if name in bulk.lists:
            document[section][name] = bulk.lists[name]
    for section, table, name in files_in(document):
        table[name] = {"name": table[name]["name"], "digest": bulk.files[section, name]}
    return document


def unpack(stored: Mapping[str, Any], blobs: Blobs) -> tuple[Spec, Bulk]:
    document = json.loads(json.dumps(stored))
    lists, files = {}, {}
    for section, name in _LISTS:
        if each := document[section].get(name):
            lists[name] = each
            document[section][name] = [json.loads(fetch(blobs, one)) for one in each]
    for section, table, name in files_in(document):
        files[section, name] = digest = table[name]["digest"]
        table[name] = File.of(table[name]["name"], fetch(blobs, digest))
    if isinstance(document.get("model"), dict):
        document["model"] = ModelFile.stored(document)
    return Spec.model_validate(as_stored(document)), Bulk(blobs, lists, files)
