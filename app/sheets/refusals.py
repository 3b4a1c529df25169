"""What to tell someone whose file is of the wrong kind."""

from app.errors import InputError
from app.language import Text, phrase

NOT_A_SHEET = phrase("This file is not a spreadsheet.")

_ADVICE = phrase("{kind} Save the table as .xlsx or CSV, or copy and paste its cells.")


def unsupported(kind: Text) -> InputError:
    return InputError(_ADVICE.format(kind=kind), "unsupported-file")
