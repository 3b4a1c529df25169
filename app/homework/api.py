from typing import Any

from app.accounts.sessions import current_user
from app.homework import schemas
from app.homework.models import Assignment, Exercise, Submission
from app.homework.service import assignments, exercises, submissions
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.i18n import current_language
from app.web.paging import Page, Window

routes = ApiBlueprint("homework", __name__)


@routes.operation("GET", "/courses/<int:course_id>/assignments", lists=schemas.AssignmentSchema)
def list_assignments(course_id: int) -> Page[Assignment]:
    """A course's assignments, the open ones first."""
    return assignments.list_assignments(current_user(), course_id, Window.requested())


@routes.operation(
    "POST",
    "/courses/<int:course_id>/assignments",
    body=schemas.NewAssignmentSchema,
    returns=schemas.AssignmentSchema,
    status=201,
)
def create_assignment(course_id: int, body: dict[str, Any]) -> Assignment:
    """Set an assignment. It is open at once."""
    return assignments.create_assignment(current_user(), course_id, **body)


@routes.operation(
    "PATCH",
    "/assignments/<int:assignment_id>",
    body=schemas.AssignmentChangeSchema,
    returns=schemas.AssignmentSchema,
)
def change_assignment(assignment_id: int, body: dict[str, Any]) -> Assignment:
    """Rename, close or reopen an assignment, release its key, or change its attempt limit."""
    return assignments.change_assignment(current_user(), assignment_id, **body)


@routes.operation("GET", "/me/exercises", lists=schemas.ExerciseSchema)
def list_exercises() -> Page[Exercise]:
    """Your exercises in the open assignments of the courses that you study."""
    return exercises.list_open_exercises(current_user(), Window.requested())


@routes.operation(
    "POST",
    "/exercises/<int:exercise_id>/submissions",
    body=schemas.AnswersSchema,
    headers=schemas.IdempotencySchema,
    returns=schemas.SubmissionSchema,
    status=201,
    also={200: schemas.SubmissionSchema, 409: ErrorSchema, 422: schemas.UnreadableSchema},
)
def submit(exercise_id: int, body: dict[str, Any], headers: dict[str, Any]) -> tuple[Submission, int]:
    """Have answers graded. A repeat answers 200 with the earlier submission and costs no attempt."""
    receipt = submissions.submit(
        current_user(), exercise_id, body["answers"], current_language(), headers["key"]
    )
    return receipt.submission, 201 if receipt.is_new else 200


@routes.operation("GET", "/exercises/<int:exercise_id>/submissions", lists=schemas.SubmissionSchema)
def list_submissions(exercise_id: int) -> Page[Submission]:
    """Your attempts at an exercise, oldest first."""
    return submissions.list_submissions(current_user(), exercise_id, Window.requested())
