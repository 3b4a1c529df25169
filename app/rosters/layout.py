"""Finds a class list's heading row and what each column holds, or the question to ask."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from app.errors import InputError
from app.language import Text, join, phrase
from app.rosters.headings import IDENTIFYING, LABELS, Kind, meaning_of
from app.sheets import Row, Sheet

EMAIL = re.compile(r"[^\s@<>,;]{1,64}@[^\s@<>,;.]+(\.[^\s@<>,;.]+)+")

_ROWS_SEARCHED = 30
_ROWS_SAMPLED = 200
_YEAR_OF_STUDY = re.compile(
    r"(fresh(man|men|er)|sophomore|junior|senior|(under|post)?grad(uate)?)\b.*|fr|so|jr|sr|gr|.*\b(year|año)\b.*",
    re.I,
)

_RIVALS = phrase("More than one column could be “{kind}”: {columns}. Choose one.")
_NO_HEADINGS = phrase("The sheet has no headings that say what its columns hold. Say what each one is.")
_NO_IDENTIFIER = phrase(
    "No column is marked as a login, an email or a student ID. Each student needs one to sign in."
)
_NO_NAME = phrase("No heading says which column holds the names. Say what each column is.")
_TOO_MANY_KINDS = phrase("The sheet has only {count} columns.")


@dataclass(frozen=True)
class Column:
    number: int  # From 1.
    heading: str
    examples: list[str]
    kind: Kind | None


@dataclass(frozen=True)
class Layout:
    columns: list[Column]
    heading: Row | None
    rows: Sequence[Row]  # Those below the heading.
    question: Text | None


def find_layout(
    sheet: Sheet, chosen: Sequence[Kind | None] | None = None, headings: bool | None = None
) -> Layout:
    """`chosen` gives the columns' kinds in order, and `headings` says whether there is a heading row."""
    place = None if headings is False else _heading_place(sheet.rows, insist=bool(headings))
    heading, rows = (None, sheet.rows) if place is None else (sheet.rows[place], sheet.rows[place + 1 :])
    width = max(len(row.cells) for row in sheet.rows)
    titles = [heading.text(column) if heading else "" for column in range(width)]
    values = [[row.text(column) for row in rows[:_ROWS_SAMPLED]] for column in range(width)]
    if chosen is None:
        kinds, question = _guess(titles, values)
    elif any(chosen[width:]):
        raise InputError(_TOO_MANY_KINDS.format(count=width))
    else:
        kinds, question = [*chosen, *[None] * width][:width], None
    columns = [
        Column(number, title, [value for value in cells if value][:3], kind)
        for number, (title, cells, kind) in enumerate(zip(titles, values, kinds, strict=True), start=1)
    ]
    return Layout(columns, heading, rows, _fault(columns) or question)


def lists_people(sheet: Sheet) -> bool:
    """Unlike a cover or a page of notes, most of its rows have a login, an email or an ID."""
    layout = find_layout(sheet)
    places = [column.number - 1 for column in layout.columns if column.kind in IDENTIFYING]
    rows = layout.rows[:_ROWS_SAMPLED]
    identified = sum(any(len(row.text(place).split()) == 1 for place in places) for row in rows)
    return 2 * identified > len(rows) and bool(layout.heading or not layout.question)


def _heading_place(rows: Sequence[Row], insist: bool) -> int | None:
    """The row with the most known headings, so that a title above it is passed over."""
    top = [row.texts() for row in rows[:_ROWS_SEARCHED]]
    known = [
        0 if _holds_data(texts, EMAIL) else len({meaning[0] for meaning in map(meaning_of, texts) if meaning})
        for texts in top
    ]
    best = known.index(max(known))
    has_numbers = _holds_data(top[best], re.compile(r"\d{3,}"))
    if known[best] > 1 or (known[best] == 1 and not has_numbers):
        return best
    widths = [sum(map(bool, texts)) for texts in top]
    first = next(place for place, width in enumerate(widths) if width >= min(2, max(widths)))
    # A row of words above rows with an email or a number is a heading in some other language.
    is_data = [_holds_data(texts, re.compile(r"\S+@\S+|\w*\d{3}\w*")) for texts in top[first:]]
    return first if insist or (not is_data[0] and any(is_data)) else None


