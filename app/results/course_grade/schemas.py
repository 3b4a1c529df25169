"""Weights, excusals and a student's term, for the API and for forms."""

from collections.abc import Mapping
from typing import Any

from marshmallow import Schema, fields, post_load, validate

from app.accounts.schemas import UserSchema
from app.homework.schemas import Amount
from app.results.correction_schemas import ReasonedSchema
from app.results.course_grade.scheme import KINDS
from app.results.course_grade.weights import Change
from app.results.gradebook import Gradebook
from app.results.rows import Status
from app.results.schemas import CommentSchema, SubtotalSchema, percent_field
from app.web.fields import Line, ShortList, WholeNumber

MOST_CATEGORIES = 12


class CategorySchema(Schema):
    name = Line(60, required=True)
    weight = Amount(1000, required=True, metadata={"description": "Relative to the others' weights."})
    drop_lowest = WholeNumber(load_default=0, validate=validate.Range(0, 100))
    takes = fields.List(
        fields.String(validate=validate.OneOf(KINDS)),
        load_default=list,
        validate=validate.Length(max=len(KINDS)),
        metadata={"description": "What comes here unless it is placed. The first category takes the rest."},
    )


class PlacementSchema(Schema):
    id = WholeNumber(required=True)
    category = Line(60, load_default=None)
    is_extra_credit = fields.Boolean(load_default=False)


class WeightsSchema(Schema):
    categories = ShortList(CategorySchema, 0, MOST_CATEGORIES, required=True)
    assignments = ShortList(PlacementSchema, 0, 1000)
    surveys_are_extra = fields.Boolean()

    @post_load
    def as_change(self, data: Mapping[str, Any], **_options: Any) -> Change:
        return Change(**data)


def weights_in(book: Gradebook) -> Change:
    placed = [
        {"id": each.id, "category": each.category or None, "is_extra_credit": each.is_extra_credit}
        for each in book.assignments
    ]
    return Change([each._asdict() for each in book.weighting.named], placed, book.weighting.surveys_are_extra)


class GradeMoveSchema(Schema):
    student = fields.Nested(UserSchema)
    before = fields.Float(allow_none=True)
    after = fields.Float(allow_none=True)


class WeightsChangeSchema(Schema):
    id = fields.Integer()
    categories = fields.List(
        fields.Dict(), metadata={"description": 'Weights are exact text, such as "25/2".'}
    )
    rises = fields.Integer()
    falls = fields.Integer()
    made_by = fields.Nested(UserSchema)
    made_at = fields.DateTime(attribute="created_at")


class NewExcusalSchema(ReasonedSchema):
    is_excused = fields.Boolean(load_default=True, metadata={"description": "False takes an excusal back."})


class ExcusalSchema(NewExcusalSchema):
    id = fields.Integer()
    assignment_id = fields.Integer()
    student = fields.Nested(UserSchema)
    made_by = fields.Nested(UserSchema)
    made_at = fields.DateTime(attribute="created_at")


class StandingLineSchema(Schema):
    kind = fields.String(attribute="mark.column.kind")
    id = fields.Integer(attribute="mark.column.id")
    title = fields.String(attribute="mark.column.title")
    category = fields.String(attribute="mark.column.category")
    points = fields.Float(attribute="mark.points", allow_none=True)
    out_of = fields.Float(attribute="mark.column.out_of")
    counts_out_of = fields.Float(
        attribute="mark.counts_out_of", metadata={"description": "0 until it counts."}
    )
    status = fields.Enum(Status, by_value=True, attribute="mark.status")
    is_late = fields.Boolean(attribute="mark.is_late")
    is_withheld = fields.Boolean(attribute="mark.is_withheld")
    is_extra_credit = fields.Boolean(attribute="mark.column.is_extra_credit")
    is_dropped = fields.Boolean()
    comment = fields.Nested(CommentSchema, allow_none=True)


class StandingSchema(Schema):
    student = fields.Nested(UserSchema, attribute="row.student")
    percent = percent_field(attribute="row.percent")
    categories = fields.List(fields.Nested(SubtotalSchema), attribute="row.named_categories")
    lines = fields.List(fields.Nested(StandingLineSchema))
