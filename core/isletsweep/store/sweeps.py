"""Submit, cancel, resume and delete sweeps, and read their plans back."""

import re
import secrets
from dataclasses import asdict, replace
from functools import lru_cache
from typing import Any

from sqlalchemy import ColumnElement, Connection, and_, false, select, update

from isletsweep.errors import ConflictError, NotFoundError
from isletsweep.store import blobs, replanning, tallies
from isletsweep.store.database import Database
from isletsweep.store.dialects import among, now
from isletsweep.store.tables import sweeps, tasks
from isletsweep.sweeps.planning.facts import Facts
from isletsweep.sweeps.planning.packing import pack, unpack
from isletsweep.sweeps.planning.plan import Plan
from isletsweep.sweeps.status import ADMIN
from isletsweep.sweeps.tasks.inputs import NUMERICS, canonical, key

WANTED = and_(~sweeps.c.cancelled, ~sweeps.c.deleted, sweeps.c.error.is_(None))
"""True of a sweep whose tasks should be worked on."""
UNFINISHED = and_(sweeps.c.finished_at.is_(None), WANTED)


def named(sweep_id: str) -> ColumnElement[bool]:
    # Postgres raises an error for a NUL in text, so only what looks like an id is sent.
    if not re.fullmatch(r"[0-9a-f]{12}", sweep_id):
        return false()
    return and_(sweeps.c.id == sweep_id, ~sweeps.c.deleted)


def no_such_sweep(sweep_id: str) -> NotFoundError:
    return NotFoundError(f"there is no sweep {sweep_id[:40]!r}. List the sweeps to see their ids.")


def submit(
    database: Database, plan: Plan, idempotency_key: str | None = None, owner: str = ADMIN
) -> str:
    """Store a sweep, whose tasks the dispatcher then makes. Returns its id."""
    if idempotency_key is not None and owner != ADMIN:
        idempotency_key = f"{owner}\n{idempotency_key}"  # No header holds a line break.
    with database.scheduling() as connection:
        if idempotency_key is not None:
            same_key = sweeps.c.idempotency_key == idempotency_key
            earlier = connection.execute(select(sweeps.c.id, sweeps.c.spec).where(same_key)).first()
            if earlier and earlier.spec != pack(plan.spec, plan.bulk):
                raise ConflictError(
                    f"this Idempotency-Key made sweep {earlier.id}, from another spec. "
                    "Use a new key for a new sweep."
                )
            if earlier:
                return str(earlier.id)
        return _insert(connection, plan, idempotency_key, owner)


def submit_or_resume(database: Database, plan: Plan, owner: str = ADMIN) -> str:
    """Carry on with the latest sweep of this very spec, or submit it if there is none."""
    same = select(sweeps.c.id).where(
        sweeps.c.digest == _digest(plan), ~sweeps.c.deleted, sweeps.c.owner == owner
    )
    with database.scheduling() as connection:
        sweep_id: str | None = connection.scalar(same.order_by(sweeps.c.number.desc()).limit(1))
        if sweep_id is None:
            return _insert(connection, plan, None, owner)
        blobs.keep(connection, sweep_id, plan.bulk.blobs)  # in case a bad restore lost them
        _resume(connection, sweep_id)
        return sweep_id


def cancel(database: Database, sweep_id: str) -> None:
    with database.scheduling() as connection:
        _stop(connection, sweep_id, cancelled=sweeps.c.finished_at.is_(None))


def resume(database: Database, sweep_id: str) -> str | None:
    """Undo a cancellation, and give failed points a fresh set of attempts.

    A sweep that an earlier numerics version left unfinished is taken over by this one. Then the
    sweep's note says so, and is returned.
    """
    plan = plan_of(database, sweep_id)
    with database.scheduling() as connection:
        _resume(connection, sweep_id)
        note = _take_over(connection, sweep_id)
    if note:
        facts = replace(plan.facts, equations=plan.facts.equations or plan.model.digest)
        replanning.replan(database, sweep_id, Plan(plan.spec, plan.bulk, facts))
    return note


def delete(database: Database, sweep_id: str) -> None:
    """Hide the sweep at once. `purging` then removes its rows, a chunk at a time."""
    with database.scheduling() as connection:
        _stop(connection, sweep_id, deleted=True, idempotency_key=None, finished_at=None)


def owner_of(database: Database, sweep_id: str) -> str:
    with database.read() as connection:
        owner: str | None = connection.scalar(select(sweeps.c.owner).where(named(sweep_id)))
    if owner is None:
        raise no_such_sweep(sweep_id)
    return owner


