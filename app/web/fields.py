"""Schema fields that several features use."""

import re
import unicodedata
from datetime import date, datetime
from fractions import Fraction
from typing import Any

from marshmallow import Schema, fields, validate

from app.language import phrase
from app.validation import refusal
from app.web.i18n import say

YEARS = range(2000, 2100)

_NOT_A_TIME = phrase("must be a date and time from 2000 to 2099, such as 2027-03-01T17:00")
_NOT_A_DAY = phrase("must be a date from 2000 to 2099, such as 2027-03-01")
_PLAIN_TEXT = phrase("must be plain text")
_ONE_LINE = phrase("must be one line of plain text")


class Line(fields.String):
    """A name or title: trimmed, not empty, and free of the control characters that databases refuse."""

    def __init__(self, longest: int = 200, **options: Any) -> None:
        super().__init__(**options)
        self.validators.insert(0, validate.Length(1, longest))

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        text = " ".join(super()._deserialize(value, attr, data, **kwargs).split())
        if any(unicodedata.category(character) in ("Cc", "Cs") for character in text):
            raise refusal(_ONE_LINE)
        return unicodedata.normalize("NFC", text)


class Passage(fields.String):
    """Trimmed text that may run over several lines."""

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        text = "\n".join(super()._deserialize(value, attr, data, **kwargs).splitlines()).strip()
        if re.search("[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff]", text):
            raise refusal(_PLAIN_TEXT)
        return unicodedata.normalize("NFC", text)


class Said(fields.String):
    """Dumps a Text in the language of the request."""

    def _serialize(self, value: Any, attr: str | None, obj: Any, **kwargs: Any) -> str | None:
        return None if value is None else say(value)


class WholeNumber(fields.Integer):
    """Refuses 2.5, which Integer would cut to 2, but takes a form's "2"."""

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> int:
        if isinstance(value, float) and not value.is_integer():
            raise self.make_error("invalid")
        return super()._deserialize(value, attr, data, **kwargs)


class Amount(fields.Float):
    """Loaded as the decimal that was written, so that 0.1 and 0.2 make 0.3."""

    def __init__(self, most: int, least: int = 0, **options: Any) -> None:
        super().__init__(validate=validate.Range(least, most), **options)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        return Fraction(f"{super()._deserialize(value, attr, data, **kwargs):.6f}")


class Moment(fields.DateTime):
    """Without an offset, it is in the course's time zone."""

    def __init__(self, **options: Any) -> None:
        # Not "date-time", which demands seconds and an offset.
        described = {"format": "iso-date-time", "description": self.__doc__}
        super().__init__(allow_none=True, metadata=described, **options)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> datetime:
        # A bare date would mean the day's first minute, where its last is surely meant.
        if not isinstance(value, str) or ":" not in value:
            raise refusal(_NOT_A_TIME)
        try:
            time = datetime.fromisoformat(value.strip())
        except ValueError as error:
            raise refusal(_NOT_A_TIME) from error
        if time.year not in YEARS:
            raise refusal(_NOT_A_TIME)
        return time


class Day(fields.Date):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> date:
        try:
            day = date.fromisoformat(value)
        except (TypeError, ValueError) as error:
            raise refusal(_NOT_A_DAY) from error
        if day.year not in YEARS:
            raise refusal(_NOT_A_DAY)
        return day


class ShortList(fields.List[Any]):
    """Counts before it loads, so that a huge list is refused at once."""

    def __init__(self, schema: type[Schema], fewest: int, most: int, **options: Any) -> None:
        super().__init__(fields.Nested(schema), **options)
        self.check_length = validate.Length(fewest, most)
        self.validators.append(self.check_length)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> list[Any]:
        if isinstance(value, list):
            self.check_length(value)
        return super()._deserialize(value, attr, data, **kwargs)
