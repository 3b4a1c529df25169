"""What the staff say to one student about one assignment."""

from sqlalchemy import delete, select

from app.accounts.models import User
from app.courses.models import STAFF
from app.homework.models import Assignment
from app.homework.service.assignments import get_assignment
from app.homework.service.permissions import get_terms
from app.results.models import Comment
from app.results.scope import get_member
from app.web.database import db, transaction, upsert
from app.web.models import now


def set_comment(user: User, assignment_id: int, student_id: int, text: str = "") -> None:
    """It replaces the last one. Without text, it only removes that."""
    get_member(get_assignment(user, assignment_id, *STAFF).course_id, student_id)
    whose = {"assignment_id": assignment_id, "user_id": student_id}
    said = {"text": text, "made_by_id": user.id, "created_at": now()}
    write = upsert(Comment).values(whose | said).on_conflict_do_update(index_elements=list(whose), set_=said)
    with transaction():
        db.session.execute(write if text else delete(Comment).filter_by(**whose))


def comments_to(student_id: int, course_id: int) -> dict[int | None, Comment]:
    """By assignment. The caller has checked who may read them."""
    query = select(Comment).filter_by(user_id=student_id).join(Assignment).filter_by(course_id=course_id)
    return {comment.assignment_id: comment for comment in db.session.scalars(query)}


def own_comment(user: User, assignment_id: int) -> Comment | None:
    """A comment may give marks away, so it waits for them."""
    comment = db.session.get(Comment, (assignment_id, user.id))
    return comment if comment and get_terms(user, assignment_id).shows_marks else None
