"""The Export page, and filling a gradebook file."""

from flask import request
from flask.typing import ResponseReturnValue
from marshmallow import Schema

from app.accounts.sessions import current_user
from app.homework.schemas import requested_section
from app.results.exports.filling import Filling, prepare_filling
from app.results.exports.schemas import FillingFormSchema
from app.results.exports.table import SHEET_RULE, export_grades
from app.results.views import about, pages
from app.web.downloads import SheetKind
from app.web.forms import Form
from app.web.uploads import takes_sheet, uploaded


@pages.get(f"/courses/<int:course_id>/{SHEET_RULE}")
def download_grades(course_id: int, kind: SheetKind) -> ResponseReturnValue:
    return export_grades(current_user(), course_id, kind, requested_section())


@pages.route("/courses/<int:course_id>/results/export", methods=["GET", "POST"])
@takes_sheet
def export(course_id: int) -> ResponseReturnValue:
    context, form = about(course_id), Form(Schema())
    # Reading the file changes nothing, so its columns are also shown again when the language is switched.
    if form.submitted or "upload" in request.form:
        with form:
            return _choose_columns(prepare_filling(current_user(), course_id, uploaded()), context)
    return form.render("results/export.html", **context)


def _choose_columns(filling: Filling, context: dict[str, object]) -> ResponseReturnValue:
    form = Form(FillingFormSchema.with_rows(source.key for source in filling.sources))
    if "upload" not in request.form:
        form.values.update({f"column.{choice.source}": choice.number for choice in filling.suggested})
    elif form.submitted:
        with form:
            return filling.download(**form.load())
    return form.render("results/filling.html", **context, filling=filling)