def owners(database: Database) -> list[str]:
    with database.read() as connection:
        return sorted(
            connection.scalars(select(sweeps.c.owner).where(~sweeps.c.deleted).distinct())
        )


def plan_of(database: Database, sweep_id: str) -> Plan:
    with database.read() as connection:
        numerics = connection.scalar(select(sweeps.c.numerics).where(named(sweep_id)))
    if numerics is None:
        raise no_such_sweep(sweep_id)
    return _load_plan(database, sweep_id, numerics)


@lru_cache(maxsize=16)
def _load_plan(database: Database, sweep_id: str, _numerics: int) -> Plan:
    """A plan changes only when a later numerics version takes its sweep over."""
    with database.read() as connection:
        row = connection.execute(
            select(sweeps.c.spec, sweeps.c.facts).where(named(sweep_id))
        ).first()
        if row is None:
            raise no_such_sweep(sweep_id)
        contents = blobs.of_spec(connection, row.spec)
    return Plan(*unpack(row.spec, contents), Facts(**row.facts))


def _digest(plan: Plan) -> str:
    """Equal for two sweeps that would give the same rows."""
    return key(canonical([pack(plan.spec, plan.bulk), asdict(plan.facts)]))


def _insert(connection: Connection, plan: Plan, idempotency_key: str | None, owner: str) -> str:
    # A letter first, so that no spreadsheet or YAML reader takes an id for a number.
    sweep_id = secrets.choice("abcdf") + secrets.token_hex(6)[1:]
    connection.execute(
        sweeps.insert().values(
            id=sweep_id,
            name=plan.spec.name,
            owner=owner,
            spec=pack(plan.spec, plan.bulk),
            facts=asdict(plan.facts),
            digest=_digest(plan),
            idempotency_key=idempotency_key,
            numerics=NUMERICS,
            priority=plan.spec.priority,
            time_limit=plan.spec.time_limit,
            work=plan.work,
            total=plan.size,
            planned=0,
            searching=plan.spec.refine is not None,
            cancelled=False,
            deleted=False,
            warnings=list(plan.facts.warnings),
            created_at=now(),
        )
    )
    tallies.start(connection, sweep_id)
    blobs.keep(connection, sweep_id, plan.bulk.blobs)
    return sweep_id


def _stop(connection: Connection, sweep_id: str, **changes: Any) -> None:
    if not connection.execute(update(sweeps).where(named(sweep_id)).values(changes)).rowcount:
        raise no_such_sweep(sweep_id)
    # A row that a worker has locked is skipped. Its next heartbeat sees the sweep's flags.
    for state in ("queued", "running"):
        leased = select(tasks.c.id).where(tasks.c.sweep_id == sweep_id, tasks.c.state == state)
        ids = list(connection.scalars(leased.with_for_update(skip_locked=True)))
        freed = update(tasks).values(state="pending", lease_until=None)
        connection.execute(freed.where(among(tasks.c.id, ids)))


def _resume(connection: Connection, sweep_id: str) -> None:
    sweep = connection.execute(select(sweeps.c.spec).where(named(sweep_id))).first()
    if sweep is None:
        raise no_such_sweep(sweep_id)
    retried = connection.execute(
        update(tasks)
        .where(tasks.c.sweep_id == sweep_id, tasks.c.state == "failed")
        .values(state="pending", crashes=0, losses=0, error=None)
    ).rowcount
    tallies.add(connection, sweep_id, failed=-retried)
    changes: dict[str, Any] = {"cancelled": False, "error": None}
    if retried:
        changes |= {"finished_at": None, "searching": "refine" in sweep.spec}
    connection.execute(update(sweeps).where(sweeps.c.id == sweep_id).values(changes))


def _take_over(connection: Connection, sweep_id: str) -> str | None:
    """Withdraw an earlier version's sweep from every worker, if it has work left."""
    columns = sweeps.c["numerics", "note", "total", "searching"]
    sweep = connection.execute(select(*columns, *tallies.totals()).where(named(sweep_id))).one()
    if sweep.numerics >= NUMERICS or (sweep.done == sweep.total and not sweep.searching):
        return None
    if sweep.numerics == replanning.BETWEEN_VERSIONS:
        return str(sweep.note)
    note = (
        f"This sweep began under numerics version {sweep.numerics}, and its unfinished points are "
        f"recomputed with version {NUMERICS}."
    )
    if sweep.done:
        note += (
            f" The {sweep.done:,} that had finished keep their results. "
            "For results of one version alone, submit its spec again."
        )
    _stop(connection, sweep_id, numerics=replanning.BETWEEN_VERSIONS, note=note)
    return note
