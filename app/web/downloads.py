"""Sheets sent as files, while their rows are still being made."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Literal
from urllib.parse import quote

from flask import Response, stream_with_context

from app.sheets import Cell, TextFormat, excel_format, write_text, write_xlsx
from app.web.i18n import current_language

SheetKind = Literal["csv", "xlsx"]

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def sheet_download(name: str, rows: Iterable[Sequence[Cell]], kind: SheetKind | TextFormat) -> Response:
    """The kind "csv" suits Excel in the request's language; a TextFormat writes a file back as it came.

    The extension is added to `name` unless the kind is a TextFormat. Check permissions first: `rows`
    is read after the status has been sent.
    """
    if kind == "xlsx":
        return download(f"{name}.xlsx", write_xlsx(rows), XLSX_TYPE)
    if kind == "csv":
        name, kind = f"{name}.csv", excel_format(current_language())
    charset = "; charset=utf-8" if kind.encoding == "utf-8" else ""
    return download(name, write_text(rows, kind), f"text/csv{charset}")


def download(file_name: str, chunks: Iterable[bytes], content_type: str) -> Response:
    stem, dot, extension = re.sub(r"[^\w.()-]+", " ", file_name).rpartition(".")
    safe = (stem.strip(". ")[:80] or "linkwork") + dot + extension[:80]
    plain = unicodedata.normalize("NFKD", safe).encode("ascii", "ignore").decode()
    headers = {
        "Content-Disposition": f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(safe)}",
        "Cache-Control": "no-store",
    }
    return Response(stream_with_context(iter(chunks)), content_type=content_type, headers=headers)
