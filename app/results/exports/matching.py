"""Which student of the course each row of a platform's gradebook is. Never by name alone."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from app.accounts.models import User
from app.courses.models import Member, Role
from app.courses.service import members_by_name
from app.language import Text, phrase
from app.results.exports.platform_file import PlatformFile
from app.rosters.matching import Directory, Place, has_same_name
from app.rosters.reading import Student
from app.web.database import db

_UNKNOWN = phrase("No student of this course has this login, email or student ID.")
_SEVERAL = phrase("Its details belong to more than one student.")
_DROPPED = phrase("This student was dropped from the course.")
_TAKEN = phrase("This student is already on line {line}.")


class UnmatchedRow(NamedTuple):
    line: int
    text: str
    reason: Text


@dataclass(frozen=True)
class Matches:
    lines: dict[int, int]  # By user id.
    unmatched_rows: list[UnmatchedRow]
    missing_students: list[User]


def match_students(course_id: int, file: PlatformFile) -> Matches:
    query = members_by_name(course_id).where(Member.role.in_((Role.STUDENT, Role.DROPPED)))
    members = {Place.of(member): member for member in db.session.scalars(query)}
    directory = Directory(members)
    lines: dict[int, int] = {}
    unmatched = [
        UnmatchedRow(each.row.line, each.text, each.reason)
        for each in file.roster.skipped
        if not file.is_preamble(each.row)
    ]
    for student in file.roster.students:
        found = [members[place] for place in _candidates(directory, student, file.has_vague_id)]
        if reason := _objection(found, lines):
            details = (student.name, student.login, student.email, student.student_id)
            unmatched.append(UnmatchedRow(student.line, " · ".join(filter(None, details)), reason))
        else:
            lines[found[0].user_id] = student.line
    missing = [
        each.user for each in members.values() if each.role is Role.STUDENT and each.user_id not in lines
    ]
    return Matches(lines, sorted(unmatched, key=lambda row: row.line), missing)


def _candidates(directory: Directory, student: Student, has_vague_id: bool) -> set[Place]:
    others = directory.by_other_details(student)
    if has_vague_id:
        by_email = directory.by_other_details(replace(student, student_id=None)) if student.email else []
        others = by_email or [place for place in others if has_same_name(student, place)]
    by_login = directory.by_login(student)
    # Classmates may share an email, and then the login decides.
    return {by_login} if by_login and by_login in others else {*others, *filter(None, [by_login])}


def _objection(found: list[Member], lines: dict[int, int]) -> Text | None:
    if len(found) != 1:
        return _SEVERAL if found else _UNKNOWN
    if found[0].role is Role.DROPPED:
        return _DROPPED
    return _TAKEN.format(line=lines[found[0].user_id]) if found[0].user_id in lines else None
