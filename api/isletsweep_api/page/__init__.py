"""What the web page loads and asks. These routes serve it alone, and may change with it."""

from fastapi import APIRouter

from isletsweep_api.page import checks, files, form, legend, runs, selectors

router = APIRouter(include_in_schema=False)
# The files come last, since their route takes every path under /static.
for _part in (checks, form, legend, runs, selectors, files):
    router.include_router(_part.router)
