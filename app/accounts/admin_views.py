"""The administrator's pages."""

from flask import Blueprint, flash, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from app.accounts import administration
from app.accounts.schemas import NewUserSchema, RightsSchema
from app.accounts.search import SearchSchema
from app.accounts.sessions import current_user
from app.web.forms import Form, load_action
from app.web.i18n import gettext as _
from app.web.paging import Window, requested_filters

pages = Blueprint("admin", __name__)


@pages.get("/accounts")
def accounts() -> ResponseReturnValue:
    query = requested_filters(SearchSchema)
    page = administration.list_accounts(current_user(), Window.requested(), **query)
    return render_template("accounts/accounts.html", page=page, query=query)


@pages.get("/accounts/<int:account_id>")
def account(account_id: int) -> ResponseReturnValue:
    return render_template(
        "accounts/account.html", account=administration.get_account(current_user(), account_id)
    )


@pages.post("/accounts/<int:account_id>/rights")
def change_rights(account_id: int) -> ResponseReturnValue:
    administration.require_admin(current_user())
    administration.change_rights(current_user(), account_id, **load_action(RightsSchema()))
    flash(_("The change is saved."))
    return redirect(url_for(".account", account_id=account_id))


@pages.route("/instructors", methods=["GET", "POST"])
def instructors() -> ResponseReturnValue:
    page = administration.list_instructors(current_user(), Window.requested())
    form = Form(NewUserSchema())
    if form.submitted:
        with form:
            user = administration.create_instructor(current_user(), **form.load())
            flash(_("%(name)s can now sign in and create courses.", name=user.name))
            return redirect(url_for(".instructors"))
    return form.render("accounts/instructors.html", page=page)
