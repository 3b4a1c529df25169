"""Responses from a sheet: to a survey's own items, or to whatever its columns rate."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache

from app.errors import InputError
from app.language import Text, phrase
from app.sheets import Row, Sheet, normalised_heading
from app.surveys.questionnaire import (
    LONGEST_ANSWER,
    Answer,
    Item,
    Kind,
    Questionnaire,
    Response,
    Scoring,
    build_questionnaire,
)
from app.surveys.sheet_cells import is_skipped, number_in
from app.surveys.sheet_columns import Column, find_columns

_NUMBERED = re.compile(r"(?:q|p|item|question|pregunta)? ?(\d{1,3})(?: .*)?")

_NO_RATINGS = phrase(
    "No column holds ratings. The sheet needs a row for each respondent and a column for each item."
)
_UNKNOWN_COLUMN = phrase("The sheet has no column “{name}”.")
_UNKNOWN_ITEM = phrase("There is no item {number} to reverse: the sheet has {count}.")
_UNMATCHED = phrase(
    "The columns do not match the survey. Rating items with no column of their own: {items}. Other columns "
    "of ratings: {columns}. Head each column with its item's number or wording."
)
_TWICE = phrase("Columns {first} and {second} are both item {number}.")
_NO_ANSWERS = phrase("No column answers this survey. Head each column with its item's number or wording.")
_NOT_AN_OPTION = phrase("is not one of the item's options")
_TOO_LONG = phrase("is longer than {limit} characters")


@dataclass(frozen=True)
class SheetResponses:
    questionnaire: Questionnaire
    responses: list[Response]
    ignored_columns: list[str]


def read_ratings(
    sheet: Sheet, scoring: Scoring = Scoring.MEAN, reverse: Collection[int] = (), skip: Collection[str] = ()
) -> SheetResponses:
    """Each column of ratings is an item. `skip` names columns by heading or letter."""
    columns = find_columns(sheet)
    skipped = {_named(columns, name).index for name in skip}
    rated = [column for column in columns if column.index not in skipped and column.holds_ratings]
    if not rated:
        raise InputError(_NO_RATINGS)
    if unknown := set(reverse) - set(range(1, len(rated) + 1)):
        raise InputError(_UNKNOWN_ITEM.format(number=min(unknown), count=len(rated)))
    items = [
        {"kind": Kind.RATING, "text": dict.fromkeys(("en", "es"), name), "reverse": number in reverse}
        for number, name in enumerate((column.heading or column.letter for column in rated), start=1)
    ]
    return _read(build_questionnaire([{"items": items}], scoring), dict(enumerate(rated, start=1)), columns)


def read_answers(sheet: Sheet, questionnaire: Questionnaire) -> SheetResponses:
    """Columns go to items by wording, then by number, and what is left of each kind in order."""
    columns = find_columns(sheet)
    matched: dict[int, Column] = {}
    left = []
    for column in columns:
        item = _item_headed(column, questionnaire.items)
        if item is None:
            left.append(column)
        elif (first := matched.setdefault(item.number, column)) is not column:
            raise InputError(_TWICE.format(first=first.label, second=column.label, number=item.number))
    unmatched = [item for item in questionnaire.items if item.number not in matched]
    matched |= _paired(unmatched, [column for column in left if not column.is_about_respondent])
    if not matched:
        raise InputError(_NO_ANSWERS)
    return _read(questionnaire, matched, columns)


def _named(columns: Sequence[Column], name: str) -> Column:
    by_heading = (column for column in columns if column.key == normalised_heading(name))
    by_letter = (column for column in columns if column.letter == name.upper())
    if column := next(by_heading, None) or next(by_letter, None):
        return column
    raise InputError(_UNKNOWN_COLUMN.format(name=name))


def _item_headed(column: Column, items: Sequence[Item]) -> Item | None:
    # Google Forms heads a grid's column "Section [item]".
    keys = {
        column.key,
        column.key.lstrip("0123456789 "),
        normalised_heading(column.heading.rpartition("[")[2]),
    }
    worded = [item for item in items if _wordings(item.text) & keys - {""}]
    if len(worded) == 1:
        return worded[0]
    numbered = _NUMBERED.fullmatch(column.key)
    return next((item for item in items if numbered and item.number == int(numbered[1])), None)


def _paired(items: Sequence[Item], columns: Sequence[Column]) -> dict[int, Column]:
    rating_items = [item.number for item in items if item.kind is Kind.RATING]
    rated = [column for column in columns if column.holds_ratings]
    if rating_items and len(rating_items) != len(rated):
        labels = ", ".join(column.letter for column in rated) or "—"
        raise InputError(_UNMATCHED.format(items=", ".join(map(str, rating_items)), columns=labels))
    pairs = dict(zip(rating_items, rated, strict=False))
    others = [item.number for item in items if item.kind is not Kind.RATING]
    worded = [column for column in columns if not column.holds_ratings]
    if len(others) != len(worded):
        others = [item.number for item in items if item.kind is Kind.TEXT]
        worded = [column for column in worded if column.asks_for_comment]
    return pairs | (dict(zip(others, worded, strict=True)) if len(others) == len(worded) else {})


def _read(
    questionnaire: Questionnaire, matched: dict[int, Column], columns: Sequence[Column]
) -> SheetResponses:
    blank = [None] * len(columns[0].rows)
    answers = [
        _answers(item, matched[item.number]) if item.number in matched else blank
        for item in questionnaire.items
    ]
    used = {column.index for column in matched.values()}
    ignored = [column.label for column in columns if column.index not in used]
    return SheetResponses(questionnaire, list(zip(*answers, strict=True)), ignored)


def _answers(item: Item, column: Column) -> Sequence[Answer]:
    if item.kind is Kind.RATING:
        return column.ratings()
    if item.kind is Kind.TEXT:
        return [_comment(column, row) for row in column.rows]
    return [_option(item, column, row) for row in column.rows]


def _comment(column: Column, row: Row) -> str | None:
    text = row.text(column.index).replace("\r\n", "\n")
    if len(text) > LONGEST_ANSWER:
        raise column.refusal(row, _TOO_LONG.format(limit=LONGEST_ANSWER))
    return text or None


def _option(item: Item, column: Column, row: Row) -> int | None:
    """By its wording, exact before loose ("< 1 h" and "> 1 h" have the same words), or else by its number."""
    cell = row.text(column.index)
    options = list(enumerate(item.options, start=1))
    found = [number for number, option in options if cell in (option.en, option.es)]
    if cell and not found:
        found = [number for number, option in options if normalised_heading(cell) in _wordings(option) - {""}]
    if not found and is_skipped(cell):
        return None
    if not found and not any(each.isalpha() for each in cell):
        found = [number for number, _ in options if number == number_in(cell)]
    if len(found) != 1:
        raise column.refusal(row, _NOT_AN_OPTION)
    return found[0]


@lru_cache(maxsize=256)
def _wordings(text: Text) -> set[str]:
    return {normalised_heading(text.en), normalised_heading(text.es)}
