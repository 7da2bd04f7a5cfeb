import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psycopg
import pytest
from alembic.script import ScriptDirectory
from sqlalchemy import exc, inspect, text

from isletsweep.errors import ConflictError
from isletsweep.runtime import bundled
from isletsweep.store import migrating
from isletsweep.store.database import Database
from isletsweep.store.tables import REVISION, metadata, tasks
from tests.harness.processes import wait_for
from tests.store.desk import at_once
from tests.store.freeze import FROZEN


@pytest.fixture
def empty(database, request, tmp_path):
    """A database with no tables, on the same back end."""
    if database.is_sqlite:
        url = f"sqlite:///{tmp_path}/empty.db"
    else:
        url = request.getfixturevalue("postgres").new_database(migrated=False)
    with closing(Database(url)) as opened:
        yield opened


def described(database):
    """As the database itself reports it. Alembic's comparison overlooks checks and predicates."""

    def plain(value):
        if isinstance(value, dict):
            return {name: plain(each) for name, each in value.items()}
        return [*map(plain, value)] if isinstance(value, list) else str(value)

    with database.read() as connection:
        found, schema = inspect(connection), {}
        for table in set(found.get_table_names()) - {"alembic_version"}:
            schema[table, "primary key"] = plain(found.get_pk_constraint(table))
            for part in (
                "columns",
                "indexes",
                "foreign_keys",
                "unique_constraints",
                "check_constraints",
            ):
                for each in getattr(found, f"get_{part}")(table):
                    schema[table, part, each["name"]] = plain(each)
        if database.is_sqlite:
            never_reused = "SELECT name FROM sqlite_master WHERE sql LIKE '%AUTOINCREMENT%'"
            schema["ids never reused"] = connection.scalars(text(never_reused)).all()
    return schema


def test_the_migrations_make_exactly_the_models(database, empty):
    with empty.write() as connection:
        metadata.create_all(connection)
    migrated = described(database)
    assert migrated == described(empty)
    assert "lease_until IS NOT NULL" in str(migrated["tasks", "indexes", "ix_tasks_leased"])
    assert ("tasks", "check_constraints", "ck_tasks_lease") in migrated


def test_the_code_expects_the_latest_migration():
    assert ScriptDirectory(bundled.folder("migrations")).get_heads() == [REVISION]


def test_migrating_twice_at_once_migrates_once(empty):
    assert set(at_once(*[lambda: migrating.migrate(empty)] * 2)) == {None, REVISION}


def test_only_sqlite_migrates_by_itself(empty):
    if not empty.is_sqlite:
        with pytest.raises(ConflictError, match="Run `isletsweep migrate`"):
            migrating.prepare(empty)
    else:
        migrating.prepare(empty)
    with empty.read() as connection:
        assert migrating.revision(connection) == (REVISION if empty.is_sqlite else None)


def test_a_newer_schema_is_refused(database):
    with database.write() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    for use in (migrating.prepare, migrating.migrate):
        with pytest.raises(ConflictError, match=r"newer 9999\. Upgrade"):
            use(database)


def test_the_schema_refuses_an_impossible_task(desk):
    desk.submit()
    for change in (
        {"state": "running"},
        {"state": "failed"},
        {"state": "lost"},
        {"lease_until": 1},
        {"position": 0},
        {"sweep_id": None},
        {"sweep_id": "unknown"},
    ):
        with pytest.raises(exc.IntegrityError), desk.database.write() as connection:
            connection.execute(tasks.update().values(change))


@pytest.mark.parametrize("start", [f"{k:04}" for k in range(1, int(REVISION))])
def test_every_migration_passes_among_transactions_that_lock_in_any_order(postgres, start):
    url, stopping, counts = postgres.new_database(migrated=False), threading.Event(), []
    with psycopg.connect(url) as connection:
        connection.execute((FROZEN / f"{start}-postgres.sql").read_text(encoding="utf-8"))

    def work(names):
        with psycopg.connect(url) as connection:
            while not stopping.is_set():
                for name in names:
                    connection.execute(f"LOCK {name} IN ROW EXCLUSIVE MODE; SELECT pg_sleep(0.002)")
                connection.commit()
                counts.append(1)

    orders = [("tasks", "results", "sweeps"), ("results", "tasks"), ("workers", "sweeps")]
    with ThreadPoolExecutor(3) as pool, closing(Database(url)) as database:
        working = [pool.submit(work, names) for names in orders]
        try:
            wait_for(lambda: len(counts) > 9)
            assert migrating.migrate(database) == start
        finally:
            stopping.set()
        assert [each.exception() for each in working] == [None] * 3
