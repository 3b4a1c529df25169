"""A table of text, and the form in which it was saved."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cache

Cell = str | int | float | Fraction | Decimal | None

# What exporters wrap text in so that Excel leaves it alone: ="00123", '00123 and '=1+1.
_PROTECTED = re.compile(r"""="([^"]*)"|'([=+@\d-].*)""", re.DOTALL)
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u202a\u202c\u2060\ufeff"))


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    cells: Sequence[str]  # Exactly as saved.

    def text(self, column: int) -> str:
        """The cell as a person reads it. It is empty past the end of a short row."""
        cell = self.cells[column] if column < len(self.cells) else ""
        if not cell.isascii():
            cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
        cell = cell.strip()
        protected = _PROTECTED.fullmatch(cell)
        return (protected[1] or protected[2] or "") if protected else cell

    def texts(self) -> list[str]:
        return [self.text(column) for column in range(len(self.cells))]


@dataclass(frozen=True)
class TextFormat:
    """All it takes to write a CSV or TSV file back as it came."""

    encoding: str = "utf-8"
    byte_order_mark: bool = False
    separator: str = ","
    line_end: str = "\r\n"
    names_separator: bool = False  # Excel's first line "sep=;".
    quotes_everything: bool = False
    decimal_mark: str = "."


@dataclass(frozen=True)
class Sheet:
    rows: Sequence[Row]  # At least one, and none blank. They may differ in length.
    text_format: TextFormat | None  # None for xlsx.
    name: str = ""  # Only of a workbook's later sheets.
    read_later: Callable[[], Iterable["Sheet"]] = field(default=tuple, compare=False, repr=False)

    def first_that(self, fits: Callable[["Sheet"], bool]) -> "Sheet":
        """A workbook may open on notes. If none of its later sheets fits either, this one stands."""
        if self.text_format or self.name or fits(self):
            return self
        return next(filter(fits, self.read_later()), self)


@cache
def column_letter(column: int) -> str:
    """Column 0 is A, and column 26 is AA."""
    earlier, letter = divmod(column, 26)
    return (column_letter(earlier - 1) if earlier else "") + chr(ord("A") + letter)


def normalised_heading(heading: str) -> str:
    """Lower-case words without accents or punctuation: "Número_de ID:" is "numero de id"."""
    letters = "".join(
        each for each in unicodedata.normalize("NFKD", heading) if not unicodedata.combining(each)
    )
    return " ".join(re.findall(r"[^\W_]+", letters.casefold()))
