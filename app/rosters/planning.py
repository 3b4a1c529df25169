"""What importing a roster would change. Nothing here writes."""

import hashlib
from dataclasses import dataclass, field
from enum import StrEnum

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import Member, Role
from app.courses.service import members_by_name
from app.language import Text, phrase
from app.rosters.custody import enrollable_by, managed_by
from app.rosters.headings import Kind
from app.rosters.invitations import invitations_to
from app.rosters.matching import Directory, Place, bare_id, has_same_name
from app.rosters.reading import Roster, Skipped, Student
from app.web.database import db

_STAFF = phrase("This person is on the course's staff.")
_ANOTHERS = phrase(
    "Here the student ID or email belongs to {name} ({login}). Correct the file, or that person's ID."
)
_SAME_PERSON = phrase("This is the same person as on line {line}.")


class Action(StrEnum):
    CREATE = "create"  # A new account.
    ENROL = "enrol"  # An account from another of the instructor's own courses.
    INVITE = "invite"  # The login belongs to an account that is used elsewhere, or to a namesake.
    RESTORE = "restore"
    UPDATE = "update"
    KEEP = "keep"


@dataclass(frozen=True)
class Difference:
    kind: Kind
    old: str | None
    new: str


@dataclass(frozen=True)
class Step:
    action: Action
    student: Student
    place: Place | None = None
    account: User | None = None  # The one with that login, for someone who has no place yet.
    differences: list[Difference] = field(default_factory=list)

    @property
    def is_self_made(self) -> bool:
        """The instructor should look twice, because anyone with a join code can register any login."""
        if self.place:
            return self.place.is_self_made
        return self.action is Action.ENROL and self.account is not None and not self.account.from_roster


@dataclass(frozen=True)
class Plan:
    roster: Roster
    steps: list[Step]
    skipped: list[Skipped]
    missing: list[Place]  # Students in the course whom the file does not mention.

    def steps_to(self, action: Action) -> list[Step]:
        return [step for step in self.steps if step.action == action]

    @property
    def fingerprint(self) -> str:
        """Two plans that do the same have the same fingerprint."""
        steps = [
            (step.action, step.student, step.place and step.place.login, step.differences)
            for step in self.steps
        ]
        return hashlib.sha256(ascii((steps, [place.login for place in self.missing])).encode()).hexdigest()


def plan_import(instructor: User, course_id: int, roster: Roster) -> Plan:
    """The caller has checked that this is the course's instructor."""
    members = db.session.scalars(members_by_name(course_id)).all()
    places = [Place.of(each) for each in (*members, *db.session.scalars(invitations_to(course_id)))]
    matched, skipped = _match(roster, Directory(places))
    newcomers = [student.account_login for student, place in matched if place is None]
    in_course = User.id.in_(select(Member.user_id).filter_by(course_id=course_id))
    existing = select(User, enrollable_by(instructor.id) & ~in_course).where(User.login.in_(newcomers))
    accounts = {account.login: (account, is_own) for account, is_own in db.session.execute(existing)}
    managed = set(db.session.scalars(select(User.id).where(in_course, managed_by(instructor.id))))
    steps = []
    for student, place in matched:
        if place:
            steps.append(_step_for_place(student, place, managed))
        elif student.account_login in accounts:
            account, is_own = accounts[student.account_login]
            steps.append(Step(Action.ENROL if is_own else Action.INVITE, student, account=account))
        else:
            steps.append(Step(Action.CREATE, student))
    missing = [] if roster.layout.question else _missing(places, steps, skipped)
    return Plan(roster, steps, skipped, missing)


def _match(roster: Roster, directory: Directory) -> tuple[list[tuple[Student, Place | None]], list[Skipped]]:
    rows = {row.line: row for row in roster.layout.rows}
    matched, skipped = [], list(roster.skipped)
    # A match by login is the surest, so it holds its place against any other row.
    lines = {place: each.line for each in roster.students if (place := directory.by_login(each))}
    for student in roster.students:
        place, reason = _place_of(student, directory)
        if place and not reason and lines.setdefault(place, student.line) != student.line:
            reason = _SAME_PERSON.format(line=lines[place])
        if reason:
            skipped.append(Skipped(rows[student.line], student.name, reason))
        else:
            matched.append((student, place))
    return matched, sorted(skipped, key=lambda each: each.row.line)


def _place_of(student: Student, directory: Directory) -> tuple[Place | None, Text | None]:
    """A mistyped ID must not hand one student's work to another, so the name has to agree with it."""
    others = directory.by_other_details(student)
    place = directory.by_login(student) or next(
        (each for each in others if has_same_name(student, each)), None
    )
    if others and place not in others and not (place and place.login in {each.login for each in others}):
        return None, _ANOTHERS.format(name=others[0].name, login=others[0].login)
    is_staff = place and isinstance(place.holder, Member) and place.holder.is_staff
    return place, _STAFF if is_staff else None


def _step_for_place(student: Student, place: Place, managed: set[int]) -> Step:
    """An empty cell erases nothing, and an account that is used elsewhere keeps its name and email."""
    member = place.holder if isinstance(place.holder, Member) else None
    kinds = [Kind.STUDENT_ID, Kind.SECTION]
    if member is None or member.user_id in managed:
        kinds = [Kind.NAME, Kind.EMAIL, *kinds]
    differences = [
        Difference(kind, old, new)
        for kind in kinds
        if (new := getattr(student, kind)) and new != (old := getattr(place, kind))
        if not (kind is Kind.STUDENT_ID and old and new.lower() == bare_id(old))
    ]
    if member and member.role is Role.DROPPED:
        return Step(Action.RESTORE, student, place, differences=differences)
    return Step(Action.UPDATE if differences else Action.KEEP, student, place, differences=differences)


def _missing(places: list[Place], steps: list[Step], skipped: list[Skipped]) -> list[Place]:
    """Nobody is dropped for a fault in their row. Someone listed as withdrawn is missing."""
    skipped = [each for each in skipped if not each.has_left]
    listed = {step.place.login if step.place else step.student.account_login for step in steps}
    mentioned = {text.lower().removeprefix("#") for each in skipped for text in each.row.texts()}
    skipped_names = {each.name for each in skipped}
    return [
        place
        for place in places
        if (not isinstance(place.holder, Member) or place.holder.role is Role.STUDENT)
        and place.login not in listed
        and place.name not in skipped_names
        and mentioned.isdisjoint(place.identifiers)
    ]
