"""Add what real platforms need."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "lti_registration_links",
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("sites", sa.JSON(), nullable=False),
        sa.Column("is_taken", sa.Boolean(), nullable=False),
        sa.Column("expires_at", sa.DateTime(), nullable=False),
        sa.PrimaryKeyConstraint("digest", name=op.f("pk_lti_registration_links")),
    )
    with op.batch_alter_table("lti_course_links", schema=None) as batch_op:
        batch_op.add_column(sa.Column("product", sa.String(), nullable=True))

    with op.batch_alter_table("lti_enrolments", schema=None) as batch_op:
        batch_op.add_column(sa.Column("listed_role", sa.String(30), nullable=True))
    # Taken as listed, so that whoever leaves the platform's course is still dropped.
    op.execute("UPDATE lti_enrolments SET listed_role = role")

    with op.batch_alter_table("lti_platforms", schema=None) as batch_op:
        batch_op.add_column(sa.Column("token_audience", sa.String(), nullable=True))

    with op.batch_alter_table("survey_imports", schema=None) as batch_op:
        batch_op.add_column(sa.Column("item_columns", sa.JSON(), nullable=True))
