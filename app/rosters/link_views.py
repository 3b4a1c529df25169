"""Making links and handing them out."""

from flask import Blueprint, flash, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from app.accounts.models import User
from app.accounts.sessions import current_user, sign_in_secret
from app.courses.service import require_member
from app.rosters import handouts, invitations, password_links
from app.rosters.custody import manages
from app.rosters.link_secrets import PersonalLink
from app.web.downloads import SheetKind, sheet_download
from app.web.i18n import current_language
from app.web.i18n import gettext as _
from app.web.paging import Window

pages = Blueprint("links", __name__)
# For this feature's slots on the pages of courses and accounts.
pages.add_app_template_global(manages, "manages_account")
pages.add_app_template_global(handouts.count_waiting, "count_waiting_for_links")


@pages.app_template_global()
def password_link_for(account: User) -> PersonalLink | None:
    return password_links.link_for(account, sign_in_secret())


@pages.get("/courses/<int:course_id>/links")
def index(course_id: int) -> ResponseReturnValue:
    return render_template(
        "rosters/links.html",
        handout=handouts.get_handout(current_user(), course_id, sign_in_secret()),
        invited=invitations.list_invitations(current_user(), course_id, Window.requested()),
        member=require_member(current_user(), course_id),
    ), {"Cache-Control": "no-store"}


@pages.get("/courses/<int:course_id>/links.<any(csv, xlsx):kind>")
def download(course_id: int, kind: SheetKind) -> ResponseReturnValue:
    links = handouts.get_handout(current_user(), course_id, sign_in_secret()).links
    course = require_member(current_user(), course_id).course
    rows = handouts.sheet_rows(links, course.time_zone, current_language())
    return sheet_download(f"{_('Personal links')} - {course.title}", rows, kind)


@pages.post("/courses/<int:course_id>/links/renew")
def renew(course_id: int) -> ResponseReturnValue:
    handouts.renew_links(current_user(), course_id, sign_in_secret())
    return redirect(url_for(".index", course_id=course_id))


@pages.post("/courses/<int:course_id>/invitations/<int:invitation_id>/withdraw")
def withdraw(course_id: int, invitation_id: int) -> ResponseReturnValue:
    invitations.withdraw(current_user(), course_id, invitation_id)
    flash(_("The invitation is withdrawn."))
    return redirect(url_for(".index", course_id=course_id))


@pages.post("/courses/<int:course_id>/people/<int:member_id>/password-link")
def reset_member(course_id: int, member_id: int) -> ResponseReturnValue:
    password_links.reset_as_instructor(current_user(), course_id, member_id, sign_in_secret())
    return redirect(url_for("people.person", course_id=course_id, member_id=member_id, _anchor="password"))


@pages.post("/accounts/<int:account_id>/password-link")
def reset_account(account_id: int) -> ResponseReturnValue:
    password_links.reset_as_admin(current_user(), account_id, sign_in_secret())
    return redirect(url_for("admin.account", account_id=account_id, _anchor="password"))
