"""Folds the many characters that keyboards and pasted text use for one thing into one each."""

import re
import unicodedata
from functools import lru_cache

_LOOKALIKES = {
    "-": "−˗➖⁒⁃─ーｰ",
    "+": "➕",
    "*": "∗⁎✱",
    "|": "‖∣∥",
    "×": "✕✖⨯",
    "·": "⋅∙•・",
    "/": "÷∕⁄➗",
    "^": "ˆ",
    "°": "º˚ᵒ∘◦",
    "'": "’‘′´`ʼ",
    '"': "”“″",
    "(": "[{［｛",
    ")": "]}］｝",
    "≈": "≃≅∼~～",
    ".": "。",
    "E": "ᴇ⏨",
    "α": "ɑ∝⍺",
    "ω": "⍵",
    "φ": "ɸ",
    "L": "ℓ",
    "": "\ufe0e\ufe0f",
}
_FOLDED = {typed: plain for plain, lookalikes in _LOOKALIKES.items() for typed in lookalikes}
_FOLDED |= dict(zip("áéíóúÁÉÍÓÚ", "aeiouAEIOU", strict=True))

_SCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻₀₁₂₃₄₅₆₇₈₉", "0123456789+-0123456789")
_SUPERSCRIPT = re.compile("\\^?([⁺⁻]?[⁰¹²³⁴-⁹]+)")
_SUBSCRIPT = re.compile("_?([₀-₉]+)")
_STACKED = re.compile("([²³])([₀-₉]+)")
# Phones offer the raised zero in place of a degree sign; only after "×10" is it an exponent.
_RAISED_ZERO = re.compile("([x×*·⋅] ?10⁰)|(?<![⁺⁻⁰¹²³⁴-⁹])⁰(?![⁰¹²³⁴-⁹])", re.IGNORECASE)
# Graphing calculators show a negative number with a raised minus.
_RAISED_MINUS = re.compile(r"[⁻¯](?=[\d.,])")
_BUILT_FRACTION = re.compile("[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+")
_FRACTION = re.compile(r"(?<![\d.,])(?:(\d+) ?)?([¼-¾⅐-⅞])")
_BRACKETED_MINUS = re.compile(r"^\(-\)")


def clean(text: str) -> str:
    """Folds look-alike characters. NFKC would make 10² into 102 and 1½ into 11/2, so those come first."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
        text = _BUILT_FRACTION.sub(lambda match: " " + match[0].translate(_SCRIPTS), text)
        text = _RAISED_ZERO.sub(lambda match: match[1] or "°", text)
        text = _RAISED_MINUS.sub("-", text)
        text = _STACKED.sub(r"\2\1", text)
        text = _SUPERSCRIPT.sub(lambda match: f"^({match[1].translate(_SCRIPTS)})", text)
        text = _SUBSCRIPT.sub(lambda match: "_" + match[1].translate(_SCRIPTS), text)
        text = _FRACTION.sub(_mixed_number, text)
    text = " ".join("".join(map(_folded, text)).split())
    return _BRACKETED_MINUS.sub("-", text).replace("**", "^").replace("''", '"')


def quotable(text: str) -> str:
    """A short piece of typed text that is safe to repeat in a message."""
    shown = "".join(c if c.isprintable() else f"U+{ord(c):04X}" for c in text[:30])
    return shown + "…" if len(text) > 30 else shown


def _mixed_number(match: re.Match[str]) -> str:
    fraction = unicodedata.normalize("NFKC", match[2])
    return f"({match[1]}+{fraction})" if match[1] else f"({fraction})"


@lru_cache(maxsize=1024)
def _folded(character: str) -> str:
    if character in _FOLDED:
        return _FOLDED[character]
    match unicodedata.category(character):
        case "Cf":
            return ""
        case "Pd":
            return "-"
        case "Nd":
            return str(unicodedata.decimal(character))
        case "No":  # ① and the like must not join the digits beside them
            return character
    return "".join(_FOLDED.get(part, part) for part in unicodedata.normalize("NFKC", character))
