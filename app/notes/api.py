from typing import Any

from app.accounts.sessions import current_user
from app.notes import service
from app.notes.models import Note
from app.notes.schemas import NewNoteSchema, NoteChangeSchema, NoteSchema, NoteWithKeySchema
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.paging import Page, Window

routes = ApiBlueprint("notes", __name__)


@routes.operation(
    "POST",
    "/exercises/<int:exercise_id>/notes",
    body=NewNoteSchema,
    returns=NoteSchema,
    status=201,
    also={409: ErrorSchema, 429: ErrorSchema},
)
def send_note(exercise_id: int, body: dict[str, Any]) -> Note:
    """Tell the course's staff that something is wrong with your exercise. It carries your name."""
    return service.send_note(current_user(), exercise_id, **body)


@routes.operation("GET", "/exercises/<int:exercise_id>/notes", lists=NoteSchema)
def list_own_notes(exercise_id: int) -> Page[Note]:
    """Your notes about an exercise, with their replies."""
    return service.list_own_notes(current_user(), exercise_id, Window.requested())


@routes.operation("GET", "/courses/<int:course_id>/notes", lists=NoteSchema)
def list_notes(course_id: int) -> Page[Note]:
    """A course's notes, the unresolved ones first."""
    return service.list_notes(current_user(), course_id, Window.requested())


@routes.operation("GET", "/notes/<int:note_id>", returns=NoteWithKeySchema)
def get_note(note_id: int) -> Note:
    """A note with its exercise's givens and key, for staff."""
    return service.get_note(current_user(), note_id)


@routes.operation("PATCH", "/notes/<int:note_id>", body=NoteChangeSchema, returns=NoteSchema)
def change_note(note_id: int, body: dict[str, Any]) -> Note:
    """Resolve or reopen a note, with a reply that its author can read."""
    return service.change_note(current_user(), note_id, **body)
