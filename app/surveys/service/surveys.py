"""Making, changing, opening and closing a course's surveys."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from fractions import Fraction
from typing import Any

from sqlalchemy import Select, exists, select
from sqlalchemy.orm import joinedload

from app.accounts.models import User
from app.courses.models import STAFF, Member, Role
from app.courses.service import require_member
from app.homework.models import Assignment
from app.language import phrase
from app.surveys.models import FEWEST_RESPONSES, BallotBox, Import, Participation, State, Survey
from app.surveys.questionnaire import Questionnaire, Scoring, build_questionnaire
from app.surveys.usability import usability_survey
from app.web.database import count_of, db, transaction
from app.web.errors import Conflict, NotFound, Refused, found

_LOCKED = phrase("The items cannot change, because the survey has responses. Make a copy and change that.")
_ANSWERED = phrase("Students have answered this survey, so it cannot be deleted.")
_FINAL = phrase(
    "Its results have been shown, so this survey cannot open again. Make a copy to ask once more."
)
_NEVER_OPENED = phrase("This survey has not been opened.")
_UNKNOWN_ASSIGNMENT = phrase("This course has no such assignment.")


def get_survey(user: User, survey_id: int, *roles: Role, lock: bool = False) -> Survey:
    """Every write takes the `lock`, so that no response slips in beside a closing or a change of items."""
    survey = found(db.session.get(Survey, survey_id, with_for_update=lock or None, populate_existing=lock))
    if not require_member(user, survey.course_id, *roles).is_staff and survey.state is State.DRAFT:
        raise NotFound
    return survey


def taught_by(user: User) -> Select[Survey]:
    """The surveys of every course that the user is an instructor of, oldest first."""
    courses = select(Member.course_id).filter_by(user_id=user.id, role=Role.INSTRUCTOR)
    query = select(Survey).where(Survey.course_id.in_(courses))
    return query.options(joinedload(Survey.course)).order_by(Survey.id)


def list_copyable(user: User) -> Sequence[Survey]:
    return db.session.scalars(taught_by(user)).all()


def list_assignments(user: User, course_id: int) -> Sequence[tuple[int, str]]:
    """The id and title of each assignment that a survey could follow."""
    require_member(user, course_id, Role.INSTRUCTOR)
    query = select(Assignment.id, Assignment.title).filter_by(course_id=course_id).order_by(Assignment.id)
    return [(row.id, row.title) for row in db.session.execute(query)]


def starting_point(user: User, copy_of: int | None) -> Questionnaire:
    """The items of another survey, or else the bundled ones."""
    if copy_of is None:
        return usability_survey().questionnaire
    return get_survey(user, copy_of, Role.INSTRUCTOR).questionnaire


def create_survey(
    user: User,
    course_id: int,
    title: str,
    sections: Sequence[Mapping[str, Any]] | None = None,
    scoring: Scoring = Scoring.MEAN,
    copy_of: int | None = None,
    points: Fraction = Fraction(0),
    assignment_id: int | None = None,
) -> Survey:
    """Makes a draft. Without `sections` it asks what `starting_point` gives."""
    with transaction():
        require_member(user, course_id, Role.INSTRUCTOR)
        _check_assignment(user, course_id, assignment_id)
        survey = Survey(
            course_id=course_id,
            author_id=user.id,
            title=title,
            questionnaire=build_questionnaire(sections, scoring)
            if sections
            else starting_point(user, copy_of),
            points=points,
            assignment_id=assignment_id,
        )
        db.session.add(survey)
        db.session.flush()
        db.session.add(BallotBox(survey_id=survey.id))
    return survey


def change_survey(user: User, survey_id: int, **changes: Any) -> Survey:
    """Takes what SurveyChangeSchema loads."""
    with transaction():
        survey = get_survey(user, survey_id, Role.INSTRUCTOR, lock=True)
        _check_assignment(user, survey.course_id, changes.get("assignment_id"))
        asked = {name: changes.pop(name, old) for name, old in asdict(survey.questionnaire).items()}
        if (questionnaire := build_questionnaire(**asked)) != survey.questionnaire:
            if is_locked(survey):
                raise Conflict(_LOCKED, "locked")
            changes |= {"questionnaire": questionnaire, "revision": survey.revision + 1}
        for name, value in changes.items():
            setattr(survey, name, value)
    return survey


def open_survey(user: User, survey_id: int) -> Survey:
    with transaction():
        survey = get_survey(user, survey_id, Role.INSTRUCTOR, lock=True)
        if survey.state is State.FINAL:
            raise Conflict(_FINAL, "final")
        survey.state = State.OPEN
    return survey


def close_survey(user: User, survey_id: int) -> Survey:
    """With enough responses this is final: results from before and after a reopening could be subtracted."""
    with transaction():
        survey = get_survey(user, survey_id, Role.INSTRUCTOR, lock=True)
        if survey.state is State.DRAFT:
            raise Conflict(_NEVER_OPENED, "draft")
        if survey.state is State.OPEN:
            survey.state = State.FINAL if _student_responses(survey) >= FEWEST_RESPONSES else State.CLOSED
    return survey


def delete_survey(user: User, survey_id: int) -> Survey:
    with transaction():
        survey = get_survey(user, survey_id, Role.INSTRUCTOR, lock=True)
        if _has(Participation, survey):
            raise Conflict(_ANSWERED, "locked")
        db.session.delete(survey)
    return survey


def is_locked(survey: Survey) -> bool:
    return _has(Participation, survey) or _has(Import, survey)


def _has(model: type[Participation | Import], survey: Survey) -> bool:
    return bool(db.session.scalar(select(exists().where(model.survey_id == survey.id))))


def _student_responses(survey: Survey) -> int:
    """Staff who took a student's role to answer do not count."""
    staff = select(Member.user_id).where(Member.course_id == survey.course_id, Member.role.in_(STAFF))
    answered = select(Participation).filter_by(survey_id=survey.id)
    return count_of(answered.where(Participation.user_id.not_in(staff)))


def _check_assignment(user: User, course_id: int, assignment_id: int | None) -> None:
    if assignment_id is not None and assignment_id not in dict(list_assignments(user, course_id)):
        raise Refused(_UNKNOWN_ASSIGNMENT, field="assignment_id")
