"""Requests that outlast a server's restart, and errors that carry the server's message."""

import time
from collections.abc import Callable
from typing import Any, TypeVar

import httpx

from isletsweep import __version__
from isletsweep.errors import (
    ConflictError,
    InputError,
    IsletsweepError,
    NotFoundError,
    UnavailableError,
)
from isletsweep.sweeps.spec.problems import Problem, SpecError

T = TypeVar("T")

_ERRORS = {404: NotFoundError, 409: ConflictError} | dict.fromkeys(
    (502, 503, 504), UnavailableError
)
_FIRST_CONTACT_SECONDS = 5.0
"""A server that has never answered is more likely a wrong address than a restart."""


def content(response: httpx.Response) -> httpx.Response:
    response.read()
    return response


class Connection:
    def __init__(self, url: str, token: str | None, retry_seconds: float) -> None:
        try:
            parsed = httpx.URL(url if "://" in url else f"http://{url}")
        except httpx.InvalidURL:
            parsed = httpx.URL()
        if parsed.scheme not in ("http", "https") or not parsed.host:
            raise InputError("expected an address such as http://127.0.0.1:8000.", "url")
        if token and not (token.isascii() and token.isprintable()):
            raise InputError(
                "holds a character that a header cannot carry. Copy it again.", "token"
            )
        self.url = str(parsed.copy_with(username=None, password=None)).rstrip("/")
        self._http = httpx.Client(
            base_url=parsed,
            headers={"User-Agent": f"isletsweep/{__version__}"}
            | ({"Authorization": f"Bearer {token}"} if token else {}),
            timeout=httpx.Timeout(300, connect=5),
            # Nothing stays open between requests, so a Client that is never closed leaks nothing.
            limits=httpx.Limits(max_keepalive_connections=0),
        )
        self._retry_seconds, self._answered = retry_seconds, False

    def call(self, method: str, path: str, **options: Any) -> httpx.Response:
        return self.stream(method, path, content, **options)

    def stream(
        self, method: str, path: str, consume: Callable[[httpx.Response], T], **options: Any
    ) -> T:
        """Every route is safe to repeat, so `consume` starts afresh if the connection breaks."""
        began, pause = time.monotonic(), 0.1
        while True:
            try:
                with self._http.stream(method, path, **options) as response:
                    self._answered = True
                    if not response.is_success:
                        raise _error(content(response))
                    return consume(response)
            except (httpx.TransportError, UnavailableError) as error:
                patience = self._retry_seconds
                if not self._answered:
                    patience = min(patience, _FIRST_CONTACT_SECONDS)
                if time.monotonic() - began + pause <= patience:
                    time.sleep(pause)
                    pause = min(pause * 2, 2.0)
                elif isinstance(error, UnavailableError):
                    raise
                else:
                    raise UnavailableError(
                        f"cannot reach {self.url}: {error or type(error).__name__}. "
                        "Check the address, and that `isletsweep serve` is running."
                    ) from None


def _error(response: httpx.Response) -> IsletsweepError:
    try:
        document = response.json()
        detail, problems = str(document["detail"]), document.get("errors")
    except (ValueError, KeyError, TypeError):
        detail, problems = (
            f"the server answered {response.status_code} {response.reason_phrase}.",
            [],
        )
    if problems:
        return SpecError(
            [Problem(each["field"], each["message"], each["line"]) for each in problems]
        )
    return _ERRORS.get(response.status_code, IsletsweepError)(detail)
