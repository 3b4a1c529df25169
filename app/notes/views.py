"""The page on which a note is written, and a course's Notes tab."""

from flask import Blueprint, flash, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from app import problems
from app.accounts.sessions import current_user
from app.courses.service import require_member
from app.homework.service.permissions import get_access
from app.notes import service
from app.notes.schemas import LONGEST_NOTE, NewNoteSchema, NoteChangeSchema
from app.web.forms import Form
from app.web.i18n import current_language
from app.web.i18n import gettext as _
from app.web.paging import Window

pages = Blueprint("notes", __name__)
pages.add_app_template_global(service.recent_replies)
pages.context_processor(lambda: {"longest_note": LONGEST_NOTE})


@pages.route("/exercises/<int:exercise_id>/notes", methods=["GET", "POST"])
def write(exercise_id: int) -> ResponseReturnValue:
    exercise = get_access(current_user(), exercise_id).exercise
    form = Form(NewNoteSchema())
    if form.submitted:
        with form:
            service.send_note(current_user(), exercise_id, **form.load())
            flash(_("Your note is sent. Any reply will appear on this page."), "success")
            return redirect(url_for(".write", exercise_id=exercise_id))
    return form.render(
        "notes/write.html",
        exercise=exercise,
        courses=service.recipients(current_user(), exercise),
        page=service.list_own_notes(current_user(), exercise_id, Window.requested()),
    )


@pages.get("/courses/<int:course_id>/notes")
def index(course_id: int) -> ResponseReturnValue:
    page = service.list_notes(current_user(), course_id, Window.requested())
    return render_template("notes/index.html", member=require_member(current_user(), course_id), page=page)


@pages.route("/notes/<int:note_id>", methods=["GET", "POST"])
def show(note_id: int) -> ResponseReturnValue:
    note = service.get_note(current_user(), note_id)
    form = Form(NoteChangeSchema(), {"reply": note.reply})
    if form.submitted:
        with form:
            service.change_note(current_user(), note_id, **{"reply": ""} | form.load())
            flash(_("The note is saved."))
            return redirect(url_for(".index", course_id=note.course_id))
    variant, language = note.exercise.variant, current_language()
    return form.render(
        "notes/show.html",
        member=require_member(current_user(), note.course_id),
        note=note,
        answers=service.answers_before(note),
        sheet=problems.worksheet(variant, language, released=True),
        key=problems.written_key(variant, language),
    )
