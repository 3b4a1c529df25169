"""The page on which an exercise is answered, and its worked solution."""

import secrets
from typing import Any

from flask import Blueprint, flash, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.courses.models import Member
from app.courses.service import require_member
from app.homework import stale_tabs
from app.homework.access import Access, Terms
from app.homework.arrival import note_arrivals
from app.homework.exercise_schemas import AnswerFormSchema
from app.homework.review import Review
from app.homework.scoring import late_penalty
from app.homework.service import exercises, hints, submissions, unsent
from app.homework.service.permissions import get_access
from app.problems import diagnosis_title
from app.web.forms import Form
from app.web.i18n import current_language, say
from app.web.i18n import gettext as _

ATTEMPTS_SHOWN = 20

pages = Blueprint("exercises", __name__)
pages.add_app_template_global(diagnosis_title)
pages.add_app_template_global(late_penalty)
pages.add_app_template_global(unsent.not_counted)
note_arrivals(pages)

_FORM = AnswerFormSchema()


@pages.route("/items/<int:item_id>", methods=["GET", "POST"])
def open_item(item_id: int) -> ResponseReturnValue:
    """Following a link never starts a time limit: that takes the button on the assignment's page."""
    item, terms = exercises.item_terms(current_user(), item_id)
    if request.method == "GET" and terms.awaits_start and not terms.is_released:
        return redirect(url_for("assignments.show", assignment_id=terms.assignment.id))
    return redirect(url_for(".show", exercise_id=exercises.open_under(current_user(), item, terms).id))


@pages.route("/exercises/<int:exercise_id>", methods=["GET", "POST"])
def show(exercise_id: int) -> ResponseReturnValue:
    unsent.hand_in_own(current_user().id)
    form = Form(_FORM)
    if form.submitted:
        with form:
            sent = form.load()
            if sent["only_saves"]:
                unsent.save(current_user(), exercise_id, _typed(), sent["language"], sent["attempts_seen"])
                return _seconds_left(get_access(current_user(), exercise_id))
            if not sent["hint"]:
                return _submit(exercise_id, sent)
            # The page follows at once, with no redirect, so that it keeps what was typed.
            level, step = sent["hint"].split(":", 1)
            hints.take_hint(
                current_user(), exercise_id, step, int(level), _typed(), sent["language"], sent["cost_seen"]
            )
    return _page(form, get_access(current_user(), exercise_id))


@pages.get("/exercises/<int:exercise_id>/solution")
def solution(exercise_id: int) -> ResponseReturnValue:
    worked = exercises.solution(current_user(), exercise_id, current_language())
    access = worked.access
    # A drawn solution is shown over the student's own drawing.
    is_drawn = any(field.declared.drawing for field in access.exercise.variant.fields)
    own = (
        submissions.latest_attempts(access.exercise, access.terms, access.shows_marks, 1) if is_drawn else []
    )
    review = Review(access.exercise, own, shows_key=True)
    return render_template(
        "homework/solution.html", member=_member(worked.access), worked=worked, review=review
    )


def _submit(exercise_id: int, sent: dict[str, Any]) -> ResponseReturnValue:
    receipt = submissions.submit(
        current_user(),
        exercise_id,
        _typed(),
        sent["language"],
        sent["idempotency_key"],
        attempts_seen=sent["attempts_seen"],
    )
    if not receipt.is_new:
        message = _(
            "You already sent these answers as attempt %(number)s, so no further attempt was used.",
            number=receipt.attempt.number,
        )
        flash(message)
    _tell_changes(receipt.access.terms)
    session["answered"] = exercise_id
    return redirect(url_for(".show", exercise_id=exercise_id))


def _page(form: Form, access: Access) -> ResponseReturnValue:
    exercise = access.exercise
    attempts = submissions.latest_attempts(exercise, access.terms, access.shows_marks, ATTEMPTS_SHOWN)
    review = Review(exercise, attempts, access.shows_solution)
    saved = None if request.form else unsent.saved_answers(access)
    answers = _typed() if request.form else saved or review.last_answers
    _tell_changes(access.terms)
    return form.render(
        "homework/exercise.html",
        member=_member(access),
        access=access,
        review=review,
        next_item_id=access.item and exercises.next_item_id(access.item),
        answers=answers,
        is_restored=answers is saved
        and any(text != review.last_answers.get(name, "") for name, text in answers.items()),
        hints=hints.hints_taken(access, answers, current_language()),
        is_just_answered=session.pop("answered", None) == exercise.id,
        hidden={
            "_key": secrets.token_urlsafe(16),
            "_language": current_language(),
            "_attempts": exercise.attempts_used,
            "_hint_cost": float(access.hint_cost),
            **stale_tabs.snapshot(access.terms),
        },
    )


def _seconds_left(access: Access) -> ResponseReturnValue:
    """The reply to a save, from which the page's countdown learns of an extension."""
    terms = access.terms
    return {"seconds": terms and terms.closes_at and (terms.closes_at - terms.at).total_seconds()}


def _typed() -> dict[str, str]:
    """Ticked boxes come as several values of one name."""
    sent = request.form.lists()
    return {name: ",".join(texts) for name, texts in sent if not name.startswith(("_", "csrf_token"))}


def _tell_changes(terms: Terms | None) -> None:
    for change in stale_tabs.changes_since(request.form, terms):
        flash(say(change), "warning")


def _member(access: Access) -> Member | None:
    return require_member(current_user(), access.terms.assignment.course_id) if access.terms else None
