"""Cookies, response headers and limits, and which views need no sign-in."""

import re
from collections.abc import Callable, Iterable
from datetime import timedelta
from typing import Any, TypeVar

from flask import Flask, Response, current_app, g, request
from werkzeug.middleware.proxy_fix import ProxyFix
from werkzeug.routing import IntegerConverter, Map

from app.web.models import LARGEST_ID
from config import Settings

View = TypeVar("View", bound=Callable[..., object])

# Pico draws its form icons with data: images.
POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; "
    "base-uri 'none'; form-action {forms}; frame-ancestors {framers}"
)
FRAMED_COOKIE = "linkwork_framed"
HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    # Not no-store, with which Back would return to an emptied form.
    "Cache-Control": "private, no-cache",
}


class IdConverter(IntegerConverter):
    """A number too large for the database is a missing page, not a failed query."""

    def __init__(self, url_map: Map) -> None:
        super().__init__(url_map, max=LARGEST_ID)


class FrameAwareResponse(Response):
    """Inside another site's frame a browser keeps only cookies that are partitioned by that site."""

    def set_cookie(self, *arguments: Any, **options: Any) -> None:
        if current_app.config["SESSION_COOKIE_SECURE"]:
            options["secure"] = True
        if is_framed():
            options |= {"samesite": "None", "secure": True, "partitioned": True}
        super().set_cookie(*arguments, **options)


def init_app(app: Flask, settings: Settings) -> None:
    app.config.update(
        SESSION_COOKIE_NAME="__Host-linkwork" if settings.https else "linkwork",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=settings.https,
        PERMANENT_SESSION_LIFETIME=timedelta(days=14),
        MAX_CONTENT_LENGTH=settings.max_body_bytes,
        MAX_FORM_MEMORY_SIZE=settings.max_body_bytes,
    )
    app.response_class = FrameAwareResponse
    app.jinja_env.globals["is_framed"] = is_framed
    app.url_map.converters["int"] = IdConverter
    app.after_request(_add_headers)
    if hops := settings.proxies:
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=hops, x_proto=hops, x_host=hops)  # type: ignore[method-assign]


def cookie_name(name: str, prefix: str = "__Host-") -> str:
    """Browsers let neither plain HTTP nor, with "__Host-", a neighbouring subdomain set such a cookie."""
    return prefix + name if current_app.config["SESSION_COOKIE_SECURE"] else name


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


def is_framed() -> bool:
    """Whether another site frames this page. A link from there to a new tab leaves the sign-in behind."""
    return cookie_name(FRAMED_COOKIE) in request.cookies or bool(g.get("is_framed"))


def may_be_framed() -> bool:
    """Whether this request may be for a frame. Old browsers do not say, and none does over plain HTTP."""
    return request.headers.get("Sec-Fetch-Dest", "iframe") in ("iframe", "frame")


def keep_cookies_in_frame(response: Response) -> None:
    """If this request enters another site's frame, cookies set from now on work there, and only there."""
    if may_be_framed() and request.headers.get("Sec-Fetch-Site") == "cross-site":
        g.is_framed = True
        response.set_cookie(cookie_name(FRAMED_COOKIE), "1", max_age=timedelta(days=365), httponly=True)


def allow_forms_to(origins: Iterable[str]) -> None:
    """Lets the page that answers this request post its forms to these origins."""
    g.form_origins = list(origins)


def _policy(response: Response) -> str:
    sources = current_app.config.get("FRAMERS", ()) if response.mimetype == "text/html" else ()
    framers = [origin for source in sources if may_be_framed() for origin in source()]
    forms = ["'self'", *g.get("form_origins", ())]
    return POLICY.format(forms=" ".join(forms), framers=" ".join(framers) or "'none'")


def _add_headers(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", _policy(response))
    if response.mimetype == "text/html":
        response.vary.add("Sec-Fetch-Dest")
    for name, value in HEADERS.items():
        response.headers.setdefault(name, value)
    if current_app.config["SESSION_COOKIE_SECURE"]:
        response.headers["Strict-Transport-Security"] = "max-age=31536000"
    return response
