"""Assignments, extensions and copies of a course, for the API and for forms."""

from dataclasses import asdict
from datetime import date, datetime
from fractions import Fraction
from typing import Any

from flask import request
from marshmallow import EXCLUDE, Schema, fields, validate, validates_schema

from app.accounts.schemas import UserSchema
from app.homework.models import Counts, Mode, Solutions, State
from app.language import phrase
from app.validation import load, refusal
from app.web.api import ErrorSchema
from app.web.fields import Line, Passage, Said, ShortList, WholeNumber

MOST_ITEMS = 50
MOST_SECTIONS = 500
MOST_EXTENDED = 2000
LONGEST_POOL = 20
LONGEST_INSTRUCTIONS = 2000
MINUTES_IN_A_WEEK = 7 * 24 * 60
YEARS = range(2000, 2100)

_NOT_A_TIME = phrase("must be a date and time from 2000 to 2099, such as 2027-03-01T17:00")
_NOT_A_DAY = phrase("must be a date from 2000 to 2099, such as 2027-03-01")
_ID_OR_PROBLEM = phrase("needs either id or problem")
_TWICE = phrase("names a section twice")


class Amount(fields.Float):
    """Loaded as the decimal that was written, so that 0.1 and 0.2 make 0.3."""

    def __init__(self, most: int, least: int = 0, **options: Any) -> None:
        super().__init__(validate=validate.Range(least, most), **options)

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


class Notes(fields.List[Any]):
    """What to know of what was saved: how a doubtful local time was taken, or why an exam will not end."""

    def __init__(self) -> None:
        super().__init__(Said(), metadata={"description": self.__doc__})


class SectionDatesSchema(Schema):
    section = Line(required=True)
    opens_at = Moment()
    due_at = Moment()
    closes_at = Moment()


class SectionDates(ShortList):
    """All of them. A date left out is the assignment's, but a closing follows the section's due time."""

    def __init__(self) -> None:
        super().__init__(SectionDatesSchema, 0, MOST_SECTIONS, metadata={"description": self.__doc__})

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> Any:
        rows = [{"section": section, **asdict(dates)} for section, dates in sorted(value.items())]
        return super()._serialize(rows, attr, obj, **kwargs)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> list[Any]:
        rows = super()._deserialize(value, attr, data, **kwargs)
        if len({row["section"] for row in rows}) < len(rows):
            raise refusal(_TWICE)
        return rows


class SeenSchema(Schema):
    seen = fields.String(
        metadata={
            "description": "Send an empty one for a preview: if scores would move, nothing is saved, and a "
            "409 lists them with the value to send here. Left out, the change is saved at once."
        }
    )


class PreviewSchema(ErrorSchema):
    seen = fields.String()
    moves = fields.List(fields.Dict())


class SettingsSchema(Schema):
    title = Line()
    instructions = Passage(validate=validate.Length(0, LONGEST_INSTRUCTIONS))
    state = fields.Enum(State, by_value=True)
    mode = fields.Enum(Mode, by_value=True)
    opens_at = Moment()
    due_at = Moment()
    closes_at = Moment()
    section_dates = SectionDates()
    time_limit_minutes = WholeNumber(
        allow_none=True,
        validate=validate.Range(1, MINUTES_IN_A_WEEK),
        metadata={"description": "Counted from a student's first exercise."},
    )
    late_penalty = Amount(100, metadata={"description": "Percentage of a late attempt's score."})
    late_penalty_is_daily = fields.Boolean()
    attempt_limit = WholeNumber(allow_none=True, validate=validate.Range(1, 1000))
    counts = fields.Enum(Counts, by_value=True)
    hint_cost = Amount(100, metadata={"description": "Percentage of later attempts' scores, for each hint."})
    solutions = fields.Enum(Solutions, by_value=True)
    closes_lab = fields.Boolean()
    lab_withholds = fields.Boolean(
        metadata={"description": "The lab solves no linkage near a student's own unfinished one."}
    )


class ItemChoiceSchema(Schema):
    id = WholeNumber()
    problem = Line()
    points = Amount(1000)
    pool = Line(
        LONGEST_POOL, allow_none=True, metadata={"description": "A student gets one item of each pool."}
    )
    adopt = fields.Boolean(
        metadata={"description": "Take the latest revision. Issued exercises take only its wording."}
    )

    @validates_schema
    def names_one_thing(self, data: dict[str, Any], **_options: Any) -> None:
        if ("id" in data) == ("problem" in data):
            raise refusal(_ID_OR_PROBLEM)


def _items(**options: Any) -> fields.List[Any]:
    return ShortList(ItemChoiceSchema, 1, MOST_ITEMS, **options)


class AssignmentChangeSchema(SettingsSchema, SeenSchema):
    items = _items(metadata={"description": "All of them, in order. Those left out keep their work."})


class NewAssignmentSchema(SettingsSchema):
    title = Line(required=True)
    items = _items(required=True)


class ItemSchema(Schema):
    id = fields.Integer()
    problem = fields.String(attribute="problem.slug")
    revision = fields.Integer(attribute="revision.number")
    pool = fields.String(allow_none=True)
    points = fields.Float()


class AssignmentSchema(SettingsSchema):
    id = fields.Integer()
    course_id = fields.Integer()
    items = fields.List(fields.Nested(ItemSchema))


class SavedAssignmentSchema(AssignmentSchema):
    notes = Notes()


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
    started_at = Moment(attribute="terms.seat.started_at")
    time_limit_minutes = fields.TimeDelta("minutes", attribute="terms.time_limit", allow_none=True)
    points = fields.Float(allow_none=True)
    out_of = fields.Float(attribute="terms.assignment.points")
    items = fields.List(fields.Nested(ItemProgressSchema))


class _GrantSchema(Schema):
    due_at = Moment()
    closes_at = Moment()
    extra_attempts = WholeNumber(validate=validate.Range(0, 1000))
    extra_minutes = WholeNumber(validate=validate.Range(0, MINUTES_IN_A_WEEK))
    restarts_clock = fields.Boolean()
    reason = Line(500, required=True)


class NewExtensionSchema(_GrantSchema, SeenSchema):
    login = Line(required=True)


class NewExtensionsSchema(_GrantSchema, SeenSchema):
    logins = fields.List(Line(), required=True, validate=validate.Length(1, MOST_EXTENDED))


class ExtensionFormSchema(_GrantSchema):
    login = Line()
    logins = fields.List(Line(), load_default=list, validate=validate.Length(0, MOST_EXTENDED))


class ExtensionSchema(_GrantSchema):
    id = fields.Integer()
    student = fields.Nested(UserSchema)
    granted_by = fields.Nested(UserSchema)
    granted_at = Moment(attribute="created_at")
    ended_by = fields.Nested(UserSchema, allow_none=True)
    ended_at = Moment()


class SavedExtensionSchema(ExtensionSchema):
    notes = Notes()


class SavedExtensionsSchema(Schema):
    extensions = fields.List(fields.Nested(ExtensionSchema))
    notes = Notes()


class NewTermSchema(Schema):
    title = Line(required=True)
    starts_on = Day(allow_none=True)


class CopiedCourseSchema(Schema):
    id = fields.Integer()
    title = fields.String()
    time_zone = fields.String()
    notes = Notes()


class SectionSchema(Schema):
    class Meta:
        unknown = EXCLUDE

    section = Line(load_default=None)


def requested_section() -> str | None:
    section: str | None = load(SectionSchema(), {k: v for k, v in request.args.items() if v})["section"]
    return section
