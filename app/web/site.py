"""Routes that belong to no feature."""

from functools import cache

from flask import Blueprint, g, redirect, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy.exc import SQLAlchemyError

from app.errors import InputError
from app.language import LANGUAGES
from app.web.database import db
from app.web.i18n import switch_language
from app.web.migrate import known_schemas, schema_of
from app.web.security import current_url, local_url, public

pages = Blueprint("site", __name__)
pages.add_app_template_global(current_url)
# `{% set icon = status_icon|remembered %}` renders that macro once for each argument, within one page.
pages.add_app_template_filter(cache, "remembered")


@pages.app_template_global()
def status_icons_url() -> str:
    """Built once a request, since a graded page shows dozens of icons."""
    if "status_icons_url" not in g:
        g.status_icons_url = url_for("static", filename="status-icons.svg")
    return str(g.status_icons_url)


@pages.get("/healthz")
@public
def health() -> ResponseReturnValue:
    return {"status": "ok"}


@pages.get("/readyz")
@public
def readiness() -> ResponseReturnValue:
    """Whether this server should get students: its database answers and has the schema that it knows."""
    try:
        is_ready = schema_of(db.session.connection()) == known_schemas()[0]
    except (SQLAlchemyError, InputError):
        is_ready = False
    return ({"status": "ok"}, 200) if is_ready else ({"status": "unavailable"}, 503)


@pages.get(f"/language/<any({', '.join(LANGUAGES)}):language>")
@public
def choose_language(language: str) -> ResponseReturnValue:
    switch_language(language)
    return redirect(local_url(request.args.get("next")))
