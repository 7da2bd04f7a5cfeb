"""Migrate under the running fleet of each release, which is taken from this repository."""

import os
import subprocess
import sys
from contextlib import closing

import pytest

from isletsweep.store import progress, rows
from isletsweep.store.database import Database
from tests.harness.audit import audit
from tests.harness.processes import wait_for
from tests.harness.site import Server, Site, tiny_spec
from tests.reference import ROOT

pytestmark = pytest.mark.slow

MAIN = "import sys; from isletsweep_cli.main import main; sys.exit(main())"
SPEC = tiny_spec(parameters={"G": {"start": 0, "stop": 1, "num": 4000}})


@pytest.fixture(scope="module", params=["da15dc2", "472e638"])
def release(request, tmp_path_factory):
    """The command that runs it."""
    folder = tmp_path_factory.mktemp(request.param)
    archive = subprocess.run(["git", "archive", request.param], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"this checkout lacks commit {request.param}")
    subprocess.run(["tar", "x"], cwd=folder, input=archive.stdout, check=True)
    path = os.pathsep.join(str(folder / part) for part in ("core", "api", "cli", "worker"))
    return ["env", f"PYTHONPATH={path}", sys.executable, "-c", MAIN]


@pytest.mark.parametrize("kind", ["postgres", "sqlite"])
def test_a_running_release_is_migrated_whole(release, kind, request, tmp_path):
    urls = {"database_url": f"sqlite:///{tmp_path}/old.db"}
    if kind == "postgres":
        urls["database_url"] = request.getfixturevalue("postgres").new_database(migrated=False)
        urls["broker_url"] = request.getfixturevalue("redis_server").url
    with Site(tmp_path, **urls) as site, closing(Database(urls["database_url"])) as database:
        assert site.start("migrate", command=release).popen.wait(120) == 0
        old = [site.start("serve", kind=Server, command=release)]
        if kind == "postgres":
            old += [site.start("worker", "--concurrency", 1, command=release) for _ in range(2)]
        sweep = old[0].submit(SPEC)
        wait_for(lambda: old[0].status(sweep)["counts"]["done"] > 50, 600, 0.1)
        before = old[0].get(f"/v1/sweeps/{sweep}/results", limit=4000)["rows"]
        assert "now has schema" in site.call("migrate").stdout
        for process in old:
            assert "deadlock" not in process.log
            process.stop()

        status = progress.status(database, sweep)
        assert (status.owner, status.counts.done < 4000) == ("admin", True)
        site.call("resume", sweep, broker_url=None)
        wait_for(lambda: progress.status(database, sweep).ended, 600, 0.1)
        audit(database)
        after = list(rows.all_rows(database, sweep))
        assert {row["status"] for row in after} == {"done"}
        for then, now in zip(before, after, strict=False):
            assert then["status"] != "done" or now.items() >= then.items()
