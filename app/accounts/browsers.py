"""Tells one browser from another, and remembers which accounts have signed in on it."""

import hmac
import secrets
from datetime import timedelta

from flask import Response, after_this_request, request, session

from app.accounts.digests import signature_of
from app.accounts.models import User
from app.web.security import cookie_name

COOKIE = "linkwork_browser"
MOST_ACCOUNTS = 10


def this_browser() -> str:
    """Names this browser. Clearing its cookies changes the name, so no limit may rest on it alone."""
    return str(session.get("csrf_token"))


def mark_of(user: User) -> str | None:
    """Returns the proof, if any, that the user has signed in here since their password last changed."""
    for mark in _marks():
        if hmac.compare_digest(mark.encode(), _mark(user, mark[:16]).encode()):
            return mark
    return None


def remember(user: User) -> None:
    mark = mark_of(user) or _mark(user, secrets.token_hex(8))
    marks = [mark, *(other for other in _marks() if other != mark)][:MOST_ACCOUNTS]

    @after_this_request
    def set_cookie(response: Response) -> Response:
        response.set_cookie(
            cookie_name(COOKIE), ".".join(marks), max_age=timedelta(days=365), httponly=True, samesite="Lax"
        )
        return response


def _marks() -> list[str]:
    marks = request.cookies.get(cookie_name(COOKIE), "").split(".")
    return [mark for mark in marks[:MOST_ACCOUNTS] if len(mark) == 48]


def _mark(user: User, nonce: str) -> str:
    return nonce + signature_of("browser", user.sign_in_stamp, nonce)[:32]
