"""A whole fleet on this machine, with servers of its own that may be broken and mended."""

import signal
import tempfile
from contextlib import ExitStack, closing
from pathlib import Path

import httpx
from sqlalchemy import text

from isletsweep.store import progress, rows, workers
from isletsweep.store.database import Database
from tests.harness.audit import audit
from tests.harness.processes import wait_for
from tests.harness.servers import Postgres, Redis
from tests.harness.site import Site


class Cluster:
    """Postgres, Redis, one server and `size` one-core workers. Others are settings."""

    def __init__(self, size=2, host="127.0.0.1", durable=False, **settings):
        self.size, self.settings = size, settings
        self.postgres, self.redis = Postgres(host, durable), Redis(host)

    def __enter__(self):
        with ExitStack() as stack:
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="isletsweep-")))
            url = stack.enter_context(self.postgres).new_database()
            urls = {"database_url": url, "broker_url": stack.enter_context(self.redis).url}
            self.database = stack.enter_context(closing(Database(url)))
            self.site = stack.enter_context(Site(folder, **urls, **self.settings))
            self.workers = [self.site.worker() for _ in range(self.size)]
            self.server = self.site.serve()
            self.mend()
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *_):
        self._stack.close()

    def mend(self):
        """Wake whatever is frozen, start whatever has ended, and wait until all are ready."""
        for server in (self.postgres, self.redis):
            if not server.process.running:
                server.start()
        for process in (*self.workers, self.server):
            process.send(signal.SIGCONT) if process.running else process.start()
        for worker in self.workers:
            worker.until(lambda worker=worker: self.is_alive(worker))
        self.server.until(self.is_ready)

    def is_alive(self, worker):
        listed = workers.listing(self.database)
        return any(each.alive and each.pid == worker.popen.pid for each in listed)

    def is_ready(self):
        try:
            return self.server.http.get("/readyz").is_success
        except httpx.TransportError:
            return False

    def query(self, statement, **values):
        """The first column of each row."""
        with self.database.write() as connection:
            return list(connection.scalars(text(statement), values))

    def status(self, sweep):
        """From the database, since no server need be up."""
        return progress.status(self.database, sweep)

    def tasks_held(self, worker):
        return self.query(
            "SELECT id FROM tasks WHERE state = 'running' AND worker LIKE :name",
            name=f"%-{worker.popen.pid}-____",
        )

    def hold(self, spec, holders=None):
        """Submit, and keep each worker in the middle of a task by pausing its solver process.

        The workers go on renewing their leases. `release` lets the solvers carry on.
        """
        holders = holders or self.workers

        def pause():
            for worker in holders:
                worker.signal_solvers(signal.SIGSTOP)

        def held():
            pause()
            # With a solver that is paused already, a task that is held cannot end.
            return all(each.solver_is_paused() and self.tasks_held(each) for each in holders)

        def missed(sweep):
            # A worker claims its task before it starts a solver, which can still be paused.
            counts = self.status(sweep).counts
            return not counts.pending + counts.queued and not all(map(self.tasks_held, holders))

        # A worker ends the solver of a cancelled task, and the one that follows is not paused.
        wait_for(lambda: not any(map(self.tasks_held, holders)))
        pause()
        while True:
            sweep = self.server.submit(spec)
            wait_for(lambda sweep=sweep: held() or missed(sweep))
            if held() and not (self.status(sweep).counts.done and holders == self.workers):
                return sweep
            # A solver that had only just started did its share before it was paused.
            self.release(*holders)
            self.finish(sweep)
            pause()
            self.delete(sweep)

    def release(self, *holders):
        for worker in holders or self.workers:
            worker.signal_solvers(signal.SIGCONT)

    def finish(self, sweep, seconds=300):
        """The sweep's rows, once it has ended."""
        wait_for(lambda: self.status(sweep).ended, seconds, 0.1)
        audit(self.database)
        return list(rows.all_rows(self.database, sweep))

    def delete(self, sweep):
        """With its results, so that the same spec is computed afresh."""
        self.server.http.delete(f"/v1/sweeps/{sweep}")
        wait_for(lambda: not self.query("SELECT id FROM sweeps WHERE id = :id", id=sweep))

    def run(self, spec, seconds=300):
        """The rows of a sweep that is submitted, finished and deleted."""
        found = self.finish(sweep := self.server.submit(spec), seconds)
        self.delete(sweep)
        return found

    def leaks(self):
        """The secrets that some process has logged."""
        logs = "".join(process.log for process in self.site.processes)
        secrets = self.postgres.password, self.redis.password, self.settings.get("api_token")
        return [secret for secret in secrets if secret and secret in logs]
