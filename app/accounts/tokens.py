"""API tokens. Only a digest is stored, so a token can be shown just once."""

import secrets
from dataclasses import dataclass

from sqlalchemy import Select, bindparam, select

from app.accounts.digests import digest_of
from app.accounts.models import ApiToken, User
from app.language import phrase
from app.web.database import count_of, db, transaction
from app.web.errors import Conflict, found
from app.web.paging import Page, Window

MOST_TOKENS = 50

_TOO_MANY = phrase("You already have {limit} tokens. Revoke one first.")
_OWNER = (
    select(User)
    .join(ApiToken)
    .where(ApiToken.digest == bindparam("digest"), ApiToken.stamp == User.sign_in_stamp)
)


@dataclass(frozen=True)
class NewToken:
    stored: ApiToken
    token: str


def request_token(user: User, label: str) -> NewToken:
    with transaction():
        if count_of(_tokens_of(user)) >= MOST_TOKENS:
            raise Conflict(_TOO_MANY.format(limit=MOST_TOKENS), "too-many-tokens")
        return _add_token(user, label)


def create_token(user: User, label: str) -> str:
    return _add_token(user, label).token


def list_tokens(user: User, window: Window) -> Page[ApiToken]:
    return window.of(_tokens_of(user).order_by(ApiToken.id))


def revoke_token(user: User, token_id: int) -> None:
    with transaction():
        db.session.delete(found(db.session.scalar(select(ApiToken).filter_by(id=token_id, user_id=user.id))))


def owner_of(token: str) -> User | None:
    return db.session.scalar(_OWNER, {"digest": digest_of(token)})


def _tokens_of(user: User) -> Select[ApiToken]:
    return select(ApiToken).filter_by(user_id=user.id, stamp=user.sign_in_stamp)


def _add_token(user: User, label: str) -> NewToken:
    token = f"lw_{secrets.token_urlsafe(32)}"
    stored = ApiToken(user_id=user.id, label=label, digest=digest_of(token), stamp=user.sign_in_stamp)
    with transaction():
        db.session.add(stored)
    return NewToken(stored, token)
