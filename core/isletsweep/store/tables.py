"""The schema. A change here needs a new migration. Times are seconds since the epoch."""

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    CheckConstraint,
    Column,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    false,
    text,
)

REVISION = "0003"
TALLY_SHARDS = 32

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
        "ix": "ix_%(table_name)s_%(column_0_name)s",
    }
)

# SQLite numbers rows by itself only for a key of exactly the type INTEGER.
_Serial = BigInteger().with_variant(Integer, "sqlite")

sweeps = Table(
    "sweeps",
    metadata,
    Column("number", _Serial, primary_key=True),
    Column("id", Text, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    Column("spec", JSON, nullable=False),
    Column("facts", JSON, nullable=False),
    Column("digest", Text, nullable=False, index=True),
    Column("idempotency_key", Text, unique=True),
    Column("numerics", Integer, nullable=False),
    Column("priority", Integer, nullable=False),
    Column("time_limit", Double, nullable=False),
    Column("work", Double, nullable=False),
    Column("total", Integer, nullable=False),
    Column("planned", Integer, nullable=False),
    Column("searching", Boolean, nullable=False),
    Column("cancelled", Boolean, nullable=False),
    Column("deleted", Boolean, nullable=False),
    Column("error", Text),
    Column("warnings", JSON, nullable=False, server_default="[]"),
    Column("note", Text),
    Column("created_at", Double, nullable=False),
    Column("finished_at", Double, index=True),
    Column("owner", Text, nullable=False, server_default="admin"),
    CheckConstraint("planned BETWEEN 0 AND total", name="planned"),
)

# A sweep's counts are the sums of its shards. With a single row, every commit in the fleet would
# wait for the one before it to reach the disk.
tallies = Table(
    "tallies",
    metadata,
    Column("sweep_id", ForeignKey("sweeps.id", ondelete="CASCADE"), primary_key=True),
    Column("shard", Integer, primary_key=True, autoincrement=False),
    Column("done", Integer, nullable=False),
    Column("failed", Integer, nullable=False),
    Column("reused", Integer, nullable=False),
    Column("seconds", Double, nullable=False),
    Column("updated_at", Double, nullable=False),
)

blobs = Table(
    "blobs",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)

sweep_blobs = Table(
    "sweep_blobs",
    metadata,
    Column("sweep_id", ForeignKey("sweeps.id", ondelete="CASCADE"), primary_key=True),
    Column("digest", ForeignKey("blobs.digest"), primary_key=True, index=True),
)

results = Table(
    "results",
    metadata,
    Column("key", Text, primary_key=True),
    Column("cells", Integer, nullable=False),
    Column("edges", Integer, nullable=False),
    Column("sortedness", Double),
    Column("clusters", Integer, nullable=False),
    Column("metrics", JSON, nullable=False),
    Column("swaps", Integer),
    Column("method", Text, nullable=False),
    Column("steps", BigInteger, nullable=False),
    Column("rejected", BigInteger, nullable=False),
    Column("evaluations", BigInteger, nullable=False),
    Column("seconds", Double, nullable=False),
    Column("version", Text, nullable=False),
    Column("numerics", Integer, nullable=False),
    Column("cpu", Text, nullable=False),
    Column("worker", Text, nullable=False),
    Column("finished_at", Double, nullable=False),
)

traces = Table(
    "traces",
    metadata,
    Column("id", Text, primary_key=True),
    Column("key", ForeignKey("results.key", ondelete="CASCADE"), nullable=False, index=True),
    Column("cells", JSON, nullable=False),
    Column("size", Integer, nullable=False),
    Column("used_at", Double, nullable=False),
    Column("content", LargeBinary),
)

_LEASED = text("lease_until IS NOT NULL")
_PLACED = text("position IS NOT NULL")
_TRACING = text("trace_id IS NOT NULL")

tasks = Table(
    "tasks",
    metadata,
    Column("id", _Serial, primary_key=True),
    Column("sweep_id", ForeignKey("sweeps.id")),
    Column("position", Integer),
    Column("point", JSON(none_as_null=True)),
    Column("trace_id", ForeignKey("traces.id", ondelete="CASCADE")),
    Column("key", Text, nullable=False, index=True),
    Column("inputs", Text, nullable=False),
    Column("state", Text, nullable=False),
    Column("attempts", Integer, nullable=False, server_default="0"),
    Column("crashes", Integer, nullable=False, server_default="0"),
    Column("losses", Integer, nullable=False, server_default="0"),
    Column("worker", Text),
    Column("lease_until", Double),
    Column("error", Text),
    Column("crashed_on", JSON(none_as_null=True)),
    # A sweep's points are handed out in the order of this, and then of their position.
    Column("turn", Integer, nullable=False, server_default="0"),
    CheckConstraint("state IN ('pending', 'queued', 'running', 'done', 'failed')", name="state"),
    CheckConstraint("(state IN ('queued', 'running')) = (lease_until IS NOT NULL)", name="lease"),
    CheckConstraint("state <> 'failed' OR error IS NOT NULL", name="reason"),
    CheckConstraint("(sweep_id IS NULL) <> (trace_id IS NULL)", name="owner"),
    # Partial, so that no query by state can be planned on it and walk past every finished task.
    Index("ix_tasks_position", "sweep_id", "position", unique=True, postgresql_where=_PLACED),
    Index("ix_tasks_state", "sweep_id", "state", "turn", "position"),
    Index("ix_tasks_leased", "key", postgresql_where=_LEASED, sqlite_where=_LEASED),
    Index("ix_tasks_trace", "trace_id", postgresql_where=_TRACING, sqlite_where=_TRACING),
    # Never reuse an id: a worker that was frozen may still hold it.
    sqlite_autoincrement=True,
)

workers = Table(
    "workers",
    metadata,
    Column("id", Text, primary_key=True),
    Column("host", Text, nullable=False),
    Column("pid", Integer, nullable=False),
    Column("cpu", Text, nullable=False),
    Column("cores", Integer, nullable=False),
    Column("version", Text, nullable=False),
    Column("numerics", Integer, nullable=False),
    Column("tasks_done", BigInteger, nullable=False),
    Column("tasks_per_second", Double, nullable=False),
    Column("refusal", Text),
    Column("started_at", Double, nullable=False),
    Column("last_seen", Double, nullable=False),
    Column("alive_until", Double, nullable=False),
    # The defaults are for a worker of an earlier release, which can only refuse.
    Column("broker", Text),
    Column("healthy", Boolean, nullable=False, server_default=false()),
    Column("declined", JSON(none_as_null=True)),
    Column("tasks_failed", BigInteger, nullable=False, server_default="0"),
    Column("last_error", Text),
    Column("last_error_at", Double),
)

dispatchers = Table(
    "dispatchers",
    metadata,
    Column("id", Text, primary_key=True),
    Column("broker", Text),
    # The ids of the only sweeps that it hands out. Null for a server, which hands out all.
    Column("serves", JSON(none_as_null=True)),
    Column("trouble", Text),
    Column("alive_until", Double, nullable=False),
)

tokens = Table(
    "tokens",
    metadata,
    Column("name", Text, primary_key=True),
    # Null once it is revoked. The row stays, so that the server stays closed.
    Column("hash", Text),
    Column("role", Text, nullable=False),
    Column("created_at", Double, nullable=False),
    CheckConstraint("role IN ('reader', 'member', 'admin')", name="role"),
)
