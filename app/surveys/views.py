"""The Surveys tab: the list, and a survey's own page, on which it is answered, opened and closed."""

from flask import Blueprint, flash, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.courses.models import Member
from app.courses.service import require_member
from app.surveys.models import State, Survey
from app.surveys.questionnaire import LONGEST_ANSWER, RATING_LABELS
from app.surveys.service import imports, responses, surveys, turnout
from app.web.forms import Form
from app.web.i18n import gettext as _
from app.web.paging import Window

pages = Blueprint("surveys", __name__)
pages.context_processor(lambda: {"rating_labels": RATING_LABELS})


@pages.get("/courses/<int:course_id>/surveys")
def index(course_id: int) -> ResponseReturnValue:
    page = turnout.list_surveys(current_user(), course_id, Window.requested())
    return render_template("surveys/index.html", member=require_member(current_user(), course_id), page=page)


@pages.route("/surveys/<int:survey_id>", methods=["GET", "POST"])
def show(survey_id: int) -> ResponseReturnValue:
    survey = surveys.get_survey(current_user(), survey_id)
    member = require_member(current_user(), survey.course_id)
    form = Form(responses.answers_schema(survey.questionnaire))
    if form.submitted:
        with form:
            responses.respond(current_user(), survey_id, form.load(), request.form.get("revision", type=int))
            flash(_("Thank you. Your response is saved."), "success")
            return redirect(url_for(".index", course_id=survey.course_id))
    return form.render(
        "surveys/manage.html" if member.is_staff else "surveys/answer.html",
        member=member,
        survey=survey,
        turnout=turnout.turnout_of(current_user(), survey),
        imports=imports.list_imports(current_user(), survey_id) if member.is_instructor else (),
        longest_answer=LONGEST_ANSWER,
    )


@pages.post("/surveys/<int:survey_id>/open")
def open_survey(survey_id: int) -> ResponseReturnValue:
    surveys.open_survey(current_user(), survey_id)
    flash(_("The survey is open to your students."))
    return redirect(url_for(".show", survey_id=survey_id))


@pages.post("/surveys/<int:survey_id>/close")
def close_survey(survey_id: int) -> ResponseReturnValue:
    is_final = surveys.close_survey(current_user(), survey_id).state is State.FINAL
    return redirect(url_for(".results" if is_final else ".show", survey_id=survey_id))


@pages.post("/surveys/<int:survey_id>/delete")
def delete(survey_id: int) -> ResponseReturnValue:
    survey = surveys.delete_survey(current_user(), survey_id)
    flash(_("The survey is deleted."))
    return redirect(url_for(".index", course_id=survey.course_id))


@pages.app_template_global()
def surveys_waiting(member: Member) -> list[Survey]:
    invited = turnout.invitations(member)
    return [
        each
        for each in invited
        if each.assignment_id and turnout.has_finished(current_user(), each.assignment_id)
    ]


@pages.app_template_global()
def surveys_after(assignment_id: int, member: Member) -> list[Survey]:
    """An assignment that no waiting survey follows costs no query of its own."""
    waiting = g.setdefault("survey_invitations", {})
    if member.id not in waiting:
        waiting[member.id] = turnout.invitations(member)
    following = [survey for survey in waiting[member.id] if survey.assignment_id == assignment_id]
    return following if following and turnout.has_finished(current_user(), assignment_id) else []
