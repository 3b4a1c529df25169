"""Assignments, extensions and copies of a course, for the API and for forms."""

from collections.abc import Sequence
from datetime import date, datetime
from fractions import Fraction
from typing import Any

from flask import request
from marshmallow import EXCLUDE, Schema, fields, post_load, validate, validates_schema

from app.accounts.schemas import UserSchema
from app.homework.models import Counts, Item, Mode, Solutions, State
from app.homework.service.items import USUAL_POINTS
from app.language import phrase
from app.validation import load, refusal
from app.web.fields import Line, Said, ShortList, WholeNumber

MOST_ITEMS = 50
YEARS = range(2000, 2100)

_NOT_A_TIME = phrase("must be a date and time from 2000 to 2099, such as 2027-03-01T17:00")
_NOT_A_DAY = phrase("must be a date from 2000 to 2099, such as 2027-03-01")
_ID_OR_PROBLEM = phrase("needs either id or problem")
_HOW_MANY = phrase("An assignment holds from 1 to {most} problems.").format(most=MOST_ITEMS)


class Amount(fields.Float):
    """Loaded as the decimal that was written, so that 0.1 and 0.2 make 0.3."""

    def __init__(self, most: int, **options: Any) -> None:
        super().__init__(validate=validate.Range(0, most), **options)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        return Fraction(f"{super()._deserialize(value, attr, data, **kwargs):.6f}")


class Moment(fields.DateTime):
    """Without an offset, it is in the course's time zone."""

    def __init__(self, **options: Any) -> None:
        # Not "date-time", which demands seconds and an offset.
        described = {"format": "iso-date-time", "description": self.__doc__}
        super().__init__(allow_none=True, metadata=described, **options)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> datetime:
        # A bare date would mean the day's first minute, where its last is surely meant.
        if not isinstance(value, str) or ":" not in value:
            raise refusal(_NOT_A_TIME)
        try:
            time = datetime.fromisoformat(value.strip())
        except ValueError as error:
            raise refusal(_NOT_A_TIME) from error
        if time.year not in YEARS:
            raise refusal(_NOT_A_TIME)
        return time


class Day(fields.Date):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> date:
        try:
            day = date.fromisoformat(value)
        except (TypeError, ValueError) as error:
            raise refusal(_NOT_A_DAY) from error
        if day.year not in YEARS:
            raise refusal(_NOT_A_DAY)
        return day


class SettingsSchema(Schema):
    title = Line()
    state = fields.Enum(State, by_value=True)
    mode = fields.Enum(Mode, by_value=True)
    opens_at = Moment()
    due_at = Moment()
    closes_at = Moment()
    late_penalty = Amount(100, metadata={"description": "Percentage of a late attempt's score."})
    late_penalty_is_daily = fields.Boolean()
    attempt_limit = WholeNumber(allow_none=True, validate=validate.Range(1, 1000))
    counts = fields.Enum(Counts, by_value=True)
    hint_cost = Amount(100, metadata={"description": "Percentage of later attempts' scores, for each hint."})
    solutions = fields.Enum(Solutions, by_value=True)
    closes_lab = fields.Boolean()


class ItemChoiceSchema(Schema):
    id = WholeNumber()
    problem = Line()
    points = Amount(1000)
    adopt = fields.Boolean(
        metadata={"description": "Take the latest revision, for exercises not yet issued."}
    )

    @validates_schema
    def names_one_thing(self, data: dict[str, Any], **_options: Any) -> None:
        if ("id" in data) == ("problem" in data):
            raise refusal(_ID_OR_PROBLEM)


def _items(**options: Any) -> fields.List[Any]:
    return ShortList(ItemChoiceSchema, 1, MOST_ITEMS, **options)


class AssignmentChangeSchema(SettingsSchema):
    items = _items(metadata={"description": "All of them, in order. Those left out keep their work."})


class NewAssignmentSchema(SettingsSchema):
    title = Line(required=True)
    items = _items(required=True)


