"""Routes that belong to no feature."""

from flask import Blueprint, redirect, request
from flask.typing import ResponseReturnValue

from app.web.i18n import switch_language
from app.web.security import current_url, local_url, public

pages = Blueprint("site", __name__)
pages.add_app_template_global(current_url)


@pages.get("/healthz")
@public
def health() -> ResponseReturnValue:
    return {"status": "ok"}


@pages.get("/language/<any(en, es):language>")
@public
def choose_language(language: str) -> ResponseReturnValue:
    switch_language(language)
    return redirect(local_url(request.args.get("next")))
