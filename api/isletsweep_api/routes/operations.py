"""For operators and their tools: health, workers and metrics."""

import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass

from fastapi import APIRouter, Response
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from prometheus_client.core import GaugeMetricFamily, Metric

from isletsweep import __version__
from isletsweep.errors import UnavailableError
from isletsweep.store import migrating, progress, workers
from isletsweep.store.database import Database
from isletsweep_api.problems import documented
from isletsweep_api.service import Here

log = logging.getLogger(__name__)
router = APIRouter(tags=["operations"])


@dataclass(frozen=True)
class Health:
    status: str = "ok"
    version: str = __version__


@dataclass(frozen=True)
class Workers:
    workers: list[workers.Worker]


@dataclass(frozen=True)
class Storage:
    bytes: int
    """With the room that deleted sweeps left, which new ones will fill."""


@router.get("/healthz")
async def alive() -> Health:
    """The process answers. Restart it if this fails."""
    return Health()


@router.get("/readyz", responses=documented(503))
def ready(service: Here) -> Health:
    """The database answers and has the right schema, and the broker and dispatcher work."""

    def schema() -> None:
        with service.database.read() as connection:
            if problem := migrating.mismatch(migrating.revision(connection)):
                raise UnavailableError(problem)

    down = []
    for name, check in {"database": schema, **service.checks}.items():
        try:
            check()
        except UnavailableError as error:
            log.warning("not ready: %s: %s", name, error)
            down.append(name)
    # This route needs no token, so it names the parts and leaves their addresses to the log.
    if down:
        raise UnavailableError(f"not ready: {', '.join(down)}. The server's log has the cause.")
    return Health()


@router.get("/v1/workers")
def list_workers(service: Here) -> Workers:
    """The live workers, and those that fell silent within the last hour."""
    return Workers(workers.listing(service.database))


@router.get("/v1/database")
def database_size(service: Here) -> Storage:
    """How large the database is. `isletsweep prune` deletes old sweeps."""
    return Storage(service.database.size())


@router.get("/metrics", response_class=Response, responses={200: {"content": {"text/plain": {}}}})
def metrics(service: Here) -> Response:
    """For Prometheus. Every replica reports the same values, which come from the database."""
    return Response(generate_latest(_Gauges(service.database)), media_type=CONTENT_TYPE_LATEST)


@dataclass(frozen=True)
class _Gauges:
    database: Database

    def collect(self) -> Iterator[Metric]:
        sweeps = [each for each in progress.unfinished(self.database) if not each.ended]
        live = [each for each in workers.listing(self.database) if each.alive]
        healthy = [each for each in live if each.healthy]
        counts = [each.counts for each in sweeps]
        left = [each.pending + each.queued + each.running for each in counts]
        for name, meaning, value in (
            ("backlog_tasks", "Points of active sweeps that are not finished.", sum(left)),
            (
                "backlog_core_seconds",
                "The computing time that those need, once their sweep has a timing.",
                progress.backlog_seconds(self.database),
            ),
            ("running_tasks", "Points that workers hold.", sum(each.running for each in counts)),
            (
                "failed_tasks",
                "Failed points of active sweeps.",
                sum(each.failed for each in counts),
            ),
            ("active_sweeps", "Sweeps that are queued or running.", len(sweeps)),
            ("workers", "Healthy workers.", len(healthy)),
            ("worker_cores", "Their cores.", sum(each.cores for each in healthy)),
            ("sick_workers", "Live workers that take no work.", len(live) - len(healthy)),
            ("tasks_per_second", "Throughput.", sum(each.tasks_per_second for each in live)),
            ("database_bytes", "The database's size.", self.database.size()),
        ):
            yield GaugeMetricFamily(f"isletsweep_{name}", meaning, value)
        yield from (family for family in _by_worker(live) if family.samples)


def _by_worker(live: list[workers.Worker]) -> tuple[Metric, ...]:
    def family(name: str, meaning: str, *labels: str) -> GaugeMetricFamily:
        return GaugeMetricFamily(
            f"isletsweep_worker_{name}", meaning, labels=["worker", "host", *labels]
        )

    healthy = family("healthy", "1 if work can reach the worker and it takes work.")
    failures = family("failures", "The worker's failed attempts since it started.")
    errors = family("last_error_timestamp_seconds", "When it last failed, and how.", "error")
    for worker in live:
        who = [worker.id, worker.host]
        healthy.add_metric(who, worker.healthy)
        failures.add_metric(who, worker.tasks_failed)
        if worker.last_error and worker.last_error_at:
            # Only the failure's name, since each new text would start a new series.
            named = re.match(r"(\w+): ", worker.last_error)
            kind = named[1] if named else "other"
            errors.add_metric([*who, kind], worker.last_error_at.timestamp())
    return healthy, failures, errors
