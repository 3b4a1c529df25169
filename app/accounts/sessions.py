"""Who is asking: a cookie says so for pages, and a token for the API."""

from urllib.parse import urlencode

from flask import Flask, g, redirect, request, session, url_for
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict

from app.accounts import browsers, sign_ins, tokens
from app.accounts.models import User
from app.accounts.schemas import SignInSchema
from app.web.errors import Unauthorized
from app.web.forms import Form, can_redisplay, typed_fields
from app.web.security import current_url, is_api_request, is_public_request


def init_app(app: Flask) -> None:
    app.before_request(_identify)
    app.jinja_env.globals["signed_in_user"] = signed_in_user


def current_user() -> User:
    """Returns who is asking. A public view, where it may be nobody, calls `signed_in_user` instead."""
    user: User = g.user
    return user


def signed_in_user() -> User | None:
    user: User | None = g.get("user")
    return user


def sign_in(user: User) -> None:
    _end_sign_in()
    session["sign_in"] = sign_ins.begin(user)
    browsers.remember(user)
    g.user = user


def sign_out() -> None:
    _end_sign_in()
    session.clear()


def sign_in_secret() -> str:
    """Only this browser holds the secret, so what is derived from it cannot be read from the database."""
    secret: str = session["sign_in"]
    return secret


def _end_sign_in() -> None:
    if "sign_in" in session:
        sign_ins.end(session["sign_in"])


def _identify() -> ResponseReturnValue | None:
    if request.endpoint == "static":
        return None
    g.user = _token_owner() if is_api_request() else _cookie_owner()
    if g.user or is_public_request():
        return None
    if is_api_request():
        raise Unauthorized
    return _ask_to_sign_in()


def _token_owner() -> User | None:
    credentials = request.authorization
    if credentials and credentials.type == "bearer" and credentials.token:
        return tokens.owner_of(credentials.token)
    return None


def _cookie_owner() -> User | None:
    return sign_ins.owner_of(session["sign_in"]) if "sign_in" in session else None


def _ask_to_sign_in() -> ResponseReturnValue:
    """A form sent after its sign-in ended travels through the sign-in page, so nothing typed is lost."""
    if request.method != "POST":
        return redirect(url_for("sign_in.sign_in", next=current_url() if request.path != "/" else None))
    if not can_redisplay():
        return redirect(url_for("sign_in.sign_in"))
    form = Form(SignInSchema())
    form.values = MultiDict({"next": current_url(), "carried": urlencode(typed_fields())})
    form.status = 401
    return form.render("accounts/sign_in.html")
