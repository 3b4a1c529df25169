"""Who has taken part: response rates, invitations and credit. Nothing here reads an answer."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from sqlalchemy import case, exists, func, select

from app.accounts.models import User
from app.courses.models import Member, Role
from app.courses.service import require_member
from app.homework.service.overview import assignment_progress
from app.surveys.models import Participation, State, Survey
from app.web.database import count_of, db
from app.web.paging import Page, Window


@dataclass(frozen=True)
class Turnout:
    survey: Survey
    responses: int
    invited: int  # The course's students, and those who answered before they left it.
    answered: bool  # By the viewer.

    @property
    def rate(self) -> Fraction | None:
        return Fraction(self.responses, self.invited) if self.invited else None


@dataclass(frozen=True)
class Credit:
    survey_id: int
    title: str
    points: Fraction
    user_ids: frozenset[int]
    is_open: bool = False


def list_surveys(user: User, course_id: int, window: Window) -> Page[Turnout]:
    """The open surveys come first, then the newest. Students see no drafts."""
    query = select(Survey).filter_by(course_id=course_id)
    if not require_member(user, course_id).is_staff:
        query = query.where(Survey.state != State.DRAFT)
    page = window.of(query.order_by(Survey.state != State.OPEN, Survey.id.desc()))
    turnouts = _turnouts(user, course_id, page.items)
    return page.map(lambda survey: turnouts[survey.id])


def turnout_of(user: User, survey: Survey) -> Turnout:
    """The caller has checked that the user may see the survey."""
    return _turnouts(user, survey.course_id, [survey])[survey.id]


def invitations(member: Member) -> Sequence[Survey]:
    """The open surveys that follow an assignment and that this student has yet to answer."""
    if member.role is not Role.STUDENT:
        return []
    answered = exists().where(Participation.survey_id == Survey.id, Participation.user_id == member.user_id)
    query = select(Survey).filter_by(course_id=member.course_id, state=State.OPEN)
    return db.session.scalars(
        query.where(Survey.assignment_id.is_not(None), ~answered).order_by(Survey.id)
    ).all()


def has_finished(user: User, assignment_id: int) -> bool:
    """Whether the assignment has closed for the student, or they have tried each of its problems."""
    progress = assignment_progress(user, assignment_id)
    tried = (each.exercise and each.exercise.attempts_used for each in progress.items)
    return not progress.terms.is_open or all(tried)


def survey_credits(course_id: int) -> list[Credit]:
    """The opened surveys that carry points, oldest first, in two queries. The caller checks permission."""
    carrying = (Survey.course_id == course_id, Survey.state != State.DRAFT, Survey.points != Fraction(0))
    earners = defaultdict(set)
    for survey_id, user_id in db.session.execute(
        select(Participation.survey_id, Participation.user_id).join(Survey).where(*carrying)
    ):
        earners[survey_id].add(user_id)
    rows = db.session.execute(
        select(Survey.id, Survey.title, Survey.points, Survey.state).where(*carrying).order_by(Survey.id)
    )
    return [
        Credit(row.id, row.title, row.points, frozenset(earners[row.id]), row.state is State.OPEN)
        for row in rows
    ]


def _turnouts(user: User, course_id: int, surveys: Sequence[Survey]) -> dict[int, Turnout]:
    students = select(Member.user_id).filter_by(course_id=course_id, role=Role.STUDENT)
    enrolled = count_of(students)
    rows = db.session.execute(
        select(
            Participation.survey_id,
            func.count(),
            func.count(case((Participation.user_id.not_in(students), 1))),
            func.count(case((Participation.user_id == user.id, 1))),
        )
        .where(Participation.survey_id.in_([survey.id for survey in surveys]))
        .group_by(Participation.survey_id)
    )
    counts = {survey_id: (total, enrolled + left, bool(own)) for survey_id, total, left, own in rows}
    return {survey.id: Turnout(survey, *counts.get(survey.id, (0, enrolled, False))) for survey in surveys}
