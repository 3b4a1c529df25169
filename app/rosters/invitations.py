"""A roster's places for people who must bring their own account."""

from sqlalchemy import Select, delete, select

from app.accounts import service as accounts
from app.accounts.digests import digest_of
from app.accounts.models import User
from app.courses.joining import admit, shut_out_issuer
from app.courses.models import Member, Role
from app.courses.service import require_member
from app.language import phrase
from app.rosters.link_secrets import DeadLink
from app.rosters.models import Invitation
from app.web.database import db, transaction
from app.web.errors import Conflict, found
from app.web.models import now
from app.web.paging import Page, Window

_STAFF = phrase("You are on this course's staff, and this link is a student's.")


def invitations_to(course_id: int) -> Select[Invitation]:
    return select(Invitation).filter_by(course_id=course_id).order_by(Invitation.name, Invitation.id)


def list_invitations(user: User, course_id: int, window: Window) -> Page[Invitation]:
    require_member(user, course_id, Role.INSTRUCTOR)
    return window.of(invitations_to(course_id))


def withdraw(user: User, course_id: int, invitation_id: int) -> None:
    with transaction():
        require_member(user, course_id, Role.INSTRUCTOR)
        withdrawn = delete(Invitation).filter_by(id=invitation_id, course_id=course_id)
        found(db.session.scalar(withdrawn.returning(Invitation.id)))


def open_invitation(secret: str) -> Invitation:
    query = select(Invitation).where(Invitation.digest == digest_of(secret), Invitation.expires_at > now())
    invitation = db.session.scalar(query)
    if invitation is None:
        raise DeadLink
    return invitation


def accept(user: User, secret: str, **passwords: str) -> Member:
    """The link proves who the roster meant, and the sign-in proves whose the account is."""
    shut_out_issuer(user, open_invitation(secret).course, **passwords)
    with transaction():
        invitation = open_invitation(secret)
        member = admit(user, invitation.course)
        if member.is_staff:
            raise Conflict(_STAFF, "staff")
        member.roster_login = invitation.login
        member.section = invitation.section or member.section
        member.student_id = invitation.student_id or member.student_id
        if db.session.scalar(delete(Invitation).filter_by(id=invitation.id).returning(Invitation.id)) is None:
            raise DeadLink
    return member


def accept_with_new_account(secret: str, name: str, login: str, password: str) -> Member:
    """Makes an account for someone whose login another person took first."""
    email = open_invitation(secret).email
    user = accounts.new_user(name, login, password)
    user.email = email
    with transaction():
        return accept(accounts.add_user(user), secret)
