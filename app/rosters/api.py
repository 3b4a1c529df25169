from typing import Any

from app.accounts.sessions import current_user
from app.courses.models import Member
from app.courses.schemas import MyCourseSchema
from app.rosters import handouts, invitations, password_links, service
from app.rosters.link_secrets import PersonalLink, new_key
from app.rosters.models import Invitation
from app.rosters.planning import Plan
from app.rosters.schemas import (
    AcceptanceSchema,
    ImportedRosterSchema,
    ImportSchema,
    InvitationSchema,
    LayoutSchema,
    PersonalLinkSchema,
    PersonalLinksSchema,
    RosterPlanSchema,
)
from app.web.api import ApiBlueprint
from app.web.paging import Page, Window, requested_filters
from app.web.uploads import SHEET_BODY, takes_sheet, uploaded

routes = ApiBlueprint("rosters", __name__)

COURSE = "/courses/<int:course_id>"


@routes.operation("POST", f"{COURSE}/roster/preview", query=LayoutSchema, returns=RosterPlanSchema)
@routes.doc(requestBody=SHEET_BODY)  # type: ignore[untyped-decorator]
@takes_sheet
def preview_roster(course_id: int) -> Plan:
    """What importing a sheet would change. If there is a `question`, answer it with `columns`."""
    return service.preview(
        current_user(), course_id, service.Source(uploaded(), **requested_filters(LayoutSchema))
    )


@routes.operation("POST", f"{COURSE}/roster", query=ImportSchema, returns=ImportedRosterSchema)
@routes.doc(requestBody=SHEET_BODY)  # type: ignore[untyped-decorator]
@takes_sheet
def import_roster(course_id: int) -> dict[str, Any]:
    """Import a sheet, all or nothing. The new students' links are shown only this once."""
    options, key = requested_filters(ImportSchema), new_key()
    source = service.Source(uploaded(), options.pop("columns", None), options.pop("headings", None))
    plan = service.apply(current_user(), course_id, source, key, **options)
    return {"applied": plan, "links": handouts.get_handout(current_user(), course_id, key).links}


@routes.operation("POST", f"{COURSE}/links", returns=PersonalLinksSchema)
def renew_links(course_id: int) -> dict[str, Any]:
    """Replace the link of everyone who has not yet used theirs."""
    return {"links": handouts.renew_links(current_user(), course_id, new_key())}


@routes.operation(
    "POST", f"{COURSE}/members/<int:member_id>/password-link", returns=PersonalLinkSchema, status=201
)
def reset_member(course_id: int, member_id: int) -> PersonalLink:
    """Make a link that sets a new password, for an account used only in your own courses."""
    return password_links.reset_as_instructor(current_user(), course_id, member_id, new_key())


@routes.operation("POST", "/accounts/<int:account_id>/password-link", returns=PersonalLinkSchema, status=201)
def reset_account(account_id: int) -> PersonalLink:
    """Make a link that sets a new password, for any account. For administrators."""
    return password_links.reset_as_admin(current_user(), account_id, new_key())


@routes.operation("GET", f"{COURSE}/invitations", lists=InvitationSchema)
def list_invitations(course_id: int) -> Page[Invitation]:
    """People on the roster who have yet to bring their own account."""
    return invitations.list_invitations(current_user(), course_id, Window.requested())


@routes.operation("DELETE", f"{COURSE}/invitations/<int:invitation_id>", status=204)
def withdraw_invitation(course_id: int, invitation_id: int) -> None:
    """Withdraw an invitation."""
    invitations.withdraw(current_user(), course_id, invitation_id)


@routes.operation("POST", "/me/invitations", body=AcceptanceSchema, returns=MyCourseSchema)
def accept_invitation(body: dict[str, Any]) -> Member:
    """Accept an invitation to a course."""
    return invitations.accept(current_user(), **body)
