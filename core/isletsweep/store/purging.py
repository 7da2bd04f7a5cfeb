"""Remove deleted sweeps, keeping the results and blobs that another sweep uses."""

from sqlalchemy import delete, exists, select

from isletsweep.store.database import Database
from isletsweep.store.tables import blobs, results, sweep_blobs, sweeps, tasks

CHUNK = 2000


def purge(database: Database) -> bool:
    """Remove one chunk. Returns False when nothing was left."""
    doomed = select(sweeps.c.id).where(sweeps.c.finished_at.is_(None), sweeps.c.deleted).limit(1)
    with database.read() as connection:
        sweep_id = connection.scalar(doomed)
    if sweep_id is None:
        return False
    with database.scheduling() as connection:
        chunk = select(tasks.c.id).where(tasks.c.sweep_id == sweep_id).order_by(tasks.c.position)
        removal = delete(tasks).where(tasks.c.id.in_(chunk.limit(CHUNK))).returning(tasks.c.key)
        keys = connection.scalars(removal).all()
        used = exists().where(tasks.c.key == results.c.key, tasks.c.sweep_id.is_not(None))
        connection.execute(delete(results).where(results.c.key.in_(keys), ~used))
        if len(keys) < CHUNK:
            connection.execute(delete(sweeps).where(sweeps.c.id == sweep_id))
            linked = exists().where(sweep_blobs.c.digest == blobs.c.digest)
            connection.execute(delete(blobs).where(~linked))
    return True
