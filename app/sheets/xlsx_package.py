"""An xlsx file is a zip archive. This measures it before any of its XML is parsed."""

import io
import re
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from app.errors import InputError
from app.language import Text
from app.sheets.limits import MOST_CELLS, check_shape, check_unpacked_size
from app.sheets.refusals import NOT_A_SHEET, unsupported

_MOST_PARTS = 2_000
# A cell takes up to six tags. The other parts are parsed into far heavier objects.
_MOST_TAGS_OF_CELLS = 6 * MOST_CELLS
_MOST_OTHER_TAGS = 200_000
_FILLED_ROW_END = re.compile(rb"</(?:\w{1,9}:)?c>(?:\s*<(?:\w{1,9}:)?c [^<>]*/>)*+\s*</(?:\w{1,9}:)?row>")

_OPEN_DOCUMENT = Text("This is an OpenDocument file (.ods).", "Este es un archivo de OpenDocument (.ods).")
_INTRICATE = Text(
    "The workbook holds too much besides its cells. Copy the table to a new workbook.",
    "El libro contiene demasiadas cosas además de sus celdas. Copia la tabla a un libro nuevo.",
)


def unpack(data: bytes, target: IO[bytes]) -> None:
    """Copies the archive without compression, so that a part that lies about its size does no harm later."""
    if data.count(b"PK\x01\x02") > _MOST_PARTS:
        raise InputError(_INTRICATE, "too-large")
    with ZipFile(io.BytesIO(data)) as archive, ZipFile(target, "w") as copy:
        parts = {part.filename: part for part in archive.infolist()}
        if "xl/workbook.xml" not in parts:
            raise unsupported(_OPEN_DOCUMENT if "content.xml" in parts else NOT_A_SHEET)
        check_unpacked_size(sum(part.file_size for part in parts.values()))
        for name, part in parts.items():
            if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
                raise BadZipFile(name)
            with archive.open(part) as file:
                content = file.read(part.file_size)
            _measure(name, content)
            copy.writestr(name, content)


def _measure(name: str, content: bytes) -> None:
    holds_cells = name.startswith(("xl/worksheets/", "xl/sharedStrings", "xl/calcChain", "xl/pivotCache/"))
    if name.startswith("xl/worksheets/"):
        check_shape(cells=content.count(b"</c>"))
        check_shape(rows=sum(1 for _ in _FILLED_ROW_END.finditer(content)))
    if content.count(b"<") > (_MOST_TAGS_OF_CELLS if holds_cells else _MOST_OTHER_TAGS):
        raise InputError(_INTRICATE, "too-large")
