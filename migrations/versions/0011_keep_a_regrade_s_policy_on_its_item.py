"""Keep a regrade's policy on its item."""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"


def upgrade() -> None:
    with op.batch_alter_table("items", schema=None) as batch_op:
        batch_op.add_column(sa.Column("regraded_policy_version_id", sa.Integer(), nullable=True))
        batch_op.create_foreign_key(
            batch_op.f("fk_items_regraded_policy_version_id"),
            "policy_versions",
            ["regraded_policy_version_id"],
            ["id"],
        )

    with op.batch_alter_table("regrades", schema=None) as batch_op:
        batch_op.drop_constraint(batch_op.f("fk_regrades_item_policy_version_id"), type_="foreignkey")
        batch_op.drop_column("item_policy_version_id")
