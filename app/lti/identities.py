"""Whose account an issuer's subject is. No name, login or email ever decides it."""

import secrets

from sqlalchemy import delete, exists, or_, select

from app.accounts import service as accounts
from app.accounts.models import User
from app.courses.models import Member, Role
from app.homework.models import Exercise, Extension
from app.language import phrase
from app.lti.claims import Person
from app.lti.models import Enrolment, Identity, Platform
from app.sheets import normalised_heading
from app.web.database import db, transaction
from app.web.errors import Conflict
from app.web.i18n import say

_TAKEN = phrase("That account is already linked to someone else on this platform.")
_TOO_LATE = phrase("You already have an account through this platform, so another cannot be linked.")
_UNNAMED = phrase("Unnamed ({code})")

IS_VALID = or_(Identity.stamp.is_(None), Identity.user.has(User.sign_in_stamp == Identity.stamp))


def find_identity(issuer: str, subject: str) -> Identity | None:
    return db.session.scalar(select(Identity).filter_by(issuer=issuer, subject=subject).where(IS_VALID))


def identity_for(issuer: str, person: Person) -> Identity:
    """The person's identity, which comes with a new account if the platform has not named them before."""
    with transaction():
        identity = find_identity(issuer, person.subject) or _find_alone(issuer, person.subject)
        if identity is None:
            login = _new_login(person.name)
            identity = Identity(issuer=issuer, subject=person.subject, user=User(login=login, name=login))
            db.session.add(identity)
        if identity.user.password_hash is None:
            identity.user.name = person.name or _stand_in_name(identity.user, person)
            identity.user.email = person.email or identity.user.email
    return identity


def may_link(identity: Identity | None) -> bool:
    """An account that a roster made can be given up while it holds nothing."""
    if identity is None:
        return True
    holdings = (exists().where(table.user_id == identity.user_id) for table in (Exercise, Extension))
    return not (identity.has_launched or db.session.scalar(select(or_(*holdings))))


def has_local_students(course_id: int, issuer: str) -> bool:
    """Whether the course has people whom the platform does not know yet, and who might now be launching."""
    is_known = exists().where(Identity.user_id == Member.user_id, Identity.issuer == issuer, IS_VALID)
    unknown = exists().where(Member.course_id == course_id, Member.role != Role.INSTRUCTOR, ~is_known)
    return bool(db.session.scalar(select(unknown)))


def link_account(issuer: str, person: Person, account: User) -> Identity:
    """The caller has just seen the account's password typed, in the browser of this person's launch."""
    with transaction():
        identity = _find_alone(issuer, person.subject)
        accounts.lock_account(account)
        if not may_link(identity):
            raise Conflict(_TOO_LATE, "already-linked")
        if db.session.scalar(select(Identity.id).filter_by(issuer=issuer, user_id=account.id)):
            raise Conflict(_TAKEN, "already-linked")
        if identity is None:
            identity = Identity(issuer=issuer, subject=person.subject)
        else:
            _leave_courses(identity)
        identity.user = account
        identity.stamp = account.sign_in_stamp if account.password_issuer_id else None
        db.session.add(identity)
    return identity


def forget_issued_password(identity: Identity) -> None:
    """An instructor may know the password, so it cannot come along to others' courses or to new rights."""
    account = identity.user
    accounts.replace_password(account, None)
    account.password_issuer_id, account.from_roster = None, False
    identity.stamp = identity.stamp and account.sign_in_stamp


def _find_alone(issuer: str, subject: str) -> Identity | None:
    """Nobody else makes an identity for this issuer until the transaction ends. Lapsed ones go."""
    platforms = select(Platform.id).filter_by(issuer=issuer).order_by(Platform.id)
    db.session.execute(platforms.with_for_update(key_share=True))
    lapsed = delete(Identity).where(Identity.issuer == issuer, Identity.stamp.is_not(None), ~IS_VALID)
    db.session.execute(lapsed.execution_options(synchronize_session=False))
    return find_identity(issuer, subject)


def _leave_courses(identity: Identity) -> None:
    """The unused account leaves. The linked one enters each course at its next launch or sync."""
    db.session.execute(delete(Member).filter_by(user_id=identity.user_id))
    db.session.execute(delete(Enrolment).filter_by(identity_id=identity.id))


def _stand_in_name(account: User, person: Person) -> str:
    """For a platform that withholds names: whatever an instructor can best know the person by."""
    unnamed = _UNNAMED.format(code=account.login[-4:])
    if account.name not in (account.login, unnamed.en, unnamed.es):
        return account.name
    return (
        person.email or person.student_id or (say(unnamed) if account.name == account.login else account.name)
    )


def _new_login(name: str) -> str:
    """Readable in a gradebook, and not one that a roster or another person would want."""
    words = normalised_heading(name).split()[:2]
    return ".".join([*(word[:20] for word in words), "lti", secrets.token_hex(4)])
