"""The points possible, wherever a gradebook states them: in a heading, in a row, or in a column."""

import re
from fractions import Fraction

from app.rosters.headings import IDENTIFYING, names_points
from app.rosters.layout import Layout
from app.sheets import Row, Sheet, normalised_heading

_POINTS = r"(?P<points>\d{1,9}(?:[.,]\d{1,15}){0,3})"
_UNIT = r"(?:points?|pts?|marks?|puntos?|ptos?)\b\.?"
_BEFORE = (
    rf"(?:/|\bout of|\bsobre|\bm[aá]x(?:imum|imo)?\.?(?: de)? ?(?:{_UNIT}|score)?"
    rf"|\b(?:total )?{_UNIT} ?(?:possible|posibles|m[aá]ximos)?) ?[:=]? ?"
)
_IN_HEADING = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        # Blackboard: "HW1 [Total Pts: 10 Score] |1281893". A calculated column says "up to" first.
        rf"(?P<title>.*?) ?\[[^\[\]:]*: ?(?P<limit>[^\[\]\d]*){_POINTS}[^\[\]]*\] ?(?:\| ?\w+)?",
        # Brightspace: "HW1 Points Grade <Numeric MaxPoints:20 Weight:10>".
        rf"(?P<title>.*?)(?: points grade)? ?<[^:<>]*m[aá]x[^:<>]*: ?{_POINTS}.*>",
        # Typed by hand: "HW1 (out of 20)", "HW1 (20 pts)", "HW1 [20]" and "HW1 /20", but not "Quiz 3/4".
        rf"(?P<title>.*?) ?[(\[] ?(?:{_BEFORE}|de ){_POINTS} ?(?:{_UNIT})? ?[)\]]",
        rf"(?P<title>.*?)[ ,:(\[–-]{{1,4}}{_POINTS} ?(?:{_UNIT}|m[aá]x\.?)(?: possible| posibles)? ?[)\]]?",
        rf"(?P<title>.*?) ?\[ ?{_POINTS} ?\]",
        rf"(?P<title>.*?)[ ,:–-]{{0,3}}(?!(?<=[ /]\d)/|(?<=[ /]\d\d)/){_BEFORE}{_POINTS}",
    )
]
# These may also be someone's name or login.
_BARE_LABELS = {"max", "maximum", "maximo", "points", "puntos", "pts", "possible"}
# Gradescope puts "HW1 - Max Points" beside "HW1".
COMPANION = " - max points"


def in_heading(heading: str) -> re.Match[str] | None:
    """With the groups title and points."""
    return next(filter(None, (pattern.fullmatch(heading) for pattern in _IN_HEADING)), None)


def points_row(sheet: Sheet, layout: Layout) -> Row | None:
    """Above the headings, just below them, or under the last student."""
    above = sheet.rows[: len(sheet.rows) - len(layout.rows) - 1]
    identifying = [column.number - 1 for column in layout.columns if column.kind in IDENTIFYING]
    for row in (*layout.rows[:5], *reversed(above), *layout.rows[-5:]):
        is_nobody = not any(map(row.text, identifying))
        labels = (text for text in row.texts() if 0 < len(text) < 40)
        if any(
            names_points(each) or (is_nobody and normalised_heading(each) in _BARE_LABELS) for each in labels
        ):
            return row
    return None


def in_cell(text: str, decimal_mark: str) -> Fraction | None:
    stated = re.fullmatch(
        rf"(?:{_BEFORE})?{_POINTS} ?(?:{_UNIT})?", " ".join(text[:60].split()), re.IGNORECASE
    )
    return number_in(stated["points"], decimal_mark) if stated else None


def number_in(text: str, decimal_mark: str) -> Fraction | None:
    grouping = "," if decimal_mark == "." else "."
    if re.fullmatch(rf"[1-9]\d{{0,2}}([{grouping}]\d{{3}})+([{decimal_mark}]\d+)?", text):
        text = text.replace(grouping, "")
    return Fraction(text.replace(",", ".")) if re.fullmatch(r"[0-9]{1,9}([.,][0-9]{1,15})?", text) else None
