"""A file with some cells changed and some columns added. In a text file every other byte stays."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from app.decoding import decode_exactly
from app.results.exports.platform_file import PlatformFile
from app.sheets import Cell, Row, TextFormat, write_text, write_xlsx

# ="00123" is how exporters keep an ID's zeros, and computes nothing.
_CONSTANT = re.compile(r'="[^"]*"')


@dataclass(frozen=True)
class Edits:
    """By the line of a row."""

    changed: Mapping[int, Mapping[int, Cell]]  # Then by column, from 0.
    added: Mapping[int, Sequence[Cell]]
    added_count: int


def rewritten(data: bytes, file: PlatformFile, edits: Edits) -> Iterator[bytes]:
    text_format = file.text_format
    if text_format and file.sheet.text_format:
        pieces = _spliced(decode_exactly(data, text_format.encoding), text_format, file, edits)
        return (piece.encode(text_format.encoding, errors="replace") for piece in pieces)
    rows = (_workbook_row(row, file, edits) for row in file.sheet.rows)
    return write_text(rows, text_format) if text_format else write_xlsx(rows)


def _spliced(text: str, text_format: TextFormat, file: PlatformFile, edits: Edits) -> Iterator[str]:
    first = len(text) - len(text.lstrip("\ufeff"))
    starts = [first, *(line_end.end() for line_end in re.finditer(r"\r\n|\r|\n", text))]
    separator = text_format.separator
    cell = re.compile(rf'(?: *"[^"]*(?:""[^"]*)*")?[^{re.escape(separator)}\r\n\x00\x1a]*')
    copied = 0
    for row in file.sheet.rows:
        position = start = starts[row.line - 1]
        cells = []
        for value in row.cells:
            saved = cell.match(text, position)
            end = saved.end() if saved else position
            cells.append(_defused(value, text_format) or text[position:end])
            position = end + len(separator)
        yield text[copied:start] + separator.join(_edited(cells, row, file, edits, text_format))
        copied = position - len(separator)
    yield text[copied:]


def _edited(cells: list[str], row: Row, file: PlatformFile, edits: Edits, form: TextFormat) -> list[str]:
    changed, added = _changes(row, file, edits)
    if changed or added:
        cells += [_written("", form)] * (file.width - len(cells))
    for place, value in changed.items():
        cells[place] = _written(value, form)
    cells[file.place_for_new_columns : file.place_for_new_columns] = (_written(each, form) for each in added)
    return cells


def _workbook_row(row: Row, file: PlatformFile, edits: Edits) -> list[Cell]:
    cells: list[Cell] = [*row.cells, *[""] * (file.width - len(row.cells))]
    for column in file.columns if row.line > file.heading.line else ():
        if re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]+)?", text := row.text(column.number - 1)):
            cells[column.number - 1] = float(text)
    changed, added = _changes(row, file, edits)
    for place, value in changed.items():
        cells[place] = value
    cells[file.place_for_new_columns : file.place_for_new_columns] = added
    return cells


def _changes(row: Row, file: PlatformFile, edits: Edits) -> tuple[Mapping[int, Cell], Sequence[Cell]]:
    if row.line < file.heading.line and row is not file.points_row:
        return {}, ()
    return edits.changed.get(row.line, {}), edits.added.get(row.line, [""] * edits.added_count)


def _defused(value: str, text_format: TextFormat) -> str | None:
    """The one change to a cell that was not asked for: a formula becomes text, as in all our sheets."""
    if not value.lstrip().startswith(("=", "+", "-", "@")) or _CONSTANT.fullmatch(value):
        return None
    written = _written(value, text_format)
    return written if written.lstrip('"').startswith("'") else None


@lru_cache(maxsize=4096, typed=True)
def _written(value: Cell, text_format: TextFormat) -> str:
    if value in ("", None) and not text_format.quotes_everything:
        return ""
    bare = replace(text_format, encoding="utf-8", byte_order_mark=False, names_separator=False, line_end="")
    return b"".join(write_text([[value]], bare)).decode()
