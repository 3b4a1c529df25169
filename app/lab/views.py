"""The lab's pages."""

import json
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from itertools import groupby
from types import MappingProxyType
from typing import Any
from urllib.parse import urlencode

from flask import Blueprint, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import generate_csrf

from app.accounts.models import User
from app.accounts.sessions import signed_in_user
from app.bank.service import can_author
from app.errors import InputError
from app.homework.access import Access
from app.homework.service.lab_access import withheld_exercises
from app.homework.service.submissions import latest_attempts
from app.lab import library, service
from app.lab.access import LabClosed, Withheld, check_not_own, check_open, is_open_to
from app.lab.exercises import lab_state
from app.lab.limits import MOST_LINKS, MOST_POINTS, read_bounded
from app.lab.pasted_points import COLUMNS
from app.lab.playback import Json
from app.lab.posing import posings
from app.lab.proposals import propose
from app.lab.request_data import read_json
from app.lab.saving import get_saved
from app.lab.schemas import CycleRequestSchema, ProposingSchema
from app.lab.script_strings import BUILD_STRINGS, FORCE_STRINGS, script_strings
from app.lab.skeleton import COLOURS
from app.lab.thumbnails import thumbnail
from app.language import Text
from app.problems.symbols import plain
from app.solver import BARKER_TYPES, DEFECTS, MOST_PRECISION_POINTS
from app.solver.synthesis.tasks import MOST_POSES
from app.validation import load
from app.web.downloads import sheet_download
from app.web.errors import Forbidden
from app.web.i18n import current_language, say
from app.web.models import LARGEST_ID

pages = Blueprint("lab", __name__, url_prefix="/lab")

# Finding the assembly again would be a seventh of a finished exercise's page.
_given_state = lru_cache(maxsize=512)(lab_state)


@pages.before_request
def refuse_while_closed() -> None:
    check_open(signed_in_user())


@pages.errorhandler(LabClosed)
def closed(error: LabClosed) -> ResponseReturnValue:
    return render_template("lab/closed.html", message=error.message), error.status


@pages.get("")
def explore() -> ResponseReturnValue:
    """The script reads the rest of the address. The entry is what it falls back on."""
    user = signed_in_user()
    entry = library.entry(request.args.get("entry") or _usual_entry())
    is_entry = "entry" in request.args or "mechanism" not in request.args
    data = _script_data(
        FORCE_STRINGS,
        entry=entry.slug if is_entry else None,
        mechanism=entry.mechanism,
        branch=entry.branch,
        view=entry.view,
        firstCycle=_first_cycle(entry),
        withholds=bool(user and withheld_exercises(user)),
    )
    return render_template(
        "lab/explore.html", entry=entry if is_entry else None, data=data, is_author=user and can_author(user)
    )


@pages.get("/build")
def build() -> ResponseReturnValue:
    """`saved`, or else `mechanism` and `branch`, name what it opens with."""
    user, opened, fault = signed_in_user(), None, None
    try:
        opened = _opened(user)
    except InputError as error:
        fault = say(error.message)
    data = _script_data(
        BUILD_STRINGS,
        opened=opened,
        fault=fault,
        owner=user and user.id,
        csrf=generate_csrf(),
        colours=COLOURS,
        mostLinks=MOST_LINKS,
        mostPoints=MOST_POINTS,
    )
    return render_template("lab/build.html", data=data, has_account=user, is_author=user and can_author(user))


@pages.get("/library")
def browse() -> ResponseReturnValue:
    groups = groupby(library.entries().values(), lambda entry: entry.group)
    return render_template("lab/library.html", groups=groups, thumbnail=thumbnail)


@pages.get("/synthesis")
def synthesis() -> ResponseReturnValue:
    task = request.args["task"] if request.args.get("task") in COLUMNS else "path"
    data = _script_data(
        task=task,
        columns=COLUMNS[task],
        mostPoints=MOST_POSES if task == "motion" else MOST_PRECISION_POINTS,
        defects={code: say(sentence) for code, sentence in DEFECTS.items()},
        csrf=generate_csrf(),
    )
    return render_template("lab/synthesis.html", task=task, data=data)


@pages.get("/help/<any(using, conventions, methods):topic>")
def help_page(topic: str) -> ResponseReturnValue:
    return render_template(f"lab/help/{topic}.html", barker_types=BARKER_TYPES)


