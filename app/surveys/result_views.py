"""A survey's results, their exports and comparison, and importing more."""

from flask import flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from marshmallow import Schema

from app.accounts.sessions import current_user
from app.courses.models import Role
from app.courses.service import require_member
from app.surveys.exports import EXPORT_RULE, Table, export
from app.surveys.models import Survey
from app.surveys.result_schemas import SourceSchema
from app.surveys.service import imports, surveys
from app.surveys.service.results import Results, compare, get_results
from app.surveys.service.turnout import turnout_of
from app.surveys.usability import STUDY, published_mean
from app.surveys.views import pages
from app.validation import load
from app.web.downloads import SheetKind
from app.web.forms import Form
from app.web.i18n import gettext as _
from app.web.i18n import hundredths
from app.web.uploads import takes_sheet, uploaded

COMMENTS_SHOWN = 200

pages.context_processor(lambda: {"study": STUDY})
pages.add_app_template_filter(published_mean)


@pages.get("/surveys/<int:survey_id>/results")
def results(survey_id: int) -> ResponseReturnValue:
    found = _requested_results(survey_id)
    return render_template(
        "surveys/results.html",
        **_about(found.survey),
        results=found,
        turnout=turnout_of(current_user(), found.survey),
        comments_shown=COMMENTS_SHOWN,
    )


@pages.get(f"/surveys/<int:survey_id>/{EXPORT_RULE}")
def export_results(survey_id: int, table: Table, kind: SheetKind) -> ResponseReturnValue:
    return export(_requested_results(survey_id), table, kind)


@pages.get("/surveys/<int:survey_id>/comparison")
def comparison(survey_id: int) -> ResponseReturnValue:
    terms = compare(current_user(), survey_id)
    survey = surveys.get_survey(current_user(), survey_id)
    return render_template("surveys/comparison.html", **_about(survey), terms=terms)


@pages.route("/surveys/<int:survey_id>/import", methods=["GET", "POST"])
@takes_sheet
def import_responses(survey_id: int) -> ResponseReturnValue:
    survey = surveys.get_survey(current_user(), survey_id, Role.INSTRUCTOR)
    form = Form(Schema())
    if form.submitted:
        with form:
            imports.import_responses(current_user(), survey_id, uploaded())
            flash(_("The responses are imported."))
            return redirect(url_for(".show", survey_id=survey_id))
    return form.render("surveys/import.html", **_about(survey))


@pages.post("/surveys/<int:survey_id>/imports/<int:import_id>/remove")
def remove_import(survey_id: int, import_id: int) -> ResponseReturnValue:
    imports.remove_import(current_user(), survey_id, import_id)
    flash(_("The imported responses are removed."))
    return redirect(url_for(".show", survey_id=survey_id))


@pages.app_template_filter()
def survey_figure(value: float | None) -> str:
    if value is None:
        return str(_("undefined"))
    return hundredths(value)


def _requested_results(survey_id: int) -> Results:
    return get_results(current_user(), survey_id, **load(SourceSchema(), request.args.to_dict()))


def _about(survey: Survey) -> dict[str, object]:
    return {"survey": survey, "member": require_member(current_user(), survey.course_id)}
