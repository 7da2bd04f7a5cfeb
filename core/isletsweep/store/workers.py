"""Who is working. Leases do not depend on this: it serves people, estimates and autoscalers."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime

from sqlalchemy import Connection, bindparam, delete, func, select

from isletsweep.store.database import AnyRow, Database, moment
from isletsweep.store.dialects import now
from isletsweep.store.tables import workers
from isletsweep.sweeps.tasks.inputs import NUMERICS

REMEMBERED_SECONDS = 3600
_ALIVE = workers.c.alive_until > now()
_SEEN = {"last_seen": now(), "alive_until": now() + bindparam("lease")}
_FIRST = workers.insert().values(started_at=now(), **_SEEN)
_AGAIN = workers.update().where(workers.c.id == bindparam("worker")).values(_SEEN)
_LIVE = select(workers).where(_ALIVE)
_DECLINING = select(workers.c.id).where(_ALIVE, workers.c.declined.is_not(None)).limit(1)
_CORES = select(func.sum(workers.c.cores)).where(
    _ALIVE, workers.c.healthy, workers.c.numerics == NUMERICS
)


@dataclass(frozen=True, kw_only=True)
class Report:
    """What a worker says of itself in each heartbeat."""

    id: str
    host: str
    pid: int
    cpu: str
    cores: int
    version: str
    numerics: int
    tasks_done: int
    tasks_per_second: float
    """Over the last minute."""
    refusal: str | None
    """Why it leaves some or all work alone."""
    healthy: bool = True
    """Work can reach it, and it is not paused after failures. If not, `refusal` says why."""
    declined: dict[str, str] = field(default_factory=dict)
    """The sweeps that it leaves to other workers, each with the reason."""
    broker: str | None = None
    """Where it listens. Null for one inside `serve` or `run`."""
    tasks_failed: int = 0
    """Its failed attempts, also those that another attempt made good."""
    last_error: str | None = None
    last_error_at: datetime | None = None


@dataclass(frozen=True, kw_only=True)
class Worker(Report):
    started_at: datetime
    last_seen: datetime
    alive: bool
    """Heard from within its lease."""


def report(database: Database, worker: Report, lease_seconds: float) -> None:
    failed_at = worker.last_error_at.timestamp() if worker.last_error_at else None
    given = vars(worker) | {"lease": lease_seconds, "last_error_at": failed_at}
    given["declined"] = worker.declined or None
    with database.write() as connection:
        if not connection.execute(_AGAIN, given | {"worker": worker.id}).rowcount:
            connection.execute(_FIRST, given)


def leave(database: Database, worker_id: str) -> None:
    with database.write() as connection:
        connection.execute(delete(workers).where(workers.c.id == worker_id))


def forget_the_dead(connection: Connection) -> None:
    connection.execute(delete(workers).where(workers.c.alive_until < now() - REMEMBERED_SECONDS))


def listing(database: Database) -> list[Worker]:
    shown = [column for column in workers.c if column.name != "alive_until"]
    with database.read() as connection:
        rows = connection.execute(select(*shown, _ALIVE.label("alive")).order_by("host", "id"))
        found = [row._asdict() for row in rows]
    for worker in found:
        worker["declined"] = worker["declined"] or {}
        for name in ("started_at", "last_seen", "last_error_at"):
            worker[name] = worker[name] and moment(worker[name])
    return [Worker(**worker) for worker in found]


def live(connection: Connection) -> list[AnyRow]:
    return list(connection.execute(_LIVE))


def any_declines(connection: Connection) -> bool:
    return connection.scalar(_DECLINING) is not None


def able(among: Iterable[AnyRow], sweep_id: str | None) -> list[AnyRow]:
    """Those that would take a task of this sweep now, or with None, a trace."""
    fit = (each for each in among if each.healthy and each.numerics == NUMERICS)
    return [each for each in fit if sweep_id not in (each.declined or ())]


def live_cores(connection: Connection) -> int:
    """Of healthy workers."""
    return int(connection.scalar(_CORES) or 0)
