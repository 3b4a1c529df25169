"""Add owners and shares to the bank."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "bank_shares",
        sa.Column("entry_id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["entry_id"], ["bank_entries.id"], name=op.f("fk_bank_shares_entry_id")),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name=op.f("fk_bank_shares_user_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("entry_id", "user_id", name=op.f("pk_bank_shares")),
    )
    with op.batch_alter_table("bank_shares", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_bank_shares_user_id"), ["user_id"], unique=False)

    with op.batch_alter_table("bank_entries", schema=None) as batch_op:
        batch_op.add_column(sa.Column("file_slug", sa.String(), nullable=False))
        batch_op.add_column(sa.Column("owner_id", sa.Integer(), nullable=True))
        batch_op.add_column(sa.Column("is_archived", sa.Boolean(), nullable=False))
        batch_op.add_column(sa.Column("is_shared_with_all", sa.Boolean(), nullable=False))
        batch_op.add_column(sa.Column("search_text", sa.String(), nullable=False))
        batch_op.create_unique_constraint(
            batch_op.f("uq_bank_entries_owner_id_file_slug"), ["owner_id", "file_slug"]
        )
        batch_op.create_foreign_key(batch_op.f("fk_bank_entries_owner_id"), "users", ["owner_id"], ["id"])
