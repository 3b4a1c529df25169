"""The OpenID Connect login that precedes a launch. It stores nothing, since anyone can begin one.

The browser keeps a secret. The state signs that secret and a deadline, and the nonce signs the state.
"""

import hmac
import re
import secrets
import time
from datetime import timedelta
from urllib.parse import urlencode

from app.accounts.digests import digest_of, signature_of
from app.lti.models import Platform

LIFETIME = timedelta(minutes=10)

_STATE = re.compile(r"([0-9]{1,12})-([0-9a-f]{64})")


def begin() -> tuple[str, str]:
    """A new state, and the secret for the browser."""
    secret = secrets.token_urlsafe(32)
    deadline = str(int(time.time() + LIFETIME.total_seconds()))
    return f"{deadline}-{_proof(deadline, secret)}", secret


def is_current(state: str) -> bool:
    match = _STATE.fullmatch(state)
    return match is not None and time.time() < int(match[1])


def belongs_to(state: str, secret: str) -> bool:
    match = _STATE.fullmatch(state)
    return match is not None and hmac.compare_digest(match[2], _proof(match[1], secret))


def nonce_for(platform: Platform, state: str) -> str:
    return signature_of("LTI nonce", platform.issuer, platform.client_id, state)


def authorization_url(platform: Platform, state: str, launch_url: str, hints: dict[str, str]) -> str:
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": launch_url,
        "state": state,
        "nonce": nonce_for(platform, state),
    } | {name: hints[name] for name in ("login_hint", "lti_message_hint") if name in hints}
    return platform.authorization_url + ("&" if "?" in platform.authorization_url else "?") + urlencode(query)


def _proof(deadline: str, secret: str) -> str:
    return signature_of("LTI state", deadline, digest_of(secret))
