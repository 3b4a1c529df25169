"""The cells of an xlsx workbook, as Excel shows them."""

import re
import tempfile
import warnings
from collections.abc import Generator, Iterator
from contextlib import closing
from datetime import datetime, time
from itertools import islice
from typing import Any

from openpyxl import load_workbook

from app.errors import InputError
from app.language import phrase
from app.sheets.limits import MOST_CELLS, check_shape, filled_rows
from app.sheets.refusals import unsupported
from app.sheets.sheet import Sheet
from app.sheets.xlsx_package import unpack

MOST_SHEETS = 10

_DAMAGED = phrase("This workbook is damaged.")

# It warns of each feature that it would drop on saving, and nothing is saved.
warnings.filterwarnings("ignore", module="openpyxl")


def read_xlsx(data: bytes) -> Sheet:
    """Its later sheets are read only if they are asked for."""
    with closing(_sheets(data)) as sheets:
        first = next(sheets, Sheet([], None))
    return Sheet(first.rows, None, read_later=lambda: islice(_sheets(data), 1, MOST_SHEETS))


def _sheets(data: bytes) -> Generator[Sheet, None, None]:
    with tempfile.TemporaryFile() as file:
        try:
            unpack(data, file)
            with closing(load_workbook(file, read_only=True, data_only=True, keep_links=False)) as workbook:
                for each in workbook.worksheets:
                    if each.sheet_state == "visible" and (rows := filled_rows(_rows(each))):
                        yield Sheet(rows, None, each.title)
        except InputError:
            raise
        except Exception as error:  # On damaged XML openpyxl raises errors of nearly every kind.
            raise unsupported(_DAMAGED) from error


def _rows(worksheet: Any) -> Iterator[tuple[int, list[str]]]:
    worksheet.reset_dimensions()  # Some programs state a wrong size, which would cut the table short.
    visited = 0
    for line, row in enumerate(worksheet.iter_rows(), start=1):
        visited += len(row)
        if visited > 4 * MOST_CELLS:  # Empty cells take time too.
            check_shape(cells=visited)
        cells = [_shown(cell) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        yield line, cells


def _shown(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, cell.number_format)
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value).replace("_x000D_", "")


def _number(value: float, number_format: str) -> str:
    """The ID 00123 is stored as 123 with the format 00000."""
    if value != int(value):
        return f"{value:.15g}"
    pattern = re.sub(r'[\\"]', "", number_format.split(";")[0])
    if value < 0 or not re.fullmatch(r"0[0 -]{0,30}0", pattern):
        return str(int(value))
    digits = str(int(value)).zfill(pattern.count("0"))
    surplus = len(digits) - pattern.count("0")
    return digits[:surplus] + pattern.replace("0", "{}").format(*digits[surplus:])
