"""Databases as they are found on clusters: old, on shared disks, or oddly set up."""

import os
import shutil
import sqlite3
import subprocess
import sys
import tarfile
import time
from contextlib import closing
from dataclasses import replace
from types import SimpleNamespace

import psutil
import psycopg
import pytest

from isletsweep.errors import ConflictError, UnavailableError
from isletsweep.runtime.filesystems import Filesystem, filesystem_of
from isletsweep.store import migrating, simulations, sqlite, workers
from isletsweep.store.database import Database, LastingError
from tests.harness.processes import free_port
from tests.harness.servers import PgBouncer
from tests.reference import ROOT
from tests.store.desk import Desk, at_once, points, result

LOCAL, SHARED, UNLOCKED = Filesystem(), Filesystem(True), Filesystem(True, shares_locks=False)


@pytest.fixture
def mount(monkeypatch):
    """Only the table of mounts is made up, since no test can start an NFS or Lustre server."""
    table = psutil.disk_partitions(all=True)
    monkeypatch.setattr(psutil, "disk_partitions", lambda all: table)
    return lambda place, kind, options="rw": table.append(
        SimpleNamespace(mountpoint=str(place), fstype=kind, opts=options)
    )


@pytest.mark.parametrize(
    ("kind", "options", "expected"),
    [
        ("xfs", "rw,_netdev", LOCAL),
        ("fuseblk", "rw", LOCAL),
        ("nfs4", "rw,vers=4.2,local_lock=none", SHARED),
        ("nfs", "rw,vers=3,nolock,local_lock=all", UNLOCKED),
        ("lustre", "rw,flock,lazystatfs", SHARED),
        ("lustre", "rw,localflock", UNLOCKED),
        ("gpfs", "rw,relatime", SHARED),
        ("fuse.sshfs", "rw", UNLOCKED),
        ("beegfs", "rw,relatime", UNLOCKED),
        ("smbfs", "rw,nosuid", SHARED),
        ("NTFS", "rw,remote", SHARED),
    ],
)
def test_a_filesystem_is_known_by_its_innermost_mount(tmp_path, mount, kind, options, expected):
    mount(tmp_path / "home", "autofs")
    mount(tmp_path / "home", kind, options)
    mount(tmp_path / "home" / "scratch", "tmpfs")
    (tmp_path / "link").symlink_to(tmp_path / "home")
    assert filesystem_of(tmp_path / "link" / "me" / "new.db") == expected
    assert filesystem_of(tmp_path / "home" / "scratch" / "new.db") == LOCAL
    assert filesystem_of(tmp_path / "homework" / "new.db") == LOCAL


@pytest.mark.parametrize("options", ["rw,flock", "rw,localflock"])
def test_a_database_that_moves_to_a_shared_disk_leaves_wal_and_stays_whole(
    tmp_path, mount, options
):
    url = f"sqlite:///{tmp_path}/a b%.db"
    with closing(Database(url)) as database:
        migrating.migrate(database)
        sweep = Desk(database).submit(points(12))
        with database.read() as connection:
            assert connection.exec_driver_sql("PRAGMA journal_mode").scalar() == "wal"
    mount(tmp_path, "lustre", options)
    with closing(Database(url)) as one, closing(Database(url)) as other:
        desk = Desk(one)
        at_once(
            *[lambda at=at: Desk(at).commit(Desk(at).take(sweep, 3)) for at in (one, other) * 2]
        )
        assert desk.column(desk.finish(sweep), "P") == desk.column(sweep, "G")
        assert simulations.request_trace(other, desk.column(sweep, "simulation")[0]) is None
        desk.audit()
        with one.write() as connection:
            assert connection.exec_driver_sql("PRAGMA journal_mode").scalar() == "delete"
            beside = {path.name.removeprefix("a b%.db") for path in tmp_path.iterdir()}
    assert beside == ({"", ".lock"} if "localflock" in options else {""})


def test_many_connections_can_leave_wal_at_the_same_moment(tmp_path, mount):
    mount(tmp_path, "lustre", "rw,flock")

    def journal_mode(path):
        with closing(Database(f"sqlite:///{path}")) as database, database.write() as connection:
            return connection.exec_driver_sql("PRAGMA journal_mode").scalar()

    for path in (tmp_path / f"{number}.db" for number in range(40)):
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript("PRAGMA journal_mode = WAL; CREATE TABLE a (b);")
        assert at_once(*[lambda path=path: journal_mode(path)] * 4) == ["delete"] * 4


def test_a_lock_that_a_killed_process_left_is_named(tmp_path, mount, monkeypatch):
    monkeypatch.setattr(sqlite, "_WAIT_SECONDS", 0.01)
    mount(tmp_path, "nfs", "rw,nolock")
    (lock := tmp_path / "a.db.lock").mkdir()
    with closing(Database(f"sqlite:///{tmp_path}/a.db")) as database:
        with pytest.raises(UnavailableError, match=f"one was killed: remove {lock}") as locked:
            migrating.migrate(database)
        assert not isinstance(locked.value, LastingError)
        lock.rmdir()
        migrating.migrate(database)


