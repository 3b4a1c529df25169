"""What a release waits for. It is never stored, so dropping or erasing a student cannot leave it stale."""

from typing import Any

from sqlalchemy import and_, func, select
from sqlalchemy.orm import column_property

from app.courses.models import Course, Member, Role
from app.homework.models import Assignment, Extension, Sitting

_IS_STUDENT = and_(Member.course_id == Assignment.course_id, Member.role == Role.STUDENT)
ITS_SITTING = and_(Sitting.assignment_id == Assignment.id, Sitting.user_id == Member.user_id)
ITS_EXTENSION = and_(
    Extension.assignment_id == Assignment.id,
    Extension.user_id == Member.user_id,
    Extension.ended_at.is_(None),
)
TIME_PERCENT = func.coalesce(Sitting.time_percent, Member.time_percent)


def _derive(name: str, query: Any, deferred: bool = True) -> None:
    subquery = query.where(_IS_STUDENT).correlate(Assignment).scalar_subquery()
    setattr(Assignment, name, column_property(subquery, deferred=deferred))


_derive(
    "extended_until",
    select(func.max(func.coalesce(Extension.closes_at, Extension.due_at))).where(ITS_EXTENSION),
    deferred=False,
)
_derive(
    "most_extra_minutes", select(func.coalesce(func.max(Extension.extra_minutes), 0)).where(ITS_EXTENSION)
)
_derive(
    "most_time_percent",
    select(func.coalesce(func.max(TIME_PERCENT), 100)).select_from(Member).outerjoin(Sitting, ITS_SITTING),
)

_ARCHIVED = select(Course.archived_at.is_not(None)).where(Course.id == Assignment.course_id)
Assignment.is_archived = column_property(_ARCHIVED.correlate(Assignment).scalar_subquery())  # type: ignore[assignment]
