from flask import Response, request
from marshmallow import Schema

from app.accounts.sessions import signed_in_user
from app.lab import library, schemas, service, synthesis
from app.lab.access import check_open
from app.lab.playback import Json
from app.lab.streaming import JSON_LINES, stream
from app.web.api import ApiBlueprint, ErrorSchema
from app.web.paging import Page, Window

routes = ApiBlueprint("lab", __name__)

_REFUSALS: dict[int, type[Schema]] = {403: ErrorSchema, 503: ErrorSchema}


@routes.operation(
    "POST", "/solve", body=schemas.MechanismSchema, returns=schemas.AssembliesSchema, also=_REFUSALS
)
def solve(body: Json) -> Json:
    """Every assembly of a mechanism, as `linkwork solve` gives them."""
    return service.solve(signed_in_user(), body)


@routes.operation(
    "POST", "/sweep", body=schemas.SweepRequestSchema, returns=schemas.SweepSchema, also=_REFUSALS
)
def sweep(body: Json) -> Json:
    """One whole cycle from the given input, with a list in place of each value of an assembly."""
    return service.sweep(signed_in_user(), **body)


@routes.operation(
    "POST", "/flywheel", body=schemas.FlywheelRequestSchema, returns=schemas.FlywheelSchema, also=_REFUSALS
)
def flywheel(body: Json) -> Json:
    """The inertia that holds a loaded mechanism's crank to a fluctuation of speed."""
    return service.flywheel(signed_in_user(), **body)


@routes.operation(
    "POST", "/newton-raphson", body=schemas.NewtonRequestSchema, returns=schemas.NewtonSchema, also=_REFUSALS
)
def newton_raphson(body: Json) -> Json:
    """The iterations of a four-bar's position, from guesses for A and B."""
    return service.newton_raphson(signed_in_user(), **body)


@routes.operation(
    "POST",
    "/synthesize",
    body=schemas.TaskSchema,
    returns=schemas.SolutionsSchema,
    also=_REFUSALS | {429: ErrorSchema},
)
def synthesize(body: Json) -> Json | Response:
    """Four-bars that meet precision points, best first.

    With `Accept: application/x-ndjson`, lines of `{"progress": share}` come before the answer or error.
    """
    lines = synthesis.synthesize(signed_in_user(), body)
    if request.accept_mimetypes.best == JSON_LINES:
        return stream(lines)
    return list(lines)[-1]


@routes.operation("GET", "/lab/library", lists=schemas.LibraryEntrySchema, also={403: ErrorSchema})
def list_library() -> Page[library.Entry]:
    """The lab's bundled mechanisms."""
    check_open(signed_in_user())
    return Window.requested().of_list(list(library.entries().values()))
