"""A sweep's results: rows, files, grids, boundaries and figures."""

import re
from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import APIRouter, Query, Response
from fastapi.responses import PlainTextResponse
from pydantic_core import to_json

from isletsweep.errors import InputError, unknown
from isletsweep.results import analysis
from isletsweep.results.exports.formats import MEDIA_TYPES
from isletsweep.results.exports.writing import stream
from isletsweep.results.table import Value
from isletsweep.results.views import draw, parse_levels
from isletsweep.store import exporting, frames, rows, sweeps
from isletsweep.store.database import Database
from isletsweep_api import queries
from isletsweep_api.downloads import Download
from isletsweep_api.images import IMAGE_RESPONSES, ImageFormat, image
from isletsweep_api.openapi import ROW_SCHEMA
from isletsweep_api.service import Here, SweepId

router = APIRouter(prefix="/v1/sweeps/{id}", tags=["results"])


@dataclass(frozen=True)
class ResultPage:
    rows: list[Annotated[dict[str, Any], ROW_SCHEMA]]
    next: int | None
    """Pass this as `after` for the next page. Null on the last."""


@dataclass(frozen=True)
class Boundaries:
    boundaries: list[analysis.Boundary]


@router.get(
    "/results",
    response_model=ResultPage,
    responses={200: {"content": {each: {} for each in MEDIA_TYPES.values()}}},
)
def sweep_results(
    service: Here, id: SweepId, options: Annotated[queries.Results, Query()]
) -> ResultPage | Response:
    """One row per point, finished or not: a page of them, or with `format`, all as a file.

    A page can be narrowed to one value of any crossed axis, such as `g_coup=10`.
    """
    where = _held_axes(service.database, id, options)
    if options.format is None:
        return ResultPage(*rows.page(service.database, id, options.after, options.limit, where))
    format = "nc" if options.format == "netcdf" else options.format
    export = exporting.export(service.database, id)
    stem = "-".join([*re.findall(r"[A-Za-z0-9]+", export.shape.name[:60]), id])
    return Download(stream(export, format), f"{stem}.{format}", MEDIA_TYPES[format])


@router.get("/grid", response_model=analysis.Grid)
def sweep_grid(
    service: Here, id: SweepId, options: Annotated[queries.Gridding, Query()]
) -> Response:
    """One metric over two axes, as `values[iy][ix]`. A point that is missing so far is null.

    Hold each other axis at a value with a parameter of its name, such as `g_coup=10`.
    """
    table = frames.table(service.database, id, options.where)
    grid = analysis.grid(table, options.metric, resolution=options.resolution, **options.view())
    # FastAPI would copy and validate every cell first.
    return Response(to_json(grid, inf_nan_mode="null"), media_type="application/json")


@router.get("/boundaries")
def sweep_boundaries(
    service: Here, id: SweepId, options: Annotated[queries.Bounding, Query()]
) -> Boundaries:
    """L+, L1+, L2+ and L*, each as polylines of [x, y]. Axes are chosen as for the grid."""
    table = frames.table(service.database, id, options.where)
    levels, names = parse_levels(options.level), options.boundary or None
    return Boundaries(analysis.boundaries(table, levels=levels, names=names, **options.view()))


@router.get("/figure.{format}", response_class=Response, responses=IMAGE_RESPONSES)
def sweep_figure(
    service: Here, id: SweepId, format: ImageFormat, options: Annotated[queries.Drawing, Query()]
) -> Response:
    """Heatmaps with their boundaries. Axes are chosen as for the grid."""
    table = frames.table(service.database, id, options.where)
    view = options.view() | {"levels": parse_levels(options.level)}
    return image(draw(table, options.metric, **view), format)


@router.get("/curves.{format}", response_class=Response, responses=IMAGE_RESPONSES)
def sweep_curves(
    service: Here, id: SweepId, format: ImageFormat, options: Annotated[queries.Lining, Query()]
) -> Response:
    """A metric along one axis, with intervals, as a figure one column wide."""
    from isletsweep.results.figures import curves

    table, where = frames.table(service.database, id, options.where), options.where
    look = options.model_dump(include={*queries.Lining.model_fields})
    return image(curves(table, where=where, **look), format)


@router.get("/sensitivity.{format}", response_class=Response, responses=IMAGE_RESPONSES)
def sweep_sensitivity(
    service: Here, id: SweepId, format: ImageFormat, options: Annotated[queries.Ranking, Query()]
) -> Response:
    """The parameters, ranked by their Spearman correlation with a metric."""
    from isletsweep.results.figures import sensitivity_figure

    table = frames.table(service.database, id, options.where)
    return image(sensitivity_figure(table, options.metric, where=options.where), format)


@router.get("/methods", response_class=PlainTextResponse)
def sweep_methods(service: Here, id: SweepId) -> str:
    """The Methods paragraph of a paper, with its references."""
    return exporting.methods_of(service.database, id)


def _held_axes(database: Database, sweep_id: str, options: queries.Results) -> dict[str, Value]:
    if not options.where:
        return {}
    shape = sweeps.plan_of(database, sweep_id).columns.shape()
    crossed = {name: values for name, values in shape.axes.items() if name != shape.refined}
    for name in options.where:
        if name in (*shape.sampled, shape.refined):
            raise InputError("is sampled or refined, so it cannot filter rows. Remove it.", name)
        if name not in crossed:
            known = [*queries.Results.model_fields, *crossed]
            raise InputError(unknown("parameter", name, known), name[:80])
        if options.format:
            raise InputError("a file holds the whole sweep. Remove this filter, or format.", name)
    return analysis.select(crossed, options.where)
