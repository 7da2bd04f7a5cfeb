"""Bring a database to this version's schema, or say why it cannot be used."""

import random
import time

from sqlalchemy import Connection, exc, inspect

from isletsweep import __version__
from isletsweep.errors import ConflictError, UnavailableError
from isletsweep.runtime import bundled
from isletsweep.store.database import Database
from isletsweep.store.tables import REVISION, metadata

_LOCKING_SECONDS = 120
_CONTENDED = ("55P03", "40P01")
"""The SQLSTATEs of a lock that was not free in time, and of a deadlock."""


def revision(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    return connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()


def mismatch(found: str | None) -> str | None:
    """Why this version cannot use a database whose schema is `found`. None if it can."""
    if found == REVISION:
        return None
    ours = f"isletsweep {__version__} needs schema {REVISION}"
    if found is None or found < REVISION:
        return f"{ours}, but the database has {found or 'none'}. Run `isletsweep migrate`."
    return f"{ours}, but the database has the newer {found}. Upgrade isletsweep."


def migrate(database: Database) -> str | None:
    """Upgrade in one transaction, and return the revision that was there before."""
    from alembic import command
    from alembic.config import Config

    with database.scheduling() as connection:
        before = revision(connection)
        if before and before > REVISION:
            raise ConflictError(mismatch(before))
        if before != REVISION and not database.is_sqlite:
            _lock_all(connection)
        config = Config(attributes={"connection": connection})
        config.set_main_option(
            "script_location", str(bundled.folder("migrations")).replace("%", "%%")
        )
        command.upgrade(config, "head")
    return before


def _lock_all(connection: Connection) -> None:
    """A migration locks tables in its own order, which deadlocks with a running fleet's.

    So all are locked first. Whenever one is not free soon, the others are let go, before Postgres
    would look for a deadlock and end some worker's transaction.
    """
    names = [name for name in inspect(connection).get_table_names() if name in metadata.tables]
    deadline = time.monotonic() + _LOCKING_SECONDS
    connection.exec_driver_sql("SET LOCAL lock_timeout = '100ms'")
    while names:
        try:
            with connection.begin_nested():
                connection.exec_driver_sql(f"LOCK TABLE {', '.join(names)}")
            break
        except exc.OperationalError as error:
            if getattr(error.orig, "sqlstate", None) not in _CONTENDED:
                raise
            if time.monotonic() > deadline:
                raise UnavailableError(
                    "another program, such as pg_dump, keeps the tables in use. Nothing was "
                    "changed. Migrate again when it has ended."
                ) from None
            random.shuffle(names)
            time.sleep(random.uniform(0, 0.2))
    connection.exec_driver_sql("SET LOCAL lock_timeout = 0")


def prepare(database: Database) -> None:
    """SQLite migrates by itself. Postgres is shared, so its operator chooses the moment."""
    with database.read() as connection:
        problem = mismatch(revision(connection))
    if problem and database.is_sqlite:
        migrate(database)
    elif problem:
        raise ConflictError(problem)
