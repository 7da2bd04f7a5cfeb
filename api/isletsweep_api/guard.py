"""Who may ask: the bearer of a token, or where there are none, this machine alone."""

import ipaddress
import logging
import time
from urllib.parse import urlsplit

from fastapi import Response
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from isletsweep.errors import UnavailableError
from isletsweep_api.people import THE_ADMIN, People
from isletsweep_api.problems import problem

log = logging.getLogger(__name__)

OPEN_PATHS = ("/", "/docs", "/healthz", "/readyz")
OPEN_PREFIX = "/static/"


def is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return False


class Guard:
    """Stands before every route, so that a new one is closed unless it is listed above."""

    def __init__(self, app: ASGIApp, people: People) -> None:
        self._app, self._people = app, people

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        began = time.monotonic()

        async def answer(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message)["X-Content-Type-Options"] = "nosniff"
                _log(scope, message["status"], time.monotonic() - began)
            await send(message)

        return await (await self._refusal(scope) or self._app)(scope, receive, answer)

    async def _refusal(self, scope: Scope) -> Response | None:
        headers, people = Headers(scope=scope), self._people
        is_open = scope["path"] in OPEN_PATHS or scope["path"].startswith(OPEN_PREFIX)
        scheme, _, given = headers.get("authorization", "").partition(" ")
        token = given.strip() if scheme.lower() == "bearer" else ""
        if not is_open and people.may_be_stale(token):
            try:
                await run_in_threadpool(people.refresh, token)
            except UnavailableError:
                return problem(
                    503, "the database is away. Try again.", headers={"Retry-After": "2"}
                )
        if not people.is_closed:
            scope["user"] = THE_ADMIN
            return _foreign(headers)
        if is_open:
            return None
        if not (person := people.bearing(token)):
            return problem(
                401,
                "this server needs a token. Send the header `Authorization: Bearer TOKEN`, "
                "or set ISLETSWEEP_API_TOKEN for the command line and the client.",
                headers={"WWW-Authenticate": "Bearer"},
            )
        if person.role == "reader" and scope["method"] not in ("GET", "HEAD"):
            return problem(403, f"{person.name} is a reader, who can only read. Ask an admin.")
        scope["user"] = person
        return None


def _foreign(headers: Headers) -> Response | None:
    """A web page elsewhere can reach loopback through its visitor's browser; these give it away."""
    host, origin = headers.get("host", ""), headers.get("origin")
    try:
        local = "@" not in host and is_loopback(urlsplit(f"//{host}").hostname)
    except ValueError:
        local = False
    if local and origin in (None, f"http://{host}"):
        return None
    return problem(
        403,
        f"the {'Origin' if local else 'Host'} header is not this machine's. "
        "Use localhost, or give the server a token with ISLETSWEEP_API_TOKEN.",
    )


def _log(scope: Scope, status: int, seconds: float) -> None:
    # Pages and probes poll, so successful reads would drown everything else.
    level = logging.DEBUG if scope["method"] == "GET" and status < 400 else logging.INFO
    about = {"status": status, "milliseconds": round(seconds * 1000)}
    log.log(level, "%s %r", scope["method"], scope["path"][:200], extra=about)
