"""What the routes need from the process around them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Annotated

from fastapi import Depends, Path, Request

from isletsweep.store.database import Database


@dataclass(frozen=True)
class Service:
    database: Database
    token: str | None = field(repr=False)
    wake: Callable[[], None]
    """Tell the dispatcher that there is new work."""
    checks: Mapping[str, Callable[[], object]]
    """Readiness beyond the database. Each raises UnavailableError when its part is down."""


async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


Here = Annotated[Service, Depends(_service)]
SweepId = Annotated[
    str, Path(description="From the answer to the POST.", examples=["a3f09c1b7d42"])
]
