"""The secrets of one-time links.

Each is derived from a key. On pages the key is the secret of the instructor's sign-in, so that they
can reload, print and download the links until they sign out, while the database holds none of them.
"""

import secrets
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from flask import url_for

from app.accounts.digests import digest_of, signature_of
from app.language import phrase
from app.rosters.models import Invitation, OneTimeLink, PasswordLink
from app.web.errors import Denied
from app.web.models import now

FIRST_LIFETIME = timedelta(days=14)
RESET_LIFETIME = timedelta(days=2)


class DeadLink(Denied):
    status = 404

    def __init__(self) -> None:
        message = phrase(
            "This link has been used, has expired or was replaced. If you have a password, sign in. "
            "If not, ask whoever gave you the link for a new one."
        )
        super().__init__(message, "dead-link")


@dataclass(frozen=True)
class PersonalLink:
    """A link as it is handed out."""

    kind: str
    name: str
    login: str
    email: str | None
    expires_at: datetime
    secret: str

    @property
    def url(self) -> str:
        return url_for(f"welcome.{self.kind}", secret=self.secret, _external=True)


def new_key() -> str:
    return secrets.token_hex(32)


def new_link_columns(key: str, lifetime: timedelta = FIRST_LIFETIME) -> dict[str, Any]:
    nonce = secrets.token_hex(16)
    return {"nonce": nonce, "digest": digest_of(_secret(key, nonce)), "expires_at": now() + lifetime}


def was_made_with(link: OneTimeLink, key: str) -> bool:
    return link.expires_at > now() and digest_of(_secret(key, link.nonce)) == link.digest


def revealed(link: PasswordLink | Invitation, key: str) -> PersonalLink:
    kind, person = ("invitation", link) if isinstance(link, Invitation) else ("password", link.user)
    return PersonalLink(
        kind, person.name, person.login, person.email, link.expires_at, _secret(key, link.nonce)
    )


def _secret(key: str, nonce: str) -> str:
    return signature_of("link", key, nonce)[:32]
