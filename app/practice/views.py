"""The Practice page, and the buttons that practice adds to an exercise."""

from collections import defaultdict
from collections.abc import Sequence

from flask import Blueprint, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.bank.models import BankEntry
from app.homework.access import Access, Coursework, PracticeAccess
from app.homework.service.permissions import coursework_of
from app.practice import service, skills
from app.practice.schemas import NewPracticeSchema
from app.problems import SKILLS
from app.web.forms import load_action
from app.web.paging import Window

RECENT_SHOWN = 5

pages = Blueprint("practice", __name__)


@pages.app_template_global()
def offers_practice(access: Access) -> bool:
    """For homework this looks at the one exercise, to spare its page the queries. Starting checks all."""
    coursework = access.coursework if isinstance(access, PracticeAccess) else Coursework([access])
    return not coursework.practice_refusal(access.exercise.revision.entry_id)


@pages.get("/practice")
def index() -> ResponseReturnValue:
    coursework = coursework_of(current_user().id)
    profile = skills.profile(current_user(), coursework)
    return render_template(
        "practice/index.html",
        profile=profile,
        catalogue={} if coursework.exam_pause else _by_skill([*profile.offered, *profile.paused]),
        pause=coursework.exam_pause,
        recent=service.list_practice(current_user(), coursework, Window(per_page=RECENT_SHOWN)).items,
    )


@pages.post("/practice/new")
def start() -> ResponseReturnValue:
    return _to(service.start(current_user(), load_action(NewPracticeSchema())["problem"]))


@pages.post("/exercises/<int:exercise_id>/practice")
def start_like(exercise_id: int) -> ResponseReturnValue:
    return _to(service.start_like(current_user(), exercise_id))


@pages.post("/exercises/<int:exercise_id>/give-up")
def give_up(exercise_id: int) -> ResponseReturnValue:
    service.give_up(current_user(), exercise_id)
    return redirect(url_for("exercises.solution", exercise_id=exercise_id))


def _by_skill(entries: Sequence[BankEntry]) -> dict[str, list[BankEntry]]:
    """Files each problem under the last of its skills that a course reaches."""
    catalogue = defaultdict(list)
    for entry in entries:
        catalogue[max(entry.problem.skills, key=list(SKILLS).index)].append(entry)
    return dict(catalogue)


def _to(access: Access) -> ResponseReturnValue:
    return redirect(url_for("exercises.show", exercise_id=access.exercise.id))
