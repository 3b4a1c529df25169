"""HTML forms, checked by the same schemas as the API. What was typed is always shown again."""

import re
from collections.abc import Mapping
from types import TracebackType
from typing import Any

from flask import Flask, current_app, flash, render_template, request
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import CSRFError, CSRFProtect
from marshmallow import EXCLUDE, Schema, ValidationError, fields
from werkzeug.datastructures import MultiDict

from app.errors import InputError
from app.language import Text, phrase
from app.validation import faults, load
from app.web.errors import Denied, Refused, status_of
from app.web.i18n import say, switch_language
from app.web.security import is_api_request

csrf = CSRFProtect()

# "1,000" could be one or a thousand, so it stays as it is and is refused.
_DECIMAL_COMMA = re.compile(r"(?![1-9][0-9]{0,2},[0-9]{3}$)[0-9]*,[0-9]+")
_FIELD_FAULT = phrase("This field {reason}.")
_EXPIRED = phrase("The page had expired, so nothing was saved. Please try again.")


class Form:
    """A page's form, which posts to the page's own address.

    form = Form(CourseSchema())
    if form.submitted:
        with form:  # A refusal inside becomes a message on the form.
            service.create_course(current_user(), **form.load())
            return redirect(...)
    return form.render("courses/new.html")
    """

    def __init__(self, schema: Schema, initial: Mapping[str, Any] | None = None) -> None:
        self.schema = schema
        self.submitted = request.method == "POST"
        self.values: MultiDict[str, Any] = MultiDict(request.form or initial)
        self.errors: dict[str, Text] = {}  # By field; under "" for the form as a whole.
        self.status = 200

    def load(self) -> Any:
        """An empty box counts as left out, and "2,5" is 2.5.

        A decimal's box must be of type text: a browser's number box can turn that into 25.
        """
        data: dict[str, Any] = {}
        for name, field in self.schema.load_fields.items():
            key = field.data_key or name
            if typed := [value for value in request.form.getlist(key) if value.strip()]:
                data[key] = typed if isinstance(field, fields.List) else typed[0]
                if isinstance(field, fields.Float) and _DECIMAL_COMMA.fullmatch(typed[0].strip()):
                    data[key] = typed[0].replace(",", ".")
        return self.schema.load(data, unknown=EXCLUDE)

    def render(self, template: str, **context: Any) -> ResponseReturnValue:
        return render_template(template, form=self, **context), self.status

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> bool:
        if isinstance(error, ValidationError):
            for key, reason in faults(error.messages):
                self.errors.setdefault(key, _FIELD_FAULT.format(reason=reason) if key else reason)
            self.status = Refused.status
        elif isinstance(error, InputError) and not isinstance(error, Denied):
            self.errors = error.by_field() if isinstance(error, Refused) else {"": error.message}
            self.status = status_of(error)
        else:
            return False
        return True


def load_action(schema: Schema) -> Any:
    """The values of a small form with nothing typed in it, such as a button in a table's row."""
    return load(schema, {name: value for name, value in request.form.items() if name != "csrf_token"})


def init_app(app: Flask) -> None:
    app.config["WTF_CSRF_TIME_LIMIT"] = None
    app.before_request(_redisplay_when_asked)
    csrf.init_app(app)
    app.register_error_handler(CSRFError, _redisplay_expired)


def can_redisplay() -> bool:
    """Whether the posted form came from one of our pages, at this same address."""
    is_page = request.url_rule and "GET" in (request.url_rule.methods or ()) and not is_api_request()
    return bool(is_page) and request.headers.get("Sec-Fetch-Site") not in ("cross-site", "same-site")


def typed_fields() -> list[tuple[str, str]]:
    """What a page may carry of a form that could not be taken yet: everything but its secrets."""
    return [
        (name, value)
        for name, value in request.form.items(multi=True)
        if "password" not in name and name not in ("csrf_token", "_redisplay")
    ]


def _redisplay_when_asked() -> ResponseReturnValue | None:
    """The language switch submits the page's form, and so does the way back from an expired sign-in."""
    if request.method != "POST" or not can_redisplay() or "_redisplay" not in request.form:
        return None
    if language := request.form["_redisplay"]:
        switch_language(language)
    return _redisplay()


def _redisplay_expired(_error: CSRFError) -> ResponseReturnValue:
    try:
        if not can_redisplay():
            raise InputError(_EXPIRED, "expired")
        flash(say(_EXPIRED), "warning")
        response = current_app.make_response(_redisplay())
    except InputError as refusal:
        # Flask does not look for a second handler when the first one raises.
        response = current_app.make_response(current_app.handle_user_exception(refusal))
    if response.status_code in (200, Refused.status):
        response.status_code = 400
    return response


def _redisplay() -> ResponseReturnValue:
    """Runs the view as a GET, which changes nothing, with the posted values still at hand."""
    request.method = "GET"
    return current_app.dispatch_request()
