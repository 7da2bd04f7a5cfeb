"""What can be done with a sweep, wherever it is stored."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from isletsweep.errors import InputError, IsletsweepError, NotFoundError
from isletsweep.results.table import Table
from isletsweep.sweeps.status import Status

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr

    from isletsweep.results.trace import Trace
    from isletsweep.simulation import Recording
    from isletsweep.sweeps.tasks.inputs import Inputs
    from isletsweep.sweeps.tasks.outcome import Provenance


class Sweep(ABC):
    """One sweep. Results can be read at any time; missing ones are null."""

    id: str

    @abstractmethod
    def status(self) -> Status:
        """Its state, its counts of points, and its warnings."""

    @abstractmethod
    def wait(self, *, progress: bool = True, timeout: float | None = None) -> Status:
        """Block until the sweep is done, failed or cancelled. Raises TimeoutError."""

    @abstractmethod
    def cancel(self) -> Status:
        """Stop, keeping the results so far."""

    @abstractmethod
    def resume(self) -> Status:
        """Undo a cancellation, and try failed points again."""

    @abstractmethod
    def delete(self) -> None:
        """Remove the sweep, and the results that no other sweep uses."""

    @abstractmethod
    def spec(self) -> dict[str, Any]:
        """The spec with its defaults filled in, ready to be edited and submitted again."""

    @abstractmethod
    def table(self) -> Table:
        """The results, in the form that `grid`, `boundaries` and the figures take."""

    @abstractmethod
    def export(self, path: str | Path) -> None:
        """Save as .csv, .json, .parquet, .nc or .mat."""

    @abstractmethod
    def trace(self, simulation: str, *, cells: Sequence[int] = ()) -> "Trace":
        """The time courses of a row's `simulation`, in the form that the figures take."""

    @abstractmethod
    def _stored(self, simulation: str) -> "tuple[Inputs, Provenance]":
        """What a simulation was computed from, and what it gave."""

    @abstractmethod
    def _submit(self, spec: dict[str, Any]) -> "Sweep":
        """Another sweep, in the same place."""

    @abstractmethod
    def methods(self) -> str:
        """A paragraph for a paper, with its references, on what was really run."""

    def verify(self, points: int = 8, *, progress: bool = True) -> "pd.DataFrame":
        """Run a spread of points again, more exactly, and wait for them.

        There is a row for each point and metric, with its `value`, its `tight` value, and a
        `verdict`: it `holds`, is `chaotic`, or `moves` with the solver's tolerance.
        """
        from isletsweep.sweeps import verifying

        rows = verifying.spread_rows(table := self.table(), points)
        again = self._submit(verifying.verification(self.id, self.spec(), table, rows))
        if (status := again.wait(progress=progress)).counts.done < status.counts.total:
            reasons = again.table().frame["error"].dropna()
            reason = reasons.iloc[0] if len(reasons) else status.error or status.state
            raise IsletsweepError(
                f"sweep {again.id}, which runs them again, did not finish: {reason}"
            )
        found = verifying.verdicts(again.table())
        found["simulation"] = rows["simulation"].to_numpy()[found.pop("sample")]
        return found.reset_index(drop=True)

    def to_dataframe(self) -> "pd.DataFrame":
        """One row per point. Units are in `attrs["units"]`."""
        from isletsweep.results.exports.frames import to_frame

        return to_frame(self.table())

    def to_xarray(self) -> "xr.Dataset":
        """One dimension per axis, with units."""
        from isletsweep.results.exports.datasets import to_dataset

        about = {"sweep": self.id, "spec": self.spec(), "warnings": self.status().warnings}
        return to_dataset(self.table(), about)

    def recording(self, simulation: str) -> "Recording":
        """Repeat a row's `simulation` in this process, and keep every cell's signal.

        It is exact on the CPU and the numerics version that gave the row. If it differs from the
        row, its `note` says so, and so does a warning.
        """
        from isletsweep.sweeps.planning.packing import bulk_of
        from isletsweep.sweeps.spec import validate_spec
        from isletsweep.sweeps.tasks.cell_model import repeatable
        from isletsweep.sweeps.tasks.compute import record
        from isletsweep.sweeps.tasks.inputs import digests

        inputs, stored = self._stored(simulation_id(simulation))
        blobs = bulk_of(validate_spec(self.spec())).blobs
        if not digests(inputs) <= blobs.keys():
            raise NotFoundError(
                f"simulation {simulation} is not of sweep {self.id}. Ask the sweep of its row."
            )
        recording = record(repeatable(inputs, stored), blobs, stored)
        if recording.note:
            warnings.warn(recording.note, stacklevel=2)
        return recording


def simulation_id(given: object) -> str:
    if not isinstance(given, str) or not given:
        raise InputError(
            f"expected the text in one row's `simulation` column, not a {type(given).__name__}. "
            "A row has it once its status is done.",
            "simulation",
        )
    return given
