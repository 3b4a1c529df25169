"""Accepts a platform's message once, and keeps it until the browser that asked for it has arrived."""

import json
import time
from datetime import timedelta
from typing import Any

from sqlalchemy import delete, select
from sqlalchemy.exc import IntegrityError

from app.errors import InputError
from app.language import Text, phrase
from app.lti import handshake
from app.lti.claims import LTI, read_message
from app.lti.extra import require_installed
from app.lti.failures import LaunchRefused, tidy
from app.lti.models import Launch, Platform
from app.lti.platforms import find_platform
from app.lti.roles import TEST_USER
from app.web.database import db, transaction
from app.web.models import now

CLOCK_SKEW_SECONDS = 60
# Time for an instructor to make the assignment that they came to pick.
LIFETIME = timedelta(hours=1)

_AGAIN = phrase("{reason} Open the activity again from your learning platform.")
_EXPIRED = phrase("This launch has expired.")
_USED = phrase("This launch was already used.")
_NOT_ASKED_FOR = phrase("This launch does not answer a login begun here: its state or nonce is wrong.")
_OTHER_BROWSER = phrase("This launch is over, or began in another browser, or its cookie was blocked.")
_FROM_THE_FUTURE = phrase(
    "The launch is dated in the future. The platform's clock or this server's is wrong."
)
_UNKNOWN_DEPLOYMENT = phrase(
    "The deployment “{deployment}” of {platform} is not registered. Linkwork's administrator can add it."
)
_INCOMPLETE = phrase(
    "The launch lacks something that Linkwork needs. Open it from inside a course. ({reason})"
)
_NO_ROLE = phrase(
    "Only this course's students, assistants and instructors can open Linkwork, and the platform gives "
    "you none of those roles."
)
_TEST_STUDENT = phrase(
    "This is the platform's test student, who would count in the class's grades and figures. Leave the "
    "student view and open Linkwork as yourself: staff can try every assignment, and their work never counts."
)


def accept(id_token: str, state: str) -> Launch:
    require_installed()
    from app.lti import adapter

    claims = adapter.read_unverified(id_token)
    platform = find_platform(claims.get("iss"), _audience(claims))
    if claims.get("nonce") != handshake.nonce_for(platform, state):
        raise _try_again(_NOT_ASKED_FOR, "wrong-nonce")
    adapter.check_signature_and_form(id_token, platform)
    _check_times(claims, state)
    _check_content(claims, platform)
    launch = Launch(
        state=state, nonce=claims["nonce"], platform=platform, claims=claims, expires_at=now() + LIFETIME
    )
    ended = select(Launch.state).where(Launch.expires_at < now()).limit(100).with_for_update(skip_locked=True)
    try:
        with transaction():
            db.session.execute(delete(Launch).where(Launch.state.in_(ended)))
            db.session.add(launch)
    except IntegrityError as error:
        raise _try_again(_USED, "replayed") from error
    return launch


def resume(state: str, secret: str, user_id: int | None) -> Launch:
    """Once it has signed someone in, it goes on only while they stay signed in."""
    launch = db.session.get(Launch, state) if handshake.belongs_to(state, secret) else None
    if launch is None:
        raise _try_again(_OTHER_BROWSER, "other-browser")
    if launch.expires_at < now():
        raise _try_again(_EXPIRED, "expired")
    if not launch.claims or launch.user_id not in (None, user_id):
        raise _try_again(_USED, "replayed")
    return launch


def finish(launch: Launch) -> None:
    with transaction():
        launch.claims = {}


def _audience(claims: dict[str, Any]) -> object:
    """The client ID meant: among several, the authorized party. It is never None, which matches any."""
    audience = claims.get("aud")
    audiences = audience if isinstance(audience, list) else [audience]
    party = claims.get("azp") or (audiences[0] if len(audiences) == 1 else None)
    return party if party and party in audiences else f"aud={audience}, azp={claims.get('azp')}"


def _check_times(claims: dict[str, Any], state: str) -> None:
    expires, issued, clock = claims.get("exp"), claims.get("iat"), time.time()
    is_unexpired = isinstance(expires, int | float) and expires > clock - CLOCK_SKEW_SECONDS
    if not (is_unexpired and handshake.is_current(state)):
        raise _try_again(_EXPIRED, "expired")
    for name, begins in (("iat", issued), ("nbf", claims.get("nbf", issued))):
        if not isinstance(begins, int | float):
            raise LaunchRefused(_INCOMPLETE.format(reason=name), "malformed")
        if begins > clock + CLOCK_SKEW_SECONDS:
            raise LaunchRefused(_FROM_THE_FUTURE, "not-yet-valid")


def _check_content(claims: dict[str, Any], platform: Platform) -> None:
    try:
        json.dumps(claims, allow_nan=False)  # PostgreSQL would not store NaN.
        message = read_message(claims)
    except ValueError as error:
        reason = error.message if isinstance(error, InputError) else "NaN"
        raise LaunchRefused(_INCOMPLETE.format(reason=reason), "malformed") from error
    if not platform.accepts(message.deployment_id):
        reason = _UNKNOWN_DEPLOYMENT.format(deployment=tidy(message.deployment_id), platform=platform.name)
        raise LaunchRefused(reason, "wrong-deployment")
    if message.person.role is None:
        raise LaunchRefused(_TEST_STUDENT if TEST_USER in claims[f"{LTI}roles"] else _NO_ROLE, "no-role")


def _try_again(reason: Text, code: str) -> LaunchRefused:
    return LaunchRefused(_AGAIN.format(reason=reason), code)
