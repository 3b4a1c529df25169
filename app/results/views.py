"""The Results tab of a course: the gradebook, statistics, and one student's work."""

from collections import Counter
from typing import Any

from flask import Blueprint, flash, redirect, render_template, request
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.bank.rows import Row, result_rows
from app.courses.models import STAFF
from app.courses.service import require_member, sections_of
from app.homework.schemas import requested_section
from app.homework.service.assignments import get_assignment
from app.problems import Problem, diagnosis_title
from app.results import attention, comments, statistics, work
from app.results.gradebook import get_gradebook
from app.results.mistakes import example_among, who_made
from app.results.regrading.service import unfinished_regrades
from app.results.schemas import LONGEST_COMMENT, GradebookFilterSchema, NewCommentSchema
from app.results.scope import get_item, neighbours
from app.web.forms import Form
from app.web.i18n import gettext as _
from app.web.i18n import hundredths
from app.web.paging import Window, requested_filters
from app.web.security import current_url

FLAGGED_SHOWN = 6

pages = Blueprint("results", __name__)
pages.add_app_template_global(comments.own_comment)


@pages.get("/courses/<int:course_id>/results")
def gradebook(course_id: int) -> ResponseReturnValue:
    book, query = get_gradebook(current_user(), course_id), requested_filters(GradebookFilterSchema)
    figures = book.figures(query.get("section"))
    rows = book.page(Window.requested(), **query, figures=figures)
    return render_template(
        "results/gradebook.html", **about(course_id), book=book, rows=rows, query=query, figures=figures
    )


@pages.get("/courses/<int:course_id>/results/problems")
def problems(course_id: int) -> ResponseReturnValue:
    found = statistics.course_statistics(current_user(), course_id, requested_section())
    return render_template("results/problems.html", **about(course_id), problems=found)


@pages.get("/assignments/<int:assignment_id>/results")
def assignment_results(assignment_id: int) -> ResponseReturnValue:
    user, section = current_user(), requested_section()
    assignment = get_assignment(user, assignment_id, *STAFF)
    return render_template(
        "results/assignment.html",
        **about(assignment.course_id),
        assignment=assignment,
        problems=statistics.assignment_statistics(user, assignment_id, section),
        flagged={
            trouble: attention.needing_attention(
                user, assignment_id, trouble, Window(1, FLAGGED_SHOWN), section
            )
            for trouble in attention.TROUBLES
        },
        stuck_after=attention.attempts_until_stuck(assignment),
    )


@pages.get("/items/<int:item_id>/mistakes/<code>")
def mistake(item_id: int, code: str) -> ResponseReturnValue:
    item = get_item(current_user(), item_id, *STAFF)
    makers = who_made(current_user(), item_id, code, requested_section())
    number = request.args.get("example", 0, type=int)
    return render_template(
        "results/mistake.html",
        **about(item.assignment.course_id),
        item=item,
        name=diagnosis_title(code),
        count=len(makers),
        example=example_among(makers, code, number),
        number=number,
        by_field=Counter(field for maker in makers for field in maker.fields),
        page=Window.requested().of_list(makers),
    )


@pages.get(f"/assignments/<int:assignment_id>/{attention.TROUBLE_RULE}")
def flagged(assignment_id: int, trouble: attention.Trouble) -> ResponseReturnValue:
    assignment = get_assignment(current_user(), assignment_id, *STAFF)
    found = attention.needing_attention(
        current_user(), assignment_id, trouble, Window.requested(), requested_section()
    )
    return render_template(
        "results/flagged.html",
        **about(assignment.course_id),
        assignment=assignment,
        trouble=trouble,
        found=found,
    )


@pages.route("/assignments/<int:assignment_id>/students/<int:student_id>", methods=["GET", "POST"])
def student_work(assignment_id: int, student_id: int) -> ResponseReturnValue:
    found = work.student_work(current_user(), assignment_id, student_id)
    form = Form(NewCommentSchema(), {"text": found.comment.text if found.comment else ""})
    if form.submitted:
        with form:
            comments.set_comment(current_user(), assignment_id, student_id, **form.load())
            flash(_("The comment is saved."))
            return redirect(current_url())
    return form.render(
        "results/student_work.html",
        around=neighbours(found.member, requested_section()),
        longest_comment=LONGEST_COMMENT,
        **about(found.assignment.course_id),
        work=found,
        drawn_attempt=request.args.get("attempt", type=int),
    )


@pages.app_template_global()
def asked_rows(problem: Problem) -> dict[str, list[Row]]:
    """By the title of their branch."""
    groups = result_rows(problem.family).items()
    asked = {title: [row for row in rows if row.name in problem.asked] for title, rows in groups}
    return {title: rows for title, rows in asked.items() if rows}


@pages.app_template_filter()
def correlation(value: float) -> str:
    return hundredths(value)


def about(course_id: int) -> dict[str, Any]:
    """What every page of the tab needs."""
    return {
        "member": require_member(current_user(), course_id, *STAFF),
        "unfinished": unfinished_regrades(current_user(), course_id),
        "sections": sections_of(course_id),
        "section": requested_section(),
    }
