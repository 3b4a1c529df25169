"""Writing and changing a survey."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from flask import flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.courses.models import Role
from app.courses.service import require_member
from app.surveys import editor
from app.surveys.models import Survey
from app.surveys.questionnaire import Scoring
from app.surveys.schemas import SurveySettingsSchema
from app.surveys.service import surveys
from app.surveys.usability import usability_survey
from app.surveys.views import pages
from app.web.forms import Form
from app.web.i18n import gettext as _
from app.web.i18n import say


@pages.get("/courses/<int:course_id>/surveys/new")
def choose_start(course_id: int) -> ResponseReturnValue:
    member = require_member(current_user(), course_id, Role.INSTRUCTOR)
    return render_template("surveys/new.html", member=member, earlier=surveys.list_copyable(current_user()))


@pages.route(
    "/courses/<int:course_id>/surveys/new/<any(usability, blank, sus):start>", methods=["GET", "POST"]
)
@pages.route("/courses/<int:course_id>/surveys/new/copy/<int:copy_of>", methods=["GET", "POST"])
def new(course_id: int, start: str = "copy", copy_of: int | None = None) -> ResponseReturnValue:
    require_member(current_user(), course_id, Role.INSTRUCTOR)
    if start in ("blank", "sus"):
        rows = editor.blank_rows(for_sus=start == "sus")
        initial = {"scoring": Scoring.SUS if start == "sus" else Scoring.MEAN}
    else:
        questionnaire = surveys.starting_point(current_user(), copy_of)
        rows = editor.rows_of(questionnaire)
        initial = {"scoring": questionnaire.scoring}
    title = say(usability_survey().title) if start == "usability" else ""

    def save(**settings: Any) -> Survey:
        return surveys.create_survey(current_user(), course_id, **settings)

    return _editor(course_id, initial | {"title": title}, rows, save, _("New survey"))


@pages.route("/surveys/<int:survey_id>/edit", methods=["GET", "POST"])
def edit(survey_id: int) -> ResponseReturnValue:
    survey = surveys.get_survey(current_user(), survey_id, Role.INSTRUCTOR)
    initial = SurveySettingsSchema().dump(survey) | {"scoring": survey.questionnaire.scoring}
    rows = None if surveys.is_locked(survey) else editor.rows_of(survey.questionnaire)

    def save(**settings: Any) -> Survey:
        return surveys.change_survey(current_user(), survey_id, **settings)

    return _editor(survey.course_id, initial | {"points": f"{initial['points']:g}"}, rows, save, survey.title)


def _editor(
    course_id: int,
    initial: dict[str, Any],
    rows: list[editor.Row] | None,
    save: Callable[..., Survey],
    heading: str,
) -> ResponseReturnValue:
    """`rows` is None when the items are locked. Rows that were posted are kept even so, not to lose them."""
    form = Form(SurveySettingsSchema(), initial)
    if "scoring" in request.form:
        rows = editor.posted_rows(request.form)
    focus = None
    if rows is not None and (button := request.form.get("rearrange")):
        focus = editor.rearrange(rows, button)
    elif form.submitted:
        with form:
            settings = {"points": Fraction(0), "assignment_id": None} | form.load()
            survey = save(**settings, **({} if rows is None else {"sections": editor.sections_of(rows)}))
            flash(_("The survey is saved."))
            return redirect(url_for(".show", survey_id=survey.id))
    return form.render(
        "surveys/edit.html",
        member=require_member(current_user(), course_id),
        heading=heading,
        rows=rows,
        focus=focus,
        assignments=surveys.list_assignments(current_user(), course_id),
    )
