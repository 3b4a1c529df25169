"""The editor's form: a flat list of rows, each a section's heading or an item. It needs no JavaScript."""

import re
from dataclasses import dataclass, fields
from typing import Any

from marshmallow import Schema, ValidationError
from werkzeug.datastructures import MultiDict

from app.language import AUTHORS_LANGUAGES, Text, join, phrase
from app.surveys.questionnaire import SUS_ITEMS, Kind, Questionnaire
from app.surveys.schemas import (
    MOST_ITEMS,
    MOST_OPTIONS,
    MOST_SECTIONS,
    OPTION_COUNT,
    SurveyItemSchema,
    WordingSchema,
)
from app.validation import faults
from app.web.errors import Refused

SECTION = "section"
REVERSED = "reversed"
MOST_ROWS = MOST_ITEMS + MOST_SECTIONS

_ROW_FAULT = phrase("Row {number} {reason}.")
_NO_WORDING = phrase("needs its wording")
_UNEVEN = phrase("needs as many options in Spanish as in English")
_NO_ITEMS = phrase("Write at least one item.")
_EMPTY_SECTION = phrase("starts a section with no items")
_SURVEY_FAULT = phrase("A survey can have at most {items} items in {sections} sections.").format(
    items=MOST_ITEMS, sections=MOST_SECTIONS
)


@dataclass
class Row:
    kind: str = Kind.RATING
    en: str = ""
    es: str = ""
    options_en: str = ""  # One on each line.
    options_es: str = ""

    @property
    def wording(self) -> dict[str, str]:
        return {language: text for language in AUTHORS_LANGUAGES if (text := getattr(self, language).strip())}


def blank_rows(for_sus: bool) -> list[Row]:
    return [
        Row(REVERSED if for_sus and index % 2 else Kind.RATING)
        for index in range(SUS_ITEMS if for_sus else 3)
    ]


def rows_of(questionnaire: Questionnaire) -> list[Row]:
    rows: list[Row] = []
    for section in questionnaire.sections:
        if section.title or rows:
            rows.append(Row(SECTION, *_boxes(section.title or Text.same(""))))
        for item in section.items:
            options = join("\n", item.options)
            rows.append(Row(REVERSED if item.reverse else item.kind, *_boxes(item.text), *_boxes(options)))
    return rows


def posted_rows(form: MultiDict[str, str]) -> list[Row]:
    count = sum(f"{index}-kind" in form for index in range(MOST_ROWS))
    return [Row(*(form.get(f"{index}-{box.name}", "") for box in fields(Row))) for index in range(count)]


def rearrange(rows: list[Row], button: str) -> int | None:
    """Does what a button such as "up-3" says. Returns the index of the row that should get the focus."""
    if button in (SECTION, Kind.RATING) and len(rows) < MOST_ROWS:
        rows.append(Row(button))
        return len(rows) - 1
    pressed = re.fullmatch(r"(up|down|remove)-(\d{1,3})", button)
    if not pressed or (index := int(pressed[2])) >= len(rows):
        return None
    row = rows.pop(index)
    if pressed[1] != "remove":
        index = max(0, index + (1 if pressed[1] == "down" else -1))
        rows.insert(index, row)
    return min(index, len(rows) - 1)


def sections_of(rows: list[Row]) -> list[dict[str, Any]]:
    """Gives the sections as the API's schema loads them. An item's blank row is left out."""
    sections: list[dict[str, Any]] = []
    for index, row in enumerate(rows):
        if row.kind == SECTION:
            if row.wording and not _first_is_item(rows[index + 1 :]):
                raise _refusal(index, _EMPTY_SECTION)
            title = _loaded(WordingSchema(), row.wording, index) if row.wording else None
            sections.append({"title": title, "items": []})
        elif not _is_blank(row):
            sections = sections or [{"title": None, "items": []}]
            sections[-1]["items"].append(_item(row, index))
    sections = [section for section in sections if section["items"]]
    if not sections:
        raise Refused(_NO_ITEMS)
    if len(sections) > MOST_SECTIONS or sum(len(section["items"]) for section in sections) > MOST_ITEMS:
        raise Refused(_SURVEY_FAULT)
    return sections


def _boxes(text: Text) -> tuple[str, str]:
    """A wording that serves for both languages fills one box, so that changing it changes both."""
    return text.en, "" if text.es == text.en else text.es


def _is_blank(row: Row) -> bool:
    return row.kind != SECTION and not (row.en + row.es + row.options_en + row.options_es).strip()


def _first_is_item(rows: list[Row]) -> bool:
    return next((row.kind != SECTION for row in rows if not _is_blank(row)), False)


def _item(row: Row, index: int) -> Any:
    if not row.wording:
        raise _refusal(index, _NO_WORDING)
    item: dict[str, Any] = {"text": row.wording}
    item |= {"kind": Kind.RATING, "reverse": True} if row.kind == REVERSED else {"kind": row.kind}
    if row.kind == Kind.CHOICE:
        en, es = (
            [line for line in box.splitlines() if line.strip()] for box in (row.options_en, row.options_es)
        )
        if en and es and len(en) != len(es):
            raise _refusal(index, _UNEVEN)
        if len(en or es) > MOST_OPTIONS:
            raise _refusal(index, OPTION_COUNT)
        item["options"] = [{"en": one, "es": other} for one, other in zip(en or es, es or en, strict=True)]
    return _loaded(SurveyItemSchema(), item, index)


def _loaded(schema: Schema, data: dict[str, Any], index: int) -> Any:
    try:
        return schema.load(data)
    except ValidationError as error:
        _key, reason = next(faults(error.messages))
        raise _refusal(index, reason) from error


def _refusal(index: int, reason: Text) -> Refused:
    return Refused(_ROW_FAULT.format(number=index + 1, reason=reason), field=f"{index}-row")
