"""CellML, SBML and .mmt files, through Myokit. Only this package imports it, and only when used."""

import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from isletsweep.errors import InputError
from isletsweep.models.files.system import FileEquations

CALLS = 1_200_000
"""Function calls that Myokit may make for one file: ten times those for a large beta cell."""

_ONE_AT_A_TIME = threading.Lock()  # warnings are caught for the whole process


class _TooMuchWork(BaseException):
    """Not an Exception, which Myokit would catch."""


def read_imported(content: bytes, suffix: str) -> FileEquations:
    with _ONE_AT_A_TIME, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            from isletsweep.models.files.imported.formats import system_from
        except ImportError:
            raise InputError(
                "CellML, SBML and .mmt files need Myokit: pip install 'isletsweep[cellml]'."
            ) from None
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
        except (_TooMuchWork, RecursionError):
            raise InputError("its formulas are nested or expand beyond the limit.") from None
        except Exception as error:  # Myokit raises many kinds for a file that it cannot read
            raise InputError(f"Myokit cannot read it. {_sentence(error)}") from None
    notes = (_sentence(each.message) for each in caught if each.category is UserWarning)
    worth = [note for note in dict.fromkeys(notes) if "SBML namespace" not in note]
    worth.sort(key=lambda note: "units" in note)  # these matter least
    return replace(system, warnings=(*system.warnings, *worth[:10]))


def _sentence(problem: object) -> str:
    return " ".join(str(problem).split())[:300].rstrip(".") + "."


@contextmanager
def _bounded() -> Iterator[None]:
    """Myokit expands a file's functions, and works out its values, with no limit of its own."""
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
