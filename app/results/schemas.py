"""The gradebook, a student's work and statistics, for the API."""

from collections.abc import Callable
from typing import Any

from marshmallow import Schema, fields, validate

from app.accounts.schemas import UserSchema
from app.accounts.search import SearchSchema
from app.homework.exercise_schemas import KeyedExerciseSchema, SubmissionSchema
from app.results.rows import Mark, Status
from app.web.fields import Line, Passage, Said

LONGEST_COMMENT = 2000


class GradebookFilterSchema(SearchSchema):
    section = Line()
    sort = Line(
        metadata={"description": "name, percent, total or assignment-ID. A minus before it reverses it."}
    )


def percent_field(**options: Any) -> fields.Float:
    described = {"description": "The course grade so far, from 0 to 100. Null while nothing counts."}
    return fields.Float(allow_none=True, metadata=described, **options)


class SubtotalSchema(Schema):
    name = fields.String(attribute="category.name")
    weight = fields.Float(attribute="category.weight")
    earned = fields.Float()
    out_of = fields.Float()
    percent = fields.Float(allow_none=True)


class NewCommentSchema(Schema):
    text = Passage(
        validate=validate.Length(max=LONGEST_COMMENT), metadata={"description": "Empty removes it."}
    )


class CommentSchema(Schema):
    text = fields.String()
    author = fields.String(attribute="made_by.name")
    made_at = fields.DateTime(attribute="created_at")


class MarkSchema(Schema):
    id = fields.Integer(attribute="column.id")
    points = fields.Float(allow_none=True)
    out_of = fields.Float(attribute="column.out_of")


def _keys(holds: Callable[[Mark], bool]) -> fields.Function:
    described = {"type": "array", "items": {"type": "string"}, "description": "Such as assignment-3."}
    return fields.Function(lambda row: [m.column.key for m in row.marks if holds(m)], metadata=described)


class ResultSchema(Schema):
    student = fields.Nested(UserSchema)
    student_id = fields.String(attribute="student.student_id", allow_none=True)
    section = fields.String(attribute="student.section", allow_none=True)
    assignments = fields.List(fields.Nested(MarkSchema))
    surveys = fields.List(fields.Nested(MarkSchema))
    total = fields.Float()
    percent = percent_field()
    categories = fields.List(fields.Nested(SubtotalSchema), attribute="named_categories")
    missing = _keys(lambda mark: mark.status is Status.MISSING)
    late = _keys(lambda mark: mark.is_late)
    excused = _keys(lambda mark: mark.is_excused)
    dropped = fields.List(fields.String())


class ItemWorkSchema(Schema):
    id = fields.Integer(attribute="item.id")
    points = fields.Float(allow_none=True)
    out_of = fields.Float(attribute="item.points")
    is_overridden = fields.Boolean()
    counted_attempt_id = fields.Integer(allow_none=True)
    exercise = fields.Nested(
        KeyedExerciseSchema, attribute="review.exercise", allow_none=True, dump_default=None
    )
    attempts = fields.List(fields.Nested(SubmissionSchema), attribute="review.attempts", dump_default=list)


class WorkSchema(Schema):
    student = fields.Nested(UserSchema, attribute="member.user")
    items = fields.List(fields.Nested(ItemWorkSchema))
    is_excused = fields.Boolean()
    comment = fields.Nested(CommentSchema, allow_none=True)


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


class MistakeExampleSchema(Schema):
    field = fields.String()
    typed = fields.String()
    explanation = Said()
    key = fields.String()
    mechanism = fields.Dict(attribute="review.exercise.variant.mechanism")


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
