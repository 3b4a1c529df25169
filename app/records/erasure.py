"""Deleting a person's data. It follows the foreign keys, so that a new table cannot be forgotten."""

import secrets

from sqlalchemy import select

from app.accounts.administration import get_account
from app.accounts.logins import normalised_login
from app.accounts.models import User
from app.accounts.service import lock_account, replace_password
from app.courses.models import Member, Role
from app.homework.service.sittings import revisit_releases
from app.language import phrase
from app.surveys.models import Participation
from app.web.database import db, delete_with_dependents, transaction
from app.web.errors import Conflict, Refused
from app.web.models import Model

ERASED_NAME = "—"
# That somebody took part stays, under the nameless account: the count of responses depends on it.
_KEPT = {Participation.__tablename__}

_WRONG_LOGIN = phrase("Type this account's login to confirm. Nothing was erased.")
_IN_CHARGE = phrase(
    "An administrator or a course's instructor cannot be erased. Give their courses to someone else first."
)


def erase_account(admin: User, account_id: int, login: str) -> None:
    """Rows with the person's `user_id` go. What they did for others stays, under an account with no name."""
    with transaction():
        account = get_account(admin, account_id)
        lock_account(account)
        if normalised_login(login) != account.login:
            raise Refused(_WRONG_LOGIN, "unconfirmed", field="login")
        teaches = select(Member.id).filter_by(user_id=account.id, role=Role.INSTRUCTOR).limit(1)
        if account.is_admin or db.session.scalar(teaches):
            raise Conflict(_IN_CHARGE, "in-charge")
        courses = db.session.scalars(select(Member.course_id).filter_by(user_id=account.id)).all()
        for table in Model.metadata.sorted_tables:
            if "user_id" in table.c and table.name not in _KEPT:
                delete_with_dependents(table, table.c.user_id == account.id)
        for course_id in courses:
            revisit_releases(course_id)
        replace_password(account, None)
        account.login, account.name, account.email = f"erased-{secrets.token_hex(8)}", ERASED_NAME, None
        account.can_create_courses = account.from_roster = False
