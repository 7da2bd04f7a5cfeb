"""Gather what an export of a stored sweep holds."""

from dataclasses import asdict
from importlib.metadata import version

from sqlalchemy import select

from isletsweep import __version__
from isletsweep.results.exports.formats import Export
from isletsweep.store import frames, rows
from isletsweep.store.database import Database
from isletsweep.store.sweeps import plan_of
from isletsweep.store.tables import results, sweeps, tasks


def used(database: Database, sweep_id: str) -> dict[str, list[str]]:
    """The solvers and the versions that computed the sweep's rows, some perhaps for another."""
    query = (
        select(*results.c["method", "version"])
        .distinct()
        .join(tasks, tasks.c.key == results.c.key)
        .where(tasks.c.sweep_id == sweep_id, tasks.c.state == "done")
    )
    with database.read() as connection:
        found = connection.execute(query).all()
    return {
        name: sorted({row[k] for row in found}) for k, name in enumerate(["solvers", "versions"])
    }


def methods_of(database: Database, sweep_id: str) -> str:
    from isletsweep.sweeps.methods import methods

    plan, table = plan_of(database, sweep_id), frames.table(database, sweep_id)
    return methods(plan, table, used(database, sweep_id))


def provenance(database: Database, sweep_id: str) -> dict[str, object]:
    plan = plan_of(database, sweep_id)
    with database.read() as connection:
        stored = select(*sweeps.c["numerics", "note"]).where(sweeps.c.id == sweep_id)
        numerics, note = connection.execute(stored).one()
    libraries = {name: version(name) for name in ("numba", "numpy", "scipy")}
    equations = {"equations": plan.facts.equations} if plan.facts.equations else {}
    return {
        "sweep": sweep_id,
        "versions": {"isletsweep": __version__, "numerics": numerics, **libraries} | equations,
        "used": used(database, sweep_id),
        "spec": plan.spec.document(),
        "shape": asdict(plan.columns.shape()),
        "warnings": list(plan.facts.warnings),
        **({"shard": list(plan.facts.shard), "points": plan.size} if plan.facts.shard else {}),
        **({"note": note} if note else {}),
    }


def export(database: Database, sweep_id: str) -> Export:
    shape = plan_of(database, sweep_id).columns.shape()
    return Export(shape, provenance(database, sweep_id), rows.pages(database, sweep_id))
