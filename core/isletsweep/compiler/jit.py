"""The one way that this package compiles a function, and its cache on disk.

numba's own cache goes stale when a callee in another file changes, refuses to import without a
writable directory, and shares an index file between processes without a lock. Here each compiled
function is one file, written atomically, and named after everything that went into it.
"""

import ast
import gc
import hashlib
import os
import pickle
import re
import sys
import uuid
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import llvmlite
import numba
import numpy as np
import platformdirs
from numba.core import caching, compiler, event, serialize
from numba.core.compiler_lock import global_compiler_lock

Function = TypeVar("Function", bound=Callable[..., Any])
PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(
    rb"^(?:from isletsweep\S* import |import (?=isletsweep))(?:\([^)]*\)|[\w., ]+)", re.MULTILINE
)
WAITING = "isletsweep:waiting"
"""An event like numba's "numba:compile", for the time that another process may be compiling."""
PATIENCE = 30
"""Seconds to wait for another process that is compiling the same function."""


def kernel(**options: Any) -> Callable[[Function], Function]:
    """`numba.njit`, cached on disk, keeping the function's signature for the type checker."""

    def compile_(function: Function) -> Function:
        settings = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True} | options
        cached = settings.pop("cache", True)
        dispatcher = numba.njit(**settings)(function)
        if cached and not numba.config.DISABLE_JIT:
            dispatcher._cache = _Cache(function)
            dispatcher.compile = dispatcher._cache.taking_turns(dispatcher)
        return cast(Function, dispatcher)

    return compile_


def inner(function: Function) -> Function:
    """A kernel that only others call. It is compiled once, however many variants they have."""
    return kernel(no_cpython_wrapper=True, _nrt=False)(function)


class _Taken(Exception):
    """Another process is compiling this."""


_waits = ContextVar("waits", default=True)


def warm(calls: Sequence[Callable[[], object]]) -> None:
    """Make calls that may have to compile. Processes that do so together share out the work, since
    each first passes over whatever another is compiling."""
    left, before = [], _waits.set(False)
    try:
        for call in calls:
            try:
                call()
            except _Taken:
                left.append(call)
    finally:
        _waits.reset(before)
    for call in left:
        call()


def cache_folders() -> list[Path]:
    """Where compiled code is looked for, in order. It is saved in the first that can be written."""
    if numba.config.CACHE_DIR:
        return [Path(numba.config.CACHE_DIR) / "isletsweep"]
    folders = [PACKAGE / "__pycache__" / "kernels"]
    with suppress(RuntimeError):  # there is no home folder
        folders.append(platformdirs.user_cache_path("isletsweep") / "kernels")
    return folders


class _Cache(caching.NullCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        self.name = f"{function.__module__}.{function.__name__}"
        # Read now: by the time of the first call, an upgrade may have replaced the files.
        self.sources = _digest(*sorted(_sources(Path(function.__code__.co_filename)).values()))

    def _file(self, signature: Any, codegen: Any) -> str:
        tools = (sys.version, numba.__version__, llvmlite.__version__, np.__version__)
        settings = (numba.config.OPT, numba.config.BOUNDSCHECK, codegen.magic_tuple())
        return f"{self.name}-{self.sources}-{_digest(signature, tools, settings)}.kernel"

    def taking_turns(self, dispatcher: Any) -> Callable[[Any], Any]:
        """`dispatcher.compile`, but one process compiles while any others wait, and then load.

        The lock only saves work. So where it cannot be had, or its holder hangs, go on without it.
        """
        compile_ = dispatcher.compile

        def in_turn(signature: Any) -> Any:
            name = self._file(signature, dispatcher.targetctx.codegen())
            folders = cache_folders()
            with global_compiler_lock, ExitStack() as stack:
                if not any(os.access(folder / name, os.R_OK) for folder in folders):
                    wanted = {"dispatcher": dispatcher, "args": signature}
                    with event.trigger_event(WAITING, wanted):
                        _take_lock(stack, [folder / f"{name}.lock" for folder in folders])
                if gc.isenabled():  # nearly all that a compiler makes is still in use
                    gc.disable()
                    stack.callback(gc.enable)
                stack.callback(_waits.reset, _waits.set(True))  # for the kernels that it calls
                return compile_(signature)

        return in_turn

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        target_context.refresh()
        for folder in cache_folders():
            with suppress(OSError):
                content = (folder / self._file(sig, target_context.codegen())).read_bytes()
                checksum, payload = content[:32], content[32:]
                if hashlib.sha256(payload).digest() == checksum:  # a power cut can truncate it
                    return compiler.CompileResult._rebuild(target_context, *pickle.loads(payload))
        return None

    def save_overload(self, sig: Any, cres: Any) -> None:
        if cres.library.has_dynamic_globals:  # it holds addresses of this process
            return
        payload = serialize.dumps(cres._reduce())
        for folder in cache_folders():
            draft = folder / f"{self.name}-{uuid.uuid4().hex}.draft"
            try:
                folder.mkdir(parents=True, exist_ok=True)
                draft.write_bytes(hashlib.sha256(payload).digest() + payload)
                draft.replace(folder / self._file(sig, cres.codegen))
                return
            except OSError:
                with suppress(OSError):
                    draft.unlink()


def _take_lock(stack: ExitStack, paths: Sequence[Path]) -> None:
    from filelock import FileLock, Timeout

    for path in paths:
        try:
            stack.enter_context(FileLock(path, PATIENCE * _waits.get()))
            return
        except Timeout:
            if not _waits.get():
                raise _Taken from None
        except (OSError, NotImplementedError):
            pass


def _digest(*facts: object) -> str:
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


def _sources(file: Path) -> dict[Path, str]:
    """A digest of `file`, and of each file of this package that it imports, however indirectly."""
    found: dict[Path, str] = {}
    waiting = [file]
    while waiting:
        if (path := waiting.pop()) not in found:
            found[path], imported = _read(path)
            waiting += imported
    return found


@cache
def _read(file: Path) -> tuple[str, list[Path]]:
    source = file.read_bytes()
    modules = []
    # Parsing only the imports is ten times as quick.
    for node in ast.parse(b"\n".join(_IMPORT.findall(source))).body:
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            modules += [f"{node.module}", *(f"{node.module}.{alias.name}" for alias in node.names)]
    stems = [PACKAGE.parent.joinpath(*m.split(".")) for m in modules if m.startswith("isletsweep.")]
    files = [path for stem in stems for path in (stem.with_suffix(".py"), stem / "__init__.py")]
    return _digest(source), [path for path in files if path.is_file()]
