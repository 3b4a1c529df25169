"""Sharing a problem with named instructors."""

from app.accounts.models import User
from app.accounts.service import find_user
from app.bank import service
from app.bank.editing import lock_bank
from app.bank.models import BankEntry, Share
from app.language import phrase
from app.web.database import db, transaction
from app.web.errors import Refused

# The same for a student's login as for nobody's, so that it tells nothing about who has an account.
_NO_COLLEAGUE = phrase("No other instructor has this login.")


def share(user: User, slug: str, login: str) -> BankEntry:
    """Sharing again changes nothing."""
    with transaction():
        lock_bank(user)
        entry = service.own_entry(user, slug)
        colleague = find_user(login)
        if colleague is None or colleague.id == user.id or not service.can_author(colleague):
            raise Refused(_NO_COLLEAGUE, "unknown-instructor", field="login")
        db.session.refresh(entry, ["shares"])
        if all(each.user_id != colleague.id for each in entry.shares):
            entry.shares.append(Share(user=colleague))
    return entry


def unshare(user: User, slug: str, user_id: int) -> None:
    with transaction():
        lock_bank(user)
        entry = service.own_entry(user, slug)
        entry.shares = [each for each in entry.shares if each.user_id != user_id]


def shared_with(user: User, entry: BankEntry) -> list[User]:
    """Only a problem's owner is told who else has it."""
    return [each.user for each in entry.shares] if entry.owner_id == user.id else []
