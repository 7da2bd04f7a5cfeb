"""Connect to Postgres, and never wait long for one that has stopped answering."""

import logging
import re
import selectors
import threading
import time
from collections.abc import Generator
from contextlib import closing
from typing import Any, TypeVar

import psycopg
from sqlalchemy import URL, Engine, ExceptionContext, create_engine, event

log = logging.getLogger(__name__)
T = TypeVar("T")

_SUSPICIOUS_SECONDS = 2.0
"""After this long with no answer, ask whether the server is there at all."""
_PROBE_SECONDS = 3
_POOL_SECONDS = 10

# Without these, a connection whose peer has vanished blocks for a quarter of an hour.
_TIMEOUTS = {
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

_LASTING_STATES = ("0A", "28", "3D", "3F", "42", "54", "XX")
"""Classes of SQLSTATE: not supported, not authorised, no such database or schema, a bad statement
or a missing right, past a limit, and damaged data."""
_LASTING_REFUSAL = re.compile(
    r"authentication failed|no password supplied|does not exist|pg_hba\.conf|permission denied for"
    r"|invalid connection option|invalid \w+ value"
)
"""A failure to connect has no SQLSTATE."""


def engine(url: URL, connections: int) -> Engine:
    timeouts = {name: each for name, each in _TIMEOUTS.items() if name not in url.query}
    made = create_engine(
        url,
        # Left to a SQL_ASCII database's own encoding, all text would arrive as bytes.
        connect_args={**timeouts, "client_encoding": "utf8"},
        pool_size=connections,
        max_overflow=0,
        pool_timeout=_POOL_SECONDS,
        pool_use_lifo=True,
        pool_pre_ping=True,
        hide_parameters=True,
    )
    pulse = _Pulse(url.query.get("connect_timeout", _PROBE_SECONDS))
    event.listen(made, "do_connect", lambda _dialect, _record, _, given: pulse.connect(given))
    event.listen(made, "connect", _prepare)
    event.listen(made, "handle_error", _drop_read_only)
    return made


def may_pass(error: BaseException) -> bool:
    if state := getattr(error, "sqlstate", None):
        return not state.startswith(_LASTING_STATES)
    return not _LASTING_REFUSAL.search(str(error))


def _drop_read_only(context: ExceptionContext) -> None:
    """After a failover, the pool's connections may lead to what is now a standby."""
    if isinstance(context.original_exception, psycopg.errors.ReadOnlySqlTransaction):
        context.is_disconnect = True


def _prepare(connection: Any, _: object) -> None:
    connection.execute(";".join(f"SET {name} = '{each}'" for name, each in _SESSION.items()))
    connection.commit()
    connection.pulse.note(frozen=False)


class _Pulse:
    """Tells a frozen server from a slow statement, by whether it answers a new query.

    No TCP timeout can, since the kernel of a frozen server still acknowledges every packet. A limit
    on each statement would also end a long migration. Connecting is not enough, since a pooler
    answers that itself.
    """

    def __init__(self, probe_seconds: object) -> None:
        self._probe_seconds = probe_seconds
        self._parameters: dict[str, Any] = {}
        self._lock = threading.Lock()
        self._frozen = False
        self._known_until = 0.0

    def connect(self, parameters: dict[str, Any]) -> "_Connection":
        self._parameters = dict(parameters)
        # Or each request in the queue for a connection would wait out a timeout of its own.
        if self._frozen and time.monotonic() < self._known_until:
            raise _no_answer()
        try:
            connection = _Connection.connect(**parameters)
        except psycopg.errors.ConnectionTimeout:
            self.note(frozen=True)
            raise _no_answer() from None
        connection.pulse = self
        return connection

    def is_frozen(self) -> bool:
        with self._lock:
            if time.monotonic() >= self._known_until:
                probe: dict[str, Any] = self._parameters | {"connect_timeout": self._probe_seconds}
                try:
                    with closing(psycopg.connect(**probe)) as connection:
                        answers = _answers(
                            connection.pgconn, float(probe["connect_timeout"]) or _PROBE_SECONDS
                        )
                except psycopg.Error as error:
                    # A refusal, such as for too many connections, is an answer.
                    self.note(frozen=isinstance(error, psycopg.errors.ConnectionTimeout))
                else:
                    self.note(frozen=not answers)
            return self._frozen

    def note(self, *, frozen: bool) -> None:
        if frozen and not self._frozen:
            log.error("the database does not answer: it is frozen, overloaded or out of reach")
        elif self._frozen and not frozen:
            log.info("the database answers again")
        self._frozen, self._known_until = frozen, time.monotonic() + _SUSPICIOUS_SECONDS


class _Connection(psycopg.Connection[Any]):
    pulse: _Pulse

    def wait(self, gen: Generator[Any, Any, T], *arguments: Any, **options: Any) -> T:
        try:
            return super().wait(self._watched(gen), *arguments, **options)
        except (KeyboardInterrupt, SystemExit):
            # If it is left in mid-exchange, the error from tidying it up would hide the interrupt.
            self.pgconn.finish()
            raise

    def _watched(self, exchange: Generator[Any, Any, T]) -> Generator[Any, Any, T]:
        """psycopg resumes an exchange ten times a second, with nothing ready if nothing came."""
        heard = time.monotonic()
        try:
            awaited = next(exchange)
            while True:
                if ready := (yield awaited):
                    heard = time.monotonic()
                elif time.monotonic() > heard + _SUSPICIOUS_SECONDS and self.pulse.is_frozen():
                    self.pgconn.finish()
                    raise _no_answer()
                awaited = exchange.send(ready)
        except StopIteration as end:
            result: T = end.value
            return result


def _answers(connection: Any, seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    connection.send_query(b"SELECT 1")
    with selectors.DefaultSelector() as selector:
        selector.register(connection.socket, selectors.EVENT_READ)
        while connection.is_busy() and selector.select(deadline - time.monotonic()):
            connection.consume_input()
    return not connection.is_busy()


def _no_answer() -> psycopg.OperationalError:
    return psycopg.OperationalError("it does not answer")
