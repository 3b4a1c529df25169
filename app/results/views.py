"""The Results tab of a course."""

from flask import Blueprint, render_template
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.courses.service import require_member
from app.results import service
from app.web.paging import Window

pages = Blueprint("results", __name__)


@pages.get("/courses/<int:course_id>/results")
def gradebook(course_id: int) -> ResponseReturnValue:
    book = service.gradebook(current_user(), course_id, Window.requested())
    return render_template(
        "results/gradebook.html", member=require_member(current_user(), course_id), book=book
    )


@pages.get("/assignments/<int:assignment_id>/students/<int:student_id>")
def student_work(assignment_id: int, student_id: int) -> ResponseReturnValue:
    work = service.student_work(current_user(), assignment_id, student_id)
    member = require_member(current_user(), work.assignment.course_id)
    return render_template("results/student_work.html", member=member, work=work)
