"""A database that an earlier release wrote opens whole, and its sweeps can be finished."""

import gzip
import json
import sqlite3
from contextlib import closing

import psycopg
import pytest
from sqlalchemy import select

from isletsweep.pool.local import local_pool
from isletsweep.runtime.settings import Settings
from isletsweep.store import frames, migrating, simulations, sweeps, tables
from isletsweep.store.database import Database
from isletsweep.store.tables import REVISION, tasks, traces
from isletsweep.sweeps.tasks.inputs import NUMERICS, canonical, key
from tests.harness.processes import wait_for
from tests.store.desk import Desk
from tests.store.freeze import FROZEN

DUMPS = sorted(path.stem for path in FROZEN.glob("*.sql"))


@pytest.fixture(params=DUMPS)
def frozen(request, tmp_path):
    """The restored and migrated database, and what its sweeps held when it was dumped."""
    dump = (FROZEN / f"{request.param}.sql").read_text(encoding="utf-8")
    if request.param.endswith("sqlite"):
        url = f"sqlite:///{tmp_path}/old.db"
        with closing(sqlite3.connect(tmp_path / "old.db")) as file:
            file.executescript(dump)
    else:
        url = request.getfixturevalue("postgres").new_database(migrated=False)
        with psycopg.connect(url) as connection:
            connection.execute(dump)
    with closing(Database(url)) as database:
        migrating.migrate(database)
        yield Desk(database), json.loads((FROZEN / f"{request.param}.json").read_text())
        Desk(database).audit()


def test_the_first_and_the_current_format_are_frozen():
    formats = {f"{each}-{kind}" for each in ("0001", REVISION) for kind in ("sqlite", "postgres")}
    assert formats <= set(DUMPS)


def test_every_sweep_reads_as_it_did(frozen):
    desk, held = frozen
    for sweep, then in held.items():
        status = desk.status(sweep)
        assert (status.name, status.state) == (then["name"], then["state"])
        for row, old in zip(desk.rows(sweep), then["rows"], strict=True):
            assert row.items() >= old.items()
        assert len(frames.table(desk.database, sweep).frame) == len(then["rows"])
    states = {then["state"] for then in held.values()}
    assert states == {"queued", "running", "done", "failed", "cancelled"}


def test_a_stored_result_keeps_its_types_and_shows_null_for_later_metrics(frozen):
    desk, held = frozen
    for sweep, then in held.items():
        for row, old in zip(desk.rows(sweep), then["rows"], strict=True):
            assert json.dumps({name: row[name] for name in old}) == json.dumps(old)
            assert list(row)[: len(old)] == list(old)
            assert {row[name] for name in row.keys() - old.keys()} <= {None}
            if old["simulation"]:
                stored = simulations.simulation(desk.database, old["simulation"])
                assert (stored.P, stored.R_k[:2]) == (old["P"], [old["R1"], old["R2"]])


def test_a_trace_that_was_asked_for_is_still_there(frozen):
    desk, _ = frozen
    with desk.database.read() as connection:
        (watched,) = connection.scalars(select(traces.c.cells).join(tasks))
    assert watched == [0]


def test_stored_specs_still_give_their_stored_inputs(frozen):
    """Or the same point would be computed again, under another key."""
    desk, _ = frozen
    with desk.database.read() as connection:
        stored = connection.execute(select(tasks).where(tasks.c.sweep_id.is_not(None))).all()
    assert len(stored) > 20
    for task in stored:
        assert (
            canonical(sweeps.plan_of(desk.database, task.sweep_id).recipe.inputs(task.point))
            == task.inputs
        )


def test_its_unfinished_work_can_be_finished(frozen):
    desk, held = frozen
    (supplied,) = (then for then in held.values() if then["name"] == "supplied")
    with desk.database.read() as connection:
        (began,) = set(connection.scalars(select(tables.sweeps.c.numerics)))
    for sweep, then in held.items():
        stranded = then["state"] != "done" and began < NUMERICS
        if stranded and then["state"] in ("queued", "running"):
            assert f"isletsweep resume {sweep}" in desk.status(sweep).error
        said = sweeps.resume(desk.database, sweep)
        assert said == desk.status(sweep).note
        assert bool(said) == stranded
        assert not said or f"recomputed with version {NUMERICS}" in said
        assert desk.status(sweep).error is None
    with local_pool(desk.database, Settings(), cores=1):
        wait_for(lambda: all(desk.status(sweep).ended for sweep in held), 300)
        traced = supplied["rows"][0]["simulation"]
        trace = wait_for(lambda: simulations.request_trace(desk.database, traced, [0]))
    assert json.loads(gzip.decompress(trace))["layout"] == [1, 2, 2, 2]
    for sweep, then in held.items():
        now = desk.rows(sweep)
        assert {row["status"] for row in now} == {"done"}
        for row, old in zip(now, then["rows"], strict=False):
            assert old["status"] != "done" or row.items() >= old.items()
        for name in set(desk.column(sweep, "simulation")) - {r["simulation"] for r in then["rows"]}:
            new = simulations.simulation(desk.database, name)
            assert (new.numerics, key(canonical(new.inputs))) == (NUMERICS, name)
        assert then["name"] != "searching" or len(now) > len(then["rows"])
