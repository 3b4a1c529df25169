"""The instructor's page about the course's platform."""

from flask import Blueprint, flash, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.courses.service import require_member
from app.lti import service
from app.lti.extra import HOW_TO_INSTALL, is_installed
from app.lti.failures import PlatformFailure
from app.web.i18n import gettext as _
from app.web.paging import Window

pages = Blueprint("lti_course", __name__)
pages.add_app_template_global(service.find_link, "lti_link")
pages.add_app_template_global(lambda: None if is_installed() else HOW_TO_INSTALL, "lti_missing")


@pages.get("/courses/<int:course_id>/lti")
def index(course_id: int) -> ResponseReturnValue:
    return render_template(
        "lti/course.html",
        overview=service.overview(current_user(), course_id),
        page=service.undelivered(current_user(), course_id, Window.requested()),
        member=require_member(current_user(), course_id),
    )


@pages.post("/courses/<int:course_id>/lti/roster")
def sync_roster(course_id: int) -> ResponseReturnValue:
    try:
        counts = service.sync_roster(current_user(), course_id)._asdict()
        flash(_("On the platform’s roster: %(listed)s. Added: %(added)s. Dropped: %(dropped)s.", **counts))
    except PlatformFailure:
        flash(_("The roster was not synced. The reason is below."), "warning")
    return redirect(url_for(".index", course_id=course_id))


@pages.post("/courses/<int:course_id>/lti/retry")
def retry(course_id: int) -> ResponseReturnValue:
    service.retry(current_user(), course_id)
    flash(_("The scores are being sent again. Reload this page in a moment."))
    return redirect(url_for(".index", course_id=course_id))


@pages.post("/courses/<int:course_id>/lti/unlink")
def unlink(course_id: int) -> ResponseReturnValue:
    service.unlink(current_user(), course_id)
    flash(_("The course is unlinked."))
    return redirect(url_for("course_settings.index", course_id=course_id))


@pages.post("/assignments/<int:assignment_id>/lti/<any(start, stop):change>")
def change_sending(assignment_id: int, change: str) -> ResponseReturnValue:
    act = service.start_sending if change == "start" else service.stop_sending
    return redirect(url_for(".index", course_id=act(current_user(), assignment_id).course_id))
