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
from app.language import phrase
from app.web.database import db, transaction
from app.web.errors import NotFound
from app.web.paging import Page, Window
from app.web.throttle import Limit

VARIANTS = Limit(
    "practice",
    120,
    timedelta(hours=1),
    phrase("You have started 120 exercises within an hour."),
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
    """Newest first."""
    query = select(Exercise).filter_by(user_id=user.id, item_id=None).order_by(Exercise.id.desc())
    return window.of(query).map(lambda exercise: PracticeAccess(exercise, coursework))


def offered(coursework: Coursework) -> Sequence[BankEntry]:
    """The bundled problems that may be practised now."""
    entries = list_entries(Window(per_page=500)).items
    return [entry for entry in entries if not coursework.practice_refusal(entry.id)]


def _started(user: User, revision: Revision, policy_version: PolicyVersion) -> PracticeAccess:
    coursework = coursework_of(user.id)
    if refusal := coursework.practice_refusal(revision.entry_id):
        raise refusal
    VARIANTS.spend(user.id)
    exercise = drawn(user.id, revision, policy_version)
    with transaction():
        db.session.add(exercise)
    return PracticeAccess(exercise, coursework)
