"""Cookies, response headers and limits, and which views need no sign-in."""

import re
from collections.abc import Callable
from datetime import timedelta
from typing import TypeVar

from flask import Flask, Response, current_app, request
from werkzeug.middleware.proxy_fix import ProxyFix
from werkzeug.routing import IntegerConverter, Map

from app.web.models import LARGEST_ID
from config import Settings

View = TypeVar("View", bound=Callable[..., object])

HEADERS = {
    # Pico draws its form icons with data: images.
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; object-src 'none'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    # Not no-store, with which Back would return to an emptied form.
    "Cache-Control": "private, no-cache",
}


class IdConverter(IntegerConverter):
    """A number too large for the database is a missing page, not a failed query."""

    def __init__(self, url_map: Map) -> None:
        super().__init__(url_map, max=LARGEST_ID)


def init_app(app: Flask, settings: Settings) -> None:
    app.config.update(
        SESSION_COOKIE_NAME="linkwork",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=settings.https,
        PERMANENT_SESSION_LIFETIME=timedelta(days=14),
        MAX_CONTENT_LENGTH=settings.max_body_bytes,
        MAX_FORM_MEMORY_SIZE=settings.max_body_bytes,
    )
    app.url_map.converters["int"] = IdConverter
    app.after_request(_add_headers)
    if hops := settings.proxies:
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=hops, x_proto=hops, x_host=hops)  # type: ignore[method-assign]


def public(view: View) -> View:
    """Every view needs a sign-in or a token unless it is marked with this."""
    view.is_public = True  # type: ignore[attr-defined]
    return view


def is_api_request() -> bool:
    return f"{request.path}/".startswith("/api/")


def is_public_request() -> bool:
    if request.endpoint in (None, "static", "api-docs.openapi_json"):
        return True
    return hasattr(current_app.view_functions[request.endpoint], "is_public")


def local_url(target: str | None) -> str:
    """The target if it is a path on this site, or else the home page."""
    # Browsers read a backslash as a slash and skip tabs and line ends, so "/\host" is another site.
    if target and re.fullmatch(r"/(?!/)[^\\\x00-\x20\x7f]*", target):
        return target
    return f"{request.script_root}/"


def current_url() -> str:
    return request.script_root + request.full_path.removesuffix("?")


def _add_headers(response: Response) -> Response:
    for name, value in HEADERS.items():
        response.headers.setdefault(name, value)
    if current_app.config["SESSION_COOKIE_SECURE"]:
        response.headers["Strict-Transport-Security"] = "max-age=31536000"
    return response
