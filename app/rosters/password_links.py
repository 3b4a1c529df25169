"""One-time links that set a password. A link works only while its maker could still make it."""

from collections.abc import Sequence

from sqlalchemy import Select, and_, delete, exists, insert, or_, select
from sqlalchemy.orm import aliased, contains_eager

from app.accounts import service as accounts
from app.accounts.administration import get_account
from app.accounts.digests import digest_of
from app.accounts.models import User
from app.courses.models import Role
from app.courses.people import get_member
from app.language import phrase
from app.rosters.custody import managed_by, manages
from app.rosters.link_secrets import (
    FIRST_LIFETIME,
    RESET_LIFETIME,
    DeadLink,
    PersonalLink,
    new_link_columns,
    revealed,
    was_made_with,
)
from app.rosters.models import PasswordLink
from app.web.database import db, transaction
from app.web.errors import Denied
from app.web.models import now


class NotManaged(Denied):
    status = 403

    def __init__(self) -> None:
        message = phrase(
            "This account is also used outside your courses. Only an administrator can reset it."
        )
        super().__init__(message, "used-elsewhere")


def reset_as_instructor(user: User, course_id: int, member_id: int, key: str) -> PersonalLink:
    with transaction():
        account = get_member(user, course_id, member_id, Role.INSTRUCTOR).user
        if not manages(user, account):
            raise NotManaged
        return _replace_links(user, account, course_id, key)


def reset_as_admin(admin: User, account_id: int, key: str) -> PersonalLink:
    with transaction():
        return _replace_links(admin, get_account(admin, account_id), None, key)


def add_links(issuer: User, owners: Sequence[User], course_id: int | None, key: str) -> None:
    """Call this inside a transaction, having found that the issuer manages these accounts."""
    rows = [
        {"user_id": owner.id, "stamp": owner.sign_in_stamp, "issuer_id": issuer.id, "course_id": course_id}
        | new_link_columns(key, RESET_LIFETIME if owner.password_hash else FIRST_LIFETIME)
        for owner in owners
    ]
    db.session.execute(delete(PasswordLink).where(PasswordLink.expires_at < now()))
    if rows:
        db.session.execute(insert(PasswordLink), rows)


def working_links() -> Select[PasswordLink]:
    issuer = aliased(User)
    by_admin = exists().where(issuer.id == PasswordLink.issuer_id, issuer.is_admin)
    return (
        select(PasswordLink)
        .join(PasswordLink.user)
        .options(contains_eager(PasswordLink.user))
        .where(PasswordLink.stamp == User.sign_in_stamp, PasswordLink.expires_at > now())
        .where(or_(and_(PasswordLink.course_id.is_(None), by_admin), managed_by(PasswordLink.issuer_id)))
    )


def link_for(account: User, key: str) -> PersonalLink | None:
    """The account's link, if it was made with this key."""
    links = db.session.scalars(working_links().where(PasswordLink.user_id == account.id))
    return next((revealed(link, key) for link in links if was_made_with(link, key)), None)


def open_link(secret: str) -> PasswordLink:
    link = db.session.scalar(working_links().where(PasswordLink.digest == digest_of(secret)))
    if link is None:
        raise DeadLink
    return link


def set_password(secret: str, password: str) -> User:
    account = open_link(secret).user
    password_hash = accounts.hash_new_password(account, password)
    with transaction():
        accounts.lock_account(account)
        link = open_link(secret)  # The account may have joined another course while the password was hashed.
        accounts.replace_password(account, password_hash)
        account.password_issuer_id = link.issuer_id if link.course_id else None
        db.session.execute(delete(PasswordLink).filter_by(user_id=account.id))
    return account


def _replace_links(issuer: User, account: User, course_id: int | None, key: str) -> PersonalLink:
    """The old password goes on working until the link is used."""
    accounts.lock_account(account)
    db.session.execute(delete(PasswordLink).filter_by(user_id=account.id))
    add_links(issuer, [account], course_id, key)
    return revealed(db.session.scalars(select(PasswordLink).filter_by(user_id=account.id)).one(), key)
