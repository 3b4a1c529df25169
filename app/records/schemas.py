from marshmallow import Schema, fields, validate

from app.accounts.schemas import UserSchema
from app.web.fields import Line, Said, WholeNumber
from app.web.models import LARGEST_ID


class ErasureSchema(Schema):
    login = Line(320, required=True, metadata={"description": "The account's login, as confirmation."})


class NewMergeSchema(Schema):
    """Both are members' ids."""

    keep_id = WholeNumber(required=True, validate=validate.Range(1, LARGEST_ID))
    duplicate_id = WholeNumber(required=True, validate=validate.Range(1, LARGEST_ID))


class MergeFormSchema(Schema):
    keep = Line(required=True)
    duplicate = Line(required=True)


class MergeLineSchema(Schema):
    assignment = fields.String()
    out_of = fields.Float()
    kept = fields.Float(allow_none=True)
    duplicate = fields.Float(allow_none=True)
    after = fields.Float(allow_none=True)


class MergedSchema(Schema):
    lines = fields.List(fields.Nested(MergeLineSchema))
    notes = fields.List(Said())


class MergeSchema(Schema):
    id = fields.Integer()
    kept = fields.Nested(UserSchema)
    duplicate = fields.Nested(UserSchema)
    lines = fields.List(fields.Nested(MergeLineSchema))
    made_by = fields.Nested(UserSchema)
    made_at = fields.DateTime(attribute="created_at")
