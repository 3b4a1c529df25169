"""Applying an assignment's settings, saying what changed, and warning of what will not work as meant."""

import zlib
from collections.abc import Iterator, Mapping
from datetime import datetime
from fractions import Fraction
from itertools import combinations
from typing import Any

from app.courses.service import sections_of
from app.homework.arrival import arrived_at
from app.homework.dates import DATES, Dates
from app.homework.local_times import Clock
from app.homework.models import Assignment, Counts, Solutions, State
from app.language import Text, join, phrase
from app.web.errors import Conflict, Refused

_OUT_OF_ORDER = {
    "due_at": phrase("The due time must come after the opening."),
    "closes_at": phrase("The closing must come after the opening, and not before the due time."),
}
_IN_SECTION = phrase("Section {section}")
_EXAM_SOLUTIONS = phrase("An exam shows nothing before it closes. Choose another time for its solutions.")
_SECTION_TO_COME = phrase(
    "A section has yet to finish, and a release waits for the last one. To end it for all of them, close "
    "the assignment first."
)
_NEVER_ENDS = phrase(
    "This exam has no closing time (closes_at), so it can be opened and answered after it is due."
)
_BEST_GUESS = phrase(
    "The best attempt counts in this exam (counts), so a student can try several guesses. Let the last count."
)
_NOBODY_THERE = phrase("No student is in section {section}, so its dates apply to nobody yet.")
# The settings that bear on scores.
_LABELS = {
    "due_at": phrase("Due"),
    "late_penalty": phrase("Late penalty, in percent"),
    "late_penalty_is_daily": phrase("For each day begun"),
    "hint_cost": phrase("Cost of a hint, in percent"),
    "counts": phrase("Which attempt counts"),
    "time_limit_minutes": phrase("Time limit, in minutes"),
    "opens_at": phrase("Opens"),
    "mode": phrase("Mode"),
}
_WORDS = {
    "True": phrase("Yes"),
    "False": phrase("No"),
    "None": Text.same("–"),
    "best": phrase("The best"),
    "last": phrase("The last"),
    "exam": phrase("Exam"),
    "homework": phrase("Homework"),
}
_PROBLEMS = phrase("Points by problem")


def section_box(name: str, section: str) -> str:
    """A form's name for one of a section's dates. The section's own name may hold anything."""
    return f"{name}-{zlib.crc32(section.encode()):08x}"


def apply(assignment: Assignment, settings: Mapping[str, Any], clock: Clock) -> None:
    was = assignment.state
    for name, value in settings.items():
        if name in DATES:
            value = clock.typed(name, value, *_as_stored(assignment.dates_of(None), name))
        elif name == "section_dates":
            value = _by_section(value, assignment.section_dates or {}, clock)
        setattr(assignment, name, value)
    check_dates(assignment)
    if assignment.is_exam and assignment.solutions is Solutions.WHEN_FINISHED:
        raise Refused(_EXAM_SOLUTIONS, field="solutions")
    if assignment.section_dates and (was, assignment.state) == (State.OPEN, State.RELEASED):
        times = (time for dates in assignment.all_dates for time in dates.given.values())
        if max(times) > arrived_at():
            raise Conflict(_SECTION_TO_COME, "section-to-come", "state")


def check_dates(assignment: Assignment) -> None:
    for section in (None, *(assignment.section_dates or ())):
        for (first, earlier), (name, later) in combinations(assignment.dates_of(section).given.items(), 2):
            if later < earlier or (later == earlier and first == "opens_at"):
                if section is None:
                    raise Refused(_OUT_OF_ORDER[name], field=name)
                message = join(": ", [_IN_SECTION.format(section=section), _OUT_OF_ORDER[name]])
                raise Refused(message, field=section_box(name, section))


def warnings(assignment: Assignment) -> Iterator[Text]:
    if assignment.is_exam and not all(dates.closes_at for dates in assignment.all_dates):
        yield _NEVER_ENDS
    if assignment.is_exam and assignment.counts is Counts.BEST and assignment.attempt_limit != 1:
        yield _BEST_GUESS
    if assignment.section_dates:
        for section in sorted(assignment.section_dates.keys() - sections_of(assignment.course_id)):
            yield _NOBODY_THERE.format(section=section)


def described(assignment: Assignment, clock: Clock) -> dict[Text, Text]:
    """All that bears on its scores, by label, for `differences`."""
    values = {label: getattr(assignment, name) for name, label in _LABELS.items()}
    for section in assignment.section_dates:
        label = join(", ", [_LABELS["due_at"], _IN_SECTION.format(section=section)])
        values[label] = assignment.dates_of(section).due_at
    problems = (
        join(
            " ",
            [join(" / ", [item.problem.title for item in place]), Text.same(f"({float(place[0].points):g})")],
        )
        for place in assignment.places
    )
    return {label: _written(value, clock) for label, value in values.items()} | {
        _PROBLEMS: join(", ", list(problems))
    }


def differences(before: Mapping[Text, Text], after: Mapping[Text, Text]) -> list[Text]:
    nothing = _WORDS["None"]
    return [
        join(": ", [label, join(" → ", [before.get(label, nothing), after.get(label, nothing)])])
        for label in {**before, **after}
        if before.get(label) != after.get(label)
    ]


def _as_stored(dates: Dates, name: str) -> list[datetime | None]:
    """A box drops the seconds, which would put a closing at the due time just before it."""
    return [dates.given.get(name), dates.due_at if name == "closes_at" else None]


def _written(value: object, clock: Clock) -> Text:
    if isinstance(value, datetime):
        return Text.same(clock.shown(value).replace("T", " "))
    return _WORDS.get(str(value)) or Text.same(
        f"{float(value):g}" if isinstance(value, Fraction) else str(value)
    )


def _by_section(rows: list[dict[str, Any]], stored: Mapping[str, Dates], clock: Clock) -> dict[str, Dates]:
    found = {}
    for row in rows:
        section = row["section"]
        old = stored.get(section, Dates())
        times = {
            name: clock.typed(section_box(name, section), row.get(name), *_as_stored(old, name))
            for name in DATES
        }
        if any(times.values()):
            found[section] = Dates(**times)
    return found
