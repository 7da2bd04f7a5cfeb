"""Connections and transactions."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, Row, create_engine, event, exc, make_url

from isletsweep.errors import InputError, UnavailableError

AnyRow = Row[*tuple[Any, ...]]

_SCHEDULER_LOCK = 0x15_1E75
_SQLITE_WAIT_SECONDS = 30

# Without these, a connection whose peer has vanished blocks for a quarter of an hour.
_POSTGRES_TIMEOUTS = {
    "connect_timeout": 5,
    "keepalives_idle": 10,
    "keepalives_interval": 3,
    "keepalives_count": 3,
    "tcp_user_timeout": 15_000,
}

_SESSION = {
    # A client that is frozen or gone must keep neither its locks nor its connection.
    "idle_in_transaction_session_timeout": "10s",
    "tcp_keepalives_idle": "10s",
    "tcp_keepalives_interval": "3s",
    "tcp_keepalives_count": "3",
    "tcp_user_timeout": "20s",
    # Every query has its index. A queue's statistics are always stale, and a plan that suited an
    # empty table, or a sweep that they have not seen, would read a million rows each time.
    "enable_seqscan": "off",
    "enable_bitmapscan": "off",
    "enable_hashjoin": "off",
    "enable_mergejoin": "off",
    "plan_cache_mode": "force_custom_plan",
    "jit": "off",
}


def moment(seconds: float) -> datetime:
    """A reading of `now`, as a date and time."""
    return datetime.fromtimestamp(seconds, UTC)


class Database:
    def __init__(self, url: str, *, connections: int = 8) -> None:
        self.url = _parse(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        self.engine = _engine(self.url, connections)
        # SQLite makes a blocked writer sleep and poll. Within one process, a lock is far quicker.
        self._writer = threading.RLock() if self.is_sqlite else nullcontext()

    def __str__(self) -> str:
        """Where the database is, without any credentials."""
        if self.is_sqlite:
            return str(self.url.database)
        return f"{self.url.host or 'localhost'}:{self.url.port or 5432}/{self.url.database or ''}"

    def read(self) -> AbstractContextManager[Connection]:
        return self._transaction("BEGIN")

    @contextmanager
    def write(self) -> Iterator[Connection]:
        """Commit at the end, or roll back on an exception."""
        # Immediately, since SQLite cannot wait for the lock once a transaction has read.
        with self._writer, self._transaction("BEGIN IMMEDIATE") as connection:
            yield connection

    @contextmanager
    def scheduling(self) -> Iterator[Connection]:
        """A write that excludes every other one of its kind, across all replicas.

        Whatever adds or removes sweeps, tasks or blobs runs in one. Workers never wait for it.
        """
        with self.write() as connection:
            if not self.is_sqlite:
                connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_SCHEDULER_LOCK})")
            yield connection

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _transaction(self, sqlite_begin: str) -> Iterator[Connection]:
        try:
            with self.engine.begin() as connection:
                if self.is_sqlite:
                    connection.exec_driver_sql(sqlite_begin)
                yield connection
        except (exc.DBAPIError, exc.TimeoutError) as error:
            if isinstance(error, exc.IntegrityError | exc.DataError):
                raise
            cause = " ".join(str(getattr(error, "orig", error)).split()).split(" Multiple")[0]
            raise UnavailableError(f"cannot use the database at {self}: {cause[:300]}") from None


def _parse(url: str) -> URL:
    try:
        parsed = make_url(url)
    except (exc.ArgumentError, ValueError):
        parsed = URL.create("unreadable")
    # An unescaped @ in the password would put the rest of it into the host, and so into messages.
    if parsed.get_backend_name() in ("postgres", "postgresql") and "@" not in (parsed.host or ""):
        return parsed.set(drivername="postgresql+psycopg")
    if parsed.get_backend_name() == "sqlite" and parsed.database not in (None, "", ":memory:"):
        path = Path(parsed.database or "").expanduser().absolute()
        return parsed.set(drivername="sqlite", database=str(path))
    raise InputError(
        "expected postgresql://USER:PASSWORD@HOST/NAME or sqlite:///FILE. "
        "Percent-encode any special character in the password.",
        "ISLETSWEEP_DATABASE_URL",
    )


def _engine(url: URL, connections: int) -> Engine:
    is_sqlite = url.get_backend_name() == "sqlite"
    timeouts = {name: each for name, each in _POSTGRES_TIMEOUTS.items() if name not in url.query}
    engine = create_engine(
        url,
        connect_args={"timeout": _SQLITE_WAIT_SECONDS} if is_sqlite else timeouts,
        pool_size=connections,
        max_overflow=0,
        pool_use_lifo=True,
        pool_pre_ping=not is_sqlite,
        hide_parameters=True,
    )
    event.listen(engine, "connect", _prepare_sqlite if is_sqlite else _prepare_postgres)
    return engine


def _prepare_postgres(connection: Any, _: object) -> None:
    connection.execute(";".join(f"SET {name} = '{each}'" for name, each in _SESSION.items()))
    connection.commit()


def _prepare_sqlite(connection: sqlite3.Connection, _: object) -> None:
    connection.isolation_level = None
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute("PRAGMA synchronous = NORMAL")
    deadline = time.monotonic() + _SQLITE_WAIT_SECONDS
    while True:
        # When two processes make the same new file, this fails at once instead of waiting.
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if "locked" not in str(error) or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