def _holds_data(texts: list[str], pattern: re.Pattern[str]) -> bool:
    return any(len(text) < 300 and pattern.fullmatch(text) for text in texts)


def _guess(titles: list[str], values: list[list[str]]) -> tuple[list[Kind | None], Text | None]:
    kinds = _by_heading(titles, values)
    has_headings = any(kinds)
    unexplained = [column for column, kind in enumerate(kinds) if not kind and any(values[column])]
    if Kind.EMAIL not in kinds:
        for column in [column for column in unexplained if _mostly(values[column], EMAIL)]:
            kinds[column] = Kind.EMAIL
            unexplained.remove(column)
    if {Kind.NAME, Kind.FIRST_NAME, Kind.LAST_NAME}.intersection(kinds) or not unexplained:
        return _settle_names(kinds), None
    names = [column for column in unexplained if _mostly(values[column], re.compile(r"[^\d@]+[ ,][^\d@]+"))]
    if names:
        kinds[names[0]] = Kind.NAME
    if has_headings:
        return kinds, _NO_NAME if names else None
    numbers = [column for column in unexplained if _mostly(values[column], re.compile(r"[A-Z]?\d{4,}"))]
    if numbers:
        kinds[numbers[0]] = Kind.STUDENT_ID
    return kinds, None if unexplained == names[:1] else _NO_HEADINGS


def _by_heading(titles: list[str], values: list[list[str]]) -> list[Kind | None]:
    """Of several columns of one kind, one that is empty, vaguer or a copy gives way."""
    kinds: list[Kind | None] = [None] * len(titles)
    rivals: dict[Kind, list[tuple[tuple[bool, int], int]]] = {}
    for column, meaning in enumerate(map(meaning_of, titles)):
        if meaning and not _belies(values[column], *meaning):
            is_empty = not any(values[column]) and meaning[0] is not Kind.STUDENT_ID
            rivals.setdefault(meaning[0], []).append(((is_empty, meaning[1]), column))
    for kind, ranked in rivals.items():
        best = min(ranked)[0]
        distinct = {tuple(values[column]): column for rank, column in reversed(ranked) if rank == best}
        for column in distinct.values():
            kinds[column] = kind
    return kinds


def _belies(values: list[str], kind: Kind, vagueness: int) -> bool:
    """Moodle's "Email display" holds no addresses, and Banner's "Class" is the year of study."""
    if kind is Kind.EMAIL:
        return not any("@" in value for value in values)
    return kind is Kind.SECTION and vagueness > 1 and _mostly(values, _YEAR_OF_STUDY)


def _settle_names(kinds: list[Kind | None]) -> list[Kind | None]:
    """By itself "Nombre" is the whole name, and "Name" beside "Surname" is a part of it."""
    has_first, has_last = Kind.FIRST_NAME in kinds, Kind.LAST_NAME in kinds
    renamed: dict[Kind | None, Kind | None] = {}
    if has_first and not has_last:
        renamed = {Kind.FIRST_NAME: None if Kind.NAME in kinds else Kind.NAME}
    elif has_last:
        renamed = {Kind.NAME: None if has_first else Kind.FIRST_NAME}
    return [renamed.get(kind, kind) for kind in kinds]


def _mostly(values: list[str], pattern: re.Pattern[str]) -> bool:
    filled = [value for value in values if value]
    return sum(_holds_data([value], pattern) for value in filled) > len(filled) / 2


def _fault(columns: list[Column]) -> Text | None:
    for kind in Kind:
        rivals = [column for column in columns if column.kind is kind]
        if len(rivals) > 1:
            named = [
                Text.same(f"{each.number} ({each.heading[:60]})".removesuffix(" ()")) for each in rivals[:5]
            ]
            return _RIVALS.format(kind=LABELS[kind], columns=join(", ", named))
    return None if any(column.kind in IDENTIFYING for column in columns) else _NO_IDENTIFIER
