import os
import shutil
import signal
from collections import Counter
from contextlib import ExitStack
from functools import cache

import pytest
from hypothesis import HealthCheck, settings

from isletsweep.store import migrating
from isletsweep.store.database import Database
from tests.harness.servers import Postgres, Redis
from tests.harness.site import Site
from tests.harness.warm import warm_command

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# Whatever the developer's shell points at must stay out of reach.
for name in list(os.environ):
    if name.startswith("ISLETSWEEP_") and name != "ISLETSWEEP_TEST_DATA":
        del os.environ[name]

# A shell's background job ignores SIGINT, and so would the commands that tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)

ORDER = {"metrics": 0, "simulation": 0, "worker": 1, "product": 2, "page": 2}
"""First those that compile kernels side by side, which all others would wait for. Then the long
files, so that the run ends on short ones."""


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="run the tests marked slow, and no others")


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: too dear for `make test`; `make test-slow` runs it")


def pytest_collection_modifyitems(config, items):
    chosen, others = [], []
    for item in items:
        slow = item.get_closest_marker("slow") is not None
        (chosen if slow == config.getoption("slow") else others).append(item)
    config.hook.pytest_deselected(items=others)
    items[:] = sorted(chosen, key=lambda item: ORDER.get(item.path.parent.name, len(ORDER)))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_terminal_summary(terminalreporter, config):
    """End with what did not run. A skip's reason says how to enable its test."""
    yield
    skipped = terminalreporter.stats.get("skipped", [])
    reasons = Counter(report.longrepr[2].removeprefix("Skipped: ") for report in skipped)
    lines = [f"{count} skipped: {reason}" for reason, count in reasons.most_common()]
    if not config.getoption("slow") and config.args_source is config.ArgsSource.TESTPATHS:
        lines.append("The tests marked slow were left out. Run them with: make test-slow")
    if lines:
        terminalreporter.section("not run")
        terminalreporter.line("\n".join(lines))


@pytest.fixture(scope="session", autouse=True)
def _warm_commands():
    with ExitStack() as stack:
        Site.warm = cache(lambda: stack.enter_context(warm_command()))
        yield


@pytest.fixture(scope="session")
def postgres():
    with Postgres() as server:
        yield server


@pytest.fixture(scope="session")
def sqlite_template(tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / "migrated.db"
    migrating.migrate(opened := Database(f"sqlite:///{path}"))
    opened.close()
    return path


@pytest.fixture
def redis_server():
    with Redis() as server:
        yield server


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request, tmp_path):
    """A migrated, empty database on each back end."""
    if request.param == "postgres":
        return request.getfixturevalue("postgres").new_database()
    copy = shutil.copy(request.getfixturevalue("sqlite_template"), tmp_path / "store.db")
    return f"sqlite:///{copy}"


@pytest.fixture
def database(database_url):
    yield (opened := Database(database_url))
    opened.close()


@pytest.fixture
def site(tmp_path):
    """A laptop: nothing is configured."""
    with Site(tmp_path) as laptop:
        yield laptop


@pytest.fixture
def fleet(tmp_path, postgres, redis_server):
    """A site with a fresh Postgres database and an empty Redis. No process is started yet."""
    urls = {"database_url": postgres.new_database(), "broker_url": redis_server.url}
    with Site(tmp_path / "fleet", **urls) as configured:
        yield configured


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """One embedded server that many tests share. Each looks only at its own sweeps."""
    with Site(tmp_path_factory.mktemp("server")) as shared:
        yield shared.serve("--workers", 1)
