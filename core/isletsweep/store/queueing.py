"""The dispatcher's side of a task: mark it queued, and take back leases that ran out."""

from collections import Counter
from collections.abc import Collection, Sequence

from sqlalchemy import ColumnElement, Connection, select, update

from isletsweep.store import tallies
from isletsweep.store.database import AnyRow, Database, now
from isletsweep.store.expanding import known_keys
from isletsweep.store.progress import PROGRESS
from isletsweep.store.sweeps import UNFINISHED
from isletsweep.store.tables import sweeps, tasks
from isletsweep.tasks.inputs import NUMERICS

MOST_LOSSES = 10
"""Above the limit on crashes, since a machine that vanishes is seldom the task's fault."""

_LOOK_AHEAD = 64
_LEASED = tasks.c.lease_until.is_not(None)


def active_sweeps(connection: Connection, only: Collection[str] | None = None) -> Sequence[AnyRow]:
    """The progress of every sweep that has work left for this version, oldest first."""
    query = PROGRESS.where(UNFINISHED, sweeps.c.numerics == NUMERICS).order_by(sweeps.c.number)
    return connection.execute(query if only is None else query.where(sweeps.c.id.in_(only))).all()


def queue_points(connection: Connection, sweep_id: str, count: int, seconds: float) -> list[int]:
    """Mark up to `count` of a sweep's tasks as queued, and return their ids.

    A point whose result has turned up since it was planned is done instead. One that another task
    is computing right now is passed over, and will be reused later.
    """
    pending = _pending(connection, tasks.c.sweep_id == sweep_id, count + _LOOK_AHEAD)
    keys = [task.key for task in pending]
    # In this order: a twin that finishes between the two queries is then seen by the second.
    busy = set(connection.scalars(select(tasks.c.key).where(_LEASED, tasks.c.key.in_(keys))))
    known = known_keys(connection, keys)
    if reused := [task.id for task in pending if task.key in known]:
        connection.execute(update(tasks).where(tasks.c.id.in_(reused)).values(state="done"))
        tallies.add(connection, sweep_id, done=len(reused), reused=len(reused))
    taken = busy | known
    fresh = {task.key: task.id for task in reversed(pending) if task.key not in taken}
    return _mark(connection, sorted(fresh.values())[:count], seconds)


def queue_traces(connection: Connection, count: int, seconds: float) -> list[int]:
    pending = _pending(connection, tasks.c.sweep_id.is_(None), count)
    return _mark(connection, [task.id for task in pending], seconds)


def reap(database: Database, *, dead_workers: Sequence[str] = (), all_queued: bool = False) -> int:
    """Free the tasks whose lease ran out, or is known to be void. Returns how many were running."""
    over = tasks.c.lease_until < now()
    if dead_workers:
        over |= tasks.c.worker.in_(dead_workers)
    if all_queued:
        over |= tasks.c.state == "queued"
    expired = select(*tasks.c["id", "sweep_id", "state", "losses"]).where(_LEASED, over)
    with database.write() as connection:
        rows = connection.execute(expired.with_for_update(skip_locked=True)).all()
        lost = [task for task in rows if task.state == "running"]
        hopeless = [task for task in lost if task.losses + 1 >= MOST_LOSSES]
        reason = (
            f"worker_lost: {MOST_LOSSES} workers in a row vanished while computing this point. "
            "Check that they have enough memory, then resume the sweep."
        )
        for some, changes in (
            (rows, {"state": "pending", "lease_until": None}),
            (lost, {"losses": tasks.c.losses + 1}),
            (hopeless, {"state": "failed", "error": reason}),
        ):
            if some:
                listed = tasks.c.id.in_([task.id for task in some])
                connection.execute(update(tasks).where(listed).values(changes))
        for sweep_id, count in Counter(task.sweep_id for task in hopeless).items():
            tallies.add(connection, sweep_id, failed=count)
    return len(lost)


def _pending(connection: Connection, whose: ColumnElement[bool], count: int) -> Sequence[AnyRow]:
    query = select(tasks.c.id, tasks.c.key).where(whose, tasks.c.state == "pending")
    query = query.order_by(tasks.c.position).limit(count).with_for_update(skip_locked=True)
    return connection.execute(query).all()


def _mark(connection: Connection, ids: list[int], seconds: float) -> list[int]:
    if ids:
        queued = update(tasks).values(state="queued", lease_until=now() + seconds)
        connection.execute(queued.where(tasks.c.id.in_(ids)))
    return ids
