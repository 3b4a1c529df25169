from typing import Any

from flask import Response
from marshmallow import Schema

from app.accounts.sessions import current_user
from app.homework.schemas import SectionSchema, requested_section
from app.results import comments, overrides, schemas, statistics
from app.results import correction_schemas as corrections
from app.results.attention import TROUBLE_RULE, Flagged, Trouble, needing_attention
from app.results.exports.filling import Choice, Filling, prepare_filling
from app.results.exports.schemas import FillingOptionsSchema, FillingSchema
from app.results.exports.table import SHEET_RULE, export_grades
from app.results.gradebook import Row, get_gradebook
from app.results.mistakes import Example, Maker, example_among, who_made
from app.results.models import Move, Override, Regrade
from app.results.regrading import service as regrades
from app.results.regrading.report import Report, list_moves, report_of
from app.results.work import Work, student_work
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.downloads import SheetKind
from app.web.paging import Page, Window, requested_filters
from app.web.uploads import SHEET_BODY, takes_sheet, uploaded

routes = ApiBlueprint("results", __name__)

_COURSE = "/courses/<int:course_id>"
_ASSIGNMENT = "/assignments/<int:assignment_id>"
_REGRADE = "/regrades/<int:regrade_id>"
_CONFLICT: dict[int, type[Schema]] = {409: ErrorSchema}


@routes.operation(
    "GET", f"{_COURSE}/results", lists=schemas.ResultSchema, query=schemas.GradebookFilterSchema
)
def list_results(course_id: int) -> Page[Row]:
    """Each student's course grade, and their points on each assignment and survey: null without work."""
    book = get_gradebook(current_user(), course_id)
    return book.page(Window.requested(), **requested_filters(schemas.GradebookFilterSchema))


@routes.operation("GET", f"{_ASSIGNMENT}/students/<int:student_id>", returns=schemas.WorkSchema)
def get_work(assignment_id: int, student_id: int) -> Work:
    """One student's exercises, with their keys and every attempt, newest first."""
    return student_work(current_user(), assignment_id, student_id)


@routes.operation(
    "PUT", f"{_ASSIGNMENT}/students/<int:student_id>/comment", body=schemas.NewCommentSchema, status=204
)
def set_comment(assignment_id: int, student_id: int, body: dict[str, Any]) -> None:
    """Write to a student about their work. They read it with their marks."""
    comments.set_comment(current_user(), assignment_id, student_id, **body)


@routes.operation("GET", f"{_COURSE}/statistics", lists=schemas.ProblemStatisticsSchema, query=SectionSchema)
def list_course_statistics(course_id: int) -> Page[statistics.ItemStatistics]:
    """How the class did on each problem of the course, and the mistakes that it made."""
    found = statistics.course_statistics(current_user(), course_id, requested_section())
    return Window.requested().of_list(found)


@routes.operation(
    "GET", f"{_ASSIGNMENT}/statistics", lists=schemas.ProblemStatisticsSchema, query=SectionSchema
)
def list_assignment_statistics(assignment_id: int) -> Page[statistics.ItemStatistics]:
    """The same for the problems of one assignment."""
    found = statistics.assignment_statistics(current_user(), assignment_id, requested_section())
    return Window.requested().of_list(found)


@routes.operation(
    "GET", "/items/<int:item_id>/mistakes/<code>", lists=schemas.MistakeMakerSchema, query=SectionSchema
)
def list_mistake_makers(item_id: int, code: str) -> Page[Maker]:
    """The students who made one mistake on a problem, and the fields that they made it in."""
    return Window.requested().of_list(who_made(current_user(), item_id, code, requested_section()))


@routes.operation(
    "GET",
    "/items/<int:item_id>/mistakes/<code>/examples",
    lists=schemas.MistakeExampleSchema,
    query=SectionSchema,
)
def list_mistake_examples(item_id: int, code: str) -> Page[Example | None]:
    """What was typed by each student who made the mistake, without their names."""
    makers = who_made(current_user(), item_id, code, requested_section())
    return Window.requested().of_list(range(len(makers))).map(lambda n: example_among(makers, code, n))


@routes.operation("GET", f"{_ASSIGNMENT}/{TROUBLE_RULE}", lists=schemas.FlaggedSchema, query=SectionSchema)
def list_flagged(assignment_id: int, trouble: Trouble) -> Page[Flagged]:
    """The students who are stuck, or who have not started."""
    return needing_attention(
        current_user(), assignment_id, trouble, Window.requested(), requested_section()
    ).page


