"""Each browser's sign-in is a row, so that it can be ended without touching the others."""

import secrets
from datetime import timedelta

from sqlalchemy import bindparam, delete, select

from app.accounts.digests import digest_of
from app.accounts.models import SignIn, User
from app.web.database import db, transaction
from app.web.models import now

LIFETIME = timedelta(days=14)

_OWNER = (
    select(User)
    .join(SignIn)
    .where(
        SignIn.digest == bindparam("digest"),
        SignIn.stamp == User.sign_in_stamp,
        SignIn.expires_at > bindparam("now"),
    )
)
_EXPIRED = select(SignIn.id).where(SignIn.expires_at < bindparam("now")).with_for_update(skip_locked=True)
_SWEEP = delete(SignIn).where(SignIn.id.in_(_EXPIRED.limit(100))).execution_options(synchronize_session=False)


def begin(user: User) -> str:
    """Stores a sign-in, and returns the secret for its cookie."""
    secret = secrets.token_urlsafe(32)
    with transaction():
        db.session.execute(_SWEEP, {"now": now()})
        db.session.add(
            SignIn(
                user_id=user.id,
                digest=digest_of(secret),
                stamp=user.sign_in_stamp,
                expires_at=now() + LIFETIME,
            )
        )
    return secret


def end(secret: str) -> None:
    with transaction():
        db.session.execute(delete(SignIn).filter_by(digest=digest_of(secret)))


def owner_of(secret: str) -> User | None:
    return db.session.scalar(_OWNER, {"digest": digest_of(secret), "now": now()})
