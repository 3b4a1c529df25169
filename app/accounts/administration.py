"""What an administrator does with other people's accounts."""

from sqlalchemy import select

from app.accounts.models import User
from app.accounts.search import person_matches
from app.accounts.service import add_user, lock_account, new_user, replace_password
from app.web.database import db, transaction
from app.web.errors import Forbidden, found
from app.web.paging import Page, Window


def require_admin(user: User) -> None:
    if not user.is_admin:
        raise Forbidden


def list_accounts(admin: User, window: Window, search: str = "") -> Page[User]:
    require_admin(admin)
    return window.of(select(User).where(person_matches(search)).order_by(User.name, User.id))


def get_account(admin: User, account_id: int) -> User:
    require_admin(admin)
    return found(db.session.get(User, account_id))


def list_instructors(admin: User, window: Window) -> Page[User]:
    require_admin(admin)
    return window.of(select(User).filter_by(can_create_courses=True).order_by(User.name, User.id))


def create_instructor(admin: User, name: str, login: str, password: str) -> User:
    require_admin(admin)
    user = new_user(name, login, password)
    user.can_create_courses = True
    return add_user(user)


def change_rights(admin: User, account_id: int, can_create_courses: bool) -> User:
    """A password that some instructor may know is cleared when the account gains the right."""
    with transaction():
        account = get_account(admin, account_id)
        lock_account(account)
        if can_create_courses and account.password_issuer_id:
            replace_password(account, None)
            account.password_issuer_id = None
        account.can_create_courses = can_create_courses
        account.has_taught |= can_create_courses
    return account
