"""Keep people's tokens, and each sweep's owner"""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column("sweeps", sa.Column("owner", sa.Text(), nullable=False, server_default="admin"))
    op.create_table(
        "tokens",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("hash", sa.Text()),
        sa.Column("role", sa.Text(), nullable=False),
        sa.Column("created_at", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_tokens")),
        sa.CheckConstraint("role IN ('reader', 'member', 'admin')", name=op.f("ck_tokens_role")),
        # `pg_restore --clean` of an earlier dump drops only the tables that the dump has.
        if_not_exists=True,
    )
