"""Enrolments that look like one person's."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import STAFF, Member, Role
from app.courses.service import members_by_name, require_member
from app.language import Text, phrase
from app.sheets import normalised_heading
from app.web.database import db

_SAME_ID = phrase("{name} ({login}) has the same student ID. If they are one person, merge the two.")


class Twins(NamedTuple):
    shared: str  # "student_id" or "name"
    members: Sequence[Member]


def list_twins(user: User, course_id: int) -> list[Twins]:
    """Finds students with one ID, and namesakes of whom one has no ID: that is how a second account looks."""
    require_member(user, course_id, *STAFF)
    query = select(Member.id, Member.student_id, User.name).join(User)
    by_id, by_name = defaultdict(list), defaultdict(list)
    for row in db.session.execute(query.where(Member.course_id == course_id, Member.role == Role.STUDENT)):
        by_name[words_of(row.name)].append(row)
        if row.student_id:
            by_id[bare_id(row.student_id)].append(row)
    groups = [("student_id", rows) for rows in by_id.values() if len(rows) > 1]
    groups += [
        ("name", rows) for rows in by_name.values() if len(rows) > 1 and not all(r.student_id for r in rows)
    ]
    listed = Member.id.in_({row.id for _, rows in groups for row in rows})
    members = {member.id: member for member in db.session.scalars(members_by_name(course_id).where(listed))}
    return [
        Twins(shared, [members[each] for each in sorted(row.id for row in rows)]) for shared, rows in groups
    ]


def twin_notes(member: Member) -> list[Text]:
    if not member.student_id or member.role is not Role.STUDENT:
        return []
    others = select(Member.student_id, User.name, User.login).join(User).where(Member.id != member.id)
    rows = db.session.execute(others.where(Member.course_id == member.course_id, Member.role == Role.STUDENT))
    alike = (row for row in rows if row.student_id and bare_id(row.student_id) == bare_id(member.student_id))
    return [_SAME_ID.format(name=row.name, login=row.login) for row in alike]


def words_of(name: str) -> frozenset[str]:
    """Drops order, case and accents, so that "Peña, Zoë" equals "zoe pena"."""
    return frozenset(normalised_heading(name).split())


def bare_id(student_id: str) -> str:
    """Drops leading zeros, since opening a CSV file in Excel and saving it strips them too."""
    return student_id.lower().lstrip("#0")
