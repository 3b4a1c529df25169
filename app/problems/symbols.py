"""How a value's name is typeset: `theta3` is θ₃, `vPx` has the subscript Px, `mu_min` has min."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from unicodedata import normalize

from markupsafe import Markup, escape

_GREEK_ANGLES = {"theta": "θ", "phi": "φ", "psi": "ψ", "beta": "β", "gamma": "γ", "delta": "δ", "mu": "μ"}
_GREEK = {**_GREEK_ANGLES, "omega": "ω", "alpha": "α", "Phi": "Φ"}
_GREEK |= {
    "epsilon": "ε",
    "zeta": "ζ",
    "eta": "η",
    "lambda": "λ",
    "nu": "ν",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
}
_CHANGES = {"dx": "Δx", "dy": "Δy", "dE": "ΔE", "dT": "ΔT"}
_DOTS = {"dot": "\N{COMBINING DOT ABOVE}", "ddot": "\N{COMBINING DIAERESIS}"}
# A link may have a word for its name, and a Coriolis acceleration is an a with a raised c.
_RESPELT = (
    (r"^a([nc])(\w+)_arrow$", r"a\2^\1"),
    (r"^([va]\w+)_arrow$", r"\1"),
    (r"^([A-Z])([a-z])$", r"\1_\2"),
    (r"^(theta|omega|alpha)([a-z]\w*)", r"\1_\2"),
    (r"^coriolis(\w+)", r"a\1^c"),
)
_NAME = re.compile(
    rf"(?P<letter>{'|'.join(_GREEK | _CHANGES)}|[A-Za-z])"
    r"(?P<index>[A-Z0-9][A-Za-z0-9]*)?(?:_(?P<word>[A-Za-z0-9]+))?(?:\^(?P<superscript>\w+))?"
)
_LETTER_SUBSCRIPT = re.compile(r"(?<=[^\W\d_]|[\u0307\u0308])_([A-Za-z0-9]+(?:,[A-Za-z0-9]+)?)")
_SUBSCRIPT_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass(frozen=True)
class Symbol:
    letter_name: str
    subscript: str = ""
    superscript: str = ""
    # "dot" or "ddot" for a derivative with respect to time.
    accent: str = ""

    @cached_property
    def letter(self) -> str:
        return normalize("NFC", self._bare_letter + _DOTS.get(self.accent, ""))

    @property
    def _bare_letter(self) -> str:
        return _GREEK.get(self.letter_name) or _CHANGES.get(self.letter_name, self.letter_name)

    @property
    def is_angle(self) -> bool:
        return self.letter_name in _GREEK_ANGLES and not self.accent

    @property
    def plain(self) -> str:
        if self.subscript.isdigit():
            return self.letter + self.subscript.translate(_SUBSCRIPT_DIGITS)
        return f"{self.letter}_{self.subscript}" if self.subscript else self.letter

    @cached_property
    def html(self) -> Markup:
        subscript = Markup("<sub>{}</sub>").format(self.subscript) if self.subscript else ""
        superscript = Markup("<sup>{}</sup>").format(self.superscript) if self.superscript else ""
        return Markup("<var>{}</var>{}{}").format(self.letter, subscript, superscript)

    @property
    def latex(self) -> str:
        is_greek = self.letter_name in _GREEK
        letter = rf"\{self.letter_name}" if is_greek else self._bare_letter.replace("Δ", r"\Delta ")
        letter = rf"\{self.accent}{{{letter}}}" if self.accent else letter
        subscript = re.sub("[a-z]{3,}", r"\\text{\g<0>}", self.subscript)
        superscript = f"^{{{self.superscript}}}" if self.superscript else ""
        return f"{letter}_{{{subscript}}}{superscript}" if subscript else f"{letter} {superscript}"


@cache
def symbol_of(name: str) -> Symbol | None:
    """The symbol that a name stands for. None for a name that is a word, such as `class`."""
    for pattern, replacement in _RESPELT:
        name = re.sub(pattern, replacement, name)
    stem, _, ending = name.rpartition("_")
    name, accent = (stem, ending) if stem and ending in _DOTS else (name, "")
    match = _NAME.fullmatch(name)
    if match is None:
        return None
    subscript = ",".join(part for part in (match["index"], match["word"]) if part)
    return Symbol(match["letter"], subscript, match["superscript"] or "", accent)


def plain(name: str) -> str:
    """A name's symbol as plain text, for use within a sentence: O₄."""
    symbol = symbol_of(name)
    return symbol.plain if symbol else name


def with_subscripts(sentence: str) -> Markup:
    """A sentence as HTML, with true subscripts. Unicode has no subscript capitals, so `plain` writes s_A."""
    return Markup(_LETTER_SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(sentence))))  # noqa: S704


def latex_of(name: str) -> str:
    symbol = symbol_of(name)
    return symbol.latex if symbol else rf"\text{{{name}}}"
