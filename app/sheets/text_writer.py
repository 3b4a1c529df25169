"""CSV and TSV, a few rows at a time."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from app.language import Language, decimal_mark
from app.sheets.sheet import Cell, TextFormat

CHUNK_LENGTH = 2**16

_FORMULA_START = re.compile(r"\s*[=+@-]|[\t\r]")
# A gradebook's own "-" and "-1,5" run nothing, and must go back as they came.
_HARMLESS = re.compile(r"-|[+-]?\d+([.,]\d+)?")


def excel_format(language: Language) -> TextFormat:
    """Excel needs the byte-order mark to read UTF-8, and ignores the mark after a "sep=" line."""
    if decimal_mark(language) == ",":
        return TextFormat(byte_order_mark=True, separator=";", decimal_mark=",")
    return TextFormat(byte_order_mark=True)


def write_text(rows: Iterable[Sequence[Cell]], text_format: TextFormat) -> Iterator[bytes]:
    """Text that a spreadsheet would run as a formula gets an apostrophe before it."""
    buffer = io.StringIO(newline="")
    if text_format.byte_order_mark:
        buffer.write("\ufeff")
    if text_format.names_separator:
        buffer.write(f"sep={text_format.separator}{text_format.line_end}")
    for row in rows:
        buffer.write(_line([_written(cell, text_format.decimal_mark) for cell in row], text_format))
        if buffer.tell() > CHUNK_LENGTH:
            yield buffer.getvalue().encode(text_format.encoding, errors="replace")
            buffer = io.StringIO(newline="")
    yield buffer.getvalue().encode(text_format.encoding, errors="replace")


def plain_number(number: Cell) -> str:
    """Writes a number without an exponent. What is not a finite number gives an empty text."""
    if isinstance(number, int):
        return str(int(number))
    if number is None or not math.isfinite(value := float(number)):
        return ""
    return format(number if isinstance(number, Decimal) else Decimal(f"{value:.15g}"), "f")


def _line(cells: list[str], text_format: TextFormat) -> str:
    line = io.StringIO(newline="")
    # The writer quotes only the line-end characters of its own terminator, so it keeps its CRLF.
    csv.writer(
        line,
        delimiter=text_format.separator,
        quoting=csv.QUOTE_ALL if text_format.quotes_everything else csv.QUOTE_MINIMAL,
    ).writerow(cells)
    return line.getvalue().removesuffix("\r\n") + text_format.line_end


def _written(cell: Cell, decimal_mark: str) -> str:
    if not isinstance(cell, str):
        return plain_number(cell).replace(".", decimal_mark)
    text = cell.replace("\x00", "")
    return f"'{text}" if _FORMULA_START.match(text) and not _HARMLESS.fullmatch(text) else text
