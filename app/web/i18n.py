"""The language of a request, and writing in it."""

import io
from datetime import datetime
from fractions import Fraction
from functools import cache
from pathlib import Path
from zoneinfo import ZoneInfo

from babel.dates import format_datetime
from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.support import NullTranslations, Translations
from flask import Flask, Response, after_this_request, has_request_context, request
from flask_babel import Babel

from app.language import LANGUAGES, Language, Text, format_number
from app.web.security import cookie_name

CATALOGUES = Path(__file__).resolve().parents[1] / "translations" / "es"
COOKIE = "linkwork_language"
COOKIE_SECONDS = 365 * 24 * 3600
_ENGLISH = NullTranslations()
_DECIDED = "linkwork.language"


def init_app(app: Flask) -> None:
    babel = Babel(app, locale_selector=current_language)
    # Flask-Babel looks for compiled files only when its cache has no catalogue.
    with app.app_context():
        babel.domain_instance.cache["es", babel.domain] = _spanish()
    # Straight to the catalogue: Flask-Babel's way there costs a tenth of an exercise page.
    app.jinja_env.install_gettext_callables(  # type: ignore[attr-defined]
        gettext=lambda text: _catalogue().gettext(text),
        ngettext=lambda one, many, count: _catalogue().ngettext(one, many, count),
        pgettext=lambda context, text: _catalogue().pgettext(context, text),
        newstyle=True,
    )
    app.jinja_env.policies["ext.i18n.trimmed"] = True
    app.jinja_env.globals["current_language"] = current_language
    app.jinja_env.filters.update(say=say, points=points, percent=percent, moment=moment)


def current_language() -> Language:
    """The one chosen with the switch, or else the browser's."""
    if not has_request_context():
        return "en"
    environ = request.environ
    # A page asks hundreds of times.
    if _DECIDED not in environ:
        environ[_DECIDED] = _first_known(request.cookies.get(cookie_name(COOKIE)))
    language: Language = environ[_DECIDED]
    return language


def _first_known(chosen: str | None) -> Language:
    preferred = [tag[:2].lower() for tag, quality in request.accept_languages if quality]
    for choice in (chosen, *preferred):
        if choice in LANGUAGES:
            return choice
    return "en"


def switch_language(choice: str) -> None:
    """For the rest of this request, and for later ones."""
    if choice in LANGUAGES:
        request.environ[_DECIDED] = choice

    @after_this_request
    def remember(response: Response) -> Response:
        response.set_cookie(
            cookie_name(COOKIE), current_language(), max_age=COOKIE_SECONDS, httponly=True, samesite="Lax"
        )
        return response


def say(text: Text) -> str:
    return text.to(current_language())


def points(amount: Fraction) -> str:
    return format_number(float(round(amount, 2)), current_language(), figures=9)


def percent(share: Fraction) -> str:
    """To a tenth, but never 100% for less than full marks."""
    rounded = round(share * 100, 1)
    shown = min(rounded, Fraction(999, 10)) if share < 1 else rounded
    return say(Text("{share}%", "{share}\N{NO-BREAK SPACE}%").format(share=float(shown)))


def moment(time: datetime, zone: str) -> str:
    return format_datetime(time, "d MMM y, HH:mm", tzinfo=ZoneInfo(zone), locale=current_language())


def read_catalogue(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def _catalogue() -> NullTranslations:
    return _spanish() if current_language() == "es" else _ENGLISH


@cache
def _spanish() -> Translations:
    translations = Translations()
    for path in sorted(CATALOGUES.glob("*.po")):
        compiled = io.BytesIO()
        write_mo(compiled, read_catalogue(path))
        compiled.seek(0)
        translations.merge(Translations(compiled))
    return translations
