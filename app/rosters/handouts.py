"""The links that an instructor has to hand out in a course."""

from collections.abc import Iterator
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from sqlalchemy import Select, delete, select

from app.accounts.models import User
from app.courses.models import Member, Role
from app.courses.service import lock_course, require_member
from app.language import Language, phrase
from app.rosters.custody import managed_by
from app.rosters.headings import LABELS, Kind
from app.rosters.invitations import invitations_to
from app.rosters.link_secrets import PersonalLink, new_link_columns, revealed, was_made_with
from app.rosters.models import Invitation, PasswordLink
from app.rosters.password_links import add_links, working_links
from app.sheets import Cell
from app.web.database import count_of, db, transaction

_HEADINGS = (
    LABELS[Kind.NAME],
    LABELS[Kind.LOGIN],
    LABELS[Kind.EMAIL],
    phrase("Link", "web address"),
    phrase("Works until"),
)


@dataclass(frozen=True)
class Handout:
    links: list[PersonalLink]
    # People who are still to come in, and whose link was made with another key or has expired.
    accounts_without: list[User]
    invitations_without: list[Invitation]

    @property
    def count_without(self) -> int:
        return len(self.accounts_without) + len(self.invitations_without)


def get_handout(user: User, course_id: int, key: str) -> Handout:
    require_member(user, course_id, Role.INSTRUCTOR)
    stored = db.session.scalars(working_links().where(PasswordLink.course_id == course_id))
    passwords = {link.user_id: link for link in stored if was_made_with(link, key)}
    waiting = db.session.scalars(_without_password(course_id).where(managed_by(user.id)))
    handout = Handout(
        [revealed(link, key) for link in passwords.values()],
        [account for account in waiting if account.id not in passwords],
        [],
    )
    for invitation in db.session.scalars(invitations_to(course_id)):
        if was_made_with(invitation, key):
            handout.links.append(revealed(invitation, key))
        else:
            handout.invitations_without.append(invitation)
    handout.links.sort(key=lambda link: (link.name.casefold(), link.login))
    return handout


def renew_links(user: User, course_id: int, key: str) -> list[PersonalLink]:
    """Gives everyone still to come in a link made with this key, in place of the one they had."""
    with transaction():
        lock_course(user, course_id)
        handout = get_handout(user, course_id, key)
        owners = [account.id for account in handout.accounts_without]
        db.session.execute(
            delete(PasswordLink).where(PasswordLink.course_id == course_id, PasswordLink.user_id.in_(owners))
        )
        add_links(user, handout.accounts_without, course_id, key)
        for invitation in handout.invitations_without:
            for name, value in new_link_columns(key).items():
                setattr(invitation, name, value)
    return get_handout(user, course_id, key).links


def count_waiting(course_id: int) -> int:
    """Counts those who have yet to use their link. The caller has checked who is asking."""
    return count_of(_without_password(course_id)) + count_of(invitations_to(course_id))


def sheet_rows(links: list[PersonalLink], time_zone: str, language: Language) -> Iterator[list[Cell]]:
    """Lays the links out for a mail merge."""
    yield [heading.to(language) for heading in _HEADINGS]
    for link in links:
        until = link.expires_at.astimezone(ZoneInfo(time_zone))
        yield [link.name, link.login, link.email, link.url, f"{until:%Y-%m-%d %H:%M}"]


def _without_password(course_id: int) -> Select[User]:
    return (
        select(User)
        .join(Member, Member.user_id == User.id)
        .where(Member.course_id == course_id, Member.role != Role.DROPPED)
        .where(User.from_roster, User.password_hash.is_(None))
    )
