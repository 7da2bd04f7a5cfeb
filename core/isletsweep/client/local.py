"""Sweeps in the local database, with no server: `isletsweep.run`, and what the commands use."""

import gzip
import sys
import time
import weakref
from collections.abc import Callable, Collection, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from pydantic import TypeAdapter

from isletsweep.client import child
from isletsweep.client.specs import SpecSource, surveyed
from isletsweep.client.sweeps import Sweep, simulation_id
from isletsweep.client.watching import describe, stopped, warn, watch
from isletsweep.errors import ConflictError, InputError, IsletsweepError, NotFoundError
from isletsweep.results.doubts import doubts
from isletsweep.results.exports.formats import format_of, replacing
from isletsweep.results.exports.writing import stream
from isletsweep.results.table import Table
from isletsweep.runtime import machine
from isletsweep.runtime.settings import Settings, load_settings
from isletsweep.store import exporting, frames, migrating, progress, purging, simulations, sweeps
from isletsweep.store.database import Database
from isletsweep.sweeps.planning.plan import Plan
from isletsweep.sweeps.status import Status
from isletsweep.sweeps.tasks.inputs import Inputs
from isletsweep.sweeps.tasks.outcome import Provenance

if TYPE_CHECKING:
    from isletsweep.results.trace import Trace

Check = Callable[[], str | None]
"""Raises if the work has stopped, and gives any passing reason why it is slow."""
Solving = Callable[[Database, Settings, int, Collection[str]], AbstractContextManager[Check]]
"""Works on some cores, on traces and some sweeps."""


def run(spec: SpecSource, *, workers: int | None = None, progress: bool = True) -> Sweep:
    """Run a sweep on this machine, with no server, and return it when it has ended.

    `spec` is a dict, the path of a spec or of an export, or an example's name. Results go into the
    command line's database as they come, so after an interrupt the same call carries on, and no
    point is computed twice. `workers` is the number of solver processes: by default, one a core.
    """
    if workers is not None and not (isinstance(workers, Integral) and workers >= 1):
        raise InputError(f"expected a whole number from 1, not {workers!r}.", "workers")
    plan, _ = surveyed(spec)
    sweep = Local(load_settings(), create=True, cores=workers and int(workers)).submit(plan)
    warn(sweep.status().warnings)
    try:
        status = sweep.wait(progress=progress)
    except KeyboardInterrupt as interrupt:
        interrupt.add_note(f"{stopped(sweep.status())} The same call carries on.")
        raise
    if status.error:
        raise IsletsweepError(f"sweep {sweep.id} cannot go on: {status.error}")
    warn(doubts(table := sweep.table()))
    if status.counts.failed:
        first = table.frame["error"].dropna().iloc[0]
        warn([f"{status.counts.failed:,} of the points failed. The first: {first}"])
    return sweep


class Local:
    """The database of `settings`, with those methods of the Client that need no server."""

    def __init__(
        self,
        settings: Settings,
        *,
        create: bool = False,
        cores: int | None = None,
        solving: Solving = child.solving,
    ) -> None:
        self.settings, self.cores, self._solving = settings, cores, solving
        self.database = Database(settings.database_url.get_secret_value())
        weakref.finalize(self, self.database.close)
        if not create and self.database.is_sqlite and not Path(str(self.database)).exists():
            raise NotFoundError(
                f"there is no database at {self.database}. Run a sweep in this folder first, "
                "or set ISLETSWEEP_URL to use a server."
            )
        migrating.prepare(self.database)

    def submit(self, plan: Plan) -> "LocalSweep":
        """Carry on with the latest sweep of this very plan, or store a new one."""
        return self.sweep(sweeps.submit_or_resume(self.database, plan))

    def sweep(self, id: str) -> "LocalSweep":
        return LocalSweep(self, id)

    def sweeps(self) -> list[Status]:
        found, after = progress.page(self.database, None, 200)
        while after is not None:
            more, after = progress.page(self.database, after, 200)
            found += more
        return found

    def trace(self, simulation: str, *, cells: Sequence[int] = ()) -> "Trace":
        from isletsweep.results.trace import Trace

        request = self.database, simulation_id(simulation), [*map(int, cells)]
        if not (packed := simulations.request_trace(*request)):
            with self.solving(self.cores or machine.cores(), ()) as check:
                told = None
                while not (packed := simulations.request_trace(*request)):
                    if told != (told := check()) and told:
                        print(f"waiting: {told}", file=sys.stderr)
                    time.sleep(0.03)
        return TypeAdapter(Trace).validate_json(gzip.decompress(packed))

    def solving(self, cores: int, only: Collection[str]) -> AbstractContextManager[Check]:
        return self._solving(self.database, self.settings, cores, only)


class LocalSweep(Sweep):
    """One sweep in the local database. Waiting for it computes it."""

    def __init__(self, local: Local, id: str) -> None:
        self.id, self.database, self._local = id, local.database, local

    def __repr__(self) -> str:
        try:
            status = self.status()
        except IsletsweepError:
            return f"<Sweep {self.id} in {self.database}>"
        name = f" {status.name[:60]!r}" if status.name else ""
        return f"<Sweep {self.id}{name}: {status.state}, {describe(status)}>"

    def status(self) -> Status:
        return progress.status(self.database, self.id)

    def cores(self) -> int:
        """How many `wait` uses. With fewer points than that, each has several threads."""
        return self._local.cores or machine.cores()

    def wait(self, *, progress: bool = True, timeout: float | None = None) -> Status:
        if (status := self.status()).ended:
            return status
        if status.error:
            raise ConflictError(status.error)
        with self._local.solving(self.cores(), [self.id]) as check:

            def look() -> Status:
                reason, status = check(), self.status()
                return replace(status, waiting=reason) if reason else status

            return watch(look, progress=progress, timeout=timeout)

    def cancel(self) -> Status:
        sweeps.cancel(self.database, self.id)
        return self.status()

    def resume(self) -> Status:
        sweeps.resume(self.database, self.id)
        return self.status()

    def delete(self) -> None:
        sweeps.delete(self.database, self.id)
        while purging.purge(self.database):
            pass

    def spec(self) -> dict[str, Any]:
        return sweeps.plan_of(self.database, self.id).spec.document()

    def table(self) -> Table:
        shared = frames.table(self.database, self.id)
        return shared.holding(shared.frame.copy())

    def methods(self) -> str:
        return exporting.methods_of(self.database, self.id)

    def export(self, path: str | Path) -> None:
        format = format_of(Path(path))
        with replacing(Path(path)) as file:
            file.writelines(stream(exporting.export(self.database, self.id), format))

    def trace(self, simulation: str, *, cells: Sequence[int] = ()) -> "Trace":
        return self._local.trace(simulation, cells=cells)

    def _submit(self, spec: dict[str, Any]) -> Sweep:
        return self._local.submit(surveyed(spec)[0])

    def _stored(self, simulation: str) -> tuple[Inputs, Provenance]:
        found = simulations.simulation(self.database, simulation)
        return cast(Inputs, found.inputs), found
