"""Who is working. Leases do not depend on this: it serves people, estimates and autoscalers."""

from dataclasses import asdict, dataclass
from datetime import datetime

from sqlalchemy import Connection, delete, func, select

from isletsweep.store.database import Database, moment, now
from isletsweep.store.tables import workers
from isletsweep.tasks.inputs import NUMERICS

_REMEMBERED_SECONDS = 3600
_ALIVE = workers.c.alive_until > now()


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


@dataclass(frozen=True, kw_only=True)
class Worker(Report):
    started_at: datetime
    last_seen: datetime
    alive: bool
    """Heard from within its lease."""


def report(database: Database, worker: Report, lease_seconds: float) -> None:
    values = asdict(worker) | {"last_seen": now(), "alive_until": now() + lease_seconds}
    insert = database.insert(workers).values(**values, started_at=now())
    with database.write() as connection:
        connection.execute(insert.on_conflict_do_update(index_elements=["id"], set_=values))


def leave(database: Database, worker_id: str) -> None:
    with database.write() as connection:
        connection.execute(delete(workers).where(workers.c.id == worker_id))


def forget_the_dead(connection: Connection) -> None:
    connection.execute(delete(workers).where(workers.c.alive_until < now() - _REMEMBERED_SECONDS))


def listing(database: Database) -> list[Worker]:
    shown = [column for column in workers.c if column.name != "alive_until"]
    with database.read() as connection:
        rows = connection.execute(select(*shown, _ALIVE.label("alive")).order_by("host", "id"))
        found = [row._asdict() for row in rows]
    for worker in found:
        worker.update(
            started_at=moment(worker["started_at"]), last_seen=moment(worker["last_seen"])
        )
    return [Worker(**worker) for worker in found]


def live_cores(connection: Connection) -> int:
    cores = select(func.sum(workers.c.cores)).where(_ALIVE, workers.c.numerics == NUMERICS)
    return int(connection.scalar(cores) or 0)
