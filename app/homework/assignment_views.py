"""The Assignments tab of a course."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from babel.dates import format_datetime
from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.logins import normalised_login
from app.accounts.sessions import current_user
from app.bank.service import usable_entries
from app.courses.models import Member, Role
from app.courses.service import require_course_creator, require_member, sections_of
from app.homework import schemas
from app.homework.agenda import due_next
from app.homework.local_times import Clock
from app.homework.models import Assignment
from app.homework.review import Review
from app.homework.service import assignments, extensions, items, new_term, overview, papers
from app.homework.service.permissions import terms_by_student
from app.language import Text
from app.sheets.sheet import normalised_heading
from app.web.forms import Form
from app.web.i18n import current_language, say
from app.web.i18n import gettext as _
from app.web.paging import Window
from app.web.security import current_url

# The box for a login suggests this many, and takes any other.
STUDENTS_SUGGESTED = 2000

pages = Blueprint("assignments", __name__)
pages.add_app_template_global(due_next)

_NEW = {"state": "open", "mode": "homework", "counts": "best", "solutions": "after-closing"}


@pages.app_template_filter()
def deadline(time: datetime, zone: str) -> str:
    """With its weekday and its zone, since a reader may be elsewhere."""
    local = time.astimezone(Clock(zone).zone)
    name = local.tzname() or ""
    written = format_datetime(local, "EEEE d MMM y, HH:mm", locale=current_language())
    return f"{written}\N{NO-BREAK SPACE}{name if name.isalpha() else 'UTC' + name.replace('-', '−')}"


@pages.get("/courses/<int:course_id>/assignments")
def index(course_id: int) -> ResponseReturnValue:
    page = overview.course_progress(current_user(), course_id, Window.requested())
    member = require_member(current_user(), course_id)
    return render_template("homework/assignments.html", member=member, page=page)


@pages.get("/assignments/<int:assignment_id>")
def show(assignment_id: int) -> ResponseReturnValue:
    progress = overview.assignment_progress(current_user(), assignment_id)
    member = _member(progress.terms.assignment)
    return render_template("homework/assignment.html", member=member, progress=progress)


@pages.route("/courses/<int:course_id>/assignments/new", methods=["GET", "POST"])
def new(course_id: int) -> ResponseReturnValue:
    member = require_member(current_user(), course_id, Role.INSTRUCTOR)
    form = Form(schemas.AssignmentFormSchema(), _NEW | {"attempt_limit": "3", "points": "10"})
    if form.submitted:
        with form:
            saved = assignments.create_assignment(current_user(), course_id, **form.load())
            _confirm(_("The assignment is saved."), saved.notes)
            return redirect(url_for(".index", course_id=course_id))
    return form.render("homework/assignment_form.html", member=member, entries=usable_entries(current_user()))


@pages.route("/assignments/<int:assignment_id>/settings", methods=["GET", "POST"])
def settings(assignment_id: int) -> ResponseReturnValue:
    assignment = assignments.get_assignment(current_user(), assignment_id, Role.INSTRUCTOR)
    member = _member(assignment)
    form = Form(schemas.AssignmentFormSchema.with_rows(assignment.items), _as_typed(assignment, member))
    if form.submitted:
        with form:
            saved = assignments.change_assignment(current_user(), assignment_id, **form.load())
            _confirm(_("The assignment is saved."), saved.notes)
            return redirect(url_for(".index", course_id=assignment.course_id))
    return form.render(
        "homework/assignment_form.html",
        member=member,
        assignment=assignment,
        terms=overview.assignment_progress(current_user(), assignment_id).terms,
        outdated=items.outdated_items(assignment),
        entries=usable_entries(current_user()),
    )


@pages.route("/assignments/<int:assignment_id>/extensions", methods=["GET", "POST"])
def extend(assignment_id: int) -> ResponseReturnValue:
    students = extensions.students_of(current_user(), assignment_id, Window(per_page=STUDENTS_SUGGESTED))
    terms = overview.assignment_progress(current_user(), assignment_id).terms
    form = Form(schemas.NewExtensionSchema(), _extension_as_typed(terms.assignment, students.items))
    if form.submitted:
        with form:
            grant = form.load()
            grant["login"] = _login_meant(grant["login"], students.items)
            extension, notes = extensions.grant_extension(current_user(), assignment_id, **grant)
            _confirm(_("The extension for %(name)s is saved.", name=extension.student.name), notes)
            theirs = terms_by_student(terms.assignment, [extension.user_id])[extension.user_id]
            if theirs.has_opened and not theirs.is_open:
                flash(
                    _("It is still closed to them. Give a later due time or closing to reopen it."), "warning"
                )
            return redirect(url_for(".extend", assignment_id=assignment_id))
    return form.render(
        "homework/extensions.html",
        member=_member(terms.assignment),
        terms=terms,
        students=students.items,
        page=extensions.list_extensions(current_user(), assignment_id, Window.requested()),
    )


@pages.post("/extensions/<int:extension_id>/withdraw")
def withdraw(extension_id: int) -> ResponseReturnValue:
    extension = extensions.withdraw_extension(current_user(), extension_id)
    flash(_("The extension for %(name)s is withdrawn.", name=extension.student.name))
    return redirect(url_for(".extend", assignment_id=extension.assignment_id))


@pages.route("/assignments/<int:assignment_id>/papers", methods=["GET", "POST"])
def print_papers(assignment_id: int) -> ResponseReturnValue:
    window, section = Window.requested(), schemas.requested_section()
    if request.method == "POST":
        papers.prepare_papers(current_user(), assignment_id, window, section)
        return redirect(current_url())
    assignment = assignments.get_assignment(current_user(), assignment_id)
    return render_template(
        "homework/papers.html",
        page=papers.list_papers(current_user(), assignment_id, window, section),
        member=_member(assignment),
        assignment=assignment,
        section=section,
        sections=sections_of(assignment.course_id),
        shows_keys=request.args.get("print") == "keys",
        review_of=lambda exercise, shows_key: Review(exercise, [], shows_key),
    )


@pages.route("/courses/<int:course_id>/copy", methods=["GET", "POST"])
def copy(course_id: int) -> ResponseReturnValue:
    member = require_member(current_user(), course_id, Role.INSTRUCTOR)
    require_course_creator(current_user())
    form = Form(schemas.NewTermSchema(), {"title": _("%(title)s (new term)", title=member.course.title)})
    if form.submitted:
        with form:
            copied, notes = new_term.copy_course(current_user(), course_id, **form.load())
            _confirm(_("The course is copied. Check the dates, and publish the drafts."), notes)
            return redirect(url_for(".index", course_id=copied.course_id))
    first_day = new_term.first_day(current_user(), course_id)
    return form.render("homework/new_term.html", member=member, first_day=first_day)


def _member(assignment: Assignment) -> Member:
    return require_member(current_user(), assignment.course_id)


def _confirm(message: str, notes: Sequence[Text]) -> None:
    flash(message)
    for note in notes:
        flash(say(note), "warning")


def _login_meant(typed: str, students: Sequence[Member]) -> str:
    """A whole name will do, if it is one student's alone and is nobody's login."""
    words = normalised_heading(typed)
    if any(each.user.login == normalised_login(typed) for each in students):
        return typed
    named = [each.user.login for each in students if normalised_heading(each.user.name) == words]
    return named[0] if words and len(named) == 1 else typed


def _extension_as_typed(assignment: Assignment, students: Sequence[Member]) -> dict[str, Any]:
    """A new extension replaces the old, so the form starts from the one that the student has."""
    login = request.args.get("login", "")
    chosen = [each.user_id for each in students if each.user.login == login]
    extension = terms_by_student(assignment, chosen)[chosen[0]].extension if chosen else None
    if extension is None:
        return {"login": login}
    clock = Clock(_member(assignment).course.time_zone)
    return {
        "login": login,
        "due_at": clock.shown(extension.due_at),
        "closes_at": clock.shown(extension.closes_at),
        "extra_attempts": extension.extra_attempts or None,
        "reason": extension.reason,
    }


def _as_typed(assignment: Assignment, member: Member) -> dict[str, Any]:
    clock = Clock(member.course.time_zone)
    values: dict[str, Any] = schemas.SettingsSchema().dump(assignment) | {"points": items.USUAL_POINTS}
    values |= {name: clock.shown(getattr(assignment, name)) for name in assignments.DATES}
    for item in assignment.items:
        values |= {f"position-{item.id}": item.position, f"points-{item.id}": float(item.points)}
    return {name: f"{value:.10g}" if isinstance(value, float) else value for name, value in values.items()}
