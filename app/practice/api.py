from typing import Any

from app.accounts.sessions import current_user
from app.homework.access import Access, PracticeAccess
from app.homework.exercise_schemas import ExerciseDetailSchema, ExerciseSchema
from app.homework.service.permissions import coursework_of
from app.practice import service, skills
from app.practice.schemas import NewPracticeSchema, SkillProfileSchema
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.paging import Page, Window

routes = ApiBlueprint("practice", __name__)

_STARTS: dict[str, Any] = {
    "returns": ExerciseDetailSchema,
    "status": 201,
    "also": {409: ErrorSchema, 429: ErrorSchema},
}


@routes.operation("GET", "/me/skills", returns=SkillProfileSchema)
def get_skills() -> skills.Profile:
    """The skills that you have shown, the mistakes that recur, and what to practise next."""
    return skills.profile(current_user(), coursework_of(current_user().id))


@routes.operation("GET", "/me/practice", lists=ExerciseSchema)
def list_practice() -> Page[PracticeAccess]:
    """Your practice exercises, newest first."""
    return service.list_practice(current_user(), coursework_of(current_user().id), Window.requested())


@routes.operation("POST", "/me/practice", body=NewPracticeSchema, **_STARTS)
def start(body: dict[str, Any]) -> Access:
    """A new variant of a problem, with no grade and no limit on attempts."""
    return service.start(current_user(), body["problem"])


@routes.operation("POST", "/exercises/<int:exercise_id>/practice", **_STARTS)
def start_like(exercise_id: int) -> Access:
    """Try another like this one of yours."""
    return service.start_like(current_user(), exercise_id)


@routes.operation(
    "POST", "/exercises/<int:exercise_id>/give-up", returns=ExerciseDetailSchema, also={409: ErrorSchema}
)
def give_up(exercise_id: int) -> Access:
    """End a practice exercise, to see its solution."""
    return service.give_up(current_user(), exercise_id)
