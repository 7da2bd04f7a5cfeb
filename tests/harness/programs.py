"""Find the system's programs. A test that lacks one is skipped, except in CI, where it fails."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest


def _give_up(reason):
    (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


def _on_path(*names):
    return next(filter(None, map(shutil.which, names)), None)


def chromium():
    found = _on_path("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    return found or _give_up("the page's tests need chromium on PATH")


def redis_server():
    return _on_path("redis-server", "valkey-server") or _give_up(
        "Redis is absent. Run `apt-get install redis-server` or `brew install redis`, "
        "or put redis-server or valkey-server on PATH."
    )


def _postgres_folders():
    if initdb := shutil.which("initdb"):
        yield Path(initdb).resolve().parent
    if config := shutil.which("pg_config"):
        asked = subprocess.run([config, "--bindir"], capture_output=True, text=True)
        if not asked.returncode:
            yield Path(asked.stdout.strip())
    # Debian keeps the server's programs off PATH, in a folder for each version.
    yield from sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)


def postgres_folder():
    """The folder of the server and its tools. A client's package has initdb but no server."""
    servers = (each for each in _postgres_folders() if shutil.which("postgres", path=each))
    return next(servers, None) or _give_up(
        "Postgres is absent. Run `apt-get install postgresql` or `brew install postgresql`, "
        "or put initdb or pg_config on PATH."
    )


def pgbouncer():
    return _on_path("pgbouncer", "/usr/sbin/pgbouncer") or _give_up(
        "PgBouncer is absent. Run `apt-get install pgbouncer` or `brew install pgbouncer`."
    )
