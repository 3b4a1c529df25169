"""Sending a note about an exercise, and the staff's inbox."""

from collections import Counter
from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import bindparam, select

from app.accounts.models import User
from app.courses.models import STAFF, Course, Member, Role
from app.courses.service import require_member
from app.homework.models import Exercise, Item, Submission
from app.homework.service.permissions import get_access
from app.homework.signals import counting_notes
from app.language import phrase
from app.notes.models import Note
from app.web.database import db, transaction
from app.web.errors import Conflict, NotFound, Refused
from app.web.models import now
from app.web.paging import Page, Window
from app.web.throttle import Limit

_NOTES = Limit("note", 10, timedelta(hours=1), phrase("You have sent many notes."))
_REPLY_SHOWN = timedelta(days=7)
_NO_COURSE = phrase("You are in no course, so there is no instructor to write to.")
_WHICH_COURSE = phrase("Choose one of your courses.")
_REPLIES = (
    select(Note)
    .where(Note.user_id == bindparam("user_id"), Note.reply != "", Note.resolved_at > bindparam("since"))
    .order_by(Note.resolved_at.desc())
    .limit(3)
)


def recipients(user: User, exercise: Exercise) -> Sequence[Course]:
    """A note goes to the assignment's course. Practice belongs to none, so any of the user's own will do."""
    query = select(Course).join(Member).where(Member.user_id == user.id, Member.role != Role.DROPPED)
    if exercise.item:
        query = query.where(Course.id == exercise.item.assignment.course_id)
    return db.session.scalars(query.order_by(Course.id.desc())).all()


def send_note(user: User, exercise_id: int, text: str, course_id: int | None = None) -> Note:
    """The same text sent again, while the first is unresolved, is the same note."""
    exercise = get_access(user, exercise_id).exercise
    courses = recipients(user, exercise)
    if not courses:
        raise Conflict(_NO_COURSE, "no-course")
    chosen = [course.id for course in courses if course_id in (None, course.id)]
    if len(chosen) != 1:
        raise Refused(_WHICH_COURSE, field="course_id")
    _NOTES.spend(user.id)
    columns = {"course_id": chosen[0], "user_id": user.id, "exercise_id": exercise.id, "text": text}
    with transaction():
        db.session.execute(select(Exercise.id).filter_by(id=exercise.id).with_for_update(key_share=True))
        note = db.session.scalar(select(Note).filter_by(**columns, resolved_at=None)) or Note(**columns)
        db.session.add(note)
    return note


def list_own_notes(user: User, exercise_id: int, window: Window) -> Page[Note]:
    get_access(user, exercise_id)
    return window.of(select(Note).filter_by(exercise_id=exercise_id).order_by(Note.id.desc()))


def recent_replies(user: User) -> Sequence[Note]:
    """Lists the user's notes that were answered and resolved in the last week, newest first."""
    return db.session.scalars(_REPLIES, {"user_id": user.id, "since": now() - _REPLY_SHOWN}).all()


def list_notes(user: User, course_id: int, window: Window) -> Page[Note]:
    """The unresolved notes come first, and then the newest."""
    require_member(user, course_id, *STAFF)
    query = select(Note).filter_by(course_id=course_id)
    return window.of(query.order_by(Note.resolved_at.is_not(None), Note.id.desc()))


@counting_notes.connect
def open_notes(course_id: int) -> Counter[int]:
    """Counts the unresolved notes of each assignment. The caller has checked who is asking."""
    query = (
        select(Item.assignment_id).join(Exercise).join(Note).filter_by(course_id=course_id, resolved_at=None)
    )
    return Counter(db.session.scalars(query))


def get_note(user: User, note_id: int) -> Note:
    """Only staff may open a note, because it leads to the exercise's key."""
    note = db.session.get(Note, note_id)
    if note is None or not require_member(user, note.course_id).is_staff:
        raise NotFound
    return note


def answers_before(note: Note) -> dict[str, str]:
    """Returns what the note's author had last submitted when they wrote it."""
    earlier = select(Submission.answers).filter_by(exercise_id=note.exercise_id)
    latest = earlier.where(Submission.created_at <= note.created_at).order_by(Submission.id.desc())
    return db.session.scalar(latest.limit(1)) or {}


def change_note(user: User, note_id: int, resolved: bool, reply: str | None = None) -> Note:
    with transaction():
        note = get_note(user, note_id)
        if resolved != note.resolved:
            note.resolved_at, note.resolved_by = (now(), user) if resolved else (None, None)
        if reply is not None:
            note.reply = reply
    return note
