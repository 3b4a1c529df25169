"""The bank's list, a problem's page, and problem files."""

from dataclasses import replace

from flask import Blueprint, Response, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from marshmallow import Schema

from app.accounts.sessions import current_user
from app.bank import editing, service, sharing, transfer
from app.bank.history import history
from app.bank.preview import Sample, preview
from app.bank.rows import given_rows, leaf_rows, result_rows
from app.bank.schemas import ColleagueSchema, EntryChangeSchema, FilterSchema
from app.bank.thumbnails import thumbnail
from app.bank.topics import by_topic
from app.language import phrase
from app.problems import generate
from app.web.downloads import download
from app.web.errors import Refused
from app.web.forms import Form, load_action
from app.web.i18n import current_language
from app.web.i18n import gettext as _
from app.web.paging import Window, requested_filters
from app.web.uploads import takes_sheet

TOML = "application/toml"
VERSIONS_SHOWN = 50
# Enough that the bundled bank and an instructor's own share a page, and no topic is split.
PROBLEMS_SHOWN = 400

_NO_FILE = phrase("Choose a file.")

pages = Blueprint("bank", __name__, url_prefix="/bank")
for helper in (by_topic, given_rows, leaf_rows, result_rows):
    pages.add_app_template_global(helper)


@pages.get("")
def index() -> ResponseReturnValue:
    wanted = requested_filters(FilterSchema)
    window = Window.requested()
    if "per_page" not in request.args:
        window = replace(window, per_page=PROBLEMS_SHOWN)
    page = window.of(service.matching(current_user(), **wanted))
    return render_template("bank/index.html", page=page, **wanted)


@pages.route("/problems/<slug>", methods=["GET", "POST"])
def show(slug: str) -> ResponseReturnValue:
    entry = service.visible_entry(current_user(), slug)
    form = Form(ColleagueSchema())
    if form.submitted:
        with form:
            sharing.share(current_user(), slug, **form.load())
            flash(_("The problem is shared."))
            return redirect(url_for(".show", slug=slug))
    return form.render(
        "bank/problem.html",
        entry=entry,
        preview=preview(current_user(), entry.problem, current_language()),
        edits=history(entry)[:VERSIONS_SHOWN],
        colleagues=sharing.shared_with(current_user(), entry),
    )


@pages.get("/problems/<slug>/thumbnail")
def show_thumbnail(slug: str) -> ResponseReturnValue:
    return thumbnail(service.visible_entry(current_user(), slug), request.args.get("version"))


@pages.get("/problems/<slug>/sample")
def sample(slug: str) -> ResponseReturnValue:
    """One variant, for a quick look from the assignment form."""
    entry = service.visible_entry(current_user(), slug)
    shown = Sample(generate(entry.problem, 0), current_language())
    return render_template("bank/sample.html", entry=entry, sample=shown)


@pages.post("/problems/<slug>/copies")
def copy(slug: str) -> ResponseReturnValue:
    entry = editing.copy(current_user(), slug)
    flash(_("This copy is yours to edit."))
    return redirect(url_for(".edit", slug=entry.slug))


@pages.post("/problems/<slug>/settings")
def change(slug: str) -> ResponseReturnValue:
    editing.change(current_user(), slug, **load_action(EntryChangeSchema()))
    return redirect(url_for(".show", slug=slug))


@pages.post("/problems/<slug>/shares/<int:user_id>/end")
def unshare(slug: str, user_id: int) -> ResponseReturnValue:
    sharing.unshare(current_user(), slug, user_id)
    return redirect(url_for(".show", slug=slug))


@pages.get("/problems/<slug>/export")
def export_one(slug: str) -> ResponseReturnValue:
    return problem_file(transfer.export_entry(current_user(), slug), slug)


@pages.get("/export")
def export() -> ResponseReturnValue:
    return problem_file(transfer.export_matching(current_user(), **requested_filters(FilterSchema)))


@pages.route("/import", methods=["GET", "POST"])
@takes_sheet
def import_file() -> ResponseReturnValue:
    service.require_author(current_user())
    form, imported = Form(Schema()), None
    if form.submitted:
        with form:
            if not (file := request.files.get("file")):
                raise Refused(_NO_FILE, field="file")
            imported = transfer.import_file(current_user(), file.read())
    return form.render("bank/import.html", imported=imported)


def problem_file(text: str, name: str = "problems") -> Response:
    return download(f"{name}.toml", [text.encode()], TOML)
