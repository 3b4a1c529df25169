"""The Assignments tab of a course."""

from flask import Blueprint, flash, redirect, render_template, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from app.accounts.sessions import current_user
from app.bank.service import list_entries
from app.courses.models import Role
from app.courses.service import require_member
from app.homework.schemas import AssignmentFormSchema, NewAssignmentFormSchema
from app.homework.service import assignments, exercises
from app.web.forms import Form
from app.web.paging import Window

pages = Blueprint("assignments", __name__)


@pages.get("/courses/<int:course_id>/assignments")
def index(course_id: int) -> ResponseReturnValue:
    page = assignments.list_assignments(current_user(), course_id, Window.requested())
    items = [item for assignment in page.items for item in assignment.items]
    return render_template(
        "homework/assignments.html",
        member=require_member(current_user(), course_id),
        page=page,
        exercises=exercises.exercises_by_item(current_user(), items),
    )


@pages.route("/courses/<int:course_id>/assignments/new", methods=["GET", "POST"])
def new(course_id: int) -> ResponseReturnValue:
    member = require_member(current_user(), course_id, Role.INSTRUCTOR)
    form = Form(NewAssignmentFormSchema(), {"attempt_limit": 3, "points": 10})
    if form.submitted:
        with form:
            assignments.create_assignment(current_user(), course_id, **form.load())
            flash(_("The assignment is open to your students."))
            return redirect(url_for(".index", course_id=course_id))
    return form.render("homework/new_assignment.html", member=member, entries=list_entries(Window()).items)


@pages.route("/assignments/<int:assignment_id>/settings", methods=["GET", "POST"])
def settings(assignment_id: int) -> ResponseReturnValue:
    assignment = assignments.get_assignment(current_user(), assignment_id, Role.INSTRUCTOR)
    schema = AssignmentFormSchema()
    form = Form(schema, schema.dump(assignment))
    if form.submitted:
        with form:
            assignments.change_assignment(current_user(), assignment_id, **form.load())
            flash(_("The assignment is saved."))
            return redirect(url_for(".index", course_id=assignment.course_id))
    member = require_member(current_user(), assignment.course_id)
    return form.render("homework/assignment_settings.html", member=member, assignment=assignment)