@routes.operation(
    "POST",
    "/items/<int:item_id>/students/<int:student_id>/overrides",
    body=corrections.NewOverrideSchema,
    returns=corrections.OverrideSchema,
    status=201,
    also=_CONFLICT,
)
def override_score(item_id: int, student_id: int, body: dict[str, Any]) -> Override:
    """Set a student's points on a problem by hand, or remove that."""
    return overrides.override_score(current_user(), item_id, student_id, **body)


@routes.operation("GET", f"{_COURSE}/overrides", lists=corrections.OverrideSchema)
def list_overrides(course_id: int) -> Page[Override]:
    """Every override that was set or removed, newest first."""
    return overrides.list_overrides(current_user(), course_id, Window.requested())


@routes.operation(
    "POST",
    "/items/<int:item_id>/regrades",
    body=corrections.NewRegradeSchema,
    returns=corrections.RegradeReportSchema,
    status=201,
    also=_CONFLICT,
)
def preview_regrade(item_id: int, body: dict[str, Any]) -> Report:
    """Preview a regrade, which changes no grade. Get it again until its stage is "previewed"."""
    return report_of(regrades.preview_regrade(current_user(), item_id, **body))


@routes.operation("GET", _REGRADE, returns=corrections.RegradeReportSchema)
def get_regrade(regrade_id: int) -> Report:
    """A regrade's progress, warnings and counts."""
    return report_of(regrades.get_regrade(current_user(), regrade_id))


@routes.operation("GET", f"{_REGRADE}/moves", lists=corrections.MoveSchema)
def list_regrade_moves(regrade_id: int) -> Page[Move]:
    """Who moves, or moved, and by how many points."""
    return list_moves(current_user(), regrade_id, Window.requested())


@routes.operation(
    "POST",
    f"{_REGRADE}/apply",
    body=corrections.RegradeConsentSchema,
    returns=corrections.RegradeReportSchema,
    also=_CONFLICT,
)
def apply_regrade(regrade_id: int, body: dict[str, Any]) -> Report:
    """Apply a previewed regrade. Get it again until its stage is "applied"."""
    return report_of(regrades.apply_regrade(current_user(), regrade_id, **body))


@routes.operation("POST", f"{_REGRADE}/retry", returns=corrections.RegradeReportSchema, also=_CONFLICT)
def retry_regrade(regrade_id: int) -> Report:
    """Take a failed regrade up where it stopped."""
    return report_of(regrades.retry_regrade(current_user(), regrade_id))


@routes.operation("POST", f"{_REGRADE}/cancel", returns=corrections.RegradeReportSchema, also=_CONFLICT)
def cancel_regrade(regrade_id: int) -> Report:
    """Stop a regrade for good. Those whom it has already marked keep their new marks."""
    return report_of(regrades.cancel_regrade(current_user(), regrade_id))


@routes.operation("GET", f"{_COURSE}/regrades", lists=corrections.RegradeSchema)
def list_regrades(course_id: int) -> Page[Regrade]:
    """The regrades that were applied, newest first."""
    return regrades.list_regrades(current_user(), course_id, Window.requested())


@routes.operation("GET", f"{_COURSE}/{SHEET_RULE}", query=SectionSchema)
def download_grades(course_id: int, kind: SheetKind) -> Response:
    """The gradebook as csv or xlsx, for Excel in the request's language."""
    return export_grades(current_user(), course_id, kind, requested_section())


@routes.operation("POST", f"{_COURSE}/gradebook-file/preview", returns=FillingSchema)
@routes.doc(requestBody=SHEET_BODY)  # type: ignore[untyped-decorator]
@takes_sheet
def preview_filling(course_id: int) -> Filling:
    """The columns of a gradebook from Canvas, Moodle or Blackboard, and who is unmatched on either side."""
    return prepare_filling(current_user(), course_id, uploaded())


@routes.operation("POST", f"{_COURSE}/gradebook-file")
@routes.doc(requestBody=SHEET_BODY)  # type: ignore[untyped-decorator]
@routes.arguments(FillingOptionsSchema, location="query", as_kwargs=True)  # type: ignore[untyped-decorator]
@takes_sheet
def fill_gradebook(course_id: int, zeros: bool, fill: list[Choice] | None = None) -> Response:
    """The same file with the scores filled in."""
    filling = prepare_filling(current_user(), course_id, uploaded())
    return filling.download(fill or filling.suggested, zeros)
