"""A person's own account."""

from flask import Blueprint, flash, redirect, url_for
from flask.typing import ResponseReturnValue

from app.accounts import service, tokens
from app.accounts.schemas import PasswordChangeSchema, TokenSchema
from app.accounts.sessions import current_user, sign_in
from app.web.forms import Form
from app.web.i18n import gettext as _
from app.web.paging import Window

pages = Blueprint("accounts", __name__)


@pages.route("/account", methods=["GET", "POST"])
def profile() -> ResponseReturnValue:
    form = Form(PasswordChangeSchema())
    if form.submitted:
        with form:
            service.change_password(current_user(), **form.load())
            sign_in(current_user())
            flash(_("Your password is changed. Your other sign-ins and your API tokens have ended."))
            return redirect(url_for(".profile"))
    return form.render("accounts/profile.html")


@pages.route("/account/tokens", methods=["GET", "POST"])
def api_tokens() -> ResponseReturnValue:
    form = Form(TokenSchema())
    new_token = None
    if form.submitted:
        with form:
            new_token = tokens.request_token(current_user(), **form.load()).token
            form.values.clear()
    page = tokens.list_tokens(current_user(), Window())
    return form.render("accounts/tokens.html", tokens=page.items, new_token=new_token)


@pages.post("/account/tokens/<int:token_id>/revoke")
def revoke_token(token_id: int) -> ResponseReturnValue:
    tokens.revoke_token(current_user(), token_id)
    flash(_("The token is revoked."))
    return redirect(url_for(".api_tokens"))
