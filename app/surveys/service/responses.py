"""Taking a student's one response."""

from collections.abc import Mapping
from typing import Any

from marshmallow import Schema, fields, validate

from app.accounts.models import User
from app.courses.models import Role
from app.language import phrase
from app.notes.schemas import Passage
from app.surveys.models import BallotBox, Participation, State, Survey
from app.surveys.questionnaire import LONGEST_ANSWER, RATINGS, Item, Kind, Questionnaire, Response
from app.surveys.service.surveys import get_survey
from app.validation import load
from app.web.database import db, transaction
from app.web.errors import Conflict, Forbidden, Refused
from app.web.fields import WholeNumber

_CLOSED = phrase("This survey is closed.")
_REPEATED = phrase("You have already answered this survey. Your first response stands.")
_CHANGED = phrase("The questions changed while you were answering. Check your answers and send them again.")
_EMPTY = phrase("Answer at least one question.")


def answers_schema(questionnaire: Questionnaire) -> Schema:
    """Its keys are the items' numbers."""
    return Schema.from_dict({str(item.number): _field(item) for item in questionnaire.items})()


def respond(user: User, survey_id: int, answers: Mapping[str, Any], revision: int | None = None) -> Survey:
    with transaction():
        survey = get_survey(user, survey_id, Role.STUDENT, lock=True)
        if user.id == survey.author_id:  # Whatever role a colleague has given them since.
            raise Forbidden
        if db.session.get(Participation, (survey.id, user.id)):
            raise Conflict(_REPEATED, "already-answered")
        if survey.state is not State.OPEN:
            raise Conflict(_CLOSED, "closed")
        if revision not in (None, survey.revision):
            raise Conflict(_CHANGED, "changed")
        response = _response(survey.questionnaire, answers)
        db.session.get_one(BallotBox, survey.id, populate_existing=True).add([response])
        db.session.add(Participation(survey_id=survey.id, user_id=user.id))
    return survey


def _response(questionnaire: Questionnaire, answers: Mapping[str, Any]) -> Response:
    loaded = load(answers_schema(questionnaire), answers)
    response = [loaded.get(str(item.number)) or None for item in questionnaire.items]
    if not any(response):
        raise Refused(_EMPTY)
    return response


def _field(item: Item) -> fields.Field[Any]:
    if item.kind is Kind.TEXT:
        return Passage(allow_none=True, validate=validate.Length(max=LONGEST_ANSWER))
    return WholeNumber(allow_none=True, validate=validate.Range(1, len(item.options or RATINGS)))
