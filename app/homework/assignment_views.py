"""The Assignments tab of a course."""

from datetime import datetime
from typing import Any

from babel.dates import format_datetime
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.bank.service import usable_entries
from app.courses.models import Member, Role
from app.courses.service import require_member, sections_of
from app.homework import schemas
from app.homework.agenda import due_next
from app.homework.dates import DATES
from app.homework.extension_views import extend as extend
from app.homework.extension_views import withdraw as withdraw
from app.homework.local_times import Clock
from app.homework.models import Assignment
from app.homework.review import Review
from app.homework.schemas import AssignmentFormSchema, usual_counts
from app.homework.service import assignments, course_home, items, overview, papers, unsent
from app.homework.service.permissions import get_terms, terms_by_student
from app.homework.service.settings import section_box
from app.homework.staff_views import MovingForm, confirm, own_member
from app.homework.staff_views import pages as pages
from app.homework.term_views import copy as copy
from app.web.forms import Form
from app.web.i18n import current_language
from app.web.i18n import gettext as _
from app.web.paging import Window
from app.web.security import current_url

pages.add_app_template_global(due_next)
pages.add_app_template_global(section_box)

_NEW = {"state": "open", "mode": "homework", "counts": "", "solutions": "after-closing"}


@pages.app_template_filter()
def deadline(time: datetime, zone: str, seconds: bool = False) -> str:
    """Writes a time with its weekday and its zone, since a reader may be elsewhere."""
    local = time.astimezone(Clock(zone).zone)
    name = local.tzname() or ""
    written = format_datetime(local, "EEEE d MMM y, HH:mm" + ":ss" * seconds, locale=current_language())
    return f"{written}\N{NO-BREAK SPACE}{name if name.isalpha() else 'UTC' + name.replace('-', '−')}"


@pages.app_template_filter()
def brief_deadline(time: datetime, zone: str) -> str:
    """Writes a time for a table, which names the zone once."""
    return format_datetime(time.astimezone(Clock(zone).zone), "EEE d MMM, HH:mm", locale=current_language())


@pages.get("/courses/<int:course_id>/assignments")
def index(course_id: int) -> ResponseReturnValue:
    member = require_member(current_user(), course_id)
    if member.is_staff:
        lines = course_home.course_lines(current_user(), course_id, Window.requested())
        return render_template("homework/course_home.html", member=member, page=lines)
    page = overview.course_progress(current_user(), course_id, Window.requested())
    return render_template("homework/assignments.html", member=member, page=page)


@pages.get("/assignments/<int:assignment_id>")
def show(assignment_id: int) -> ResponseReturnValue:
    unsent.hand_in_own(current_user().id)
    progress = overview.assignment_progress(current_user(), assignment_id)
    member = own_member(progress.terms.assignment)
    kept = (
        unsent.list_not_counted(current_user(), assignment_id, Window.requested())
        if member.is_staff
        else None
    )
    return render_template("homework/assignment.html", member=member, progress=progress, kept=kept)


@pages.route("/courses/<int:course_id>/assignments/new", methods=["GET", "POST"])
def new(course_id: int) -> ResponseReturnValue:
    member = require_member(current_user(), course_id, Role.INSTRUCTOR)
    sections = sections_of(course_id)
    form = Form(
        AssignmentFormSchema.with_rows([], sections),
        _NEW | {"attempt_limit": "3", "points": "10", "lab_withholds": True},
    )
    if form.submitted:
        with form:
            saved = assignments.create_assignment(current_user(), course_id, **form.load())
            confirm(_("The assignment is saved."), saved.notes)
            return redirect(url_for(".index", course_id=course_id))
    return form.render(
        "homework/assignment_form.html",
        member=member,
        sections=sections,
        entries=usable_entries(current_user()),
    )


@pages.route("/assignments/<int:assignment_id>/settings", methods=["GET", "POST"])
def settings(assignment_id: int) -> ResponseReturnValue:
    assignment = assignments.get_assignment(current_user(), assignment_id, Role.INSTRUCTOR)
    member = own_member(assignment)
    sections = sorted({*sections_of(assignment.course_id), *assignment.section_dates})
    form = MovingForm(
        AssignmentFormSchema.with_rows(assignment.items, sections), _as_typed(assignment, member)
    )
    if form.submitted:
        with form:
            saved = assignments.change_assignment(current_user(), assignment_id, **form.load())
            confirm(_("The assignment is saved."), saved.notes)
            return redirect(url_for(".index", course_id=assignment.course_id))
    return form.render(
        "homework/assignment_form.html",
        member=member,
        assignment=assignment,
        terms=get_terms(current_user(), assignment_id),
        sections=sections,
        outdated=items.outdated_items(assignment),
        entries=usable_entries(current_user()),
    )


@pages.route("/assignments/<int:assignment_id>/papers", methods=["GET", "POST"])
def print_papers(assignment_id: int) -> ResponseReturnValue:
    window, section = Window.requested(), schemas.requested_section()
    if request.method == "POST":
        papers.prepare_papers(current_user(), assignment_id, window, section)
        return redirect(current_url())
    assignment = assignments.get_assignment(current_user(), assignment_id)
    page = papers.list_papers(current_user(), assignment_id, window, section)
    terms = terms_by_student(assignment, (paper.member.user_id for paper in page.items))
    return render_template(
        "homework/papers.html",
        page=page,
        member=own_member(assignment),
        assignment=assignment,
        section=section,
        sections=sections_of(assignment.course_id),
        shows_keys=request.args.get("print") == "keys",
        terms_by_student=terms,
        review_of=lambda exercise, shows_key: Review(exercise, [], shows_key),
    )


@pages.post("/assignments/<int:assignment_id>/papers/clear")
def clear_papers(assignment_id: int) -> ResponseReturnValue:
    papers.clear_papers(current_user(), assignment_id)
    confirm(_("The variants are discarded. Papers that were printed from them no longer match."))
    return redirect(url_for(".print_papers", assignment_id=assignment_id))


def _as_typed(assignment: Assignment, member: Member) -> dict[str, Any]:
    """The form's first values. What follows from the mode is left empty, so that it goes on following."""
    clock = Clock(member.course.time_zone)
    values: dict[str, Any] = schemas.SettingsSchema(exclude=["section_dates"]).dump(assignment)
    values |= {name: clock.shown(getattr(assignment, name)) for name in DATES} | {
        "points": items.USUAL_POINTS
    }
    if assignment.counts is usual_counts(assignment.mode):
        values["counts"] = ""
    if assignment.is_exam and assignment.closes_at == assignment.due_at:
        values["closes_at"] = ""
    for section, dates in assignment.section_dates.items():
        values |= {section_box(name, section): clock.shown(time) for name, time in dates.given.items()}
    for item in assignment.items:
        values |= {f"position-{item.id}": item.position, f"pool-{item.id}": item.pool}
    values |= {f"points-{first.id}": float(first.points) for first, *_others in assignment.places}
    return {name: f"{value:.10g}" if isinstance(value, float) else value for name, value in values.items()}
