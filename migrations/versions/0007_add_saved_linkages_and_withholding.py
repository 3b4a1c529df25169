"""Add saved linkages and withholding."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.create_table(
        "saved_linkages",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("mechanism", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("branch", sa.String(), nullable=True),
        sa.Column("sketch", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("saved_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("fk_saved_linkages_user_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_saved_linkages")),
    )
    with op.batch_alter_table("saved_linkages", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_saved_linkages_user_id"), ["user_id"], unique=False)

    with op.batch_alter_table("assignments", schema=None) as batch_op:
        batch_op.add_column(
            sa.Column("lab_withholds", sa.Boolean(), server_default=sa.false(), nullable=False)
        )
