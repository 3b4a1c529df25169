"""Results as sheets, in the language of the request."""

from collections.abc import Iterator
from typing import Literal

from flask import Response

from app.language import phrase
from app.sheets import Cell
from app.surveys.questionnaire import Answer, Item, Kind
from app.surveys.service.results import Results, Source
from app.surveys.statistics import Estimate
from app.surveys.summary import Scale
from app.surveys.usability import STUDY, published_mean
from app.web.downloads import SheetKind, sheet_download
from app.web.i18n import gettext as _
from app.web.i18n import pgettext, say

Table = Literal["responses", "statistics"]

# The end of an export's address, on a page and in the API.
EXPORT_RULE = "<any(responses, statistics):table>.<any(csv, xlsx):kind>"

_LOWER = phrase("95% interval, from")
_UPPER = phrase("95% interval, to")


def export(results: Results, table: Table, kind: SheetKind) -> Response:
    name = [results.survey.title[:50], _("Responses") if table == "responses" else _("Statistics")]
    if results.source is Source.IMPORTED:
        name.append(pgettext("responses", "Imported"))
    rows = _responses(results) if table == "responses" else _statistics(results)
    return sheet_download(" - ".join(name), rows, kind)


def _responses(results: Results) -> Iterator[list[Cell]]:
    """Ratings as they were given, before any reversing. The rows are sorted by their content."""
    items = results.survey.questionnaire.items
    yield [_heading(item) for item in items]
    for response in results.responses:
        yield [_cell(item, answer) for item, answer in zip(items, response, strict=True)]


def _statistics(results: Results) -> Iterator[list[Cell]]:
    summary = results.summary
    yield [
        *(pgettext("survey", "Section"), pgettext("survey", "Item"), "n", _("Mean"), _("Standard deviation")),
        *(say(_LOWER), say(_UPPER)),
        *(_("Cronbach's alpha"), _("Complete responses"), _("Reverse-scored"), say(STUDY)),
    ]
    for section in summary.sections:
        title = say(section.section.title) if section.section.title else ""
        for each in section.items:
            item, figures = each.item, _figures(each.estimate)
            yield [
                title,
                _heading(item),
                *figures,
                None,
                None,
                _("Yes") if item.reverse else "",
                published_mean(item),
            ]
            for option, count in zip(item.options, each.counts, strict=False):
                yield [title, f"{_heading(item)} [{say(option)}]", count]
        if section.scale:
            yield [title, _("Whole section"), *_scale(section.scale)]
    if summary.scale:
        yield ["", _("All ratings"), *_scale(summary.scale)]
    if summary.sus:
        yield ["", _("System Usability Scale"), *_figures(summary.sus)]


def _heading(item: Item) -> str:
    return f"{item.number}. {say(item.text)}"


def _cell(item: Item, answer: Answer) -> Cell:
    return say(item.options[int(answer) - 1]) if answer and item.kind is Kind.CHOICE else answer


def _figures(estimate: Estimate) -> list[Cell]:
    return [estimate.n, estimate.mean, estimate.sd, *(estimate.interval or (None, None))]


def _scale(scale: Scale) -> list[Cell]:
    return [*_figures(scale.estimate), scale.reliability.alpha, scale.reliability.n]
