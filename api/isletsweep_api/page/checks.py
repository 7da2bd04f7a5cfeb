"""The page's button for `verify`, and what it finds."""

from typing import Any

from fastapi import APIRouter

from isletsweep.results.doubts import doubts
from isletsweep.store import frames, progress, sweeps
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec
from isletsweep_api.people import Asker
from isletsweep_api.service import Here, SweepId

router = APIRouter(prefix="/page/sweeps/{id}")

POINTS = 8


@router.get("/doubts")
def sweep_doubts(service: Here, id: SweepId) -> list[str]:
    return doubts(frames.table(service.database, id))


@router.post("/verify")
def verify(service: Here, person: Asker, id: SweepId) -> dict[str, str]:
    from isletsweep.sweeps import verifying

    table, spec = frames.table(service.database, id), sweeps.plan_of(service.database, id).spec
    again = verifying.verification(id, spec.document(), table, verifying.spread_rows(table, POINTS))
    made = sweeps.submit_or_resume(service.database, survey(validate_spec(again))[0], person.name)
    service.wake()
    return {"id": made}


@router.get("/verdicts")
def verdicts(service: Here, id: SweepId) -> dict[str, Any]:
    """Of a sweep that `verify` made. `text` is null until it has ended."""
    from isletsweep.sweeps import verifying

    status = progress.status(service.database, id)
    counts = status.counts
    if counts.done < counts.total or not sweeps.plan_of(service.database, id).spec.verifies:
        text = f"Sweep {id}, which runs the points again, did not finish." if status.ended else None
        return {"text": text, "done": counts.done, "total": counts.total, "moves": True}
    found = verifying.verdicts(frames.table(service.database, id))
    return {"text": verifying.in_brief(found), "moves": bool(found["verdict"].eq("moves").any())}
