"""What the lab's scripts ask of the solver. These are the pages' own, and no public interface."""

import gzip
import json
from typing import Any

from flask import Blueprint, Response, make_response, request
from marshmallow import Schema

from app.accounts.sessions import signed_in_user
from app.errors import InputError
from app.lab import schemas, service, synthesis
from app.lab.access import check_open
from app.lab.pasted_points import in_page_words, read_points
from app.lab.playback import Json
from app.lab.request_data import read_file, read_json
from app.lab.streaming import stream
from app.validation import load
from app.web.errors import status_of
from app.web.forms import csrf
from app.web.i18n import current_language

routes = Blueprint("lab_data", __name__, url_prefix="/lab")


@routes.errorhandler(InputError)
def refuse(error: InputError) -> Response:
    answer = error.as_json(current_language())
    if request.endpoint == "lab_data.synthesize":
        answer["error"]["message"] = in_page_words(answer["error"]["message"], current_language())
    return make_response(answer, status_of(error))


@routes.post("/cycle")
def cycle() -> Response:
    answer = service.cycle(
        signed_in_user(), **_body(schemas.CycleRequestSchema()), language=current_language()
    )
    response = Response(json.dumps(answer, separators=(",", ":")), mimetype="application/json")
    if request.accept_encodings["gzip"]:
        response.set_data(gzip.compress(response.get_data(), compresslevel=1))
        response.content_encoding = "gzip"
    return response


@routes.post("/sketch")
def sketch() -> Json:
    return service.sketch(signed_in_user(), **_body(schemas.SketchRequestSchema()))


@routes.post("/sketch-file")
def sketch_file() -> Json:
    """The body is a file that `linkwork solve` takes, with one mechanism."""
    check_open(signed_in_user())
    return service.sketch(signed_in_user(), read_file(request.get_data()))


@routes.post("/newton-raphson")
def newton_raphson() -> Json:
    return service.newton_raphson(signed_in_user(), **_body(schemas.NewtonRequestSchema()))


@routes.post("/pasted-points")
def pasted_points() -> Json:
    check_open(signed_in_user())
    body = _body(schemas.PastedSchema())
    return {"points": read_points(body["text"], body["type"], current_language())}


@routes.post("/synthesize")
def synthesize() -> Response:
    return stream(synthesis.synthesize(signed_in_user(), _body(schemas.TaskSchema())))


# These change nothing, and so need no token. They are POST because a mechanism can be long.
for view in (cycle, sketch, sketch_file, newton_raphson, pasted_points):
    csrf.exempt(view)


def _body(schema: Schema) -> Any:
    return load(schema, read_json(request.get_data()))
