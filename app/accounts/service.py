"""Making accounts and setting their passwords."""

import hmac
from datetime import timedelta

from sqlalchemy import bindparam, delete, select
from sqlalchemy.exc import IntegrityError

from app.accounts.digests import signature_of
from app.accounts.logins import normalised_login
from app.accounts.models import ApiToken, SignIn, User, new_stamp
from app.accounts.password_rules import check_password
from app.accounts.passwords import hash_password, password_matches
from app.language import phrase
from app.web.database import db, transaction
from app.web.errors import Conflict, NotFound, Refused
from app.web.throttle import Limit

_WRONG_PASSWORD = phrase("This is not your current password.")
_SAME_PASSWORD = phrase("This is the password you already have.")
_LOGIN_TAKEN = phrase("Someone already has this login.")
_JUST_CHANGED = phrase("The password of this account has just been changed. Sign in again.")
TOO_MANY_PASSWORDS = phrase("Too many wrong passwords.")

_WRONG_CURRENT_PASSWORDS = Limit("current password", 10, timedelta(minutes=15), TOO_MANY_PASSWORDS)
_BY_LOGIN = select(User).filter_by(login=bindparam("login"))


def find_user(login: str) -> User | None:
    return db.session.scalar(_BY_LOGIN, {"login": normalised_login(login)})


def new_user(name: str, login: str, password: str) -> User:
    """Makes a user without saving them: hashing is slow, so it comes before the transaction."""
    user = User(name=name, login=normalised_login(login))
    user.password_hash = hash_new_password(user, password)
    return user


def hash_new_password(user: User, password: str, field: str = "password") -> str:
    check_password(password, user.login, user.name, field)
    return hash_password(password)


def add_user(user: User) -> User:
    try:
        with transaction():
            db.session.add(user)
    except IntegrityError as error:
        raise Conflict(_LOGIN_TAKEN, "login-taken", field="login") from error
    return user


def change_password(user: User, current_password: str, new_password: str) -> None:
    _WRONG_CURRENT_PASSWORDS.check(user.sign_in_stamp)
    if not password_matches(current_password, user.password_hash):
        _WRONG_CURRENT_PASSWORDS.count(user.sign_in_stamp)
        raise Refused(_WRONG_PASSWORD, field="current_password")
    if password_matches(new_password, user.password_hash):
        raise Refused(_SAME_PASSWORD, field="new_password")
    password_hash = hash_new_password(user, new_password, "new_password")
    with transaction():
        lock_account(user)
        replace_password(user, password_hash)


def set_password(user: User, password: str) -> None:
    """Sets a password on the operator's word, without the old one."""
    password_hash = hash_new_password(user, password)
    with transaction():
        replace_password(user, password_hash)
        user.password_issuer_id = None


def replace_password(user: User, password_hash: str | None) -> None:
    """Ends the user's sign-ins, tokens and links. The caller has checked who is asking."""
    with transaction():
        user.password_hash = password_hash
        user.sign_in_stamp = new_stamp()
        for credential in (SignIn, ApiToken):
            db.session.execute(delete(credential).filter_by(user_id=user.id))


def lock_account(user: User) -> None:
    """Holds the account until the transaction ends, unless it changed hands since it was read."""
    stamp = select(User.sign_in_stamp).filter_by(id=user.id).with_for_update()
    if db.session.scalar(stamp) != user.sign_in_stamp:
        raise Conflict(_JUST_CHANGED, "password-changed")


def setup_code() -> str | None:
    """Returns the secret of the link that makes the first administrator, or None once there is one."""
    if db.session.scalar(select(User.id).filter_by(is_admin=True).limit(1)):
        return None
    return signature_of("first administrator")


def check_setup_code(code: str) -> None:
    expected = setup_code()
    if expected is None or not hmac.compare_digest(code.encode(), expected.encode()):
        raise NotFound


def create_first_admin(code: str, name: str, login: str, password: str) -> User:
    user = new_user(name, login, password)
    with transaction():
        check_setup_code(code)
        return add_admin(user)


def add_admin(user: User) -> User:
    user.is_admin = user.can_create_courses = True
    return add_user(user)
