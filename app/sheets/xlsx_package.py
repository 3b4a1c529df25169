"""An xlsx file is a zip archive. This measures it before any of its XML is parsed."""

import io
import re
from itertools import pairwise
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from app.errors import InputError
from app.language import phrase
from app.sheets.limits import check_shape, check_unpacked_size
from app.sheets.refusals import NOT_A_SHEET, unsupported

_MOST_PARTS = 2_000
# A cell takes up to eight tags, and formatted empty ones take more. Other parts make far heavier objects.
_TAGS_PER_CELL = 8
_MOST_LOOSE_TAGS = 1_200_000
_MOST_OTHER_TAGS = 200_000
_LONGEST_ROW_BYTES = 2**21  # A row is parsed whole.
_FILLED_ROW_END = re.compile(rb"</(?:\w{1,9}:)?c>(?:\s*<(?:\w{1,9}:)?c [^<>]*/>)*+\s*</(?:\w{1,9}:)?row>")

_OPEN_DOCUMENT = phrase("This is an OpenDocument file (.ods).")
_INTRICATE = phrase("The workbook holds too much besides its cells. Copy the table to a new workbook.")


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
    most_tags = _MOST_OTHER_TAGS
    if name.startswith(("xl/worksheets/", "xl/sharedStrings", "xl/calcChain", "xl/pivotCache/")):
        cells = content.count(b"</c>") + content.count(b":c>") + content.count(b"si>") // 2
        check_shape(cells=cells)
        most_tags = _MOST_LOOSE_TAGS + _TAGS_PER_CELL * cells
    if content.count(b"<") > most_tags:
        raise InputError(_INTRICATE, "too-large")
    if name.startswith("xl/worksheets/"):
        check_shape(rows=sum(1 for _ in _FILLED_ROW_END.finditer(content)))
        edges = [0, *(mark.end() for mark in re.finditer(rb"[</:]row[ >]", content)), len(content)]
        if max(end - start for start, end in pairwise(edges)) > _LONGEST_ROW_BYTES:
            raise InputError(_INTRICATE, "too-large")
