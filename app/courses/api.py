from typing import Any

from app.accounts.sessions import current_user
from app.courses import joining, people, service, twins
from app.courses.models import Course, Member
from app.courses.schemas import (
    ChangedMemberSchema,
    CourseChangeSchema,
    CourseSchema,
    JoinCodeSchema,
    JoinSchema,
    MemberChangeSchema,
    MemberFilterSchema,
    MemberSchema,
    MyCourseSchema,
    TwinsSchema,
)
from app.web.api import ApiBlueprint
from app.web.paging import Page, Window, requested_filters

routes = ApiBlueprint("courses", __name__)


@routes.operation("GET", "/courses", lists=MyCourseSchema)
def list_courses() -> Page[Member]:
    """Your courses, newest first, and then those that are archived."""
    return service.list_courses(current_user(), Window.requested())


@routes.operation("POST", "/courses", body=CourseSchema, returns=MyCourseSchema, status=201)
def create_course(body: dict[str, Any]) -> Member:
    """Create a course, with yourself as its instructor."""
    return service.create_course(current_user(), **body)


@routes.operation("GET", "/courses/<int:course_id>", returns=MyCourseSchema)
def get_course(course_id: int) -> Member:
    """One of your courses."""
    return service.require_member(current_user(), course_id)


@routes.operation("PATCH", "/courses/<int:course_id>", body=CourseChangeSchema, returns=MyCourseSchema)
def change_course(course_id: int, body: dict[str, Any]) -> Member:
    """Change a course's title or time zone, switch its join code off, or archive it."""
    return service.change_course(current_user(), course_id, **body)


@routes.operation("POST", "/me/courses", body=JoinSchema, returns=MyCourseSchema)
def join(body: dict[str, Any]) -> Member:
    """Join a course with its code."""
    return joining.join(current_user(), **body)


@routes.operation("GET", "/courses/<int:course_id>/join-code", returns=JoinCodeSchema)
def get_join_code(course_id: int) -> Course:
    """The code with which students join."""
    return joining.course_to_join(current_user(), course_id)


@routes.operation("POST", "/courses/<int:course_id>/join-code", returns=JoinCodeSchema)
def replace_join_code(course_id: int) -> Course:
    """Replace the join code."""
    return joining.replace_join_code(current_user(), course_id)


@routes.operation("GET", "/courses/<int:course_id>/members", query=MemberFilterSchema, lists=MemberSchema)
def list_members(course_id: int) -> Page[Member]:
    """The people in a course, staff first; `?search=`, `?section=` and `?role=` narrow the list."""
    filters = requested_filters(MemberFilterSchema)
    return people.list_members(current_user(), course_id, Window.requested(), **filters)


@routes.operation(
    "PATCH",
    "/courses/<int:course_id>/members/<int:member_id>",
    body=MemberChangeSchema,
    returns=ChangedMemberSchema,
)
def change_member(course_id: int, member_id: int, body: dict[str, Any]) -> Member:
    """Change someone's role, section or student ID. The role "dropped" keeps their work."""
    return people.change_member(current_user(), course_id, member_id, **body)


@routes.operation("GET", "/courses/<int:course_id>/duplicates", lists=TwinsSchema)
def list_duplicates(course_id: int) -> Page[twins.Twins]:
    """Students who share a student ID or a name, and may be one person."""
    return Window.requested().of_list(twins.list_twins(current_user(), course_id))
