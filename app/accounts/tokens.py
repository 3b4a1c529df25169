"""API tokens. Only a digest is stored, so a token can be shown just once."""

import hashlib
import secrets
from collections.abc import Sequence

from sqlalchemy import select

from app.accounts.models import ApiToken, User
from app.web.database import db, transaction
from app.web.errors import NotFound


def create_token(user: User, label: str) -> str:
    token = f"lw_{secrets.token_urlsafe(32)}"
    with transaction():
        db.session.add(ApiToken(user_id=user.id, label=label, digest=_digest(token)))
    return token


def list_tokens(user: User) -> Sequence[ApiToken]:
    return db.session.scalars(select(ApiToken).filter_by(user_id=user.id).order_by(ApiToken.id)).all()


def revoke_token(user: User, token_id: int) -> None:
    with transaction():
        token = db.session.get(ApiToken, token_id)
        if token is None or token.user_id != user.id:
            raise NotFound
        db.session.delete(token)


def owner_of(token: str) -> User | None:
    return db.session.scalar(select(User).join(ApiToken).where(ApiToken.digest == _digest(token)))


def _digest(token: str) -> str:
    """A fast hash is enough for 256 random bits."""
    return hashlib.sha256(token.encode()).hexdigest()
