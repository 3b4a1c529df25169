"""The one way to what was said. Every page, export and comparison comes through `read_responses`."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import Role
from app.language import phrase
from app.surveys.models import FEWEST_RESPONSES, BallotBox, Import, State, Survey, responses_in
from app.surveys.questionnaire import Response
from app.surveys.service.surveys import get_survey, taught_by
from app.surveys.summary import Summary, summarise
from app.web.database import db
from app.web.errors import Conflict

MOST_COMPARED = 12

_SEALED = phrase(
    "Results are shown once the survey has closed with at least {count} responses from its students."
).format(count=FEWEST_RESPONSES)


class Source(StrEnum):
    COURSE = "course"
    IMPORTED = "imported"


@dataclass(frozen=True)
class Results:
    survey: Survey
    source: Source
    responses: Sequence[Response]

    @cached_property
    def summary(self) -> Summary:
        return summarise(self.survey.questionnaire, self.responses)


def get_results(user: User, survey_id: int, source: Source = Source.COURSE) -> Results:
    return read_responses(get_survey(user, survey_id, Role.INSTRUCTOR), source)


def compare(user: User, survey_id: int) -> list[Results]:
    """This survey and the latest others that ask the same in the user's courses, oldest first."""
    survey = get_survey(user, survey_id, Role.INSTRUCTOR)
    imported = Survey.id.in_(select(Import.survey_id))
    alike = taught_by(user).where(
        Survey.questionnaire == survey.questionnaire, (Survey.state == State.FINAL) | imported
    )
    latest = alike.order_by(None).order_by(Survey.id != survey.id, Survey.id.desc()).limit(MOST_COMPARED)
    surveys = sorted(db.session.scalars(latest), key=lambda each: each.id)
    return [results for each in surveys for results in shown_results(each)]


def shown_results(survey: Survey) -> list[Results]:
    """Gives the results of each source that is unsealed and has responses."""
    results = [read_responses(survey, source) for source in Source if not _is_sealed(survey, source)]
    return [each for each in results if each.responses]


def read_responses(survey: Survey, source: Source) -> Results:
    if _is_sealed(survey, source):
        raise Conflict(_SEALED, "sealed")
    model = BallotBox if source is Source.COURSE else Import
    piles = db.session.scalars(select(model.lines).filter_by(survey_id=survey.id))
    return Results(survey, source, [response for lines in piles for response in responses_in(lines)])


def _is_sealed(survey: Survey, source: Source) -> bool:
    """Imported responses are the instructor's own files, and are never mixed with the students'."""
    return source is Source.COURSE and survey.state is not State.FINAL
