"""The surveys of a copied course and of a starter term. They begin as drafts."""

from collections.abc import Mapping

from sqlalchemy import select

from app.accounts.models import User
from app.homework.signals import course_copied, term_started
from app.language import Language, Text, phrase
from app.surveys.models import Survey
from app.surveys.service.surveys import create_survey
from app.surveys.usability import usability_survey
from app.web.database import db

_TO_OPEN = phrase("The closing survey is a draft. Open it under Surveys in the last week.")


@course_copied.connect
def copy_surveys(
    course_id: int, user: User, original_id: int, assignment_ids: Mapping[int | None, int]
) -> None:
    for each in db.session.scalars(select(Survey).filter_by(course_id=original_id).order_by(Survey.id)).all():
        follows = assignment_ids.get(each.assignment_id)
        create_survey(user, course_id, each.title, copy_of=each.id, points=each.points, assignment_id=follows)


@term_started.connect
def add_closing_survey(course_id: int, user: User, language: Language, last_assignment_id: int) -> Text:
    create_survey(user, course_id, usability_survey().title.to(language), assignment_id=last_assignment_id)
    return _TO_OPEN
