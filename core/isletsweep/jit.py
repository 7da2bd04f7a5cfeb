"""The one way that this package compiles a function."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(**options: Any) -> Callable[[Function], Function]:
    """`numba.njit`, cached on disk, keeping the function's signature for the type checker."""

    def compile_(function: Function) -> Function:
        settings = {"cache": True, "nogil": True, "error_model": "numpy"} | options
        return cast(Function, numba.njit(**settings)(function))

    return compile_
