"""JSON that arrives in an address or a request's body."""

import json

from app.errors import InputError
from app.language import Text

_NOT_JSON = Text(
    "The mechanism could not be read. If it came in a link, the link may have been cut short.",
    "No se pudo leer el mecanismo. Si venía en un enlace, puede que el enlace esté cortado.",
)


def read_json(text: str | bytes) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(_NOT_JSON) from error
