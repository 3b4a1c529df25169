"""Importing a roster: choose a file, check the preview, apply."""

from flask import Blueprint, flash, redirect, request, url_for
from flask.typing import ResponseReturnValue
from marshmallow import Schema

from app.accounts.sessions import current_user, sign_in_secret
from app.courses.models import Role
from app.courses.service import require_member
from app.rosters import service
from app.rosters.headings import LABELS, parse_kinds
from app.rosters.planning import Action, Plan
from app.web.forms import Form
from app.web.i18n import gettext as _
from app.web.uploads import takes_sheet, uploaded

pages = Blueprint("rosters", __name__)


@pages.route("/courses/<int:course_id>/roster", methods=["GET", "POST"])
@takes_sheet
def import_roster(course_id: int) -> ResponseReturnValue:
    member = require_member(current_user(), course_id, Role.INSTRUCTOR)
    form = Form(Schema())
    # A preview changes nothing, so it is also shown again when the language is switched.
    if form.submitted or "upload" in request.form:
        with form:
            source = _source()
            if form.submitted and "apply" in request.form:
                with form:
                    return _apply(course_id, source)
            plan = service.preview(current_user(), course_id, source)
            return form.render("rosters/preview.html", member=member, source=source, plan=plan, labels=LABELS)
    return form.render("rosters/import.html", member=member)


def _source() -> service.Source:
    if "column" not in request.form:
        return service.Source(uploaded())
    return service.Source(
        uploaded(), parse_kinds(",".join(request.form.getlist("column"))), "headings" in request.form
    )


def _apply(course_id: int, source: service.Source) -> ResponseReturnValue:
    drop_missing = "drop_missing" in request.form
    fingerprint = request.form.get("fingerprint", "")
    plan = service.apply(current_user(), course_id, source, sign_in_secret(), drop_missing, fingerprint)
    flash(_summary(plan, len(plan.missing) if drop_missing else 0))
    has_links = plan.steps_to(Action.CREATE) or plan.steps_to(Action.INVITE)
    return redirect(url_for("links.index" if has_links else "people.index", course_id=course_id))


def _summary(plan: Plan, dropped: int) -> str:
    def count(*actions: Action) -> int:
        return sum(step.action in actions for step in plan.steps)

    return str(
        _(
            "The roster is imported. Added: %(added)s. Invited: %(invited)s. Changed: %(changed)s. "
            "Dropped: %(dropped)s.",
            added=count(Action.CREATE, Action.ENROL, Action.RESTORE),
            invited=count(Action.INVITE),
            changed=count(Action.UPDATE),
            dropped=dropped,
        )
    )
