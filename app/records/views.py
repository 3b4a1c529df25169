from flask import Blueprint, flash, redirect, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.administration import get_account
from app.accounts.service import find_user
from app.accounts.sessions import current_user
from app.courses.models import Member, Role
from app.courses.service import find_member, require_member
from app.language import phrase
from app.records import merging
from app.records.course_export import export_course
from app.records.erasure import erase_account
from app.records.schemas import ErasureSchema, MergeFormSchema
from app.web.downloads import download
from app.web.errors import Refused
from app.web.forms import Form
from app.web.i18n import gettext as _
from app.web.paging import Window

pages = Blueprint("records", __name__)
pages.add_app_template_global(
    lambda course_id: merging.list_merges(current_user(), course_id, Window.requested()), "merges_of"
)

_NOBODY = phrase("Nobody in this course has this login.")


@pages.get("/courses/<int:course_id>/records.zip")
def export(course_id: int) -> ResponseReturnValue:
    return download(*export_course(current_user(), course_id), "application/zip")


@pages.route("/accounts/<int:account_id>/erasure", methods=["GET", "POST"])
def erase(account_id: int) -> ResponseReturnValue:
    account = get_account(current_user(), account_id)
    form = Form(ErasureSchema())
    if form.submitted:
        with form:
            erase_account(current_user(), account_id, **form.load())
            flash(_("The person’s data is erased."))
            return redirect(url_for("admin.accounts"))
    return form.render("records/erasure.html", account=account)


@pages.route("/courses/<int:course_id>/merge", methods=["GET", "POST"])
def merge(course_id: int) -> ResponseReturnValue:
    member = require_member(current_user(), course_id, Role.INSTRUCTOR)
    form, shown = Form(MergeFormSchema(), request.args), {}
    if form.submitted:
        with form:
            typed = form.load()
            kept, duplicate = (_member_named(course_id, typed[name], name) for name in ("keep", "duplicate"))
            seen = f"{kept.id} {duplicate.id}"
            if request.form.get("seen") == seen:
                merging.merge(current_user(), course_id, kept.id, duplicate.id)
                flash(
                    _(
                        "The enrolments are merged. The student signs in as “%(login)s”.",
                        login=kept.user.login,
                    )
                )
                return redirect(url_for("people.index", course_id=course_id))
            found = merging.preview_merge(current_user(), course_id, kept.id, duplicate.id)
            shown = {"preview": found, "kept": kept.user, "duplicate": duplicate.user, "seen": seen}
    return form.render("records/merge.html", member=member, **shown)


def _member_named(course_id: int, login: str, field: str) -> Member:
    if (user := find_user(login)) and (member := find_member(user, course_id)):
        return member
    raise Refused(_NOBODY, field=field)
