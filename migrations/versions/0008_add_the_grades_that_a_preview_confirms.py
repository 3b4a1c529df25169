"""Add the grades that a preview confirms."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.create_table(
        "regrade_confirmations",
        sa.Column("grade_id", sa.Integer(), nullable=False),
        sa.Column("regrade_id", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(
            ["grade_id"], ["grades.id"], name=op.f("fk_regrade_confirmations_grade_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["regrade_id"], ["regrades.id"], name=op.f("fk_regrade_confirmations_regrade_id")
        ),
        sa.PrimaryKeyConstraint("grade_id", "regrade_id", name=op.f("pk_regrade_confirmations")),
    )
