"""Who may ask: the bearer of the token, or without one, this machine alone."""

import ipaddress
import logging
import secrets
import time
from urllib.parse import urlsplit

from fastapi import Response
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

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

    def __init__(self, app: ASGIApp, token: str | None) -> None:
        self._app, self._token = app, token

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        began = time.monotonic()

        async def answer(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message)["X-Content-Type-Options"] = "nosniff"
                _log(scope, message["status"], time.monotonic() - began)
            await send(message)

        headers = Headers(scope=scope)
        refusal = self._without_token(scope, headers) if self._token else _foreign(headers)
        return await (refusal or self._app)(scope, receive, answer)

    def _without_token(self, scope: Scope, headers: Headers) -> Response | None:
        if scope["path"] in OPEN_PATHS or scope["path"].startswith(OPEN_PREFIX):
            return None
        scheme, _, given = headers.get("authorization", "").partition(" ")
        expected = (self._token or "").encode()
        if scheme.lower() == "bearer" and secrets.compare_digest(given.strip().encode(), expected):
            return None
        return problem(
            401,
            "this server needs its token. Send the header `Authorization: Bearer TOKEN`, "
            "or set ISLETSWEEP_API_TOKEN for the command line and the client.",
            headers={"WWW-Authenticate": "Bearer"},
        )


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
