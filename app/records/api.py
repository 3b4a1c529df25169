from typing import Any

from flask import Response

from app.accounts.sessions import current_user
from app.records import merging
from app.records.course_export import export_course
from app.records.erasure import erase_account
from app.records.models import Merge
from app.records.schemas import ErasureSchema, MergedSchema, MergeSchema, NewMergeSchema
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.downloads import download
from app.web.paging import Page, Window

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


@routes.operation(
    "POST", "/courses/<int:course_id>/merges/preview", body=NewMergeSchema, returns=MergedSchema
)
def preview_merge(course_id: int, body: dict[str, Any]) -> merging.Merged:
    """The points that merging two enrolments would give. It changes nothing."""
    return merging.preview_merge(current_user(), course_id, **body)


@routes.operation(
    "POST", "/courses/<int:course_id>/merges", body=NewMergeSchema, returns=MergedSchema, status=201
)
def merge(course_id: int, body: dict[str, Any]) -> merging.Merged:
    """Move a student's work from their second enrolment, and drop that one. No account changes."""
    return merging.merge(current_user(), course_id, **body)


@routes.operation("GET", "/courses/<int:course_id>/merges", lists=MergeSchema)
def list_merges(course_id: int) -> Page[Merge]:
    """Every merge, newest first."""
    return merging.list_merges(current_user(), course_id, Window.requested())
