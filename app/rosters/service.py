"""Previewing a roster, and applying it all or not at all."""

from dataclasses import dataclass

from sqlalchemy import delete, insert, select
from sqlalchemy.exc import IntegrityError

from app.accounts.models import User
from app.courses.models import Member, Role
from app.courses.service import lock_course, require_member
from app.errors import InputError
from app.language import phrase
from app.rosters.headings import Kind
from app.rosters.link_secrets import new_link_columns
from app.rosters.matching import Place
from app.rosters.models import Invitation
from app.rosters.password_links import add_links
from app.rosters.planning import Action, Difference, Plan, Step, plan_import
from app.rosters.reading import Roster, read_roster
from app.web.database import db, transaction
from app.web.errors import Conflict, Refused
from app.web.uploads import Upload, UploadRefused

_STALE = phrase(
    "The columns or the course changed after the preview, so nothing was imported. Check the new preview."
)
_NOBODY = phrase("The sheet lists no student.")


@dataclass(frozen=True)
class Source:
    """A file, and the answers to any question about its columns."""

    upload: Upload
    columns: list[Kind | None] | None = None
    headings: bool | None = None

    def roster(self) -> Roster:
        sheet = self.upload.sheet()
        try:
            return read_roster(sheet, self.columns, self.headings)
        except InputError as error:
            raise UploadRefused(error, self.upload.field) from error


def preview(user: User, course_id: int, source: Source) -> Plan:
    require_member(user, course_id, Role.INSTRUCTOR)
    return plan_import(user, course_id, source.roster())


def apply(
    user: User,
    course_id: int,
    source: Source,
    key: str,
    drop_missing: bool = False,
    fingerprint: str | None = None,
) -> Plan:
    """The new links are made with `key`. With a preview's `fingerprint`, it does that or nothing."""
    require_member(user, course_id, Role.INSTRUCTOR)
    roster = source.roster()
    roster.require_clear_layout()
    if not roster.students:
        raise Refused(_NOBODY, "no-students")
    try:
        with transaction():
            lock_course(user, course_id)
            # No link is used, and no other course joined, between judging an account and enrolling it.
            logins = [student.account_login for student in roster.students]
            db.session.execute(
                select(User.id).where(User.login.in_(logins)).order_by(User.id).with_for_update()
            )
            plan = plan_import(user, course_id, roster)
            if fingerprint not in (None, plan.fingerprint):
                raise Conflict(_STALE, "stale-preview")
            _carry_out(user, course_id, plan, key)
            for place in plan.missing if drop_missing else []:
                _drop(place)
    except IntegrityError as error:  # Someone took a login, or joined, at that very moment.
        raise Conflict(_STALE, "stale-preview") from error
    return plan


def _carry_out(user: User, course_id: int, plan: Plan, key: str) -> None:
    _enrol(user, course_id, plan, key)
    _invite(course_id, plan.steps_to(Action.INVITE), key)
    joined = []
    for step in plan.steps:
        if step.place:
            _update(step.place.holder, step.differences)
            if isinstance(step.place.holder, Member):
                step.place.holder.role = Role.STUDENT
                joined.append(step.place.login)
    # They came in with the join code instead.
    db.session.execute(
        delete(Invitation).where(Invitation.course_id == course_id, Invitation.login.in_(joined))
    )


def _enrol(user: User, course_id: int, plan: Plan, key: str) -> None:
    students = [step.student for step in plan.steps_to(Action.CREATE)]
    rows = [
        {"login": each.account_login, "name": each.account_name, "email": each.email, "from_roster": True}
        for each in students
    ]
    # With its nulls left out, each row unlike the one before would be a statement of its own.
    created = insert(User).returning(User).execution_options(render_nulls=True)
    accounts = list(db.session.scalars(created, rows)) if rows else []
    accounts += [step.account for step in plan.steps_to(Action.ENROL) if step.account]
    listed = {step.student.account_login: step.student for step in plan.steps}
    members = [
        {"course_id": course_id, "user_id": account.id, "role": Role.STUDENT}
        | {"section": listed[account.login].section, "student_id": listed[account.login].student_id}
        for account in accounts
    ]
    if members:
        db.session.execute(insert(Member).execution_options(render_nulls=True), members)
    add_links(user, [account for account in accounts if account.awaits_password], course_id, key)


def _invite(course_id: int, steps: list[Step], key: str) -> None:
    rows = [
        {"course_id": course_id, "user_id": step.account.id, "login": step.account.login}
        | {"name": step.student.account_name, "email": step.student.email}
        | {"student_id": step.student.student_id, "section": step.student.section}
        | new_link_columns(key)
        for step in steps
        if step.account
    ]
    if rows:
        db.session.execute(insert(Invitation).execution_options(render_nulls=True), rows)


def _update(holder: Member | Invitation, differences: list[Difference]) -> None:
    for difference in differences:
        if isinstance(holder, Member) and difference.kind in (Kind.NAME, Kind.EMAIL):
            setattr(holder.user, difference.kind, difference.new)
        else:
            setattr(holder, difference.kind, difference.new)


def _drop(place: Place) -> None:
    if isinstance(place.holder, Member):
        place.holder.role = Role.DROPPED
    else:
        db.session.delete(place.holder)
