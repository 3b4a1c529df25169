from app.accounts.sessions import current_user
from app.results import service
from app.results.schemas import ResultSchema
from app.web.api import ApiBlueprint
from app.web.paging import Page, Window

routes = ApiBlueprint("results", __name__)


@routes.operation("GET", "/courses/<int:course_id>/results", lists=ResultSchema)
def list_results(course_id: int) -> Page[service.Row]:
    """Each student's points on each assignment; null where nothing was submitted."""
    return service.gradebook(current_user(), course_id, Window.requested()).rows
