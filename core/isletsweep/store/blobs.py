"""Supplied files, layouts and initial states, each stored once under the digest of its content.

A sweep's spec says which blobs it needs. The links in `sweep_blobs` only repeat that, and a restore
that went wrong can lose them, so nothing is read or dropped on their word alone.
"""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from sqlalchemy import Connection, delete, exists, select

from isletsweep.errors import ConflictError
from isletsweep.store.dialects import among, insert, insert_new
from isletsweep.store.tables import blobs, sweep_blobs, sweeps

_LISTS_OF_DIGESTS = ("layouts", "initial_states")


def keep(connection: Connection, sweep_id: str, contents: Mapping[str, bytes]) -> None:
    """Store those that are not there yet, and link all of them to the sweep."""
    if contents:
        rows = [{"digest": digest, "content": content} for digest, content in contents.items()]
        connection.execute(insert(connection, blobs).on_conflict_do_nothing(), rows)
        _link(connection, sweep_id, contents)


def read(connection: Connection, digests: Collection[str]) -> dict[str, bytes]:
    found = connection.execute(select(blobs).where(among(blobs.c.digest, list(digests))))
    contents = {row.digest: row.content for row in found}
    if missing := set(digests) - set(contents):
        raise ConflictError(
            f"the database has lost {len(missing)} of the files, layouts or initial states that "
            "came with this sweep. Run or submit its spec again, which stores them anew and "
            "reuses its results, or restore a backup."
        )
    return contents


def of_spec(connection: Connection, spec: Mapping[str, Any]) -> dict[str, bytes]:
    return read(connection, set(_named_in(spec)))


def drop_unused(connection: Connection) -> None:
    linked = exists().where(sweep_blobs.c.digest == blobs.c.digest)
    if loose := set(connection.scalars(select(blobs.c.digest).where(~linked))):
        for sweep_id, spec in connection.execute(select(sweeps.c.id, sweeps.c.spec)).all():
            if needed := loose.intersection(_named_in(spec)):
                _link(connection, sweep_id, needed)
        connection.execute(delete(blobs).where(~linked))


def _link(connection: Connection, sweep_id: str, digests: Collection[str]) -> None:
    links = [{"sweep_id": sweep_id, "digest": digest} for digest in digests]
    insert_new(connection, sweep_blobs, links)


def _named_in(section: Mapping[str, Any]) -> Iterator[str]:
    for name, value in section.items():
        if isinstance(value, dict):
            yield from _named_in(value)
        elif name == "types" and isinstance(value, list):
            yield from (digest for each in value for digest in _named_in(each))
        elif name == "digest" and isinstance(value, str) and "name" in section:
            yield value
        elif name in _LISTS_OF_DIGESTS and isinstance(value, list):
            yield from (each for each in value if isinstance(each, str))
