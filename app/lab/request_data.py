"""JSON that arrives in an address or a request's body."""

from app.errors import InputError
from app.language import phrase
from app.web.json_body import read_json_body

_NOT_JSON = phrase("The mechanism could not be read. If it came in a link, the link may have been cut short.")


def read_json(text: str | bytes) -> object:
    try:
        return read_json_body(text)
    except InputError as error:
        is_past_a_limit = error.code != "invalid"
        raise InputError(error.message if is_past_a_limit else _NOT_JSON) from error
