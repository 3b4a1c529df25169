"""The editor. Its form posts to its own address to be previewed, rearranged, tried or saved."""

from collections.abc import Callable
from itertools import count

from flask import flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from marshmallow import Schema

from app.accounts.sessions import current_user
from app.bank import editing, service
from app.bank.editor_boxes import SETTINGS, boxes_of, fix_givens
from app.bank.editor_form import EditorForm
from app.bank.editor_parts import Boxes, rearrange
from app.bank.history import problem_at
from app.bank.models import BankEntry
from app.bank.preview import preview
from app.bank.starters import is_bundled_text, proposed, starter, starting_entries
from app.bank.trial_views import trial_page
from app.bank.views import pages
from app.errors import InputError
from app.language import phrase
from app.problems import SKILLS, Problem
from app.problems.pictures import MOST_PICTURES, address_of, rewritten
from app.web.errors import Conflict, Refused
from app.web.forms import Form
from app.web.i18n import current_language, say
from app.web.i18n import gettext as _
from app.web.uploads import takes_sheet

_BAD_FILE = phrase("The file {reason}.")


@pages.route("/new", methods=["GET", "POST"])
@takes_sheet
def new() -> ResponseReturnValue:
    """`?family=four-bar&given.L1=6` begins with that given fixed, and `definition` with that JSON."""
    service.require_author(current_user())
    if definition := request.form.get("definition") or request.args.get("definition"):
        base = proposed(definition)
    elif "family" in request.args:
        base = starter(request.args["family"], request.args.get("like"))
    else:
        return render_template("bank/families.html", entries=starting_entries())
    boxes = boxes_of(base, current_language())
    boxes["definition"] = request.form.get("definition", "")
    givens = {key[len("given.") :]: text for key, text in request.args.items() if key.startswith("given.")}
    fix_givens(boxes, base.family, givens, current_language())
    strays = [name for name in givens if name not in base.family.parameters_by_name]
    if strays and not request.form:
        flash(_("This family has no given named %(names)s.", names=", ".join(strays)[:200]), "warning")
    return _editor(base, boxes, lambda problem: editing.create(current_user(), problem, slug_from_title=True))


@pages.route("/problems/<slug>/edit", methods=["GET", "POST"])
@takes_sheet
def edit(slug: str) -> ResponseReturnValue:
    """`?version=2.1` begins from that earlier version."""
    entry = service.own_entry(current_user(), slug)
    # What has no box comes from the version that was opened, whatever has been saved since.
    opened = request.form.get("opened") or request.args.get("version", entry.version)
    base = problem_at(entry, opened)
    boxes = boxes_of(base, current_language())
    boxes.update({"based_on": entry.version, "opened": opened})
    based_on = request.form.get("based_on", "")
    return _editor(base, boxes, lambda problem: editing.edit(current_user(), slug, problem, based_on), entry)


def _editor(
    base: Problem, boxes: Boxes, save: Callable[[Problem], BankEntry], entry: BankEntry | None = None
) -> ResponseReturnValue:
    form = Form(Schema(), boxes)
    if "title.en" not in form.values:  # A proposal was posted, and no box yet.
        form.values = boxes
    action = form.values.get("action", "") if form.submitted else ""
    changed = rearrange(form.values, action)
    try:
        changed, refused_file = _take_picture(form.values) or changed, {}
    except InputError as error:
        refused_file = {"picture": _BAD_FILE.format(reason=error.message)}
    typed = EditorForm(base, form.values, current_language(), is_bundled_text if entry else lambda text: True)
    form.errors, shown = typed.errors | refused_file, None
    # The script asks for rearranged boxes first, and for the slower preview after them.
    if typed.problem and not form.errors and "_boxes_only" not in form.values:
        with form:
            shown = preview(current_user(), typed.problem, current_language())
            if action == "try":
                return trial_page(typed.problem)
            if action == "save":
                return _saved(save(typed.problem), any(typed.typed.untranslated.values()))
    elif action in ("try", "save"):
        form.status = Refused.status
    is_stale = form.status == Conflict.status
    if entry and is_stale:
        form.values["based_on"] = entry.version  # Now that the author has been told, they may save over it.
    return form.render(
        "bank/editor.html",
        entry=entry,
        base=base,
        editor=typed,
        units=typed.units.choices,
        settings=SETTINGS,
        skills=[(name, say(title)) for name, title in SKILLS.items()],
        most_pictures=MOST_PICTURES,
        is_stale=is_stale,
        preview=shown,
        changed=changed,
        refused=action in ("try", "save"),
    )


def _take_picture(boxes: Boxes) -> str:
    """From now until it is saved, an uploaded picture travels in a hidden box. Returns its key."""
    if not (file := request.files.get("picture")):
        return ""
    address = address_of(rewritten(file.read()))
    name = next(name for number in count(1) if (name := f"picture-{number}") not in boxes.getlist("pictures"))
    boxes.add("pictures", name)
    boxes[f"pictures.{name}.data"] = address
    return f"pictures.{name}"


def _saved(entry: BankEntry, lost_a_translation: bool) -> ResponseReturnValue:
    flash(_("Saved as version %(version)s.", version=entry.version), "success")
    if lost_a_translation:
        flash(_("What you rewrote in one language now shows in both, until you translate it."), "warning")
    return redirect(url_for(".show", slug=entry.slug))
