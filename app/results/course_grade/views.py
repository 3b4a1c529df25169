"""A student's Grades tab, the same for the staff, and the pages that set weights and excusals."""

import hashlib

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.courses.models import Role
from app.courses.service import require_member
from app.homework.schemas import requested_section
from app.homework.service.assignments import get_assignment
from app.results.course_grade import excusals, standing, weights, weights_form
from app.results.course_grade.schemas import MOST_CATEGORIES, NewExcusalSchema
from app.results.gradebook import get_gradebook
from app.results.scope import get_member, neighbours
from app.results.views import about, pages
from app.web.forms import Form
from app.web.i18n import gettext as _

own_pages = Blueprint("own_grade", __name__)


@own_pages.get("/courses/<int:course_id>/my-grade")
def index(course_id: int) -> ResponseReturnValue:
    found = standing.own_standing(current_user(), course_id)
    member = require_member(current_user(), course_id)
    return render_template("results/own_grade.html", member=member, standing=found)


@pages.get("/courses/<int:course_id>/results/students/<int:student_id>")
def student_term(course_id: int, student_id: int) -> ResponseReturnValue:
    found = standing.student_standing(current_user(), course_id, student_id)
    around = neighbours(get_member(course_id, student_id), requested_section())
    return render_template("results/student_term.html", **about(course_id), standing=found, around=around)


@pages.route("/courses/<int:course_id>/results/weights", methods=["GET", "POST"])
def course_weights(course_id: int) -> ResponseReturnValue:
    require_member(current_user(), course_id, Role.INSTRUCTOR)
    book, moves, seen = get_gradebook(current_user(), course_id), [], ""
    form = Form(weights_form.schema_of(book.assignments), weights_form.boxes_of(book))
    if form.submitted:
        with form:
            change = weights_form.change_in(form.load(), book.assignments)
            # Consent is to these very weights: an edit after the preview brings another.
            seen = hashlib.blake2b(repr(change).encode(), digest_size=8).hexdigest()
            if request.form.get("seen") != seen:
                moves = weights.preview_weights(current_user(), course_id, change)
            if not moves:
                weights.set_weights(current_user(), course_id, change)
                flash(_("The weights are saved."))
                return redirect(url_for(".gradebook", course_id=course_id))
    return form.render(
        "results/weights.html", **about(course_id), book=book, moves=moves, seen=seen, most=MOST_CATEGORIES
    )


@pages.route("/assignments/<int:assignment_id>/students/<int:student_id>/excusal", methods=["GET", "POST"])
def excusal(assignment_id: int, student_id: int) -> ResponseReturnValue:
    assignment = get_assignment(current_user(), assignment_id, Role.INSTRUCTOR)
    student, form = get_member(assignment.course_id, student_id).user, Form(NewExcusalSchema())
    if form.submitted:
        with form:
            made = excusals.excuse(current_user(), assignment_id, student_id, **form.load())
            flash(_("The assignment is excused.") if made.is_excused else _("The assignment counts again."))
            return redirect(url_for(".student_work", assignment_id=assignment_id, student_id=student_id))
    return form.render(
        "results/excusal.html",
        **about(assignment.course_id),
        assignment=assignment,
        student=student,
        latest=excusals.latest_excusal(assignment_id, student_id),
    )
