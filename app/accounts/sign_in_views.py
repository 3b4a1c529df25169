"""Signing in and out, and the first administrator."""

from urllib.parse import parse_qsl

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts import service, sessions
from app.accounts.authentication import authenticate
from app.accounts.schemas import NewUserSchema, SignInSchema
from app.web.forms import Form
from app.web.security import local_url, public

pages = Blueprint("sign_in", __name__)


@pages.route("/sign-in", methods=["GET", "POST"])
@public
def sign_in() -> ResponseReturnValue:
    form = Form(SignInSchema(), {"next": request.args.get("next", "")})
    if form.submitted:
        with form:
            sessions.sign_in(authenticate(**form.load()))
            target = local_url(form.values.get("next"))
            if carried := parse_qsl(form.values.get("carried", ""), keep_blank_values=True):
                return render_template("accounts/resume.html", target=target, carried=carried)
            return redirect(target)
    return form.render("accounts/sign_in.html")


@pages.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    sessions.sign_out()
    response = redirect(url_for(".sign_in"))
    # On a shared computer, Back would show the next person the pages that the browser has kept.
    response.headers["Clear-Site-Data"] = '"cache"'
    return response


@pages.route("/setup/<code>", methods=["GET", "POST"])
@public
def setup(code: str) -> ResponseReturnValue:
    service.check_setup_code(code)
    form = Form(NewUserSchema())
    if form.submitted:
        with form:
            sessions.sign_in(service.create_first_admin(code, **form.load()))
            return redirect(local_url(None))
    return form.render("accounts/setup.html")
