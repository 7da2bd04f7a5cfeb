"""Read how far sweeps have come. The cost does not depend on their size."""

from collections import Counter
from collections.abc import Sequence
from math import ceil

from sqlalchemy import Connection, Label, func, select

from isletsweep.store import tallies
from isletsweep.store.database import AnyRow, Database, moment
from isletsweep.store.sweeps import UNFINISHED, named, no_such_sweep
from isletsweep.store.tables import sweeps, tasks
from isletsweep.store.waiting import Situation
from isletsweep.store.workers import live_cores
from isletsweep.sweeps.planning.plan import Plan
from isletsweep.sweeps.planning.preview import Preview, SurveyedNetwork, setting_units, settings_of
from isletsweep.sweeps.status import Counts, State, Status
from isletsweep.sweeps.tasks.inputs import NUMERICS

_GUESSED_SECONDS_PER_CELL = 2.5e-4
"""For srk's default duration, until this database has timings of the sweep's model."""


def _in_state(state: str) -> Label[int]:
    own = (tasks.c.sweep_id == sweeps.c.id, tasks.c.state == state)
    return select(func.count()).where(*own).scalar_subquery().label(state)


PROGRESS = select(
    *(column for column in sweeps.c if column.name not in ("spec", "facts")),
    *tallies.totals(),
    _in_state("queued"),
    _in_state("running"),
)


def remaining(sweep: AnyRow) -> int:
    return int(sweep.total - sweep.done - sweep.failed)


def _runs_left(connection: Connection, sweep: AnyRow) -> float:
    """A run's other windows count as reused when their turns come, and cost nothing."""
    facts = connection.scalar(select(sweeps.c.facts).where(sweeps.c.id == sweep.id)) or {}
    unsolved = sweep.total / facts.get("windows", 1) - (sweep.done - sweep.reused)
    return float(max(min(remaining(sweep), unsolved), 0))


def seconds_per_task(sweep: AnyRow) -> float | None:
    computed = sweep.done - sweep.reused
    return float(sweep.seconds / computed) if computed else None


def status(database: Database, sweep_id: str) -> Status:
    with database.read() as connection:
        found = _statuses(connection, connection.execute(PROGRESS.where(named(sweep_id))).all())
    if not found:
        raise no_such_sweep(sweep_id)
    return found[0]


def page(
    database: Database, after: int | None, limit: int, owner: str | None = None
) -> tuple[list[Status], int | None]:
    """Sweeps, newest first, and the `after` of the next page."""
    query = PROGRESS.where(~sweeps.c.deleted).order_by(sweeps.c.number.desc()).limit(limit + 1)
    if owner is not None:
        query = query.where(sweeps.c.owner == owner)
    if after is not None:
        query = query.where(sweeps.c.number < after)
    with database.read() as connection:
        rows = connection.execute(query).all()
        following = rows[limit - 1].number if len(rows) > limit else None
        return _statuses(connection, rows[:limit]), following


def unfinished(database: Database) -> list[Status]:
    with database.read() as connection:
        return _statuses(connection, connection.execute(PROGRESS.where(UNFINISHED)).all())


def backlog_seconds(database: Database) -> float:
    """The computing time that active sweeps still need, as far as they have timings."""
    with database.read() as connection:
        rows = connection.execute(PROGRESS.where(UNFINISHED)).all()
        return sum(_runs_left(connection, row) * (seconds_per_task(row) or 0) for row in rows)


def preview(database: Database | None, plan: Plan, networks: list[SurveyedNetwork]) -> Preview:
    """A dry run's report, with a cost that goes by this database's latest sweeps."""
    recent: Sequence[AnyRow] = ()
    cores = 0
    if database:
        with database.read() as connection:
            latest = PROGRESS.add_columns(sweeps.c.facts).order_by(sweeps.c.number.desc())
            recent = connection.execute(latest.limit(10)).all()
            cores = live_cores(connection)
    recent = [each for each in recent if each.facts.get("equations") == plan.facts.equations]
    done = sum((sweep.done - sweep.reused) * sweep.work for sweep in recent)
    # A model with more variables has dearer formulas too.
    guess = _GUESSED_SECONDS_PER_CELL * max(len(plan.model.variables) / 3, 1) ** 2
    rate = sum(sweep.seconds for sweep in recent) / done if done else guess
    runs = ceil(plan.size / plan.facts.windows)
    cost = runs * plan.work * rate
    return Preview(
        points=plan.size,
        axes={name: len(axis) for name, axis in plan.space.axes.items()},
        networks=networks,
        core_seconds=round(cost, 1),
        seconds=round(cost / min(cores, runs), 1) if cores and runs else None,
        warnings=list(plan.facts.warnings),
        settings=settings_of(plan.spec),
        units=setting_units(plan.model),
    )


def _statuses(connection: Connection, rows: Sequence[AnyRow]) -> list[Status]:
    cores, rivals, scene = 0, Counter[tuple[int, str]](), None
    if any(row.finished_at is None for row in rows):
        cores, scene = live_cores(connection), Situation.read(connection)
        unfinished = connection.execute(select(*sweeps.c["priority", "owner"]).where(UNFINISHED))
        rivals.update(map(tuple, unfinished))
    owners = Counter(priority for priority, _ in rivals)
    parts = (owners[row.priority] * rivals[row.priority, row.owner] for row in rows)
    return [
        _status(connection, row, cores / max(n, 1), scene)
        for row, n in zip(rows, parts, strict=True)
    ]


def _status(connection: Connection, sweep: AnyRow, cores: float, scene: Situation | None) -> Status:
    left, error = remaining(sweep), sweep.error
    state: State
    if not left and not sweep.searching:
        state = "done" if sweep.done or not sweep.total else "failed"
    elif sweep.cancelled:
        state = "cancelled"
    elif error:
        state = "failed"
    else:
        state = "running" if left < sweep.total or sweep.running else "queued"
    active = state in ("queued", "running")
    if active and sweep.numerics < NUMERICS:
        error = (
            "an earlier numerics version began this sweep, so it waits. Finish it with this "
            f"version: `isletsweep resume {sweep.id}`."
        )
    elif active and sweep.numerics > NUMERICS:
        error = (
            f"this sweep was planned with numerics version {sweep.numerics}, and this server has "
            f"version {NUMERICS}. Let a server of its own version finish it, or submit it again."
        )
    waiting = None
    if active and scene:
        waiting = f"{error[0].upper()}{error[1:]}" if error else scene.reason(sweep)
    seconds = None
    if active and cores and (each := seconds_per_task(sweep)):
        seconds = round(each * max(_runs_left(connection, sweep) / cores, 1), 1)
    return Status(
        id=sweep.id,
        name=sweep.name,
        state=state,
        counts=Counts(
            total=sweep.total,
            done=sweep.done,
            failed=sweep.failed,
            running=sweep.running,
            queued=sweep.queued,
            pending=left - sweep.running - sweep.queued,
            reused=sweep.reused,
        ),
        priority=sweep.priority,
        created_at=moment(sweep.created_at),
        finished_at=None if left or sweep.searching else moment(sweep.updated_at),
        core_seconds=round(sweep.seconds, 3),
        seconds_remaining=seconds,
        error=error,
        waiting=waiting,
        warnings=sweep.warnings,
        note=sweep.note,
        owner=sweep.owner,
    )
