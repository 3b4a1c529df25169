"""Responses from a sheet: to a survey's own items, or to whatever its columns rate."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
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
from app.surveys.sheet_cells import LONGEST_LABEL, is_code, is_number, is_skipped, number_in
from app.surveys.sheet_columns import Column, find_columns, labelled_columns
from app.surveys.sheet_labels import MOST_LABELS, Labels, UnclearLabels, label_key, rival_labels

_NUMBERED = re.compile(r"(?:q|p|item|question|pregunta)? ?(\d{1,3})(?P<part> (?:sq)?\d+\b)?(?: .*)?")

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
_UNKNOWN_WORDS = phrase("These columns were left out, since their labels are not known ratings: {columns}.")
_CODES = phrase(
    "Answer codes such as “{code}” were scored by their numbers. Check that the first is the lowest rating."
)
_TWO_SCALES = phrase(
    "“{first}” and “{second}” got the same rating. Check that each item's scale has five steps."
)


@dataclass(frozen=True)
class SheetResponses:
    questionnaire: Questionnaire
    responses: list[Response]
    ignored_columns: list[str]
    item_columns: dict[int, str] = field(default_factory=dict)  # By the item's number.
    warnings: list[Text] = field(default_factory=list)


def read_ratings(
    sheet: Sheet,
    scoring: Scoring = Scoring.MEAN,
    reverse: Collection[int] = (),
    skip: Collection[str] = (),
    labels: Labels | None = None,
) -> SheetResponses:
    """Each column of ratings is an item. `skip` names columns by heading or letter."""
    columns = find_columns(sheet, labels)
    skipped = {_named(columns, name).index for name in skip}
    rated = [column for column in columns if column.index not in skipped and column.holds_ratings]
    if scoring is Scoring.MEAN:
        rated = _without_empty_ends(rated)
    unknown_words = labelled_columns([column for column in columns if column.index not in skipped])
    if not rated:
        _check_ratings(unknown_words)
        raise InputError(_NO_RATINGS)
    if unknown := set(reverse) - set(range(1, len(rated) + 1)):
        raise InputError(_UNKNOWN_ITEM.format(number=min(unknown), count=len(rated)))
    items = [
        {"kind": Kind.RATING, "text": dict.fromkeys(("en", "es"), name), "reverse": number in reverse}
        for number, name in enumerate((column.heading or column.letter for column in rated), start=1)
    ]
    read = _read(build_questionnaire([{"items": items}], scoring), dict(enumerate(rated, start=1)), columns)
    if unknown_words:
        read.warnings.append(_UNKNOWN_WORDS.format(columns=", ".join(each.label for each in unknown_words)))
    return read


def read_answers(sheet: Sheet, questionnaire: Questionnaire, labels: Labels | None = None) -> SheetResponses:
    """Columns go to items by wording, then by number, and what is left of each kind in order."""
    columns = find_columns(sheet, labels)
    has_grid = _has_grid(columns)
    matched: dict[int, Column] = {}
    left = []
    for column in (each for each in columns if not each.is_added):
        item = _item_worded(column, questionnaire.items)
        item = item or (None if has_grid else _item_numbered(column, questionnaire.items))
        if item is None:
            left.append(column)
        elif (first := matched.setdefault(item.number, column)) is not column:
            raise InputError(_TWICE.format(first=first.label, second=column.label, number=item.number))
    unmatched = [item for item in questionnaire.items if item.number not in matched]
    matched |= _paired(unmatched, [column for column in left if not column.is_about_respondent])
    if not matched:
        raise InputError(_NO_ANSWERS)
    return _read(questionnaire, matched, columns)


def _without_empty_ends(columns: list[Column]) -> list[Column]:
    """A tool's unused field, taken for an item, would leave no complete response and so no alpha."""
    used = [place for place, each in enumerate(columns) if any(each.cells) or _NUMBERED.fullmatch(each.key)]
    return columns[used[0] : used[-1] + 1] if used else columns


def _named(columns: Sequence[Column], name: str) -> Column:
    by_heading = (column for column in columns if column.key == normalised_heading(name))
    by_letter = (column for column in columns if column.letter == name.upper())
    if column := next(by_heading, None) or next(by_letter, None):
        return column
    raise InputError(_UNKNOWN_COLUMN.format(name=name))


def _item_worded(column: Column, items: Sequence[Item]) -> Item | None:
    # A grid's column is "Grid [item]" in Google Forms, "Grid - item" in Qualtrics and "Grid->item" in Moodle.
    keys = {
        column.key,
        column.key.lstrip("0123456789 "),
        *(normalised_heading(column.heading.rpartition(mark)[2]) for mark in ("[", " - ", "->")),
        *(normalised_heading(column.heading.partition(mark)[2]) for mark in (" - ", ". ")),
    }
    worded = [item for item in items if _wordings(item.text) & keys - {""}]
    return worded[0] if len(worded) == 1 else None


