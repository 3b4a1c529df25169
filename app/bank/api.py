from typing import Any

from flask import Response, request

from app.accounts.sessions import current_user
from app.bank import editing, schemas, service, sharing, transfer
from app.bank.history import Edit, history
from app.bank.models import BankEntry
from app.bank.preview import Preview, preview
from app.bank.starters import starter
from app.bank.thumbnails import SVG, thumbnail
from app.bank.trial import Trial, try_problem
from app.bank.views import TOML, problem_file
from app.problems import builders, families
from app.problems.family import Family
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.i18n import current_language
from app.web.paging import Page, Window
from app.web.security import View
from app.web.uploads import takes_sheet

routes = ApiBlueprint("bank", __name__)

_TOML_BODY = {"required": True, "content": {TOML: {"schema": {"type": "string"}}}}


def _filtered(view: View) -> View:
    decorated: View = routes.arguments(schemas.FilterSchema, location="query", arg_name="wanted")(view)
    return decorated


@routes.operation("GET", "/problems", lists=schemas.BankEntrySchema)
@_filtered
def list_problems(wanted: dict[str, Any]) -> Page[BankEntry]:
    """The problems that you can assign: your own, those shared with you, and the bundled ones."""
    return Window.requested().of(service.matching(current_user(), **wanted))


@routes.operation(
    "POST",
    "/problems",
    body=schemas.DraftSchema,
    returns=schemas.EntryDetailSchema,
    status=201,
    also={409: ErrorSchema},
)
def create_problem(body: dict[str, Any]) -> BankEntry:
    """Add a problem to your bank. Ranges that give too few fair variants are refused."""
    return editing.create(current_user(), **body)


@routes.operation("GET", "/problems/<slug>", returns=schemas.EntryDetailSchema)
def get_problem(slug: str) -> BankEntry:
    """A problem with its latest definition."""
    return service.visible_entry(current_user(), slug)


@routes.operation(
    "PUT",
    "/problems/<slug>",
    body=schemas.EditSchema,
    returns=schemas.EntryDetailSchema,
    also={409: ErrorSchema},
)
def edit_problem(slug: str, body: dict[str, Any]) -> BankEntry:
    """Save the next version of your problem. Nothing already assigned changes."""
    return editing.edit(current_user(), slug, **body)


@routes.operation(
    "PATCH", "/problems/<slug>", body=schemas.EntryChangeSchema, returns=schemas.BankEntrySchema
)
def change_problem(slug: str, body: dict[str, Any]) -> BankEntry:
    """Archive or restore your problem, or share it with every instructor or stop doing so."""
    return editing.change(current_user(), slug, **body)


@routes.operation("POST", "/problems/<slug>/copies", returns=schemas.EntryDetailSchema, status=201)
def copy_problem(slug: str) -> BankEntry:
    """Copy a problem into your bank."""
    return editing.copy(current_user(), slug)


@routes.operation("GET", "/problems/<slug>/versions", lists=schemas.ProblemVersionSchema)
def list_versions(slug: str) -> Page[Edit]:
    """A problem's versions, newest first."""
    return Window.requested().of_list(history(service.visible_entry(current_user(), slug)))


@routes.operation(
    "POST", "/problems/<slug>/shares", body=schemas.ColleagueSchema, returns=schemas.EntryDetailSchema
)
def share_problem(slug: str, body: dict[str, Any]) -> BankEntry:
    """Let another instructor see, assign and copy your problem."""
    return sharing.share(current_user(), slug, **body)


@routes.operation("DELETE", "/problems/<slug>/shares/<int:user_id>", status=204)
def unshare_problem(slug: str, user_id: int) -> None:
    """Stop sharing your problem with an instructor. Their assignments and copies stay."""
    sharing.unshare(current_user(), slug, user_id)


@routes.operation("GET", "/problems/<slug>/file", sends=[TOML])
def export_problem(slug: str) -> Response:
    """One problem as a TOML file."""
    return problem_file(transfer.export_entry(current_user(), slug), slug)


@routes.operation("GET", "/problems/<slug>/thumbnail", sends=[SVG])
def get_thumbnail(slug: str) -> Response:
    """A small picture of a problem."""
    return thumbnail(service.visible_entry(current_user(), slug), request.args.get("version"))


@routes.operation("GET", "/problem-file", sends=[TOML])
@_filtered
def export_problems(wanted: dict[str, Any]) -> Response:
    """The problems that the same filter lists, as a TOML file."""
    return problem_file(transfer.export_matching(current_user(), **wanted))


@routes.operation("POST", "/problem-file", returns=schemas.ImportedProblemsSchema)
@routes.doc(requestBody=_TOML_BODY)  # type: ignore[untyped-decorator]
@takes_sheet
def import_problems() -> transfer.Imported:
    """Import the TOML file that is the body, all or nothing. Importing it again changes nothing."""
    return transfer.import_file(current_user(), request.get_data())


@routes.operation("GET", "/problem-families", lists=schemas.FamilySchema)
def list_families() -> Page[Family]:
    """Each family's givens and fields, and a definition to start from."""
    service.require_author(current_user())
    return Window.requested().of_list([*families().values(), *(starter(name).family for name in builders())])


@routes.operation("POST", "/problem-previews", body=schemas.DraftSchema, returns=schemas.ProblemPreviewSchema)
def preview_problem(body: dict[str, Any]) -> Preview:
    """The fairness check of a definition, and sample variants with their keys. Saves nothing."""
    return preview(current_user(), body["problem"], current_language())


@routes.operation("POST", "/problem-trials", body=schemas.NewTrialSchema, returns=schemas.TrialSchema)
def try_as_student(body: dict[str, Any]) -> Trial:
    """Grade answers to one variant of a definition, with hints and the solution. Records nothing."""
    return try_problem(current_user(), language=current_language(), **body)
