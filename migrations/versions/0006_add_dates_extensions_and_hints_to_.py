"""Add dates, extensions and hints to homework."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "extensions",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("assignment_id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.Column("due_at", sa.DateTime(), nullable=True),
        sa.Column("closes_at", sa.DateTime(), nullable=True),
        sa.Column("extra_attempts", sa.Integer(), nullable=False),
        sa.Column("reason", sa.String(), nullable=False),
        sa.Column("granted_by_id", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("ended_by_id", sa.Integer(), nullable=True),
        sa.Column("ended_at", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(
            ["assignment_id"], ["assignments.id"], name=op.f("fk_extensions_assignment_id")
        ),
        sa.ForeignKeyConstraint(["ended_by_id"], ["users.id"], name=op.f("fk_extensions_ended_by_id")),
        sa.ForeignKeyConstraint(["granted_by_id"], ["users.id"], name=op.f("fk_extensions_granted_by_id")),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("fk_extensions_user_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_extensions")),
    )
    with op.batch_alter_table("extensions", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_extensions_assignment_id"), ["assignment_id"], unique=False)
        batch_op.create_index(
            "uq_extensions_current",
            ["assignment_id", "user_id"],
            unique=True,
            sqlite_where=sa.text("ended_at IS NULL"),
            postgresql_where=sa.text("ended_at IS NULL"),
        )

    op.create_table(
        "hint_uses",
        sa.Column("exercise_id", sa.Integer(), nullable=False),
        sa.Column("step", sa.String(), nullable=False),
        sa.Column("level", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["exercise_id"], ["exercises.id"], name=op.f("fk_hint_uses_exercise_id")),
        sa.PrimaryKeyConstraint("exercise_id", "step", "level", name=op.f("pk_hint_uses")),
    )
    op.create_table(
        "misses",
        sa.Column("grade_id", sa.Integer(), nullable=False),
        sa.Column("field", sa.String(), nullable=False),
        sa.Column("status", sa.String(), nullable=False),
        sa.Column("diagnosis", sa.String(), nullable=True),
        sa.ForeignKeyConstraint(["grade_id"], ["grades.id"], name=op.f("fk_misses_grade_id")),
        sa.PrimaryKeyConstraint("grade_id", "field", name=op.f("pk_misses")),
    )
    op.drop_table("verdicts")
    with op.batch_alter_table("assignments", schema=None) as batch_op:
        batch_op.add_column(sa.Column("mode", sa.String(30), nullable=False))
        batch_op.add_column(sa.Column("counts", sa.String(30), nullable=False))
        batch_op.add_column(sa.Column("solutions", sa.String(30), nullable=False))
        batch_op.add_column(sa.Column("opens_at", sa.DateTime(), nullable=True))
        batch_op.add_column(sa.Column("due_at", sa.DateTime(), nullable=True))
        batch_op.add_column(sa.Column("closes_at", sa.DateTime(), nullable=True))
        batch_op.add_column(sa.Column("extended_until", sa.DateTime(), nullable=True))
        batch_op.add_column(sa.Column("late_penalty", sa.String(), nullable=False))
        batch_op.add_column(sa.Column("hint_cost", sa.String(), nullable=False))
        batch_op.add_column(sa.Column("late_penalty_is_daily", sa.Boolean(), nullable=False))
        batch_op.add_column(sa.Column("closes_lab", sa.Boolean(), nullable=False))

    with op.batch_alter_table("exercises", schema=None) as batch_op:
        batch_op.add_column(sa.Column("hints_used", sa.Integer(), nullable=False))
        batch_op.add_column(sa.Column("is_solved", sa.Boolean(), nullable=False))
        batch_op.add_column(sa.Column("override", sa.String(), nullable=True))
        batch_op.add_column(sa.Column("is_given_up", sa.Boolean(), nullable=False))
        batch_op.add_column(sa.Column("version", sa.Integer(), nullable=False))

    with op.batch_alter_table("grades", schema=None) as batch_op:
        batch_op.add_column(sa.Column("verdicts", sa.JSON(), nullable=False))

    with op.batch_alter_table("items", schema=None) as batch_op:
        batch_op.add_column(sa.Column("is_removed", sa.Boolean(), nullable=False))

    with op.batch_alter_table("submissions", schema=None) as batch_op:
        batch_op.add_column(sa.Column("fingerprint", sa.String(), nullable=False))
        batch_op.add_column(sa.Column("hints_used", sa.Integer(), nullable=False))
        batch_op.create_index(
            batch_op.f("ix_submissions_exercise_id_fingerprint"), ["exercise_id", "fingerprint"], unique=False
        )
