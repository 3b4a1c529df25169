"""A small picture of each problem. Pages fetch them as they scroll into view, so a long list stays quick."""

from functools import cache, lru_cache
from pathlib import Path

from flask import Response, current_app, render_template

from app.bank.models import BankEntry
from app.errors import InputError
from app.problems import Problem, generate, worksheet
from app.problems.symbols import symbol_of

SVG = "image/svg+xml"
KEPT_SECONDS = 7 * 24 * 3600


def thumbnail(entry: BankEntry, asked_version: str | None) -> Response:
    """A browser may keep the picture if its address names the problem's present version."""
    response = Response(_drawn(entry.problem), mimetype=SVG)
    response.headers["Content-Security-Policy"] = (
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
    )
    if asked_version == entry.version:
        response.headers["Cache-Control"] = f"private, max-age={KEPT_SECONDS}"
    return response


@lru_cache(maxsize=256)
def _drawn(problem: Problem) -> str:
    """Draws the problem's figure, or else its first picture, or else the last symbol that it asks for."""
    try:
        sections = worksheet(generate(problem, 0), "en", released=True).sections
    except InputError:  # Saved under an earlier, laxer check.
        sections = ()
    last = problem.family.fields[problem.asked[-1]]
    return render_template(
        "bank/thumbnail.svg",
        figure=next((section.figure.svg for section in sections if section.figure), None),
        picture=next(iter(problem.pictures.values()), None),
        symbol=None if last.answer_format else symbol_of(last.name),
        styles=_figure_styles(),
    )


@cache
def _figure_styles() -> str:
    """A picture cannot use its page's stylesheets."""
    return Path(current_app.root_path, "static", "figure.css").read_text(encoding="utf-8")
