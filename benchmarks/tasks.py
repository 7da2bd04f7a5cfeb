"""Time whole tasks, through the same runner and store as `isletsweep run`."""

import tempfile
import time

from isletsweep.pool.runner import Runner
from isletsweep.runtime.settings import Settings
from isletsweep.store import expanding, migrating, progress, queueing, sweeps
from isletsweep.store.database import Database
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec


def whole_task_seconds(spec: dict) -> list[float]:
    """Each point's wall time, in the order of work: claim, sorting, solve, features and commit.

    Each goes as a batch of one, to one warm solver process, on SQLite.
    """
    with tempfile.TemporaryDirectory() as folder:
        database = Database(f"sqlite:///{folder}/benchmark.db")
        migrating.migrate(database)
        with Runner(database, Settings(), cores=1) as runner:
            simulation = spec.get("simulation", {}) | {"t_max": 1000, "transient": 0}
            _time_points(database, runner, spec | {"simulation": simulation})
            seconds = _time_points(database, runner, spec)
        database.close()
    return seconds


def _time_points(database: Database, runner: Runner, spec: dict) -> list[float]:
    sweep = sweeps.submit(database, survey(validate_spec(spec))[0])
    with database.read() as connection:
        (row,) = queueing.active_sweeps(connection, [sweep])
    expanding.expand(database, row)
    with database.scheduling() as connection:
        ids = queueing.queue_points(connection, sweep, row.total, 3600)
    seconds = []
    for task in ids:
        began = time.perf_counter()
        runner.execute([task])
        seconds.append(time.perf_counter() - began)
    if progress.status(database, sweep).counts.done != row.total:
        raise RuntimeError("some points failed or were repeated, so the times mean nothing")
    return seconds
