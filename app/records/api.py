from typing import Any

from flask import Response

from app.accounts.sessions import current_user
from app.records.course_export import export_course
from app.records.erasure import erase_account
from app.records.schemas import ErasureSchema
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.downloads import download

routes = ApiBlueprint("records", __name__)


@routes.operation("GET", "/courses/<int:course_id>/records.zip", sends=["application/zip"])
def export(course_id: int) -> Response:
    """The whole course, as a ZIP archive of JSON Lines."""
    return download(*export_course(current_user(), course_id), "application/zip")


@routes.operation(
    "POST", "/accounts/<int:account_id>/erasure", body=ErasureSchema, status=204, also={409: ErrorSchema}
)
def erase(account_id: int, body: dict[str, Any]) -> None:
    """Delete a person's data from every course, for good. For administrators."""
    erase_account(current_user(), account_id, **body)
