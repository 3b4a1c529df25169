"""Notes whose scores may have changed, in the transaction that changes them."""

from collections.abc import Collection
from typing import Any

from sqlalchemy import bindparam, exists, literal, or_, select, update

from app.courses.models import STAFF, Member
from app.homework.models import Assignment, Exercise, Item
from app.lti.models import CourseLink, Delivery, GradeColumn, OutboxEntry
from app.web.database import db, upsert
from app.web.models import Model, now

# Built once and on the table, because every change of score runs it, in any course.
_columns = Model.metadata.tables[GradeColumn.__tablename__]
_COLUMN_OF = select(_columns.c.id).where(_columns.c.assignment_id == bindparam("assignment_id"))
_STUCK = (Delivery.UNMATCHED, Delivery.REFUSED, Delivery.DIFFERS)


def note_change(assignment: Assignment, user_ids: Collection[int] | None) -> None:
    """Receives `scores_changed`."""
    if column_id := db.session.connection().scalar(_COLUMN_OF, {"assignment_id": assignment.id}):
        queue(column_id, assignment, user_ids)


def queue(column_id: int, assignment: Assignment, user_ids: Collection[int] | None = None) -> None:
    """Queues an entry for each of these students, or of the class, who has a score or had one."""
    fresh = _fresh()
    had_score = exists().where(OutboxEntry.column_id == column_id, OutboxEntry.user_id == Member.user_id)
    has_score = exists().where(
        Exercise.user_id == Member.user_id,
        Exercise.score.is_not(None),
        Exercise.item_id.in_(select(Item.id).filter_by(assignment_id=assignment.id)),
    )
    status, due_at = (
        literal(fresh[name], OutboxEntry.__table__.c[name].type) for name in ("status", "due_at")
    )
    students = (
        select(literal(column_id), Member.user_id, status, due_at)
        .where(Member.course_id == assignment.course_id, Member.role.not_in(STAFF), or_(has_score, had_score))
        .order_by(Member.user_id)
    )
    if user_ids is not None:
        students = students.where(Member.user_id.in_(user_ids))
    entries = upsert(OutboxEntry).from_select(["column_id", "user_id", "status", "due_at"], students)
    db.session.execute(entries.on_conflict_do_update(index_elements=["column_id", "user_id"], set_=fresh))


def wake(link: CourseLink, user_id: int) -> None:
    """The platform has just named this person, so what could not be delivered may now be."""
    _requeue(link, _STUCK, OutboxEntry.user_id == user_id)


def retry(link: CourseLink) -> None:
    db.session.execute(update(GradeColumn).filter_by(link_id=link.id).values(failures=0, paused_until=None))
    _requeue(link, (Delivery.PENDING, *_STUCK))


def _requeue(link: CourseLink, statuses: Collection[Delivery], *conditions: Any) -> None:
    in_course = OutboxEntry.column_id.in_(select(GradeColumn.id).filter_by(link_id=link.id))
    entries = update(OutboxEntry).where(in_course, OutboxEntry.status.in_(statuses), *conditions)
    db.session.execute(entries.values(_fresh()).execution_options(synchronize_session=False))


def _fresh() -> dict[str, Any]:
    return {
        "status": Delivery.PENDING,
        "due_at": now(),
        "version": OutboxEntry.version + 1,
        "failures": 0,
        "problem": None,
    }
