"""The Client, and a handle on one of a server's sweeps."""

import os
import uuid
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar
from urllib.parse import quote

import httpx
from pydantic import TypeAdapter

from isletsweep.client.http import Connection
from isletsweep.client.specs import SpecSource, as_json
from isletsweep.client.sweeps import Sweep, simulation_id
from isletsweep.client.watching import warn, watch
from isletsweep.errors import NotFoundError
from isletsweep.results.exports.formats import format_of, replacing
from isletsweep.results.table import ResultRow, Shape, Table
from isletsweep.sweeps.planning.preview import Preview
from isletsweep.sweeps.status import Status
from isletsweep.sweeps.tasks.outcome import Provenance

if TYPE_CHECKING:
    from isletsweep.results.trace import Trace
    from isletsweep.sweeps.tasks.inputs import Inputs

T = TypeVar("T")


class Client:
    """A server. `url` and `token` default to ISLETSWEEP_URL and ISLETSWEEP_API_TOKEN.

    A call that finds the server away tries again for `retry_seconds`. None of them can act twice.
    """

    def __init__(
        self, url: str | None = None, *, token: str | None = None, retry_seconds: float = 120
    ) -> None:
        self._connection = Connection(
            url or os.environ.get("ISLETSWEEP_URL") or "http://127.0.0.1:8000",
            token or os.environ.get("ISLETSWEEP_API_TOKEN"),
            retry_seconds,
        )

    def __repr__(self) -> str:
        return f"Client({self._connection.url!r})"

    def submit(self, spec: SpecSource) -> Sweep:
        """Submit a dict, a spec's or an export's path, or an example's name, with its files."""
        status = _parse(Status, _post(self._connection, spec, {}).json())
        warn(status.warnings)
        return self.sweep(status.id)

    def dry_run(self, spec: SpecSource) -> Preview:
        """Check a spec, count its points and describe its networks. Nothing is stored."""
        return _parse(Preview, _post(self._connection, spec, {"dry_run": "true"}).json())

    def sweep(self, id: str) -> Sweep:
        return RemoteSweep(self._connection, id)

    def sweeps(self) -> list[Status]:
        """Every sweep, newest first."""
        pages = _pages(self._connection, "/v1/sweeps", "sweeps", 200)
        return _parse(list[Status], [each for page in pages for each in page])

    def trace(self, simulation: str, *, cells: Sequence[int] = ()) -> "Trace":
        """The time courses of a result row's `simulation`, once a worker has recomputed them."""
        return _trace(self._connection, simulation, cells)


class RemoteSweep(Sweep):
    """One sweep on a server."""

    def __init__(self, connection: Connection, id: str) -> None:
        self.id = id
        self._connection, self._path = connection, f"/v1/sweeps/{quote(id, safe='')}"

    def __repr__(self) -> str:
        return f"<Sweep {self.id} at {self._connection.url}>"

    def status(self) -> Status:
        return _parse(Status, self._get(""))

    def wait(self, *, progress: bool = True, timeout: float | None = None) -> Status:
        return watch(self.status, progress=progress, timeout=timeout, every=1.0)

    def cancel(self) -> Status:
        return _parse(Status, self._connection.call("POST", f"{self._path}/cancel").json())

    def resume(self) -> Status:
        return _parse(Status, self._connection.call("POST", f"{self._path}/resume").json())

    def delete(self) -> None:
        self.status()
        # Gone by now means that a first attempt worked, and its answer was lost.
        with suppress(NotFoundError):
            self._connection.call("DELETE", self._path)

    def spec(self) -> dict[str, Any]:
        return dict(self._get("/spec"))

    def table(self) -> Table:
        shape = _parse(Shape, self._get("/shape"))
        return shape.filled(_pages(self._connection, f"{self._path}/results", "rows", 10_000))

    def methods(self) -> str:
        return self._connection.call("GET", f"{self._path}/methods").text

    def export(self, path: str | Path) -> None:
        path = Path(path)

        def save(response: httpx.Response) -> None:
            with replacing(path) as file:
                file.writelines(response.iter_bytes())

        params = {"format": format_of(path)}
        self._connection.stream("GET", f"{self._path}/results", save, params=params)

    def trace(self, simulation: str, *, cells: Sequence[int] = ()) -> "Trace":
        return _trace(self._connection, simulation, cells)

    def _submit(self, spec: dict[str, Any]) -> Sweep:
        return RemoteSweep(self._connection, _post(self._connection, spec, {}).json()["id"])

    def _stored(self, simulation: str) -> "tuple[Inputs, Provenance]":
        found = self._connection.call("GET", _simulation_path(simulation)).json()
        return found["inputs"], _parse(Provenance, found)

    def _get(self, below: str) -> Any:
        return self._connection.call("GET", self._path + below).json()


def _post(connection: Connection, spec: SpecSource, params: dict[str, str]) -> httpx.Response:
    headers = {"Content-Type": "application/json", "Idempotency-Key": str(uuid.uuid4())}
    return connection.call(
        "POST", "/v1/sweeps", params=params, headers=headers, content=as_json(spec)
    )


def _parse(kind: type[T], document: Any) -> T:
    return TypeAdapter(kind).validate_python(document)


def _pages(connection: Connection, path: str, key: str, limit: int) -> Iterator[list[ResultRow]]:
    params = {"limit": limit}
    while True:
        page = connection.call("GET", path, params=params).json()
        yield page[key]
        if page["next"] is None:
            return
        params["after"] = page["next"]


def _simulation_path(simulation: str) -> str:
    return f"/v1/simulations/{quote(simulation_id(simulation), safe='')}"


def _trace(connection: Connection, simulation: str, cells: Sequence[int]) -> "Trace":
    from isletsweep.results.trace import Trace

    path = f"{_simulation_path(simulation)}/trace"
    while True:
        response = connection.call("GET", path, params={"cells": [*map(int, cells)]})
        if response.status_code != 202:
            return _parse(Trace, response.json())
