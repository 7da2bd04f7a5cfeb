"""The application."""

from typing import Any

from fastapi import FastAPI

from isletsweep import __version__
from isletsweep_api import openapi, page
from isletsweep_api.guard import Guard
from isletsweep_api.people import People
from isletsweep_api.problems import documented, handle_errors
from isletsweep_api.routes import models, operations, results, simulations, specs, sweeps
from isletsweep_api.service import Service


class _App(FastAPI):
    def openapi(self) -> dict[str, Any]:
        return self.openapi_schema or openapi.complete(super().openapi())


def create_app(service: Service) -> FastAPI:
    app = _App(
        title="isletsweep",
        summary="POST a sweep, and GET its grids of calcium peaks (P) and synchrony (R).",
        version=__version__,
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.service = service
    app.state.people = People(service.database, service.token)
    app.add_middleware(Guard, people=app.state.people)
    handle_errors(app)
    for resource in (sweeps, results, simulations):
        app.include_router(resource.router, responses=documented(401, 403, 404, 422, 503))
    for resource in (specs, models, operations, page):
        app.include_router(resource.router)
    return app
