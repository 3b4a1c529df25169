"""Where a whole class stands against an assignment's dates, and whose work was late."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import select

from app.homework.arrival import arrived_at
from app.homework.models import Assignment, Exercise, Extension
from app.homework.scoring import deciding
from app.homework.service.permissions import terms_by_student
from app.homework.service.scores import attempts_by_exercise
from app.homework.terms import Terms
from app.web.database import db


class Phase(NamedTuple):
    terms: Terms
    has_opened: bool
    shows_marks: bool
    is_past: bool

    @classmethod
    def of(cls, terms: Terms) -> "Phase":
        """By the dates alone: archiving a course turns no work that was still to come into a zero."""
        return cls(terms, terms.has_opened, terms.shows_marks, terms.is_overdue or not terms.is_in_time)


class Deadlines:
    """Most students have the same terms, which are worked out once."""

    def __init__(self, assignments: Sequence[Assignment], user_ids: Collection[int]) -> None:
        at, ids = arrived_at(), [each.id for each in assignments]
        query = select(Extension.assignment_id).where(Extension.assignment_id.in_(ids)).distinct()
        extended = set(db.session.scalars(query))
        self._assignments = assignments
        self._usual = [Phase.of(Terms(each, None, at)) for each in assignments]
        self._own = [
            _phases(each, user_ids) if each.id in extended or each.is_timed or each.section_dates else {}
            for each in assignments
        ]

    def of(self, user_id: int) -> list[Phase]:
        return [own.get(user_id, usual) for own, usual in zip(self._own, self._usual, strict=True)]

    def late(self, user_ids: Collection[int]) -> set[tuple[int, int]]:
        """Pairs of a student's id and an assignment's, where an attempt that counts came late."""
        places = {item.id: place for place, each in enumerate(self._assignments) for item in each.items}
        theirs = (
            Exercise.user_id.in_(user_ids),
            (Exercise.item_id + 0).in_(places),
            Exercise.override.is_(None),
        )
        attempts, late = attempts_by_exercise(list(theirs)), set()
        for row in db.session.execute(select(Exercise.id, Exercise.user_id, Exercise.item_id).where(*theirs)):
            terms, own = self.of(row.user_id)[places[row.item_id]].terms, attempts[row.id]
            if own and (due_at := terms.due_at) and (deciding(terms, own) or own[0]).arrived_at > due_at:
                late.add((row.user_id, terms.assignment.id))
        return late


def _phases(assignment: Assignment, user_ids: Collection[int]) -> Mapping[int, Phase]:
    known: dict[object, Phase] = {}
    phases = {}
    for user_id, terms in terms_by_student(assignment, user_ids).items():
        seat = terms.seat
        alike = (
            seat.section,
            seat.time_percent,
            assignment.time_limit_minutes and seat.started_at,
            terms.extension,
        )
        phases[user_id] = known.get(alike) or known.setdefault(alike, Phase.of(terms))
    return phases
