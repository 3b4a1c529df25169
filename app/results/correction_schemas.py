"""Overrides and regrades, for the API and for forms."""

import re
from collections.abc import Iterable
from typing import Any

from marshmallow import Schema, fields

from app.accounts.schemas import UserSchema
from app.homework.schemas import Amount
from app.results.models import Outcome, Stage
from app.web.fields import Line, Said


class ReasonedSchema(Schema):
    reason = Line(500, required=True)


class NewOverrideSchema(ReasonedSchema):
    points = Amount(
        1000, required=True, allow_none=True, metadata={"description": "Null removes the override."}
    )


def scores_schema(boxes: Iterable[str]) -> Schema:
    """For the boxes that were posted, since the roster may have changed since the page was drawn."""
    named = (name for name in boxes if re.fullmatch(r"points-[1-9][0-9]{0,8}", name))
    return ReasonedSchema.from_dict({name: Amount(1000) for name in named})()


class OverrideSchema(ReasonedSchema):
    id = fields.Integer()
    item_id = fields.Integer(attribute="exercise.item_id")
    student = fields.Nested(UserSchema)
    is_removal = fields.Boolean()
    before = fields.Float(allow_none=True)
    after = fields.Float(allow_none=True)
    made_by = fields.Nested(UserSchema)
    made_at = fields.DateTime(attribute="created_at")


class NewRegradeSchema(Schema):
    grading = fields.Dict(
        keys=fields.String(),
        metadata={"description": "What changes, with the keys of a problem file's grading."},
    )
    from_bank = fields.Boolean(
        metadata={"description": "Start from the problem's latest policy in the bank."}
    )
    recompute_keys = fields.Boolean()


class RegradeConsentSchema(ReasonedSchema):
    may_lower = fields.Boolean()


class RegradeSchema(Schema):
    id = fields.Integer()
    item_id = fields.Integer()
    stage = fields.Enum(Stage, by_value=True)
    old_grading = fields.Dict()
    new_grading = fields.Dict()
    recomputes_keys = fields.Boolean()
    passing_mistakes = fields.List(Said())
    unfairness = Said(allow_none=True)
    may_lower = fields.Boolean()
    reason = fields.String(allow_none=True)
    applied_by = fields.Nested(UserSchema, allow_none=True)
    applied_at = fields.DateTime(allow_none=True)


class RegradeReportSchema(RegradeSchema):
    """Dumps a Report."""

    done = fields.Integer()
    total = fields.Integer()
    outcomes = fields.Dict(keys=fields.String(), values=fields.Integer())
    mistakes_passed = fields.Integer(metadata={"description": "Students whose diagnosed mistake now passes."})
    keys_changed = fields.Integer()
    keys_unsolvable = fields.Integer()

    def get_attribute(self, obj: Any, attr: str, default: Any) -> Any:
        return super().get_attribute(obj if hasattr(obj, attr) else obj.regrade, attr, default)


class MoveSchema(Schema):
    student = fields.Nested(UserSchema)
    outcome = fields.Enum(Outcome, by_value=True)
    before = fields.Float(allow_none=True)
    after = fields.Float(
        allow_none=True,
        metadata={"description": "What the attempts earn now. A spared or overridden score stays."},
    )
