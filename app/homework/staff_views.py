"""What the staff's pages of assignments share."""

from collections.abc import Sequence
from typing import Any

from flask import Blueprint, flash, render_template, request
from flask.typing import ResponseReturnValue

from app.accounts.logins import normalised_login
from app.accounts.sessions import current_user
from app.courses.models import Member
from app.courses.service import require_member
from app.homework.models import Assignment
from app.homework.service.score_changes import ScoresWouldMove
from app.language import Text
from app.sheets.sheet import normalised_heading
from app.web.forms import Form, typed_fields
from app.web.i18n import ngettext, say

# The box for a login suggests this many, and takes any other.
STUDENTS_SUGGESTED = 2000
NOTES_SHOWN = 8

pages = Blueprint("assignments", __name__)


class MovingForm(Form):
    """A form whose change may move scores. It then shows who moves, and is sent again from there."""

    preview: ScoresWouldMove | None = None

    def load(self) -> Any:
        return super().load() | {"seen": request.form.get("_seen", "")}

    def __exit__(self, kind: object, error: BaseException | None, trace: Any) -> bool:
        if isinstance(error, ScoresWouldMove):
            self.preview = error
            return True
        return super().__exit__(kind, error, trace)

    def render(self, template: str, **context: Any) -> ResponseReturnValue:
        if self.preview:
            return preview_page(self.preview, context["member"])
        return super().render(template, **context)


def preview_page(preview: ScoresWouldMove, member: Member, back: str | None = None) -> ResponseReturnValue:
    """Without `back`, the way back is to the form as it was typed."""
    typed = [(name, value) for name, value in typed_fields() if name != "_seen"]
    return render_template("homework/preview.html", member=member, preview=preview, typed=typed, back=back)


def own_member(assignment: Assignment) -> Member:
    return require_member(current_user(), assignment.course_id)


def confirm(message: str, notes: Sequence[Text] = ()) -> None:
    """The notes travel in a cookie, which a class's worth of them would overflow."""
    flash(message)
    for note in notes[:NOTES_SHOWN]:
        flash(say(note), "warning")
    if more := len(notes[NOTES_SHOWN:]):
        flash(
            ngettext("There is %(num)d more like these.", "There are %(num)d more like these.", more),
            "warning",
        )


def login_meant(typed: str, students: Sequence[Member]) -> str:
    """A whole name will do, if it is one student's alone and is nobody's login."""
    words = normalised_heading(typed)
    if any(each.user.login == normalised_login(typed) for each in students):
        return typed
    named = [each.user.login for each in students if normalised_heading(each.user.name) == words]
    return named[0] if words and len(named) == 1 else typed
