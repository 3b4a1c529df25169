"""Gives people the place in a course that the platform says they have."""

from sqlalchemy import select

from app.courses.joining import must_renew_password
from app.courses.models import Course, Member, Role
from app.courses.service import enrol, find_member
from app.lti.identities import forget_issued_password
from app.lti.models import CourseLink, Enrolment, Identity
from app.web.database import db, transaction


def place(
    link: CourseLink, identity: Identity, role: Role, student_id: str = "", by_roster: bool = False
) -> Member:
    with transaction():
        db.session.execute(select(Course.id).filter_by(id=link.course_id).with_for_update(key_share=True))
        account = identity.user
        db.session.refresh(account, with_for_update={"key_share": True})
        if must_renew_password(account, link.course) or (
            role is Role.INSTRUCTOR and account.password_issuer_id
        ):
            forget_issued_password(identity)
        member = find_member(account, link.course_id) or enrol(account, link.course, role)
        known = db.session.get(Enrolment, (link.id, identity.id))
        stands = known and (known.role is role or (by_roster and _launch_outranks_roster(known, role)))
        if not stands and not _is_last_instructor(member, role):
            member.role = role
            account.has_taught |= role is Role.INSTRUCTOR
            known = db.session.merge(Enrolment(link_id=link.id, identity_id=identity.id, role=role))
        if by_roster and known and (stands or known.role is role):
            known.listed_role = role
        member.student_id = member.student_id or student_id or None
    return member


def _launch_outranks_roster(known: Enrolment, listed: Role) -> bool:
    """Moodle launches non-editing teachers and managers as instructors, but lists the first as learners and
    the second not at all. So a roster unseats an instructor only by changing what it says of them.
    """
    is_unchanged = known.listed_role in (None, listed)
    return known.role is Role.INSTRUCTOR and listed in (Role.STUDENT, Role.DROPPED) and is_unchanged


def _is_last_instructor(member: Member, new_role: Role) -> bool:
    if not member.is_instructor or new_role is Role.INSTRUCTOR:
        return False
    instructors = select(Member.id).filter_by(course_id=member.course_id, role=Role.INSTRUCTOR)
    return db.session.scalar(instructors.where(Member.id != member.id).limit(1)) is None
