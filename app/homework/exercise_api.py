"""Answering exercises."""

from typing import Any

from app.accounts.sessions import current_user
from app.homework import exercise_schemas as schemas
from app.homework.access import Access, GradedAccess
from app.homework.arrival import note_arrivals
from app.homework.attempts import Attempt
from app.homework.kept_models import UnsentAnswers
from app.homework.service import exercises, hints, submissions, unsent
from app.homework.service.permissions import get_access
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.i18n import current_language
from app.web.paging import Page, Window

routes = ApiBlueprint("exercises", __name__)
note_arrivals(routes)


@routes.operation("GET", "/me/exercises", lists=schemas.ExerciseSchema)
def list_exercises() -> Page[GradedAccess]:
    """Your exercises in the open assignments of the courses that you study. It starts their time limits."""
    return exercises.list_open_exercises(current_user(), Window.requested())


@routes.operation("POST", "/items/<int:item_id>/exercise", returns=schemas.ExerciseDetailSchema)
def open_item(item_id: int) -> Access:
    """Your exercise for one problem of an assignment, open or past. It is issued the first time."""
    return get_access(current_user(), exercises.open_item(current_user(), item_id).id)


@routes.operation("GET", "/exercises/<int:exercise_id>", returns=schemas.ExerciseDetailSchema)
def get_exercise(exercise_id: int) -> Access:
    """One of your exercises, with its steps and what you may do with it."""
    return get_access(current_user(), exercise_id)


@routes.operation(
    "POST",
    "/exercises/<int:exercise_id>/submissions",
    body=schemas.AnswersSchema,
    headers=schemas.IdempotencySchema,
    returns=schemas.SubmissionSchema,
    status=201,
    also={200: schemas.SubmissionSchema, 409: ErrorSchema, 422: schemas.UnreadableSchema},
)
def submit(exercise_id: int, body: dict[str, Any], headers: dict[str, Any]) -> tuple[Attempt, int]:
    """Have answers graded. A repeat answers 200 with the earlier submission and costs no attempt."""
    receipt = submissions.submit(
        current_user(), exercise_id, body["answers"], current_language(), headers["key"]
    )
    return receipt.attempt, 201 if receipt.is_new else 200


@routes.operation(
    "PUT",
    "/exercises/<int:exercise_id>/saved-answers",
    body=schemas.AnswersSchema,
    returns=schemas.UnsentSchema,
    also={409: ErrorSchema},
)
def save_answers(exercise_id: int, body: dict[str, Any]) -> UnsentAnswers:
    """In an exam or under a time limit: save answers, to be handed in when the time ends."""
    return unsent.save(current_user(), exercise_id, body["answers"], current_language())


@routes.operation("GET", "/exercises/<int:exercise_id>/submissions", lists=schemas.SubmissionSchema)
def list_submissions(exercise_id: int) -> Page[Attempt]:
    """Your attempts at an exercise, oldest first."""
    return submissions.list_attempts(current_user(), exercise_id, Window.requested())


@routes.operation(
    "POST",
    "/exercises/<int:exercise_id>/hints",
    body=schemas.HintRequestSchema,
    returns=schemas.HintSchema,
    also={409: ErrorSchema},
)
def take_hint(exercise_id: int, body: dict[str, Any]) -> hints.Hint:
    """A step's next hint, which is recorded, or one already taken, which is free."""
    return hints.take_hint(current_user(), exercise_id, language=current_language(), **body)


@routes.operation("GET", "/exercises/<int:exercise_id>/hints", lists=schemas.HintSchema)
def list_hints(exercise_id: int) -> Page[hints.Hint]:
    """The hints that you have taken."""
    taken = hints.hints_taken(get_access(current_user(), exercise_id), {}, current_language())
    return Window.requested().of_list(taken)


@routes.operation(
    "GET", "/exercises/<int:exercise_id>/solution", returns=schemas.SolutionSchema, also={409: ErrorSchema}
)
def get_solution(exercise_id: int) -> exercises.Solution:
    """The key and the worked solution of your own variant, once they are released."""
    return exercises.solution(current_user(), exercise_id, current_language())
