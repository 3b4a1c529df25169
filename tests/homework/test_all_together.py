"""Sections, extra time, extensions, time limits and pools at once, against sums done in whole minutes."""

import random
from datetime import datetime, timedelta
from fractions import Fraction

import pytest

from tests.coursework import change, extend, new_assignment, own_points
from tests.homework.sittings import at, give_time, move, sit
from tests.people import new_person

# By section: when it opens and is due. It closes 30 minutes later.
WINDOWS = {"A": (0, 120), "B": (200, 320)}
LIMIT = 60


def minute(count):
    return (datetime.fromisoformat(at("08:00")) + timedelta(minutes=count)).isoformat()


class Sitter:
    def __init__(self, rng, person):
        self.person, self.score = person, None
        self.section, self.factor = rng.choice("AB"), rng.choice([1, 1, 1.5, 2])
        self.minutes, self.extended_to = rng.choice([0, 0, 15]), rng.choice([None, None, 100, 250, 400])
        self.opens, due = WINDOWS[self.section]
        extra = LIMIT * (self.factor - 1) + self.minutes
        self.due = max(due + extra, self.extended_to or 0)
        self.closes = max(due + 30 + extra, self.extended_to or 0)
        self.starts = rng.choice([self.opens, self.due - 20, self.closes])
        self.ends = min(self.closes, self.starts + LIMIT + extra)
        self.tries = {
            time
            for time in (self.starts, self.due, self.due + 1, self.ends, self.ends + 1)
            if time >= self.starts
        }


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(each, marks=pytest.mark.thorough) for each in range(1, 8))]
)
def test_who_may_answer_what_is_late_and_who_sees_a_key(app, instructor, course, set_clock, seed):
    rng = random.Random(seed)
    set_clock(minute(-10))
    exam = new_assignment(
        instructor,
        course,
        items=[{"problem": "four-bar-analysis", "pool": "A", "points": 13}] * 2,
        **{"mode": "exam", "solutions": "after-closing", "late_penalty": 50, "time_limit_minutes": LIMIT},
        **{"opens_at": minute(0), "due_at": minute(120), "closes_at": minute(150)},
        section_dates=[{"section": "B", "opens_at": minute(200), "due_at": minute(320)}],
    )
    sitters = [Sitter(rng, new_person(app, f"student{number}", course)) for number in range(5)]
    for each in sitters:
        move(instructor, course, each.person, section=each.section)
        give_time(instructor, course, each.person, each.factor)
        until = each.extended_to and minute(each.extended_to)
        extend(
            instructor,
            exam,
            each.person.user.login,
            due_at=until,
            extra_minutes=each.minutes,
            extra_attempts=1,
        )
    last_closing = max(350, *(each.closes for each in sitters))
    tries = sorted((time, number) for number, each in enumerate(sitters) for time in each.tries)
    for time, number in tries:
        set_clock(minute(time))
        each = sitters[number]
        exercise = sit(each.person, exam, rng.randrange(2))
        right = 2 * len(exercise.history()) + 1
        sent = exercise.submit(exercise.right_in(right))
        assert sent.status_code == (201 if time <= each.ends else 409)
        if time <= each.ends:
            assert (sent.json["is_late"], sent.json["score"]) == (time > each.due, None)
            each.score = max(each.score or 0, Fraction(right, 2 if time > each.due else 1))
        if time <= last_closing:
            assert (exercise.solution().status_code, own_points(each.person)) == (409, None)
    set_clock(minute(350 + LIMIT + 15 + 1))
    assert [own_points(each.person) for each in sitters] == [each.score for each in sitters]
    assert "rose" not in " ".join(change(instructor, exam, title="Scored again")["notes"])
    assert [own_points(each.person) for each in sitters] == [each.score for each in sitters]
