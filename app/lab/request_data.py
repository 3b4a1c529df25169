"""JSON that arrives in an address or a request's body."""

from app.decoding import decode
from app.errors import InputError
from app.language import Text, phrase
from app.web.json_body import read_json_body

_NOT_JSON = phrase("The mechanism could not be read. If it came in a link, the link may have been cut short.")
_NOT_ONE = phrase("The file must hold one mechanism, as JSON.")


def read_file(content: bytes) -> object:
    mechanism = read_json(decode(content), _NOT_ONE)
    if not isinstance(mechanism, dict):
        raise InputError(_NOT_ONE)
    return mechanism


def read_json(text: str | bytes, fault: Text = _NOT_JSON) -> object:
    try:
        return read_json_body(text)
    except InputError as error:
        is_past_a_limit = error.code != "invalid"
        raise InputError(error.message if is_past_a_limit else fault) from error
