"""Every error as a page, or under /api as {"error": {"code", "message"}}."""

from flask import Flask, Response, g, make_response, render_template, request
from sqlalchemy import exc
from werkzeug.exceptions import HTTPException

from app.errors import InputError
from app.language import phrase
from app.web.errors import NotFound, status_of
from app.web.forms import can_redisplay, typed_fields
from app.web.i18n import current_language
from app.web.logs import log_outage
from app.web.security import is_api_request

RETRY_SECONDS = 5

_MALFORMED = phrase("The request could not be read.")
_MESSAGES = {
    404: NotFound().message,
    405: phrase("This address does not take that method."),
    413: phrase("The request is larger than {limit} kB."),
    500: phrase("Something failed on the server. Please try again."),
}
_OUTAGE = phrase(
    "The database is unreachable, busy or out of space, so this request was not confirmed. "
    "Try again in a moment. The same answers sent twice count once."
)
_RESEND = {
    "note": phrase("What you typed is kept on this page."),
    "label": phrase("Send it again"),
}


def init_app(app: Flask) -> None:
    app.register_error_handler(InputError, _show_refusal)
    app.register_error_handler(HTTPException, _show_http_error)
    for outage in (exc.OperationalError, exc.InterfaceError, exc.TimeoutError):
        app.register_error_handler(outage, _show_outage)


def _show_refusal(error: InputError) -> Response:
    return _response(error, status_of(error))


def _show_http_error(error: HTTPException) -> Response:
    status = error.code or 500
    message = _MESSAGES.get(status, _MALFORMED).format(limit=(request.max_content_length or 0) // 1024)
    code = "too-large" if status == 413 else error.name.lower().replace(" ", "-")
    response = _response(InputError(message, code), status)
    response.headers.extend((name, value) for name, value in error.get_headers() if name != "Content-Type")
    return response


def _show_outage(error: Exception) -> Response:
    log_outage(error)
    response = _response(InputError(_OUTAGE, "unavailable"), 503)
    response.headers["Retry-After"] = str(RETRY_SECONDS)
    return response


def _response(error: InputError, status: int) -> Response:
    if is_api_request():
        challenge = {"WWW-Authenticate": "Bearer"} if status == 401 else {}
        return make_response(error.as_json(current_language()), status, challenge)
    resend = None
    if status >= 500:
        g.user = None  # The navigation would ask the database who this is.
        if request.method == "POST" and can_redisplay() and not request.files:
            resend = {"fields": typed_fields(), **_RESEND}
    page = render_template("error.html", message=error.message, status=status, resend=resend)
    return make_response(page, status)
