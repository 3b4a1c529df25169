"""The secret key, cookies, response headers and limits, and which views need no sign-in."""

import os
import re
import secrets
import tempfile
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from pathlib import Path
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
        SECRET_KEY=settings.secret_key or _stored_secret(Path(app.instance_path, "secret-key")),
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


def _stored_secret(path: Path) -> str:
    if not path.exists():
        # Linked into place whole, so that processes starting together all read the same key.
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(48))
            draft.flush()
            os.fsync(draft.fileno())
            os.link(draft.name, path)
    return path.read_text(encoding="utf-8").strip()
