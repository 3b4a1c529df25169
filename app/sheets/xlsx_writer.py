"""An xlsx workbook of one sheet, sent as its rows are made. openpyxl gives no byte until the last row."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import chain, islice
from zipfile import ZIP_DEFLATED, ZipFile

from app.sheets.sheet import Cell, column_letter
from app.sheets.text_writer import CHUNK_LENGTH, plain_number

_LONGEST_CELL = 32_767
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_FIXED_PARTS = {
    "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="xml" ContentType="application/xml"/>'
    f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>'
    f'<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{_TYPE}.worksheet+xml"/>'
    f'<Override PartName="/xl/styles.xml" ContentType="{_TYPE}.styles+xml"/></Types>',
    "_rels/.rels": f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">'
    f'<Relationship Id="rId1" Type="{_RELATION}/officeDocument" Target="xl/workbook.xml"/></Relationships>',
    "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}"><bookViews><workbookView/></bookViews>'
    '<sheets><sheet name="Linkwork" sheetId="1" r:id="rId1"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">'
    f'<Relationship Id="rId1" Type="{_RELATION}/worksheet" Target="worksheets/sheet1.xml"/>'
    f'<Relationship Id="rId2" Type="{_RELATION}/styles" Target="styles.xml"/></Relationships>',
    # Style 1 is the heading. Style 2 keeps text as text even when someone edits the cell.
    "xl/styles.xml": f'<styleSheet {_MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders>'
    '<cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="3"><xf xfId="0"/>'
    '<xf xfId="0" fontId="1" applyFont="1" quotePrefix="1"/><xf xfId="0" quotePrefix="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
}
_FROZEN_HEADING = (
    '<sheetViews><sheetView workbookViewId="0">'
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
)


class _Outbox(io.RawIOBase):
    """It cannot seek, so ZipFile never goes back to bytes that were already sent."""

    def __init__(self) -> None:
        self.waiting = bytearray()

    def write(self, data: bytes) -> int:  # type: ignore[override]
        self.waiting += data
        return len(data)

    def take(self) -> bytes:
        taken, self.waiting = bytes(self.waiting), bytearray()
        return taken


def write_xlsx(rows: Iterable[Sequence[Cell]]) -> Iterator[bytes]:
    """The first row is the heading. Text is stored as text, whatever it looks like."""
    outbox = _Outbox()
    with ZipFile(outbox, "w", ZIP_DEFLATED) as archive:
        for name, content in _FIXED_PARTS.items():
            archive.writestr(name, _DECLARATION + content)
        with archive.open("xl/worksheets/sheet1.xml", "w") as part:
            for piece in _worksheet(iter(rows)):
                part.write(piece.encode())
                if len(outbox.waiting) > CHUNK_LENGTH:
                    yield outbox.take()
    yield outbox.take()


def _worksheet(rows: Iterator[Sequence[Cell]]) -> Iterator[str]:
    first = list(islice(rows, 50))
    yield f"{_DECLARATION}<worksheet {_MAIN}>{_FROZEN_HEADING}{_column_widths(first)}<sheetData>"
    for line, row in enumerate(chain(first, rows), start=1):
        cells = "".join(_cell(cell, column, line) for column, cell in enumerate(row))
        yield f'<row r="{line}">{cells}</row>'
    yield "</sheetData></worksheet>"


def _column_widths(rows: list[Sequence[Cell]]) -> str:
    widths: dict[int, int] = {}
    for row in rows:
        for column, cell in enumerate(row, start=1):
            widths[column] = max(widths.get(column, 8), len(cell) if isinstance(cell, str) else 0)
    columns = "".join(
        f'<col min="{column}" max="{column}" width="{min(width, 50) + 2}" customWidth="1"/>'
        for column, width in widths.items()
    )
    return f"<cols>{columns}</cols>" if columns else ""


def _cell(cell: Cell, column: int, line: int) -> str:
    place = f"{column_letter(column)}{line}"
    if isinstance(cell, str) and cell:
        text = escape(_NOT_IN_XML.sub("", cell)[:_LONGEST_CELL], quote=False)
        style = 1 if line == 1 else 2
        return f'<c r="{place}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
    number = "" if cell == "" else plain_number(cell)
    return f'<c r="{place}"><v>{number}</v></c>' if number else ""
