"""Private Postgres and Redis servers, on free loopback ports, from the system's programs.

Nothing here reads a URL from the environment, so no other database can be touched.
"""

import itertools
import os
import secrets
import shutil
import signal
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import psycopg
import redis

from isletsweep.store import migrating
from isletsweep.store.database import Database
from tests.harness import programs
from tests.harness.processes import Process, free_port


def _memory_folder():
    """A database is 300 files, which a disk is slow to make and to delete. None without room."""
    folder = "/dev/shm"
    roomy = os.access(folder, os.W_OK) and shutil.disk_usage(folder).free > 4e9
    return folder if roomy else None


class _Server:
    def __init__(self, host="127.0.0.1", parent=None):
        self.host, self.port, self.password = host, free_port(), secrets.token_hex(12)
        self.folder = Path(tempfile.mkdtemp(prefix="isletsweep-", dir=parent))
        self.process = None

    def start(self):
        self.process.start().until(self._answers)
        return self

    def __exit__(self, *_):
        if self.process and self.process.popen:
            self.stop()
        shutil.rmtree(self.folder)


class Postgres(_Server):
    """`durable` keeps its files on disk and fsync on, for benchmarks."""

    def __init__(self, host="127.0.0.1", durable=False):
        self.bin = programs.postgres_folder()
        super().__init__(host, None if durable else _memory_folder())
        self.durable = durable
        self._names = itertools.count()

    def __enter__(self):
        data, options = self.folder / "data", {"cwd": self.folder}
        if os.geteuid() == 0:  # Postgres refuses to run as root.
            options |= {"user": "nobody", "extra_groups": []}
            shutil.chown(self.folder, "nobody")
        (password := self.folder / "password").write_text(self.password)
        setup = ["-U", "postgres", "-A", "scram-sha-256", "--pwfile", password, "-E", "UTF8"]
        subprocess.run(
            [self.bin / "initdb", "-D", data, *setup, "--no-sync", "--no-locale"],
            check=True,
            capture_output=True,
            **options,
        )
        with (data / "pg_hba.conf").open("a") as rules:
            rules.write("host all all samenet scram-sha-256\n")
        command = [self.bin / "postgres", "-D", data, "-h", self.host, "-p", self.port, "-k", ""]
        command += [] if self.durable else ["-F"]
        self.process = Process(command, self.folder / "log", **options)
        self.start()
        template = Database(self._create("migrated", "template0"))
        migrating.migrate(template)
        template.close()
        return self

    def url(self, name):
        return f"postgresql://postgres:{self.password}@{self.host}:{self.port}/{name}"

    def new_database(self, migrated=True, encoding=None):
        """The URL of a fresh database. One with an `encoding` is not migrated."""
        name = f"test{next(self._names)}"
        if encoding:
            return self._create(name, f"template0 ENCODING '{encoding}'")
        return self._create(name, "migrated" if migrated else "template0")

    @contextmanager
    def frozen(self):
        """Its sockets stay open, and nothing answers on them."""
        (parent := psutil.Process(self.process.popen.pid)).suspend()
        everyone = [parent, *parent.children()]
        try:
            for each in everyone:
                with suppress(psutil.NoSuchProcess):
                    each.suspend()
            yield
        finally:
            for each in everyone:
                with suppress(psutil.NoSuchProcess):
                    each.resume()

    def stop(self):
        """An immediate shutdown, as in a crash: the next start recovers from the log."""
        self.process.popen.send_signal(signal.SIGQUIT)
        self.process.popen.wait(60)

    def _create(self, name, template):
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)

    def _answers(self):
        try:
            psycopg.connect(self.url("postgres")).close()
        except psycopg.OperationalError:
            return False
        return True


class PgBouncer(_Server):
    """In session mode, before a Postgres."""

    def __init__(self, postgres):
        self.program, self.postgres = programs.pgbouncer(), postgres
        super().__init__()

    def __enter__(self):
        (self.folder / "users").write_text(f'"postgres" "{self.postgres.password}"\n')
        (self.folder / "ini").write_text(
            f"[databases]\n* = host={self.postgres.host} port={self.postgres.port}\n[pgbouncer]\n"
            f"listen_addr = {self.host}\nlisten_port = {self.port}\nunix_socket_dir =\n"
            "auth_type = scram-sha-256\nauth_file = users\n"
        )
        options = {"cwd": self.folder}
        if os.geteuid() == 0:
            options |= {"user": "nobody", "extra_groups": []}
            shutil.chown(self.folder, "nobody")
        self.process = Process([self.program, "ini"], self.folder / "log", **options)
        return self.start()

    def before(self, url):
        return url.replace(f":{self.postgres.port}/", f":{self.port}/")

    def stop(self):
        self.process.kill()

    def _answers(self):
        return "process up" in self.process.log


class Redis(_Server):
    """Keeps nothing on disk, so it always starts empty."""

    def __init__(self, host="127.0.0.1", options=()):
        self.program, self.options = programs.redis_server(), options
        super().__init__(host)

    def __enter__(self):
        command = [self.program, "--bind", self.host, "--port", self.port, "--save", ""]
        command += [
            "--requirepass",
            self.password,
            "--maxmemory-policy",
            "noeviction",
            *self.options,
        ]
        self.process = Process(command, self.folder / "log", cwd=self.folder)
        return self.start()

    @property
    def url(self):
        return f"redis://:{self.password}@{self.host}:{self.port}/0"

    def client(self):
        return redis.Redis.from_url(self.url)

    def stop(self):
        self.process.kill()

    def _answers(self):
        try:
            with self.client() as client:
                return client.ping()
        except redis.ConnectionError:
            return False
