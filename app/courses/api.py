from typing import Any

from app.accounts.sessions import current_user
from app.courses import service
from app.courses.models import Member
from app.courses.schemas import CourseSchema, MyCourseSchema
from app.web.api import ApiBlueprint
from app.web.paging import Page, Window

routes = ApiBlueprint("courses", __name__)


@routes.operation("GET", "/courses", lists=MyCourseSchema)
def list_courses() -> Page[Member]:
    """Your courses, newest first."""
    return service.list_courses(current_user(), Window.requested())


@routes.operation("POST", "/courses", body=CourseSchema, returns=MyCourseSchema, status=201)
def create_course(body: dict[str, Any]) -> Member:
    """Create a course, with yourself as its instructor."""
    return service.create_course(current_user(), **body)
