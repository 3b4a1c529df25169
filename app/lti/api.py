from typing import Any

from app.accounts.sessions import current_user
from app.lti import keys, platforms, registration, service
from app.lti.models import OutboxEntry, Platform
from app.lti.schemas import (
    OverviewSchema,
    PlatformSchema,
    RegistrationLinkSchema,
    SyncedSchema,
    ToolSchema,
    UndeliveredSchema,
)
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.paging import Page, Window

routes = ApiBlueprint("lti", __name__)

_PLATFORM = "/lti/platforms/<int:platform_id>"
_LINK = "/courses/<int:course_id>/lti"
_COLUMN = "/assignments/<int:assignment_id>/lti-column"
_CONFLICT: dict[int, Any] = {409: ErrorSchema}


@routes.operation("GET", "/lti", returns=ToolSchema)
def get_tool() -> dict[str, Any]:
    """The addresses to give a platform, and the current key."""
    return platforms.tool_details(current_user())


@routes.operation("POST", "/lti/key", returns=ToolSchema, also=_CONFLICT)
def rotate_key() -> dict[str, Any]:
    """Replace the signing key."""
    keys.rotate_key(current_user())
    return platforms.tool_details(current_user())


@routes.operation("GET", "/lti/platforms", lists=PlatformSchema)
def list_platforms() -> Page[Platform]:
    """The registered platforms."""
    return platforms.list_platforms(current_user(), Window.requested())


@routes.operation(
    "POST", "/lti/platforms", body=PlatformSchema, returns=PlatformSchema, status=201, also=_CONFLICT
)
def register_platform(body: dict[str, Any]) -> Platform:
    """Register a platform."""
    return platforms.save_platform(current_user(), None, **body)


@routes.operation(
    "POST",
    "/lti/registration-links",
    body=RegistrationLinkSchema,
    returns=RegistrationLinkSchema,
    status=201,
    also=_CONFLICT,
)
def make_registration_link(body: dict[str, Any]) -> dict[str, Any]:
    """A link with which the platform at these sites registers itself, once and within a day."""
    return registration.make_link(current_user(), **body)._asdict()


@routes.operation("PUT", _PLATFORM, body=PlatformSchema, returns=PlatformSchema, also=_CONFLICT)
def change_platform(platform_id: int, body: dict[str, Any]) -> Platform:
    """Replace a platform's details."""
    return platforms.save_platform(current_user(), platform_id, **body)


@routes.operation("DELETE", _PLATFORM, status=204)
def remove_platform(platform_id: int) -> None:
    """Remove a platform and unlink its courses. Accounts and work stay."""
    platforms.remove_platform(current_user(), platform_id)


@routes.operation("GET", _LINK, returns=OverviewSchema)
def get_link(course_id: int) -> service.Overview:
    """A course's link to its platform, and how each assignment's scores stand."""
    return service.overview(current_user(), course_id)


@routes.operation("DELETE", _LINK, status=204)
def unlink(course_id: int) -> None:
    """Unlink a course from its platform. People and work stay."""
    service.unlink(current_user(), course_id)


@routes.operation("POST", f"{_LINK}/roster", returns=SyncedSchema, also=_CONFLICT)
def sync_roster(course_id: int) -> dict[str, int]:
    """Sync the roster from the platform now."""
    return service.sync_roster(current_user(), course_id)._asdict()


@routes.operation("GET", f"{_LINK}/undelivered", lists=UndeliveredSchema)
def list_undelivered(course_id: int) -> Page[OutboxEntry]:
    """Scores that are refused, overridden there, unmatched or pending, with the reason."""
    return service.undelivered(current_user(), course_id, Window.requested())


@routes.operation("POST", f"{_LINK}/retry", status=204)
def retry(course_id: int) -> None:
    """Try every undelivered score again now."""
    service.retry(current_user(), course_id)


@routes.operation("PUT", _COLUMN, status=204)
def start_sending(assignment_id: int) -> None:
    """Send an assignment's scores, making its column on the platform if need be."""
    service.start_sending(current_user(), assignment_id)


@routes.operation("DELETE", _COLUMN, status=204)
def stop_sending(assignment_id: int) -> None:
    """Stop sending an assignment's scores, until a graded link to it is opened."""
    service.stop_sending(current_user(), assignment_id)
