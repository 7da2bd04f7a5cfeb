"""A request's body, for routes that read their own."""

import asyncio
from collections.abc import AsyncIterator
from typing import Annotated

from fastapi import Depends, HTTPException, Request

from isletsweep import limits


async def _body(request: Request) -> AsyncIterator[bytes]:
    """The route's work ends if the client leaves."""
    too_large = HTTPException(
        413,
        f"the body is over the limit of {limits.BODY_BYTES // limits.MB} MB. "
        "Split the sweep, or send files gzipped, as the isletsweep command does.",
    )
    if int(request.headers.get("content-length", 0)) > limits.BODY_BYTES:
        raise too_large
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limits.BODY_BYTES:
            raise too_large
    leaving = asyncio.ensure_future(request.receive())  # after the body, only that can come
    limits.is_abandoned.set(leaving.done)
    try:
        yield bytes(body)
    except limits.Abandoned:
        raise HTTPException(400, "the client has left.") from None
    finally:
        leaving.cancel()


Body = Annotated[bytes, Depends(_body, scope="function")]
