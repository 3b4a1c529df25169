"""Assignments, extensions and copies of a course, for the API and for forms."""

from collections.abc import Sequence
from dataclasses import asdict
from fractions import Fraction
from itertools import count
from string import ascii_uppercase
from typing import Any

from marshmallow import Schema, fields, post_load, validate, validates_schema

from app.accounts.schemas import UserSchema
from app.homework.dates import DATES
from app.homework.models import Counts, Item, Mode, Solutions, State
from app.homework.service.items import USUAL_POINTS
from app.homework.service.settings import section_box
from app.language import phrase
from app.validation import refusal
from app.web.api import ErrorSchema
from app.web.fields import YEARS as YEARS
from app.web.fields import Amount as Amount
from app.web.fields import Day, Line, Moment, Passage, Said, ShortList, WholeNumber
from app.web.paging import requested_filters

MOST_ITEMS = 50
MOST_SECTIONS = 500
MOST_EXTENDED = 2000
LONGEST_POOL = 20
LONGEST_INSTRUCTIONS = 2000
MINUTES_IN_A_WEEK = 7 * 24 * 60

_ID_OR_PROBLEM = phrase("needs either id or problem")
_TWICE = phrase("names a section twice")
_HOW_MANY = phrase("An assignment holds from 1 to {most} problems.").format(most=MOST_ITEMS)
_EMPTY: dict[str, Any] = {
    **dict.fromkeys((*DATES, "attempt_limit", "time_limit_minutes")),
    **dict.fromkeys(("late_penalty", "hint_cost"), Fraction(0)),
    **dict.fromkeys(("late_penalty_is_daily", "closes_lab", "lab_withholds"), False),
    "instructions": "",
}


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


def usual_counts(mode: Mode | None) -> Counts:
    return Counts.LAST if mode is Mode.EXAM else Counts.BEST


class AssignmentFormSchema(SettingsSchema):
    """An empty box clears its setting. The problems that are ticked all get the same points."""

    class Meta:
        exclude = ("section_dates",)

    title = Line(required=True)
    problems = fields.List(Line(), load_default=list)
    points = Amount(1000, load_default=USUAL_POINTS)
    as_pool = fields.Boolean(load_default=False)
    sections: Sequence[str] = ()

    @staticmethod
    def with_rows(items: Sequence[Item], sections: Sequence[str] = ()) -> Schema:
        rows: dict[str, Any] = {section_box(name, each): Moment() for each in sections for name in DATES}
        for item in items:
            rows[f"position-{item.id}"] = fields.Float(load_default=item.position)
            rows[f"points-{item.id}"] = Amount(1000)
            rows[f"pool-{item.id}"] = Line(LONGEST_POOL, load_default=None)
            rows[f"remove-{item.id}"] = fields.Boolean(load_default=False)
            rows[f"adopt-{item.id}"] = fields.Boolean(load_default=False)
        return AssignmentFormSchema.from_dict(rows | {"sections": sections})()

    @post_load
    def as_settings(self, data: dict[str, Any], **_options: Any) -> dict[str, Any]:
        typed = {name: value for name, value in data.items() if name in SettingsSchema._declared_fields}
        settings = _EMPTY | {"counts": usual_counts(data.get("mode"))} | typed
        sections = [
            {"section": each} | {name: data.get(section_box(name, each)) for name in DATES}
            for each in self.sections
        ]
        if data.get("mode") is Mode.EXAM and not settings["closes_at"]:
            settings["closes_at"] = settings["due_at"]
            for dates in sections if not settings["due_at"] else ():
                dates["closes_at"] = dates["closes_at"] or dates["due_at"]
        return settings | {"items": self._items(data), "section_dates": sections}

    def _items(self, data: dict[str, Any]) -> list[dict[str, Any]]:
        ids = [int(name.removeprefix("position-")) for name in data if name.startswith("position-")]
        was = {each: self.fields[f"position-{each}"].load_default for each in ids}
        # A problem that is given another's number goes past it.
        order = sorted(ids, key=lambda each: (data[f"position-{each}"], -was[each]))
        items = [
            {"id": each}
            | {key: data[box] for key in ("points", "pool", "adopt") if (box := f"{key}-{each}") in data}
            for each in order
            if not data[f"remove-{each}"]
        ]
        taken = {item["pool"] for item in items}
        names = (letter * length for length in count(1) for letter in ascii_uppercase)
        pool = next(name for name in names if name not in taken) if data["as_pool"] else None
        items += [{"problem": slug, "points": data["points"], "pool": pool} for slug in data["problems"]]
        if not 1 <= len(items) <= MOST_ITEMS:
            raise refusal(_HOW_MANY)
        return items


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
    section = Line(load_default=None)


def requested_section() -> str | None:
    section: str | None = requested_filters(SectionSchema)["section"]
    return section
