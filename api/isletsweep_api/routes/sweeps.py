"""Submit sweeps, follow them, and stop them."""

from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import APIRouter, Header, Query, Request, Response

from isletsweep.results.table import Shape
from isletsweep.store import progress, purging, sweeps
from isletsweep.sweeps.planning.preview import Preview
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import parse_spec
from isletsweep.sweeps.spec.syntax import Syntax
from isletsweep.sweeps.status import Status
from isletsweep_api import older_clients, queries
from isletsweep_api.bodies import Body
from isletsweep_api.openapi import SPEC_BODY
from isletsweep_api.people import Asker, OwnSweepId
from isletsweep_api.problems import documented
from isletsweep_api.service import Here, SweepId

router = APIRouter(prefix="/v1/sweeps", tags=["sweeps"])


@dataclass(frozen=True)
class SweepPage:
    sweeps: list[Status]
    next: int | None
    """Pass this as `after` for the next page. Null on the last."""


def _syntax(request: Request) -> Syntax | None:
    """None for any other type, since `curl -d` calls everything a form."""
    media_type = request.headers.get("content-type", "").partition(";")[0].strip().lower()
    known: tuple[Syntax, ...] = ("json", "toml", "yaml")
    return next((name for name in known if media_type.endswith(name)), None)


@router.post(
    "",
    status_code=201,
    response_model=None,
    responses={
        201: {"model": Status, "description": "Stored; workers start on it at once"},
        200: {"model": Preview, "description": "A dry run"},
        **documented(409, 413),
    },
    openapi_extra=SPEC_BODY,
)
def submit_sweep(
    service: Here,
    person: Asker,
    request: Request,
    response: Response,
    options: Annotated[queries.Submitting, Query()],
    body: Body,
    idempotency_key: Annotated[
        str | None,
        Header(
            max_length=200,
            pattern=r"^[ -~]+$",
            description="A repeated POST with the same key and spec returns the first one's sweep.",
        ),
    ] = None,
) -> Status | Preview:
    """Submit a spec as JSON, TOML or YAML."""
    plan, networks = survey(parse_spec(body, _syntax(request)))
    if options.dry_run:
        response.status_code = 200
        return progress.preview(service.database, plan, networks)
    sweep_id = sweeps.submit(service.database, plan, idempotency_key, person.name)
    status = progress.status(service.database, sweep_id)
    service.wake()
    response.headers["Location"] = f"{router.prefix}/{sweep_id}"
    return status


@router.get("")
def list_sweeps(service: Here, options: Annotated[queries.Listing, Query()]) -> SweepPage:
    """Newest first."""
    return SweepPage(*progress.page(service.database, options.after, options.limit, options.owner))


@router.get("/{id}")
def sweep_status(service: Here, id: SweepId) -> Status:
    return progress.status(service.database, id)


@router.get("/{id}/spec")
def sweep_spec(service: Here, id: SweepId, request: Request, response: Response) -> dict[str, Any]:
    """The spec with its defaults filled in. It can be submitted again as it is."""
    document = sweeps.plan_of(service.database, id).spec.document()
    return older_clients.readable(document, request, response)


@router.get("/{id}/shape")
def sweep_shape(service: Here, id: SweepId) -> Shape:
    """The sweep's axes with their values, its columns, and their units."""
    return sweeps.plan_of(service.database, id).columns.shape()


@router.post("/{id}/cancel")
def cancel_sweep(service: Here, id: OwnSweepId) -> Status:
    """Stop within seconds, keeping the results so far. A finished sweep stays as it is."""
    sweeps.cancel(service.database, id)
    return progress.status(service.database, id)


@router.post("/{id}/resume")
def resume_sweep(service: Here, id: OwnSweepId) -> Status:
    """Carry on after a cancel, and try failed points again."""
    sweeps.resume(service.database, id)
    status = progress.status(service.database, id)
    service.wake()
    return status


@router.delete("/{id}", status_code=204)
def delete_sweep(service: Here, id: OwnSweepId) -> None:
    """Remove a sweep, and the results that no other sweep uses."""
    sweeps.delete(service.database, id)
    purging.purge(service.database)
