from collections.abc import Sequence
from typing import Any

from flask import Response

from app.accounts.sessions import current_user
from app.surveys import schemas
from app.surveys.exports import EXPORT_RULE, Table, export
from app.surveys.models import Import, Survey
from app.surveys.result_schemas import SourceSchema, SurveyResultsSchema
from app.surveys.service import imports, responses, results, surveys
from app.surveys.service.results import Results
from app.surveys.service.turnout import Turnout, list_surveys, turnout_of
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.downloads import XLSX_TYPE, SheetKind
from app.web.paging import Page, Window
from app.web.uploads import SHEET_BODY, takes_sheet, uploaded

routes = ApiBlueprint("surveys", __name__)

_OF_COURSE = "/courses/<int:course_id>/surveys"
_SURVEY = "/surveys/<int:survey_id>"
_CONFLICT: dict[int, Any] = {409: ErrorSchema}


@routes.operation("GET", _OF_COURSE, lists=schemas.SurveySchema)
def index(course_id: int) -> Page[Turnout]:
    """A course's surveys with their response rates, the open ones first."""
    return list_surveys(current_user(), course_id, Window.requested())


@routes.operation("POST", _OF_COURSE, body=schemas.NewSurveySchema, returns=schemas.SurveySchema, status=201)
def create(course_id: int, body: dict[str, Any]) -> Turnout:
    """Draft a survey from `sections`, as a `copy_of` another's items, or else as the bundled one."""
    return _shown(surveys.create_survey(current_user(), course_id, **body))


@routes.operation("GET", _SURVEY, returns=schemas.SurveySchema)
def show(survey_id: int) -> Turnout:
    """A survey's items and response rate."""
    return _shown(surveys.get_survey(current_user(), survey_id))


@routes.operation(
    "PATCH", _SURVEY, body=schemas.SurveyChangeSchema, returns=schemas.SurveySchema, also=_CONFLICT
)
def change(survey_id: int, body: dict[str, Any]) -> Turnout:
    """Change a survey. Its items and scoring lock once it has a response."""
    return _shown(surveys.change_survey(current_user(), survey_id, **body))


@routes.operation("DELETE", _SURVEY, status=204, also=_CONFLICT)
def delete(survey_id: int) -> None:
    """Delete a survey that no student has answered."""
    surveys.delete_survey(current_user(), survey_id)


@routes.operation("POST", f"{_SURVEY}/open", returns=schemas.SurveySchema, also=_CONFLICT)
def open_survey(survey_id: int) -> Turnout:
    """Open a survey to the course's students, unless its results have been shown."""
    return _shown(surveys.open_survey(current_user(), survey_id))


@routes.operation("POST", f"{_SURVEY}/close", returns=schemas.SurveySchema, also=_CONFLICT)
def close_survey(survey_id: int) -> Turnout:
    """Close a survey. With five responses or more this shows its results, and is final."""
    return _shown(surveys.close_survey(current_user(), survey_id))


@routes.operation(
    "POST", f"{_SURVEY}/responses", body=schemas.SurveyResponseSchema, status=204, also=_CONFLICT
)
def respond(survey_id: int, body: dict[str, Any]) -> None:
    """Give your one anonymous response. It has no id, and cannot be read back or changed."""
    responses.respond(current_user(), survey_id, **body)


@routes.operation("GET", f"{_SURVEY}/results", returns=SurveyResultsSchema, also=_CONFLICT)
@routes.arguments(SourceSchema, location="query", as_kwargs=True)  # type: ignore[untyped-decorator]
def show_results(survey_id: int, source: results.Source) -> Results:
    """Statistics and comments: the course's own once the survey is final, or the imported ones."""
    return results.get_results(current_user(), survey_id, source)


@routes.operation("GET", f"{_SURVEY}/{EXPORT_RULE}", sends=["text/csv", XLSX_TYPE], also=_CONFLICT)
@routes.arguments(SourceSchema, location="query", as_kwargs=True)  # type: ignore[untyped-decorator]
def export_results(survey_id: int, table: Table, kind: SheetKind, source: results.Source) -> Response:
    """The responses or the statistics, as csv or xlsx."""
    return export(results.get_results(current_user(), survey_id, source), table, kind)


@routes.operation("GET", f"{_SURVEY}/comparison", lists=SurveyResultsSchema)
def compare(survey_id: int) -> Page[Results]:
    """The results of the surveys with the same items in the courses that you teach, oldest first."""
    return Window.requested().of_list(results.compare(current_user(), survey_id))


@routes.operation("GET", f"{_SURVEY}/imports", lists=schemas.SurveyImportSchema)
def list_imports(survey_id: int) -> Page[Import]:
    """The sheets of responses that were imported."""
    return Window.requested().of_list(imports.list_imports(current_user(), survey_id))


@routes.operation(
    "POST", f"{_SURVEY}/imports", returns=schemas.SurveyImportSchema, status=201, also=_CONFLICT
)
@routes.doc(requestBody=SHEET_BODY)  # type: ignore[untyped-decorator]
@routes.arguments(schemas.LabelsSchema, location="query", as_kwargs=True)  # type: ignore[untyped-decorator]
@takes_sheet
def import_responses(survey_id: int, label: Sequence[str] = ()) -> Import:
    """Import responses gathered elsewhere: all of the sheet, or none of it."""
    return imports.import_responses(current_user(), survey_id, uploaded(), label)


@routes.operation("DELETE", f"{_SURVEY}/imports/<int:import_id>", status=204)
def remove_import(survey_id: int, import_id: int) -> None:
    """Remove an imported sheet's responses."""
    imports.remove_import(current_user(), survey_id, import_id)


def _shown(survey: Survey) -> Turnout:
    return turnout_of(current_user(), survey)
