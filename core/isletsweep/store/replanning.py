"""Make task rows, and make them again where an earlier numerics version left a sweep unfinished.

A result is stored under a key that includes the numerics version. So this version may not compute
an earlier one's task. It replaces the task, and leaves the finished points as they are.
"""

from dataclasses import asdict
from typing import Any

from sqlalchemy import delete, select, update

from isletsweep.store.database import Database
from isletsweep.store.dialects import among, insert_new
from isletsweep.store.tables import sweeps, tasks
from isletsweep.sweeps.planning.plan import Plan
from isletsweep.sweeps.planning.space import Point
from isletsweep.sweeps.tasks.inputs import NUMERICS, canonical, key_of

CHUNK = 1000
BETWEEN_VERSIONS = 0
"""The numerics of a sweep whose tasks are being replaced, so that no version takes any of them."""


def task_row(plan: Plan, sweep_id: str, position: int, point: Point) -> dict[str, Any]:
    inputs = plan.recipe.inputs(point)
    place = {"sweep_id": sweep_id, "position": position, "turn": plan.turn(position)}
    return place | {
        "point": point,
        "key": key_of(inputs),
        "inputs": canonical(inputs),
        "state": "pending",
    }


def replan(database: Database, sweep_id: str, plan: Plan) -> None:
    """Replace the pending tasks, a chunk at a time. If interrupted, it can be called again."""
    this = (sweeps.c.id == sweep_id) & (sweeps.c.numerics == BETWEEN_VERSIONS)
    pending = (
        select(*tasks.c["id", "position", "point"])
        .where(tasks.c.sweep_id == sweep_id, tasks.c.state == "pending")
        .order_by(tasks.c.position)
        .limit(CHUNK)
    )
    after = -1
    while True:
        with database.scheduling() as connection:
            if connection.scalar(select(sweeps.c.id).where(this)) is None:
                return  # Another replica has finished it.
            old = connection.execute(pending.where(tasks.c.position > after)).all()
            if not old:
                ours = {"numerics": NUMERICS, "facts": asdict(plan.facts)}
                connection.execute(update(sweeps).where(this).values(ours))
                return
            connection.execute(delete(tasks).where(among(tasks.c.id, [task.id for task in old])))
            new = [task_row(plan, sweep_id, task.position, task.point) for task in old]
            insert_new(connection, tasks, new)
        after = old[-1].position
