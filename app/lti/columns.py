"""Which assignments have a column on the platform. The caller has checked who is asking."""

from sqlalchemy import delete, select

from app.homework.models import Assignment, Exercise
from app.lti import outbox
from app.lti.models import CourseLink, Delivery, GradeColumn, OutboxEntry
from app.web.database import db, transaction


def column_for(link: CourseLink, assignment: Assignment) -> GradeColumn:
    """Finds or makes the assignment's column. A new one gets the scores that are already there."""
    query = select(GradeColumn).filter_by(assignment_id=assignment.id)
    with transaction():
        if column := db.session.scalar(query):
            return column
        # Waits for grades being written, which saw no column, and for anyone else making this one.
        db.session.execute(select(Assignment.id).filter_by(id=assignment.id).with_for_update(key_share=True))
        issued = Exercise.item_id.in_([item.id for item in assignment.items_ever])
        db.session.execute(select(Exercise.id).where(issued).order_by(Exercise.id).with_for_update(read=True))
        column = db.session.scalar(query) or GradeColumn(link_id=link.id, assignment_id=assignment.id)
        db.session.add(column)
        db.session.flush()
        outbox.queue(column.id, assignment)
    return column


def attach(link: CourseLink, assignment: Assignment, url: str, is_instructor: bool) -> None:
    """With two links to one assignment, students' launches must not pull the scores to and fro."""
    with transaction():
        column = column_for(link, assignment)
        if column.url == url or not (column.url is None or is_instructor or _has_refusals(column)):
            return
        # The platform's activity was pointed at this assignment in place of another.
        db.session.execute(delete(GradeColumn).filter_by(link_id=link.id, url=url))
        column.url, column.failures, column.paused_until, column.problem = url, 0, None, None
        outbox.queue(column.id, assignment)


def _has_refusals(column: GradeColumn) -> bool:
    refused = select(OutboxEntry.user_id).filter_by(column_id=column.id, status=Delivery.REFUSED)
    return db.session.scalar(refused.limit(1)) is not None
