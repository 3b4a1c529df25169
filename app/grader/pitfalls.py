"""Arithmetic whose literal value is probably not the one meant, and so is asked back."""

import re

from app.errors import InputError
from app.language import Text

_NUMBER = r"[+-]?[0-9][0-9.,]*"
_PITFALLS = {
    # 2.35x104 and 2.35x10-4 have lost their superscript; 2.35*10e4 is ten times too large.
    re.compile(r"[x×] ?10(?:-[0-9]|[1-9])$|[x×*·] ?10 ?e|[0-9]\.10 ?\^"): Text(
        "The power of ten is unclear. Type it as in 2.35e4 or 2.35*10^4.",
        "La potencia de diez no queda clara. Escríbela como en 2,35e4 o 2,35*10^4.",
    ),
    re.compile(r"^[+-]?0x"): Text(
        "“0x” does not start a decimal number. Type one such as 12.5.",
        "«0x» no es el comienzo de un número decimal. Escribe uno como 12,5.",
    ),
    re.compile(r"^[+-]?[0-9]+·[0-9]+$"): Text(
        "“·” could be a decimal point or a product. Type a point for decimals, or * to multiply.",
        "«·» podría ser un signo decimal o un producto. Usa la coma para los decimales o * para multiplicar.",
    ),
    re.compile(r"[0-9][.,] [0-9]"): Text(
        "There is a space after the point or comma. Remove it, and type one number only.",
        "Hay un espacio después del punto o la coma. Quítalo y escribe un solo número.",
    ),
    re.compile(r"±|\+/?-"): Text(
        "Type one value with one sign, without a ± margin.",
        "Escribe un solo valor con un solo signo, sin margen ±.",
    ),
    # 343.7° (-16.3°) offers one angle twice; it is not a product.
    re.compile(rf"^{_NUMBER} ?°? ?\( ?{_NUMBER} ?°? ?\)$"): Text(
        "This looks like two answers. Type one, or put * between the numbers to multiply them.",
        "Esto parece dos respuestas. Escribe una, o pon * entre los números para multiplicarlos.",
    ),
}


def refuse_pitfalls(text: str) -> None:
    """Takes cleaned lower-case text, without its unit."""
    for pattern, reason in _PITFALLS.items():
        if pattern.search(text):
            raise InputError(reason)
