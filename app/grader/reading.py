"""The way in: typed text and the field's format give a reading, or the reason there is none."""

from dataclasses import dataclass

from app.errors import InputError
from app.grader.choices import read_choice
from app.grader.cleaning import clean
from app.grader.expressions import MAX_EXPRESSION_LENGTH, Expression, read_expression
from app.grader.formats import AnswerFormat, ChoiceFormat, ExpressionFormat, NumberFormat
from app.grader.quantities import read_plain_number, read_quantity
from app.language import Language, Text, phrase

MAX_LENGTH = 200

_TOO_LONG = phrase("This answer can have {limit} characters at most. Type only the result.")


@dataclass(frozen=True, slots=True)
class Reading:
    """A number in the format's unit (an angle is not wrapped), an option's value, or an expression."""

    value: float | str | Expression
    echo: Text


@dataclass(frozen=True, slots=True)
class Unreadable:
    reason: Text


def read(text: str, answer_format: AnswerFormat, language: Language) -> Reading | Unreadable | None:
    """None for a blank answer. Text that could mean two things is unreadable, never guessed at."""
    text = text.strip()
    if isinstance(answer_format, NumberFormat) and (
        plain := read_plain_number(text, answer_format, language)
    ):
        return Reading(*plain)
    limit = MAX_EXPRESSION_LENGTH if isinstance(answer_format, ExpressionFormat) else MAX_LENGTH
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
        return Reading(*read_expression(text, answer_format, language))
    except InputError as error:
        return Unreadable(error.message)
