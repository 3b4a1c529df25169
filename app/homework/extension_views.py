"""Extensions on one assignment, and a student's standing extra time."""

from collections.abc import Sequence
from typing import Any

from flask import redirect, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.courses.models import Member, Role
from app.courses.people import list_members
from app.courses.service import require_member
from app.homework import schemas
from app.homework.local_times import Clock
from app.homework.models import Assignment
from app.homework.service import extensions, sittings
from app.homework.service.permissions import get_terms, terms_by_student
from app.homework.service.score_changes import ScoresWouldMove
from app.homework.staff_views import (
    STUDENTS_SUGGESTED,
    MovingForm,
    confirm,
    login_meant,
    own_member,
    pages,
    preview_page,
)
from app.homework.term_schemas import ExtraTimeFormSchema
from app.web.forms import Form
from app.web.i18n import gettext as _
from app.web.i18n import ngettext
from app.web.paging import Window


@pages.route("/assignments/<int:assignment_id>/extensions", methods=["GET", "POST"])
def extend(assignment_id: int) -> ResponseReturnValue:
    students = extensions.students_of(current_user(), assignment_id, Window(per_page=STUDENTS_SUGGESTED))
    terms = get_terms(current_user(), assignment_id)
    form = MovingForm(schemas.ExtensionFormSchema(), _as_typed(terms.assignment, students.items))
    if form.submitted:
        with form:
            grant = form.load()
            if login := grant.pop("login", None):
                grant["logins"].append(login_meant(login, students.items))
            granted, notes = extensions.grant_extensions(current_user(), assignment_id, **grant)
            saved = ngettext("%(num)d extension is saved.", "%(num)d extensions are saved.", len(granted))
            one = _("The extension for %(name)s is saved.", name=granted[0].student.name)
            confirm(saved if granted[1:] else one, notes)
            return redirect(url_for(".extend", assignment_id=assignment_id))
    return form.render(
        "homework/extensions.html",
        member=own_member(terms.assignment),
        terms=terms,
        students=students.items,
        page=extensions.list_extensions(current_user(), assignment_id, Window.requested()),
    )


@pages.post("/extensions/<int:extension_id>/withdraw")
def withdraw(extension_id: int) -> ResponseReturnValue:
    try:
        extension = extensions.withdraw_extension(current_user(), extension_id, request.form.get("_seen", ""))
    except ScoresWouldMove as preview:
        assignment = get_terms(current_user(), preview.moves[0].assignment_id).assignment
        return preview_page(preview, own_member(assignment), url_for(".extend", assignment_id=assignment.id))
    confirm(_("The extension for %(name)s is withdrawn.", name=extension.student.name))
    return redirect(url_for(".extend", assignment_id=extension.assignment_id))


@pages.route("/courses/<int:course_id>/extra-time", methods=["GET", "POST"])
def extra_time(course_id: int) -> ResponseReturnValue:
    students = list_members(current_user(), course_id, Window(per_page=STUDENTS_SUGGESTED), role=Role.STUDENT)
    form = Form(ExtraTimeFormSchema())
    if form.submitted:
        require_member(current_user(), course_id, Role.INSTRUCTOR)
        with form:
            typed = form.load()
            student = extensions.student_named(course_id, login_meant(typed["login"], students.items))
            sittings.set_extra_time(current_user(), course_id, student.id, typed["factor"])
            confirm(_("The time for %(name)s is saved.", name=student.user.name))
            return redirect(url_for(".extra_time", course_id=course_id))
    return form.render(
        "homework/extra_time.html",
        member=require_member(current_user(), course_id),
        students=students.items,
        page=sittings.list_extra_time(current_user(), course_id, Window.requested()),
    )


def _as_typed(assignment: Assignment, students: Sequence[Member]) -> dict[str, Any]:
    """A new extension replaces the old, so the form starts from the one that the student has."""
    login = request.args.get("login", "")
    chosen = [each.user_id for each in students if each.user.login == login]
    extension = terms_by_student(assignment, chosen)[chosen[0]].extension if chosen else None
    if extension is None:
        return {"login": login}
    clock = Clock(own_member(assignment).course.time_zone)
    return {
        "login": login,
        "due_at": clock.shown(extension.due_at),
        "closes_at": clock.shown(extension.closes_at),
        "extra_attempts": extension.extra_attempts or None,
        "extra_minutes": extension.extra_minutes or None,
        "reason": extension.reason,
    }
