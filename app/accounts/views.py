"""A person's own account, and the administrator's list of instructors."""

from flask import Blueprint, flash, redirect, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from app.accounts import service, tokens
from app.accounts.schemas import NewUserSchema, PasswordChangeSchema, TokenSchema
from app.accounts.sessions import current_user, sign_in
from app.web.forms import Form
from app.web.paging import Window

pages = Blueprint("accounts", __name__)


@pages.route("/account", methods=["GET", "POST"])
def profile() -> ResponseReturnValue:
    form = Form(PasswordChangeSchema())
    if form.submitted:
        with form:
            service.change_password(current_user(), **form.load())
            sign_in(current_user())
            flash(_("Your password is changed, and your other devices are signed out."))
            return redirect(url_for(".profile"))
    return form.render("accounts/profile.html")


@pages.route("/account/tokens", methods=["GET", "POST"])
def api_tokens() -> ResponseReturnValue:
    form = Form(TokenSchema())
    new_token = None
    if form.submitted:
        with form:
            new_token = tokens.create_token(current_user(), **form.load())
            form.values.clear()
    return form.render("accounts/tokens.html", tokens=tokens.list_tokens(current_user()), new_token=new_token)


@pages.post("/account/tokens/<int:token_id>/revoke")
def revoke_token(token_id: int) -> ResponseReturnValue:
    tokens.revoke_token(current_user(), token_id)
    flash(_("The token is revoked."))
    return redirect(url_for(".api_tokens"))


@pages.route("/instructors", methods=["GET", "POST"])
def instructors() -> ResponseReturnValue:
    page = service.list_instructors(current_user(), Window.requested())
    form = Form(NewUserSchema())
    if form.submitted:
        with form:
            user = service.create_instructor(current_user(), **form.load())
            flash(_("%(name)s can now sign in and create courses.", name=user.name))
            return redirect(url_for(".instructors"))
    return form.render("accounts/instructors.html", page=page)