@pages.get("/cycle.csv")
def cycle_sheet() -> ResponseReturnValue:
    rows = service.cycle_sheet(signed_in_user(), *_addressed(), current_language())
    return sheet_download("cycle", rows, "csv")


@pages.get("/problem")
def pose_problem() -> ResponseReturnValue:
    """Leads to the bank's editor, with givens for the mechanism in the address."""
    if not ((user := signed_in_user()) and can_author(user)):
        raise Forbidden
    mechanism, branch = _addressed()
    draw = load(ProposingSchema(only=["draw"]), {"draw": request.args.get("draw")})["draw"]
    proposal = propose(user, mechanism, branch, draw)
    definition = proposal.definition and json.dumps(proposal.definition)
    choices = [
        (family.title, f"{url_for('bank.new', family=family.name)}&{urlencode(_as_query(givens))}")
        for family, givens in posings(read_bounded(mechanism), branch)
    ]
    return render_template(
        "lab/problem.html", choices=choices, proposal=proposal, definition=definition, draw=draw, plain=plain
    )


@pages.app_template_global()
def lab_address(access: Access) -> str | None:
    """Where a finished exercise opens, unless its figure is no mechanism that the lab can move."""
    if not access.is_finished or not is_open_to(signed_in_user()):
        return None
    variant = access.exercise.variant
    if variant.problem.family.design:
        latest = latest_attempts(access.exercise, access.terms, shows_marks=False, most=1)
        answers = {name: reading.value for attempt in latest for name, reading in attempt.readings.items()}
        state = lab_state(variant, answers)
    else:
        state = _given_state(variant)
    return f"{url_for('lab.explore')}?{urlencode(state)}" if state else None


def _addressed() -> tuple[object, str | None]:
    """The mechanism and the branch that the address names."""
    return read_json(request.args.get("mechanism", "")), request.args.get("branch")


def _opened(user: User | None) -> Json | None:
    if "mechanism" in request.args:
        return service.sketch(user, *_addressed())
    if not (user and "saved" in request.args):
        return None
    saved = get_saved(user, min(max(request.args.get("saved", 0, type=int), 0), LARGEST_ID))
    sketch = saved.sketch or service.sketch(user, saved.mechanism, saved.branch)["sketch"]
    return {"id": saved.id, "name": saved.name, "sketch": sketch}


def _usual_entry() -> str:
    """The first entry that is not withheld, so that the lab never opens on a refusal."""
    for slug in (library.FIRST_ENTRY, *library.entries()):
        with suppress(Withheld):
            check_not_own(signed_in_user(), read_bounded(library.entry(slug).mechanism))
            return slug
    return library.FIRST_ENTRY


def _first_cycle(entry: library.Entry) -> Json | None:
    """Saves the script a request. Given none, it asks, and then says what went wrong."""
    try:
        mechanism, branch = _addressed() if "mechanism" in request.args else (entry.mechanism, entry.branch)
        asked = load(CycleRequestSchema(), {"mechanism": mechanism, "branch": branch, "nudge": True})
        return service.cycle(signed_in_user(), **asked, language=current_language())
    except InputError:
        return None


def _as_query(givens: Mapping[str, float | str]) -> dict[str, str]:
    return {
        f"given.{name}": value if isinstance(value, str) else f"{value:.10g}"
        for name, value in givens.items()
    }


def _script_data(strings: Mapping[str, Text] = MappingProxyType({}), **own: Any) -> str:
    """Written here, since a template's tojson would sort a link's points out of their order."""
    urls = {
        "cycle": url_for("lab_data.cycle"),
        "newton": url_for("lab_data.newton_raphson"),
        "pasted": url_for("lab_data.pasted_points"),
        "synthesize": url_for("lab_data.synthesize"),
        "sketch": url_for("lab_data.sketch"),
        "file": url_for("lab_data.sketch_file"),
        "save": url_for("linkages.save"),
        "explore": url_for("lab.explore"),
    }
    barker = [{"code": each.code, "grashof": each.grashof, "name": say(each.name)} for each in BARKER_TYPES]
    data = {"urls": urls, "barker": barker, "csrf": "", **script_strings(strings), **own}
    return json.dumps(data, separators=(",", ":"))
