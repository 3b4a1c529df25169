"""The language of a request, and writing in it."""

from collections.abc import Mapping
from datetime import date, datetime
from fractions import Fraction
from zoneinfo import ZoneInfo

from babel import localedata
from babel.dates import format_date, format_datetime
from flask import Flask, Response, after_this_request, has_request_context, request
from markupsafe import Markup

from app.catalogues import TRANSLATIONS, catalogue
from app.catalogues import read_catalogue as read_catalogue
from app.language import LANGUAGES, Language, Text, decimal_mark, format_number, known_language, phrase
from app.web.security import cookie_name

CATALOGUES = TRANSLATIONS / "es"
COOKIE = "linkwork_language"
COOKIE_SECONDS = 365 * 24 * 3600
_DECIDED = "linkwork.language"
_OWN_NAME = phrase("English", "this language's name for itself")


def init_app(app: Flask) -> None:
    # Jinja's own extension copies the template's context for each sentence, which was 5% of a graded page.
    app.jinja_env.globals.update(
        _=_page_gettext,
        gettext=_page_gettext,
        ngettext=_page_ngettext,
        pgettext=_page_pgettext,
        current_language=current_language,
        decimal_mark=decimal_mark,
        language_names={language: _OWN_NAME.to(language) for language in LANGUAGES},
    )
    app.jinja_env.filters.update(say=say, points=points, percent=percent, moment=moment, full_date=full_date)


def gettext(english: str, **values: object) -> str:
    sentence = catalogue(current_language()).gettext(english)
    return sentence % values if values else sentence


def ngettext(one: str, many: str, count: int, **values: object) -> str:
    return catalogue(current_language()).ngettext(one, many, count) % {"num": count, **values}


def pgettext(context: str, english: str) -> str:
    return catalogue(current_language()).pgettext(context, english)


def _page_gettext(english: str, /, **values: object) -> Markup:
    return _as_html(gettext(english), values)


def _page_ngettext(one: str, many: str, count: int, /, **values: object) -> Markup:
    return _as_html(catalogue(current_language()).ngettext(one, many, count), {"num": count, **values})


def _page_pgettext(context: str, english: str, /, **values: object) -> Markup:
    return _as_html(pgettext(context, english), values)


def _as_html(sentence: str, values: Mapping[str, object]) -> Markup:
    """The sentence is the program's own, and is trusted. The values are escaped."""
    return Markup(sentence) % values  # noqa: S704


def current_language() -> Language:
    """The language chosen with the switch, or else the browser's."""
    if not has_request_context():
        return "en"
    environ = request.environ
    # A page asks hundreds of times.
    if _DECIDED not in environ:
        environ[_DECIDED] = _first_known(request.cookies.get(cookie_name(COOKIE)))
    language: Language = environ[_DECIDED]
    return language


def _first_known(chosen: str | None) -> Language:
    preferred = (tag for tag, quality in request.accept_languages if quality)
    return next(filter(None, map(known_language, (chosen or "", *preferred))), "en")


def switch_language(choice: str) -> None:
    """Changes the language for the rest of this request, and for later ones."""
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
    """Writes a share to a tenth of a per cent, but never as 100% if it is less than full marks."""
    rounded = round(share * 100, 1)
    shown = min(rounded, Fraction(999, 10)) if share < 1 else rounded
    return say(phrase("{share}%").format(share=float(shown)))


def moment(time: datetime, zone: str) -> str:
    return format_datetime(time, "d MMM y, HH:mm", tzinfo=ZoneInfo(zone), locale=_calendar())


def full_date(day: date) -> str:
    return format_date(day, "full", locale=_calendar())


def hundredths(value: float) -> str:
    return f"{value:z.2f}".replace(".", decimal_mark(current_language())).replace("-", "−")


def _calendar() -> str:
    return current_language() if localedata.exists(current_language()) else "en"
