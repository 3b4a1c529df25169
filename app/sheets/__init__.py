"""Reading spreadsheets as people really save them, and writing ones that Excel opens rightly."""

from app.sheets.limits import LARGEST_FILE_BYTES, check_file_size
from app.sheets.reading import read_sheet
from app.sheets.sheet import Cell, Row, Sheet, TextFormat, normalised_heading
from app.sheets.text_writer import excel_format, write_text
from app.sheets.xlsx_writer import write_xlsx

__all__ = [
    "LARGEST_FILE_BYTES",
    "Cell",
    "Row",
    "Sheet",
    "TextFormat",
    "check_file_size",
    "excel_format",
    "normalised_heading",
    "read_sheet",
    "write_text",
    "write_xlsx",
]
