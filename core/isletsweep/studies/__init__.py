"""The paper's studies that are not sweeps. Each runs from a small document of settings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from isletsweep.errors import InputError, unknown

SummaryRow = dict[str, Any]


@dataclass(frozen=True)
class StudyResult:
    summary: list[SummaryRow]
    """The rows of a table to print."""
    files: list[Path]


@dataclass(frozen=True)
class Study:
    description: str
    module: str
    """Has the class `Settings` and `run(settings, directory, formats)`. Imported on demand."""


STUDIES = {
    "sorting-statistics": Study("How the swapping algorithm converges", "sorting_statistics"),
    "single-cell": Study("One cell's voltage traces and its Hopf curve", "single_cell"),
}


def run_study(
    document: Mapping[str, Any], directory: str | Path, *, formats: Sequence[str] = ("png",)
) -> StudyResult:
    """Run the study that `document["study"]` names, with the other keys as its settings."""
    from isletsweep.results.figures.style import check_formats
    from isletsweep.studies.settings import validate

    check_formats(formats)
    settings = dict(document)
    name = str(settings.pop("study", ""))
    if name not in STUDIES:
        raise InputError(unknown("study", name, STUDIES), "study")
    module = import_module(f"{__name__}.{STUDIES[name].module}")
    result: StudyResult = module.run(validate(module.Settings, settings), Path(directory), formats)
    return result


__all__ = ["STUDIES", "Study", "StudyResult", "run_study"]
