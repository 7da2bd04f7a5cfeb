"""What the service adds to a task, and how it scales from one worker to two."""

from contextlib import suppress
from pathlib import Path

import psutil

from tests.harness.cluster import Cluster
from tests.harness.processes import wait_for
from tests.harness.site import tiny_spec

DEFAULT = {
    "parameters": {
        "G": {"start": 0.3, "stop": 0.55, "num": 10},
        "g_coup": [1, 2, 10],
        "swaps": [0, 60, 120, "converged"],
        "ic": [0, 1],
    }
}
TINY = tiny_spec(parameters={"G": {"start": 0, "stop": 0.4, "num": 100}, "ic": [*range(60)]})
ROUNDS = 3
SERVICE = ("Worker", "API and dispatcher", "Postgres", "Redis")


def cpu_seconds(process, family=False):
    """With `family`, its children count too, whether alive or ended."""
    seconds = sum(process.cpu_times()[: 4 if family else 2])
    for child in process.children() if family else ():
        with suppress(psutil.NoSuchProcess):
            seconds += cpu_seconds(child)
    return seconds


def peak_mb(pid):
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024


def _clocks(cluster):
    def used(process, family=False):
        return cpu_seconds(psutil.Process(process.popen.pid), family)

    return {
        "Worker": sum(map(used, cluster.workers)),
        "API and dispatcher": used(cluster.server),
        "Postgres": used(cluster.postgres.process, family=True),
        "Redis": used(cluster.redis.process),
        "solver": sum(cpu_seconds(one) for each in cluster.workers for one in each.solvers()),
    }


def _per_task(cluster, spec):
    """Seconds per task of a whole sweep, from its submission to its last commit."""
    before = _clocks(cluster)
    sweep = cluster.server.submit(spec)
    # A light look, and seldom, since it counts as Postgres's time.
    wait_for(lambda: all(cluster.query("SELECT finished_at FROM sweeps")), 900, every=2)
    spent = {name: seconds - before[name] for name, seconds in _clocks(cluster).items()}
    status = cluster.status(sweep)
    assert status.counts.done - status.counts.reused == status.counts.total
    spent["wall"] = (status.finished_at - status.created_at).total_seconds()
    spent["idle"] = spent["wall"] * len(cluster.workers) - status.core_seconds
    spent["service"] = sum(spent[name] for name in SERVICE)
    cluster.delete(sweep)
    return {name: seconds / status.counts.total for name, seconds in spent.items()}


def _warm(cluster):
    sweep = cluster.hold({"parameters": {"G": [0.3, 0.35, 0.5, 0.55], "g_coup": 10, "swaps": 9}})
    cluster.release()
    cluster.finish(sweep)
    cluster.delete(sweep)


def tables():
    with Cluster(1, durable=True) as single, Cluster(2, durable=True) as pair:
        clusters = single, pair
        for cluster in clusters:
            _warm(cluster)
        # In turns, and the best of each: a shared machine's speed drifts by a third in a minute.
        rounds = [[_per_task(cluster, DEFAULT) for cluster in clusters] for _ in range(ROUNDS)]
        default, two = (
            min(runs, key=lambda run: run["wall"]) for runs in zip(*rounds, strict=True)
        )
        tiny, tiny_two = (_per_task(cluster, TINY) for cluster in clusters)
        (worker,) = single.workers
        pids = worker.solvers()[0].pid, worker.popen.pid, single.server.popen.pid
        memory = ", ".join(f"{peak_mb(pid):.0f}" for pid in pids)

    def line(label, name):
        return [label, f"{default[name] * 1e3:.2f}", f"{tiny[name] * 1e3:.3f}"]

    yield (
        ["Per task, one worker", "Default task, ms", "Tiny task, ms"],
        [
            *(line(f"{name}, CPU", name) for name in SERVICE),
            line("**All but the solver, CPU**", "service"),
            line("Solver process, idle", "idle"),
        ],
    )
    yield (
        ["Measure", "Value"],
        [
            ["Default tasks: two workers against one", f"{default['wall'] / two['wall']:.2f}x"],
            [
                "The same, round by round",
                ", ".join(f"{a['wall'] / b['wall']:.2f}x" for a, b in rounds),
            ],
            ["A task's CPU time with both cores busy", f"{two['solver'] / default['solver']:.2f}x"],
            ["Time that the two solvers stand idle", f"{two['idle'] / two['wall'] / 2:.1%}"],
            ["Tiny tasks a second, two workers", f"{1 / tiny_two['wall']:,.0f}"],
            ["Tiny tasks per CPU second of Postgres", f"{1 / tiny['Postgres']:,.0f}"],
            ["Tiny tasks per CPU second of Redis", f"{1 / max(tiny['Redis'], 1e-6):,.0f}"],
            ["Peak memory of solver, worker and API, MB", memory],
        ],
    )
