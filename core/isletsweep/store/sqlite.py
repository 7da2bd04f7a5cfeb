"""Open a SQLite file, in a way that is safe on the filesystem that holds it."""

import random
import sqlite3
import time
from pathlib import Path

from sqlalchemy import URL, Engine, create_engine

from isletsweep.errors import ConflictError
from isletsweep.runtime.filesystems import Filesystem

OLDEST = (3, 26, 0)
"""That of RHEL 8. So no statement may use RETURNING, or the JSON functions, which were optional."""

_WAIT_SECONDS = 30
_CONTENDED = (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_PROTOCOL)


def engine(url: URL, connections: int, filesystem: Filesystem) -> Engine:
    if sqlite3.sqlite_version_info < OLDEST:
        raise ConflictError(
            f"this Python has SQLite {sqlite3.sqlite_version}, and isletsweep needs 3.26 or later. "
            "Use a Python from conda or uv, which bring their own."
        )
    return create_engine(
        url,
        creator=lambda: _connect(Path(str(url.database)), filesystem),
        pool_size=connections,
        max_overflow=0,
        pool_use_lifo=True,
        hide_parameters=True,
    )


def may_pass(error: BaseException) -> bool:
    """Only a lock goes away by itself. A full disk or a damaged file needs a person."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF in _CONTENDED


def remedy(error: BaseException, url: URL) -> str:
    if not may_pass(error):
        return (
            "Check the file, its folder, the free space and `ulimit -n`, "
            "or name another file with ISLETSWEEP_DATABASE_URL."
        )
    if Path(lock := f"{url.database}.lock").exists():
        return f"If no other process uses it, one was killed: remove {lock}."
    return "Another process is holding it."


def _connect(path: Path, filesystem: Filesystem) -> sqlite3.Connection:
    """Two connections that set the journal's mode at once can each hold what the other needs. So
    neither waits: one that meets a lock lets go of all, and tries again."""
    # Where one machine cannot see another's locks, SQLite can lock by making a folder instead.
    uri, deadline = not filesystem.shares_locks, time.monotonic() + _WAIT_SECONDS
    while True:
        connection = sqlite3.connect(
            f"{path.as_uri()}?vfs=unix-dotfile" if uri else path,
            timeout=0,
            isolation_level=None,
            check_same_thread=False,
            uri=uri,
        )
        try:
            _leave_wal(connection) if filesystem.is_remote else _enter_wal(connection)
            connection.execute("PRAGMA foreign_keys = ON")
            connection.execute(f"PRAGMA busy_timeout = {round(1000 * _WAIT_SECONDS)}")
            return connection
        except sqlite3.Error as error:
            connection.close()
            if not may_pass(error) or time.monotonic() > deadline:
                raise
        time.sleep(random.uniform(0.005, 0.05))


def _enter_wal(connection: sqlite3.Connection) -> None:
    connection.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;")


def _leave_wal(connection: sqlite3.Connection) -> None:
    """WAL keeps its index in shared memory, which two machines do not share."""
    # An exclusive connection needs none, so it can convert a file that is in WAL mode already.
    connection.executescript(
        "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = DELETE;"
        "PRAGMA locking_mode = NORMAL; PRAGMA synchronous = FULL;"
        "SELECT count(*) FROM sqlite_master;"  # The lock is let go at the next read.
    )
