"""A whole term from one date. The plan is data: seed/terms/starter.toml says how to write it."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cache
from string import ascii_uppercase
from typing import Any

from sqlalchemy import select

from app.accounts.models import User
from app.bundled import bundled_folder
from app.courses.service import lock_course
from app.homework.arrival import arrived_at
from app.homework.dates import DATES
from app.homework.local_times import Clock
from app.homework.models import Assignment
from app.homework.schemas import SettingsSchema
from app.homework.service.assignments import create_assignment
from app.homework.service.items import ItemChoice
from app.homework.signals import term_started
from app.language import LANGUAGES, Language, Text, phrase
from app.web.database import db, transaction
from app.web.errors import Conflict

_ALREADY = phrase(
    "This course already has the starter term. Shift its dates, or delete its assignments first."
)
_PAST = phrase("Some of its dates have already passed. If you did not mean that, shift the dates now.")
_WEEK = phrase("Week {number}: {topic}")


@dataclass(frozen=True)
class Week:
    number: int
    title: Text
    instructions: Text
    # A student gets one problem from each.
    places: Sequence[Sequence[str]]
    # From the midnight that begins the term.
    times: Mapping[str, timedelta] = field(repr=False)
    settings: Mapping[str, Any] = field(repr=False)

    @property
    def items(self) -> list[ItemChoice]:
        return [
            ItemChoice(problem=slug, pool=name if len(place) > 1 else None)
            for name, place in zip(ascii_uppercase, self.places, strict=False)
            for slug in place
        ]


@cache
def plan() -> list[Week]:
    data = tomllib.loads((bundled_folder("seed") / "terms" / "starter.toml").read_text(encoding="utf-8"))
    return [
        _week(number, data[week.get("kind", "homework")] | week)
        for number, week in enumerate(data["week"], 1)
    ]


def start_term(
    user: User, course_id: int, starts_on: date, language: Language
) -> tuple[list[Assignment], list[Text]]:
    """Titles and instructions are written in `language`."""
    with transaction():
        clock = Clock(lock_course(user, course_id).time_zone)
        titles = set(db.session.scalars(select(Assignment.title).filter_by(course_id=course_id)))
        if any(week.title.to(each) in titles for week in plan() for each in LANGUAGES):
            raise Conflict(_ALREADY, "already-started")
        midnight = datetime.combine(starts_on, time())
        made = []
        for week in plan():
            dates = {name: clock.nearest(name, midnight + span) for name, span in week.times.items()}
            settings = {"instructions": week.instructions.to(language), **week.settings, **dates}
            made.append(
                create_assignment(user, course_id, week.title.to(language), week.items, **settings)[0]
            )
        answers = term_started.send(course_id, user=user, language=language, last_assignment_id=made[-1].id)
    is_past = any(each.due_at and each.due_at < arrived_at() for each in made)
    return made, [*clock.notes, *([_PAST] if is_past else []), *(note for _, note in answers)]


def _week(number: int, table: Mapping[str, Any]) -> Week:
    def span(day: int, at: time) -> timedelta:
        return timedelta(weeks=number - 1, days=day - 1, hours=at.hour, minutes=at.minute)

    return Week(
        number,
        _WEEK.format(number=number, topic=Text(**table["topic"])),
        Text(**table["instructions"]),
        [[place] if isinstance(place, str) else place for place in table["problems"]],
        {name: span(**table[name]) for name in DATES},
        SettingsSchema().load(table["settings"]),
    )
