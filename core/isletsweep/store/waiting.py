"""Say why an active sweep is not moving."""

from dataclasses import dataclass
from typing import Self

from sqlalchemy import Connection, func, select

from isletsweep.store import dispatchers, workers
from isletsweep.store.database import AnyRow
from isletsweep.store.sweeps import UNFINISHED
from isletsweep.store.tables import sweeps, tasks
from isletsweep.sweeps.tasks.inputs import NUMERICS

_AT_WORK = select(tasks.c.id).where(tasks.c.sweep_id == sweeps.c.id, tasks.c.state == "running")
_TOP_PRIORITY = select(func.max(sweeps.c.priority)).where(
    UNFINISHED, _AT_WORK.limit(1).scalar_subquery().is_not(None)
)


@dataclass(frozen=True)
class Situation:
    """What any sweep may be waiting for, read once for all of them."""

    workers: list[AnyRow]
    dispatchers: list[AnyRow]
    top_priority: int | None
    """Of the sweeps that workers are computing."""

    @classmethod
    def read(cls, connection: Connection) -> Self:
        live = [each for each in dispatchers.known(connection) if each.alive]
        return cls(workers.live(connection), live, connection.scalar(_TOP_PRIORITY))

    def reason(self, sweep: AnyRow) -> str | None:
        """None while it is at work, or between two batches."""
        able = workers.able(self.workers, sweep.id)
        if sweep.running and able:
            return None
        serving = [
            each for each in self.dispatchers if each.serves is None or sweep.id in each.serves
        ]
        if not serving:
            return (
                "Nothing is handing out its points. "
                "Start `isletsweep serve`, or repeat its `isletsweep run`."
            )
        if all(each.trouble for each in serving):
            return f"The server cannot hand out work: {serving[0].trouble}"
        if not self.workers:
            if any(each.broker for each in serving):
                return "No worker is running. Start one with `isletsweep worker`."
            return "No worker is running. Start the server with `--workers 1` or more."
        if not able:
            return self._refusals(sweep.id)
        if self.top_priority is not None and self.top_priority > sweep.priority:
            return "The workers are busy with a sweep of higher priority."
        if self.top_priority is not None and sweep.done + sweep.failed == sweep.reused:
            return "The workers are busy with other sweeps, and this one will have its turn."
        return None

    def _refusals(self, sweep_id: str) -> str:
        worker, *others = sorted(self.workers, key=lambda each: (not each.healthy, each.id))
        why = (worker.declined or {}).get(sweep_id) or worker.refusal
        why = why or f"it has numerics version {worker.numerics}, and this sweep needs {NUMERICS}."
        more = " /v1/workers has the others' reasons." if others else ""
        return f"No worker can take it. Worker {worker.id} says: {why}{more}"
