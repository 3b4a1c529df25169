"""Running a term."""

from typing import Any

from app.accounts.sessions import current_user
from app.courses.models import Member
from app.homework import term_schemas as schemas
from app.homework.api import MOVES_SCORES
from app.homework.kept_models import ScoreChange, ScoreMove
from app.homework.service import course_home, new_term, score_changes, sittings, starter_term
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.i18n import current_language
from app.web.paging import Page, Window

routes = ApiBlueprint("term", __name__)


@routes.operation(
    "POST",
    "/courses/<int:course_id>/starter-term",
    body=schemas.StarterTermSchema,
    returns=schemas.SavedAssignmentsSchema,
    status=201,
    also={409: ErrorSchema},
)
def start_term(course_id: int, body: dict[str, Any]) -> dict[str, Any]:
    """Set the bundled term of weekly assignments, with a midterm and a closing survey."""
    made, notes = starter_term.start_term(current_user(), course_id, body["starts_on"], current_language())
    return {"assignments": made, "notes": notes}


@routes.operation(
    "POST",
    "/courses/<int:course_id>/date-shifts",
    body=schemas.ShiftSchema,
    returns=schemas.SavedAssignmentsSchema,
    also=MOVES_SCORES,
)
def shift_dates(course_id: int, body: dict[str, Any]) -> dict[str, Any]:
    """Move the dates of some assignments by whole days, keeping the time of day."""
    moved, notes = new_term.shift_dates(current_user(), course_id, **body)
    return {"assignments": moved, "notes": notes}


@routes.operation("GET", "/courses/<int:course_id>/overview", lists=schemas.CourseLineSchema)
def list_lines(course_id: int) -> Page[course_home.Line]:
    """Each assignment by deadline, with how many have submitted, their mean and their open notes."""
    return course_home.course_lines(current_user(), course_id, Window.requested())


@routes.operation("GET", "/courses/<int:course_id>/extra-time", lists=schemas.ExtraTimeSchema)
def list_extra_time(course_id: int) -> Page[Member]:
    """The students who have a standing factor of extra time."""
    return sittings.list_extra_time(current_user(), course_id, Window.requested())


@routes.operation(
    "PUT",
    "/courses/<int:course_id>/members/<int:member_id>/extra-time",
    body=schemas.FactorSchema,
    returns=schemas.ExtraTimeSchema,
)
def set_extra_time(course_id: int, member_id: int, body: dict[str, Any]) -> Member:
    """Set a student's factor for every exam and time limit that they have yet to finish."""
    return sittings.set_extra_time(current_user(), course_id, member_id, body["factor"])


@routes.operation("GET", "/courses/<int:course_id>/score-changes", lists=schemas.ScoreChangeSchema)
def list_score_changes(course_id: int) -> Page[ScoreChange]:
    """The changes of settings and extensions that moved scores, newest first."""
    return score_changes.list_score_changes(current_user(), course_id, Window.requested())


@routes.operation("GET", "/score-changes/<int:change_id>/moves", lists=schemas.ScoreMoveSchema)
def list_score_moves(change_id: int) -> Page[ScoreMove]:
    """Whose points on the assignment one change moved, by name."""
    return score_changes.list_moves(current_user(), change_id, Window.requested())
