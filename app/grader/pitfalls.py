"""Arithmetic whose literal value is probably not the one meant, and so is asked back."""

import re

from app.errors import InputError
from app.language import phrase

_NUMBER = r"[+-]?[0-9][0-9.,]*"
_PITFALLS = {
    # 2.35x104 and 2.35x10-4 have lost their superscript; 2.35*10e4 is ten times too large.
    re.compile(r"[x×] ?10(?:-[0-9]|[1-9])$|[x×*·] ?10 ?e|[0-9]\.10 ?\^"): phrase(
        "The power of ten is unclear. Type it as in 2.35e4 or 2.35*10^4."
    ),
    re.compile(r"^[+-]?0x"): phrase("“0x” does not start a decimal number. Type one such as 12.5."),
    re.compile(r"^[+-]?[0-9]+·[0-9]+$"): phrase(
        "“·” could be a decimal point or a product. Type a point for decimals, or * to multiply."
    ),
    re.compile(r"[0-9][.,] [0-9]"): phrase(
        "There is a space after the point or comma. Remove it, and type one number only."
    ),
    re.compile(r"(?<![x×*·]10)(?<![x×*·] 10)\^ ?(?:0|\(0\))$"): phrase(
        "“^0” could be a degree sign or a power. Type the number without it."
    ),
    re.compile(r"±|\+/?-"): phrase("Type one value with one sign, without a ± margin."),
    # 343.7° (7.2°) offers two angles; it is not a product.
    re.compile(rf"^{_NUMBER} ?°? ?\( ?{_NUMBER} ?°? ?\)$"): phrase(
        "This looks like two answers. Type one, or put * between the numbers to multiply them."
    ),
}


def refuse_pitfalls(text: str) -> None:
    """Takes cleaned lower-case text, without its unit."""
    for pattern, reason in _PITFALLS.items():
        if pattern.search(text):
            raise InputError(reason)
