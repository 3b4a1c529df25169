"""What to tell someone whose file is of the wrong kind."""

from app.errors import InputError
from app.language import Text

NOT_A_SHEET = Text("This file is not a spreadsheet.", "Este archivo no es una hoja de cálculo.")

_ADVICE = Text(
    "{kind} Save the table as .xlsx or CSV, or copy and paste its cells.",
    "{kind} Guarda la tabla como .xlsx o CSV, o copia y pega sus celdas.",
)


def unsupported(kind: Text) -> InputError:
    return InputError(_ADVICE.format(kind=kind), "unsupported-file")
