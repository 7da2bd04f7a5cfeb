"""`read_model`: a file's model as users get it, with settings that are measured on demand."""

from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import Any

from isletsweep.models import Model
from isletsweep.models.files.model_file import content_of, parse_model
from isletsweep.simulation.measuring import measure_lone_cell, recast


def read_model(
    path: str | PathLike[str],
    *,
    voltage: str | None = None,
    capacitance: str | float | None = None,
    signal: str | None = None,
    drive: str | None = None,
    current_factor: float | None = None,
) -> Model:
    """Read an XPPAUT .ode file or, with the extra `cellml`, a CellML, SBML or .mmt file.

    `voltage` is the variable that junctions couple: its rate gains -I_coup / `capacitance`, which
    is a constant's name or a number. `signal` is the variable or derived quantity that metrics are
    measured on. Each is guessed where the file makes it plain. `drive` is a constant for G to set.
    `current_factor` multiplies I_coup. It is 1 unless the capacitance is guessed, and the voltage's
    whole rate carries a power of 1000.
    """
    model = parse_model(
        content_of(path),
        Path(path).name,
        voltage=voltage,
        capacitance=capacitance,
        signal=signal,
        drive=drive,
        current_factor=current_factor,
    )
    return _on_demand(model)


class _OnDemand:
    """A field that is measured when it is first read, unless it was given a value."""

    def __set_name__(self, _: type, name: str) -> None:
        self.name = name

    def __get__(self, model: Model | None, _: type | None = None) -> Any:
        return self if model is None else getattr(measure_lone_cell(model), self.name)


class FileModel(Model):
    """What `read_model` gives users. It runs its lone cell only when they ask for a setting."""

    t_max: Any = _OnDemand()
    sample_interval: Any = _OnDemand()
    peak_prominence: Any = _OnDemand()
    rhythm: Any = _OnDemand()


@lru_cache(maxsize=16)
def _on_demand(model: Model) -> Model:
    lazy = recast(FileModel, model)
    for name, each in vars(FileModel).items():
        if isinstance(each, _OnDemand):
            del vars(lazy)[name]
    vars(lazy)["unmeasured"] = model
    return lazy
