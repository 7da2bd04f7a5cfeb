"""One simulation: how it was computed, and its time courses."""

import asyncio
import gzip
import json
import time
from collections.abc import Callable
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Path, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import TypeAdapter

from isletsweep.results.exports.formats import MEDIA_TYPES
from isletsweep.results.trace import Trace, cell_table
from isletsweep.store import simulations
from isletsweep_api import older_clients, queries
from isletsweep_api.downloads import attachment
from isletsweep_api.images import IMAGE_RESPONSES, ImageFormat, image
from isletsweep_api.problems import documented
from isletsweep_api.service import Here, Service

router = APIRouter(prefix="/v1/simulations/{id}", tags=["simulations"])

SimulationId = Annotated[str, Path(description="A result row's `simulation`.")]
TraceOptions = Annotated[queries.Tracing, Query()]

_POLL_SECONDS = 0.2
_TABLE: dict[int | str, dict[str, Any]] = {
    200: {"content": {"text/csv": {}, "application/json": {}}}
}
_FILM: dict[int | str, dict[str, Any]] = {200: {"content": {"image/gif": {}}}}
_LATER = {202: {"description": "No worker has finished it yet. Ask again."}, **documented(409)}


@router.get("")
def simulation(
    service: Here, id: SimulationId, request: Request, response: Response
) -> simulations.Simulation:
    """Its inputs and metrics, its method and step counts, and where and when it ran."""
    older_clients.mark(request, response)
    return simulations.simulation(service.database, id)


@router.get("/trace", response_model=Trace, responses=_LATER)
async def simulation_trace(
    service: Here, request: Request, id: SimulationId, options: TraceOptions
) -> Response:
    """Population means, R(t), the peak raster, and chosen cells. A worker recomputes them."""
    packed = await _packed_trace(service, id, options.wait, options.cells)
    if packed is None:
        return _not_yet()
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(packed, media_type="application/json", headers={"Content-Encoding": "gzip"})
    return Response(gzip.decompress(packed), media_type="application/json")


@router.get("/trace.{format}", response_class=Response, responses=IMAGE_RESPONSES | _LATER)
async def simulation_figure(
    service: Here, id: SimulationId, format: ImageFormat, options: TraceOptions
) -> Response:
    """The trace as a figure."""

    def answer(trace: Trace) -> Response:
        from isletsweep.results.figures import trace_figure

        return image(trace_figure(trace), format)

    return await _from_trace(answer, service, id, options.wait, options.cells)


@router.get("/cells.{format}", response_class=Response, responses=_TABLE | _LATER)
async def simulation_cells(
    service: Here,
    id: SimulationId,
    format: Literal["csv", "json"],
    options: Annotated[queries.Waiting, Query()],
) -> Response:
    """A row for each cell: its population, position, metrics and constants. JSON adds the units."""

    def answer(trace: Trace) -> Response:
        table = cell_table(trace)
        if format == "csv":
            content = table.to_csv(index=False, lineterminator="\n")
        else:
            cells = table.astype(object).where(table.notna(), None).to_dict("records")
            content = json.dumps(
                {"cells": cells, "units": trace.per_cell_units, "note": trace.note}
            )
        return Response(content, 200, attachment(f"cells-{id[:12]}.{format}"), MEDIA_TYPES[format])

    return await _from_trace(answer, service, id, options.wait, [])


@router.get("/islet.gif", response_class=Response, responses=_FILM | _LATER)
async def simulation_film(
    service: Here, id: SimulationId, options: Annotated[queries.Waiting, Query()]
) -> Response:
    """The signal crossing the islet, as a film."""

    def answer(trace: Trace) -> Response:
        from isletsweep.results.figures import islet_film

        return Response(islet_film(trace), media_type="image/gif")

    return await _from_trace(answer, service, id, options.wait, [])


@router.get("/islet.{format}", response_class=Response, responses=IMAGE_RESPONSES | _LATER)
async def simulation_islet(
    service: Here,
    id: SimulationId,
    format: ImageFormat,
    options: Annotated[queries.Colouring, Query()],
) -> Response:
    """The islet, coloured by any per-cell metric or constant, and its functional network."""

    def answer(trace: Trace) -> Response:
        from isletsweep.results.figures import islet_figure

        return image(islet_figure(trace, options.colour, links=options.links), format)

    return await _from_trace(answer, service, id, options.wait, [])


async def _from_trace(
    answer: Callable[[Trace], Response], service: Service, key: str, wait: float, cells: list[int]
) -> Response:
    packed = await _packed_trace(service, key, wait, cells)
    if packed is None:
        return _not_yet()
    return await run_in_threadpool(
        lambda: answer(TypeAdapter(Trace).validate_json(gzip.decompress(packed)))
    )


async def _packed_trace(service: Service, key: str, wait: float, cells: list[int]) -> bytes | None:
    deadline = time.monotonic() + wait
    while True:
        packed = await run_in_threadpool(simulations.request_trace, service.database, key, cells)
        if packed is None:
            service.wake()
        if packed or time.monotonic() >= deadline:
            return packed
        await asyncio.sleep(_POLL_SECONDS)


def _not_yet() -> Response:
    return Response(status_code=202, headers={"Retry-After": "1"})
