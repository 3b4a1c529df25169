"""Checks a password, and slows down guessing without letting the guesser lock the owner out.

Only wrong passwords count. A browser that the owner has used answers to its own limit alone, and
no limit closes a whole address, because a lecture hall shares one.
"""

from datetime import timedelta

from app.accounts import browsers
from app.accounts.logins import normalised_login
from app.accounts.models import User
from app.accounts.passwords import password_matches
from app.accounts.service import TOO_MANY_PASSWORDS, find_user
from app.language import phrase
from app.web.errors import Refused
from app.web.throttle import Limit, client_address

_WRONG_SIGN_IN = phrase("The login or the password is wrong.")
_TOO_MANY_ELSEWHERE = phrase(
    "Too many wrong passwords for this login. A browser where you have signed in before still works."
)

_QUARTER_HOUR = timedelta(minutes=15)
# Each is too small to use up the next.
IN_BROWSER = Limit("sign-in, browser", 10, _QUARTER_HOUR, TOO_MANY_PASSWORDS)
AT_ADDRESS = Limit("sign-in, address", 30, _QUARTER_HOUR, _TOO_MANY_ELSEWHERE)
ANYWHERE = Limit("sign-in, anywhere", 100, _QUARTER_HOUR, _TOO_MANY_ELSEWHERE)
# An address that tries many logins is left with a few tries for each.
ALL_LOGINS_AT_ADDRESS = Limit("sign-in, all logins", 500, _QUARTER_HOUR)
AT_SUSPECT_ADDRESS = Limit("sign-in, suspect address", 3, _QUARTER_HOUR, _TOO_MANY_ELSEWHERE)


def authenticate(login: str, password: str) -> User:
    user = find_user(login)
    limits = _limits(normalised_login(login), browsers.mark_of(user) if user else None)
    for limit, who in limits:
        limit.check(who)
    if password_matches(password, user.password_hash if user else None) and user:
        return user
    # A commit each: holding one count while waiting for another could deadlock on PostgreSQL.
    for limit, who in [(ALL_LOGINS_AT_ADDRESS, client_address()), *limits]:
        limit.count(who)
    raise Refused(_WRONG_SIGN_IN, "wrong-sign-in")


def _limits(login: str, mark: str | None) -> list[tuple[Limit, object]]:
    if mark:
        return [(IN_BROWSER, mark)]
    address = client_address()
    at_address = AT_SUSPECT_ADDRESS if ALL_LOGINS_AT_ADDRESS.spent_until(address) else AT_ADDRESS
    return [(IN_BROWSER, (login, browsers.this_browser())), (at_address, (login, address)), (ANYWHERE, login)]
