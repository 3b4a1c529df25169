"""The editor. Its form posts to its own address to be previewed, tried or saved."""

from collections.abc import Callable

from flask import flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from marshmallow import Schema

from app.accounts.sessions import current_user
from app.bank import editing, service
from app.bank.editor_boxes import SETTINGS, Boxes, boxes_of, fix_givens
from app.bank.editor_form import EditorForm
from app.bank.editor_units import EditorUnits
from app.bank.history import problem_at
from app.bank.models import BankEntry
from app.bank.preview import preview
from app.bank.starters import starter
from app.bank.trial_views import trial_page
from app.problems import Problem, families
from app.web.errors import Conflict, Refused
from app.web.forms import Form
from app.web.i18n import current_language
from app.web.i18n import gettext as _


def new() -> ResponseReturnValue:
    """`?family=four-bar&given.L1=6` begins with that given fixed."""
    service.require_author(current_user())
    if "family" not in request.args:
        return render_template("bank/families.html", families=families().values())
    base = starter(request.args["family"])
    boxes = boxes_of(base, current_language())
    givens = {key[len("given.") :]: text for key, text in request.args.items() if key.startswith("given.")}
    fix_givens(boxes, base.family, givens, current_language())
    strays = [name for name in givens if name not in base.family.parameters_by_name]
    if strays and not request.form:
        flash(_("This family has no given named %(names)s.", names=", ".join(strays)[:200]), "warning")
    return _editor(base, boxes, lambda problem: editing.create(current_user(), problem, slug_from_title=True))


def edit(slug: str) -> ResponseReturnValue:
    """`?version=2.1` begins from that earlier version."""
    entry = service.own_entry(current_user(), slug)
    base = problem_at(entry, request.args.get("version", entry.version))
    boxes = boxes_of(base, current_language())
    boxes["based_on"] = entry.version
    based_on = request.form.get("based_on", "")
    return _editor(base, boxes, lambda problem: editing.edit(current_user(), slug, problem, based_on), entry)


def _editor(
    base: Problem, boxes: Boxes, save: Callable[[Problem], BankEntry], entry: BankEntry | None = None
) -> ResponseReturnValue:
    form = Form(Schema(), boxes)
    action = form.values.get("action") if form.submitted else None
    typed = EditorForm(base, form.values, current_language())
    form.errors, shown = typed.errors, None
    if typed.problem:
        with form:
            shown = preview(current_user(), typed.problem, current_language())
            if action == "try":
                return trial_page(typed.problem)
            if action == "save":
                saved = save(typed.problem)
                flash(_("Saved as version %(version)s.", version=saved.version), "success")
                return redirect(url_for(".show", slug=saved.slug))
    elif action:
        form.status = Refused.status
    is_stale = form.status == Conflict.status
    if entry and is_stale:
        form.values["based_on"] = entry.version  # Now that the author has been told, they may save over it.
    return form.render(
        "bank/editor.html",
        entry=entry,
        family=base.family,
        units=EditorUnits(base, form.values),
        settings=SETTINGS,
        is_stale=is_stale,
        preview=shown,
        refused=bool(action),
    )
