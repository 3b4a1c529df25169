"""Routes under /api/v1, and their OpenAPI description."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NoReturn

import flask
import flask_smorest
from marshmallow import Schema, ValidationError, fields
from webargs.flaskparser import FlaskParser

from app.errors import InputError
from app.validation import describe
from app.web.forms import csrf
from app.web.json_body import read_json_body
from app.web.paging import WindowSchema
from app.web.security import View

PREFIX = "/api/v1"

_FILE = {"schema": {"type": "string", "format": "binary"}}


class ReasonSchema(Schema):
    code = fields.String(required=True)
    message = fields.String(required=True)


class ErrorSchema(Schema):
    error = fields.Nested(ReasonSchema, required=True)


class _Parser(FlaskParser):
    def load_json(self, req: flask.Request, schema: Schema) -> Any:
        """Reads the body as JSON whatever its Content-Type, because curl's default is a form's."""
        return read_json_body(req.get_data())

    def handle_error(self, error: ValidationError, *details: Any, **options: Any) -> NoReturn:
        [messages] = error.messages_dict.values()  # webargs files them under their location.
        raise InputError(describe(messages)) from error


class _Api(flask_smorest.Api):  # type: ignore[misc]
    ERROR_SCHEMA = ErrorSchema


class ApiBlueprint(flask_smorest.Blueprint):  # type: ignore[misc]
    ARGUMENTS_PARSER = _Parser()

    def __init__(self, name: str, import_name: str) -> None:
        super().__init__(f"{name}_api", import_name, url_prefix=PREFIX)

    def operation(
        self,
        method: str,
        rule: str,
        *,
        body: type[Schema] | None = None,
        headers: type[Schema] | None = None,
        query: type[Schema] | None = None,
        returns: type[Schema] | None = None,
        lists: type[Schema] | None = None,
        sends: Iterable[str] = ("*/*",),
        status: int = 200,
        also: dict[int, type[Schema]] | None = None,
    ) -> Callable[[View], View]:
        """Routes and documents a view, whose docstring is its summary.

        The view gets the loaded `body` and `headers` as arguments of those names. It returns an
        object for `returns` to dump, a Page of objects for `lists`, or else a file of a type in `sends`.
        `query` documents parameters that the view reads itself, and `also` other statuses.
        """

        def decorate(view: View) -> View:
            view = self.response(status, _page_schema(lists) if lists else returns)(view)
            for other, schema in (also or {}).items():
                view = self.alt_response(other, schema=schema, success=other < 400)(view)
            if status == 200 and not (lists or returns):
                view = self.doc(responses={200: {"content": dict.fromkeys(sends, _FILE)}})(view)
            _describe_query(view, [each for each in (query, WindowSchema if lists else None) if each])
            if headers:
                view = self.arguments(headers(), location="headers", arg_name="headers")(view)
            if body:
                view = self.arguments(body(), arg_name="body")(view)
            self.route(rule, methods=[method])(view)
            return view

        return decorate


def _describe_query(view: Any, schemas: list[type[Schema]]) -> None:
    """Lists the query's parameters with the view's others, which giving them to `doc` would replace."""
    parameters = view._apidoc.get("manual_doc", {}).pop("parameters", [])
    parameters += [{"in": "query", "schema": schema} for schema in schemas]
    if parameters:
        view._apidoc.setdefault("arguments", {}).setdefault("parameters", []).extend(parameters)


@cache
def _page_schema(item: type[Schema]) -> type[Schema]:
    members: dict[str, Any] = {
        "items": fields.List(fields.Nested(item), required=True),
        "next": fields.String(required=True, allow_none=True),
    }
    return type(item.__name__.removesuffix("Schema") + "PageSchema", (Schema,), members)


def _describe_plain_text(
    _converter: object, field: fields.Field[Any], ret: dict[str, Any], **_others: Any
) -> dict[str, Any]:
    """For a nested schema that also loads a string. `ret` is what apispec has made of the field so far."""
    if not (isinstance(field, fields.Nested) and hasattr(field.schema, "takes_plain_text")):
        return {}
    as_object = ret.copy()
    ret.clear()
    return {"anyOf": [as_object, {"type": "string"}]}


def register_blueprints(app: flask.Flask, blueprints: Iterable[flask.Blueprint]) -> None:
    app.config.update(OPENAPI_URL_PREFIX=PREFIX, OPENAPI_JSON_PATH="openapi.json")
    app.json.sort_keys = False  # type: ignore[attr-defined]
    description = {"title": "Linkwork", "version": "1", "openapi_version": "3.1.0"}
    api = _Api(app, spec_kwargs=description | {"security": [{"token": []}]})
    api.spec.components.security_scheme("token", {"type": "http", "scheme": "bearer"})
    api.ma_plugin.converter.add_attribute_function(_describe_plain_text)
    for blueprint in blueprints:
        if isinstance(blueprint, ApiBlueprint):
            # The API ignores cookies, so another site cannot act through it.
            csrf.exempt(blueprint)
            api.register_blueprint(blueprint)
        else:
            app.register_blueprint(blueprint)