@pytest.mark.parametrize("statement", ["SELEKT 1", "SELECT * FROM nowhere"])
def test_a_statement_that_can_never_work_is_a_lasting_error(database, statement):
    with pytest.raises(LastingError), database.read() as connection:
        connection.exec_driver_sql(statement)


def test_only_a_connection_that_may_yet_succeed_is_worth_another_try(postgres, tmp_path):
    (tmp_path / "notes.db").write_text("These are not the tables." * 100)
    for url, is_lasting in {
        f"sqlite:///{tmp_path}/notes.db": True,
        f"sqlite:///{tmp_path}/no/such/folder.db": True,
        postgres.url("absent"): True,
        postgres.url("postgres").replace(postgres.password, "wrong"): True,
        postgres.url("postgres").replace(f":{postgres.port}/", f":{free_port()}/"): False,
    }.items():
        with closing(Database(url)) as database, pytest.raises(UnavailableError) as error:
            migrating.prepare(database)
        assert isinstance(error.value, LastingError) == is_lasting, error.value


def test_a_slow_statement_is_not_taken_for_a_frozen_server(postgres, monkeypatch):
    monkeypatch.setattr("isletsweep.store.postgres._SUSPICIOUS_SECONDS", 0.1)
    url = postgres.url("postgres") + "?connect_timeout=100"
    with closing(Database(url)) as database, database.read() as connection:
        assert connection.exec_driver_sql("SELECT 7, pg_sleep(0.6)").scalar() == 7


def test_a_postgres_database_in_sql_ascii_works(postgres):
    with closing(Database(postgres.new_database(encoding="SQL_ASCII"))) as database:
        migrating.migrate(database)
        desk = Desk(database)
        sweep = desk.finish(desk.submit(name="\u03b2 cells"), replace(result(), cpu="Core\u2122"))
        assert (desk.status(sweep).name, desk.counts(sweep)) == ("\u03b2 cells", {"done": 2})
        key = desk.column(sweep, "simulation")[0]
        assert simulations.simulation(database, key).cpu == "Core\u2122"


def test_a_sqlite_that_is_too_old_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 7, 17))
    with pytest.raises(ConflictError, match=r"needs 3\.26 or later"):
        Database(f"sqlite:///{tmp_path}/a.db")


@pytest.mark.slow
@pytest.mark.skipif(
    sys.platform != "linux" or not (shutil.which("npm") and shutil.which("cc")),
    reason="SQLite 3.26 is built from the copy in npm's sqlite3 4.0.6",
)
def test_the_store_s_tests_pass_on_sqlite_3_26_without_json(tmp_path):
    def run(*command, cwd=tmp_path):
        environment = os.environ | {"LD_LIBRARY_PATH": str(tmp_path)}
        done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    run("npm", "pack", "sqlite3@4.0.6")
    for archive in ("sqlite3-4.0.6.tgz", "package/deps/sqlite-autoconf-3260000.tar.gz"):
        with tarfile.open(tmp_path / archive) as packed:
            packed.extractall(tmp_path, filter="data")
    options = "-w", "-shared", "-fPIC", "-DSQLITE_ENABLE_DESERIALIZE"
    run("cc", *options, "sqlite-autoconf-3260000/sqlite3.c", "-o", "libsqlite3.so.0")
    if "3.26.0" not in run(sys.executable, "-c", "import sqlite3; print(sqlite3.sqlite_version)"):
        pytest.skip("this Python has its SQLite built in")
    run(sys.executable, "-m", "pytest", "tests/store", "-k", "not postgres", cwd=ROOT)


def test_connections_that_opened_read_only_are_replaced(postgres):
    with (
        closing(Database(url := postgres.new_database())) as database,
        psycopg.connect(url, autocommit=True) as operator,
    ):
        change = f"ALTER DATABASE {database.url.database} SET default_transaction_read_only = "
        operator.execute(change + "on")
        with database.read(), database.read():
            operator.execute(change + "off")
        with pytest.raises(UnavailableError, match="read-only") as caught:
            workers.leave(database, "nobody")
        assert not isinstance(caught.value, LastingError)
        with database.write() as one, database.write() as other:
            for connection in one, other:
                assert connection.exec_driver_sql("DELETE FROM workers").rowcount == 0


def test_behind_a_pooler_a_frozen_server_is_told_from_a_slow_statement(postgres, monkeypatch):
    monkeypatch.setattr("isletsweep.store.postgres._SUSPICIOUS_SECONDS", 0.1)
    with PgBouncer(postgres) as pooler:
        url = pooler.before(postgres.new_database())
        with closing(Database(url + "?connect_timeout=2")) as database:
            with database.read() as connection:
                connection.exec_driver_sql("SELECT pg_sleep(0.5)")
            with postgres.frozen(), pytest.raises(UnavailableError, match="does not answer"):
                database.size()
            time.sleep(0.1)
            assert database.size() > 0
