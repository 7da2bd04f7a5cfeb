"""`isletsweep run` on an account that is short of something ends, and says of what."""

import os
import shutil
import sqlite3
import subprocess
from contextlib import closing

import pytest

from isletsweep.errors import UnavailableError
from isletsweep.pool.local import local_pool
from isletsweep.runtime.settings import Settings
from isletsweep.store import sweeps
from tests.harness.processes import wait_for
from tests.harness.site import COMMAND, tiny_spec
from tests.store.desk import Desk, plan

NO_ONE = 54_321
as_root = pytest.mark.skipif(
    not shutil.which("setpriv") or os.geteuid() != 0, reason="needs root, to become another user"
)


def run(site, *prefix):
    """As a user with no entry in /etc/passwd, who may still read this checkout."""
    user = f"--reuid={NO_ONE}", f"--regid={NO_ONE}", "--clear-groups"
    reading = "--inh-caps=+dac_read_search", "--ambient-caps=+dac_read_search"
    os.chown(site.folder, NO_ONE, NO_ONE)
    command = [COMMAND, "run", site.write(tiny_spec()).name, "--workers", "1"]
    homeless = {k: v for k, v in site.environment().items() if not k.startswith(("HOME", "XDG_"))}
    return subprocess.run(
        ["setpriv", *user, *reading, *prefix, *command],
        cwd=site.folder,
        env=homeless,
        capture_output=True,
        text=True,
        timeout=300,
    )


@as_root
@pytest.mark.slow
def test_too_few_processes_end_the_run_and_with_enough_it_needs_no_home(site):
    short = run(site, "prlimit", "--nproc=6")
    assert (short.returncode, "Traceback" in short.stderr) == (1, False), short.stderr
    assert "`ulimit -u`" in short.stderr
    done = run(site)
    assert (done.returncode, "2 of 2 points" in done.stdout) == (0, True), done.stderr


@pytest.mark.skipif(not shutil.which("prlimit"), reason="needs util-linux's prlimit")
def test_too_few_files_end_the_run_and_cost_no_attempt(site):
    command = ["prlimit", "--nofile=14", COMMAND]
    short = site.start("run", site.write(tiny_spec()), "--workers", 1, command=command)
    assert (short.popen.wait(300), "Traceback" in short.log) == (1, False), short.log
    assert "error: a solver process cannot start: [Errno 24]" in short.log
    with closing(sqlite3.connect(site.folder / "isletsweep.db")) as file:
        assert file.execute("SELECT max(crashes), max(error) FROM tasks").fetchone() == (0, None)


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
@pytest.mark.parametrize("state", ["queued", "running"])
def test_a_statement_that_the_database_rejects_stops_the_pool(database, state):
    sweep = sweeps.submit(database, plan())
    with closing(sqlite3.connect(str(database))) as file:
        file.execute(
            f"CREATE TRIGGER odd AFTER UPDATE ON tasks WHEN new.state = '{state}' "
            "BEGIN SELECT abs(-9223372036854775807 - 1); END"
        )
    with (
        pytest.raises(UnavailableError, match="integer overflow"),
        local_pool(database, Settings(), 1, [sweep]) as pool,
    ):
        wait_for(pool.check)
    Desk(database).audit()
