"""How a value's name is typeset: `theta3` is θ₃, `vPx` has the subscript Px, `mu_min` has min."""

import re
from dataclasses import dataclass
from functools import cache

from markupsafe import Markup

_GREEK_ANGLES = {"theta": "θ", "phi": "φ", "psi": "ψ", "beta": "β", "gamma": "γ", "delta": "δ", "mu": "μ"}
_GREEK = {**_GREEK_ANGLES, "omega": "ω", "alpha": "α", "Phi": "Φ"}
_CHANGES = {"dx": "Δx", "dy": "Δy"}
_NAME = re.compile(
    rf"(?P<letter>{'|'.join(_GREEK | _CHANGES)}|[A-Za-z])"
    r"(?P<index>[A-Z0-9][A-Za-z0-9]*)?(?:_(?P<word>[A-Za-z0-9]+))?(?:\^(?P<superscript>\w+))?"
)
_SUBSCRIPT_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass(frozen=True)
class Symbol:
    letter_name: str
    subscript: str = ""
    superscript: str = ""

    @property
    def letter(self) -> str:
        return _GREEK.get(self.letter_name) or _CHANGES.get(self.letter_name, self.letter_name)

    @property
    def is_angle(self) -> bool:
        return self.letter_name in _GREEK_ANGLES

    @property
    def plain(self) -> str:
        if self.subscript.isdigit():
            return self.letter + self.subscript.translate(_SUBSCRIPT_DIGITS)
        return f"{self.letter}_{self.subscript}" if self.subscript else self.letter

    @property
    def html(self) -> Markup:
        subscript = Markup("<sub>{}</sub>").format(self.subscript) if self.subscript else ""
        return Markup("<var>{}</var>{}").format(self.letter, subscript)

    @property
    def latex(self) -> str:
        letter = (
            rf"\{self.letter_name}" if self.letter_name in _GREEK else self.letter.replace("Δ", r"\Delta ")
        )
        subscript = re.sub("[a-z]{3,}", r"\\text{\g<0>}", self.subscript)
        return f"{letter}_{{{subscript}}}" if subscript else f"{letter} "


@cache
def symbol_of(name: str) -> Symbol | None:
    """None for a name that is a word, such as `class`."""
    match = _NAME.fullmatch(name)
    if match is None:
        return None
    subscript = ",".join(part for part in (match["index"], match["word"]) if part)
    return Symbol(match["letter"], subscript, match["superscript"] or "")


def plain(name: str) -> str:
    """For use within a sentence: O₄."""
    symbol = symbol_of(name)
    return symbol.plain if symbol else name


def latex_of(name: str) -> str:
    symbol = symbol_of(name)
    return symbol.latex if symbol else rf"\text{{{name}}}"
