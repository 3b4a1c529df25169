"""Where a personal link leads. Opening one spends nothing, because mail scanners open links too."""

from flask import Blueprint, flash, redirect, url_for
from flask.typing import ResponseReturnValue

from app.accounts.schemas import NewPasswordSchema, NewUserSchema, PasswordRenewalSchema
from app.accounts.sessions import sign_in, signed_in_user
from app.courses.joining import must_renew_password
from app.rosters import invitations, password_links
from app.web.forms import Form
from app.web.i18n import gettext as _
from app.web.security import public

pages = Blueprint("welcome", __name__)


@pages.route("/password/<secret>", methods=["GET", "POST"])
@public
def password(secret: str) -> ResponseReturnValue:
    account = password_links.open_link(secret).user
    form = Form(NewPasswordSchema())
    if form.submitted:
        with form:
            sign_in(password_links.set_password(secret, **form.load()))
            flash(_("Your password is set. From now on, sign in as %(login)s.", login=account.login))
            return redirect(url_for("courses.index"))
    return form.render("rosters/set_password.html", account=account)


@pages.route("/invitation/<secret>", methods=["GET", "POST"])
@public
def invitation(secret: str) -> ResponseReturnValue:
    invited, user = invitations.open_invitation(secret), signed_in_user()
    form = Form(PasswordRenewalSchema() if user else NewUserSchema(), {"name": invited.name})
    if form.submitted:
        with form:
            if user:
                member = invitations.accept(user, secret, **form.load())
            else:
                member = invitations.accept_with_new_account(secret, **form.load())
            sign_in(member.user)
            return redirect(url_for("courses.home", course_id=member.course_id))
    renews = user is not None and must_renew_password(user, invited.course)
    return form.render("rosters/invitation.html", invitation=invited, renews_password=renews)
