"""Keep `Sweep.recording` of version 0.1 working, though it refuses a spec with a later key.

That client does not name itself. But it alone fetches a simulation and then at once the spec, and
it keeps cookies. So a cookie marks that one request, and the keys are left out of its answer.
"""

from typing import Any

from fastapi import Request, Response

_COOKIE = "isletsweep-0.1"


def mark(request: Request, response: Response) -> None:
    if request.headers.get("user-agent", "").startswith("python-httpx/"):
        response.set_cookie(_COOKIE, "1", max_age=5)


def readable(spec: dict[str, Any], request: Request, response: Response) -> dict[str, Any]:
    if _COOKIE in request.cookies:
        response.delete_cookie(_COOKIE)
        del spec["regimes"]["rule"]
        if isinstance(spec.get("model"), dict):
            spec["model"].pop("current_factor", None)
    return spec
