"""CellML and .mmt files through Myokit, and SBML through libSBML. Each is imported when used."""

import hashlib
import re
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib import import_module
from typing import Any

from isletsweep.errors import InputError
from isletsweep.models.files.system import FileEquations

CALLS = 1_200_000
"""Function calls that reading one file may make: ten times those for a large beta cell."""
READING = 1
"""Raise this with any change to what such a file means, so that its results are not reused."""

_EXTRA = "CellML, SBML and .mmt files need the extra: pip install 'isletsweep[cellml]'."
_OURS = re.compile("No value|More than one variable")  # `model_of` names those constants
_ONE_AT_A_TIME = threading.Lock()  # warnings are caught for the whole process


class _TooMuchWork(BaseException):
    """Not an Exception, which Myokit would catch."""


def import_myokit() -> Any:
    """Its first import makes a folder, and fails if another process has only just made that."""
    try:
        return import_module("myokit")
    except FileExistsError:
        return import_module("myokit")


def read_imported(content: bytes, suffix: str) -> FileEquations:
    with _ONE_AT_A_TIME, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            import_myokit()
            from isletsweep.models.files.imported.formats import system_from
        except ImportError:
            raise InputError(_EXTRA) from None
        except OSError as error:
            raise InputError(
                f"Myokit cannot save its settings ({error.strerror}). Make HOME writable."
            ) from None
        caught.clear()
        try:
            with _bounded():
                system = system_from(content, suffix)
        except InputError:
            raise
        except ImportError:
            raise InputError(_EXTRA) from None
        except (_TooMuchWork, RecursionError):
            raise InputError("its formulas are nested or expand beyond the limit.") from None
        except Exception as error:  # the libraries raise many kinds for a file that is amiss
            raise InputError(f"it cannot be read. {_sentence(error)}") from None
    notes = (_sentence(each.message) for each in caught if each.category is UserWarning)
    worth = [note for note in dict.fromkeys(notes) if not _OURS.match(note)]
    worth.sort(key=lambda note: "units" in note)  # these matter least
    source = f"{READING} {hashlib.sha256(content).hexdigest()}"
    return replace(system, warnings=(*system.warnings, *worth[:10]), source=source)


def _sentence(problem: object) -> str:
    return " ".join(str(problem).split())[:300].rstrip(".") + "."


@contextmanager
def _bounded() -> Iterator[None]:
    """Writing out a file's functions has no limit of its own."""
    left = CALLS

    def count(*_: Any) -> None:
        nonlocal left
        left -= 1
        if left < 0:
            raise _TooMuchWork

    before = sys.gettrace()
    sys.settrace(count)  # in this thread, at each call
    try:
        yield
    finally:
        sys.settrace(before)
