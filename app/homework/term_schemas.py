"""What concerns a whole term: its start, its dates, its table, extra time, and changes that moved scores."""

from marshmallow import Schema, fields, validate

from app.accounts.schemas import UserSchema
from app.homework.schemas import AssignmentSchema, Notes, SeenSchema
from app.web.fields import Amount, Day, Line, Moment, Said, WholeNumber

MOST_SHIFTED = 500


class StarterTermSchema(Schema):
    starts_on = Day(required=True)


class ShiftSchema(SeenSchema):
    days = WholeNumber(required=True, validate=validate.Range(-366, 366))
    assignment_ids = fields.List(WholeNumber(), required=True, validate=validate.Length(1, MOST_SHIFTED))


class SavedAssignmentsSchema(Schema):
    assignments = fields.List(fields.Nested(AssignmentSchema))
    notes = Notes()


class CourseLineSchema(Schema):
    assignment = fields.Nested(AssignmentSchema)
    status = fields.String()
    students = fields.Integer()
    submitted = fields.Integer()
    mean = fields.Float(allow_none=True, metadata={"description": "From 0 to 1, among those with a score."})
    open_notes = fields.Integer()
    is_outdated = fields.Boolean(metadata={"description": "The bank has a newer version of a problem."})


class FactorSchema(Schema):
    factor = Amount(5, least=1, required=True, metadata={"description": "1.5 is time and a half; 1 is none."})


class ExtraTimeFormSchema(FactorSchema):
    login = Line(required=True)


class ExtraTimeSchema(Schema):
    member_id = fields.Integer(attribute="id")
    student = fields.Nested(UserSchema, attribute="user")
    factor = fields.Function(lambda member: member.time_percent / 100, metadata={"type": "number"})


class ScoreChangeSchema(Schema):
    id = fields.Integer()
    assignment_id = fields.Integer()
    what = Said()
    out_of_before = fields.Float()
    out_of_after = fields.Float()
    rises = fields.Integer()
    falls = fields.Integer()
    made_by = fields.Nested(UserSchema)
    made_at = Moment(attribute="created_at")


class ScoreMoveSchema(Schema):
    student = fields.Nested(UserSchema)
    before = fields.Float(allow_none=True)
    after = fields.Float(allow_none=True)
