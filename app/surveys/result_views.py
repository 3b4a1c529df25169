"""A survey's results, their exports and comparison, and importing more."""

from flask import flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from marshmallow import Schema

from app.accounts.sessions import current_user
from app.courses.models import Role
from app.courses.service import require_member
from app.surveys.exports import EXPORT_RULE, Table, export
from app.surveys.models import Import, Survey
from app.surveys.result_schemas import SourceSchema
from app.surveys.service import imports, surveys
from app.surveys.service.results import Results, compare, get_results
from app.surveys.service.turnout import turnout_of
from app.surveys.sheet_labels import UnclearLabels
from app.surveys.sheet_responses import read_answers
from app.surveys.statistics import clearly_differ
from app.surveys.usability import STUDY, published_mean
from app.surveys.views import pages
from app.web.downloads import SheetKind
from app.web.errors import Refused
from app.web.forms import Form
from app.web.i18n import gettext as _
from app.web.i18n import hundredths, say
from app.web.paging import requested_filters
from app.web.uploads import takes_sheet, uploaded

COMMENTS_SHOWN = 200

pages.context_processor(lambda: {"study": STUDY})
pages.add_app_template_filter(published_mean)
pages.add_app_template_global(clearly_differ)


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
    # A label's box is named by its place, and holds the rating with the words.
    labels = [value for name, value in request.form.items() if name.startswith("label.") and value]
    if form.submitted or "upload" in request.form:
        with form:
            upload = uploaded()
            try:
                if form.submitted:
                    return _imported(imports.import_responses(current_user(), survey_id, upload, labels))
                read_answers(upload.sheet(), survey.questionnaire)  # The language was switched.
            except UnclearLabels as unclear:
                form.status = Refused.status
                return form.render("surveys/labels.html", **_about(survey), unclear=unclear, upload=upload)
    sheets = imports.list_imports(current_user(), survey_id)
    return form.render("surveys/import.html", **_about(survey), imports=sheets)


@pages.post("/surveys/<int:survey_id>/imports/<int:import_id>/remove")
def remove_import(survey_id: int, import_id: int) -> ResponseReturnValue:
    imports.remove_import(current_user(), survey_id, import_id)
    flash(_("The imported responses are removed."))
    return redirect(url_for(".show", survey_id=survey_id))


@pages.app_template_filter()
def survey_figure(value: float | None) -> str:
    return "—" if value is None else hundredths(value)


def _imported(sheet: Import) -> ResponseReturnValue:
    flash(_("The responses are imported. Check below which columns became items."))
    for warning in sheet.warnings:
        flash(say(warning), "warning")
    return redirect(url_for(".show", survey_id=sheet.survey_id))


def _requested_results(survey_id: int) -> Results:
    return get_results(current_user(), survey_id, **requested_filters(SourceSchema))


def _about(survey: Survey) -> dict[str, object]:
    return {"survey": survey, "member": require_member(current_user(), survey.course_id)}
