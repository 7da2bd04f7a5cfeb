"""People's tokens. Each is random and long, so a plain hash of it is safe to store."""

import hashlib
import re
import secrets
from dataclasses import dataclass, field
from datetime import datetime

from sqlalchemy import delete, select, update

from isletsweep.errors import InputError, NotFoundError, unknown
from isletsweep.store.database import Database, moment
from isletsweep.store.dialects import now
from isletsweep.store.tables import tokens
from isletsweep.sweeps.status import ADMIN

ROLES = ("reader", "member", "admin")
NAME = r"[\w][\w.@-]{0,63}"


@dataclass(frozen=True)
class Person:
    name: str
    role: str
    created_at: datetime | None = None
    hash: str | None = field(default=None, repr=False)
    """None once the token is revoked."""


def hash_of(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def add(database: Database, name: str, role: str) -> str:
    """A new token. A name that was revoked gets its sweeps back."""
    if role not in ROLES:
        raise InputError(unknown("role", role, ROLES), "--role")
    if not re.fullmatch(NAME, name):
        raise InputError("give up to 64 letters, digits, and any of . _ @ -.", "name")
    if name == ADMIN and role != "admin":
        raise InputError("is the owner of an admin's sweeps. Choose another.", "name")
    token = secrets.token_hex(24)
    with database.scheduling() as connection:
        connection.execute(delete(tokens).where(tokens.c.name == name, tokens.c.hash.is_(None)))
        if connection.scalar(select(tokens.c.name).where(tokens.c.name == name)):
            raise InputError(f"{name} has a token already. To replace it, revoke it first.")
        connection.execute(
            tokens.insert().values(name=name, hash=hash_of(token), role=role, created_at=now())
        )
    return token


def revoke(database: Database, name: str) -> None:
    with database.write() as connection:
        if not connection.execute(
            update(tokens).where(tokens.c.name == name).values(hash=None)
        ).rowcount:
            raise NotFoundError(f"nobody is called {name[:64]!r}. See `isletsweep token list`.")


def people(database: Database) -> list[Person]:
    with database.read() as connection:
        rows = connection.execute(select(tokens).order_by(tokens.c.name))
        return [Person(row.name, row.role, moment(row.created_at), row.hash) for row in rows]
