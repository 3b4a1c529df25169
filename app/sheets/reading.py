"""Tells a file's kind by its content: Blackboard's ".xls" is text, and people rename files."""

from app.errors import InputError
from app.language import phrase
from app.sheets.limits import check_file_size
from app.sheets.refusals import NOT_A_SHEET, unsupported
from app.sheets.sheet import Sheet
from app.sheets.text_reader import read_text

_EMPTY = phrase("The sheet is empty.")
_SIGNATURES = {
    b"\xd0\xcf\x11\xe0": phrase("This is an old Excel file (.xls), or one with a password."),
    b"%PDF-": phrase("This is a PDF."),
    b"\x89PNG": NOT_A_SHEET,
    b"\xff\xd8\xff": NOT_A_SHEET,
    b"\x1f\x8b": NOT_A_SHEET,
    b"{\\rtf": NOT_A_SHEET,
}


def read_sheet(data: bytes) -> Sheet:
    """CSV, TSV, pasted cells, or the first visible sheet of an xlsx workbook that holds anything."""
    check_file_size(len(data))
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            raise unsupported(kind)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from app.sheets.xlsx_reader import read_xlsx  # openpyxl is slow to import.

        sheet = read_xlsx(data)
    else:
        sheet = read_text(data)
    if not sheet.rows:
        raise InputError(_EMPTY, "empty")
    return sheet
