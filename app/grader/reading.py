"""The way in: typed text and the field's format give a reading, or the reason there is none."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

from app.errors import InputError
from app.grader.choices import read_choice
from app.grader.cleaning import clean
from app.grader.expressions import MAX_EXPRESSION_LENGTH, Expression, read_expression
from app.grader.formats import AnswerFormat, ChoiceFormat, DrawnFormat, ExpressionFormat, NumberFormat
from app.grader.quantities import read_plain_number, read_quantity
from app.language import Language, Text, phrase

MAX_LENGTH = 200

_MARKED = re.compile(r"(?<![\d.,])(\d{1,15})([.,])(\d{1,17})(?![\d.,])")

_TOO_LONG = phrase("This answer can have {limit} characters at most. Type only the result.")


@dataclass(frozen=True, slots=True)
class Reading:
    """A reading is what an answer was taken to mean, with the echo that tells the student so.

    >>> reading = read("2 in", NumberFormat("mm"), "en")
    >>> reading.value, reading.echo.en
    (50.8, '2 in = 50.8 mm')

    Its value is a number in the format's unit (an angle is not wrapped), an option's value or an expression.
    """

    value: float | str | Expression
    echo: Text


@dataclass(frozen=True, slots=True)
class Unreadable:
    """An answer that cannot be read is asked back, with the reason.

    >>> read("1,250", NumberFormat("mm"), "en").reason.en
    '“1,250” can be read in two ways. Type 1250 for the whole number, or 1,25 for the decimal.'
    """

    reason: Text


def read(text: str, answer_format: AnswerFormat, language: Language) -> Reading | Unreadable | None:
    """A blank answer gives None. Text that could mean two things is unreadable, never guessed at."""
    text = text.strip()
    if isinstance(answer_format, NumberFormat) and (
        plain := read_plain_number(text, answer_format, language)
    ):
        return Reading(*plain)
    is_long = isinstance(answer_format, ExpressionFormat | DrawnFormat) or getattr(
        answer_format, "shuffled", False
    )
    limit = MAX_EXPRESSION_LENGTH if is_long else MAX_LENGTH
    # Cleaning can lengthen text: ½ becomes (1/2).
    if len(text) > limit or len(visible := text if text.isascii() else clean(text)) > limit:
        return Unreadable(_TOO_LONG.format(limit=limit))
    if not visible:
        return None
    try:
        if isinstance(answer_format, NumberFormat):
            return Reading(*read_quantity(text, answer_format, language))
        if isinstance(answer_format, ChoiceFormat):
            return Reading(*read_choice(text, answer_format))
        if isinstance(answer_format, DrawnFormat):
            return Reading(*answer_format.reader(text, language))
        return Reading(*read_expression(text, answer_format, language))
    except InputError as error:
        return Unreadable(error.message)


def read_together(
    entries: Mapping[str, tuple[str, AnswerFormat]], language: Language
) -> dict[str, Reading | Unreadable | None]:
    """Reads one student's entries. Whoever writes 86,03 in one box means a decimal by 2,345 in the next."""
    results = {name: read(text, answer_format, language) for name, (text, answer_format) in entries.items()}
    asked_back = [name for name, result in results.items() if isinstance(result, Unreadable)]
    if not asked_back:
        return results
    decimal, grouping = set(), set()
    for name, result in results.items():
        if isinstance(result, Reading) and isinstance(result.value, float):
            for whole, mark, fraction in _MARKED.findall(entries[name][0]):
                if math.isclose(abs(result.value), float(f"{whole}.{fraction}")):
                    decimal.add(mark)
                elif math.isclose(abs(result.value), float(whole + fraction)):
                    grouping.add(mark)
    if len(decimal) != 1 or decimal & grouping:
        return results
    for name in asked_back:
        text, answer_format = entries[name]
        # A fourth decimal leaves a numeral only one reading.
        plainer = _MARKED.sub(lambda m: m[0] + "0" * (m[2] in decimal and len(m[3]) == 3), text)
        if isinstance(again := read(plainer, answer_format, language), Reading):
            results[name] = again
    return results
