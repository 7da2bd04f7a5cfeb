"""Dump databases of the current format: `python -m tests.store.freeze`, once for each migration.

Released dumps are never made again, since they stand for what users have.
"""

import json
import re
import socket
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path
from unittest.mock import patch

from isletsweep.pool.runner import Runner
from isletsweep.runtime.settings import Settings
from isletsweep.store import claims, migrating, simulations, sweeps
from isletsweep.store.database import Database
from isletsweep.store.tables import REVISION
from isletsweep.sweeps.tasks.outcome import Failure
from tests.harness.servers import Postgres
from tests.store.desk import Desk, plan

FROZEN = Path(__file__).with_name("frozen")
_CELLS = "x y z type\n0 0 0 12\n9 0 0 12\n18 0 0 12\n9 9 0 12\n9 0 9 11\n"
_STATE = {"V": [-60, -55, -50, -65], "n": [0.01] * 4, "c": [0.5, 0.55, 0.6, 0.45]}
_SUPPLIED = {
    "network": {
        "kind": "coordinates",
        "file": {"name": "cells.txt", "text": _CELLS},
        "keep_type": 12,
        "contact_distance": 10,
        "layouts": [[1, 2, 2, 2], [2, 1, 2, 2]],
    },
    "simulation": {"initial_states": [_STATE]},
}
_SEARCH = {"G": [0.2, 0.9], "refine": {"resolution": 0.2, "level": 0.1}}
_FINISHED = {
    "grid à trois": {"parameters": {"swaps": {"start": 0, "stop": "converged", "step": 50}}},
    "reused": {"G": [0.9]},
    "supplied": {"G": [0.9], **_SUPPLIED},
    "hypercube": {"samples": 2, "G": {"low": 0.5, "high": 1}, "parameters": {"g_L_spread": 0.1}},
    "silenced": {"G": [0.9], "silence": {"population": 1}, "parameters": {"fraction2": 0.2}},
    "search": _SEARCH,
}


def fill(database):
    desk = Desk(database)
    with (
        patch.object(socket, "gethostname", lambda: "vm"),
        Runner(database, Settings(), 1) as runner,
    ):
        made = {}
        for name, changes in _FINISHED.items():
            made[name] = desk.submit(name=name, **changes)
            while ids := desk.queue(made[name]):
                runner.execute(ids)
                desk.settle()
        traced = desk.column(made["supplied"], "simulation")[0]
        simulations.request_trace(database, traced, [0])

        made["failed"] = desk.submit([0.9], name="failed", seed=1)
        for _ in range(claims.MOST_CRASHES):
            desk.commit(desk.take(made["failed"]), Failure("crashed: by SIGKILL.", crashed=True))
        made["cancelled"] = desk.submit(name="cancelled", seed=2)
        made["searching"] = desk.submit(name="searching", seed=3, **_SEARCH)
        made["abandoned"] = desk.submit([0.7, 0.8, 0.9], name="abandoned", seed=4)
        for name in ("cancelled", "searching", "abandoned"):
            runner.execute(desk.queue(made[name], 1))
    sweeps.cancel(database, made["cancelled"])
    # Leases that ran out long ago, whatever the reader's clock says.
    desk.take(made["abandoned"], 1, lease=-1e9)
    desk.queue(made["abandoned"], 1, lease=-1e9)
    made["unplanned"] = sweeps.submit(
        database, plan(name="unplanned", seed=5), "an idempotency key"
    )
    return {
        sweep: {"name": name, "state": desk.status(sweep).state, "rows": desk.rows(sweep)}
        for name, sweep in made.items()
    }


def save(kind, dump, expected):
    (FROZEN / f"{REVISION}-{kind}.sql").write_text(dump)
    lines = (f"{json.dumps(sweep)}: {json.dumps(each)}" for sweep, each in expected.items())
    (FROZEN / f"{REVISION}-{kind}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


def main():
    with tempfile.TemporaryDirectory() as folder:
        with closing(Database(f"sqlite:///{folder}/frozen.db")) as database:
            migrating.migrate(database)
            expected = fill(database)
        with closing(sqlite3.connect(f"{folder}/frozen.db")) as file:
            save("sqlite", "\n".join(file.iterdump()) + "\n", expected)
    with Postgres() as postgres, closing(Database(url := postgres.new_database())) as database:
        expected = fill(database)
        command = [postgres.bin / "pg_dump", "--no-owner", "--rows-per-insert", "1000", url]
        dump = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        # Without comments, blank lines, and commands that only psql knows.
        save("postgres", re.sub(r"^(--.*|\\.*)?\n", "", dump, flags=re.MULTILINE), expected)


if __name__ == "__main__":
    main()