class AssignmentFormSchema(SettingsSchema):
    """An empty box clears its setting. The problems that are ticked all get the same points."""

    title = Line(required=True)
    problems = fields.List(Line(), load_default=list)
    points = Amount(1000, load_default=USUAL_POINTS)

    @staticmethod
    def with_rows(items: Sequence[Item]) -> Schema:
        rows: dict[str, Any] = {}
        for item in items:
            rows[f"position-{item.id}"] = fields.Float(load_default=item.position)
            rows[f"points-{item.id}"] = Amount(1000, load_default=item.points)
            rows[f"remove-{item.id}"] = fields.Boolean(load_default=False)
            rows[f"adopt-{item.id}"] = fields.Boolean(load_default=False)
        return AssignmentFormSchema.from_dict(rows)()

    @post_load
    def as_settings(self, data: dict[str, Any], **_options: Any) -> dict[str, Any]:
        ids = [int(name.removeprefix("position-")) for name in data if name.startswith("position-")]
        was = {each: self.fields[f"position-{each}"].load_default for each in ids}
        # A problem that is given another's number goes past it.
        order = sorted(ids, key=lambda each: (data[f"position-{each}"], -was[each]))
        items = [
            {"id": each, "points": data[f"points-{each}"], "adopt": data[f"adopt-{each}"]}
            for each in order
            if not data[f"remove-{each}"]
        ]
        items += [{"problem": slug, "points": data["points"]} for slug in data["problems"]]
        if not 1 <= len(items) <= MOST_ITEMS:
            raise refusal(_HOW_MANY)
        empty: dict[str, Any] = dict.fromkeys(("opens_at", "due_at", "closes_at", "attempt_limit"))
        empty |= dict.fromkeys(("late_penalty", "hint_cost"), Fraction(0))
        empty |= dict.fromkeys(("late_penalty_is_daily", "closes_lab"), False)
        settings = {name: value for name, value in data.items() if name in SettingsSchema._declared_fields}
        return empty | settings | {"items": items}


class ItemSchema(Schema):
    id = fields.Integer()
    problem = fields.String(attribute="problem.slug")
    revision = fields.Integer(attribute="revision.number")
    points = fields.Float()


class AssignmentSchema(SettingsSchema):
    id = fields.Integer()
    course_id = fields.Integer()
    items = fields.List(fields.Nested(ItemSchema))


def _notes() -> fields.List[Any]:
    return fields.List(Said(), metadata={"description": "How skipped or repeated local times were taken."})


class SavedAssignmentSchema(AssignmentSchema):
    notes = _notes()


class ItemProgressSchema(Schema):
    id = fields.Integer(attribute="item.id")
    problem = fields.String(attribute="item.problem.slug")
    exercise_id = fields.Integer(attribute="exercise.id", allow_none=True, dump_default=None)
    attempts_left = fields.Integer(allow_none=True)
    points = fields.Float(allow_none=True)
    out_of = fields.Float(attribute="item.points")


class ProgressSchema(Schema):
    id = fields.Integer(attribute="terms.assignment.id")
    course_id = fields.Integer(attribute="terms.assignment.course_id")
    title = fields.String(attribute="terms.assignment.title")
    status = fields.String(attribute="terms.status")
    due_at = Moment(attribute="terms.due_at")
    closes_at = Moment(attribute="terms.closes_at")
    points = fields.Float(allow_none=True)
    out_of = fields.Float(attribute="terms.assignment.points")
    items = fields.List(fields.Nested(ItemProgressSchema))


class _GrantSchema(Schema):
    due_at = Moment()
    closes_at = Moment()
    extra_attempts = WholeNumber(validate=validate.Range(0, 1000))
    reason = Line(500, required=True)


class NewExtensionSchema(_GrantSchema):
    login = Line(required=True)


class ExtensionSchema(_GrantSchema):
    id = fields.Integer()
    student = fields.Nested(UserSchema)
    granted_by = fields.Nested(UserSchema)
    granted_at = Moment(attribute="created_at")
    ended_by = fields.Nested(UserSchema, allow_none=True)
    ended_at = Moment()


class SavedExtensionSchema(ExtensionSchema):
    notes = _notes()


class NewTermSchema(Schema):
    title = Line(required=True)
    starts_on = Day(allow_none=True)


class CopiedCourseSchema(Schema):
    id = fields.Integer()
    title = fields.String()
    time_zone = fields.String()
    notes = _notes()


class SectionSchema(Schema):
    class Meta:
        unknown = EXCLUDE

    section = Line(load_default=None)


def requested_section() -> str | None:
    section: str | None = load(SectionSchema(), {k: v for k, v in request.args.items() if v})["section"]
    return section
