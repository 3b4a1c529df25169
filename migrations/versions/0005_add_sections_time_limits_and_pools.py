"""Add sections, time limits and pools."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.create_table(
        "score_changes",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("assignment_id", sa.Integer(), nullable=False),
        sa.Column("what", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("out_of_before", sa.String(), nullable=False),
        sa.Column("out_of_after", sa.String(), nullable=False),
        sa.Column("rises", sa.Integer(), nullable=False),
        sa.Column("falls", sa.Integer(), nullable=False),
        sa.Column("made_by_id", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(
            ["assignment_id"], ["assignments.id"], name=op.f("fk_score_changes_assignment_id")
        ),
        sa.ForeignKeyConstraint(["made_by_id"], ["users.id"], name=op.f("fk_score_changes_made_by_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_score_changes")),
    )
    with op.batch_alter_table("score_changes", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_score_changes_assignment_id"), ["assignment_id"], unique=False)

    op.create_table(
        "sittings",
        sa.Column("assignment_id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.Column("started_at", sa.DateTime(), nullable=True),
        sa.Column("section", sa.String(), nullable=True),
        sa.Column("time_percent", sa.Integer(), nullable=True),
        sa.ForeignKeyConstraint(
            ["assignment_id"], ["assignments.id"], name=op.f("fk_sittings_assignment_id")
        ),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("fk_sittings_user_id")),
        sa.PrimaryKeyConstraint("assignment_id", "user_id", name=op.f("pk_sittings")),
    )
    op.create_table(
        "score_moves",
        sa.Column("change_id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.Column("before", sa.String(), nullable=True),
        sa.Column("after", sa.String(), nullable=True),
        sa.ForeignKeyConstraint(["change_id"], ["score_changes.id"], name=op.f("fk_score_moves_change_id")),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("fk_score_moves_user_id")),
        sa.PrimaryKeyConstraint("change_id", "user_id", name=op.f("pk_score_moves")),
    )
    op.create_table(
        "unsent_answers",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("exercise_id", sa.Integer(), nullable=False),
        sa.Column("answers", sa.JSON(), nullable=False),
        sa.Column("language", sa.String(length=8), nullable=False),
        sa.Column("attempts_seen", sa.Integer(), nullable=False),
        sa.Column("hand_in_at", sa.DateTime(), nullable=True),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(
            ["exercise_id"], ["exercises.id"], name=op.f("fk_unsent_answers_exercise_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_unsent_answers")),
    )
    with op.batch_alter_table("unsent_answers", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_unsent_answers_exercise_id"), ["exercise_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_unsent_answers_hand_in_at"), ["hand_in_at"], unique=False)

    with op.batch_alter_table("assignments", schema=None) as batch_op:
        batch_op.add_column(sa.Column("section_dates", sa.JSON(), server_default="{}", nullable=False))
        batch_op.add_column(sa.Column("time_limit_minutes", sa.Integer(), nullable=True))
        batch_op.add_column(sa.Column("instructions", sa.String(), server_default="", nullable=False))

    with op.batch_alter_table("exercises", schema=None) as batch_op:
        batch_op.add_column(sa.Column("is_key_seen", sa.Boolean(), server_default=sa.false(), nullable=False))

    with op.batch_alter_table("extensions", schema=None) as batch_op:
        batch_op.add_column(sa.Column("extra_minutes", sa.Integer(), server_default="0", nullable=False))
        batch_op.add_column(
            sa.Column("restarts_clock", sa.Boolean(), server_default=sa.false(), nullable=False)
        )

    with op.batch_alter_table("items", schema=None) as batch_op:
        batch_op.add_column(sa.Column("pool", sa.String(), nullable=True))

    with op.batch_alter_table("members", schema=None) as batch_op:
        batch_op.add_column(sa.Column("time_percent", sa.Integer(), server_default="100", nullable=False))
