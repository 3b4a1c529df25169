"""Starting and giving up practice. It is answered on the exercise page, like homework."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import select

from app.accounts.models import User
from app.bank.models import BankEntry, PolicyVersion, Revision
from app.bank.service import list_entries, usable_entry
from app.homework.access import Access, Coursework, PracticeAccess
from app.homework.models import Exercise
from app.homework.service.exercises import drawn
from app.homework.service.permissions import coursework_of, get_access
from app.language import Text, phrase
from app.problems.variants.likeness import is_near
from app.web.database import db, transaction
from app.web.errors import Conflict, NotFound
from app.web.paging import Page, Window
from app.web.throttle import Limit

VARIANTS = Limit(
    "practice",
    120,
    timedelta(hours=1),
    phrase("You have started 120 exercises within an hour."),
)
MOST_DRAWS = 12

_TOO_ALIKE = phrase(
    "Every version of this problem is too like an exercise that you can still earn points on. "
    "Finish that one first."
)


def start(user: User, slug: str) -> PracticeAccess:
    entry = usable_entry(user, slug)
    return _started(user, entry.revisions[-1], entry.policy_versions[-1])


def start_like(user: User, exercise_id: int) -> PracticeAccess:
    """This is how a student practises an instructor's own problem."""
    exercise = get_access(user, exercise_id).exercise
    return _started(user, exercise.revision, exercise.policy_version)


def give_up(user: User, exercise_id: int) -> Access:
    """Shows the solution, after which the exercise takes no more answers."""
    access = get_access(user, exercise_id)
    if not isinstance(access, PracticeAccess):
        raise NotFound
    if refusal := access.solution_refusal:
        raise refusal
    with transaction():
        db.session.refresh(access.exercise, ["version"], with_for_update=True)
        access.exercise.is_given_up = True
        access.exercise.version += 1
    return access


def list_practice(user: User, coursework: Coursework, window: Window) -> Page[PracticeAccess]:
    """The newest exercise comes first."""
    query = select(Exercise).filter_by(user_id=user.id, item_id=None).order_by(Exercise.id.desc())
    return window.of(query).map(lambda exercise: PracticeAccess(exercise, coursework))


def catalogue(coursework: Coursework) -> dict[BankEntry, Text | None]:
    """Gives each bundled problem the reason why its practice is paused, or None."""
    refusals = (
        (entry, coursework.practice_refusal(entry.id)) for entry in list_entries(Window(per_page=500)).items
    )
    return {entry: refusal.message if refusal else None for entry, refusal in refusals}


def offered(coursework: Coursework) -> Sequence[BankEntry]:
    """The bundled problems that may be practised now."""
    return [entry for entry, pause in catalogue(coursework).items() if not pause]


def _started(user: User, revision: Revision, policy_version: PolicyVersion) -> PracticeAccess:
    coursework = coursework_of(user.id)
    if refusal := coursework.practice_refusal(revision.entry_id):
        raise refusal
    VARIANTS.spend(user.id)
    own = [each.exercise.variant for each in coursework.items if each.exercise and each.has_more_to_earn]
    draws = (drawn(user.id, revision, policy_version) for _ in range(MOST_DRAWS))
    exercise = next((each for each in draws if not any(is_near(each.variant, v) for v in own)), None)
    if exercise is None:
        raise Conflict(_TOO_ALIKE, "practice-paused")
    with transaction():
        db.session.add(exercise)
    return PracticeAccess(exercise, coursework)
