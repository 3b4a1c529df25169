from flask import Blueprint, flash, redirect, url_for
from flask.typing import ResponseReturnValue

from app.accounts.administration import get_account
from app.accounts.sessions import current_user
from app.records.course_export import export_course
from app.records.erasure import erase_account
from app.records.schemas import ErasureSchema
from app.web.downloads import download
from app.web.forms import Form
from app.web.i18n import gettext as _

pages = Blueprint("records", __name__)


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
