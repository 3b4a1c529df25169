"""Setting assignments."""

from collections.abc import Sequence
from typing import Any

from flask import request
from marshmallow import Schema

from app.accounts.sessions import current_user
from app.homework import schemas
from app.homework.exercise_schemas import PaperSchema, UnsentSchema
from app.homework.kept_models import UnsentAnswers
from app.homework.models import Assignment, Extension
from app.homework.service import assignments, extensions, new_term, overview, papers, unsent
from app.language import Text
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.i18n import current_language
from app.web.paging import Page, Window

routes = ApiBlueprint("homework", __name__)

MOVES_SCORES: dict[int, type[Schema]] = {409: schemas.PreviewSchema}


class Noted:
    """What was saved, with the notes on it."""

    def __init__(self, saved: object, notes: Sequence[Text]) -> None:
        self._saved, self.notes = saved, notes

    def __getattr__(self, name: str) -> Any:
        return getattr(self._saved, name)


@routes.operation("GET", "/courses/<int:course_id>/assignments", lists=schemas.AssignmentSchema)
def list_assignments(course_id: int) -> Page[Assignment]:
    """A course's assignments, the open ones first. Students get only those that have opened."""
    page = overview.course_progress(current_user(), course_id, Window.requested())
    return page.map(lambda progress: progress.terms.assignment)


@routes.operation(
    "POST",
    "/courses/<int:course_id>/assignments",
    body=schemas.NewAssignmentSchema,
    returns=schemas.SavedAssignmentSchema,
    status=201,
)
def create_assignment(course_id: int, body: dict[str, Any]) -> Noted:
    """Set an assignment. Without `opens_at` it is open at once. A time without an offset is the course's."""
    return Noted(*assignments.create_assignment(current_user(), course_id, **body))


@routes.operation("GET", "/assignments/<int:assignment_id>", returns=schemas.AssignmentSchema)
def get_assignment(assignment_id: int) -> Assignment:
    """An assignment's settings and problems."""
    return assignments.get_assignment(current_user(), assignment_id)


@routes.operation(
    "PATCH",
    "/assignments/<int:assignment_id>",
    body=schemas.AssignmentChangeSchema,
    returns=schemas.SavedAssignmentSchema,
    also=MOVES_SCORES,
)
def change_assignment(assignment_id: int, body: dict[str, Any]) -> Noted:
    """Change settings or problems, close or release. Scores already earned follow the new settings."""
    return Noted(*assignments.change_assignment(current_user(), assignment_id, **body))


@routes.operation(
    "DELETE", "/assignments/<int:assignment_id>", returns=schemas.AssignmentSchema, also={409: ErrorSchema}
)
def delete_assignment(assignment_id: int) -> Assignment:
    """Delete an assignment in which no student has work."""
    return assignments.delete_assignment(current_user(), assignment_id)


@routes.operation(
    "POST", "/assignments/<int:assignment_id>/copies", returns=schemas.AssignmentSchema, status=201
)
def duplicate_assignment(assignment_id: int) -> Assignment:
    """Copy an assignment within its course, as a draft."""
    return new_term.duplicate(current_user(), assignment_id, current_language())


@routes.operation("GET", "/assignments/<int:assignment_id>/unsent-answers", lists=UnsentSchema)
def list_unsent_answers(assignment_id: int) -> Page[UnsentAnswers]:
    """What students typed that did not become an attempt, because it was late or unreadable."""
    return unsent.list_not_counted(current_user(), assignment_id, Window.requested())


@routes.operation("GET", "/me/assignments", lists=schemas.ProgressSchema)
def list_own_assignments() -> Page[overview.Progress]:
    """What is due, soonest first, then what is past: with your own dates and your points."""
    return overview.own_progress(current_user(), Window.requested())


@routes.operation("GET", "/assignments/<int:assignment_id>/extensions", lists=schemas.ExtensionSchema)
def list_extensions(assignment_id: int) -> Page[Extension]:
    """The extensions in force, then those that were replaced or withdrawn."""
    return extensions.list_extensions(current_user(), assignment_id, Window.requested())


@routes.operation(
    "POST",
    "/assignments/<int:assignment_id>/extensions",
    body=schemas.NewExtensionSchema,
    returns=schemas.SavedExtensionSchema,
    status=201,
    also=MOVES_SCORES,
)
def grant_extension(assignment_id: int, body: dict[str, Any]) -> Noted:
    """Give one student more time or attempts. It replaces their earlier extension."""
    return Noted(*extensions.grant_extension(current_user(), assignment_id, **body))


@routes.operation(
    "POST",
    "/assignments/<int:assignment_id>/group-extensions",
    body=schemas.NewExtensionsSchema,
    returns=schemas.SavedExtensionsSchema,
    status=201,
    also=MOVES_SCORES,
)
def grant_extensions(assignment_id: int, body: dict[str, Any]) -> dict[str, Any]:
    """Give several students the same extension: all of them, or none."""
    granted, notes = extensions.grant_extensions(current_user(), assignment_id, **body)
    return {"extensions": granted, "notes": notes}


@routes.operation(
    "DELETE",
    "/extensions/<int:extension_id>",
    query=schemas.SeenSchema,
    returns=schemas.ExtensionSchema,
    also=MOVES_SCORES,
)
def withdraw_extension(extension_id: int) -> Extension:
    """End an extension. It stays in the history."""
    return extensions.withdraw_extension(current_user(), extension_id, request.args.get("seen"))


@routes.operation(
    "GET", "/assignments/<int:assignment_id>/papers", query=schemas.SectionSchema, lists=PaperSchema
)
def list_papers(assignment_id: int) -> Page[papers.Paper]:
    """Each student's variants that have been issued, with their keys."""
    return papers.list_papers(current_user(), assignment_id, Window.requested(), schemas.requested_section())


@routes.operation(
    "POST", "/assignments/<int:assignment_id>/papers", query=schemas.SectionSchema, lists=PaperSchema
)
def prepare_papers(assignment_id: int) -> Page[papers.Paper]:
    """Issue the variants that one page of students lacks. Post to `next` for the following page."""
    return papers.prepare_papers(
        current_user(), assignment_id, Window.requested(), schemas.requested_section()
    )


@routes.operation(
    "DELETE",
    "/assignments/<int:assignment_id>/papers",
    returns=schemas.AssignmentSchema,
    also={409: ErrorSchema},
)
def clear_papers(assignment_id: int) -> Assignment:
    """Discard a draft's variants, so that new ones are drawn. Students who have started keep theirs."""
    return papers.clear_papers(current_user(), assignment_id)


@routes.operation(
    "POST",
    "/courses/<int:course_id>/copies",
    body=schemas.NewTermSchema,
    returns=schemas.CopiedCourseSchema,
    status=201,
)
def copy_course(course_id: int, body: dict[str, Any]) -> Noted:
    """Copy the assignments and surveys to a new course, moving the first date to `starts_on`."""
    member, notes = new_term.copy_course(current_user(), course_id, **body)
    return Noted(member.course, notes)
