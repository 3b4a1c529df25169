from typing import Any

from app.accounts.sessions import current_user
from app.results.api import routes
from app.results.course_grade import excusals, schemas, standing, weights
from app.results.gradebook import get_gradebook
from app.results.models import Excusal, Scheme
from app.web.paging import Page, Window

_COURSE = "/courses/<int:course_id>"


@routes.operation("GET", f"{_COURSE}/my-grade", returns=schemas.StandingSchema)
def get_own_standing(course_id: int) -> standing.Standing:
    """Your course grade so far, and what it is made of. For students."""
    return standing.own_standing(current_user(), course_id)


@routes.operation("GET", f"{_COURSE}/results/students/<int:student_id>", returns=schemas.StandingSchema)
def get_standing(course_id: int, student_id: int) -> standing.Standing:
    """One student's term."""
    return standing.student_standing(current_user(), course_id, student_id)


@routes.operation("GET", f"{_COURSE}/weights", returns=schemas.WeightsSchema)
def get_weights(course_id: int) -> weights.Change:
    """The categories of the course grade, and each assignment's place in them."""
    return schemas.weights_in(get_gradebook(current_user(), course_id))


@routes.operation("PUT", f"{_COURSE}/weights", body=schemas.WeightsSchema, returns=schemas.WeightsSchema)
def set_weights(course_id: int, body: weights.Change) -> weights.Change:
    """Replace the categories. An assignment that is not listed keeps its place."""
    return schemas.weights_in(weights.set_weights(current_user(), course_id, body))


@routes.operation(
    "POST", f"{_COURSE}/weights/preview", body=schemas.WeightsSchema, lists=schemas.GradeMoveSchema
)
def preview_weights(course_id: int, body: weights.Change) -> Page[weights.GradeMove]:
    """Whose course grade these weights would move, falls first. It changes nothing."""
    return Window.requested().of_list(weights.preview_weights(current_user(), course_id, body))


@routes.operation("GET", f"{_COURSE}/weight-changes", lists=schemas.WeightsChangeSchema)
def list_weight_changes(course_id: int) -> Page[Scheme]:
    """Every change of the weights, newest first."""
    return weights.list_schemes(current_user(), course_id, Window.requested())


@routes.operation(
    "POST",
    "/assignments/<int:assignment_id>/students/<int:student_id>/excusals",
    body=schemas.NewExcusalSchema,
    returns=schemas.ExcusalSchema,
    status=201,
)
def excuse(assignment_id: int, student_id: int, body: dict[str, Any]) -> Excusal:
    """Leave an assignment out of a student's course grade, or put it back."""
    return excusals.excuse(current_user(), assignment_id, student_id, **body)


@routes.operation("GET", f"{_COURSE}/excusals", lists=schemas.ExcusalSchema)
def list_excusals(course_id: int) -> Page[Excusal]:
    """Every excusal that was given or taken back, newest first."""
    return excusals.list_excusals(current_user(), course_id, Window.requested())