def _has_grid(columns: Sequence[Column]) -> bool:
    """Q1_1 and Q1_2 are two items, and Q2 is then not the second."""
    return any((numbered := _NUMBERED.fullmatch(each.key)) and numbered["part"] for each in columns)


def _item_numbered(column: Column, items: Sequence[Item]) -> Item | None:
    numbered = _NUMBERED.fullmatch(column.key)
    return next((item for item in items if numbered and item.number == int(numbered[1])), None)


def _paired(items: Sequence[Item], columns: Sequence[Column]) -> dict[int, Column]:
    if len(items) == len(columns):
        in_order = list(zip(items, columns, strict=True))
        if all(column.holds_ratings for item, column in in_order if item.kind is Kind.RATING) and not any(
            column.holds_ratings and column.given for item, column in in_order if item.kind is Kind.TEXT
        ):
            return {item.number: column for item, column in in_order}  # A choice may be coded as a number.
    rating_items = [item.number for item in items if item.kind is Kind.RATING]
    rated = [column for column in columns if column.holds_ratings]
    for worded in (labelled_columns(columns), labelled_columns(columns, shared_only=True)):
        if len(rated) + len(worded) == len(rating_items):
            rated = sorted(rated + worded, key=lambda column: column.index)
    if rating_items and len(rating_items) != len(rated):
        labels = ", ".join(column.letter for column in rated) or "—"
        raise InputError(_UNMATCHED.format(items=", ".join(map(str, rating_items)), columns=labels))
    pairs = dict(zip(rating_items, rated, strict=False))
    others = [item.number for item in items if item.kind is not Kind.RATING]
    worded = [column for column in columns if column.index not in {each.index for each in rated}]
    if len(others) != len(worded):
        others = [item.number for item in items if item.kind is Kind.TEXT]
        worded = [column for column in worded if column.asks_for_comment]
    return pairs | (dict(zip(others, worded, strict=True)) if len(others) == len(worded) else {})


def _read(
    questionnaire: Questionnaire, matched: dict[int, Column], columns: Sequence[Column]
) -> SheetResponses:
    rated = [matched[n] for n in sorted(matched) if questionnaire.items[n - 1].kind is Kind.RATING]
    _check_ratings(rated)
    blank = [None] * len(columns[0].rows)
    answers = [
        _answers(item, matched[item.number]) if item.number in matched else blank
        for item in questionnaire.items
    ]
    used = {column.index for column in matched.values()}
    ignored = [column.label for column in columns if column.index not in used]
    sources = {number: column.label for number, column in sorted(matched.items())}
    return SheetResponses(questionnaire, list(zip(*answers, strict=True)), ignored, sources, _doubts(rated))


def _check_ratings(columns: Sequence[Column]) -> None:
    """A wrong number is a slip in the sheet. Words can be put in order instead, if there are few."""
    for column in columns:
        if fault := column.first_fault():
            refusal = column.refusal(*fault)
            labels = dict.fromkeys(cell for each in columns for cell in each.given)
            is_few = len(labels) <= MOST_LABELS and max(map(len, labels)) <= LONGEST_LABEL
            is_label = not is_number(fault[0].text(column.index))
            raise UnclearLabels(refusal.message, labels) if is_few and is_label else refusal


def _doubts(columns: Sequence[Column]) -> list[Text]:
    cells = {cell: None for each in columns for cell in each.given if label_key(cell) not in each.labels}
    doubts = [_CODES.format(code=code) for code in filter(is_code, cells)][:1]
    if pair := rival_labels(cells):
        doubts.append(_TWO_SCALES.format(first=pair[0], second=pair[1]))
    return doubts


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
    """An option is known by its wording, exact before loose ("< 1 h" and "> 1 h"), or else by its number."""
    cell = row.text(column.index)
    options = list(enumerate(item.options, start=1))
    found = [number for number, option in options if cell in (option.en, option.es)]
    if cell and not found:
        found = [number for number, option in options if normalised_heading(cell) in _wordings(option) - {""}]
    if not found and is_skipped(cell):
        return None
    if not found and (is_code(cell) or not any(each.isalpha() for each in cell)):
        found = [number for number, _ in options if number == number_in(cell)]
    if len(found) != 1:
        raise column.refusal(row, _NOT_AN_OPTION)
    return found[0]


@lru_cache(maxsize=256)
def _wordings(text: Text) -> set[str]:
    return {normalised_heading(text.en), normalised_heading(text.es)}
