"""The administrator's pages."""

from flask import Blueprint, flash, redirect, url_for
from flask.typing import ResponseReturnValue

from app.accounts.administration import require_admin
from app.accounts.sessions import current_user
from app.lti import keys, platforms, registration
from app.lti.extra import HOW_TO_INSTALL
from app.lti.schemas import SHARED_SITES, PlatformSchema, RegistrationLinkSchema
from app.web.forms import Form
from app.web.i18n import gettext as _
from app.web.paging import Window

pages = Blueprint("lti_admin", __name__, url_prefix="/lti")


@pages.route("/platforms", methods=["GET", "POST"])
def index() -> ResponseReturnValue:
    page = platforms.list_platforms(current_user(), Window.requested())
    form = Form(PlatformSchema())
    if form.submitted:
        with form:
            platform = platforms.save_platform(current_user(), None, **form.load())
            flash(_("%(name)s is registered. Its instructors can now add Linkwork.", name=platform.name))
            return redirect(url_for(".index"))
    tool = platforms.tool_details(current_user())
    return form.render("lti/platforms.html", page=page, tool=tool, how_to_install=HOW_TO_INSTALL)


@pages.route("/registration-link", methods=["GET", "POST"])
def registration_link() -> ResponseReturnValue:
    require_admin(current_user())
    form, link = Form(RegistrationLinkSchema(), {"product": "other"}), None
    if form.submitted:
        with form:
            link = registration.make_link(current_user(), **form.load())
    return form.render("lti/registration_link.html", link=link, shared_sites=SHARED_SITES)


@pages.route("/platforms/<int:platform_id>", methods=["GET", "POST"])
def edit(platform_id: int) -> ResponseReturnValue:
    platform = platforms.get_platform(current_user(), platform_id)
    stored = PlatformSchema().dump(platform)
    form = Form(
        PlatformSchema(), stored | {name: " ".join(stored[name]) for name in ("deployment_ids", "sites")}
    )
    if form.submitted:
        with form:
            platforms.save_platform(current_user(), platform_id, **form.load())
            flash(_("The change is saved."))
            return redirect(url_for(".index"))
    return form.render("lti/platform.html", platform=platform)


@pages.post("/platforms/<int:platform_id>/remove")
def remove(platform_id: int) -> ResponseReturnValue:
    platforms.remove_platform(current_user(), platform_id)
    flash(_("The platform is removed."))
    return redirect(url_for(".index"))


@pages.post("/key")
def rotate_key() -> ResponseReturnValue:
    keys.rotate_key(current_user())
    flash(_("Linkwork now signs with a new key."))
    return redirect(url_for(".index"))
