"""The page on which an exercise is answered."""

import secrets

from flask import Blueprint, flash, redirect, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _

from app.accounts.sessions import current_user
from app.courses.service import require_member
from app.homework.models import Exercise
from app.homework.review import Review
from app.homework.schemas import AnswerFormSchema
from app.homework.service import exercises, submissions
from app.problems import diagnosis_title
from app.web.forms import Form

ATTEMPTS_SHOWN = 20

pages = Blueprint("exercises", __name__)
pages.add_app_template_global(diagnosis_title)


@pages.get("/items/<int:item_id>")
def open_item(item_id: int) -> ResponseReturnValue:
    return redirect(url_for(".show", exercise_id=exercises.open_item(current_user(), item_id).id))


@pages.route("/exercises/<int:exercise_id>", methods=["GET", "POST"])
def show(exercise_id: int) -> ResponseReturnValue:
    exercise = exercises.get_exercise(current_user(), exercise_id)
    form = Form(AnswerFormSchema())
    if form.submitted:
        with form:
            receipt = submissions.submit(current_user(), exercise_id, _typed(exercise), **form.load())
            if not receipt.is_new:
                flash(_("These answers were already graded, so no further attempt was used."))
            return redirect(url_for(".show", exercise_id=exercise_id))
    review = Review(exercise, submissions.latest_submissions(exercise, ATTEMPTS_SHOWN), exercise.is_released)
    return form.render(
        "homework/exercise.html",
        member=require_member(current_user(), exercise.item.assignment.course_id) if exercise.item else None,
        review=review,
        answers=_typed(exercise) if request.form else review.last_answers,
        idempotency_key=secrets.token_urlsafe(16),
    )


def _typed(exercise: Exercise) -> dict[str, str]:
    return {field.name: request.form.get(field.name, "") for field in exercise.variant.fields}
