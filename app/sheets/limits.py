"""How large a sheet may be."""

from collections.abc import Iterable

from app.errors import InputError
from app.language import Text, join, phrase
from app.sheets.sheet import Row

MEGABYTE = 2**20
LARGEST_FILE_BYTES = 10 * MEGABYTE
LARGEST_UNPACKED_BYTES = 50 * MEGABYTE
MOST_ROWS = 50_000
MOST_COLUMNS = 2_000
MOST_CELLS = 1_000_000
LAST_LINE = 2**20  # Excel's own.

_FILE = phrase("The file is larger than {limit} MB.")
_UNPACKED = phrase("Unpacked, the workbook is larger than {limit} MB.")
_ROWS = phrase("The sheet has more than {limit} rows.")
_COLUMNS = phrase("The sheet has more than {limit} columns.")
_CELLS = phrase("The sheet has more than {limit} cells.")
_ADVICE = phrase("{fault} Remove what is not needed, or split it.")


def check_file_size(size: int) -> None:
    _check(size / MEGABYTE, LARGEST_FILE_BYTES // MEGABYTE, _FILE)


def check_unpacked_size(size: int) -> None:
    _check(size / MEGABYTE, LARGEST_UNPACKED_BYTES // MEGABYTE, _UNPACKED)


def check_shape(rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    _check(rows, MOST_ROWS, _ROWS)
    _check(columns, MOST_COLUMNS, _COLUMNS)
    _check(cells, MOST_CELLS, _CELLS)


def filled_rows(rows: Iterable[tuple[int, list[str]]]) -> list[Row]:
    """Keeps the rows that are not blank. Reading stops at the first row past a limit."""
    filled: list[Row] = []
    cell_count = 0
    for line, cells in rows:
        if line > LAST_LINE:
            check_shape(rows=line)
        if "".join(cells).strip():
            filled.append(Row(line, cells))
            cell_count += len(cells)
            check_shape(len(filled), len(cells), cell_count)
    return filled


def _check(amount: float, limit: int, fault: Text) -> None:
    if amount > limit:
        written = join(phrase(",", "between thousands"), map(Text.same, f"{limit:,}".split(",")))
        raise InputError(_ADVICE.format(fault=fault.format(limit=written)), "too-large")
