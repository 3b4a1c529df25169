"""Making accounts and checking passwords."""

import hmac
import unicodedata

from flask import current_app
from sqlalchemy import select
from sqlalchemy.exc import IntegrityError

from app.accounts.models import User, new_stamp
from app.accounts.passwords import hash_password, password_matches
from app.language import Text
from app.web.database import db, transaction
from app.web.errors import Conflict, Forbidden, NotFound, Refused
from app.web.paging import Page, Window

_WRONG_SIGN_IN = Text("The login or the password is wrong.", "El usuario o la contraseña no son correctos.")
_WRONG_PASSWORD = Text("This is not your current password.", "Esta no es tu contraseña actual.")
_LOGIN_TAKEN = Text("Someone already has this login.", "Alguien ya tiene este usuario.")


def normalised_login(login: str) -> str:
    """Phones capitalise the first letter, so case never counts."""
    return unicodedata.normalize("NFKC", login).strip().lower()


def find_user(login: str) -> User | None:
    return db.session.scalar(select(User).filter_by(login=normalised_login(login)))


def authenticate(login: str, password: str) -> User:
    user = find_user(login)
    if not password_matches(password, user.password_hash if user else None) or user is None:
        raise Refused(_WRONG_SIGN_IN, "wrong-sign-in")
    return user


def new_user(name: str, login: str, password: str) -> User:
    """Not yet saved: hashing is slow, so it comes before the transaction."""
    return User(name=name, login=normalised_login(login), password_hash=hash_password(password))


def add_user(user: User) -> User:
    try:
        with transaction():
            db.session.add(user)
    except IntegrityError as error:
        raise Conflict(_LOGIN_TAKEN, "login-taken", field="login") from error
    return user


def change_password(user: User, current_password: str, new_password: str) -> None:
    if not password_matches(current_password, user.password_hash):
        raise Refused(_WRONG_PASSWORD, field="current_password")
    set_password(user, new_password)


def set_password(user: User, password: str) -> None:
    """Ends all of the user's sign-ins. The caller has checked who is asking."""
    password_hash = hash_password(password)
    with transaction():
        user.password_hash = password_hash
        user.sign_in_stamp = new_stamp()


def list_instructors(admin: User, window: Window) -> Page[User]:
    require_admin(admin)
    return window.of(select(User).filter_by(can_create_courses=True).order_by(User.name, User.id))


def create_instructor(admin: User, name: str, login: str, password: str) -> User:
    require_admin(admin)
    user = new_user(name, login, password)
    user.can_create_courses = True
    return add_user(user)


def require_admin(user: User) -> None:
    if not user.is_admin:
        raise Forbidden


def setup_code() -> str | None:
    """The secret in the link that makes the first administrator; None once there is one."""
    if db.session.scalar(select(User.id).filter_by(is_admin=True).limit(1)):
        return None
    return hmac.new(current_app.config["SECRET_KEY"].encode(), b"first administrator", "sha256").hexdigest()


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
