"""Every error as a page, or under /api as {"error": {"code", "message"}}."""

from flask import Flask, Response, current_app, make_response, render_template
from werkzeug.exceptions import HTTPException

from app.errors import InputError
from app.language import Text
from app.web.errors import NotFound, status_of
from app.web.i18n import current_language
from app.web.security import is_api_request

_MALFORMED = Text("The request could not be read.", "No se pudo leer la solicitud.")
_MESSAGES = {
    404: NotFound().message,
    405: Text("This address does not take that method.", "Esta dirección no admite ese método."),
    413: Text("The request is larger than {limit} kB.", "La solicitud ocupa más de {limit} kB."),
    500: Text(
        "Something failed on the server. Go back and try again.",
        "Algo falló en el servidor. Vuelve atrás e inténtalo de nuevo.",
    ),
}


def init_app(app: Flask) -> None:
    app.register_error_handler(InputError, _show_refusal)
    app.register_error_handler(HTTPException, _show_http_error)


def _show_refusal(error: InputError) -> Response:
    return _response(error, status_of(error))


def _show_http_error(error: HTTPException) -> Response:
    status = error.code or 500
    message = _MESSAGES.get(status, _MALFORMED).format(limit=current_app.config["MAX_CONTENT_LENGTH"] // 1024)
    code = "too-large" if status == 413 else error.name.lower().replace(" ", "-")
    response = _response(InputError(message, code), status)
    response.headers.extend((name, value) for name, value in error.get_headers() if name != "Content-Type")
    return response


def _response(error: InputError, status: int) -> Response:
    if not is_api_request():
        return make_response(render_template("error.html", message=error.message, status=status), status)
    challenge = {"WWW-Authenticate": "Bearer"} if status == 401 else {}
    return make_response(error.as_json(current_language()), status, challenge)
