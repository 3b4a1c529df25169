"""The gradebook, a student's work and statistics, for the API."""

from marshmallow import Schema, fields

from app.accounts.schemas import UserSchema
from app.accounts.search import SearchSchema
from app.homework.exercise_schemas import KeyedExerciseSchema, SubmissionSchema
from app.web.fields import Line, Said


class GradebookFilterSchema(SearchSchema):
    section = Line()


class MarkSchema(Schema):
    id = fields.Integer(attribute="column.id")
    points = fields.Float(allow_none=True)
    out_of = fields.Float(attribute="column.out_of")


class ResultSchema(Schema):
    student = fields.Nested(UserSchema)
    student_id = fields.String(attribute="student.student_id", allow_none=True)
    section = fields.String(attribute="student.section", allow_none=True)
    assignments = fields.List(fields.Nested(MarkSchema))
    surveys = fields.List(fields.Nested(MarkSchema))
    total = fields.Float()


class ItemWorkSchema(Schema):
    id = fields.Integer(attribute="item.id")
    points = fields.Float(allow_none=True)
    out_of = fields.Float(attribute="item.points")
    is_overridden = fields.Boolean()
    exercise = fields.Nested(
        KeyedExerciseSchema, attribute="review.exercise", allow_none=True, dump_default=None
    )
    attempts = fields.List(fields.Nested(SubmissionSchema), attribute="review.attempts", dump_default=list)


class WorkSchema(Schema):
    student = fields.Nested(UserSchema, attribute="member.user")
    items = fields.List(fields.Nested(ItemWorkSchema))


def _measure(description: str) -> fields.Float:
    return fields.Float(allow_none=True, metadata={"description": f"{description} Null where undefined."})


class SpreadSchema(Schema):
    count = fields.Integer()
    mean = _measure("From 0 to 1.")
    median = _measure("From 0 to 1.")
    sd = _measure("The sample's standard deviation.")
    bands = fields.List(fields.Integer(), metadata={"description": "Students in each fifth, then at 100%."})


class FieldSuccessSchema(Schema):
    name = fields.String()
    correct = fields.Integer()
    tried = fields.Integer()
    rate = _measure("The share of first attempts that had it correct.")


class MistakeSchema(Schema):
    code = fields.String()
    title = Said()
    students = fields.Integer()


class MistakeMakerSchema(Schema):
    user_id = fields.Integer()
    name = fields.String()
    is_solved = fields.Boolean()
    attempt_id = fields.Integer(metadata={"description": "Their first attempt with the mistake."})
    made_in = fields.List(fields.String(), attribute="fields")


class ProblemStatisticsSchema(Schema):
    item_id = fields.Integer(attribute="item.id")
    assignment_id = fields.Integer(attribute="item.assignment_id")
    problem = fields.String(attribute="item.problem.slug")
    students = fields.Integer()
    answered = fields.Integer()
    scores = fields.Nested(SpreadSchema)
    difficulty = _measure("The mean share of the marks lost on the first attempt.")
    discrimination = _measure("The first attempt's correlation with those at the course's other problems.")
    first_tries = fields.List(fields.Nested(FieldSuccessSchema))
    mistakes = fields.List(fields.Nested(MistakeSchema))


class StuckOnSchema(Schema):
    item_id = fields.Integer()
    attempts = fields.Integer(attribute="attempts_used")
    score = fields.Float()


class FlaggedSchema(Schema):
    student = fields.Nested(UserSchema, attribute="member.user")
    section = fields.String(attribute="member.section", allow_none=True)
    stuck_on = fields.List(fields.Nested(StuckOnSchema))
