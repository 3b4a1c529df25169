"""Starting a term, copying and deleting, moving dates, and the record of scores that moved."""

from flask import redirect, render_template, url_for
from flask.typing import ResponseReturnValue
from marshmallow import Schema

from app.accounts.sessions import current_user
from app.courses.models import Role
from app.courses.service import require_course_creator, require_member
from app.homework import schemas, term_schemas
from app.homework.kept_models import ScoreChange
from app.homework.service import assignments, course_home, new_term, score_changes, starter_term
from app.homework.staff_views import MovingForm, confirm, own_member, pages
from app.problems import bundled_problems
from app.web.forms import Form
from app.web.i18n import current_language
from app.web.i18n import gettext as _
from app.web.paging import Page, Window


@pages.app_template_global()
def score_changes_of(course_id: int) -> Page[ScoreChange]:
    return score_changes.list_score_changes(current_user(), course_id, Window.requested())


@pages.route("/courses/<int:course_id>/starter-term", methods=["GET", "POST"])
def starter(course_id: int) -> ResponseReturnValue:
    member = require_member(current_user(), course_id, Role.INSTRUCTOR)
    form = Form(term_schemas.StarterTermSchema())
    if form.submitted:
        with form:
            starts_on = form.load()["starts_on"]
            _made, notes = starter_term.start_term(current_user(), course_id, starts_on, current_language())
            confirm(
                _("The term is set. Each assignment opens by itself, and all of it can be changed."), notes
            )
            return redirect(url_for(".index", course_id=course_id))
    return form.render(
        "homework/starter_term.html", member=member, plan=starter_term.plan(), bank=bundled_problems()
    )


@pages.route("/courses/<int:course_id>/copy", methods=["GET", "POST"])
def copy(course_id: int) -> ResponseReturnValue:
    member = require_member(current_user(), course_id, Role.INSTRUCTOR)
    require_course_creator(current_user())
    form = Form(schemas.NewTermSchema(), {"title": _("%(title)s (new term)", title=member.course.title)})
    if form.submitted:
        with form:
            copied, notes = new_term.copy_course(current_user(), course_id, **form.load())
            confirm(_("The course is copied. Check the dates, and publish the drafts."), notes)
            return redirect(url_for(".index", course_id=copied.course_id))
    first_day = new_term.first_day(current_user(), course_id)
    return form.render("homework/new_term.html", member=member, first_day=first_day)


@pages.route("/courses/<int:course_id>/shift-dates", methods=["GET", "POST"])
def shift(course_id: int) -> ResponseReturnValue:
    member = require_member(current_user(), course_id, Role.INSTRUCTOR)
    lines = course_home.course_lines(current_user(), course_id, Window(per_page=term_schemas.MOST_SHIFTED))
    dated = [each for each in lines.items if any(dates.given for dates in each.assignment.all_dates)]
    to_come = [each.assignment.id for each in dated if each.status in ("draft", "scheduled", "open")]
    form = MovingForm(term_schemas.ShiftSchema(), {"days": 7, "assignment_ids": to_come})
    if form.submitted:
        with form:
            _moved, notes = new_term.shift_dates(current_user(), course_id, **form.load())
            confirm(_("The dates are shifted."), notes)
            return redirect(url_for(".index", course_id=course_id))
    return form.render("homework/shift_dates.html", member=member, lines=dated)


@pages.post("/assignments/<int:assignment_id>/copies")
def duplicate(assignment_id: int) -> ResponseReturnValue:
    made = new_term.duplicate(current_user(), assignment_id, current_language())
    confirm(_("This is the copy. It is a draft until you publish it."))
    return redirect(url_for(".settings", assignment_id=made.id))


@pages.route("/assignments/<int:assignment_id>/delete", methods=["GET", "POST"])
def delete(assignment_id: int) -> ResponseReturnValue:
    assignment = assignments.get_assignment(current_user(), assignment_id, Role.INSTRUCTOR)
    member, form = own_member(assignment), Form(Schema())
    if form.submitted:
        with form:
            assignments.delete_assignment(current_user(), assignment_id)
            confirm(_("The assignment is deleted."))
            return redirect(url_for(".index", course_id=member.course_id))
    has_work = assignments.has_work(assignment)
    return form.render("homework/delete.html", member=member, assignment=assignment, has_work=has_work)


@pages.get("/score-changes/<int:change_id>")
def score_change(change_id: int) -> ResponseReturnValue:
    change = score_changes.get_score_change(current_user(), change_id)
    page = score_changes.list_moves(current_user(), change_id, Window.requested())
    return render_template(
        "homework/score_change.html", member=own_member(change.assignment), change=change, page=page
    )
