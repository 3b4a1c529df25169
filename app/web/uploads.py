"""A sheet that was uploaded or pasted, in a form or through the API."""

import base64
from dataclasses import dataclass
from typing import Any

from flask import Flask, current_app, request
from werkzeug.exceptions import RequestEntityTooLarge

from app.errors import InputError
from app.language import phrase
from app.sheets import LARGEST_FILE_BYTES, Sheet, check_file_size, read_sheet
from app.web.errors import Refused
from app.web.security import View, is_api_request

# A preview's form carries the file in base64, which takes a third more.
_LARGEST_FORM_BYTES = LARGEST_FILE_BYTES * 3 // 2
# The editor sends a picture among as many boxes as a long problem has.
_MOST_FORM_PARTS = 10_000
_FILE = {"type": "string", "format": "binary"}

# For `@routes.doc(requestBody=SHEET_BODY)`, above `@takes_sheet` and below `@routes.operation`.
SHEET_BODY: dict[str, Any] = {
    "required": True,
    "description": "A CSV, TSV or xlsx file: the whole body, or the part `file`.",
    "content": {
        "application/octet-stream": {"schema": _FILE},
        "multipart/form-data": {"schema": {"type": "object", "properties": {"file": _FILE}}},
    },
}

_NOTHING = phrase("Choose a file, or paste the cells.")


class UploadRefused(Refused):
    def __init__(self, error: InputError, field: str | None = None) -> None:
        super().__init__(error.message, error.code, field)
        if error.code == "too-large":
            self.status = 413


@dataclass(frozen=True)
class Upload:
    data: bytes
    name: str = ""
    field: str | None = None  # The form's box that it came in.

    @property
    def carried(self) -> str:
        """The value of a hidden box named "upload", which takes the file from a preview to the next step."""
        return ".".join(base64.b64encode(part).decode() for part in (self.data, self.name.encode()))

    def sheet(self) -> Sheet:
        try:
            return read_sheet(self.data)
        except InputError as error:
            raise UploadRefused(error, self.field) from error


def init_app(app: Flask) -> None:
    app.before_request(_allow_large_body)


def takes_sheet(view: View) -> View:
    """Lifts the limit on the body for this view. Its form needs enctype="multipart/form-data"."""
    view.takes_sheet = True  # type: ignore[attr-defined]
    return view


def uploaded() -> Upload:
    """The file from a form's boxes "file", "pasted" or "upload", or from the body of an API request."""
    if file := request.files.get("file"):
        return Upload(file.read(), file.filename or "", "file")
    if _is_raw_body():
        return Upload(request.get_data())
    if (pasted := request.form.get("pasted", "")).strip():
        return Upload(pasted.encode(errors="replace"), field="pasted")
    try:
        data, name = map(base64.b64decode, request.form.get("upload", "").split("."))
    except ValueError as error:
        raise Refused(_NOTHING, "no-file", field="file") from error
    return Upload(data, name.decode(errors="replace"))


def _is_raw_body() -> bool:
    """Whether the body is the file itself. Only multipart says not, since curl's default type is a form's."""
    return is_api_request() and request.mimetype != "multipart/form-data"


def _allow_large_body() -> None:
    """Runs before the CSRF check, which reads the form."""
    if not hasattr(current_app.view_functions.get(request.endpoint or ""), "takes_sheet"):
        return
    request.max_content_length = request.max_form_memory_size = _LARGEST_FORM_BYTES
    request.max_form_parts = _MOST_FORM_PARTS
    try:
        request.get_data(parse_form_data=not _is_raw_body())
    except RequestEntityTooLarge:
        try:
            check_file_size(request.content_length or _LARGEST_FORM_BYTES)
        except InputError as error:
            raise UploadRefused(error) from error
        raise
