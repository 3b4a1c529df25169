from marshmallow import Schema, fields

from app.accounts.schemas import UserSchema


class MarkSchema(Schema):
    id = fields.Integer(attribute="assignment.id")
    points = fields.Float(allow_none=True)
    out_of = fields.Float(attribute="assignment.points")


class ResultSchema(Schema):
    student = fields.Nested(UserSchema)
    assignments = fields.List(fields.Nested(MarkSchema), attribute="marks")
    total = fields.Float()
